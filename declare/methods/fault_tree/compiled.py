"""A fault tree compiled once to diagrams, then evaluated for any probabilities."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from declare.methods.chance import Chance, Floats
from declare.methods.fault_tree import engine
from declare.methods.fault_tree.build import build_module
from declare.methods.fault_tree.diagram import ONE, ZERO, Diagram
from declare.methods.fault_tree.graph import TRUE, Graph
from declare.methods.fault_tree.logic import Gate, ids_under, inputs_first
from declare.methods.fault_tree.simplify import find_modules, simplify

_VALUES_AT_ONCE = 4_000_000  # nodes x samples, which bounds the memory


class Module(NamedTuple):
    """An independent part of the tree. Its variables are events and other modules."""

    variables: tuple[int, ...]
    diagram: Diagram

    def probabilities(self, chances: Mapping[int, Chance]) -> tuple[list[float], list[float]]:
        """Of each variable happening, and of it not happening."""
        inputs = [chances[node] for node in self.variables]
        return [chance.yes for chance in inputs], [chance.no for chance in inputs]


@dataclass(frozen=True, eq=False)
class CompiledTree:
    events: Mapping[int, str]
    modules: Mapping[int, Module]  # inputs first
    top: int  # a module, an event or TRUE; negative if it is negated
    coherent: bool

    def chance(self, events: Mapping[str, Chance]) -> Chance:
        """The exact probability of the top event."""
        yes, no = self.node_chances(events)[abs(self.top)]
        return Chance(yes, no) if self.top > 0 else Chance(no, yes)

    @property
    def size(self) -> int:
        return sum(len(module.diagram.variable) for module in self.modules.values())

    def sampled(self, events: Mapping[str, Floats], count: int) -> Floats:
        """The top event's probability and its complement, as two rows of `count` samples.

        Each event comes as two such rows, or as two single values.
        """
        values = {TRUE: np.array([[1.0], [0.0]])} | {
            node: events[name] for node, name in self.events.items()
        }
        for node, (variables, diagram) in self.modules.items():
            inputs = [values.pop(variable) for variable in variables]
            width = max(rows.shape[1] for rows in inputs)
            values[node] = np.empty((2, width))
            step = max(1, _VALUES_AT_ONCE // len(diagram.variable))
            for start in range(0, width, step):
                part = slice(start, start + step)
                yes, no = np.stack(
                    [np.broadcast_to(rows, (2, width))[:, part] for rows in inputs], axis=1
                )
                values[node][:, part] = [
                    diagram.reaching(end, yes, no)[diagram.root] for end in (ONE, ZERO)
                ]
        return np.broadcast_to(values[abs(self.top)][:: 1 if self.top > 0 else -1], (2, count))

    def node_chances(self, events: Mapping[str, Chance]) -> dict[int, Chance]:
        chances = {TRUE: Chance(1.0, 0.0)}
        chances |= {node: events[name] for node, name in self.events.items()}
        for node, module in self.modules.items():
            yes, no = module.probabilities(chances)
            diagram = module.diagram
            happens, fails = (
                float(diagram.reaching(end, yes, no)[diagram.root]) for end in (ONE, ZERO)
            )
            # Rounding can leave a sum of many paths a hair off 1; the smaller side is the exact
            # one.
            chances[node] = Chance.of(happens) if happens < fails else Chance(1.0 - fails, fails)
        return chances


def compile_tree(top: str, gates: Mapping[str, Gate]) -> CompiledTree:
    """Raises `TooLargeError` past the engine's budget.

    What-ifs reuse the trees they leave alone.
    """
    used = tuple((name, gates[name]) for name in ids_under([top], gates) if name in gates)
    return _compile(top, used)


@lru_cache(maxsize=64)
def _compile(top: str, gates: tuple[tuple[str, Gate], ...]) -> CompiledTree:
    graph, root, coherent = simplify(top, dict(gates))
    modules = engine.run_within_budget(lambda: _build_modules(graph, root), len(graph.events))
    return CompiledTree(graph.events, modules, root, coherent)


def _build_modules(graph: Graph, root: int) -> dict[int, Module]:
    tops = find_modules(graph, root)

    def inner_gates(node: int) -> list[int]:
        return [
            child for child in graph.children(node) if child in graph.gates and child not in tops
        ]

    modules = {}
    for top in graph.gates_under(root):
        if top in tops:
            gates = {node: graph.gates[node] for node in inputs_first([top], inner_gates)}
            order, diagram = build_module(gates)
            modules[top] = Module(tuple(order), diagram)
    return modules
