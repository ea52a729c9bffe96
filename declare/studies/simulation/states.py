"""An accident's causes as independent coins, and what follows from one toss of them all."""

import itertools
import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from declare.data import part_rates
from declare.dossier.accidents import Accident
from declare.dossier.events import CommonCause, Event
from declare.dossier.model import Dossier
from declare.methods import life_laws
from declare.methods.chance import Floats
from declare.methods.fault_tree.logic import ids_under
from declare.stages.events import law_of

Flags = NDArray[np.bool_]
Cause = frozenset[tuple[int, bool]]  # coins, and how each must fall

_DERIVATIONS = 400
_MOST_STEPS = 300_000  # of all derivations together, which bounds the time on a huge tree


class Coins:
    def __init__(self, dossier: Dossier, accident: Accident) -> None:
        self._dossier, self._accident = dossier, accident
        self._order = ids_under(accident.tops, dossier.logic)
        odds: list[float] = []
        self._coins_of: dict[Any, list[int]] = {}  # any of which makes an event or a system fail
        for owners, probability in self._coins():
            for owner in owners:
                self._coins_of.setdefault(owner, []).append(len(odds))
            odds.append(probability)
        self.odds: Floats = np.array(odds)

    def _coins(self) -> Iterator[tuple[tuple[Any, ...], float]]:
        dossier, period = self._dossier, self._accident.period_hours
        events = {key: None for key in self._order if key in dossier.events}
        for group in dossier.common_causes.values():
            if events.keys() & group.members:
                total = _failure_probability(dossier.events[group.members[0]], period)
                yield from ((members, share * total) for members, share in _subsets(group))
                events = {key: None for key in events if key not in group.members}
        for key in events:
            yield (key,), _failure_probability(dossier.events[key], period)
        for place, stage in enumerate(self._accident.stages or ()):
            for system, probability in stage.systems.items():
                yield ((place, system),), probability

    def play(self, tosses: Flags) -> tuple[Floats, dict[str, Flags]]:
        """For a row of tosses to each coin: the chance of the accident, and the
        state of each gate.
        """
        states: dict[Any, Any] = {
            owner: tosses[coins].any(axis=0) for owner, coins in self._coins_of.items()
        }
        for key in self._order:
            if gate := self._dossier.logic.get(key):
                votes = np.sum([states[node] for node in gate.inputs], axis=0)
                needed = {"and": len(gate.inputs), "or": 1, "atleast": gate.minimum}.get(
                    gate.connective
                )
                states[key] = votes >= needed if needed else votes == (gate.connective == "xor")
        if self._accident.tree:
            return states[self._accident.tree].astype(float), states
        log_safe = np.zeros(tosses.shape[1])
        for place, stage in enumerate(self._accident.stages or ()):
            failed = np.sum(
                [np.zeros(len(log_safe)), *(states[place, system] for system in stage.systems)],
                axis=0,
            )
            given, exact = np.zeros(len(log_safe)), np.full(len(log_safe), np.nan)
            for row in stage.accident_if:
                holds = np.all(
                    [
                        np.ones(len(log_safe), dtype=bool),
                        *(states[place, system] for system in row.failed),
                    ],
                    axis=0,
                )
                given = np.maximum(given, holds * row.probability)
                exact[holds & (failed == len(row.failed))] = row.probability
            with np.errstate(divide="ignore"):
                log_safe += np.log1p(-np.where(np.isnan(exact), given, exact))
        return -np.expm1(log_safe) if self._accident.stages else np.ones(len(log_safe)), states

    def likely_causes(self, generator: np.random.Generator) -> Mapping[Cause, float]:
        """Ways to the accident, with rough weights. They steer the sampling, and cannot bias it."""
        causes: dict[Cause, float] = {}
        for place, stage in enumerate(self._accident.stages or ()):
            for row in stage.accident_if:
                cause = frozenset((self._coins_of[place, system][0], True) for system in row.failed)
                causes[cause] = causes.get(cause, 0.0) + row.probability * self.chance_of(cause)
        if top := self._accident.tree:
            rough, steps = self._rough_odds(), 0
            for _ in range(_DERIVATIONS):
                found, length = self._derive(top, rough, generator)
                causes[found] = self.chance_of(found)
                if (steps := steps + length) > _MOST_STEPS:
                    break
        return {cause: weight for cause, weight in causes.items() if weight > 0}

    def chance_of(self, cause: Cause) -> float:
        if len({coin for coin, _ in cause}) < len(cause):
            return 0.0
        return math.prod(
            float(self.odds[coin] if heads else 1 - self.odds[coin])
            for coin, heads in sorted(cause)
        )

    def _rough_odds(self) -> dict[tuple[str, bool], float]:
        """Gate by gate, as if no event were repeated."""
        rough: dict[tuple[str, bool], float] = {}
        for key in self._order:
            if (gate := self._dossier.logic.get(key)) is None:
                yes = min(1.0, float(self.odds[self._coins_of[key]].sum()))
            else:
                odds = sorted((rough[node, True] for node in gate.inputs), reverse=True)
                yes = {
                    "and": math.prod(odds),
                    "not": 1 - odds[0],
                    "atleast": math.prod(odds[: gate.minimum]),
                }.get(gate.connective, min(1.0, sum(odds)))
            rough[key, True], rough[key, False] = yes, max(1 - yes, 1e-12 if gate else 0.0)
        return rough

    def _derive(
        self, top: str, rough: Mapping[tuple[str, bool], float], generator: np.random.Generator
    ) -> tuple[Cause, int]:
        """Walk down from the top, choosing at random among the inputs that would do."""

        def choose(weights: list[float], count: int) -> list[int]:
            # The square root lets the rarer ways be found too.
            keys = np.log(np.maximum(weights, 1e-300)) / 2 + generator.gumbel(size=len(weights))
            return list(np.argsort(-keys)[:count].tolist())

        cause: set[tuple[int, bool]] = set()
        waiting, seen = [(top, True)], set()
        while waiting:
            key, wanted = step = waiting.pop()
            if step in seen:
                continue
            seen.add(step)
            if (gate := self._dossier.logic.get(key)) is None:
                coins = self._coins_of[key]
                cause |= (
                    {(coins[place], True) for place in choose(self.odds[coins].tolist(), 1)}
                    if wanted
                    else {(coin, False) for coin in coins}
                )
            elif gate.connective == "not":
                waiting.append((gate.inputs[0], not wanted))
            elif gate.connective == "xor":
                ways = [
                    [(gate.inputs[0], first), (gate.inputs[1], first != wanted)]
                    for first in (True, False)
                ]
                waiting += ways[choose([rough[one] * rough[other] for one, other in ways], 1)[0]]
            else:
                needed = {"and": len(gate.inputs), "or": 1}.get(gate.connective, gate.minimum)
                count = needed if wanted else len(gate.inputs) - needed + 1
                waiting += [
                    (gate.inputs[place], wanted)
                    for place in choose([rough[node, wanted] for node in gate.inputs], count)
                ]
        return frozenset(cause), len(seen)


