"""A table's header as people make it: in several rows, with its own units and column numbers."""

import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from declare.dossier.base import Name
from declare.dossier.numbers import RefusalError, is_dash, is_number
from declare.dossier.quantities import KeyUnit
from declare.dossier.unit_names import PRESSURE
from declare.dossier.units import Unit, datum_in, readings
from declare.formats.tables.grids import Cell, Grid, as_seen
from declare.formats.tables.layout import (
    FORM_HEADER,
    KEY_IN_BRACKETS,
    LANGUAGES,
    Column,
    Sheet,
    fold_header,
    without_footnote,
)
from declare.messages import Message

TITLE_ROWS = 30  # above a header, at most
_FURTHER_ROWS = 3  # of a header, below its first
_UNIT_HEADER = r"units?( of measure(ment)?)?|од(\.|иниц[яі])? ?(вим(\.|іру|ірювання)?)?|розмірність"
# After these, a word for a unit is part of the title: "at 20 °C", "share of the year".
_NO_UNIT_AFTER = r"(?:\d|\b(?:за|на|per|a|of|the|by|last|each))\s+$"
_SCALE = (
    r"(?i)\b(?:тис|млн|млрд|thousands?|millions?)\b|\b10(?:\^-?\d+|⁻?[⁰¹²³⁴-⁹]+)|\b1[eе][-+]?\d+"
)
_NO_UNITS = ("in", "at", "min", "од")  # in a title, these are more likely words
# What a group of columns or a form's values are called.
_GROUP = r"(?i)координат|розташуван|положен|значен|coordinat|position|value"
_LONGEST = 200  # characters of a header that are searched for a unit
_MOST_DELETED = 10  # columns, which leave gaps in a row of column numbers


@dataclass(frozen=True)
class Header:
    top: int
    bottom: int
    # Each column's texts from the top down. One merged across is there for each of its columns.
    texts: list[list[str]]
    above: list[str]  # what stands over each column, which may head a group or be a title

    def column(self, sheet: Sheet, place: int) -> Column | None:
        texts = self.texts[place]
        grouped = [self.above[place], *texts] if texts and self.above[place] else []
        return _column_of(sheet, texts) or _column_of(sheet, grouped)


def _column_of(sheet: Sheet, texts: list[str]) -> Column | None:
    keyed = [text for text in texts if re.search(KEY_IN_BRACKETS, text)]
    joined = [glue.join(texts) for glue in (" – ", " ", ", ")] if texts[1:] else []
    # «Тиск, МПа» over «надлишковий»
    turned = [" ".join(text.partition(",")[0] for text in texts[::-1])] if texts[1:] else []
    found = map(sheet.column, [*keyed, *joined, *turned, *texts[::-1]])
    return next(filter(None, found), None)


def header_row(sheet: Sheet, grid: Grid) -> int | None:
    for number, cells in itertools.islice(grid.rows.items(), TITLE_ROWS):
        if sheet.ids[-1] in [sheet.column(as_seen(cell)) for cell in cells]:
            return number
    return None


def find_header(sheet: Sheet, grid: Grid) -> Header | None:
    if (top := header_row(sheet, grid)) is None:
        return None
    key = [sheet.column(as_seen(cell)) for cell in grid.rows[top]].index(sheet.ids[-1])
    bottom = top
    while bottom < top + _FURTHER_ROWS and _goes_on(sheet, grid, top, bottom + 1, key):
        bottom += 1
    rows = [_spread(grid, number) for number in range(top, bottom + 1)]
    for upper, lower in itertools.pairwise(rows) if not grid.merged else ():
        # With nothing merged, as in CSV, a group's name stands over its first column alone.
        upper += [""] * (len(lower) - len(upper))
        for place in range(1, len(lower)):
            if lower[place] and lower[place - 1] and not upper[place]:
                upper[place] = "" if sheet.column(upper[place - 1]) else upper[place - 1]
    texts = [
        [text for text in dict.fromkeys(stack) if text and not (is_dash(text) and text != stack[0])]
        for stack in itertools.zip_longest(*rows, fillvalue="")
    ]
    above = _spread(grid, top - 1)
    is_title = (len({*above} - {""}) == 1 and any(above[: key + 1])) or any(map(is_number, above))
    return Header(top, bottom, texts, [*([] if is_title else above), *[""] * len(texts)])


def _spread(grid: Grid, number: int) -> list[str]:
    texts = [as_seen(cell) for cell in grid.rows.get(number, [])]
    for area in grid.merged:
        if area.top <= number <= area.bottom and area.left < len(texts):
            width = min(area.right - area.left + 1, _LONGEST)
            texts[area.left : area.left + width] = [texts[area.left]] * width
    return texts


