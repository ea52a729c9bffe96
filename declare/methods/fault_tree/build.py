"""Build the diagram of one module, in the first variable order that proves small enough."""

import operator
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from oxidd.bdd import BDDFunction, BDDManager
from oxidd.util import DDMemoryError

from declare.methods.fault_tree import engine
from declare.methods.fault_tree.diagram import Diagram, export
from declare.methods.fault_tree.graph import PARITY, Node
from declare.methods.fault_tree.ordering import Shape, nearest_to_done, rules_for

_FEW_VARIABLES = 12  # no order of so few can give a large diagram
# Every order gets a small allowance of nodes before any gets a larger one.
_TRIAL_ALLOWANCES = (100_000, 500_000, 2_000_000)


def build_module(gates: Mapping[int, Node]) -> tuple[list[int], Diagram]:
    """The module's variables in order, and its diagram. `gates` come inputs first."""
    shape = Shape(gates)
    count = len(shape.variables)
    if count <= _FEW_VARIABLES or (len(gates) == 1 and _is_small_vote(gates[shape.top])):
        order = nearest_to_done(shape)
        with engine.shared_manager(count) as manager:
            *_, top = _gate_functions(manager, gates, order)
            return order, export(top, count)

    order_by = {rule: cache(rule) for rule in rules_for(shape)}
    progress = dict.fromkeys(order_by, 0)
    for allowance in (*_TRIAL_ALLOWANCES, None):
        for rule in sorted(progress, key=lambda tried: -progress[tried]):
            order = order_by[rule](shape)
            progress[rule], diagram = _attempt(gates, order, allowance)
            if diagram is not None:
                return order, diagram
    raise engine.TooLargeError


def _is_small_vote(gate: Node) -> bool:
    if gate.is_and or gate.minimum <= 1:
        return len(gate.inputs) < engine.SHARED_NODES // 16
    return gate.minimum * len(gate.inputs) < engine.SHARED_NODES // 16


def _attempt(
    gates: Mapping[int, Node], order: Sequence[int], allowance: int | None
) -> tuple[int, Diagram | None]:
    """How many gates were built within the allowance, and the diagram if all were."""
    manager = engine.new_manager(2 * allowance if allowance else engine.NODE_BUDGET, len(order))
    built = 0
    try:
        for function in _gate_functions(manager, gates, order):
            # A trial ends before oxidd's collector, which runs when it likes, could help it:
            # the same tree must always get the same order, and so the same last digits.
            if allowance and (manager.approx_num_inner_nodes() > allowance or manager.gc_count()):
                break
            built += 1
            if built == len(gates):
                return built, export(function, len(order))
    except DDMemoryError:
        pass
    return built, None


def _gate_functions(
    manager: BDDManager, gates: Mapping[int, Node], order: Sequence[int]
) -> Iterator[BDDFunction]:
    functions = {node: manager.var(level) for level, node in enumerate(order)}
    uses_left = Counter(abs(ref) for gate in gates.values() for ref in gate.inputs)
    for node, gate in gates.items():
        operands = [functions[ref] if ref > 0 else ~functions[-ref] for ref in gate.inputs]
        functions[node] = _combine(manager, gate, operands)
        for child in map(abs, gate.inputs):
            uses_left[child] -= 1
            if not uses_left[child]:
                del functions[child]
        yield functions[node]


def _combine(manager: BDDManager, gate: Node, operands: list[BDDFunction]) -> BDDFunction:
    # Deepest first, so that each operand lands on top of the result and does not rebuild it.
    operands.sort(key=lambda function: -(function.node_level() or 0))
    if gate.is_or or gate.is_and or gate.minimum == PARITY:
        join = operator.or_ if gate.is_or else operator.and_ if gate.is_and else operator.xor
        result = operands[0]
        for operand in operands[1:]:
            engine.check_deadline()
            result = join(result, operand)
        return result
    at_least = [manager.true()] + [manager.false()] * gate.minimum
    for done, operand in enumerate(operands, 1):
        engine.check_deadline()
        still_needed = max(1, gate.minimum - (len(operands) - done))
        for votes in range(min(done, gate.minimum), still_needed - 1, -1):
            at_least[votes] = operand.ite(at_least[votes - 1], at_least[votes])
    return at_least[-1]
