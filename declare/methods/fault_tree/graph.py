"""The working form of a tree: numbered nodes, with negation as the sign of a reference."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from declare.methods.fault_tree.logic import inputs_first

TRUE = 1
FALSE = -TRUE
PARITY = 0  # in place of a minimum: true when an odd number of inputs is


class Node(NamedTuple):
    """True when at least `minimum` inputs are: 1 is an OR, and all of them is an AND."""

    minimum: int
    inputs: tuple[int, ...]

    @property
    def is_or(self) -> bool:
        return self.minimum == 1

    @property
    def is_and(self) -> bool:
        return self.minimum == len(self.inputs)


@dataclass
class Graph:
    """Gates that mean the same by their form are one node. A node that is no gate is an event."""

    events: dict[int, str] = field(default_factory=dict)
    gates: dict[int, Node] = field(default_factory=dict)
    _numbers: dict[Node, int] = field(default_factory=dict)

    def add_event(self, name: str) -> int:
        number = self._next_number()
        self.events[number] = name
        return number

    def at_least(self, minimum: int, inputs: Iterable[int]) -> int:
        """A reference to the vote, with constants folded. An input listed twice votes twice."""
        listed = list(inputs)
        minimum -= listed.count(TRUE)
        open_inputs = [ref for ref in listed if abs(ref) != TRUE]
        if minimum <= 0:
            return TRUE
        if minimum > len(open_inputs):
            return FALSE
        if minimum not in (1, len(open_inputs)):
            return self._add(minimum, open_inputs)
        distinct = set(open_inputs)
        if any(-ref in distinct for ref in distinct):
            return TRUE if minimum == 1 else FALSE
        if len(distinct) == 1:
            return open_inputs[0]
        return self._add(1 if minimum == 1 else len(distinct), distinct)

    def parity(self, inputs: Iterable[int]) -> int:
        listed = list(inputs)
        sign = -1 if sum(ref < 0 for ref in listed) % 2 else 1
        odd = [node for node, times in Counter(map(abs, listed)).items() if times % 2]
        if TRUE in odd:
            odd.remove(TRUE)
            sign = -sign
        if len(odd) < 2:
            return sign * (odd[0] if odd else FALSE)
        return sign * self._add(PARITY, odd)

    def like(self, gate: Node, inputs: list[int]) -> int:
        """A gate of the same kind over other inputs."""
        if gate.minimum == PARITY:
            return self.parity(inputs)
        return self.at_least(len(inputs) if gate.is_and else gate.minimum, inputs)

    def children(self, node: int) -> list[int]:
        return [abs(ref) for ref in self.gates[node].inputs] if node in self.gates else []

    def gates_under(self, top: int) -> list[int]:
        """Inputs first."""
        return [node for node in inputs_first([abs(top)], self.children) if node in self.gates]

    def _add(self, minimum: int, inputs: Iterable[int]) -> int:
        gate = Node(minimum, tuple(sorted(inputs)))
        if gate not in self._numbers:
            number = self._numbers[gate] = self._next_number()
            self.gates[number] = gate
        return self._numbers[gate]

    def _next_number(self) -> int:
        return TRUE + 1 + len(self.events) + len(self.gates)