def _goes_on(sheet: Sheet, grid: Grid, top: int, number: int, key: int) -> bool:
    """Whether a row is more of the header: it has units or titles, no number and no id."""
    texts = [as_seen(cell) for cell in grid.rows.get(number, [])]
    own = as_seen(grid.cell(number, key))
    others = [
        text.strip("[]() ")
        for place, text in enumerate(texts)
        if text and place != key and not is_dash(text)
    ]
    if not others or any(is_number(text) and not readings(text) for text in others):
        return False
    known = [bool(readings(text) or sheet.column(text)) for text in others]
    if not own or is_dash(own) or re.fullmatch(_UNIT_HEADER, fold_header(own)):
        return any(known) or any(datum_in(text) for text in others)
    is_merged = any(area.top <= top and number <= area.bottom for area in grid.merged)
    return sheet.column(own) == sheet.ids[-1] and (is_merged or all(known))


def column_numbers(cells: Sequence[Cell]) -> list[int]:
    """Those of a row such as 1, 2, 3 or А, Б, 1, 2. Empty for any other row."""
    texts = [text for cell in cells if (text := as_seen(cell).strip("(). "))]
    lettered = len(
        list(
            itertools.takewhile(
                lambda pair: pair[0] in pair[1], zip(texts, ("АA", "БB", "ВC"), strict=False)
            )
        )
    )
    if len(texts) < 2 or not all(re.fullmatch(r"\d{1,3}", text) for text in texts[lettered:]):
        return []
    numbers = [int(text) for text in texts[lettered:]]
    rises = all(one < other for one, other in itertools.pairwise(numbers))
    if numbers and rises and numbers[0] <= 1 and numbers[-1] <= len(cells) + _MOST_DELETED:
        return numbers
    return []


def numbers_the_columns(
    sheet: Sheet, grid: Grid, number: int, columns: dict[Column, int]
) -> bool | None:
    """Whether the first row under a header does. None where it could as well be an entry."""
    if not (numbers := column_numbers(grid.rows[number])):
        return False
    filled = [column for column, place in columns.items() if grid.cell(number, place)]
    in_turn = numbers[-1] - numbers[0] == len(numbers) - 1
    whole = len(filled) == len(columns)
    if any(column.kind is Name or column.choices for column in filled) and (whole or numbers[2:]):
        return True
    if not (in_turn and whole):
        return False
    key = columns[sheet.ids[-1]]
    own = grid.cell(number, key)
    ids = [str(grid.cell(other, key)) for other in grid.rows if other > number]
    if own in ids or (len(numbers) > 2 and ids and not any(map(str.isdecimal, ids))):
        return True
    return None


@dataclass(frozen=True)
class FormHeader:
    top: int = 0  # if there is none
    keys: int = 0
    values: int = 1
    units: int | None = None


def form_header(grid: Grid) -> FormHeader:
    titles = [
        {fold_header(own.text(language)) for language in LANGUAGES} for own in FORM_HEADER[:2]
    ]
    for number, cells in itertools.islice(grid.rows.items(), TITLE_ROWS):
        texts = [fold_header(as_seen(cell)) for cell in cells]
        keys, values = (
            [place for place, text in enumerate(texts) if re.split(r", | \(", text)[0] in names]
            for names in titles
        )
        if keys and values:
            units = (place for place, text in enumerate(texts) if re.fullmatch(_UNIT_HEADER, text))
            return FormHeader(number, keys[0], values[0], next(units, None))
    filled = (place for cells in grid.rows.values() for place, cell in enumerate(cells) if cell)
    first = min(filled, default=0)
    return FormHeader(0, first, first + 1)


def header_unit(
    column: Column, key: KeyUnit, texts: Sequence[str], above: str = ""
) -> tuple[Unit | None, Message | None]:
    """The unit that a header shows, unless it is the key's own, and any doubt about it."""
    own_key = rf"(?i)\[{re.escape(column.key)}\]"
    titles = [without_footnote(re.sub(own_key, "", text[:_LONGEST]).strip()) for text in texts]
    ours = {fold_header(own) for own in (column.key, *map(column.title, LANGUAGES))} | {""}
    edited = [title for title in titles if fold_header(title) not in ours]
    if not (edited or above):
        return None, None
    # A row of units counts before the title over it.
    searched = [*edited[::-1], *(title for title in titles if title not in edited)]
    units = (
        unit
        for title in searched
        for text in _unit_texts(
            title, alone=len(texts) > 1 or (title in edited and _is_only_a_unit(title))
        )
        if (unit := key.fitted(text, as_header=True))
    )
    unit, doubt = next(units, None), None
    if unit is None:
        unit, doubt = _unit_above(column, key, above[:_LONGEST])
    tails = [tail for title in edited for tail in _tails(title, alone=title != titles[0])]
    if unit is None or (unit.is_like(key.unit) and titles[0] not in edited):
        fits = any(key.fitted(tail, as_header=True) for tail in tails)
        for tail in () if fits else tails:
            if _is_surely_a_unit(tail, titles[0]) and (
                key.name or key.share or key.whole or key.money
            ):
                raise key.wrong_kind(" ".join(texts))
    if any(re.search(r"[·×*] ?10[\^⁻⁰¹²³⁴-⁹]", title.partition(",")[0]) for title in edited):
        raise RefusalError(
            "the power of ten in '{value}' can be read both ways: put it in the unit, as in "
            "'10⁻⁶ 1/h'",
            value=" ".join(texts),
        )
    if unit is None and tails and key.name and not key.money:
        doubt = Message(
            "'{value}' is not a unit that is known here, so the numbers are read in {unit}: "
            "check that they are",
            value=tails[-1],
            unit=key,
        )
    elif word := next((word for title in edited for word in _passed_over(title, key, unit)), None):
        doubt = Message(
            "'{value}' in this header is passed over: if it belongs to the unit, write the whole "
            "unit after a comma, as in 'Loss, thousand UAH'",
            value=word,
        )
    if key.unit.kind == PRESSURE and (datum := next(filter(None, map(datum_in, searched)), None)):
        unit = replace(unit or key.unit, datum=(unit.datum if unit else None) or datum)
    if unit and unit.is_like(key.unit) and not unit.currency:
        return (None if unit.datum in (None, "gauge" if key.gauge else "absolute") else unit), doubt
    return unit, doubt


