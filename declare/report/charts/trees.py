"""Fault trees and event trees, drawn from left to right so that names have room."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle, PathPatch, Polygon, Rectangle
from matplotlib.path import Path

from declare.report.charts.canvas import INK, PALE, drawing, number_label
from declare.report.charts.tree_sheets import Box
from declare.report.measure_text import TEXT_WIDTH, text_width, wrapped
from declare.report.names import Names
from declare.stages.frequency.accidents import AccidentResult
from declare.stages.frequency.event_tree import Fork

_SIZE, _LINE = 7.5, 2.85  # pt, and mm from line to line
_COLUMN, _GATE_BOX, _GAP = 41.0, 30.0, 1.5  # mm
_NUMBER_ROOM = 14.0  # mm
_TALLEST = 225.0  # mm
_OUTLINE: dict[str, Any] = {"facecolor": "white", "edgecolor": INK, "linewidth": 0.7, "zorder": 2}
_IMPORTANT: dict[str, Any] = {"facecolor": "#f4a582", "alpha": 0.7, "linewidth": 0, "zorder": 2}
# Gate symbols 6 mm long, with the output on the left at (0, 0).
_MOVE, _TO, _CURVE, _CLOSE = Path.MOVETO, Path.LINETO, Path.CURVE3, Path.CLOSEPOLY
_AND = Path(
    [(6, -3), (3, -3), (0, -3), (0, 0), (0, 3), (3, 3), (6, 3), (6, -3)],
    [_MOVE, _TO, _CURVE, _CURVE, _CURVE, _CURVE, _TO, _CLOSE],
)
_OR = Path(
    [(6.8, -3), (2, -3.2), (0, 0), (2, 3.2), (6.8, 3), (4.6, 0), (6.8, -3), (6.8, -3)],
    [_MOVE, *[_CURVE] * 6, _CLOSE],
)


def fault_tree(
    names: Names, result: AccidentResult, top: Box, *, importances: bool = False
) -> Figure:
    """With `importances`, each event's box is filled as far as its Fussell-Vesely share."""
    # Long names are cut shorter until the sheet fits a page.
    layouts = [_FaultTree(names, result, lines, importances) for lines in (6, 3, 2, 1)]
    tree = next((own for own in layouts if own.height(top, 0) <= _TALLEST), layouts[-1])
    figure, axes = drawing(tree.height(top, 0) + 1)
    tree.draw(axes, top, 0, 0.5)
    axes.add_collection(LineCollection(tree.wires, colors=INK, linewidths=0.6, zorder=1))
    return figure


