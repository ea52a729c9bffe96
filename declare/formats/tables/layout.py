"""How the dossier's models fall into sheets and columns. Reading and writing both follow it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any, get_args

from declare.dossier import shape
from declare.dossier.assumptions import default_rows
from declare.dossier.base import Model, Name
from declare.dossier.choices import choices_in
from declare.dossier.model import Dossier
from declare.dossier.paths import units_at, value_at
from declare.dossier.quantities import KeyUnit, Units
from declare.dossier.units import datum_in, readings
from declare.dossier.weather import Observed
from declare.messages import KeyPath, Language, Message, catalogue, dotted_path

LANGUAGES: tuple[Language, ...] = get_args(Language)
GENERAL = "facility"  # the sheet that has the dossier's lone keys too
FORM_HEADER = (Message("Key"), Message("Value"), Message("What it is"))
KEY_IN_BRACKETS = r"\[([\w.]+)\]"
_LONGEST_SHEET_NAME = 31  # characters, in Excel
_LONGEST_HEADER = 200  # characters
_PRESSURE = r"(?:робочий |working |operating )?(?:тиск|pressure)\b[ ,]*(.*)"
_PRESSURE_KEYS = {"gauge": "pressure_barg", "absolute": "pressure_bara"}
_POINT_COLUMNS = {
    "x": Message("X, m: east of the site's south-west corner"),
    "y": Message("Y, m: north of the site's south-west corner"),
}
_ID = Message("Id: a short name that is used once, by which other entries refer to this one")
# Headers that engineers' own tables have, and that can mean nothing else.
_ALSO_HEADED = {
    "id": ("ідентифікатор", "позначення"),
    "name": ("найменування", "посада"),
    "count": ("кількість", "осіб", "чисельність", "number of people", "headcount"),
    "spread": ("розкид",),
    "experience_years": ("стаж роботи",),
    "tonnes": ("маса", "mass"),
    "pressure_barg": ("тиск надлишковий",),
    "pressure_bara": ("тиск абсолютний",),
    "operator": ("оператор",),
    "probability": ("ймовірність",),
    "volume_m3": ("об'єм", "місткість", "геометричний об'єм", "capacity"),
    "fill": ("заповнення", "ступінь заповнення", "коефіцієнт заповнення"),
    "hours_per_year": ("час роботи", "тривалість роботи", "годин на рік", "годин за рік"),
    "flow_m3_h": ("подача", "подача насоса", "продуктивність", "flow rate"),
    "burst_barg": ("тиск руйнування", "тиск розриву"),
    "route": ("траса", "маршрут"),
    "bund": ("обвалування",),
    "building": ("будівля", "приміщення"),
    "buried": ("підземний", "підземне", "underground"),
    "polygon": ("контур",),
    "air_changes_per_hour": ("кратність повітрообміну", "повітрообмін", "кратність вентиляції"),
    "scrubber.efficiency": ("ефективність скрубера", "scrubber efficiency"),
    "scrubber.failure": ("відмова скрубера", "ймовірність відмови скрубера", "scrubber failure"),
}
# Titles that an earlier release printed.
_FORMER_TITLES = {
    "operator": "Суб’єкт господарювання",
    "horizon_years": "Горизонт, років",
    "error_factor": "Фактор похибки",
    "barrier.error_factor": "Бар’єр – Фактор похибки",
    "zone.effect": "Зона – Вражальний фактор",
    "personal.staff": "Нещасний випадок – Хто наражається",
    "personal.lethality": "Нещасний випадок – Летальність",
    "emergency_plans": "Плани локалізації та ліквідації аварій",
    "pool_depth": "Товщина шару вільного розливу, м",
    "water_vapour_pressure": "Парціальний тиск водяної пари в повітрі, Па",
    "pool_radiated_share": "Частка тепла пожежі розливу, що випромінюється",
    "jet_radiated_share": "Частка тепла факела, що випромінюється",
    "tnt_yield": "Частка енергії хмари, що переходить в ударну хвилю",
    "clothed_share": "Частка загиблих від тепла просто неба, яких не рятує одяг",
    "indoor_toxic_share": "Відношення токсичної летальності в будівлі до летальності просто неба",
    "leak_error_factor": "Фактор похибки кожної типової частоти витоку; 1 — без похибки",
}
_FORMER_SHEETS = {"weather": "Погода", "classes": "Класи погоди"}
# What a row of a nested sheet calls the entry that it belongs to.
_PARENTS = {
    "accidents": ("accident", Message("Accident: the id of the accident that the row belongs to")),
    "stages": ("stage", Message("Stage: the id of the stage that the row belongs to")),
}


def describe(description: str, language: Language) -> tuple[str, str]:
    """The title and the note of "Title, unit: note"."""
    title, _, note = catalogue(language).gettext(description).partition(": ")
    return title, note


def fold_header(text: str) -> str:
    return re.sub(r"[\s_]+", " ", re.sub("[’ʼ`]", "'", text.casefold())).strip()


def without_footnote(header: str) -> str:
    """The powers of м², м³ and рік⁻¹ are no footnote marks."""
    closing = "[)⁾]?" if header.count(")") > header.count("(") else "⁾?"
    mark = r"\*+|⁽?(?<![\d⁻⁰¹²³⁴-⁹])(?:(?<![mмM])[²³]|[¹⁴-⁹])"
    return re.sub(f"(?:{mark}){closing}$", "", header).rstrip()


@dataclass(frozen=True)
class Column:
    key: str  # as a header has it
    path: KeyPath  # from the row's entry; empty for an id
    kind: Any
    descriptions: tuple[str, ...]  # of each key on the path
    on_request: bool = False  # written only where the dossier uses it
    above: KeyPath = ()  # from the top of the dossier to any entry of its sheet

    @cached_property
    def units(self) -> Units:
        return units_at((*self.above, *self.path)) if self.path else None

    @cached_property
    def key_unit(self) -> KeyUnit | None:
        """That of its numbers, or of the first in a pair."""
        units = self.units
        while isinstance(units, tuple):
            units = units[0]
        return units

    @property
    def choices(self) -> tuple[str, ...]:
        return choices_in(self.kind)

    def title(self, language: Language) -> str:
        if self.path[:1] == ("assumptions",):
            return default_rows()[str(self.path[1])][f"name_{language}"]
        return " – ".join(describe(description, language)[0] for description in self.descriptions)

    def note(self, language: Language) -> str:
        if self.path[:1] == ("assumptions",):
            if not (usual := default_rows()[str(self.path[1])]["value"]):
                return Message("there is no default").text(language)
            return Message("the default is {value}", value=float(usual)).text(language)
        return describe(self.descriptions[-1], language)[1]

    def header(self, language: Language) -> str:
        return f"{self.title(language)}\n[{self.key}]"


@dataclass(frozen=True)
class Sheet:
    """A form has a row for each key. Any other sheet has a row for each entry."""

    key: str
    description: str
    columns: tuple[Column, ...]
    # The keys from the top of the dossier to its entries, parted where a parent's id stands.
    route: tuple[KeyPath, ...] = ()
    is_list: bool = False

    @property
    def is_form(self) -> bool:
        return not self.route

    @property
    def ids(self) -> list[Column]:
        """The parents' ids, and last the row's own if it has one."""
        return [column for column in self.columns if not column.path]

    def name(self, language: Language) -> str:
        title, key = describe(self.description, language)[0].partition(",")[0], f"({self.key})"
        if fold_header(title) == fold_header(self.key):
            return self.key
        return f"{title[: _LONGEST_SHEET_NAME - len(key) - 1].strip()} {key}"

    def column(self, header: str) -> Column | None:
        """By its key, or by its title in either language, with any unit or none."""
        names = self._names
        for name in (*re.findall(KEY_IN_BRACKETS, header)[::-1], header):
            if column := names.get(fold_header(name)):
                return column
        header = without_footnote(header[:_LONGEST_HEADER])
        for gap in [*re.finditer(r"[,\n(\[ ]|$", header)][::-1]:
            column, rest = names.get(fold_header(header[: gap.start()])), header[gap.end() :]
            unit = re.sub(r"^(in|[ву]) ", "", rest.strip(" ([]"))
            if column and (not rest or (column.key_unit and readings(unit))):
                return column
        if self.is_pressure(header):
            units = (unit for word in re.split(r"[\s,]+", header) for unit in readings(word))
            datum = datum_in(header) or next((unit.datum for unit in units if unit.datum), None)
            return names[fold_header(_PRESSURE_KEYS[datum])] if datum else None
        return None

    def is_pressure(self, header: str) -> bool:
        """Whether it heads the contents' pressure, though it may not say gauge or absolute."""
        found = re.fullmatch(_PRESSURE, fold_header(header))
        return bool(
            found
            and "pressure barg" in self._names
            and (not found[1] or readings(found[1]) or readings(f"bar {found[1]}"))
        )

    @cached_property
    def _names(self) -> dict[str, Column]:
        return _headers(self)


