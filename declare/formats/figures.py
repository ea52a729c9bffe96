"""Figures that can be read in two ways, in any kind of file: which is taken, and the warning."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from declare.dossier.base import fold_key
from declare.dossier.numbers import RefusalError, is_number
from declare.dossier.paths import units_at
from declare.dossier.quantities import (
    Figure,
    KeyUnit,
    Units,
    in_key_unit,
    split,
    unit_in,
    units_below,
)
from declare.dossier.units import Unit, readings
from declare.formats.document import Document
from declare.messages import KeyPath, notice

_DIGIT_FIRST = re.compile(r"[-+−–$€£₴]?\s?\d")
_PLAIN = re.compile(r"[-+]?[\d.,]+(?:[eE][-+]?\d+)?")
_FOOTNOTE = r"\s?(?:\*+\)?|†|‡|⁽?[⁰¹²³⁴-⁹]+[⁾)]|\[\d+\]|(?P<bare>[¹²³⁴-⁹][⁰¹²³⁴-⁹]?))$"


def settle_figures(document: Document) -> None:
    """Footnote marks are dropped, and numbers parted by spaces become the items of their list."""
    figures = _Figures(document)
    figures.settled(document.data, ())
    figures.check_currencies()


def _is_setting(path: KeyPath) -> bool:
    return len(path) > 3 and (fold_key(path[0]), fold_key(path[2])) == ("measures", "set")


def _plain(value: str | Figure, key: KeyUnit) -> object:
    """What a measure sets is kept as it was typed, which a figure with its unit cannot be."""
    try:
        return in_key_unit(value, key) if isinstance(value, Figure) else value
    except RefusalError:
        return str(value)


def _units(path: KeyPath) -> Units:
    if _is_setting(path):
        path = (*str(path[3]).split("."), *path[4:])
    return units_at(path)


def _is_doubtful(value: object) -> bool:
    return isinstance(value, Figure) or (
        isinstance(value, str) and bool(_DIGIT_FIRST.match(value)) and not _PLAIN.fullmatch(value)
    )


def _retyped(value: str | Figure, text: str) -> str | Figure:
    if isinstance(value, Figure):
        return replace(value, text=type(value.text)(text))
    return type(value)(text)


def _unit_of(value: Any, key: KeyUnit) -> Unit | None:
    try:
        return unit_in(value, key)[1] if isinstance(value, str | Figure) else None
    except RefusalError:
        return None


def _currency_of(node: Any) -> Unit | None:
    for wanted in ("facility", "currency"):
        entries = node.items() if isinstance(node, dict) else ()
        node = next((value for key, value in entries if fold_key(key) == wanted), None)
    name = next(iter(node.values()), None) if isinstance(node, dict) else node
    units = readings(name) if isinstance(name, str) else ()
    return next((unit for unit in units if unit.currency), None)


class _Figures:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._currencies: dict[str, KeyPath] = {}

    @cached_property
    def _currency(self) -> Unit | None:
        return _currency_of(self._document.data)

    def settled(self, node: Any, path: KeyPath) -> Any:
        if isinstance(node, dict):
            for key, value in node.items():
                node[key] = self.settled(value, (*path, key))
        elif isinstance(node, list):
            if any(map(_is_doubtful, node)) and isinstance(units := _units(path), tuple):
                node = self._list(node, path, units)
            return [self.settled(item, (*path, place)) for place, item in enumerate(node)]
        elif _is_doubtful(node) and isinstance(key := _units(path), KeyUnit):
            node = self._without_footnote(node, path, key)
            self._note_unit(node, path, key)
            node = self._in_own_currency(node, path, key) if key.money else node
            return _plain(node, key) if _is_setting(path) else node
        return node

    def _in_own_currency(self, value: str | Figure, path: KeyPath, key: KeyUnit) -> str | Figure:
        """A dossier may count its money in thousands."""
        unit = _unit_of(value, key)
        if not (unit and self._currency and self._currency.size != 1):
            return value
        if isinstance(value, Figure) and unit.size == 1:  # Excel's button for money gives this
            self._document.warn_of(
                notice(
                    path,
                    "the cell's format or header says {own}, and the dossier counts in {unit}: "
                    "the sum is converted, so check that it is meant",
                    own=unit.text,
                    unit=self._currency.text,
                )
            )
        return Figure(unit_in(value, key)[0], replace(unit, size=unit.size / self._currency.size))

    def _without_footnote(self, value: str | Figure, path: KeyPath, key: KeyUnit) -> str | Figure:
        text = str(value)
        mark = re.search(_FOOTNOTE, text[:200])
        if not mark or is_number(text) or not (rest := split(text[: mark.start()])):
            return value
        whole = split(text)
        # The ² of м² is a power, even where it makes the unit a wrong one.
        if whole and (key.fitted(whole[1]) or re.search("[mм][²³]$", text)):
            return value
        if mark["bare"] and not rest[1]:
            self._document.warn_of(
                notice(
                    path,
                    "the raised figure in '{value}' is taken for a footnote mark, and {number} is "
                    "read: if it is a power, type the number in full",
                    value=text,
                    number=rest[0],
                )
            )
        return _retyped(value, text[: mark.start()])

    def _note_unit(self, value: str | Figure, path: KeyPath, key: KeyUnit) -> None:
        if not (unit := _unit_of(value, key)):
            return
        if unit.currency:
            self._currencies.setdefault(unit.currency, path)
        if key.is_yearly and re.search(r"\bгод\b(?!.*рік)", unit.text.casefold().replace("⁻", " ")):
            self._document.warn_of(
                notice(
                    path,
                    "«год» is read as an hour, as in Ukrainian: if a year is meant, write «рік»",
                )
            )

    def _list(self, items: list[Any], path: KeyPath, units: tuple[Units, ...]) -> list[Any]:
        if not isinstance(key := units_below(units, 0), KeyUnit):
            return items
        items = [part for item in items for part in self._parted(item, path, len(items) == 1)]
        named = [bool((split(str(item)) or ("", ""))[1]) for item in items]
        if len(units) == 1 and named[1:] and named[-1] and not any(named[:-1]):
            first, last = (_unit_of(item, key) or key.unit for item in (items[0], items[-1]))
            if not first.is_like(last):
                self._document.warn_of(
                    notice(
                        path,
                        "'{unit}' is taken for the last number alone: if it is for all of them, "
                        "write it after each",
                        unit=last.text,
                    )
                )
        return items

    def _parted(self, item: Any, path: KeyPath, alone: bool) -> Iterator[Any]:
        """`1 200` and `20 000 000` are each one number, and `120 340 560` is three."""
        text = str(item) if _is_doubtful(item) else ""
        found = re.fullmatch(r"(?P<numbers>[\d.,]+(?:\s+[\d.,]+)+)(?P<unit>\s*[^\d\s.,].*)?", text)
        if not found or (found["unit"] and not readings(found["unit"].strip())):
            yield item
            return
        groups = found["numbers"].split()
        if is_number(found["numbers"]):
            if any(group.startswith("0") for group in groups[1:]):
                yield item
                return
            if len(groups) == 2:
                if alone or len(groups[0]) == len(groups[1]):
                    self._document.warn_of(
                        notice(
                            path,
                            "'{value}' is read as one number: take out the space, or part two "
                            "numbers with a semicolon in a cell and a comma in brackets",
                            value=text,
                        )
                    )
                yield item
                return
            self._document.warn_of(
                notice(
                    path,
                    "'{value}' is read as {count} numbers: if it is one, take out the spaces",
                    value=text,
                    count=len(groups),
                )
            )
        elif not alone or any(re.match(r"0\d", group) for group in groups):
            yield item  # a slip among items that are parted otherwise, which its key refuses
            return
        yield from (_retyped(item, group.rstrip(",") + (found["unit"] or "")) for group in groups)

    def check_currencies(self) -> None:
        if not self._currencies:
            return
        own = self._currency
        expected = own.currency if own else next(iter(self._currencies))
        for currency, path in self._currencies.items():
            if currency != expected:
                self._document.warn_of(
                    notice(
                        path,
                        "this sum is in {currency} and others are in {expected}, and no rate of "
                        "exchange is applied: give all sums in one currency",
                        currency=currency,
                        expected=expected,
                    )
                )
