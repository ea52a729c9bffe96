"""The probability of an accident in a stage of work, from combinations of failed systems."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext

from oxidd.bdd import BDDFunction, BDDManager

from declare.methods.chance import Chance
from declare.methods.fault_tree import engine
from declare.methods.fault_tree.diagram import ONE, export

Row = tuple[frozenset[str], float]  # the failed systems, and the accident's probability given them

_FEW_SYSTEMS, _FEW_ROWS = 12, 32  # few enough for the shared manager
_NODES = 4_000_000


def row_weights(systems: Mapping[str, float], rows: Sequence[Row]) -> list[float]:
    """The probability that each row applies, and last that none does.

    A listed combination takes its own row. Any other takes the highest row that it contains.
    The 2^n combinations are never listed: each row's are one Boolean function.
    """
    order = list(
        dict.fromkeys([*(name for failed, _ in rows for name in sorted(failed)), *systems])
    )
    fails = [systems[name] for name in order]
    holds = [1 - probability for probability in fails]

    def weights() -> list[float]:
        small = len(order) <= _FEW_SYSTEMS and len(rows) <= _FEW_ROWS
        room = None if small else engine.Room(BDDManager, _NODES, len(order))
        with nullcontext(room.manager) if room else engine.shared_manager(len(order)) as manager:
            found = {}
            for place, region in _regions(manager, order, rows):
                if room:
                    room.count()
                diagram = export(region, len(order))
                engine.spend(len(diagram.variable))
                found[place] = float(diagram.reaching(ONE, fails, holds)[diagram.root])
            return [found[place] for place in range(len(rows) + 1)]

    return engine.run_within_budget(weights, len(order))


def stage_chance(rows: Sequence[Row], weights: Sequence[float]) -> Chance:
    """Σ P(combination) · P(accident given it): equation 13 of the paper on a declaration."""
    given = [*(probability for _, probability in rows), 0.0]
    yes = math.fsum(weight * p for weight, p in zip(weights, given, strict=True))
    no = math.fsum(weight * (1 - p) for weight, p in zip(weights, given, strict=True))
    return Chance.of(yes) if yes < no else Chance(1 - no, no)


def any_of(chances: Iterable[Chance]) -> Chance:
    """1 - Π(1 - P) over independent stages. The paper on a declaration adds them."""
    return Chance.from_hazard(math.fsum(chance.hazard for chance in chances))


def _regions(
    manager: BDDManager, order: Sequence[str], rows: Sequence[Row]
) -> Iterator[tuple[int, BDDFunction]]:
    contains, exactly = [], []
    unclaimed = manager.true()
    for failed, _ in rows:
        at_least, just = manager.true(), manager.true()
        for level in reversed(range(len(order))):
            if order[level] in failed:
                at_least &= manager.var(level)
            just &= manager.var(level) if order[level] in failed else manager.not_var(level)
        contains.append(at_least)
        exactly.append(just)
        unclaimed &= ~just
    for place in sorted(range(len(rows)), key=lambda place: -rows[place][1]):
        yield place, exactly[place] | (contains[place] & unclaimed)
        unclaimed &= ~contains[place]
    yield len(rows), unclaimed