def _is_only_a_unit(title: str) -> bool:
    """One letter for a whole title is more likely the quantity's symbol."""
    return len(title) > 1 and bool(readings(title))


def _unit_above(column: Column, key: KeyUnit, above: str) -> tuple[Unit | None, Message | None]:
    """What stands over a header may head a group of columns, or be part of the sheet's title."""
    ending = above.rstrip(" .)]")
    texts = (own for own in _unit_texts(above, alone=True) if ending.endswith(own.rstrip(" .)]")))
    unit = next(filter(None, (key.fitted(text, as_header=True) for text in texts)), None)
    name = fold_header(re.split(r"[,(\n]", above)[0])
    heads = re.match(_GROUP, name) or any(
        name in fold_header(column.title(language)) for language in LANGUAGES
    )
    if unit is None or unit.is_like(key.unit) or heads or readings(above):
        return unit, None
    return unit, Message(
        "the numbers are read in {unit}, as '{value}' above the header says: if that is a title, "
        "put an empty row under it",
        unit=unit.text if "(" in unit.text else unit.text.rstrip(")"),
        value=above,
    )


def _passed_over(title: str, key: KeyUnit, taken: Unit | None) -> Iterator[str]:
    """The multipliers and the other units of this kind that a header has besides its unit."""
    rest = " ".join(title.rsplit(taken.text, 1)) if taken and taken.text else title
    yield from re.findall(_SCALE, rest)
    for word in re.finditer(r"[^\s,;:()\[\]]{2,}", rest) if key.name and not key.money else ():
        if word[0].rstrip(".") in _NO_UNITS or re.search(_NO_UNIT_AFTER, rest[: word.start()]):
            continue
        if (other := key.fitted(word[0])) and not other.is_like(taken or key.unit):
            yield word[0]


def _is_surely_a_unit(text: str, title: str) -> bool:
    """One Latin letter may be the quantity's symbol, and "times" or «од.» fit any number."""
    if re.fullmatch("[A-Za-z]", text):
        return text in "mtshlg" and title.isascii()
    return any(unit.measures or unit.size != 1 for unit in readings(text))


def _tails(title: str, *, alone: bool) -> Iterator[str]:
    """What stands where a unit would: after the last comma or line break, or in last brackets."""
    title = title.strip(" ,\n")
    if found := re.search(r"[,\n]\s*([^,\n]+)$", title) or re.search(r"[(\[](.+)[)\]]$", title):
        yield found[1]
    elif alone and title and not datum_in(title):
        yield title


def _unit_texts(title: str, *, alone: bool) -> Iterator[str]:
    """Each stretch that could be a unit: those after a comma first, then those in brackets."""
    ends = [found.start() for found in re.finditer(r"[\s,;)\]]|$", title)]
    ends += [found.end() for found in re.finditer(r"\)", title)]
    commas, brackets = (
        [found.end() for found in re.finditer(rf"[{marks}]\s*(?:(?:in|[ву]) )?", title)]
        for marks in (",;\n", r"(\[")
    )
    marked = [*commas[::-1], *brackets]  # in «Маса (G), т» the G is a symbol
    for start in [*([0] if alone else []), *marked]:
        if title[: start - 1].endswith("/"):  # the bracket of kJ/(kg·K)
            continue
        texts = (title[start:end].strip() for end in sorted(ends, reverse=True) if end > start)
        yield from itertools.islice((text for text in texts if readings(text)), 1)
    # A unit may end the title with no comma: «Маса кг», «Маса (макс.) кг», «Маса/кг».
    for gap in re.finditer(r"\s+|(?<=[^\W\d_]{4})[/–—-]", title):
        last = title[gap.end() :]
        if not re.search(_NO_UNIT_AFTER, title[: gap.end()]) and (
            (not marked and gap[0].isspace())
            or (len(last) > 1 and gap.end() > max(marked, default=0))
        ):
            yield last
    if marked and (before := re.match(r"[^,;\n(\[]*[^\d\s] (\S+) \(", title)):  # Тиск МПа (надл.)
        yield before[1]
