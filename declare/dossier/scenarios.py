"""How an accident can go on, and whom it harms."""

import itertools
from typing import Annotated, Self

from pydantic import Field, model_validator

from declare.dossier.base import (
    AnyCase,
    Distinct,
    Entry,
    Flag,
    Model,
    NodeId,
    NonNegative,
    Pair,
    Positive,
    Probability,
    StaffId,
    Table,
    about,
)
from declare.dossier.numbers import RefusalError
from declare.effects import Kind

Curve = Annotated[tuple[Annotated[tuple[NonNegative, Probability], Pair], ...], Field(min_length=1)]


class Zone(Model):
    decay: Positive | None = about("Decay, 1/m: lethality falls as exp(−decay · distance)", None)
    peak: Probability = about("Peak: the lethality at the source", 1.0)
    profile: Curve | None = about(
        "Profile: pairs of distance, m, and lethality; linear between them, 0 past the last", None
    )
    observed: Curve | None = about(
        "Observed: pairs of distance, m, and lethality, to fit the decay to", None
    )
    effect: Annotated[Kind, AnyCase] | None = about(
        "Effect: to be computed from the accident's release, or from its whole unit", None
    )

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        self.one_of("decay", "profile", "observed", "effect")
        self.only_with("peak", "decay", "observed")
        for place, (near, far) in enumerate(itertools.pairwise(self.profile or ()), 1):
            if far[0] <= near[0]:
                raise RefusalError(
                    "{far} m comes after {near} m: list the distances in rising order, each once",
                    below=("profile", place),
                    far=far[0],
                    near=near[0],
                )
        lethal = {distance for distance, lethality in self.observed or () if lethality > 0}
        if self.observed and (
            len(lethal - {0} if self.given("peak") else lethal) < (1 if self.given("peak") else 2)
        ):
            raise RefusalError(
                "too few points to fit: give lethality above 0 at two distances, or at one with a "
                "peak",
                below=("observed",),
            )
        return self


class Personal(Model):
    staff: Annotated[tuple[StaffId, ...], Field(min_length=1), Distinct] = about(
        "Exposed staff: the accident's frequency is for each of these people"
    )
    lethality: Probability = about("Lethality: the share of such injuries that kill")


class Scenario(Entry):
    share: Probability = about("Share: of the accidents that go this way", 1.0)
    when: Table[Flag] | None = about(
        "When: the answers to branch questions that lead here, in place of a share", None
    )
    loss: NonNegative | None = about("Loss: money lost each time", None)
    zone: Zone | None = about("Zone: the lethality around the accident's equipment", None)
    personal: Personal | None = about("Personal: an injury to one worker at a time", None)

    @model_validator(mode="after")
    def _one_harm(self) -> Self:
        self.one_of("zone", "personal", required=False)
        self.one_of("share", "when", required=False)
        return self


class Branch(Entry):
    """A question of an event tree. "Yes" is the worse answer, which a barrier guards."""

    probability: Probability | None = about("Probability: of the answer yes", None)
    tree: NodeId | None = about("Event or gate: the answer is yes when it happens", None)

    @model_validator(mode="after")
    def _one_basis(self) -> Self:
        self.one_of("probability", "tree")
        return self
