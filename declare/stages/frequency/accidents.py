"""Stage 1: how likely each accident is, and how often it happens."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from declare.dossier.accidents import Accident, Stage, Statistics
from declare.dossier.model import Dossier
from declare.messages import DossierError, KeyPath, Notice, faults_of, notice
from declare.methods import failure_combinations
from declare.methods.chance import HOURS_PER_YEAR, Chance
from declare.methods.fault_tree import engine
from declare.methods.fault_tree.compiled import CompiledTree
from declare.methods.occurrences import COUNTED_ACCIDENTS, Rate, count_chances, observed_rate
from declare.stages.frequency.budget import unsolved
from declare.stages.frequency.event_tree import Fork, Path, grow, path_of, share_of
from declare.stages.frequency.forest import Forest
from declare.stages.frequency.tree_analysis import TreeAnalysis, analyse_tree, tested_together

_LARGEST_ANNOTATED = 50_000  # diagram nodes; each gate's own probability costs a compilation


@dataclass(frozen=True)
class StageResult:
    chance: Chance
    row_weights: tuple[float, ...]  # the probability that each combination applies


@dataclass(frozen=True)
class AccidentResult:
    accident: Accident
    forest: Forest
    chance: Chance
    frequency: float = math.nan  # 1/year
    tree: CompiledTree | None = None
    events: Mapping[str, Chance] = field(default_factory=dict)
    analysis: TreeAnalysis | None = None
    stages: tuple[StageResult, ...] = ()
    record: Rate | None = None  # the industry's, be it the basis or a comparison
    paths: Mapping[str, Path] = field(default_factory=dict)
    shares: Mapping[str, float] = field(default_factory=dict)  # of each scenario
    warnings: tuple[Notice, ...] = ()

    @property
    def probability(self) -> float:
        return self.chance.yes

    @property
    def certainty(self) -> str | None:
        if not self.chance.yes:
            return "impossible"
        return "certain" if not self.chance.no and self.accident.is_modelled else None

    @property
    def tree_probability(self) -> float:
        return self.probability if self.tree else 1.0

    @property
    def trees(self) -> list[CompiledTree]:
        """Its own fault tree, and those that its event tree's paths join to it."""
        return [tree for tree in (self.tree, *(path.joint for path in self.paths.values())) if tree]

    @cached_property
    def event_tree(self) -> Fork | None:
        return (
            grow(self.forest, self.accident, self.tree_probability, {})
            if self.accident.branches
            else None
        )

    @property
    def expected_count(self) -> float:
        """Within the facility's horizon."""
        return self.frequency * self.forest.dossier.facility.horizon_years

    @property
    def count_chances(self) -> list[float]:
        return count_chances(self.expected_count, COUNTED_ACCIDENTS)

    def probability_of(self, node: str) -> float | None:
        """Of a gate or event of the tree. None for the inner gates of a very large one."""
        if node == self.accident.tree:
            return self.probability
        if self.tree and self.tree.size > _LARGEST_ANNOTATED and node in self.forest.dossier.gates:
            return None
        tree = self.forest.compile([node])
        return tree.chance(self.forest.chances([tree], self.accident.period_hours)).yes

    def to_dict(self) -> dict[str, Any]:
        result: dict[str, Any] = {
            "probability": self.probability,
            "frequency": self.frequency,
            "certainty": self.certainty,
        }
        if self.analysis:
            result |= self.analysis.to_dict()
        if self.stages:
            result["stages"] = [{"probability": stage.chance.yes} for stage in self.stages]
        if self.record:
            result["industry"] = {
                "frequency": self.record.estimate,
                "p05": self.record.low,
                "p95": self.record.high,
            }
        if math.isfinite(self.frequency):
            result["count_probabilities"] = self.count_chances
        return result


def assess_accidents(dossier: Dossier, cut_sets: int | None) -> dict[str, AccidentResult]:
    """`cut_sets` is how many to list; None skips the analysis of the trees."""
    forest = Forest(dossier)
    results, faults = {}, list[Notice]()
    for key, accident in dossier.accidents.items():
        path = ("accidents", key)
        try:
            results[key] = result = assess_accident(forest, accident, path, cut_sets)
        except DossierError as error:
            faults += faults_of(error)
            continue
        if math.isinf(result.frequency):
            faults.append(
                notice(
                    path,
                    "this accident is certain within its period, so it has no frequency: check "
                    "its figures, or give 'demands_per_year'",
                )
            )
    if faults:
        raise dossier.origin.error(*faults)
    return results


def assess_accident(
    forest: Forest, accident: Accident, path: KeyPath, cut_sets: int | None
) -> AccidentResult:
    """The frequency of a certain accident is infinite."""
    try:
        result = _by_basis(forest, accident)
        paths = {
            key: Path(scenario.share, None)
            if scenario.when is None
            else path_of(forest, accident, scenario.when)
            for key, scenario in accident.scenarios.items()
        }
    except (engine.TooLargeError, MemoryError) as error:
        raise forest.dossier.origin.error(unsolved(path, error)) from None
    shares = {
        key: share_of(forest, accident, own, result.tree_probability) for key, own in paths.items()
    }
    result = replace(result, paths=paths, shares=shares)
    warnings = list(_warnings(result, path))
    analysis = None
    if result.tree and cut_sets is not None:
        analysis = analyse_tree(forest, result.tree, result.events, path, cut_sets)
        warnings += analysis.warnings
    if accident.industry:
        result = replace(result, record=_record(accident.industry))
    return replace(result, analysis=analysis, warnings=tuple(warnings))


