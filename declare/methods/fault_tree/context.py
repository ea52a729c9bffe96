"""Drop what the gates above have settled already: a + b·(a + c) is a + b·c, and so is the dual."""

from declare.methods.fault_tree.graph import FALSE, TRUE, Graph


def settled(graph: Graph, root: int) -> int:
    """An input of an OR matters only where the inputs before it are false; of an AND, true.

    What holds on every path from the top to a gate is a constant inside it. "Before" is by
    number, which rises from inputs to gates, so no two inputs are dropped for each other's sake.
    """
    order = graph.gates_under(root)
    seen: set[int] = set()
    bits: dict[int, int] = {}  # only what is used twice can be met again
    for node in order:
        for child in graph.children(node):
            if child in seen and child not in bits:
                bits[child], bits[-child] = 1 << len(bits), 2 << len(bits)
            seen.add(child)

    known = {abs(root): 0}  # the references that are true wherever a gate matters, a bit each
    inputs = {}
    for node in reversed(order):
        if node not in known:
            continue
        gate, above = graph.gates[node], known.pop(node)
        sign = -1 if gate.is_or else 1 if gate.is_and else 0
        inputs[node] = [
            TRUE if above & bits.get(ref, 0) else FALSE if above & bits.get(-ref, 0) else ref
            for ref in gate.inputs
        ]
        for ref in sorted(inputs[node], key=abs):
            if abs(ref) in graph.gates:
                known[abs(ref)] = known.get(abs(ref), above) & above
            above |= bits.get(sign * ref, 0)

    new: dict[int, int] = {}
    for node in reversed(inputs):
        ref = graph.like(graph.gates[node], [new.get(ref, ref) for ref in inputs[node]])
        new[node], new[-node] = ref, -ref
    return new.get(root, root)