def _titles(column: Column) -> Iterator[str]:
    yield from map(column.title, LANGUAGES)
    key, _, last = column.key.rpartition(".")
    if column.key in _FORMER_TITLES:
        yield _FORMER_TITLES[column.key]
    elif last in LANGUAGES and key in _FORMER_TITLES:
        yield f"{_FORMER_TITLES[key]} – {describe(column.descriptions[-1], 'uk')[0]}"


def _headers(sheet: Sheet) -> dict[str, Column]:
    names = {fold_header(column.key): column for column in sheet.columns}
    for column in sheet.columns:
        for title in map(fold_header, _titles(column)):
            for name in (title, re.sub(", (.*)", r" (\1)", title), title.partition(",")[0]):
                names.setdefault(name, column)
        for name in _ALSO_HEADED.get(column.key, ()):
            names.setdefault(name, column)
    # A Ukrainian keyboard gives a Cyrillic х and у.
    return names | {
        name.replace(latin, cyrillic, 1): column
        for name, column in names.items()
        for latin, cyrillic in ("xх", "yу")
        if column.key == latin
    }


@cache
def sheets() -> dict[str, Sheet]:
    found: list[Sheet] = []
    general: list[Column] = []
    for key, field in shape.keys_of(Dossier).items():
        kind, description = shape.bare(field.annotation), field.description or ""
        nested: list[Sheet] = []
        if key == "assumptions":
            found.append(
                Sheet(
                    key,
                    description,
                    tuple(Column(name, (key, name), float, ()) for name in default_rows()),
                )
            )
        elif shape.is_table(kind):
            found += _table_sheets(key, description, kind, ((key,),), ())
        elif shape.is_model(kind):
            columns = [
                Column(c.key, (key, *c.path), c.kind, c.descriptions, c.on_request)
                for c in _columns(kind, (), (), nested, ((key,),), ())
            ]
            found += [Sheet(key, description, tuple(columns)), *nested]
        else:
            general.append(Column(key, (key,), kind, (description,)))
    return {
        sheet.key: Sheet(sheet.key, sheet.description, (*general, *sheet.columns))
        if sheet.key == GENERAL
        else sheet
        for sheet in found
    }


