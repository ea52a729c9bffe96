"""The best set of measures, found exactly.

A measure that only changes the figures of events or a given frequency is a switch: the trees are
compiled once, and all sets of switches are evaluated together. Any other measure changes zones,
people or logic, and each set of those costs an assessment, which reuses all that it leaves alone.
"""

import itertools
import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

from declare.assessment import Stages, run_stages
from declare.dossier.apply import conflicts, paths_set, with_barriers, with_measures
from declare.dossier.measures import Measure
from declare.dossier.model import Dossier
from declare.messages import DossierError, Notice, Progress, notice, rounded
from declare.methods.fault_tree.engine import TooLargeError
from declare.stages.frequency.budget import came_of
from declare.strict_json import strict
from declare.studies.switches import TIE, Switchboard
from declare.studies.targets import Target, rank_targets
from declare.studies.what_if import Effect, Findings

Goal = Literal["risk", "loss", "tolerable"]

MOST_ASSESSMENTS = 2048  # a count and not a time, so that the answer is repeatable
_FEW_MEASURES, _FEW_STRUCTURAL = 16, 4  # up to these, the frontier is traced past the budget too


class Option(NamedTuple):
    cost: float
    value: float  # the collective risk, or the loss for that goal
    measures: tuple[str, ...]


@dataclass(frozen=True)
class Proposal:
    findings: Findings
    goal: Goal
    budget: float | None
    chosen: Effect
    frontier: tuple[Option, ...]  # the sets that no cheaper one beats
    complete: bool
    bound: float  # no set within the budget has a lower value; for "tolerable", a lower cost
    achieved: bool  # False if no set makes every verdict tolerable
    warnings: tuple[Notice, ...]

    @cached_property
    def targets(self) -> list[Target]:
        """Where a new barrier would do most, before any of the chosen measures."""
        return rank_targets(self.findings.stages)

    def to_dict(self) -> dict[str, Any]:
        name = "total_loss" if self.goal == "loss" else "collective_risk"
        result = {
            "goal": self.goal,
            "budget": self.budget,
            "chosen": list(self.chosen.measures),
            **self.chosen.to_dict(),
            "cost": self.chosen.cost or 0,
            "complete": self.complete,
            "bound": self.bound,
            "achieved": self.achieved,
            "verdicts": self.chosen.after.judgement.to_dict(),
            "before": {
                "collective_risk": self.findings.stages.risk.collective,
                "total_loss": self.findings.stages.risk.total_loss,
            },
            "frontier": [
                {"cost": option.cost, name: option.value, "measures": option.measures}
                for option in self.frontier
            ],
            "targets": [target.to_dict() for target in self.targets],
            "warnings": [
                warning.text(self.findings.original.language) for warning in self.warnings
            ],
        }
        return dict(strict(result))


def propose(
    findings: Findings,
    budget: float | None,
    goal: Goal,
    progress: Progress | None = None,
    most_assessments: int = MOST_ASSESSMENTS,
) -> Proposal:
    dossier, risk = findings.original, findings.stages.risk
    if dossier.measures and (risk.total_loss if goal == "loss" else risk.collective) is None:
        raise dossier.origin.error(
            notice(
                ("accidents",),
                "there is nothing to lower: give the scenarios a 'zone' or 'personal', or a "
                "'loss' for that goal",
            )
        )
    measures = {
        key: measure for key, measure in dossier.measures.items() if key not in findings.taken
    }
    switches = _switches(dossier, findings.taken)
    structural = [key for key in measures if key not in switches]
    affordable = math.inf if budget is None else budget * (1 + TIE)
    traced = (
        math.inf
        if len(measures) <= _FEW_MEASURES and len(structural) <= _FEW_STRUCTURAL
        else affordable
    )

    options, passing, bounds = list[Option](), list[Option](), list[float]()
    for done, base in enumerate(_subsets(dossier, findings.taken, structural, traced)):
        if done == most_assessments:
            bounds.append(0.0)
            break
        taken = [*findings.taken, *base]
        try:
            stages = _with_switches(dossier, taken, switches)
            board = Switchboard(dossier, taken, switches, stages)
        except DossierError as error:
            if came_of(error, MemoryError()):
                raise  # another machine would propose another set
            if came_of(error, TooLargeError()):
                bounds.append(0.0)
            continue  # or else these measures together leave no valid dossier
        cost = math.fsum(measures[key].cost or 0.0 for key in base)
        found = board.search(goal, traced - cost, affordable - cost)
        options += [
            Option(cost + extra, value, (*base, *keys)) for extra, value, keys in found.frontier
        ]
        if not stages.unassessed:  # an open verdict is not a tolerable one
            passing += [
                Option(cost + extra, value, (*base, *keys))
                for extra, value, keys in found.tolerable
            ]
        bounds += (
            [] if found.bound is None else [found.bound + (cost if goal == "tolerable" else 0)]
        )
        if progress:
            progress(done + 1, min(2 ** len(structural), most_assessments))

    frontier = _frontier(options)
    best = (
        min(passing, default=None)
        or [option for option in frontier if option.cost <= affordable][-1]
    )
    reached = (
        best.cost
        if goal == "tolerable" and passing
        else math.inf
        if goal == "tolerable"
        else best.value
    )
    bound = min([reached, *bounds])
    warnings = list(findings.warnings)
    if unpriced := [key for key, measure in measures.items() if measure.cost is None]:
        warnings.append(
            notice(
                ("measures", unpriced[0]),
                "{measures} has no 'cost', and is taken as free",
                measures=unpriced,
            )
        )
    if bound < reached:
        warnings.append(
            notice(
                ("measures",),
                "there were too many sets to try them all, so a better one may exist; none can do "
                "better than {bound}",
                bound=rounded(bound),
            )
        )
    chosen = findings.with_also(key for key in measures if key in best.measures)
    warnings += chosen.gap_warnings(("measures",))
    achieved = goal != "tolerable" or bool(passing)
    if passing and chosen.after.judgement.fails:
        achieved = False
        warnings.append(
            notice(
                ("measures",),
                "with this set the worst point of an area moves, and there the risk is still just "
                "intolerable: take one more measure",
            )
        )
    elif not achieved:
        warnings.append(
            notice(
                ("measures",),
                "no set of measures was found to make every verdict tolerable, so the one with "
                "the lowest collective risk is given",
            )
        )
    return Proposal(
        findings,
        goal,
        budget,
        chosen,
        frontier,
        bound >= reached,
        bound,
        achieved,
        tuple(dossier.origin.locate(warnings)),
    )


