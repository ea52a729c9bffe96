"""The worst and the likeliest scenario of each kind of effect, and the harm that each does."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from declare.effects import EFFECTS
from declare.messages import Language, Notice, distinct, notice
from declare.stages.consequences.standard_leaks import Leaks
from declare.stages.consequences.zones import ComputedZone, DangerZone
from declare.stages.harm.scenario import ScenarioHarm, scenario_harm
from declare.stages.risk.outcomes import Outcome, RiskResult

_FURTHER = 1.5  # times their reach, from which the widest scenario is shown beside those two


class Leading(NamedTuple):
    outcome: Outcome
    is_worst: bool
    is_likeliest: bool
    harm: ScenarioHarm


@dataclass(frozen=True)
class HarmResult:
    leading: Sequence[Leading]
    warnings: tuple[Notice, ...]

    def to_list(self, language: Language) -> list[dict[str, Any]]:
        return [
            {"worst": own.is_worst, "likeliest": own.is_likeliest, **own.harm.to_dict(language)}
            for own in self.leading
        ]


def assess_harm(leaks: Leaks, risk: RiskResult) -> HarmResult:
    leading = [
        Leading(
            own,
            worst,
            likeliest,
            scenario_harm(
                leaks,
                own.accident,
                own.scenario,
                zone,
                risk.occupancy,
                longest=not (worst or likeliest),
            ),
        )
        for own, zone, worst, likeliest in _chosen(risk)
    ]
    warnings = [warning for own in leading for warning in own.harm.warnings]
    return HarmResult(leading, distinct([*warnings, *idle_levels(leaks)]))


def idle_levels(leaks: Leaks) -> Iterator[Notice]:
    held = {holding.material.key: holding.material for holding in leaks.holdings.values()}
    for key, level in leaks.dossier.harm.levels.items() if leaks.dossier.harm else ():
        if level.substance and level.substance not in held:
            yield notice(
                ("harm", "levels", key),
                "no unit holds '{substance}', so this level is not used: name one of {known}",
                substance=level.substance,
                known=list(held),
            )


def lethal_reach(zone: DangerZone) -> float:
    distances = zone.distances()
    return distances.get("furthest", distances["lethality_1"])


def _is_dangerous(zone: DangerZone) -> bool:
    interior = zone.interior if isinstance(zone, ComputedZone) else None
    return any(zone.distances().values()) or bool(interior and interior.lethality >= 0.01)


def _chosen(risk: RiskResult) -> Iterator[tuple[Outcome, DangerZone, bool, bool]]:
    """The worst kills most, to a hundredth of a person, and of equals reaches furthest."""
    for kind in (*EFFECTS, None):
        zoned = [
            (own, own.zone)
            for own in risk.outcomes
            if own.zone and own.frequency and getattr(own.zone, "kind", None) == kind
        ]
        if zoned := [pair for pair in zoned if _is_dangerous(pair[1])] or zoned:
            worst = max(
                zoned,
                key=lambda p: (
                    round(p[0].at_its_worst(risk.occupancy).deaths, 2),
                    lethal_reach(p[1]),
                    p[0].frequency,
                ),
            )
            likeliest = max(zoned, key=lambda p: (p[0].frequency, p is worst, p[0].deaths))
            yield *worst, True, worst is likeliest
            if worst is not likeliest:
                yield *likeliest, False, True
            widest = max(zoned, key=lambda p: lethal_reach(p[1]))
            if lethal_reach(widest[1]) > _FURTHER * max(
                lethal_reach(p[1]) for p in (worst, likeliest)
            ):
                yield *widest, False, False
