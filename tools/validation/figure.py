"""A published figure beside ours."""

import math
from typing import NamedTuple


class Figure(NamedTuple):
    title: str
    published: float
    ours: float
    tolerance: float  # relative: the printed rounding, or what the source's own arithmetic allows
    reason: str = ""  # why they differ by more
    corrected: float | None = None  # what the source's inputs give, found by another method

    @property
    def holds(self) -> bool:
        expected = self.published if self.corrected is None else self.corrected
        return math.isclose(self.ours, expected, rel_tol=self.tolerance)
