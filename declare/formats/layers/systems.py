"""Coordinate systems by name, and the way from each to WGS 84."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from declare.messages import DossierError, notice_at
from declare.methods.chance import Floats

METRES = {"mm": 0.001, "cm": 0.01, "dm": 0.1, "m": 1.0, "km": 1000.0, "in": 0.0254, "ft": 0.3048}
WGS84, UCS2000 = 4326, 5561  # codes of the EPSG registry, as are all below

# By zone: with its number before the easting, and without. A 3° zone has a third form, in which
# the central meridian is at 300 km.
_SIX = {zone: (5558 + zone, 5562 + zone) for zone in range(4, 8)}
_THREE = {zone: (5563 + zone, 5570 + zone, 6374 + zone) for zone in range(7, 14)}
_REGIONAL = (9821, *range(9831, 9842), *range(9851, 9866))
_ZONED = tuple(code for zones in (_SIX, _THREE) for codes in zones.values() for code in codes)
# A file that names no system may as well be in СК-63 or UTM, whose figures look alike.
UNNAMED = (*_ZONED, *_REGIONAL, *range(7825, 7832), *range(32634, 32638))
_UCS = "(?:ucs|usk|уск)2000"
_MARGIN = 0.5  # degrees beyond its region, up to which a system is still used


@dataclass(frozen=True)
class Named:
    """What a name leaves possible."""

    codes: tuple[int, ...] = ()
    is_site: bool = False
    north_first: bool | None = None
    unit: str | None = None


def named(crs: str | None, file: str) -> Named:
    """`NAME`, which `:en` or `:ne` may follow for the order of axes, and `:mm` for the unit."""
    if crs is None:
        return Named()
    words = [word.strip() for word in crs.casefold().split(":")]
    north_first = unit = None
    while len(words) > 1 and words[-1] in ("en", "ne", *METRES):
        if (word := words.pop()) in METRES:
            unit = word
        else:
            north_first = word == "ne"
    name = re.sub(r"[\s_/–-]", "", ":".join(words))
    if name in ("site", "майданчик"):
        return Named((), True, north_first, unit)
    if not (codes := _codes(name)):
        raise DossierError(
            notice_at(
                file,
                "'{name}' is not a known coordinate system of a map: name one with --crs, such as "
                "wgs84, ucs2000, ucs2000-zone6, msk-32, EPSG:5564 or site",
                name=crs,
            )
        )
    return Named(codes, False, north_first, unit)


def _codes(name: str) -> tuple[int, ...]:
    if re.fullmatch(r"wgs84|(?:.*\W)?crs:?84", name) or name.endswith("1.3crs84"):
        return (WGS84,)
    if re.fullmatch(_UCS, name):
        return (UCS2000, *_ZONED, *_REGIONAL)
    if found := re.fullmatch(_UCS + r"(?:zone|зона)(\d\d?)", name):
        return _SIX.get(int(found[1]), ()) + _THREE.get(int(found[1]), ())
    if found := re.fullmatch(rf"(?:{_UCS})?(?:msk|lcs|мск)(\d\d?)", name):
        return tuple(code for code in _REGIONAL if f"LCS-{found[1]:0>2} " in system(code).name)
    if found := re.fullmatch(r"(?:.*epsg(?::[\d.]*:|:|0)?)?([1-9]\d{3,5})", name):
        from pyproj.exceptions import CRSError

        try:
            own = system(code := int(found[1]))
        except CRSError:
            return ()
        return (code,) if own.is_geographic or own.is_projected else ()
    return ()


@cache
def system(code: int) -> Any:
    import pyproj

    return pyproj.CRS.from_epsg(code)


def title(code: int) -> str:
    return f"EPSG:{code} ({system(code).name})"


def serves(code: int, longitude: float, latitude: float) -> bool:
    """Whether the place is in the region for which the system is meant."""
    area = system(code).area_of_use
    west, south, east, north = area.bounds if area else (-180, -90, 180, 90)
    span = east - west if east > west else east - west + 360
    return bool(
        south - _MARGIN <= latitude <= north + _MARGIN
        and (longitude - west + _MARGIN) % 360 <= span + 2 * _MARGIN
    )


@cache
def _transformer(code: int) -> Any:
    import pyproj
    from pyproj.network import set_network_enabled  # type: ignore[attr-defined]

    set_network_enabled(False)  # whatever PROJ_NETWORK says
    try:
        # A ballpark transformation leaves out the datum's shift: 120 m for УСК-2000.
        return pyproj.Transformer.from_crs(code, WGS84, always_xy=True, allow_ballpark=False)
    except pyproj.exceptions.ProjError:
        return None


def is_tied(code: int) -> bool:
    """Whether the registry has a way from it to WGS 84."""
    return _transformer(code) is not None


def to_wgs84(code: int, points: Floats) -> Floats:
    """Longitude and latitude, from east and north. NaN for what is not on the Earth."""
    degrees = np.column_stack(_transformer(code).transform(*points.T.tolist()))
    degrees[~(abs(degrees) <= (360, 90)).all(axis=1)] = np.nan
    return degrees
