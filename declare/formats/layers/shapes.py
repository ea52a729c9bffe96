"""What each reader of a layer gives: shapes in the file's own coordinates."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from declare.dossier.base import LARGEST, clean_text
from declare.dossier.numbers import RefusalError, read_number
from declare.formats import limits
from declare.messages import DossierError, Notice, distinct, notice_at

Kind = Literal["point", "line", "area"]
Points = tuple[tuple[float, float], ...]

_NAMES = ("name", "назва", "найменування", "nameuk", "nameua", "название", "title", "label")
_COUNTS = (
    *("population", "people", "residents", "inhabitants", "headcount", "count", "pop"),
    *("населення", "мешканці", "мешканців", "жителі", "жителів", "люди", "людей", "осіб"),
    *("кількістьлюдей", "кількістьосіб", "кількістьмешканців", "чисельність", "население"),
)
_HEIGHTS = ("height", "heightm", "висота", "висотам", "высота")
_POINT_OR_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")


@dataclass(frozen=True)
class Shape:
    name: str  # empty if the file gives none
    layer: str  # the DXF layer or the innermost KML folder
    kind: Kind
    coordinates: Points  # in the file's order and units; an area's first corner is not repeated
    count: float | None = None  # of people: this part's share of those of its feature
    height: float | None = None  # m
    holes: tuple[Points, ...] = ()
    share: float = 1.0  # of a feature that has several parts
    folders: tuple[str, ...] = ()  # the layer, and the folders round it
    place: str = ""  # the file, and where in it

    @property
    def label(self) -> str:
        return self.name or self.place.rpartition(":")[2]


@dataclass(frozen=True)
class Layer:
    file: str
    shapes: tuple[Shape, ...]
    warnings: tuple[Notice, ...]
    names: tuple[str, ...]  # of the layers or folders that hold shapes
    crs: str | None = None  # as it was asked for, or else as the file states it
    east_first: bool = False  # whether the format prescribes that order
    unit: str | None = None  # of a drawing, if it states one


class Part(NamedTuple):
    kind: Kind
    points: Sequence[Sequence[float]]
    holes: Sequence[Sequence[Sequence[float]]] = ()


class Gatherer:
    """Takes a file's features one by one, within the limits."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.warnings: list[Notice] = []
        self._shapes: list[Shape] = []
        self._passed_over: Counter[str] = Counter()
        self._empty: list[str] = []
        self._points = self._features = 0

    def spend(self, features: int = 0, points: int = 0) -> None:
        self._features += features
        self._points += points
        if self._features > limits.LAYER_SHAPES or self._points > limits.LAYER_POINTS:
            raise self.too_large()

    def too_large(self) -> DossierError:
        return DossierError(
            notice_at(
                self.file,
                "the layer holds over {shapes} objects or {points} points: export only what is "
                "needed",
                shapes=limits.LAYER_SHAPES,
                points=limits.LAYER_POINTS,
            )
        )

    def require_shallow(self, depth: int, place: str) -> None:
        if depth > limits.NESTING:
            raise DossierError(
                notice_at(
                    place,
                    "blocks, folders or collections hold themselves, or are nested over {limit} "
                    "deep: explode or flatten them",
                    limit=limits.NESTING,
                )
            )

    def pass_over(self, kind: str) -> None:
        self._passed_over[kind] += 1

    def add(
        self,
        place: str,
        parts: Iterable[Part],
        properties: Iterable[tuple[str, object]] = (),
        folders: Sequence[str] = (),
    ) -> None:
        known: dict[str, tuple[str, object]] = {}
        for key, value in properties:
            if plain_text(value):
                known.setdefault(_folded(key), (key, value))
        name = next((plain_text(known[key][1]) for key in _NAMES if key in known), "")
        whole = [_checked(part, place) for part in parts if len(part.points)]
        if not whole:
            self._empty.append(name or place.rpartition(":")[2])
            return
        count, height = (self._figure(known, keys, place) for keys in (_COUNTS, _HEIGHTS))
        within = tuple(filter(None, map(plain_text, folders)))
        for (kind, points, holes), share in zip(whole, _shares(whole), strict=True):
            own = None if count is None else count * share
            layer = within[-1] if within else ""
            self._shapes.append(
                Shape(name, layer, kind, points, own, height, holes, share, within, place)
            )

    def _figure(
        self, known: Mapping[str, tuple[str, object]], keys: Sequence[str], place: str
    ) -> float | None:
        given = [known[key] for key in keys if key in known]
        figures = {_plain_figure(value) for _, value in given}
        if len(figures) > 1 or None in figures:
            self.warnings.append(
                notice_at(
                    place,
                    "{given} is not one plain figure, and was not taken: correct it in the layer",
                    given=[f"{key} = {plain_text(value)}" for key, value in given],
                )
            )
            return None
        return figures.pop() if figures else None

    def layer(self, crs: str | None, *, east_first: bool, unit: str | None = None) -> Layer:
        warnings = self.warnings[: limits.REPORTED_FAULTS]
        if self._passed_over:
            warnings.append(
                notice_at(
                    self.file,
                    "these are not points, lines or areas, and were left out: {kinds}",
                    kinds=[f"{kind} × {count}" for kind, count in self._passed_over.most_common()],
                )
            )
        if self._empty:
            warnings.append(
                notice_at(
                    self.file,
                    "these have no coordinates, and were left out ({count}): {names}",
                    count=len(self._empty),
                    names=self._empty,
                )
            )
        if not self._shapes:
            raise DossierError(
                *warnings,
                notice_at(
                    self.file, "the file holds no point, line or area: export the layer again"
                ),
            )
        names = tuple(dict.fromkeys(name for shape in self._shapes for name in shape.folders))
        return Layer(
            self.file, tuple(self._shapes), distinct(warnings), names, crs, east_first, unit
        )


