"""The experts' scores and ranks, and the settings of the human factor."""

from collections.abc import Mapping
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from declare.dossier.base import (
    EMPTY,
    AnyCase,
    Entry,
    Model,
    Name,
    NonNegative,
    Number,
    Positive,
    Probability,
    Table,
    about,
)
from declare.dossier.numbers import RefusalError
from declare.dossier.spelling import suggestion
from declare.messages import KeyPath
from declare.methods import human_factor

Score = Annotated[Number, Field(ge=1, le=5)]
Resistance = Annotated[tuple[Probability, ...], Field(min_length=1)]


class Expert(Entry):
    competence: NonNegative | None = about(
        "Competence: on any scale, such as years of experience", None
    )
    ranks: Table[Positive] = about("Ranks: 1 for the weightiest factor; equal numbers are ties")


class Experts(Model):
    scores: Annotated[Table[Score], Field(min_length=1)] = about(
        "Scores: from 1, least hazard, to 5, most; 5 for reliability is the least reliable plant"
    )
    weights: Table[NonNegative] | None = about("Weights: of each factor, summing to 5", None)
    panel: Annotated[Table[Expert], Field(min_length=1)] | None = about(
        "Panel: experts whose ranks give the weights", None
    )
    names: Table[Name] = about(
        "Factor names: for factors other than fire, explosion, toxicity and reliability", EMPTY
    )
    source: Name | None = about("Source: where its figures come from", None)

    @model_validator(mode="after")
    def _same_factors(self) -> Self:
        self.one_of("weights", "panel")
        if self.weights is not None:
            self._match(self.weights, ("weights",))
        panel = self.panel or {}
        for key, expert in panel.items():
            self._match(expert.ranks, ("panel", key, "ranks"))
        unrated = [key for key, expert in panel.items() if expert.competence is None]
        if 0 < len(unrated) < len(panel):
            raise RefusalError(
                "competence is missing for {experts}: give it for every expert, or for none",
                below=("panel", unrated[0]),
                experts=unrated,
            )
        return self

    def _match(self, factors: Mapping[str, float], below: KeyPath) -> None:
        for factor in factors:
            if factor not in self.scores:
                cure = suggestion(factor, self.scores)
                raise RefusalError(
                    "the factor '{name}' has no score: {cure}",
                    below=(*below, factor),
                    name=factor,
                    cure=cure,
                )
        if missing := [factor for factor in self.scores if factor not in factors]:
            raise RefusalError(
                "{factors} have a score but are missing here: add them",
                below=below,
                factors=missing,
            )


class Resistances(Model):
    inexperience: Resistance = about(
        "Inexperience: the resistance to each of its stressors",
        human_factor.RESISTANCES["inexperience"],
    )
    burnout: Resistance = about(
        "Burnout: the resistance to each of its stressors", human_factor.RESISTANCES["burnout"]
    )
    work_regime: Resistance = about(
        "Work regime: the resistance to each of its stressors",
        human_factor.RESISTANCES["work_regime"],
    )


class HumanFactor(Model):
    novice_years: Positive = about("Novice until, years: t1 of the method", 1.0)
    veteran_years: Positive = about("Veteran from, years: t2 of the method", 5.0)
    average_over: Annotated[Literal["active", "sensitive"], AnyCase] = about(
        "Average over: all active factors, or only those the unit is sensitive to", "active"
    )
    resistances: Resistances | None = about("Resistances: in place of the published ones", None)

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.novice_years > self.veteran_years:
            raise RefusalError(
                "novice_years ({novice}) is past veteran_years ({veteran}): swap or correct them",
                novice=self.novice_years,
                veteran=self.veteran_years,
            )
        return self
