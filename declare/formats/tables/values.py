"""A cell's value: its text as it is seen, with the unit of its number format or its header."""

import re
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from typing import Any

from declare.dossier.base import Name
from declare.dossier.numbers import RefusalError, read_number
from declare.dossier.quantities import Figure, KeyUnit, Units, split, units_below
from declare.dossier.units import Unit, readings
from declare.formats.tables.cells import from_cell
from declare.formats.tables.grids import Shown, as_seen
from declare.formats.tables.layout import Column
from declare.messages import Message

Warn = Callable[[Message], None]
_LAST_MARK = r"(?<![mм])⁽?[⁰¹²³⁴-⁹]+⁾?(?=\s*(?:[;,\n]|$))"


def cell_value(cell: str, column: Column, headed: Unit | None, warn: Warn) -> Any:
    if not (key := column.key_unit):
        return from_cell(_text(cell, column), column.kind)
    text, unit = (as_seen(cell) if isinstance(cell, Shown) else cell), headed
    if isinstance(cell, Shown):
        if re.fullmatch("10[²³]", text):
            warn(
                Message(
                    "'{value}' is read as a power of ten: if the raised figure is a footnote "
                    "mark, delete it",
                    value=text,
                )
            )
        if cell.pointed and column.units == key and not key.share:
            warn(
                Message(
                    "the text {value} is read with a decimal point: if the point marks thousands, "
                    "write {whole}",
                    value=text,
                    whole=text.replace(".", ""),
                )
            )
        if cell.percent and key.share:
            return from_cell(text, column.kind)
        unit = _format_unit(cell, key, headed, warn) or headed
        text = _scaled(cell, unit, warn) if cell.thousands else text
    typed = key.fitted((split(text) or ("", ""))[1]) if headed else None
    if headed and (own := typed or unit) and not own.is_like(headed):
        warn(
            Message(
                "the cell is in {own} and its header says {unit}: the cell's unit is taken, so "
                "check that it is the one meant",
                own=own.text,
                unit=headed.text or key,
            )
        )
    value = from_cell(text, column.kind)
    return _in_unit(value, column.units, key, unit) if unit else value


def _text(cell: str, column: Column) -> str:
    """A name keeps its raised figures. On an id or a word they are a footnote mark."""
    if not isinstance(cell, Shown):
        return cell
    if not cell.marked:
        return str(cell)
    if column.kind is Name or column.path[-1:] in (("uk",), ("en",)) or "=" in cell:
        return cell.marked
    return plain_word(cell)


def plain_word(cell: str) -> str:
    if not (isinstance(cell, Shown) and cell.marked) or cell.spelt_flat:
        return str(cell)
    if re.search("10⁻?[⁰¹²³⁴-⁹]", cell.marked) and re.match(r"[\d\[]", cell):
        return cell.marked
    unmarked = re.sub(_LAST_MARK, "", cell.marked).strip()
    return str(cell) if unmarked == cell.marked else unmarked


def _format_unit(cell: Shown, key: KeyUnit, headed: Unit | None, warn: Warn) -> Unit | None:
    if not (label := cell.label):
        return None
    # A label such as Ду or $ stands before its number.
    name = label if readings(label) else (split(f"{label} 1") or ("", ""))[1]
    if not name and (sign := re.fullmatch(r"([$€£₴]) (.+)", label)):
        name = f"{sign[2]} {sign[1]}"
    if unit := key.fitted(name):
        return replace(unit, datum=unit.datum or (headed.datum if headed else None))
    if readings(name) and (key.name or key.share or key.whole or key.money):
        raise key.wrong_kind(f"{cell} {label}")
    if key.name or key.money:
        warn(
            Message(
                "the cell's format shows '{value}', which is not a unit that is known here, so it "
                "is passed over: check the number",
                value=label,
            )
        )
    return None


def _scaled(cell: Shown, unit: Unit | None, warn: Warn) -> str:
    """A format can show a number in thousands. A unit beside it is that of what is shown."""
    shown = str(Decimal(cell).scaleb(-3 * cell.thousands))
    if unit:
        return shown
    warn(
        Message(
            "the cell's format shows {shown}, but it holds {value}, which is read: set the "
            "format to General",
            shown=float(shown),
            value=cell,
        )
    )
    return str(cell)


def _in_unit(value: Any, units: Units, key: KeyUnit, unit: Unit) -> Any:
    if isinstance(value, str):
        return Figure(value, unit) if units == key and value else value
    if isinstance(value, list):
        return [_in_unit(item, units_below(units, n), key, unit) for n, item in enumerate(value)]
    if isinstance(value, dict):
        return {n: _in_unit(item, units_below(units, n), key, unit) for n, item in value.items()}
    return value


def is_small_percentage(value: Any) -> bool:
    """Under a header in per cent, so small that it may have been typed as a share."""
    if not isinstance(value, Figure) or value.unit.size * 100 != 1:
        return False
    try:
        return "%" not in value.text and 0 <= read_number(value.text, percent=True) <= 1
    except RefusalError:
        return False
