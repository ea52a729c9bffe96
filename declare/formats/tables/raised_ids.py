"""Whether the raised figure of `tank¹` is a footnote mark, or makes the id `tank1`."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from declare.formats.tables.grids import Grid, Shown, as_seen
from declare.formats.tables.headers import header_row
from declare.formats.tables.layout import sheets
from declare.formats.tables.values import plain_word


def keep_raised_ids(grids: Sequence[Grid], dossier: object = None) -> None:
    """It is part of an id that is spelt flat elsewhere, or that would be another id without it."""
    cells = [cell for grid in grids for row in grid.rows.values() for cell in row]
    raised = [cell for cell in cells if isinstance(cell, Shown) and plain_word(cell) != cell]
    if not raised:
        return
    flat = (cell for cell in cells if isinstance(cell, str) and as_seen(cell) == cell)
    known = {word for text in (*flat, *_texts(dossier)) for word in _words(text)}
    known.update(*(_told_apart(grid) for grid in grids))
    for cell in raised:
        cell.spelt_flat = not known.isdisjoint(_words(cell) - _words(plain_word(cell)))


def _words(text: str) -> set[str]:
    """The ids that it may hold: itself, the items of a list and the steps of a path."""
    parts = (re.split(marks, text) for marks in (r"[;,\n]", r"[;,\n=:.\[\]{}]"))
    return {word.strip() for words in ([text], *parts) for word in words}


def _texts(node: object) -> Iterator[str]:
    if isinstance(node, dict | list):
        for item in (*node, *node.values()) if isinstance(node, dict) else node:
            yield from _texts(item)
    elif isinstance(node, str):
        yield node


def _told_apart(grid: Grid) -> Iterator[str]:
    """The ids that differ from another in their raised figures alone."""
    sheet = sheets()["equipment"]  # every table heads its ids alike
    if (top := header_row(sheet, grid)) is None:
        return
    place = [sheet.column(as_seen(cell)) for cell in grid.rows[top]].index(sheet.ids[-1])
    spellings = defaultdict(set)
    for row in grid.rows:
        if row > top and isinstance(cell := grid.cell(row, place), str):
            spellings[plain_word(cell)].add(str(cell))
    for ids in spellings.values():
        yield from ids if len(ids) > 1 else ()