class _FaultTree:
    def __init__(
        self, names: Names, result: AccidentResult, most_lines: int, importances: bool
    ) -> None:
        self._names, self._result, self._most_lines = names, result, most_lines
        self._dossier = result.forest.dossier
        self._importance = result.analysis.importance if importances and result.analysis else {}
        self.wires: list[list[tuple[float, float]]] = []

    def _text(self, box: Box, depth: int) -> tuple[str, float, float]:
        """The box's text, width and height. The last line shares its room with the probability."""
        if box.inputs:
            width, text = _GATE_BOX, self._names.label(box.key)
            text = wrapped(text, width - 2, _SIZE, self._most_lines) + "\n"
        else:
            width = min(TEXT_WIDTH - 9 - depth * _COLUMN, 82)
            text = (
                self._names.voice.say("further inputs: {count}", count=box.rest)
                if box.rest
                else self._names.label(box.key)
            )
            if own := self._importance.get(box.key):
                share = self._names.voice.plain(round(100 * own.fussell_vesely, 2), trim=True)
                text = f"[{share}\u00a0%] {text}"
            text = wrapped(text, width - 2, _SIZE, self._most_lines)
            text += (
                "\n"
                if text_width(text.rpartition("\n")[2], _SIZE) > width - 2 - _NUMBER_ROOM
                else ""
            )
        return text, width, max(5.6, _LINE * (text.count("\n") + 1) + 1.6)

    def height(self, box: Box, depth: int) -> float:
        return max(
            self._text(box, depth)[2] + _GAP,
            sum(self.height(inner, depth + 1) for inner in box.inputs),
        )

    def draw(self, axes: Axes, box: Box, depth: int, top: float) -> float:
        """Gives the y of the box's middle."""
        text, width, height = self._text(box, depth)
        band, x = self.height(box, depth), 0.5 + depth * _COLUMN
        below = top + (band - sum(self.height(inner, depth + 1) for inner in box.inputs)) / 2
        middles = []
        for inner in box.inputs:
            middles.append(self.draw(axes, inner, depth + 1, below))
            below += self.height(inner, depth + 1)
        y = (middles[0] + middles[-1]) / 2 if middles else top + band / 2
        y = min(max(y, top + (height + _GAP) / 2), top + band - (height + _GAP) / 2)

        style: Any = _OUTLINE | {"facecolor": PALE if box.key in self._dossier.gates else "white"}
        axes.add_artist(
            Rectangle(
                (x, y - height / 2),
                width,
                height,
                **style,
            )
        )
        if (own := self._importance.get(box.key)) and own.fussell_vesely > 0:
            filled = width * min(own.fussell_vesely, 1.0)
            axes.add_artist(Rectangle((x, y - height / 2), filled, height, **_IMPORTANT))
        lines = text.split("\n")
        baselines = y + 0.85 + _LINE * (np.arange(len(lines)) - (len(lines) - 1) / 2)
        for line, baseline in zip(lines, baselines.tolist(), strict=True):
            axes.text(x + 1, baseline, line, size=_SIZE)
        if not box.rest and (probability := self._result.probability_of(box.key)) is not None:
            number_label(
                axes,
                self._names.voice.plain(probability),
                (x + width - 1, baselines[-1]),
                ha="right",
                va="baseline",
                size=_SIZE,
            )
        self._symbol(axes, box, x + width + 1, y)
        bus = x + _COLUMN - 2
        self.wires.append([(x + width, y), (bus if middles else x + width + 1, y)])
        self.wires += [[(bus, y), (bus, middle), (x + _COLUMN, middle)] for middle in middles]
        return y

    def _symbol(self, axes: Axes, box: Box, x: float, y: float) -> None:
        gate, mark = self._dossier.logic.get(box.key), ""
        if box.transfer is not None:
            axes.add_artist(Polygon([(x, y), (x + 6.5, y - 3), (x + 6.5, y + 3)], **_OUTLINE))
            axes.text(
                x + 4.3, y, str(box.transfer or "…"), size=7, ha="center", va="center_baseline"
            )
        elif gate is None and self._dossier.events[box.key].house is not None:
            axes.add_artist(
                Polygon(
                    [
                        (x, y + 2.4),
                        (x, y - 0.6),
                        (x + 2.4, y - 2.6),
                        (x + 4.8, y - 0.6),
                        (x + 4.8, y + 2.4),
                    ],
                    **_OUTLINE,
                )
            )
        elif gate is None:
            axes.add_artist(Circle((x + 2.4, y), 2.4, **_OUTLINE))
        elif gate.connective == "not":
            axes.add_artist(Polygon([(x + 1.4, y), (x + 6, y - 2.8), (x + 6, y + 2.8)], **_OUTLINE))
            axes.add_artist(Circle((x + 0.7, y), 0.7, **_OUTLINE))
        else:
            shape = _AND if gate.connective == "and" else _OR
            axes.add_artist(
                PathPatch(
                    Path(np.asarray(shape.vertices) + np.array([x, y]), shape.codes), **_OUTLINE
                )
            )
            mark = {"and": "&", "or": "≥1", "xor": "=1"}.get(gate.connective, f"≥{gate.minimum}")
            axes.text(x + 3.3, y, mark, size=6.5, ha="center", va="center_baseline")


def event_tree(names: Names, result: AccidentResult) -> Figure:
    voice, accident, root = names.voice, result.accident, result.event_tree or Fork(1.0)
    ends = list(root.ends())
    row = min(9.0, (_TALLEST - 14) / len(ends))
    figure, axes = drawing(14 + row * len(ends))
    step = min(30.0, 96 / len(accident.branches))
    columns = {key: 6 + step * place for place, key in enumerate(accident.branches)}
    last = 6 + step * len(columns)
    headers = [
        (x, accident.branches[key].label(key, voice.language), step - 1)
        for key, x in columns.items()
    ]
    for x, text, width in [
        *headers,
        (last + 1, voice.say("Scenario"), 40),
        (TEXT_WIDTH - 19, voice.say("Frequency, 1/year"), 19),
    ]:
        axes.text(x, 11.5, wrapped(text, width, 8, 4), size=8, va="bottom", linespacing=0.95)
    wires = [[(0.0, 12.5), (TEXT_WIDTH, 12.5)]]
    rows = iter(14 + row * (np.arange(len(ends)) + 0.6))

    def draw(fork: Fork, x: float) -> float:
        """From `x` on. Gives the y of its line."""
        if fork.branch is None:
            y = float(next(rows))
            label = (
                accident.scenarios[fork.scenario].label(fork.scenario, voice.language)
                if fork.scenario
                else voice.say("No consequences")
            )
            wires.append([(x, y), (last, y)])
            axes.text(
                last + 1,
                y,
                wrapped(label, TEXT_WIDTH - 22 - last, 8, 2),
                size=8,
                va="center",
                linespacing=0.95,
            )
            number_label(
                axes, voice.plain(result.frequency * fork.share), (TEXT_WIDTH - 19, y), size=8
            )
            return y
        at = max(columns[fork.branch], x + 1)
        yes, no = (draw(way, at) for way in fork.ways)
        for way, y, word in zip(fork.ways, (yes, no), ("yes", "no"), strict=True):
            number_label(
                axes,
                f"{names.word(word)} {voice.plain(fork.given(way))}",
                (at + 1, y - 0.9),
                va="baseline",
                size=8,
            )
        wires.extend([[(at, yes), (at, no)], [(x, (yes + no) / 2), (at, (yes + no) / 2)]])
        return (yes + no) / 2

    draw(root, 0.5)
    axes.add_collection(LineCollection(wires, colors=INK, linewidths=0.7))
    return figure
