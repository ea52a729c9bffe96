"""Play each accident many times, and set the estimates beside the exact figures."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from declare.assessment import Stages
from declare.dossier.accidents import Accident
from declare.messages import Progress
from declare.methods.chance import HOURS_PER_YEAR, Flags, Floats
from declare.stages.risk.outcomes import Outcome
from declare.strict_json import strict
from declare.studies.simulation.sampler import Sampler
from declare.studies.simulation.scene import Scene
from declare.studies.simulation.states import Coins

USUAL_TRIALS = 20_000  # of each accident
_Z = 1.959963984540054  # the 97.5 % point of the normal law
_VALUES_AT_ONCE = 2_000_000  # trials x coins or people
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Estimate:
    value: float
    error: float  # standard
    exact: float

    @property
    def low(self) -> float:
        return max(0.0, self.value - _Z * self.error)

    @property
    def high(self) -> float:
        return self.value + _Z * self.error

    @property
    def covers(self) -> bool:
        """Whether the 95 % interval holds the exact figure."""
        return self.low * (1 - _ROUNDING) <= self.exact <= self.high * (1 + _ROUNDING)

    def to_dict(self) -> dict[str, Any]:
        return {
            "estimate": self.value,
            "low": self.low,
            "high": self.high,
            "exact": self.exact,
            "covers": self.covers,
        }


@dataclass(frozen=True)
class Simulation:
    trials: int
    seed: int
    probability: Mapping[str, Estimate]  # of the accidents that have a tree or stages
    individual: Mapping[tuple[str, str], Estimate]  # by section and id
    collective: Estimate | None

    @property
    def estimates(self) -> list[Estimate]:
        return [
            *self.probability.values(),
            *self.individual.values(),
            *filter(None, [self.collective]),
        ]

    @property
    def largest_miss(self) -> float:
        """In standard errors, of the figures that have any."""
        misses = (
            abs(own.value - own.exact) / own.error
            for own in self.estimates
            if own.error > _ROUNDING * own.exact
        )
        return max(misses, default=0.0)

    def to_dict(self) -> dict[str, Any]:
        result: dict[str, Any] = {
            "trials": self.trials,
            "seed": self.seed,
            "staff": {},
            "population": {},
        }
        result["accidents"] = {
            key: {"probability": own.to_dict()} for key, own in self.probability.items()
        }
        for (section, key), own in self.individual.items():
            result[section][key] = {"individual_risk": own.to_dict()}
        return dict(
            strict(result | {"collective_risk": self.collective and self.collective.to_dict()})
        )


def simulate(
    stages: Stages, trials: int = USUAL_TRIALS, seed: int = 0, progress: Progress | None = None
) -> Simulation:
    generator = np.random.default_rng(seed)
    scene = Scene(stages, generator)
    outcomes: dict[str, list[Outcome]] = {key: [] for key in stages.accidents}
    for outcome in stages.risk.outcomes:
        outcomes[outcome.accident].append(outcome)
    # Each person's risk, and last the collective risk. Accidents are independent, so variances add.
    risks, variances, probability = (
        np.zeros(len(scene.people) + 1),
        np.zeros(len(scene.people) + 1),
        {},
    )
    for done, (key, result) in enumerate(stages.accidents.items(), 1):
        if outcomes[key] or result.accident.is_modelled:
            means, spread, with_chance = _play(
                stages, result.accident, outcomes[key], scene, trials, generator
            )
            factor, slope = _frequency_per_chance(result.accident, float(means[0]))
            risks += factor * means[1:]
            lean = slope * means[1:]
            variances += (
                factor**2 * spread[1:] + 2 * factor * lean * with_chance[1:] + lean**2 * spread[0]
            )
            if result.accident.is_modelled:
                probability[key] = Estimate(
                    float(means[0]), math.sqrt(spread[0]), result.probability
                )
        if progress:
            progress(done, len(stages.accidents))
    if not stages.risk.has_harm:
        return Simulation(trials, seed, probability, {}, None)
    exact = [
        *(stages.risk.individual(group.role, group.key) for group in scene.people),
        stages.risk.collective,
    ]
    *individual, collective = (
        Estimate(value, math.sqrt(max(variance, 0)), true or 0.0)
        for value, variance, true in zip(risks.tolist(), variances.tolist(), exact, strict=True)
    )
    people = [
        ("staff" if group.role == "staff" else "population", group.key) for group in scene.people
    ]
    return Simulation(
        trials, seed, probability, dict(zip(people, individual, strict=True)), collective
    )


def _play(
    stages: Stages,
    accident: Accident,
    outcomes: Sequence[Outcome],
    scene: Scene,
    trials: int,
    generator: np.random.Generator,
) -> tuple[Floats, Floats, Floats]:
    """The means of the accident's chance, each person's death and all deaths.

    Also the variance of each mean, and its covariance with the first.
    """
    coins = Coins(stages.dossier, accident)
    sampler = Sampler(coins, generator)
    counts = np.array([group.count for group in scene.people])
    sums = np.zeros((3, len(counts) + 2))
    batch = max(100, min(_VALUES_AT_ONCE // (len(coins.odds) + len(counts) + 1), 20_000))
    for start in range(0, trials, batch):
        tosses, weights = sampler.toss(min(batch, trials - start))
        chance, states = coins.play(tosses)
        chance = chance * weights
        dies = np.zeros((len(counts), len(chance)))
        for outcome, (own, weight) in zip(
            outcomes, _scenarios(accident, states, len(chance), generator), strict=True
        ):
            if outcome.exposure and len(own := own[chance[own] > 0]):
                dies[:, own] = scene.lethality(outcome, len(own)) * chance[own] * weight
        values = np.vstack([chance, dies, counts @ dies])
        sums += [values.sum(axis=1), (values**2).sum(axis=1), values @ chance]
    means, squares, products = sums / trials
    return (
        means,
        np.maximum(squares - means**2, 0) / (trials - 1),
        (products - means * means[0]) / (trials - 1),
    )


def _scenarios(
    accident: Accident, states: Mapping[str, Flags], count: int, generator: np.random.Generator
) -> list[tuple[Any, float]]:
    """The trials that go each way, and their weight, as a rare way is drawn more often."""
    if not accident.branches:
        shares = np.array([scenario.share for scenario in accident.scenarios.values()])
        drawn = np.sqrt(shares) / np.sqrt(shares).sum() if shares.any() else shares
        way = np.searchsorted(np.cumsum(drawn), generator.random(count), side="right")
        return [
            (np.flatnonzero(way == place), share / (drawn[place] or 1))
            for place, share in enumerate(shares.tolist())
        ]
    answers, ratio = {}, {}
    for key, branch in accident.branches.items():
        fair = branch.probability
        drawn_odds = 0.5 if fair is None else min(max(fair, 0.2), 0.8)
        answers[key] = states[branch.tree] if branch.tree else generator.random(count) < drawn_odds
        ratio[key] = (
            {True: 1.0, False: 1.0}
            if fair is None
            else {True: fair / drawn_odds, False: (1 - fair) / (1 - drawn_odds)}
        )
    ways = []
    for scenario in accident.scenarios.values():
        when = scenario.when or {}
        fits = np.all(
            [np.ones(count, dtype=bool), *(answers[key] == answer for key, answer in when.items())],
            axis=0,
        )
        ways.append(
            (np.flatnonzero(fits), math.prod(ratio[key][answer] for key, answer in when.items()))
        )
    return ways


def _frequency_per_chance(accident: Accident, chance: float) -> tuple[float, float]:
    """What turns a mean over the trials into a figure a year, and its derivative by the chance."""
    if record := accident.statistics:
        return (record.accidents or 0.5) / (record.facilities * record.years), 0.0
    if accident.frequency is not None:
        return accident.frequency, 0.0
    if accident.demands_per_year is not None:
        return accident.demands_per_year, 0.0
    periods, chance = HOURS_PER_YEAR / accident.period_hours, min(chance, 1 - 1e-9)
    if chance < 1e-6:
        return periods * (1 + chance / 2), periods / 2
    per_chance = -math.log1p(-chance) / chance
    return periods * per_chance, periods * (1 / (1 - chance) - per_chance) / chance
