"""An accident's causes as independent coins, and what follows from one toss of them all."""

import itertools
import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from declare.data import part_rates
from declare.dossier.accidents import Accident
from declare.dossier.events import CommonCause, Event
from declare.dossier.model import Dossier
from declare.methods import life_laws
from declare.methods.chance import Flags, Floats
from declare.methods.fault_tree.logic import ids_under
from declare.stages.frequency.events import law_of


class Coins:
    def __init__(self, dossier: Dossier, accident: Accident) -> None:
        self.dossier, self.accident = dossier, accident
        self.order = ids_under(accident.tops, dossier.logic)
        odds: list[float] = []
        self.coins_of: dict[Any, list[int]] = {}  # any of which makes an event or a system fail
        for owners, probability in self._coins():
            for owner in owners:
                self.coins_of.setdefault(owner, []).append(len(odds))
            odds.append(probability)
        self.odds: Floats = np.array(odds)

    def _coins(self) -> Iterator[tuple[tuple[Any, ...], float]]:
        dossier, period = self.dossier, self.accident.period_hours
        events = {key: None for key in self.order if key in dossier.events}
        for group in dossier.common_causes.values():
            if events.keys() & group.members:
                total = _failure_probability(dossier.events[group.members[0]], period)
                yield from ((members, share * total) for members, share in _subsets(group))
                events = {key: None for key in events if key not in group.members}
        for key in events:
            yield (key,), _failure_probability(dossier.events[key], period)
        for place, stage in enumerate(self.accident.stages or ()):
            for system, probability in stage.systems.items():
                yield ((place, system),), probability

    def play(self, tosses: Flags) -> tuple[Floats, dict[str, Flags]]:
        """For a row of tosses to each coin: the accident's chance, and each gate's state."""
        states: dict[Any, Any] = {
            owner: tosses[coins].any(axis=0) for owner, coins in self.coins_of.items()
        }
        for key in self.order:
            if gate := self.dossier.logic.get(key):
                votes = np.sum([states[node] for node in gate.inputs], axis=0)
                needed = {"and": len(gate.inputs), "or": 1, "atleast": gate.minimum}.get(
                    gate.connective
                )
                states[key] = votes >= needed if needed else votes == (gate.connective == "xor")
        if self.accident.tree:
            return states[self.accident.tree].astype(float), states
        log_safe = np.zeros(tosses.shape[1])
        for place, stage in enumerate(self.accident.stages or ()):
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
        return -np.expm1(log_safe) if self.accident.stages else np.ones(len(log_safe)), states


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
    given: Any = (
        vars(fitted) | {"distribution": "weibull", "scale_hours": vars(fitted)["scale"]}
        if fitted
        else event.life.plain()
        if event.life
        else {}
    )
    now, later = _log_survival(given, np.array([event.age_hours, event.age_hours + hours])).tolist()
    return -math.expm1(later - now) if math.isfinite(now) else 1.0


def _log_survival(law: dict[str, Any], hours: Floats) -> Floats:
    """Apart from `life_laws`, which it checks. `scipy.stats` would take a second to import."""
    from scipy.special import gammainc, gammaincc, log_ndtr

    def gamma() -> Floats:
        failed = gammainc(law["shape"], scaled := hours / law["scale_hours"])
        lasting = gammaincc(law["shape"], scaled)
        return np.asarray(np.where(failed < 0.5, np.log1p(-failed), np.log(lasting)))

    laws: dict[str, Any] = {
        "weibull": lambda: -((hours / law["scale_hours"]) ** law["shape"]),
        "gamma": gamma,
        "rayleigh": lambda: -((hours / law["scale_hours"]) ** 2) / 2,
        "lognormal": lambda: log_ndtr(-np.log(hours / law["median_hours"]) / law["sigma"]),
        "truncated_normal": lambda: log_ndtr((law["mean_hours"] - hours) / law["sd_hours"]),
    }
    with np.errstate(divide="ignore", over="ignore"):
        return np.asarray(laws[law["distribution"]]())
