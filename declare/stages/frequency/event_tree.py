"""An accident's scenarios from the answers to its branch questions."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from declare.dossier.accidents import Accident
from declare.methods.fault_tree.compiled import CompiledTree
from declare.stages.frequency.forest import Forest


@dataclass(frozen=True)
class Path:
    """Its share of the accidents is `factor` · P(`joint`) / P(the accident's tree)."""

    factor: float  # the product of the answers that are plain numbers
    joint: CompiledTree | None  # the accident's tree and the answers that are events or gates


@dataclass(frozen=True)
class Fork:
    """A point of the event tree: a question with its two ways on, or an end."""

    share: float  # of the accidents that come here
    branch: str | None = None
    ways: tuple["Fork", ...] = ()  # yes, then no
    scenario: str | None = None  # at an end; None if no scenario follows

    def given(self, way: "Fork") -> float:
        """The probability of an answer, for the accidents that come here."""
        return way.share / self.share if self.share else math.nan

    def ends(self) -> Iterator["Fork"]:
        if not self.ways:
            yield self
        for way in self.ways:
            yield from way.ends()


def path_of(forest: Forest, accident: Accident, answers: Mapping[str, bool]) -> Path:
    """The joint tree conditions a branch on the accident's tree, where they share events."""
    factor = 1.0
    nodes: dict[bool, list[str]] = {True: [], False: []}
    for key, answer in answers.items():
        branch = accident.branches[key]
        if branch.probability is not None:
            factor *= branch.probability if answer else 1 - branch.probability
        elif branch.tree:
            nodes[answer].append(branch.tree)
    if not (nodes[True] or nodes[False]):
        return Path(factor, None)
    return Path(
        factor,
        forest.compile(nodes[True] + ([accident.tree] if accident.tree else []), nodes[False]),
    )


def share_of(forest: Forest, accident: Accident, path: Path, top: float) -> float:
    """`top` is the probability of the accident's tree, or 1 if it has none."""
    if path.joint is None:
        return path.factor
    joint = path.joint.chance(forest.chances([path.joint], accident.period_hours)).yes
    return path.factor * min(1.0, joint / top) if top else 0.0


def grow(forest: Forest, accident: Accident, top: float, answers: Mapping[str, bool]) -> Fork:
    """The tree below these answers."""
    share = share_of(forest, accident, path_of(forest, accident, answers), top)
    open_paths = {
        key: scenario.when or {}
        for key, scenario in accident.scenarios.items()
        if all(
            answers.get(branch, answer) == answer
            for branch, answer in (scenario.when or {}).items()
        )
    }
    asked = {
        key: sum(key in path for path in open_paths.values())
        for key in accident.branches
        if key not in answers
    }
    if not any(asked.values()):
        return Fork(share, scenario=next(iter(open_paths), None))
    # The question that most of the open scenarios ask, so that few are drawn twice.
    branch = max(asked, key=asked.__getitem__)
    ways = tuple(
        grow(forest, accident, top, {**answers, branch: answer}) for answer in (True, False)
    )
    return Fork(math.fsum(way.share for way in ways), branch, ways)
