"""The land that the accidents of one cause can harm."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from declare.assessment import Stages
from declare.methods.chance import Floats
from declare.methods.harm.lethality import LETHALITY_LEVELS
from declare.report.charts.zone_map import MapWind, MapZone, zone_map
from declare.report.content.causes import Layer
from declare.report.names import Names
from declare.stages.consequences.zones import ComputedZone, DangerZone
from declare.stages.harm.leading import lethal_reach


def spread_map(names: Names, stages: Stages, layers: Sequence[Layer]) -> Figure:
    """Each layer's spread in any wind; and the first layer's widest zone in the commonest."""
    voice, widest, wind = names.voice, max(layers[0].zones, key=lethal_reach), None
    if isinstance(widest, ComputedZone) and not widest.effect.is_round:
        air = widest.worst[0].air
        label = voice.say(
            "wind {speed} m/s, class {stability}",
            speed=voice.plain(air.wind, trim=True),
            stability=air.stability,
        )
        wind = MapWind(_commonest(widest), label)
    zones = [
        MapZone(
            voice.say(
                "widest zone: {share} % or more die", share=round(100 * LETHALITY_LEVELS[level])
            ),
            _footprint(widest, level, wind.towards if wind else 0.0),
        )
        for level in ("lethality_50", "lethality_1")
    ]
    zones += (
        MapZone(
            voice.say(
                "zone of possible spread, up to {reach} m: {what}",
                reach=voice.plain(max(map(lethal_reach, layer.zones))),
                what=layer.title,
            ),
            _spread(layer.zones),
            filled=not place,
        )
        for place, layer in enumerate(layers)
    )
    return zone_map(names, stages, widest.source, zones, wind)


def _spread(zones: Sequence[DangerZone]) -> list[Floats]:
    import shapely

    areas = [
        (shapely.LineString(own.route) if own.route else shapely.Point(own.source)).buffer(
            lethal_reach(own), 32
        )
        for own in zones
    ]
    parts: Any = shapely.get_parts(shapely.union_all(areas))
    turned = [shapely.geometry.polygon.orient(own) for own in parts]
    return [np.array(ring.coords) for own in turned for ring in (own.exterior, *own.interiors)]


def _footprint(zone: DangerZone, level: str, towards: float) -> list[Floats]:
    degrees = np.arange(-180, 181)
    if isinstance(zone, ComputedZone):
        radii = zone.worst[1].footprint.outline(LETHALITY_LEVELS[level])[np.abs(degrees)]
    else:
        radii = np.full(len(degrees), zone.distances()[level])
    angles = np.radians(degrees + towards)
    ring = zone.source + radii[:, None] * np.column_stack([np.sin(angles), np.cos(angles)])
    return [ring] if radii.any() else []


def _commonest(zone: ComputedZone) -> float:
    towards = np.sum([own for wind, _ in zone.impacts for own in wind.towards.values()], axis=0)
    best = np.flatnonzero(towards >= towards.max() * (1 - 1e-9))
    return float(best[len(best) // 2]) if len(best) < len(towards) else 90.0