def _frontier(options: Sequence[Option]) -> tuple[Option, ...]:
    kept: list[Option] = []
    for option in sorted(options, key=lambda own: (own.cost, len(own.measures), own.value)):
        if not kept or option.value < kept[-1].value * (1 - TIE):
            kept = [*(own for own in kept if own.cost < option.cost), option]
    return tuple(kept)


def _switches(dossier: Dossier, taken: Sequence[str]) -> dict[str, Measure]:
    """The barriers, and the measures that alone set an event's figures or a given frequency."""
    paths = {key: paths_set(dossier, key) for key in dossier.measures}
    users = Counter(
        entry
        for key, own in paths.items()
        if key not in taken
        for entry in {path[:2] for path in own}
    )
    fixed = {path[:2] for key in taken for path in paths[key]}
    grouped = {member for group in dossier.common_causes.values() for member in group.members}
    wholesale = any(
        len(path) < 2 or path[0] == "common_causes" for own in paths.values() for path in own
    )

    def is_figure(path: tuple[str | int, ...]) -> bool:
        if wholesale or users[path[:2]] > 1 or path[:2] in fixed or len(path) < 3:
            return False
        if path[0] == "events":
            return (
                path[1] not in grouped
                and path[2] != "house"
                and dossier.events[str(path[1])].house is None
            )
        return (
            path[0] == "accidents"
            and path[2] == "frequency"
            and bool(dossier.accidents[str(path[1])].frequency)
        )

    return {
        key: measure
        for key, measure in dossier.measures.items()
        if key not in taken and all(map(is_figure, paths[key]))
    }


def _subsets(
    dossier: Dossier, taken: Sequence[str], keys: Sequence[str], budget: float
) -> Iterator[tuple[str, ...]]:
    """Those that are affordable and free of conflict, the smallest first."""
    clashes = {
        frozenset(pair)
        for pair in itertools.combinations([*taken, *keys], 2)
        if any(conflicts(dossier, pair))
    }
    level: list[tuple[str, ...]] = [()]
    while level:
        larger = []
        for subset in level:
            if all(
                need in (*subset, *taken) or need not in keys
                for key in subset
                for need in dossier.measures[key].needs
            ):
                yield subset
            spent = math.fsum(dossier.measures[key].cost or 0.0 for key in subset)
            for key in keys[keys.index(subset[-1]) + 1 if subset else 0 :]:
                if spent + (dossier.measures[key].cost or 0.0) <= budget and not any(
                    frozenset((key, other)) in clashes for other in (*subset, *taken)
                ):
                    larger.append((*subset, key))
        level = larger


def _with_switches(
    dossier: Dossier, taken: Sequence[str], switches: Mapping[str, Measure]
) -> Stages:
    """Every barrier is built in. One that is not taken is then one that always fails."""
    return run_stages(with_barriers(with_measures(dossier, taken), list(switches)))
