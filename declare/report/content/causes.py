"""The accidents and consequences of each of order 114's four kinds of cause."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from declare.assessment import Stages
from declare.dossier.accidents import CAUSES, Cause
from declare.report.names import Names
from declare.stages.causes.destruction import Aftermath, reach_of
from declare.stages.consequences.zones import DangerZone
from declare.stages.risk.outcomes import Outcome

_MOST_ROWS = 8


class Row(NamedTuple):
    name: str
    frequency: float | None  # 1/year
    deaths: float
    reach: float  # m


class Layer(NamedTuple):
    """What a map draws under one name."""

    title: str
    zones: list[DangerZone]


@dataclass(frozen=True)
class CauseGroup:
    cause: Cause
    accidents: list[tuple[str, float | None]]  # those written, by name, with their frequencies
    standard_leaks: int
    standard_frequency: float
    rows: list[Row]  # the gravest, the widest and the likeliest, and all that have no frequency
    scenarios: int
    collective_risk: float | None  # None where no accident with a zone has a frequency
    layers: list[Layer]


def cause_groups(stages: Stages, names: Names) -> list[CauseGroup]:
    return [_group(cause, stages, names) for cause in CAUSES]


def _group(cause: Cause, stages: Stages, names: Names) -> CauseGroup:
    say, accidents, unrated = names.voice.say, stages.dossier.accidents, stages.unrated
    own = [one for one in stages.risk.outcomes if accidents[one.accident].cause == cause]
    harmful = [one for one in own if one.exposure and one.frequency]
    zoned = [one for one in harmful if one.zone]
    chosen = sorted(harmful, key=lambda one: (-one.deaths, -reach_of(one)))[:_MOST_ROWS]
    for measure in (reach_of, lambda one: one.occurrences) if harmful else ():
        best = max(harmful, key=measure)
        chosen += [] if any(best is one for one in chosen) else [best]
    rows = [Row(names.outcome(one), one.occurrences, one.deaths, reach_of(one)) for one in chosen]
    apart: list[Outcome] = []
    if unrated:
        its = Names(names.voice, unrated.dossier)
        apart = [
            one
            for one in unrated.outcomes
            if one.exposure and unrated.dossier.accidents[one.accident].cause == cause
        ]
        rows += (Row(its.outcome(one), None, one.deaths, reach_of(one)) for one in apart)
    layers = [Layer(say("accidents of this cause"), _zones([*zoned, *apart]))]
    if not zoned and (lost := stages.destruction).largest and lost.everything:
        layers = [
            Layer(say("loss of all units"), _widest(lost.everything)),
            Layer(say("loss of the largest unit"), _widest(lost.largest)),
            *layers,
        ]
    standard = [key for key in stages.leaks.generated if accidents[key].cause == cause]
    return CauseGroup(
        cause,
        [
            (
                one.label(key, names.voice.language),
                _frequency(stages, key) if one.is_rated else None,
            )
            for key, one in stages.written.accidents.items()
            if one.cause == cause
        ],
        len(standard),
        sum(_frequency(stages, key) for key in standard),
        rows,
        len(harmful) + len(apart),
        sum(one.collective_risk for one in harmful) if zoned else None,
        [layer for layer in layers if layer.zones],
    )


def _frequency(stages: Stages, accident: str) -> float:
    return stages.accidents[accident].frequency


def _widest(aftermath: Aftermath) -> list[DangerZone]:
    return _zones(own.widest for own in aftermath.losses)


def _zones(outcomes: Iterable[Outcome]) -> list[DangerZone]:
    return [own.zone for own in outcomes if own.zone and reach_of(own)]
