"""Why a fault tree's probability is what it is: cut sets, importances and causes."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from declare.messages import KeyPath, Notice, notice, rounded
from declare.methods.chance import Chance
from declare.methods.fault_tree.compiled import CompiledTree
from declare.methods.fault_tree.cut_sets import minimal_cut_sets
from declare.methods.fault_tree.engine import TooLargeError
from declare.methods.fault_tree.importance import Importance, attack_order, importances
from declare.methods.life_laws import ConstantRate
from declare.methods.quadrature import unit_points
from declare.stages.frequency.events import law_of
from declare.stages.frequency.forest import Forest

LISTED_CUT_SETS = 100
_NOTICEABLE = 1.01  # a ratio worth a warning


@dataclass(frozen=True)
class CutSet:
    events: tuple[str, ...]
    probability: float
    share: float  # of the top probability


@dataclass(frozen=True)
class TreeAnalysis:
    cut_set_count: int | None  # None where cut sets are not given
    cut_sets: tuple[CutSet, ...]
    single_events: tuple[str, ...]
    importance: Mapping[str, Importance]
    attack_order: tuple[str, ...]
    causes: Mapping[str, float]  # the share of the probability that goes if a kind of cause does
    warnings: tuple[Notice, ...]

    @property
    def attack_first(self) -> tuple[str, ...]:
        """The first two of the order, or three if those account for under half the probability."""
        first = self.attack_order[:2]
        enough = sum(self.importance[key].fussell_vesely for key in first) >= 0.5
        return first if enough else self.attack_order[:3]

    def to_dict(self) -> dict[str, Any]:
        given = self.cut_set_count is not None
        return {
            "cut_set_count": self.cut_set_count,
            "cut_sets": [asdict(cut_set) for cut_set in self.cut_sets] if given else None,
            "single_event_cut_sets": self.single_events if given else None,
            "importance": {key: vars(measures) for key, measures in self.importance.items()},
            "attack_order": self.attack_order,
            "causes": self.causes,
        }


def analyse_tree(
    forest: Forest, tree: CompiledTree, events: Mapping[str, Chance], path: KeyPath, listed: int
) -> TreeAnalysis:
    top = tree.chance(events).yes
    count: int | None = None
    cut_sets, singles, warnings = [], [], []
    try:
        if tree.coherent:
            family = minimal_cut_sets(tree)
            count = family.count()
            singles = sorted(family.single_events(), key=lambda key: (-events[key].yes, key))
            cut_sets = [
                CutSet(names, p, p / top if top else math.nan)
                for p, names in family.likeliest(events, listed)
            ]
    except TooLargeError:
        warnings.append(
            notice(
                path,
                "the cut sets are past the budget and are not given; the probability and "
                "importances are exact",
            )
        )
    except MemoryError:
        warnings.append(
            notice(
                path,
                "there is too little memory for the cut sets, and they are not given; the "
                "probability and importances are exact",
            )
        )
    measures = importances(tree, events)
    return TreeAnalysis(
        cut_set_count=count,
        cut_sets=tuple(cut_sets),
        single_events=tuple(singles),
        importance=dict(sorted(measures.items(), key=_rank)),
        attack_order=tuple(attack_order(measures)),
        causes=_causes(forest, tree, events, top),
        warnings=tuple(warnings),
    )


def _rank(entry: tuple[str, Importance]) -> tuple[float, float, str]:
    """The events of one cut set tie but for rounding, and then the safeguard goes first."""
    key, own = entry
    return -float(f"{abs(own.rri):.9e}"), -float(f"{abs(own.birnbaum):.9e}"), key


def tested_together(
    forest: Forest, trees: Sequence[CompiledTree], period_hours: float, path: KeyPath
) -> Iterator[Notice]:
    """Devices tested on one day are all at their worst at once, which their means do not show.

    Each set of devices is warned of once, for the first tree that is noticeably understated.
    """
    warned: set[tuple[str, ...]] = set()
    for tree in trees:
        for interval, devices in _tested_rates(forest, tree).items():
            names = tuple(sorted({own for key in devices for own in forest.members(key)}))
            if len(devices) < 2 or names in warned:
                continue
            events = forest.chances([tree], period_hours)
            top, mean = tree.chance(events).yes, 0.0
            for phase, weight in zip(*unit_points(12), strict=True):
                since = interval * phase
                now = {key: Chance.from_hazard(rate * since) for key, rate in devices.items()}
                mean += float(weight) * tree.chance({**events, **now}).yes
            if mean > _NOTICEABLE * top:
                warned.add(names)
                yield notice(
                    path,
                    "{devices} have one test interval. The result, {top}, takes their tests as "
                    "unrelated in time; if they are tested together it is {mean}",
                    devices=names,
                    top=rounded(top),
                    mean=rounded(mean),
                )


def _tested_rates(forest: Forest, tree: CompiledTree) -> dict[float, dict[str, float]]:
    """By test interval, the failure rate of each of the tree's events."""
    rates: dict[float, dict[str, float]] = {}
    for key in tree.events.values():
        event = forest.dossier.events[forest.written_as(key)]
        if event.test_interval_hours and isinstance(law := law_of(event), ConstantRate):
            failure = forest.shared_failures.get(key)
            rates.setdefault(event.test_interval_hours, {})[key] = law.rate * (
                failure.share if failure else 1
            )
    return rates


def _causes(
    forest: Forest, tree: CompiledTree, events: Mapping[str, Chance], top: float
) -> dict[str, float]:
    # A failure that members of several kinds share goes with any of those kinds.
    kinds = {
        key: {forest.dossier.events[member].cause for member in forest.members(key)}
        for key in tree.events.values()
    }
    if not top or not any(map(any, kinds.values())):
        return {}
    shares = {}
    for kind in ("human", "technical", "environmental", None):
        if without := {key: Chance.of(0.0) for key, own in kinds.items() if kind in own}:
            shares[kind or "untagged"] = 1 - tree.chance({**events, **without}).yes / top
    return shares
