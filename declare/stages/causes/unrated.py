"""Accidents with no frequency. Their consequences are worked out apart, and enter no risk."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from declare.dossier.accidents import Accident
from declare.dossier.base import FrozenTable
from declare.dossier.model import Dossier
from declare.messages import Notice, notice
from declare.stages.consequences.standard_leaks import Leaks, with_standard_leaks
from declare.stages.consequences.zones import Consequences, assess_consequences
from declare.stages.defaults import Defaults
from declare.stages.frequency.accidents import assess_accidents
from declare.stages.risk.occupancy import Occupancy
from declare.stages.risk.outcomes import Outcome, assess_risk


@dataclass(frozen=True)
class Unrated:
    """The frequency of each outcome is 0."""

    dossier: Dossier  # with only these accidents, and their standard scenarios
    outcomes: tuple[Outcome, ...]
    consequences: Consequences
    occupancy: Occupancy
    leaks: Leaks

    @property
    def warnings(self) -> tuple[Notice, ...]:
        return (*self._input_warnings(), *self.consequences.warnings)

    def _input_warnings(self) -> Iterator[Notice]:
        """Of what only these accidents may read: their releases, and their units' contents."""
        for key in dict.fromkeys(own.equipment for own in self.dossier.accidents.values()):
            if holding := self.leaks.holdings.get(key or ""):
                yield from holding.warnings
                if holding.material.unassessed and not holding.unit.standard_leaks:
                    yield Notice(("equipment", str(key)), holding.material.unassessed)
        for own in self.leaks.warnings:
            if own.path[:1] == ("accidents",) and own.path[2:3] == ("release",):
                yield own

    def to_dict(self) -> dict[str, Any]:
        found: dict[str, Any] = {
            key: {"cause": own.cause, "probability": None, "frequency": None, "scenarios": {}}
            for key, own in self.dossier.accidents.items()
        }
        for own in self.outcomes:
            unknown = {"frequency": None, "collective_risk": None}
            found[own.accident]["scenarios"][own.scenario] = own.to_dict() | unknown
        return found


def rated_part(dossier: Dossier) -> Dossier:
    """Without the accidents that have no frequency, so that none replaces a standard leak."""
    rated = {key: own for key, own in dossier.accidents.items() if own.is_rated}
    if len(rated) == len(dossier.accidents):
        return dossier
    return dossier.changed(accidents=FrozenTable(rated))


def check_ids(dossier: Dossier, leaks: Leaks) -> None:
    """The result lists all accidents by id, so a standard one would hide its namesake."""
    if taken := [key for key in dossier.accidents if key in leaks.generated]:
        raise dossier.origin.error(
            *(
                notice(
                    ("accidents", key),
                    "this id is that of a standard accident, which one with no frequency does not "
                    "replace: rename it",
                )
                for key in taken
            )
        )


def assess_unrated(dossier: Dossier, defaults: Defaults) -> Unrated | None:
    unrated = {key: own for key, own in dossier.accidents.items() if not own.is_rated}
    return consequences_of(dossier, unrated, defaults) if unrated else None


def consequences_of(
    dossier: Dossier, accidents: Mapping[str, Accident], defaults: Defaults
) -> Unrated:
    # The standard leaks that are dropped here must not list their frequencies as used.
    leaks = with_standard_leaks(
        dossier.changed(accidents=FrozenTable(accidents)), Defaults(dossier)
    )
    own = leaks.dossier.changed(
        accidents=FrozenTable({key: leaks.dossier.accidents[key] for key in accidents})
    )
    consequences = assess_consequences(replace(leaks, dossier=own), defaults)
    risk = assess_risk(own, assess_accidents(own, None), consequences, defaults, None)
    return Unrated(own, risk.outcomes, consequences, risk.occupancy, leaks)
