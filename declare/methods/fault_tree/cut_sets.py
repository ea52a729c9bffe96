"""Minimal cut sets of a coherent tree: counted without listing, and listed likeliest first."""

import heapq
import itertools
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Optional

import numpy as np
from oxidd.util import DDMemoryError
from oxidd.zbdd import ZBDDManager

from declare.methods.chance import Chance, Floats
from declare.methods.fault_tree import engine
from declare.methods.fault_tree.compiled import CompiledTree, Module
from declare.methods.fault_tree.diagram import ONE, ZERO, Diagram, export
from declare.methods.fault_tree.graph import FALSE, TRUE

# Linked lists, so that the branches of the search share what they have in common.
_Chosen = Optional[tuple[str, "_Chosen"]]  # noqa: UP045
_Waiting = Optional[tuple[int, int, "_Waiting"]]  # noqa: UP045 - module, node, the rest

_IMPOSSIBLE = -1e6  # stands for ln 0, so that such sets come last and are still listed
_GROWTH = 16  # nodes made for each of the diagram's, which most trees stay under


@dataclass(frozen=True, eq=False)
class CutSetFamily:
    """Each module's minimal cut sets as a zero-suppressed diagram over its own variables."""

    tree: CompiledTree
    families: Mapping[int, Module]

    def count(self) -> int:
        counts = dict.fromkeys([TRUE, *self.tree.events], 1) | {FALSE: 0}
        for node, (variables, diagram) in self.families.items():
            below = np.zeros(len(diagram.variable), dtype=object)  # whole numbers of any length
            below[ONE] = 1
            for variable, nodes in diagram.levels:
                with_it = below[diagram.high[nodes]] * counts[variables[variable]]
                below[nodes] = with_it + below[diagram.low[nodes]]
            counts[node] = int(below[diagram.root])
        return counts[self.tree.top]

    def single_events(self) -> list[str]:
        """The events that cause the top event on their own."""
        singles = {node: [name] for node, name in self.tree.events.items()}
        for module, (variables, diagram) in self.families.items():
            singles[module] = []
            node = diagram.root
            while node > ONE:
                if diagram.high[node] == ONE:
                    singles[module] += singles.pop(variables[diagram.variable[node]])
                node = diagram.low[node]
        return singles.get(self.tree.top, [])

    def likeliest(
        self, events: Mapping[str, Chance], limit: int
    ) -> list[tuple[float, tuple[str, ...]]]:
        """Up to `limit` sets with their probabilities, in true order."""
        found = [tuple(sorted(names)) for names in itertools.islice(self._search(events), limit)]
        priced = [
            (math.prod(sorted(events[name].yes for name in names)) + 0.0, names) for names in found
        ]
        return sorted(priced, key=lambda entry: (-entry[0], len(entry[1]), entry[1]))

    def _best_logs(
        self, events: Mapping[str, Chance]
    ) -> tuple[dict[int, float], dict[int, Floats]]:
        """ln of the likeliest set's probability: for each variable, and under each diagram node."""
        own = {
            node: math.log(events[name].yes) if events[name].yes > 0 else _IMPOSSIBLE
            for node, name in self.tree.events.items()
        }
        under = {}
        for module, (variables, diagram) in self.families.items():
            best = under[module] = np.zeros(len(diagram.variable))
            best[ZERO] = -math.inf
            for variable, nodes in diagram.levels:
                with_it = own[variables[variable]] + best[diagram.high[nodes]]
                best[nodes] = np.maximum(with_it, best[diagram.low[nodes]])
            own[module] = float(best[diagram.root])
        return own, under

    def _search(self, events: Mapping[str, Chance]) -> Iterator[list[str]]:
        """Follow the best branch to a set, queueing each other branch by how much worse it is."""
        top = self.tree.top
        if top not in self.families:
            if top != FALSE:
                yield [self.tree.events[top]] if top != TRUE else []
            return
        own, under = self._best_logs(events)
        ticket = itertools.count()
        queue: list[tuple[float, int, _Chosen, _Waiting]]
        queue = [(0.0, next(ticket), None, (top, self.families[top].diagram.root, None))]
        while queue:
            shortfall, _, chosen, waiting = heapq.heappop(queue)
            while waiting:
                module, node, waiting = waiting
                if node == ONE:
                    continue
                variables, diagram = self.families[module]
                variable = variables[diagram.variable[node]]
                high, low = int(diagram.high[node]), int(diagram.low[node])
                taken: tuple[_Chosen, _Waiting]
                if variable in self.families:
                    inner = self.families[variable].diagram.root
                    taken = chosen, (variable, inner, (module, high, waiting))
                else:
                    taken = (self.tree.events[variable], chosen), (module, high, waiting)
                passed = chosen, (module, low, waiting)
                lead = float(own[variable] + under[module][high] - under[module][low])
                (chosen, waiting), other = (taken, passed) if lead >= 0 else (passed, taken)
                if low != ZERO:
                    heapq.heappush(queue, (shortfall + abs(lead), next(ticket), *other))
            names = []
            while chosen:
                name, chosen = chosen
                names.append(name)
            yield names


def minimal_cut_sets(tree: CompiledTree) -> CutSetFamily:
    """Only for a coherent tree. Raises `TooLargeError` past the engine's budget."""
    if not tree.coherent:
        raise ValueError("minimal cut sets are defined for trees without negation")

    def families() -> dict[int, Module]:
        return {
            node: Module(variables, _minimal_sets(diagram, len(variables)))
            for node, (variables, diagram) in tree.modules.items()
        }

    return CutSetFamily(tree, engine.run_within_budget(families, len(tree.events)))


def _minimal_sets(diagram: Diagram, variables: int) -> Diagram:
    if len(diagram.variable) < engine.SHARED_NODES // 100:
        manager = _small_manager(max(64, 1 << variables.bit_length()))
        try:
            return _by_difference(manager, diagram, variables, lambda _: None)
        except DDMemoryError:
            manager.gc()
    # The smaller room comes first, so that little memory is asked for where little is needed.
    likely = min(_GROWTH * len(diagram.variable) + engine.SHARED_NODES, engine.NODE_BUDGET)
    for allowance in sorted({likely, engine.NODE_BUDGET}):
        room = engine.Room(ZBDDManager, allowance, variables)
        try:
            return _by_difference(room.manager, diagram, variables, room.count)
        except DDMemoryError:
            room.give_up()
    raise engine.TooLargeError


@lru_cache(maxsize=2)
def _small_manager(variables: int) -> ZBDDManager:
    return engine.new_manager(ZBDDManager, engine.SHARED_NODES, variables)


def _by_difference(
    manager: ZBDDManager, diagram: Diagram, variables: int, count: Callable[[int], None]
) -> Diagram:
    """M(f) = x (M(f1) - M(f0)) + M(f0): with no negation, whatever solves f0 solves f1 too."""
    sets = [manager.empty(), manager.base()]
    for variable, nodes in diagram.levels:
        join = manager.singleton(variable).make_node
        children = zip(diagram.high[nodes].tolist(), diagram.low[nodes].tolist(), strict=True)
        sets += [join(sets[high] - sets[low], sets[low]) for high, low in children]
        count(nodes.stop - nodes.start)
    return export(sets[diagram.root], variables)