def sheet_named(name: str) -> Sheet | None:
    bracketed = re.search(r"\((\w+)\)\s*$", name)
    wanted = {fold_header(name), fold_header(bracketed[1] if bracketed else name)}
    for sheet in sheets().values():
        titles = (
            describe(sheet.description, language)[0].partition(",")[0] for language in LANGUAGES
        )
        former = _FORMER_SHEETS.get(sheet.key, sheet.key)
        if wanted & {fold_header(title) for title in (sheet.key, former, *titles)}:
            return sheet
    return None


def _table_sheets(
    key: str, description: str, kind: Any, route: tuple[KeyPath, ...], parents: tuple[Column, ...]
) -> list[Sheet]:
    nested: list[Sheet] = []
    as_parent = (
        (Column(_PARENTS[key][0], (), str, (_PARENTS[key][1].template,)),)
        if key in _PARENTS
        else ()
    )
    columns = tuple(
        _columns(shape.item_of(kind), (), (), nested, (*route, ()), (*parents, *as_parent))
    )
    own = (Column("id", (), str, (_ID.template,)),) if nested or shape.is_table(kind) else ()
    above = tuple(key for keys in route for key in (*keys, 0))
    columns = tuple(replace(column, above=above) for column in columns)
    return [
        Sheet(key, description, (*parents, *own, *columns), route, shape.is_list(kind)),
        *nested,
    ]


def _columns(
    model: type[Model],
    path: KeyPath,
    above: tuple[str, ...],
    nested: list[Sheet],
    route: tuple[KeyPath, ...],
    parents: tuple[Column, ...],
) -> Iterator[Column]:
    """Those of a model and of the models in it. A table of models goes to `nested`, as a sheet."""
    # The source is the least looked at, so it goes last.
    for key, field in sorted(shape.keys_of(model).items(), key=lambda entry: entry[0] == "source"):
        kind, here, descriptions = (
            shape.bare(field.annotation),
            (*path, key),
            (*above, field.description or ""),
        )
        dotted = dotted_path(here)
        item = shape.item_of(kind) if shape.is_table(kind) or shape.is_list(kind) else None
        if shape.is_model(item) and item is not Name:
            nested += _table_sheets(
                key, descriptions[-1], kind, (*route[:-1], (*route[-1], *here)), parents
            )
        elif key == "at":
            yield from (
                Column(name, (*here, place), float, (about.template,))
                for place, (name, about) in enumerate(_POINT_COLUMNS.items())
            )
        elif shape.is_model(kind):
            if "from_shorthand" in vars(kind):
                yield Column(dotted, here, kind, descriptions)
            for inner in _columns(kind, here, descriptions, nested, route, parents):
                yield Column(
                    inner.key,
                    inner.path,
                    inner.kind,
                    inner.descriptions,
                    inner.on_request or kind in (Name, Observed) or inner.path[-1] == "total",
                )
        else:
            yield Column(dotted, here, kind, descriptions)


def entries_along(node: Any, route: tuple[Any, ...]) -> Iterator[tuple[list[str], Any]]:
    """Each with the ids of its parents and its own. An item of a list has its number."""
    table = value_at(node, route[0]) or {}
    for key, entry in table.items() if isinstance(table, dict) else enumerate(table, 1):
        for ids, inner in entries_along(entry, route[1:]) if route[1:] else [([], entry)]:
            yield [str(key), *ids], inner


def sheet_data(dossier: Dossier) -> dict[str, Any]:
    """The dossier's plain data, with the criteria's shorthand spelt out as the columns have it."""
    data = dossier.plain()
    if isinstance(data.get("criteria"), str):
        data["criteria"] = {"set": data["criteria"]}
    return data