def _by_basis(forest: Forest, accident: Accident) -> AccidentResult:
    if accident.tree:
        tree = forest.compile([accident.tree])
        events = forest.chances([tree], accident.period_hours)
        chance = tree.chance(events)
        return AccidentResult(accident, forest, chance, _frequency(accident, chance), tree, events)
    if accident.stages:
        stages = tuple(map(_stage, accident.stages))
        chance = failure_combinations.any_of(stage.chance for stage in stages)
        return AccidentResult(accident, forest, chance, _frequency(accident, chance), stages=stages)
    record = _record(accident.statistics) if accident.statistics else None
    frequency = record.estimate if record else accident.frequency or 0.0
    return AccidentResult(accident, forest, Chance.from_hazard(frequency), frequency, record=record)


def _frequency(accident: Accident, chance: Chance) -> float:
    if accident.demands_per_year is not None:
        return chance.yes * accident.demands_per_year
    return chance.hazard * HOURS_PER_YEAR / accident.period_hours


def _record(statistics: Statistics) -> Rate:
    return observed_rate(statistics.accidents, statistics.facilities * statistics.years)


def _stage(stage: Stage) -> StageResult:
    rows = [(frozenset(row.failed), row.probability) for row in stage.accident_if]
    weights = failure_combinations.row_weights(stage.systems, rows)
    return StageResult(failure_combinations.stage_chance(rows, weights), tuple(weights[:-1]))


def _warnings(result: AccidentResult, path: KeyPath) -> Iterator[Notice]:
    accident = result.accident
    timed = _timed_by_period(result, result.trees)
    if not accident.is_modelled:
        for key in accident.given("demands_per_year", *([] if timed else ["period_hours"])):
            yield notice((*path, key), "this has no effect: the frequency is already for a year")
    if accident.statistics and not accident.statistics.accidents:
        yield notice(
            (*path, "statistics"),
            "no accidents on record is not zero risk, so half an accident is taken (Jeffreys)",
        )
    for place, stage in enumerate(accident.stages or ()):
        for row, combination in enumerate(stage.accident_if):
            failed = set(combination.failed)
            if any(
                failed > set(fewer.failed) and fewer.probability > combination.probability
                for fewer in stage.accident_if
            ):
                yield notice(
                    (*path, "stages", place, "accident_if", row),
                    "more failures give a lower probability here than fewer do: check the figure",
                )
    yield from tested_together(result.forest, result.trees, accident.period_hours, path)
    yield from _demand_warnings(result, timed, path)
    if result.tree and accident.demands_per_year is None:
        yield from _period_warnings(result, path)
    if result.certainty == "impossible":
        yield notice(
            path,
            "this accident is impossible as it is written, and adds no risk: check its figures",
        )


def _timed_by_period(result: AccidentResult, trees: Iterable[CompiledTree]) -> list[str]:
    """The events of these trees whose rate or life runs for the accident's period."""
    forest = result.forest
    keys = (own for tree in trees for key in tree.events.values() for own in forest.members(key))
    return [key for key in dict.fromkeys(keys) if forest.dossier.events[key].follows_period]


def _demand_warnings(result: AccidentResult, timed: list[str], path: KeyPath) -> Iterator[Notice]:
    accident = result.accident
    demands = accident.demands_per_year if accident.is_modelled else None
    stated = accident.given("period_hours")
    if timed and demands and (not stated or demands * accident.period_hours > HOURS_PER_YEAR):
        yield notice(
            path,
            "{events} can fail over {hours} h in each of the {demands} demands a year: give the "
            "length of one demand as 'period_hours', or give the event its 'hours' or "
            "'test_interval_hours'",
            events=timed,
            hours=accident.period_hours,
            demands=demands,
        )
    elif not stated and (in_branches := [key for key in timed if key not in result.events]):
        yield notice(
            (*path, "branches"),
            "{events} can fail over a whole year before each time that this question is asked: "
            "give the event its 'test_interval_hours' or 'hours'",
            events=in_branches,
        )


def _period_warnings(result: AccidentResult, path: KeyPath) -> Iterator[Notice]:
    period = result.accident.period_hours
    events = {
        key: result.forest.dossier.events[key]
        for key in result.events
        if key in result.forest.dossier.events
    }
    for hours in sorted({event.hours for event in events.values() if event.hours} - {period}):
        yield notice(
            path,
            "the chance of {events} in {hours} h is read as the chance in the period of {period} "
            "h: set 'period_hours' to match, or give 'demands_per_year'",
            events=[key for key, event in events.items() if event.hours == hours],
            hours=hours,
            period=period,
        )
    if events and all(event.test_interval_hours for event in events.values()):
        yield notice(
            path,
            "every event here is the unavailability of a tested device, which is a chance for "
            "each demand: give 'demands_per_year'",
        )
