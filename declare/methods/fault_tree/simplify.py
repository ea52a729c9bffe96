"""Rewrite a tree into a smaller one with the same meaning, and find its independent parts."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping

from declare.methods.fault_tree.context import settled
from declare.methods.fault_tree.graph import PARITY, TRUE, Graph, Node
from declare.methods.fault_tree.logic import Gate, ids_under, inputs_first


def simplify(top: str, gates: Mapping[str, Gate]) -> tuple[Graph, int, bool]:
    """The graph, the reference to its top, and whether it is coherent (free of negation)."""
    graph, root = _fold(top, gates)
    positive = _without_negation(graph, root)
    root = _merge_nested(graph, root if positive is None else positive)
    root = _merge_nested(graph, settled(graph, root))
    return graph, _group_companions(graph, root), positive is not None


def find_modules(graph: Graph, root: int) -> set[int]:
    """The gates that share nothing under them with the rest of the tree.

    Dutuit and Rauzy's test: in a depth-first walk, every visit to what lies under
    a module falls between entering it and leaving it.
    """
    first: dict[int, int] = {}
    last: dict[int, int] = {}
    left: dict[int, int] = {}
    stack = [abs(root)]
    clock = 0
    while stack:
        node = stack.pop()
        clock += 1
        if node < 0:
            left[-node] = clock
            continue
        last[node] = clock
        if node not in first:
            first[node] = clock
            stack += [-node, *graph.children(node)]
    modules = set()
    for node in graph.gates_under(root):
        children = graph.children(node)
        earliest = min(first[child] for child in children)
        latest = max(last[child] for child in children)
        if first[node] < earliest and latest < left[node]:
            modules.add(node)
        first[node], last[node] = min(first[node], earliest), max(last[node], latest)
    return modules


def _fold(top: str, gates: Mapping[str, Gate]) -> tuple[Graph, int]:
    graph = Graph()
    # Walking by name makes every number, and so every later tie, independent of the file's order.
    names = ids_under(
        [top],
        {name: gate._replace(inputs=tuple(sorted(gate.inputs))) for name, gate in gates.items()},
    )
    refs: dict[str, int] = {}
    for name in names:
        if name not in gates:
            refs[name] = graph.add_event(name)
            continue
        gate = gates[name]
        inputs = [refs[child] for child in gate.inputs]
        if gate.connective == "not":
            refs[name] = -inputs[0]
        elif gate.connective == "xor":
            refs[name] = graph.parity(inputs)
        else:
            minimum = {"or": 1, "and": len(inputs), "atleast": gate.minimum}[gate.connective]
            refs[name] = graph.at_least(minimum, inputs)
    return graph, refs[top]


def _without_negation(graph: Graph, root: int) -> int | None:
    """Push negations down by De Morgan's laws. None if any is left on an event."""
    if abs(root) == TRUE:
        return root

    def signed_inputs(ref: int) -> list[int]:
        gate = graph.gates.get(abs(ref))
        return [child if ref > 0 else -child for child in gate.inputs] if gate else []

    refs = inputs_first([root], signed_inputs)
    for ref in refs:
        gate = graph.gates.get(abs(ref))
        if gate.minimum == PARITY if gate else ref < 0:
            return None
    positive: dict[int, int] = {}
    for ref in refs:
        if gate := graph.gates.get(abs(ref)):
            minimum = gate.minimum if ref > 0 else len(gate.inputs) + 1 - gate.minimum
            inputs = (positive.get(child, child) for child in signed_inputs(ref))
            positive[ref] = graph.at_least(minimum, inputs)
    return positive.get(root, root)


def _rebuild(graph: Graph, root: int, inputs_of: Callable[[int], list[int]]) -> int:
    """Give each gate the inputs that `inputs_of` returns for it."""
    inputs: dict[int, list[int]] = {}

    def children(node: int) -> list[int]:
        if node not in graph.gates:
            return []
        inputs[node] = inputs_of(node)
        return [abs(ref) for ref in inputs[node]]

    rebuilt: dict[int, int] = {}
    for node in inputs_first([abs(root)], children):
        if node in inputs:
            ref = graph.like(graph.gates[node], [rebuilt.get(ref, ref) for ref in inputs[node]])
            rebuilt[node], rebuilt[-node] = ref, -ref
    return rebuilt.get(root, root)


def _merge_nested(graph: Graph, root: int) -> int:
    """An OR that feeds only another OR becomes part of it, and so does an AND in an AND."""
    uses = Counter(child for node in graph.gates_under(root) for child in graph.children(node))

    def same_kind(outer: Node, inner: Node) -> bool:
        return (outer.is_or and inner.is_or) or (outer.is_and and inner.is_and)

    def merged_inputs(node: int) -> list[int]:
        outer = graph.gates[node]
        merged, waiting = [], list(outer.inputs)
        while waiting:
            ref = waiting.pop()
            if ref in graph.gates and uses[ref] == 1 and same_kind(outer, graph.gates[ref]):
                waiting += graph.gates[ref].inputs
            else:
                merged.append(ref)
        return merged

    return _rebuild(graph, root, merged_inputs)


def _group_companions(graph: Graph, root: int) -> int:
    """Events and modules that only ever stand together, in ORs or in ANDs, become one module."""
    modules = find_modules(graph, root)
    parents: dict[int, list[int]] = defaultdict(list)
    for node in graph.gates_under(root):
        for ref in graph.gates[node].inputs:
            parents[ref].append(node)
    companions: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for ref, users in parents.items():
        if -ref not in parents and (abs(ref) in modules or abs(ref) in graph.events):
            companions[tuple(users)].append(ref)

    group_of: dict[int, int] = {}
    for shared, members in companions.items():
        kinds = [graph.gates[user] for user in shared]
        if len(members) > 1 and (all(g.is_or for g in kinds) or all(g.is_and for g in kinds)):
            group_of |= dict.fromkeys(members, graph.like(kinds[0], members))
    groups = set(group_of.values())

    def grouped_inputs(node: int) -> list[int]:
        inputs = graph.gates[node].inputs
        return list(inputs) if node in groups else [group_of.get(ref, ref) for ref in inputs]

    return _rebuild(graph, root, grouped_inputs)
