"""Set and measure a label, powers of ten too. Matplotlib takes many times as long over it."""

import re
from typing import NamedTuple

from declare.report.measure_text import letter_height, text_width

_POWER = re.compile(r"\$\^\{\\mathrm\{([^{}]*)\}\}\$")  # as `as_mathtext` writes it
# Shares of the font's size, as the formula parser has them, so that Word's pictures are alike.
_SMALLER, _RISE, _BEFORE, _AFTER = 0.7, 0.322, 0.008, 0.023
_MM = 72 / 25.4  # pt


class Run(NamedTuple):
    """In points, from the start of the label's baseline."""

    text: str
    x: float
    rise: float
    size: float


def set_in_runs(label: str, size: float, *, has_powers: bool) -> tuple[list[Run], float]:
    """The runs, and the width of them all."""
    runs, x = [], 0.0
    for place, text in enumerate(_POWER.split(label) if has_powers else [label]):
        if place % 2:
            runs.append(Run(text, x + _BEFORE * size, _RISE * size, _SMALLER * size))
            x += (_BEFORE + _AFTER) * size + text_width(text, _SMALLER * size) * _MM
        elif text:
            runs.append(Run(text, x, 0.0, size))
            x += text_width(text, size) * _MM
    return runs, x


def extent(label: str, size: float, *, has_powers: bool) -> tuple[float, float, float]:
    """Width, height and descent, in points."""
    runs, width = set_in_runs(label, size, has_powers=has_powers)
    above = below = 0.0
    for run in runs:
        for letter in run.text:
            top, bottom = letter_height(letter)
            above = max(above, run.rise + top * run.size)
            below = max(below, bottom * run.size - run.rise)
    return width, above + below, below
