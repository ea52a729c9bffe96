"""What stands on the plan: every key of an entry that holds a position, an area or a line."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, Literal, NamedTuple

from declare.dossier.base import fold_key
from declare.dossier.paths import value_at
from declare.formats.tables.layout import Sheet, sheets
from declare.messages import KeyPath, Language
from declare.web.editing.entries import entries_of, label_of
from declare.web.editing.values import Changes, number_at

Form = Literal["point", "polygon", "line"]
Points = Sequence[Sequence[float]]
_FORMS: dict[str, Form] = {"at": "point", "polygon": "polygon", "route": "line", "points": "line"}
_PLACES = 2  # decimals of a metre


class Layer(NamedTuple):
    sheet: str
    key: str

    @property
    def form(self) -> Form:
        return _FORMS[self.key]


class Shape(NamedTuple):
    layer: Layer
    entry: KeyPath
    form: Form
    points: Points
    label: str
    spread: float


@cache
def layers() -> tuple[Layer, ...]:
    return tuple(
        Layer(sheet.key, str(key))
        for sheet in sheets().values()
        for key in dict.fromkeys(column.path[0] for column in sheet.columns if column.path)
        if len(sheet.route) == 1 and key in _FORMS
    )


def shapes_of(data: dict[str, Any], language: Language) -> Iterator[Shape]:
    """One whose figures cannot be read is left out, and is refused at its field."""
    for layer in layers():
        for entry in entries_of(data, sheets()[layer.sheet].route):
            if points := _points_at(data, (*entry, layer.key), layer.form):
                is_open = fold_key(value_at(data, (*entry, "closed"))) in ("no", "false", "ні", "0")
                form = "polygon" if layer.key == "points" and not is_open else layer.form
                spread = number_at(data, (*entry, "spread")) or 0.0
                yield Shape(layer, entry, form, points, label_of(data, entry, language), spread)


def _points_at(data: dict[str, Any], path: KeyPath, form: Form) -> Points | None:
    if not isinstance(given := value_at(data, path), list):
        return None
    paths = [path] if form == "point" else [(*path, place) for place in range(len(given))]
    points = [pair for own in paths if (pair := pair_at(data, own))]
    return points if len(points) == len(paths) else None


def pair_at(data: dict[str, Any], path: KeyPath) -> tuple[float, float] | None:
    x, y = (number_at(data, (*path, place)) for place in (0, 1))
    return None if x is None or y is None else (x, y)


def placement(layer: Layer, entry: KeyPath, points: Points) -> Changes:
    pairs = [[round(float(own), _PLACES) + 0.0 for own in point] for point in points]
    return [((*entry, layer.key), pairs[0] if layer.form == "point" else pairs)]


def table_of(layer: Layer) -> tuple[Sheet, KeyPath]:
    sheet = sheets()[layer.sheet]
    return sheet, sheet.route[0]


def enclosure_changes(
    data: dict[str, Any], layer: Layer, entry: KeyPath, points: Points
) -> Changes:
    """A unit that is put into a building or a bund names it, and one taken out no longer does.

    One that only moves within keeps what its author gave.
    """
    import shapely

    if layer != Layer("equipment", "at"):
        return []
    changes: list[tuple[KeyPath, Any]] = []
    for key in ("building", "bund"):
        areas = {
            own[-1]: shapely.Polygon(corners)
            for own in entries_of(data, ((f"{key}s",),))
            if len(corners := _points_at(data, (*own, "polygon"), "polygon") or ()) > 2
        }
        before, now = (
            [
                name
                for name, area in areas.items()
                if at and shapely.intersects_xy(area, at[0], at[1])
            ]
            for at in (pair_at(data, (*entry, "at")), points[0])
        )
        named = value_at(data, (*entry, key))
        has_own = key == "bund" and value_at(data, (*entry, "bund_area_m2"))
        if (entered := [name for name in now if name not in before]) and not has_own:
            changes += [((*entry, key), entered[0])] * (named not in now)
        elif named in before and named not in now:
            changes.append(((*entry, key), None))
    return changes
