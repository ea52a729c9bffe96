"""What a cell shows, in terms that are the same for every kind of workbook."""

import operator
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from declare.formats import limits
from declare.formats.document import too_many_values
from declare.formats.tables.grids import POINT_OR_THOUSANDS, Cell, Grid, Merged, Shown
from declare.messages import DossierError, Message, notice_at

_RAISE = str.maketrans("0123456789-−–+()oо", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻⁺⁽⁾°°")
# ECMA-376, part 1, 18.8.31: a quoted text, an escaped, padding or fill character, or brackets.
_PIECE = re.compile(
    r'"[^"]*"|[\\_*].|\[[^\]]*\]|general|[eE][-+][0#]+|.', re.IGNORECASE | re.DOTALL
)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)(-?\d+(?:\.\d+)?)\]")
_COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
NO_SAVED_VALUE = Message(
    "the formula has no saved value: open the workbook in Excel, and save it again"
)


class Run(NamedTuple):
    """A stretch of a cell's text in one font."""

    text: str
    raised: bool = False
    struck: bool = False


class Format(NamedTuple):
    """What a number format shows besides the number."""

    label: str = ""
    thousands: int = 0  # how many times it divides the number by 1000
    percent: bool = False  # it multiplies by 100, so that the value is the share itself


def error_cell(shown: str) -> Message:
    return Message("the cell shows the error {value}: mend its formula", value=shown)


def date_cell(shown: object) -> Message:
    return Message(
        "Excel has turned this into a date or time ({value}): set the cell's format to "
        "General or Text, and type it again",
        value=shown,
    )


def number_text(value: float) -> str:
    return repr(value).removesuffix(".0")


def number_cell(value: float, code: str, struck: bool) -> Cell:
    # A code keeps its leading zeros in the cell's format alone.
    text = number_text(value).zfill(len(code) if re.fullmatch("0+", code) else 0)
    sections = _sections(code)[:3]
    if any(condition for condition, _ in sections):
        fitting = (own for test, own in sections if not test or _COMPARE[test[0]](value, test[1]))
        return formatted_cell(text, next(fitting, Format()), struck)
    place = 1 if value < 0 else 2 if value == 0 else 0
    return formatted_cell(text, sections[place if place < len(sections) else 0][1], struck)


def formatted_cell(text: str, shown: Format, struck: bool) -> Cell:
    if shown == Format() and not struck:
        return text
    cell = Shown(text)
    (cell.label, cell.thousands, cell.percent), cell.struck = shown, struck
    return cell


def text_cell(runs: Sequence[Run], code: str = "") -> Cell:
    seen = [run for run in runs if run.text.strip()]
    struck = bool(seen) and all(run.struck for run in seen)
    kept = [run for run in runs if struck or not (run.struck and run.text.strip())]
    text = _joined(run.text for run in kept)
    marked, before = [], ""
    for run in kept:
        # After an e or a caret it is an exponent already.
        flat = not run.raised or re.search(r"(\d ?[eEеЕ]|\^)[-−–+]?$", before)
        marked.append(run.text if flat else run.text.translate(_RAISE))
        before = run.text
    raised = any(not run.raised for run in seen) and _joined(marked) != text
    label = _sections(code)[-1][1].label if "@" in code else ""
    pointed = bool(POINT_OR_THOUSANDS.fullmatch(text))
    if not (text and (struck or pointed or raised or label or len(kept) < len(runs))):
        return text
    cell = Shown(text)
    cell.struck, cell.corrected, cell.label = struck, len(kept) < len(runs), label
    cell.marked, cell.pointed = _joined(marked) if raised else "", pointed
    return cell


def _joined(texts: Iterable[str]) -> str:
    return "".join(texts).replace("\r\n", "\n").strip()


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[tuple[tuple[str, float] | None, Format]]:
    """Those that semicolons part, each with its condition."""
    parted: list[list[str]] = [[]]
    for piece in _PIECE.findall(code[:255]):
        if piece == ";":
            parted.append([])
        else:
            parted[-1].append(piece)
    return [_section(pieces) for pieces in parted]


def _section(pieces: list[str]) -> tuple[tuple[str, float] | None, Format]:
    condition, digits, literal = None, "", ""
    for piece in pieces:
        if found := _CONDITION.fullmatch(piece):
            condition = found[1], float(found[2])
        elif piece.startswith("[$"):
            literal += piece[2:-1].partition("-")[0]
        elif piece[0] in '"\\':
            literal += piece[1:].removesuffix('"') if piece[0] == '"' else piece[1:]
        elif piece in "0#?@%" or (piece in ".," and not literal[-1:].isalpha()):
            digits += piece
            literal += "\0"
        elif len(piece) == 1:
            literal += piece
    thousands = re.search(r"[0#?](,+)(?:\.[0#?]*)?$", digits)
    return condition, Format(
        label_of(*literal.split("\0")), len(thousands[1]) if thousands else 0, "%" in digits
    )


def label_of(*around: str) -> str:
    """The words around a number, without the signs and brackets of accounts."""
    words = (part.strip(" \u00a0\u202f-−–—+~≈,'") for part in around)
    return " ".join(word for word in words if word.strip("().\u00a0 "))


class Book:
    """Gathers the grids of one file, within the limits."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.grids: list[Grid] = []
        self._values = 0

    def new_grid(self, name: str, *, hidden: bool) -> Grid:
        def place(row: int, column: int) -> str:
            return f"{self.file}:{name}!{_letters(column)}{row}"

        self.grids.append(Grid(name, {}, place, hidden=hidden))
        return self.grids[-1]

    def count(self, values: int) -> None:
        self._values += values
        if self._values > limits.VALUES:
            raise too_many_values(self.file)

    def put(self, row: int, column: int, cell: Cell) -> None:
        """Into the newest grid. Rows count from 1, and columns from 0."""
        if not cell:
            return
        self.count(1)
        grid = self.grids[-1]
        if column >= limits.COLUMNS:
            raise DossierError(
                notice_at(
                    grid.place(row, column),
                    "this cell is past column {limit}: delete it, or move it",
                    limit=limits.COLUMNS,
                )
            )
        cells = grid.rows.setdefault(row, [])
        cells += [""] * (column + 1 - len(cells))
        cells[column] = cell

    def merge(self, area: Merged) -> None:
        """A value merged down a column is meant for each of its rows."""
        grid = self.grids[-1]
        if not (cell := grid.cell(area.top, area.left)):
            return
        grid.merged.append(area)
        for row in range(area.top + 1, min(area.bottom, area.top + len(grid.rows)) + 1):
            if row in grid.rows:
                self.put(row, area.left, cell)
            else:
                self.count(1)


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
