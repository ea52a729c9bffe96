"""The criteria that the risk is judged by."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_serializer, model_validator

from declare.dossier.base import AnyCase, Count, Entry, Model, Number, Positive, about
from declare.dossier.numbers import RefusalError

CriteriaSet = Literal["ukraine", "ukraine_2002", "uk", "netherlands", "hong_kong", "own"]


class Levels(Model):
    intolerable: Positive = about("Intolerable above, 1/year: the limit")
    negligible: Positive | None = about(
        "Negligible up to, 1/year: the level that needs no action", None
    )
    conditional: Positive | None = about(
        "Conditional above, 1/year: parts the tolerable band in two, for four levels of risk", None
    )

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.negligible and self.negligible > self.intolerable:
            raise RefusalError("the negligible level is above the intolerable one: swap them")
        if self.conditional and not (self.negligible or 0) <= self.conditional <= self.intolerable:
            raise RefusalError(
                "this level is outside the tolerable band: put it between the other two",
                below=("conditional",),
            )
        return self


class SocialLevels(Levels):
    deaths: Annotated[Count, Field(ge=1)] = about("Deaths: the N of F(N) at which the levels stand")
    slope: Annotated[Number, Field(ge=-5, le=0)] | None = about(
        "Slope: of the line on from there, such as -2; one point if none is given", None
    )
    cutoff: Count | None = about(
        "Cut-off: more deaths than this are intolerable at any frequency", None
    )


class Criteria(Entry):
    set: Annotated[CriteriaSet, AnyCase] = about(
        "Set: a shipped one, or own for none; the same as a lone word", "own"
    )
    worker: Levels | None = about("Worker: levels of individual risk, in place of the set's", None)
    public: Levels | None = about("Public: levels of individual risk, in place of the set's", None)
    location: Levels | None = about("Location: levels of location risk where the public is", None)
    workplace: Levels | None = about("Workplace: levels of location risk at a workplace", None)
    societal: SocialLevels | None = about("Social: levels of the F-N curve", None)

    @classmethod
    def from_shorthand(cls, value: object) -> object:
        return {"set": value} if isinstance(value, str) else value

    @model_validator(mode="after")
    def _has_levels(self) -> Self:
        keys = ("worker", "public", "location", "workplace", "societal")
        if self.set == "own" and not self.given(*keys):
            raise RefusalError("something is missing: give one of {keys}", keys=["set", *keys])
        return self

    @model_serializer(mode="wrap")
    def _shortest(self, whole: Any) -> Any:
        return self.set if self.model_fields_set == {"set"} else whole(self)
