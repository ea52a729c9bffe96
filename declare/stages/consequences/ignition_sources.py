"""Late ignition by the site's own sources: P = 1 - exp(-Σ ω t) (PB).

ω is a source's rate, and t the time for which it is in the flammable cloud. That depends on the
weather and the wind's direction, so the clouds that burn are those that blow towards a source.
On a route, every position gets the chance of the one where ignition is likeliest in that wind.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from declare.dossier.base import Point
from declare.dossier.ignition import IgnitionSource
from declare.dossier.model import Dossier
from declare.effects.flash_fire import dispersal_of
from declare.messages import Notice, notice
from declare.methods.chance import Floats
from declare.methods.dispersion.cloud import Cloud, disperse
from declare.methods.geometry import points_along
from declare.methods.polar import RADII, Footprint, Scatter
from declare.methods.routes import Stretches
from declare.methods.wedges import wedges_of
from declare.stages.consequences.climate import Wind, winds_of
from declare.stages.consequences.ignition import Ignition
from declare.stages.defaults import Defaults
from declare.stages.sharing import shared_batch

_SUREST = 1 - 1e-9  # stands for a source that always lights, whose rate would be infinite
_LINE_LENGTH = 100.0  # m of power line that its probability is for
_DAY = 86_400.0  # s; no cloud stays longer, so times over it are shares that a footprint can hold
_STEP, _CORE = (
    0.05,
    20.0,
)  # the pieces of a route: a share of their distance, taken as so many m or more
_AT_ONCE = 100  # positions


class LateIgnition(NamedTuple):
    probability: float
    winds: tuple[Wind, ...]  # as they are when the cloud does ignite
    clouds: tuple[Cloud, ...]  # held, so that the zones find them made


def late_ignitions(
    dossier: Dossier, ignitions: Mapping[str, Ignition], defaults: Defaults
) -> dict[str, LateIgnition]:
    """By accident, for those whose late ignition the sources set."""
    releases = {
        key: (own.release, own.unit.route or (own.unit.at or (0.0, 0.0),))
        for key, own in ignitions.items()
        if dossier.ignition_sources and own.follows_rule
    }
    if not releases:
        return {}
    winds, day = winds_of(dossier, defaults), defaults["day_share"]
    needs = [dispersal_of(own, wind.air) for own, _ in releases.values() for wind in winds]
    clouds, found = iter(shared_batch(disperse, needs)), {}
    shares = np.array(
        [day * own.towards["day"] + (1 - day) * own.towards["night"] for own in winds]
    )
    seen: dict[Point, tuple[float, Scatter] | None] = {}
    for key, (release, place) in releases.items():
        own = tuple(next(clouds) for _ in winds)
        limit = release.contents.fluid.flammable_limit or 1.0
        stays = [Footprint.of(partial(_stay, cloud, limit)) for cloud in own]
        positions = _positions(dossier, place, max(stay.end for stay in stays))
        seen |= {at: _seen_from(at, dossier, defaults) for at in positions if at not in seen}
        views, lit = [view for at in positions if (view := seen[at])], np.zeros(shares.shape)
        for first in range(0, len(views), _AT_ONCE):
            rates, scatters = zip(*views[first : first + _AT_ONCE], strict=True)
            times = _DAY * np.array([stay.over(scatters)[0] for stay in stays])
            lit = np.maximum(lit, -np.expm1(-np.array(rates)[:, None] * times).min(axis=1))
        mean = min(1.0, float((shares * lit).sum()))
        weighted = (
            replace(wind, weights=tuple((chances / (mean or 1)).tolist()))
            for wind, chances in zip(winds, lit, strict=True)
        )
        found[key] = LateIgnition(mean, tuple(weighted), own)
    return found


def _positions(dossier: Dossier, place: tuple[Point, ...], reach: float) -> list[Point]:
    """The unit's own; or those on its route from which a cloud can reach a source."""
    if len(place) == 1:
        return list(place)
    import shapely

    shapes = [
        shapely.Polygon(own.polygon)
        if own.polygon
        else shapely.LineString(own.route)
        if own.route
        else shapely.Point(own.at or ())
        for own in dossier.ignition_sources.values()
    ]
    line = shapely.LineString(place)
    nearest = shapely.get_coordinates(shapely.shortest_line(line, shapes))[::2]
    marks = np.vstack(
        [shapely.get_coordinates([*shapes, *shapely.intersection(line, shapes)]), nearest]
    )
    middles = Stretches.of(place, marks, lambda far: _STEP * np.hypot(far, _CORE)).middles
    points = np.vstack([middles, nearest, place])
    near = shapely.dwithin(shapely.GeometryCollection(shapes), shapely.points(points), reach)
    return [(x, y) for x, y in points[near].tolist()]


def _seen_from(at: Point, dossier: Dossier, defaults: Defaults) -> tuple[float, Scatter] | None:
    """The rate of all the sources, 1/s, and where it lies."""
    east, north, rates = np.hstack(
        [_spread(source, at, defaults) for source in dossier.ignition_sources.values()]
    )
    return (float(rates.sum()), Scatter.of_points(east, north, rates)) if rates.any() else None


def source_warnings(dossier: Dossier, found: Mapping[str, LateIgnition]) -> Iterator[Notice]:
    units = dict.fromkeys(
        dossier.accidents[key].equipment or "" for key, own in found.items() if own.probability
    )
    for key in units:
        if dossier.equipment[key].route:
            yield notice(
                ("equipment", key, "route"),
                "all along this route, a cloud is taken to ignite late as often as where that is "
                "likeliest. This overstates its fires and explosions, and leaves fewer clouds "
                "unlit: cut the route into shorter units for a closer figure",
            )
    if unlit := [key for key, own in found.items() if not own.probability]:
        yield notice(
            ("ignition_sources",),
            "no listed source lies within reach of these clouds, so they never ignite late: list "
            "all that can light them, beyond the fence too. This concerns: {accidents}",
            accidents=[dossier.accidents[key].name or key for key in unlit],
        )


def _stay(cloud: Cloud, limit: float, x: Floats, y: Floats) -> Floats:
    """The share of a day for which each point is in flammable gas."""
    return np.asarray((cloud.peak(x, y) >= limit) * cloud.passage(x) / _DAY)[None]


def _spread(source: IgnitionSource, origin: Point, defaults: Defaults) -> Floats:
    """Rows of east and north from the origin, and of the rate at each such point, 1/s."""
    chance = defaults[f"source_{source.kind}"] if source.kind else source.probability or 0.0
    rate = -math.log1p(-min(chance, _SUREST)) / 60
    if source.polygon:
        east, north, shares = wedges_of(source.polygon, origin, RADII).cut(RADII)
    elif source.route:
        east, north, shares = points_along(np.array(source.route) - origin)
        rate *= float(shares.sum()) / _LINE_LENGTH if source.kind == "power_line" else 1.0
    else:
        (east, north), shares = (np.array(source.at) - origin)[:, None], np.ones(1)
    return np.array([east, north, rate * shares / shares.sum()])
