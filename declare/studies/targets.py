"""Where a new barrier would remove most risk, and how good it would have to be."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from declare.assessment import Stages
from declare.dossier.apply import with_barriers
from declare.dossier.base import FrozenTable
from declare.dossier.measures import Measure
from declare.methods.chance import Chance, Floats
from declare.methods.fault_tree.importance import Importance, attack_order, importances
from declare.stages.frequency.accidents import assess_accidents
from declare.studies.frequencies import KnockOns, accident_samples, unvaried

_LISTED = 10
_EXAMINED = 100  # events of one accident, by importance
_WEAKEST, _STRONGEST = 0.0, -9.0  # log10 of the barrier probabilities that are tried


@dataclass(frozen=True)
class Target:
    event: str
    share: float  # of the risk that a perfect barrier on it removes
    # The failure probability that makes every verdict tolerable. 1 if they already are, and
    # None if no barrier on this event alone can.
    needed: float | None

    def to_dict(self) -> dict[str, Any]:
        return {"event": self.event, "share": self.share, "barrier_probability": self.needed}


def rank_targets(stages: Stages) -> list[Target]:
    """Across all accidents: by collective risk or, where there is none, by frequency."""
    candidates: dict[str, None] = {}
    for result in stages.accidents.values():
        for tree in result.trees:
            measures = importances(
                tree, result.forest.chances([tree], result.accident.period_hours)
            )
            leading = sorted(measures, key=lambda key: -measures[key].rri)[:_EXAMINED]
            candidates |= {member: None for key in leading for member in result.forest.members(key)}
    events = list(candidates)
    if not events:
        return []
    trial = _BarrierTrial(stages, events)
    # A column for each event with a perfect barrier, and the last with none.
    totals, _ = trial.guarded(
        dict(zip(events, 1 - np.eye(len(events), len(events) + 1), strict=True))
    )
    if not totals[-1]:
        return []
    ranking = {}
    for event, total in zip(events, totals.tolist(), strict=False):
        share = round(1 - total / float(totals[-1]), 13)
        chances = [
            result.forest.chance(event, result.accident.period_hours).yes
            for result in stages.accidents.values()
            if event in result.events
        ]
        # Within a tie the rarest event has the highest Birnbaum value.
        ranking[event] = Importance(
            share / (max(chances, default=0.0) or 1.0), share, *[math.nan] * 4
        )
    return [
        Target(event, ranking[event].fussell_vesely, _needed(trial, event))
        for event in attack_order(ranking)[:_LISTED]
    ]


class _BarrierTrial:
    """The accidents with trial barriers on some events.

    A barrier on a lone event just scales it. One on a member of a common-cause group stops that
    member's shared failures too and leaves the other members theirs, so it joins the logic.
    """

    def __init__(self, stages: Stages, events: list[str]) -> None:
        self.stages, self._accidents, dossier = stages, stages.accidents, stages.dossier
        grouped = {member for group in dossier.common_causes.values() for member in group.members}
        longest = max(map(len, [*dossier.events, *dossier.gates]))
        # Longer than any id of the dossier, so that none is taken.
        self._barriers = {event: "+" * longest + event for event in events if event in grouped}
        if self._barriers:
            measures = {
                key: Measure.model_validate({"barrier": {"guards": [event], "probability": 1}})
                for event, key in self._barriers.items()
            }
            guarded = with_barriers(dossier.changed(measures=FrozenTable(measures)), list(measures))
            self._accidents = assess_accidents(guarded, None)

    def guarded(self, barriers: dict[str, Floats]) -> tuple[Floats, Floats]:
        """The headline figure and the outcomes' frequencies, by each barrier's failure chance."""
        count, risk = len(next(iter(barriers.values()))), self.stages.risk
        scales = {self._barriers.get(event, event): own for event, own in barriers.items()}

        def vary(event: str, chance: Chance) -> Floats:
            if (scale := scales.get(event)) is None:
                return unvaried(chance)
            return np.array([chance.yes * scale, chance.no + chance.yes * (1 - scale)])

        parts = [accident_samples(own, vary, np.ones(1), count) for own in self._accidents.values()]
        outcomes = np.vstack([part[2] for part in parts]).T
        KnockOns(self.stages).follow(outcomes)
        if risk.collective:
            return outcomes @ np.array([outcome.fatalities for outcome in risk.outcomes]), outcomes
        return np.sum([part[1] for part in parts], axis=0), outcomes


def _needed(trial: _BarrierTrial, event: str) -> float | None:
    stages = trial.stages
    if not stages.judgement.fails:
        return 1.0
    verdicts = stages.judgement.binding
    weak, strong = _WEAKEST, _STRONGEST
    for _ in range(3):
        logs = np.linspace(weak, strong, 60)
        outcomes = trial.guarded({event: 10**logs})[1]
        passes = np.flatnonzero(
            np.all([verdict.ratio(outcomes) <= 1 for verdict in verdicts], axis=0)
        )
        if not len(passes):
            return None
        weak, strong = float(logs[max(passes[0] - 1, 0)]), float(logs[passes[0]])
    return math.pow(10, strong)
