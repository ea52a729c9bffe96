"""Loose lines and arcs of a drawing, joined end to end."""

import itertools
import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from declare.methods.chance import Floats

_GAP = 1e-3  # of the median piece's length: a drawing's unit cannot be trusted


def chained(pieces: Sequence[Floats]) -> list[tuple[int, Floats]]:
    """Each chain, with the number of one of its pieces. A chain stops where three ends meet."""
    gap = _GAP * float(np.median([np.hypot(*np.diff(own, axis=0).T).sum() for own in pieces]))
    gap = max(gap, 1e-12)
    cells: dict[tuple[int, int], tuple[float, float]] = {}

    def joint(end: Floats) -> tuple[float, float]:
        x, y = end.tolist()
        column, row = math.floor(x / gap), math.floor(y / gap)
        for cell in itertools.product(range(column - 1, column + 2), range(row - 1, row + 2)):
            if cell in cells and math.dist(cells[cell], (x, y)) <= gap:
                return cells[cell]
        return cells.setdefault((column, row), (x, y))

    ends: dict[int, tuple[tuple[float, float], tuple[float, float]]] = {}
    meeting: dict[tuple[float, float], list[int]] = defaultdict(list)
    straight = set()
    for number, piece in enumerate(pieces):
        pair = joint(piece[0]), joint(piece[-1])
        if len(piece) == 2:
            # A line drawn twice, or one of no length, would look like a fork.
            if pair[0] == pair[1] or frozenset(pair) in straight:
                continue
            straight.add(frozenset(pair))
        ends[number] = pair
        for end in pair:
            meeting[end].append(number)

    def onward(end: tuple[float, float]) -> list[tuple[float, float]]:
        points = [end]
        while len(meeting[end]) == 2 and (left := [own for own in meeting[end] if own in ends]):
            first, last = ends.pop(left[0])
            inner = pieces[left[0]][1:-1].tolist()
            inner, end = (inner, last) if first == end else (inner[::-1], first)
            points += [*inner, end]
        return points

    chains = []
    for number in list(ends):
        if number in ends:
            first, last = ends.pop(number)
            after, before = onward(last), onward(first)
            chains.append((number, np.array([*before[::-1], *pieces[number][1:-1], *after])))
    return chains