def _subsets(group: CommonCause) -> Iterator[tuple[tuple[str, ...], float]]:
    """Each set of members that can fail as one, with its share of a member's probability."""
    size = len(group.members)
    if group.beta is not None:
        yield from [
            *(((member,), 1 - group.beta) for member in group.members),
            (group.members, group.beta),
        ]
        return
    going_on = 1.0
    for count in range(1, size + 1):
        sets = list(itertools.combinations(group.members, count))
        with_first = sum(group.members[0] in members for members in sets)
        if group.phi:
            share = group.phi[count - 1]
        elif group.alpha:
            share = (
                count
                * group.alpha[count - 1]
                / float(np.dot(group.alpha, np.arange(1, size + 1)))
                / with_first
            )
        else:
            further = (*(group.mgl or ()), 0.0)[count - 1]
            share, going_on = going_on * (1 - further) / with_first, going_on * further
        yield from ((members, share) for members in sets)


def _failure_probability(event: Event, period_hours: float) -> float:
    if not event.has_law:
        return (
            float(event.house)
            if event.house is not None
            else 1 - event.reliability
            if event.reliability is not None
            else event.probability or 0.0
        )
    hours = event.hours or period_hours
    rate = 1 / event.mtbf_hours if event.mtbf_hours else event.failure_rate
    rate = (
        sum(part_rates()[part].rate * count for part, count in event.parts.items())
        if event.parts
        else rate
    )
    fitted = law_of(event) if event.failure_log else None
    rate = fitted.rate if isinstance(fitted, life_laws.ConstantRate) else rate
    if rate is not None:
        since_test = (
            (np.arange(4000) + 0.5) / 4000 * event.test_interval_hours
            if event.test_interval_hours
            else hours
        )
        return float(np.mean(-np.expm1(-rate * since_test)))
    from scipy import stats

    given: Any = (
        vars(fitted) | {"distribution": "weibull", "scale_hours": vars(fitted)["scale"]}
        if fitted
        else event.life.plain()
        if event.life
        else {}
    )
    laws: dict[str, Any] = {
        "weibull": lambda: stats.weibull_min(given["shape"], scale=given["scale_hours"]),
        "gamma": lambda: stats.gamma(given["shape"], scale=given["scale_hours"]),
        "rayleigh": lambda: stats.rayleigh(scale=given["scale_hours"]),
        "lognormal": lambda: stats.lognorm(given["sigma"], scale=given["median_hours"]),
        "truncated_normal": lambda: stats.norm(given["mean_hours"], given["sd_hours"]),
    }
    now, later = (
        laws[given["distribution"]]().logsf([event.age_hours, event.age_hours + hours]).tolist()
    )
    return -math.expm1(later - now) if math.isfinite(now) else 1.0
