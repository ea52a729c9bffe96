"""Build the diagram of one module, in the first variable order that proves small enough."""

import operator
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence

from oxidd.bdd import BDDFunction, BDDManager
from oxidd.util import DDMemoryError

from declare.methods.fault_tree import engine
from declare.methods.fault_tree.diagram import Diagram, export
from declare.methods.fault_tree.graph import PARITY, Node
from declare.methods.fault_tree.ordering import Shape, nearest_to_done, orders

_FEW_VARIABLES = 12  # no order of so few can give a large diagram
# Every order gets a small allowance of nodes before any gets a larger one.
_TRIAL_ALLOWANCES = (30_000, 500_000, 3_000_000)


def build_module(gates: Mapping[int, Node]) -> tuple[list[int], Diagram]:
    """The module's variables in order, and its diagram. `gates` come inputs first."""
    shape = Shape(gates)
    count = len(shape.variables)
    few = count <= _FEW_VARIABLES and len(gates) << count < engine.SHARED_NODES // 4
    if few or (len(gates) == 1 and _is_small_vote(gates[shape.top])):
        order = nearest_to_done(shape)
        # What this makes depends on what earlier trees left there, so it is not charged.
        with engine.shared_manager(count) as manager:
            *_, top = _gate_functions(manager, gates, order, lambda: None)
            return order, export(top, count)

    progress: dict[tuple[int, ...], int] = {}
    for allowance in (*_TRIAL_ALLOWANCES, engine.NODE_BUDGET):
        # The order that got furthest goes first. In the first round each is made when it is due.
        ranked = sorted(progress, key=lambda tried: -progress[tried])
        for tried in ranked or orders(shape):
            progress[tried], diagram = _attempt(gates, tried, allowance)
            if diagram is not None:
                return list(tried), diagram
    raise engine.TooLargeError


def _is_small_vote(gate: Node) -> bool:
    if gate.is_and or gate.minimum <= 1:
        return len(gate.inputs) < engine.SHARED_NODES // 16
    return gate.minimum * len(gate.inputs) < engine.SHARED_NODES // 16


def _attempt(
    gates: Mapping[int, Node], order: Sequence[int], allowance: int
) -> tuple[int, Diagram | None]:
    """How many gates were built within the allowance, and the diagram if all were."""
    room = engine.Room(BDDManager, allowance, len(order))
    built = 0
    try:
        for function in _gate_functions(room.manager, gates, order, room.count):
            built += 1
            if built == len(gates):
                return built, export(function, len(order))
    except DDMemoryError:
        room.give_up()
    return built, None


def _gate_functions(
    manager: BDDManager, gates: Mapping[int, Node], order: Sequence[int], count: Callable[[], None]
) -> Iterator[BDDFunction]:
    """`count` is called after each operation."""
    functions = {node: manager.var(level) for level, node in enumerate(order)}
    uses_left = Counter(abs(ref) for gate in gates.values() for ref in gate.inputs)
    for node, gate in gates.items():
        operands = [functions[ref] if ref > 0 else ~functions[-ref] for ref in gate.inputs]
        functions[node] = _combine(manager, gate, operands, count)
        for child in map(abs, gate.inputs):
            uses_left[child] -= 1
            if not uses_left[child]:
                del functions[child]
        yield functions[node]


def _combine(
    manager: BDDManager, gate: Node, operands: list[BDDFunction], count: Callable[[], None]
) -> BDDFunction:
    # Deepest first, so that each operand lands on top of the result and does not rebuild it.
    operands.sort(key=lambda function: -(function.node_level() or 0))
    if gate.is_or or gate.is_and or gate.minimum == PARITY:
        join = operator.or_ if gate.is_or else operator.and_ if gate.is_and else operator.xor
        result = operands[0]
        for operand in operands[1:]:
            result = join(result, operand)
            count()
        return result
    at_least = [manager.true()] + [manager.false()] * gate.minimum
    for done, operand in enumerate(operands, 1):
        still_needed = max(1, gate.minimum - (len(operands) - done))
        for votes in range(min(done, gate.minimum), still_needed - 1, -1):
            at_least[votes] = operand.ite(at_least[votes - 1], at_least[votes])
            count()
    return at_least[-1]