def plain_text(value: object) -> str:
    """On one line, and fit to be written as UTF-8. Empty for what is not a text or a number."""
    try:
        return " ".join(clean_text(value).encode(errors="replace").decode().split())
    except RefusalError:
        return ""


def _folded(key: str) -> str:
    return re.sub(r"[\W_]", "", key.casefold())


def counts_people(key: str) -> bool:
    return _folded(key) in _COUNTS


def not_coordinates(place: str, value: object) -> DossierError:
    return DossierError(
        notice_at(
            place,
            "'{value}' is not a pair of finite coordinates: correct the shape, and write "
            "decimals with a point",
            value=str(value),
        )
    )


def _plain_figure(value: object) -> float | None:
    if isinstance(value, str):
        value = re.sub(r"\s*[mм]$", "", value.strip())
        if _POINT_OR_THOUSANDS.fullmatch(value):
            return None
    try:
        number = read_number(value)
    except (RefusalError, OverflowError):
        return None
    return number if number >= 0 else None


_Checked = tuple[Kind, Points, tuple[Points, ...]]


def _checked(part: Part, place: str) -> _Checked:
    """With no heights, and no point twice running."""

    def flat(points: Sequence[Sequence[float]]) -> Points:
        kept: list[tuple[float, float]] = []
        for point in points:
            if not (abs(point[0]) < LARGEST and abs(point[1]) < LARGEST):
                raise not_coordinates(place, list(point))
            if (own := (float(point[0]), float(point[1]))) not in kept[-1:]:
                kept.append(own)
        closed = part.kind == "area" and len(kept) > 1 and kept[0] == kept[-1]
        return tuple(kept[:-1] if closed else kept)

    if len(part.holes) > limits.HOLES:
        raise too_many_holes(place)
    return part.kind, flat(part.points), tuple(flat(hole) for hole in part.holes)


def too_many_holes(place: str) -> DossierError:
    return DossierError(
        notice_at(
            place, "this area has over {limit} holes: fill them, or split it", limit=limits.HOLES
        )
    )


def _shares(parts: Sequence[_Checked]) -> list[float]:
    """By area, else by length, else evenly: a point beside an area only carries its label."""
    if len(parts) == 1:
        return [1.0]
    import shapely

    def area(ring: Points) -> float:
        return shapely.Polygon(ring).area if len(ring) > 2 else 0.0

    sizes = [
        max(area(points) - sum(map(area, holes)), 0.0) if kind == "area" else 0.0
        for kind, points, holes in parts
    ]
    if not any(sizes):
        # A degree of longitude is shorter than one of latitude. Site metres are never so close.
        x, y = parts[0][1][0]
        degrees = all(math.dist(own, (x, y)) < 1 for _, points, _ in parts for own in points)
        east = math.cos(math.radians(y)) if degrees and abs(y) < 90 else 1.0
        sizes = [
            shapely.LineString([(x * east, y) for x, y in points]).length if points[1:] else 0.0
            for _, points, _ in parts
        ]
    total = math.fsum(sizes)
    return [size / total if total else 1 / len(parts) for size in sizes]
