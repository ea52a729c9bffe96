"""Variable orders for a module.

The order sets a diagram's size, and no one rule suits all trees.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping

from declare.methods.fault_tree.graph import Node
from declare.methods.fault_tree.logic import inputs_first

_WIDEST_GREEDY_GATE = 64  # inputs; choosing one at a time is quadratic in a gate's width
_LARGEST_WEIGHTED_MODULE = 5_000_000  # variables x gate inputs, which is what weighting costs


class Shape:
    """What the rules know of a module: its structure, and nothing of the file's order."""

    def __init__(self, gates: Mapping[int, Node]) -> None:
        """`gates` come inputs first, so the last is the top."""
        self.inputs = {node: [abs(ref) for ref in gate.inputs] for node, gate in gates.items()}
        self.top = next(reversed(self.inputs))
        self.uses = Counter(child for children in self.inputs.values() for child in children)
        self.variables = [node for node in self.uses if node not in gates]
        # The variables under each node, a bit each.
        self.support = {node: 1 << place for place, node in enumerate(self.variables)}
        for node, children in self.inputs.items():
            self.support[node] = 0
            for child in children:
                self.support[node] |= self.support[child]

    def variables_by_walk(self, children: Callable[[int], Iterator[int]]) -> list[int]:
        return [node for node in inputs_first([self.top], children) if node not in self.inputs]


def largest_first(shape: Shape) -> list[int]:
    """Depth first, into the input with most variables under it."""

    def rank(node: int) -> tuple[int, int]:
        return -shape.support[node].bit_count(), -shape.uses[node]

    return shape.variables_by_walk(lambda node: iter(sorted(shape.inputs.get(node, ()), key=rank)))


def nearest_to_done(shape: Shape) -> list[int]:
    """Depth first, into the input that needs the fewest variables not yet placed."""
    unplaced = shape.support[shape.top]

    def rank(node: int) -> tuple[int, int]:
        return (shape.support[node] & unplaced).bit_count(), -shape.uses[node]

    def children(node: int) -> Iterator[int]:
        nonlocal unplaced
        waiting = sorted(shape.inputs.get(node, ()), key=rank)
        if not waiting:
            unplaced &= ~shape.support[node]
        if len(waiting) > _WIDEST_GREEDY_GATE:
            yield from waiting
            return
        while waiting:
            chosen = min(waiting, key=rank)
            waiting.remove(chosen)
            yield chosen

    return shape.variables_by_walk(children)


def weightiest_first(shape: Shape) -> list[int]:
    """Minato's rule: share a weight down from the top, place the heaviest variable, repeat."""
    order: list[int] = []
    open_inputs = shape.inputs
    while open_inputs:
        weight = dict.fromkeys(shape.support, 0.0)
        weight[shape.top] = 1.0
        for node, children in reversed(open_inputs.items()):
            part = weight[node] / len(children)
            for child in children:
                weight[child] += part
        placed = set(order)
        order.append(max((v for v in shape.variables if v not in placed), key=weight.__getitem__))
        closed, still_open = {order[-1]}, {}
        for node, children in open_inputs.items():
            if left := [child for child in children if child not in closed]:
                still_open[node] = left
            else:
                closed.add(node)
        open_inputs = still_open
    return order


def rules_for(shape: Shape) -> list[Callable[[Shape], list[int]]]:
    if len(shape.variables) * shape.uses.total() > _LARGEST_WEIGHTED_MODULE:
        return [nearest_to_done, largest_first]
    return [nearest_to_done, largest_first, weightiest_first]
