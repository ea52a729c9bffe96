"""A decision diagram as arrays, so that it can be worked level by level in NumPy."""

import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from oxidd.bdd import BDDFunction
from oxidd.zbdd import ZBDDFunction

from declare.methods.chance import Floats, Integers
from declare.methods.fault_tree import memory

ZERO, ONE = 0, 1  # the two terminal nodes
_EXPORT_BYTES = 64  # a node, in the tables by which oxidd numbers them


@dataclass(frozen=True)
class Diagram:
    """Nodes come after their children, level by level from the bottom."""

    variable: Integers  # the one that each node tests; past the last one for a terminal
    high: Integers  # the child for "happens"
    low: Integers
    root: int
    levels: tuple[tuple[int, slice], ...]  # each variable and its nodes, from the bottom

    def top_down(self) -> Iterator[tuple[int, slice]]:
        return iter(self.levels[::-1])

    def reaching(
        self, terminal: int, yes: Sequence[float] | Floats, no: Sequence[float] | Floats
    ) -> Floats:
        """For each node, the probability of ending at `terminal`. Nothing is subtracted.

        Each variable's probability may be a row of samples, and each node's is then one too.
        """
        value = np.zeros((len(self.variable), *np.shape(yes[0] if len(yes) else 0)))
        value[terminal] = 1.0
        for variable, nodes in self.levels:
            value[nodes] = yes[variable] * value[self.high[nodes]]
            value[nodes] += no[variable] * value[self.low[nodes]]
        return value


def export(function: BDDFunction | ZBDDFunction, variables: int) -> Diagram:
    """Read a diagram through oxidd's DDDMP file, far quicker than walking it from Python."""
    memory.require(_EXPORT_BYTES * _most_nodes(function))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "diagram.dddmp")
        function.manager.export_dddmp(path, [function], ascii=True)  # type: ignore[list-item]
        head, _, body = path.read_text(encoding="ascii").partition(".nodes\n")
    header = {line.split()[0]: line.split()[1:] for line in head.splitlines()}
    # The terminals come first: T or F in a BDD, B (base) or E (empty) in a ZBDD.
    renumbered = np.arange(int(header[".nnodes"][0]) + 1)
    terminals = 0
    while (kind := body[:32].split()[1:2]) and kind[0].isalpha():
        terminals += 1
        renumbered[terminals] = ONE if kind[0] in "TB" else ZERO
        body = body.partition("\n")[2]
    rows = np.fromstring(body.rpartition(".end")[0] or "0 0 0 0", dtype=np.int64, sep=" ")
    rows = rows.reshape(-1, 4)[: len(renumbered) - 1 - terminals]
    renumbered[terminals + 1 :] += 1 - terminals

    support = np.array(header[".ids"], dtype=np.int64)
    variable = np.concatenate([[variables, variables], support[rows[:, 1]]])
    starts = (np.flatnonzero(np.diff(variable)) + 1).tolist()
    spans = zip(starts, [*starts[1:], len(variable)], strict=False)
    return Diagram(
        variable=variable,
        high=np.concatenate([[ZERO, ONE], renumbered[rows[:, 2]]]),
        low=np.concatenate([[ZERO, ONE], renumbered[rows[:, 3]]]),
        root=int(renumbered[int(header[".rootids"][0])]),
        levels=tuple((int(variable[start]), slice(start, stop)) for start, stop in spans),
    )


def _most_nodes(function: BDDFunction | ZBDDFunction) -> int:
    """Counting takes time, so a small manager's own count stands in for it."""
    held = function.manager.approx_num_inner_nodes()
    return held if held < 1 << 20 else function.node_count()
