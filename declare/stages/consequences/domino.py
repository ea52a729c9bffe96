"""Domino effects: how often the fires and blasts of other units destroy each unit."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from declare.dossier.equipment import Unit
from declare.dossier.model import Dossier
from declare.methods.chance import HOURS_PER_YEAR
from declare.stages.consequences.domino_loads import Surroundings
from declare.stages.consequences.domino_targets import targets_of
from declare.stages.consequences.feeds import upstream
from declare.stages.consequences.standard_leaks import Leaks
from declare.stages.consequences.zones import ComputedZone, Consequences
from declare.stages.defaults import Defaults
from declare.stages.frequency.accidents import AccidentResult

Agent = Literal["fire", "blast"]


class Strike(NamedTuple):
    """One scenario's fire, or its blast, on one unit."""

    source: str
    accident: str
    scenario: str
    by: Agent
    chance: float  # that it destroys the unit, each time
    frequency: float  # 1/year


class Link(NamedTuple):
    """All the strikes of one unit on another."""

    source: str
    target: str
    frequency: float
    chief: Strike


@dataclass(frozen=True)
class Domino:
    """The first step alone. `leaks` and `consequences` are the plant's before it."""

    leaks: Leaks
    consequences: Consequences
    strikes: Mapping[str, tuple[Strike, ...]]  # on every unit, the most frequent first
    held: Sequence[object] = field(default=(), compare=False, repr=False)  # for `sharing`

    def frequency(self, key: str, by: Agent | None = None) -> float:
        return math.fsum(own.frequency for own in self.strikes[key] if by in (None, own.by))

    @property
    def struck(self) -> list[str]:
        """The units that can be destroyed, the most often first."""
        return sorted(filter(self.frequency, self.strikes), key=self.frequency, reverse=True)

    @property
    def links(self) -> list[Link]:
        """The most frequent first."""
        pairs: dict[tuple[str, str], list[Strike]] = {}
        for key, strikes in self.strikes.items():
            for own in strikes:
                if own.frequency:
                    pairs.setdefault((own.source, key), []).append(own)
        links = [
            Link(*pair, math.fsum(own.frequency for own in found), found[0])
            for pair, found in pairs.items()
        ]
        return sorted(links, key=lambda link: -link.frequency)

    @property
    def typed(self) -> list[str]:
        """The accidents with a typed zone, which has no field to read."""
        zones = self.consequences.zones.items()
        found = (key for (key, _), zone in zones if not isinstance(zone, ComputedZone))
        return list(dict.fromkeys(found))

    def to_dict(self) -> dict[str, Any]:
        return {
            key: {
                "frequency": self.frequency(key),
                "by_fire": self.frequency(key, "fire"),
                "by_blast": self.frequency(key, "blast"),
                "contributions": [own._asdict() for own in strikes if own.frequency],
            }
            for key, strikes in self.strikes.items()
        }


def assess_domino(
    leaks: Leaks, accidents: Mapping[str, AccidentResult], consequences: Consequences
) -> Domino:
    strikes: dict[str, list[Strike]] = {key: [] for key in leaks.dossier.equipment}
    held: list[object] = []
    for target, strike in _strikes(leaks, accidents, consequences, held):
        strikes[target].append(strike)
    return Domino(
        leaks,
        consequences,
        {key: tuple(sorted(own, key=lambda s: -s.frequency)) for key, own in strikes.items()},
        held,
    )


def _strikes(
    leaks: Leaks,
    accidents: Mapping[str, AccidentResult],
    consequences: Consequences,
    held: list[object],
) -> Iterator[tuple[str, Strike]]:
    """Also those of a scenario that never happens, as a study may raise its frequency."""
    dossier = leaks.dossier
    zones = {
        place: zone
        for place, zone in consequences.zones.items()
        if isinstance(zone, ComputedZone) and zone.kind != "toxic"
    }
    if not (zones and (targets := list(targets_of(leaks)))):
        return
    around = Surroundings(targets, Defaults(dossier)["day_share"])
    for (key, scenario), zone in zones.items():
        source = dossier.accidents[key].equipment or ""
        unit, often = dossier.equipment[source], accidents[key].frequency
        often *= accidents[key].shares[scenario]
        for target, fire, blast in around.struck_by(zone, source, unit):
            there = _presence(dossier, unit, target.unit)
            agents: dict[Agent, float] = {"fire": fire * there, "blast": blast * there}
            for by, chance in agents.items():
                if chance:
                    yield target.key, Strike(source, key, scenario, by, chance, chance * often)
    held += around.held


def _presence(dossier: Dossier, source: Unit, target: Unit) -> float:
    """That the target is there. Like units, and one that feeds another, are there together."""
    if target.hours_per_year is None:
        return 1.0
    together = any(
        own is other
        for one, other in ((source, target), (target, source))
        for own in upstream(dossier, one)
    )
    hours = (together and source.hours_per_year) or HOURS_PER_YEAR
    # A line leaks only while its tanker is there, whatever hours it gives.
    if together and source is not target and source.hours_per_year is None and source.fed_from:
        hours = target.hours_per_year or hours
    return min(target.hours_per_year / hours, 1.0)
