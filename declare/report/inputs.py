"""Every input of a dossier, as tables for the appendix. Entries go by their names."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from markupsafe import Markup

from declare.data import part_rates
from declare.dossier import shape
from declare.dossier.assumptions import default_rows
from declare.dossier.base import Name
from declare.dossier.model import Dossier
from declare.dossier.numbers import RefusalError, read_number
from declare.dossier.paths import value_at
from declare.formats.tables.layout import Column, Sheet, describe, entries_along, sheet_data, sheets
from declare.messages import KeyPath, Message
from declare.report.language import Figure
from declare.report.names import Names
from declare.report.units import printed_unit
from declare.report.words import CRITERIA

_PRINTED_ELSEWHERE = ("narrative", "assumptions", "accepted")
# Keys that are no figures of the plant, or that another table gives in words.
_LEFT_OUT = ("format", "language", "outline", "made_up", "map_step", "image", "file", "names")
# The section whose entries a key names.
_REFERS = {
    "equipment": "equipment",
    "fed_from": "equipment",
    "bund": "bunds",
    "building": "buildings",
    "operator": "staff",
    "staff": "staff",
    "shift": "shifts",
    "needs": "measures",
    "excludes": "measures",
}
_NODES = ("tree", "members", "guards", "and", "or", "of", "not", "xor")
_MONEY = ("cost", "cost_per_year", "loss", "losses", "routine_loss")
_LOGIC = {
    "and": Message("all of the inputs"),
    "or": Message("any of the inputs"),
    "not": Message("the input does not happen"),
    "xor": Message("just one of the inputs"),
}
_NAME_WIDTH, _NUMBER_WIDTH, _TEXT_WIDTH, _ROOM = 26, 12, 30, 76  # in parts of a page's 100 or so
_SHORT = 16  # characters of a cell that needs no more room than a number


class InputTable(NamedTuple):
    title: str
    columns: list[tuple[str, float]]  # with their widths
    rows: list[list[Markup | None]]
    merges: bool = True  # its like rows


class _Field(NamedTuple):
    title: str
    cells: list[Markup | None]

    @property
    def wish(self) -> int:
        """Its width, if there is room."""
        longest = max(len(cell.striptags()) for cell in self.cells if cell is not None)
        return _NUMBER_WIDTH if longest <= _SHORT else min(longest, 2 * _TEXT_WIDTH)

    @property
    def width(self) -> int:
        return min(self.wish, _TEXT_WIDTH)


def input_tables(dossier: Dossier, names: Names) -> Iterator[InputTable]:
    data = sheet_data(dossier)
    for sheet in sheets().values():
        title = describe(sheet.description, names.voice.language)[0]
        if not sheet.is_form:
            yield from _tables(dossier, sheet, title, list(entries_along(data, sheet.route)), names)
        elif sheet.key in data and sheet.key not in _PRINTED_ELSEWHERE:
            rows = [
                [names.voice.html(field.title), *field.cells]
                for field in _fields(sheet, [([], data)], names)
            ]
            if rows:
                say = names.voice.say
                yield InputTable(title, [(say("Figure"), 50), (say("Value"), 50)], rows, False)


def _tables(
    dossier: Dossier, sheet: Sheet, title: str, entries: list[tuple[list[str], Any]], names: Names
) -> Iterator[InputTable]:
    """As many as its columns need. Each has only the entries that fill some of its cells."""
    voice, parts = names.voice, list[list[_Field]]()
    fields = _fields(sheet, entries, names)
    if sheet.key == "gates" and entries:
        fields = [
            *_gate_fields(dossier, names),
            *(f for f in fields if f.title == voice.say("Source")),
        ]
    for field in fields:
        if not parts or sum(own.width for own in parts[-1]) + field.width > _ROOM:
            parts.append([])
        parts[-1].append(field)
    labels = [voice.html(_label(dossier, sheet, ids, entry, names)) for ids, entry in entries]
    for number, part in enumerate(parts, 1):
        yield InputTable(
            voice.say("{title}, part {number}", title=title, number=number) if parts[1:] else title,
            [(voice.say("Name"), _NAME_WIDTH), *((own.title, own.wish) for own in part)],
            [
                [label, *cells]
                for label, *cells in zip(labels, *(own.cells for own in part), strict=True)
                if any(cell is not None for cell in cells)
            ],
        )


def _label(dossier: Dossier, sheet: Sheet, ids: list[str], entry: Any, names: Names) -> str:
    voice = names.voice
    own = voice.text(Name.model_validate(entry["name"])) if entry.get("name") else ""
    match sheet.key:
        case "substances":
            return names.substance(ids[0])
        case "events" | "gates":
            return names.label(ids[0])
        case "scenarios":
            return names.of_scenario(*ids)
        case "classes":
            return own or names.weather_class(entry["stability"], entry["speed_m_s"])
        case "stages" | "accident_if":
            stages = dossier.accidents[ids[0]].stages or ()
            name = stages[int(ids[1]) - 1].name or voice.say("Stage {number}", number=ids[1])
            return f"{names.of('accidents', ids[0])} — {voice.text(name)}"
        case "branches":
            return f"{names.of('accidents', ids[0])} — {own or ids[1]}"
    return own or (f"№ {ids[-1]}" if sheet.is_list else ids[-1])


def _gate_fields(dossier: Dossier, names: Names) -> list[_Field]:
    voice, gates = names.voice, dossier.logic.values()
    logic = (
        _LOGIC.get(own.connective) or Message("at least {count} of the inputs", count=own.minimum)
        for own in gates
    )
    return [
        _Field(voice.say("Happens on"), [voice.html(own) for own in logic]),
        _Field(
            voice.say("Input events"),
            [voice.html("; ".join(map(names.label, own.inputs))) for own in gates],
        ),
    ]


def _fields(sheet: Sheet, entries: Sequence[tuple[list[str], Any]], names: Names) -> list[_Field]:
    """The columns that any entry fills."""
    found = []
    for column in sheet.columns:
        last = column.key.rpartition(".")[2]
        if not column.path or column.key == "name" or last in (*_LEFT_OUT, "uk", "en"):
            continue
        if (sheet.key, column.key) == ("measures", "set"):
            continue
        title, factor = printed_unit(column.title(names.voice.language))
        if column.key.partition(".")[0] in _MONEY:
            title = f"{title.rpartition(' – ')[2]}, {names.currency}"
        cells = [_cell(column, ids, entry, factor, names) for ids, entry in entries]
        if any(cell is not None for cell in cells):
            found.append(_Field(title, cells))
    return found


def _cell(column: Column, ids: list[str], entry: Any, factor: float, names: Names) -> Markup | None:
    value, voice = value_at(entry, column.path), names.voice
    if value is None or (
        isinstance(value, dict) and shape.is_model(column.kind) and column.kind is not Name
    ):
        return None
    if column.path == ("criteria", "set"):
        return voice.html(CRITERIA[value])
    key = column.key.rpartition(".")[2]
    return shown_value(value, column.kind, names, key, factor, ids[0] if ids else "")


def _namer(key: str, names: Names, accident: str) -> Callable[[str], str]:
    """For the ids that stand under this key."""
    if key in _REFERS:
        return lambda own: names.of(_REFERS[key], own)
    known: dict[str, Callable[[str], str]] = {
        **dict.fromkeys(_NODES, names.label),
        **dict.fromkeys(("scores", "weights", "ranks", "names"), names.factor),
        **dict.fromkeys(("losses", "kind"), names.word),
        **dict.fromkeys(("systems", "failed"), names.system),
        "substance": names.substance,
        "parts": lambda own: getattr(part_rates()[own], names.voice.language),
        "when": lambda own: names.branch(accident, own),
    }
    return known.get(key, str)


def shown_value(
    value: Any, kind: Any, names: Names, key: str = "", factor: float = 1.0, accident: str = ""
) -> Markup:
    voice, named = names.voice, _namer(key, names, accident)
    inner = shape.item_of(kind) if shape.is_list(kind) or shape.is_table(kind) else None
    if kind is Name and value:
        return voice.html(Name.model_validate(value))
    if value in ([], {}):
        return voice.html(None)
    if isinstance(value, list) and key in ("wind_from", "wind_from_night"):
        return Markup("; ").join(
            Markup("{}° — {}").format(voice.given(360 * place / len(value)), voice.number(share))
            for place, share in enumerate(value)
        )
    if isinstance(value, list):
        items = [shown_value(item, inner, names, key, factor) for item in value]
        return Markup("; ").join(
            Markup("({})").format(shown) if isinstance(item, list) else shown
            for item, shown in zip(value, items, strict=True)
        )
    if isinstance(value, dict) and shape.is_model(kind):
        return Markup("; ").join(
            _shown_key(kind, own, item, names, accident) for own, item in value.items()
        )
    if isinstance(value, dict):
        return Markup("; ").join(
            Markup("{} — {}").format(
                voice.html(_table_key(own, item, named, names)), shown_value(item, inner, names)
            )
            for own, item in value.items()
        )
    if key == "set" and value in CRITERIA:
        return voice.html(CRITERIA[value])
    if isinstance(value, bool) or shape.choices_of(kind):
        return voice.html(names.word(value))
    if kind is Any and isinstance(value, str):  # what a measure sets is kept as it was typed
        with contextlib.suppress(RefusalError):
            value = read_number(value, percent=True)
    if isinstance(value, int | float):
        return Figure(voice.given(value * factor))
    return voice.html(value and named(value))


def _table_key(key: str, entry: Any, named: Callable[[str], str], names: Names) -> str:
    if isinstance(entry, dict) and entry.get("name"):
        return names.voice.text(Name.model_validate(entry["name"]))
    return named(key)


def _shown_key(model: Any, key: str, value: Any, names: Names, accident: str) -> Markup:
    field = shape.keys_of(model)[key]
    title, factor = printed_unit(describe(str(field.description), names.voice.language)[0])
    shown = shown_value(value, shape.bare(field.annotation), names, key, factor, accident)
    return Markup("{}: {}").format(names.voice.html(title), shown)


def shown_setting(path: KeyPath, before: Any, after: Any, names: Names) -> Markup:
    """What a measure sets, in words."""
    voice, words, factor = names.voice, list[str](), 1.0
    accident = str(path[1]) if path[0] == "accidents" and path[1:] else ""
    for depth, key in enumerate(path):
        holder = shape.kind_at(Dossier, path[:depth])
        if shape.is_model(holder):
            about = str(shape.keys_of(holder)[str(key)].description)
            word, factor = printed_unit(describe(about, voice.language)[0])
        elif isinstance(key, int):
            word = f"№ {key + 1}"
        elif path[0] == "assumptions":
            word, factor = printed_unit(default_rows()[key][f"name_{voice.language}"])
        else:
            word = names.entry(path[: depth + 1]) or _namer(str(path[depth - 1]), names, accident)(
                key
            )
        # An entry's name says what it is, so its section is not named.
        words = [word] if depth == 1 and shape.is_table(holder) else [*words, word]
    kind, last = shape.kind_at(Dossier, path), str(path[-1])
    return Markup("{}: {} → {}").format(
        voice.html(". ".join(words)),
        *(shown_value(value, kind, names, last, factor, accident) for value in (before, after)),
    )
