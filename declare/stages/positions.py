"""Positions that were probably not given in metres from the site's corner."""

import math
import statistics
from collections.abc import Iterator

from declare.dossier.model import Dossier
from declare.messages import KeyPath, Notice, notice, rounded
from declare.methods.routes import nearest_to

Position = tuple[float, float]

# These bounds only decide when to ask; no figure depends on them.
_FAR = 20_000.0  # m from the site
_NEAR = 0.5  # degrees between places of one dossier
_UKRAINE = ((44.0, 53.0), (22.0, 41.0))  # degrees north and east, rounded outwards


def misplaced(dossier: Dossier) -> Iterator[Notice]:
    places = dict(_places(dossier))
    middle, reach = _site_circle(dossier)
    fine = {point for points in places.values() for point in points if _has_decimals(point, 3)}
    huddled = len(fine) > 1 and all(
        max(values) - min(values) < _NEAR for values in zip(*fine, strict=True)
    )
    for path, points in places.items():
        if middle and (distance := _distance(middle, points, path[-1]) - reach) > _FAR:
            yield notice(
                path,
                "this lies {distance} km from the site, too far for any zone: give metres from "
                "the site's south-west corner, not those of a national grid",
                distance=rounded(distance / 1000),
            )
        elif any(_like_degrees(dossier, point, huddled, path[0]) for point in points):
            yield notice(
                path,
                "this looks like degrees of latitude and longitude, but is read as metres: give "
                "metres from the site's south-west corner",
            )


def _distance(middle: Position, points: tuple[Position, ...], shape: object) -> float:
    """A route may run far away, so long as some of it is near."""
    if shape == "route":
        return math.dist(middle, nearest_to(points, [[middle]]))
    return max(math.dist(point, middle) for point in points)


def _places(dossier: Dossier) -> Iterator[tuple[KeyPath, tuple[Position, ...]]]:
    for section in (
        "equipment",
        "staff",
        "population",
        "points",
        "ignition_sources",
        "bunds",
        "buildings",
    ):
        for key, entry in getattr(dossier, section).items():
            if getattr(entry, "at", None):
                yield (section, key, "at"), (entry.at,)
            for shape in ("polygon", "route"):
                if points := getattr(entry, shape, None):
                    yield (section, key, shape), points
    for key, outline in dossier.site.outlines.items() if dossier.site else ():
        yield ("site", "outlines", key, "points"), outline.points


def _site_circle(dossier: Dossier) -> tuple[Position | None, float]:
    """Its middle and radius. With no site, the plant is where most of its equipment is."""
    if site := dossier.site:
        return (site.length / 2, site.width / 2), math.hypot(site.length, site.width) / 2
    routes = [unit.route for unit in dossier.equipment.values() if unit.route]
    units = [unit.at for unit in dossier.equipment.values() if unit.at]
    if not (units := units or [route[0] for route in routes]):
        return None, 0.0
    x, y = (statistics.median_low(values) for values in zip(*units, strict=True))
    # A main carries the plant along with it.
    joined = [route for route in routes if min(math.dist((x, y), at) for at in route) < _FAR]
    return (x, y), max((math.dist((x, y), at) for route in joined for at in route), default=0.0)


def _has_decimals(point: Position, places: int) -> bool:
    """Neither is a whole number, and one has this many places at least."""
    return not any(value.is_integer() for value in point) and any(
        round(value, places - 1) != value for value in point
    )


def _like_degrees(dossier: Dossier, point: Position, huddled: bool, section: object) -> bool:
    # Neighbours some 50 m from the corner of a site are odd enough for two decimals to do.
    is_public = section == "population" and dossier.site is not None
    site, (latitudes, longitudes) = dossier.site, _UKRAINE
    for north, east in (point, point[::-1]):
        if site and site.latitude is not None and site.longitude is not None:
            near = math.dist((north, east), (site.latitude, site.longitude)) < _NEAR
            if near and _has_decimals(point, 2):
                return True
        in_ukraine = latitudes[0] < north < latitudes[1] and longitudes[0] < east < longitudes[1]
        on_earth = abs(north) <= 90 and abs(east) <= 180
        if _has_decimals(point, 2 if in_ukraine and is_public else 3) and (
            in_ukraine or (huddled and on_earth)
        ):
            return True
    return False
