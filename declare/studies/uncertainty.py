"""Error factors carried through to the results, by Latin hypercube sampling."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np

from declare.assessment import Stages
from declare.dossier.events import Event
from declare.messages import Notice, Progress, notice
from declare.methods.chance import Chance, Floats
from declare.stages.frequency.events import event_chance, law_of
from declare.stages.risk.verdicts import Verdict
from declare.studies.frequencies import KnockOns, accident_samples, unvaried

USUAL_SAMPLES = 10_000
Z95 = NormalDist().inv_cdf(0.95)
_VALUES_AT_ONCE = 5_000_000  # samples x inputs or scenarios; each batch is a hypercube of its own
_MOST_KEPT = 100_000_000  # samples x results, at 8 bytes each
_BAND_POINTS = 40  # of the F-N curve


class Input(NamedTuple):
    section: str  # "events", "accidents", or "assumptions" for a standard leak's frequency
    key: str
    error_factor: float

    @property
    def sigma(self) -> float:
        return math.log(self.error_factor) / Z95


@dataclass(frozen=True)
class Spread:
    mean: float
    p05: float
    p50: float
    p95: float

    @property
    def varies(self) -> bool:
        return self.p05 != self.p95

    @classmethod
    def of(cls, samples: Floats) -> "Spread":
        return cls(float(samples.mean()), *np.percentile(samples, [5, 50, 95]).tolist())


@dataclass(frozen=True)
class Swing:
    """The headline figure with one input at its 5 % and 95 % points, and the rest as given."""

    input: Input
    low: float
    high: float


@dataclass(frozen=True)
class Uncertainty:
    samples: int
    seed: int
    inputs: tuple[Input, ...]
    exact: tuple[tuple[str, str], ...]  # the section and id of each input with no error factor
    probability: Mapping[str, Spread]
    frequency: Mapping[str, Spread]
    individual: Mapping[tuple[str, str], Spread]  # by section and id
    collective: Spread | None
    social: Mapping[int, Spread]
    exceeded: Sequence[tuple[Verdict, float]]  # the chance that each figure is intolerable
    headline: float  # the collective risk, or with none the frequency of all accidents
    swings: tuple[Swing, ...]  # the widest first
    warnings: tuple[Notice, ...]

    def add_to(self, result: dict[str, Any]) -> None:
        for key, spread in self.probability.items():
            result["accidents"][key] |= {
                "uncertainty": asdict(spread),
                "frequency_uncertainty": asdict(self.frequency[key]),
            }
        for (section, key), spread in self.individual.items():
            result[section][key]["uncertainty"] = asdict(spread)
        for figure, (_, chance) in zip(result["verdicts"]["figures"], self.exceeded, strict=True):
            figure["chance_intolerable"] = chance
        result["uncertainty"] = {
            "samples": self.samples,
            "seed": self.seed,
            "collective_risk": self.collective and asdict(self.collective),
            "social_risk": {str(deaths): asdict(spread) for deaths, spread in self.social.items()},
            "swings": [
                {"input": f"{s.input.section}.{s.input.key}", "low": s.low, "high": s.high}
                for s in self.swings
            ],
            "taken_as_exact": [".".join(place) for place in self.exact],
        }


def has_error_factors(stages: Stages) -> bool:
    return bool(_Model(stages).inputs)


def propagate(
    stages: Stages, samples: int, seed: int, progress: Progress | None = None
) -> Uncertainty:
    from scipy.special import ndtri

    model, risk = _Model(stages), stages.risk
    people = [("staff", key) for key in stages.dossier.staff] + [
        ("population", key) for key in stages.dossier.population
    ]
    people = people if risk.has_harm else []
    places = [
        risk.occupancy.places("staff" if section == "staff" else "public", key)[0]
        for section, key in people
    ]
    last = len(risk.social()) if risk.has_harm else 0
    deaths = (
        np.unique(np.geomspace(1, last, _BAND_POINTS).round().astype(int))
        if last > _BAND_POINTS
        else np.arange(1, last + 1)
    )
    tables = np.column_stack(
        [model.fatalities, risk.death[:, places], risk.death_counts.everyone[:, deaths - 1]]
    )
    verdicts, accidents = stages.judgement.verdicts, len(stages.accidents)
    if samples * (2 * accidents + tables.shape[1]) > _MOST_KEPT:
        raise stages.dossier.origin.error(
            notice(
                (),
                "so many samples of so many results would not fit in memory: ask for at most "
                "{most}",
                most=_MOST_KEPT // (2 * accidents + tables.shape[1]),
            )
        )

    kept, exceeded = np.empty((2 * accidents + tables.shape[1], samples)), np.zeros(len(verdicts))
    generator = np.random.default_rng(seed)
    batch = max(
        100,
        _VALUES_AT_ONCE
        // max(1, len(model.inputs), len(risk.outcomes), risk.death_counts.everyone.shape[1]),
    )
    for start in range(0, samples, batch):
        count = min(batch, samples - start)
        strata = generator.permuted(np.tile(np.arange(count), (len(model.inputs), 1)), axis=1)
        normal = ndtri(np.clip((strata + generator.random(strata.shape)) / count, 1e-16, 1 - 1e-16))
        probability, frequency, outcomes = model.run(normal)
        kept[:, start : start + count] = np.vstack([probability, frequency, (outcomes @ tables).T])
        exceeded += [(verdict.ratio(outcomes) > 1).sum() for verdict in verdicts]
        if progress:
            progress(start + count, samples)

    spreads = iter(map(Spread.of, kept))
    probabilities, frequencies = (
        {key: next(spreads) for key in stages.accidents} for _ in range(2)
    )
    collective = next(spreads)
    warnings = [
        notice(
            ("accidents", key),
            "some samples make this accident certain within its period, where it has no "
            "frequency, so the upper figures are too low",
        )
        for (key, result), row in zip(stages.accidents.items(), kept, strict=False)
        if result.accident.is_modelled
        and result.accident.demands_per_year is None
        and (row >= 1).any()
    ]
    return Uncertainty(
        samples=samples,
        seed=seed,
        inputs=tuple(model.inputs),
        exact=tuple(model.exact),
        probability=probabilities,
        frequency=frequencies,
        individual={person: next(spreads) for person in people},
        collective=collective if risk.has_harm else None,
        social={count: next(spreads) for count in deaths.tolist()},
        exceeded=list(zip(verdicts, (exceeded / samples).tolist(), strict=True)),
        headline=risk.collective or stages.total_frequency,
        swings=model.swings(),
        warnings=tuple(warnings),
    )


class _Model:
    """An input's figure is lognormal, with the given value as its mean.

    It is drawn once a sample.
    """

    def __init__(self, stages: Stages) -> None:
        self._stages, self._knock_ons = stages, KnockOns(stages)
        dossier = stages.dossier
        self.fatalities = np.array([outcome.fatalities for outcome in stages.risk.outcomes])
        factors: dict[tuple[str, str], float | None] = {}
        for key, result in stages.accidents.items():
            for event in (name for tree in result.trees for name in tree.events.values()):
                # A common-cause group is one input, as its members have one figure.
                failure = result.forest.shared_failures.get(event)
                members = dossier.common_causes[failure.group].members if failure else (event,)
                factors["events", members[0]] = (
                    max(dossier.events[member].error_factor or 0.0 for member in members) or None
                )
            if not (result.tree or key in stages.knock_ons):
                factors[self._source(key)] = result.accident.error_factor
        self.inputs = [
            Input(section, key, factor) for (section, key), factor in factors.items() if factor
        ]
        self.exact = [place for place, factor in factors.items() if not factor]

    def _source(self, accident: str) -> tuple[str, str]:
        """Standard leaks of one kind rest on one published figure, and so err together."""
        default = self._stages.leaks.generated.get(accident)
        return ("assumptions", default) if default else ("accidents", accident)

    def run(self, normal: Floats) -> tuple[Floats, Floats, Floats]:
        """For a row of normal scores to each input, NaN leaving it as given.

        The accidents' probabilities and frequencies by row, and the outcomes' frequencies by
        column.
        """
        count, one = normal.shape[1], np.ones(1)
        sigma = np.array([own.sigma for own in self.inputs])[:, None]
        scales = dict(
            zip(
                (own[:2] for own in self.inputs),
                np.nan_to_num(np.exp(sigma * normal - sigma**2 / 2), nan=1.0),
                strict=True,
            )
        )
        parts = []
        for key, result in self._stages.accidents.items():

            def vary(
                event: str,
                chance: Chance,
                forest: Any = result.forest,
                period: float = result.accident.period_hours,
            ) -> Floats:
                written = forest.written_as(event)
                if (scale := scales.get(("events", written))) is None:
                    return unvaried(chance)
                failure = forest.shared_failures.get(event)
                rows = _scaled(forest.dossier.events[written], period, scale)
                return (
                    np.array([failure.share * rows[0], 1 - failure.share * rows[0]])
                    if failure
                    else rows
                )

            parts.append(accident_samples(result, vary, scales.get(self._source(key), one), count))
        probability, frequency = (
            np.array([part[which] for part in parts]).reshape(len(parts), count) for which in (0, 1)
        )
        outcomes = np.vstack([np.empty((0, count)), *(part[2] for part in parts)]).T
        for row, often in self._knock_ons.follow(outcomes).items():
            probability[row], frequency[row] = -np.expm1(-often), often
        return probability, frequency, outcomes

    def swings(self) -> tuple[Swing, ...]:
        found = []
        for start in range(0, len(self.inputs), 200):
            chosen = np.arange(start, min(start + 200, len(self.inputs)))
            normal = np.full((len(self.inputs), len(chosen), 2), math.nan)
            normal[chosen, chosen - start] = -Z95, Z95
            _, frequency, outcomes = self.run(normal.reshape(len(self.inputs), -1))
            ends = (
                outcomes @ self.fatalities
                if self._stages.risk.collective
                else frequency.sum(axis=0)
            )
            found += [
                Swing(self.inputs[place], *pair)
                for place, pair in zip(chosen.tolist(), ends.reshape(-1, 2).tolist(), strict=True)
            ]
        return tuple(sorted(found, key=lambda swing: -abs(swing.high - swing.low)))


def _scaled(event: Event, period_hours: float, scale: Floats) -> Floats:
    """A law has its rate scaled. Anything else has its probability, which is cut at 1."""
    chance = event_chance(event, period_hours)
    if event.test_interval_hours:
        exposure = law_of(event).hazard_over(0, event.test_interval_hours) * scale
        down = np.where(
            exposure < 1e-4,
            exposure / 2 - exposure**2 / 6,
            1 + np.expm1(-exposure) / np.maximum(exposure, 1e-4),
        )
        return np.array([down, 1 - down])
    if event.has_law:
        return np.array([-np.expm1(-chance.hazard * scale), np.exp(-chance.hazard * scale)])
    probability = np.minimum(chance.yes * scale, 1.0)
    return np.array([probability, 1 - probability])
