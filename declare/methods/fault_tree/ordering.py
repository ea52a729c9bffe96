"""Variable orders for a module.

The order sets a diagram's size, and no one rule suits all trees.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence

from declare.methods.fault_tree.graph import Node
from declare.methods.fault_tree.logic import inputs_first

_WIDEST_GREEDY_GATE = 64  # inputs; choosing one at a time is quadratic in a gate's width
_LARGEST_WEIGHTED_MODULE = 5_000_000  # variables x gate inputs, which is what weighting costs
_LARGEST_PAIRING = 6  # variables under a gate that still ties them closely together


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


def beside_switches(shape: Shape, order: Sequence[int]) -> list[int]:
    """`order`, with each variable moved behind a more widely used one that it is paired with.

    A plant's model has switches, such as the size of an earthquake, and each component fails by
    s1·a1 + s2·a2 + … A walk places it component by component, so that the diagram must remember
    every switch to the end. Placed switch by switch, it remembers only which components failed.
    """
    place = {node: own for own, node in enumerate(order)}
    size = {node: support.bit_count() for node, support in shape.support.items()}
    smallest_user: dict[int, int] = {}
    for gate in sorted(shape.inputs, key=size.__getitem__):
        for child in shape.inputs[gate]:
            smallest_user.setdefault(child, gate)

    def rank(variable: int) -> tuple[int, bool]:
        gate = smallest_user.get(variable)
        for _ in range(_LARGEST_PAIRING):
            if gate is None or size[gate] > _LARGEST_PAIRING:
                break
            beside = (node for node in shape.inputs[gate] if node in place)
            switch = max(beside, key=shape.uses.__getitem__, default=variable)
            if shape.uses[switch] > shape.uses[variable]:
                return place[switch], True
            gate = smallest_user.get(gate)
        return place[variable], False

    return sorted(order, key=rank)


def orders(shape: Shape) -> Iterator[tuple[int, ...]]:
    """The orders that are worth a trial, each once."""

    def by_each_rule() -> Iterator[list[int]]:
        yield (order := nearest_to_done(shape))
        if len(shape.variables) * shape.uses.total() <= _LARGEST_WEIGHTED_MODULE:
            yield (order := weightiest_first(shape))
        yield beside_switches(shape, order)
        yield largest_first(shape)

    seen = set()
    for order in map(tuple, by_each_rule()):
        if order not in seen:
            seen.add(order)
            yield order
