"""Search among measures that only change figures. A set of them is a row of flags."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from declare.assessment import Stages
from declare.dossier.apply import paths_set, with_settings
from declare.dossier.measures import Measure
from declare.dossier.model import Dossier
from declare.methods.chance import Chance, Flags, Floats
from declare.methods.fault_tree.logic import inputs_first
from declare.stages.frequency.events import event_chance
from declare.studies.frequencies import KnockOns, accident_samples, unvaried

Found = tuple[float, float, tuple[str, ...]]  # cost, value, measures

MOST_SETS = 1 << 21  # held at once; past it the least promising are dropped, and the search says so
_BATCH = 1 << 15
TIE = 1e-12  # relative: closer figures are a tie, which the cost settles


class Search(NamedTuple):
    frontier: list[Found]
    tolerable: list[Found]  # the cheapest set that passes, if that was asked and there is one
    bound: float | None  # on what was dropped: its value, or its cost for "tolerable"


class Switchboard:
    def __init__(
        self,
        dossier: Dossier,
        taken: Sequence[str],
        switches: Mapping[str, Measure],
        stages: Stages,
    ) -> None:
        """`stages` has the `taken` measures in place, and the barriers of all the switches."""
        self._stages, self._switches, self._taken = stages, switches, set(taken)
        self._knock_ons = KnockOns(stages)
        self._all_measures = dossier.measures
        self._changed = {
            key: with_settings(dossier, [key]) for key, measure in switches.items() if measure.set
        }
        # The switch that each event or accident answers to.
        self._owner = {("events", key): key for key, measure in switches.items() if measure.barrier}
        self._owner |= {
            (str(path[0]), str(path[1])): key
            for key in self._changed
            for path in paths_set(dossier, key)
        }
        self._involved: dict[str, set[str]] = {}
        self._coherent = True
        for key, result in stages.accidents.items():
            places = [
                ("accidents", key),
                *(("events", event) for tree in result.trees for event in tree.events.values()),
            ]
            self._involved[key] = {self._owner[place] for place in places if place in self._owner}
            self._coherent &= all(tree is result.tree and tree.coherent for tree in result.trees)
        self._groups = self._independent_groups()
        self._keys = [key for group in self._groups for key in group]
        self._column = {key: place for place, key in enumerate(self._keys)}
        self._costs = np.array([switches[key].cost or 0.0 for key in self._keys])

    def search(self, goal: str, traced: float, budget: float) -> Search:
        """Decide one switch after another. Between independent groups only the frontier is kept."""
        outcomes = self._stages.risk.outcomes
        weights = np.array(
            [
                own.exposed * (own.loss or 0.0) if goal == "loss" else own.fatalities
                for own in outcomes
            ]
        )
        weights = self._knock_ons.charged_to_causes(weights)
        sets, bounds = np.zeros((1, len(self._keys)), dtype=bool), list[float]()
        for group in self._groups:
            for key in group:
                more = sets[sets @ self._costs + self._costs[self._column[key]] <= traced]
                more[:, self._column[key]] = True
                sets = self._allowed(np.vstack([sets, more]), key)
                if len(sets) > MOST_SETS:
                    sets, bound = self._most_promising(sets, key, weights, goal)
                    bounds.append(bound)
            if goal != "tolerable":
                sets = sets[self._frontier(sets, self._values(sets, weights))]
        if any(
            need not in self._taken and need not in self._switches
            for key in self._taken
            for need in self._all_measures[key].needs
        ):
            sets = sets[:0]
        routine = self._stages.dossier.facility.routine_loss
        fixed = routine.amount if routine and goal == "loss" else 0.0
        values = self._values(sets, weights) + fixed

        def found(rows: Sequence[int]) -> list[Found]:
            return [
                (
                    math.fsum(self._costs[sets[row]]),
                    float(values[row]),
                    tuple(np.array(self._keys)[sets[row]].tolist()),
                )
                for row in rows
            ]

        passing = self._cheapest_tolerable(sets, values, budget) if goal == "tolerable" else []
        return Search(
            found(self._frontier(sets, values)),
            found(passing),
            min(bounds) + fixed if bounds else None,
        )

    def _independent_groups(self) -> list[list[str]]:
        """Groups that share no accident and no condition add up, so each is searched alone."""
        links = list(self._involved.values())
        links += [
            {key, *measure.needs, *measure.excludes} & set(self._switches)
            for key, measure in self._switches.items()
        ]
        neighbours = {
            key: sorted({other for link in links if key in link for other in link})
            for key in self._switches
        }
        groups: list[list[str]] = []
        for key in self._switches:
            if not any(key in group for group in groups):
                groups.append(inputs_first([key], neighbours.__getitem__))
        return sorted(groups, key=len, reverse=True)

    def _allowed(self, sets: Flags, decided: str) -> Flags:
        """Those that break no `needs` or `excludes`, as far as the switches are decided."""

        def has(key: str) -> Flags | np.bool_ | None:
            if key not in self._column:
                return np.bool_(key in self._taken)
            return (
                sets[:, self._column[key]] if self._column[key] <= self._column[decided] else None
            )

        keep = np.ones(len(sets), dtype=bool)
        for key, measure in self._all_measures.items():
            for other, needed in [
                *((need, True) for need in measure.needs),
                *((rival, False) for rival in measure.excludes),
            ]:
                if (
                    decided in (key, other)
                    and (first := has(key)) is not None
                    and (second := has(other)) is not None
                ):
                    keep &= ~first | (second == needed)
        return sets[keep]

    def _frequencies(self, accident: str, sets: Flags) -> tuple[Floats, NDArray[np.int64]]:
        """Its scenarios' frequencies for each choice of its switches, and each set's choice."""
        result, keys = self._stages.accidents[accident], sorted(self._involved[accident])
        own = sets[:, [self._column[key] for key in keys]]
        which = np.zeros(len(sets), dtype=np.int64)
        first = which[:1]
        for start in range(0, len(keys), 32):
            part = own[:, start : start + 32]
            _, first, which = np.unique(
                (which << 32) + part @ (1 << np.arange(part.shape[1])),
                return_index=True,
                return_inverse=True,
            )
        batches = []
        for start in range(0, len(first), _BATCH):
            on = dict(zip(keys, own[first[start : start + _BATCH]].T, strict=True))

            def vary(event: str, chance: Chance, on: dict[str, Flags] = on) -> Floats:
                if (key := self._owner.get(("events", event))) is None:
                    return unvaried(chance)
                if key == event:
                    return np.where(on[key], unvaried(chance), unvaried(Chance.of(1.0)))
                return np.where(
                    on[key],
                    unvaried(
                        event_chance(self._changed[key].events[event], result.accident.period_hours)
                    ),
                    unvaried(chance),
                )

            scale = np.ones(1)
            if key := self._owner.get(("accidents", accident)):
                scale = np.where(
                    on[key],
                    (self._changed[key].accidents[accident].frequency or 0.0) / result.frequency,
                    1.0,
                )
            batches.append(
                accident_samples(result, vary, scale, len(first[start : start + _BATCH]))[2]
            )
        return np.hstack([np.empty((len(result.paths), 0)), *batches]), which

    def _values(self, sets: Flags, weights: Floats) -> Floats:
        total, start = np.zeros(len(sets)), 0
        for key, result in self._stages.accidents.items():
            own, start = weights[start : start + len(result.paths)], start + len(result.paths)
            if own.any():
                frequencies, which = self._frequencies(key, sets)
                total += (own @ frequencies)[which]
        return total

    def _frontier(self, sets: Flags, values: Floats) -> list[int]:
        order = np.lexsort((values, sets.sum(axis=1), sets @ self._costs))
        best_before = np.minimum.accumulate(np.append(np.inf, values[order]))[:-1]
        return list(order[values[order] < best_before * (1 - TIE)].tolist())

    def _cheapest_tolerable(self, sets: Flags, values: Floats, budget: float) -> list[int]:
        costs = sets @ self._costs
        order = np.lexsort((values, costs))
        order = order[costs[order] <= budget]
        for start in range(0, len(order), _BATCH):
            rows = order[start : start + _BATCH]
            parts = [
                frequencies[:, which]
                for frequencies, which in (
                    self._frequencies(key, sets[rows]) for key in self._stages.accidents
                )
            ]
            outcomes = np.vstack([np.empty((0, len(rows))), *parts]).T
            self._knock_ons.follow(outcomes)
            for verdict in self._stages.judgement.binding:
                passes = verdict.ratio(outcomes) <= 1
                rows, outcomes = rows[passes], outcomes[passes]
            if len(rows):
                return [int(rows[0])]
        return []

    def _most_promising(
        self, sets: Flags, decided: str, weights: Floats, goal: str
    ) -> tuple[Flags, float]:
        """An eighth of the sets, and a bound on all that could come of the rest."""
        costs = sets @ self._costs
        hopeful = sets.copy()
        hopeful[:, self._column[decided] + 1 :] = True
        best_case = self._values(hopeful, weights)
        # The best at each level of cost, so that cheap sets keep room for the switches to come.
        band = np.minimum(costs / max(costs.max(), 1e-300) * 256, 255).astype(int)
        order = np.lexsort((best_case, band))
        rank = np.arange(len(order)) - np.searchsorted(band[order], band[order])
        kept = np.zeros(len(sets), dtype=bool)
        kept[order[rank < max(1, MOST_SETS // 8 // len(np.unique(band)))]] = True
        if goal == "tolerable":
            return sets[kept], float(costs[~kept].min(initial=math.inf))
        # More barriers can only help where nothing is negated and no measure sets a figure.
        return sets[kept], float(
            best_case[~kept].min(initial=math.inf)
        ) if self._coherent and not self._changed else 0.0
