"""How a layer's coordinates become site metres: the system, the order of axes, and the corner."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from declare.formats.layers import systems
from declare.formats.layers.shapes import Layer, Shape
from declare.messages import DossierError, Message, Notice, notice_at, rounded
from declare.methods.chance import Floats
from declare.methods.geometry import to_degrees, to_metres

FARTHEST = 50_000.0  # m from the site; nothing beyond is taken
_SAME = 1.0  # m; readings that differ by less are one
_ON_SITE, _OFF_SITE = 100.0, 1000.0  # m; what is surely on the site, and surely not
_SMALLEST_PLAN = 3.0  # m
_SAMPLE = 200  # points by which a reading is judged
_PLACES = 7  # decimals of a degree: about a centimetre


class Site(NamedTuple):
    """As much as the dossier gives."""

    corner: tuple[float, float] | None  # latitude and longitude
    length: float | None
    width: float | None

    def gaps(self, metres: Floats) -> Floats:
        """How far each point is beyond the fence."""
        inside = np.clip(metres, 0, (self.length or 0, self.width or 0))
        return np.asarray(np.nan_to_num(np.hypot(*(metres - inside).T), nan=math.inf))


@dataclass(frozen=True)
class Frame:
    metres: Callable[[Floats], Floats]
    warnings: list[Notice]
    new_corner: tuple[float, float] | None = None  # where the dossier has none


class _Reading(NamedTuple):
    code: int
    north_first: bool
    scale: float

    def degrees(self, points: Floats) -> Floats:
        return systems.to_wgs84(self.code, points[:, :: -1 if self.north_first else 1] * self.scale)

    @property
    def name(self) -> str:
        return f"EPSG:{self.code}:{'ne' if self.north_first else 'en'}"


def frame_for(
    layer: Layer,
    shapes: Sequence[Shape],
    site: Site,
    origin: tuple[float, float] | None,
    *,
    on_site: bool,
) -> Frame:
    """`on_site` says that such shapes lie within the fence, and so can show where it is."""
    named = systems.named(layer.crs, layer.file)
    points = np.array([point for shape in shapes for point in shape.coordinates])
    low, high = sorted(np.median(points, axis=0))
    # A northing in Ukraine, and an easting with or without its zone's number.
    in_grid = low > 1e5 and any(4.7e6 < own < 5.9e6 for own in (low, high))
    if named.is_site or not (named.codes or in_grid or layer.east_first):
        return _plan(layer, named, points, origin)
    if not named.codes and not (in_grid and site.corner):
        raise DossierError(
            notice_at(
                layer.file,
                "the coordinates, such as {point}, are not degrees, and the file names no system: "
                "name it with --crs, such as ucs2000, msk-32, EPSG:5564 or site",
                point=_spelled(points[0]),
            )
        )
    sample = points[:: math.ceil(len(points) / _SAMPLE)]
    reading = _settled(layer, named, sample, site, on_site=on_site)
    warnings = _told(layer, reading, sample, site)
    corner = site.corner
    if origin is not None:
        corner = _corner_at(origin, reading, sample, site, layer.file)
    elif corner is None and on_site:
        corner = _corner_of(reading.degrees(points))
        warnings.append(
            notice_at(
                layer.file,
                "the site's south-west corner was taken as that of these shapes, at latitude "
                "{latitude} and longitude {longitude}: check that the dossier's other positions "
                "count from it, or give the corner with --origin",
                latitude=str(corner[0]),
                longitude=str(corner[1]),
            )
        )
    if corner is None:
        raise DossierError(
            notice_at(
                layer.file,
                "these shapes do not show where the site is: give the 'latitude' and 'longitude' "
                "of its south-west corner under 'site', or import its outline first",
            )
        )
    if not abs(corner[0]) <= 85:
        raise _misfit(layer, sample)
    return Frame(
        lambda own: to_metres(reading.degrees(own), *corner),
        warnings,
        None if site.corner else corner,
    )


def _plan(
    layer: Layer, named: systems.Named, points: Floats, origin: tuple[float, float] | None
) -> Frame:
    unit = named.unit or layer.unit or "m"
    scale, start = systems.METRES.get(unit, 1.0), np.array(origin or (0.0, 0.0))
    order = -1 if named.north_first else 1
    length, width = (np.ptp(points, axis=0)[::order] * scale).tolist()
    size = max(length, width) or float(abs(points - start).max()) * scale or math.inf
    # CAD programs state inches or millimetres by default, whatever was drawn.
    if not named.unit and (
        unit not in ("mm", "cm", "dm", "m") or size < _SMALLEST_PLAN * (unit != "m")
    ):
        raise DossierError(
            notice_at(
                layer.file,
                "the drawing states its unit as '{unit}', which is unlikely for these shapes: name "
                "the true one, as --crs site:m or --crs site:mm",
                unit=unit,
            )
        )
    if not named.is_site and 0 < max(length, width) < 0.5 and abs(points).max() <= 180:
        raise DossierError(
            notice_at(
                layer.file,
                "the coordinates, such as {point}, look like degrees: name the system, as --crs "
                "wgs84, or else --crs site",
                point=_spelled(points[0]),
            )
        )
    told = notice_at(
        layer.file,
        "taken as a plan of the site in '{unit}' with north up, and the south-west corner at "
        "{corner}; the shapes span {length} by {width} m. If that is wrong, give --crs or --origin",
        unit=unit,
        corner=_spelled(start),
        length=rounded(length),
        width=rounded(width),
    )
    is_plain = named.is_site and (named.unit or layer.unit == "m")
    return Frame(lambda own: (own - start)[:, ::order] * scale, [] if is_plain else [told])


def _settled(
    layer: Layer, named: systems.Named, sample: Floats, site: Site, *, on_site: bool
) -> _Reading:
    codes = list(named.codes or systems.UNNAMED)
    if len(codes) > 1:
        in_degrees = bool(np.median(abs(sample)) <= 360)
        codes = [
            code
            for code in codes
            if systems.system(code).is_geographic == in_degrees
            and (not site.corner or systems.serves(code, *site.corner[::-1]))
        ]
    # A surveyor's drawing is in metres, whatever unit it states.
    units = [named.unit] if named.unit else ["m", layer.unit or "m"]
    readings = [
        _Reading(code, north_first, scale)
        for code in filter(systems.is_tied, codes)
        for north_first in ((False, True) if named.north_first is None else (named.north_first,))
        for scale in dict.fromkeys(systems.METRES.get(unit, 1.0) for unit in units)
        if scale == 1 or systems.system(code).is_projected
    ]
    fitting: list[tuple[float, _Reading, Floats]] = []
    for reading in readings:
        degrees = reading.degrees(sample)
        found = degrees[~np.isnan(degrees[:, 0])]
        if 2 * len(found) < len(sample):
            continue
        if site.corner:
            gaps = site.gaps(to_metres(found, *site.corner))
            fits, gap = gaps.min() <= FARTHEST, float(np.median(gaps))
        else:
            fits, gap = systems.serves(reading.code, *np.median(found, axis=0)), math.inf
        same = math.degrees(_SAME / 6.4e6)
        if fits and not any(
            np.allclose(degrees, other, rtol=0, atol=same, equal_nan=True) for *_, other in fitting
        ):
            fitting.append((gap, reading, degrees))
    if layer.east_first and (prescribed := [own for own in fitting if not own[1].north_first]):
        fitting = prescribed
    if not fitting:
        raise _misfit(layer, sample)
    fitting.sort(key=lambda own: own[0])
    # People may live on any side of the site, so the nearer reading need not be the true one.
    if len(fitting) > 1 and not (
        (on_site and fitting[0][0] <= _ON_SITE and fitting[1][0] >= _OFF_SITE)
        or (fitting[0][0] <= FARTHEST / 10 and fitting[1][0] >= FARTHEST / 2)
    ):
        raise DossierError(
            notice_at(
                layer.file,
                "the coordinates can be read in several ways: name one with --crs (':en' is east "
                "first, ':ne' north first), or check the site's 'latitude' and 'longitude'. They "
                "fit {names}",
                names=[f"{own.name} ({systems.system(own.code).name})" for _, own, _ in fitting],
            )
        )
    return fitting[0][1]


def _misfit(layer: Layer, sample: Floats) -> DossierError:
    return DossierError(
        notice_at(
            layer.file,
            "in either order, coordinates such as {point} fall over {limit} km from the site, or "
            "cannot be placed by the system '{name}': check the site's 'latitude' and 'longitude', "
            "and name the right system with --crs",
            point=_spelled(sample[0]),
            limit=FARTHEST / 1000,
            name=layer.crs or "ucs2000",
        )
    )


def _told(layer: Layer, reading: _Reading, sample: Floats, site: Site) -> list[Notice]:
    """Whatever was chosen and not prescribed."""
    named, told = systems.named(layer.crs, layer.file), []
    order_given = named.north_first is not None or (layer.east_first and not reading.north_first)
    if len(named.codes) != 1 or not order_given or reading.scale != 1:
        told.append(
            notice_at(
                layer.file,
                "the coordinates were taken as {system}, {order}, since that fits the place best: "
                "check it, and give --crs if it is wrong",
                system=systems.title(reading.code),
                order=Message("north first") if reading.north_first else Message("east first"),
            )
        )
    longitude, latitude = np.nanmedian(reading.degrees(sample), axis=0)
    if not site.corner and systems.serves(systems.UCS2000, latitude, longitude):
        told.append(
            notice_at(
                layer.file,
                "the shapes lie outside Ukraine, and would be in it with latitude and longitude "
                "swapped: if they are swapped, give --crs wgs84:ne",
            )
        )
    return told


def _corner_of(degrees: Floats) -> tuple[float, float]:
    """The corner from which the least x and the least y are 0."""
    degrees = degrees[~np.isnan(degrees[:, 0])]
    longitude, latitude = np.median(degrees, axis=0).tolist()
    near = np.hypot(*to_metres(degrees, latitude, longitude).T)
    degrees = degrees[near <= max(FARTHEST, near.min())]  # a stray point must not move it
    for _ in range(3):  # north turns a little as the corner moves
        least = to_metres(degrees, latitude, longitude).min(axis=0, keepdims=True)
        longitude, latitude = to_degrees(least, latitude, longitude)[0].tolist()
    return round(latitude, _PLACES), round(longitude, _PLACES)


def _corner_at(
    origin: tuple[float, float], reading: _Reading, sample: Floats, site: Site, file: str
) -> tuple[float, float]:
    """People say the latitude or the northing first, and files do not: the nearer order holds."""
    orders = np.array([origin, origin[::-1]])
    nearer = np.hypot(*(orders - np.median(sample, axis=0)).T).argmin()
    longitude, latitude = reading.degrees(orders[[nearer]])[0].tolist()
    gaps = np.hypot(*to_metres(reading.degrees(sample), latitude, longitude).T)
    if not (gaps <= FARTHEST).any():
        raise DossierError(
            notice_at(
                file,
                "the origin is far from the shapes: give the site's south-west corner in the "
                "layer's own coordinates, which are such as {point}",
                point=_spelled(sample[0]),
            )
        )
    if site.corner is None:
        return round(latitude, _PLACES), round(longitude, _PLACES)
    gap = float(np.hypot(*to_metres(np.array([[longitude, latitude]]), *site.corner)[0]))
    if gap > _SAME:
        raise DossierError(
            notice_at(
                file,
                "the origin is {gap} m from the site's 'latitude' and 'longitude': leave it out, "
                "or correct them",
                gap=rounded(gap),
            )
        )
    return site.corner


def _spelled(point: Floats) -> str:
    return f"[{point[0]:.10g}, {point[1]:.10g}]"
