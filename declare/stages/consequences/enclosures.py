"""What a bund or a building does to the leaks of the units in it."""

import math
from collections.abc import Iterator, Mapping

from declare.dossier.base import Point
from declare.dossier.equipment import Unit
from declare.dossier.model import Dossier
from declare.messages import Notice, notice, rounded
from declare.methods.sources.discharge import circle_area
from declare.methods.sources.release import Release, Room
from declare.stages.defaults import Defaults

_LONG_BUND = 1.5  # its furthest corner over the radius of a circle of its area: sides as 2.5 to 1
_LEAST_FLOOR = 0.1  # of a bund, that its tanks are taken to leave free


def bund_of(dossier: Dossier, key: str) -> tuple[float | None, float]:
    """The m² over which the unit's spill can spread, and the m³ that fit there."""
    unit = dossier.equipment[key]
    if not unit.bund:
        return unit.bund_area_m2, math.inf
    bund = dossier.bunds[unit.bund]
    others = sum(
        (own.count - (other == key)) * circle_area(own.diameter or 0.0)
        for other, own in dossier.equipment.items()
        if own.bund == unit.bund and not (own.buried or own.is_underground_tank)
    )
    area = max(bund.area - others, _LEAST_FLOOR * bund.area)
    return area, area * (bund.height or math.inf)


def room_of(dossier: Dossier, unit: Unit, temperature: float, defaults: Defaults) -> Room | None:
    """With its scrubber working."""
    if not unit.building:
        return None
    building = dossier.buildings[unit.building]
    changes = building.air_changes_per_hour or defaults["air_changes"]
    efficiency = building.scrubber.efficiency if building.scrubber else 0.0
    flow = changes * building.volume / 3600
    return Room(building.volume, building.area, flow, temperature, efficiency)


def pool_centre(dossier: Dossier, unit: Unit, at: Point, share: float) -> Point:
    """A pool starts at its unit, and has the bund's centre once it covers all of that."""
    if not unit.bund:
        return at
    east, north = dossier.bunds[unit.bund].centre
    moved = math.sqrt(min(share, 1.0))
    return at[0] + moved * (east - at[0]), at[1] + moved * (north - at[1])


def enclosure_warnings(dossier: Dossier, releases: Mapping[str, Release]) -> Iterator[Notice]:
    yield from _misplaced(dossier)
    largest: dict[str, Release] = {}
    for key, own in sorted(releases.items(), key=lambda entry: entry[1].pool_mass):
        if within := dossier.equipment[dossier.accidents[key].equipment or ""].bund:
            largest[within] = own
    for key, own in largest.items():
        bund, held = dossier.bunds[key], own.contents
        spilt = own.pool_mass / held.fluid.liquid_density
        if spilt > held.bund_volume:
            yield notice(
                ("bunds", key),
                "this bund holds {fits} m³, but {spilt} m³ can be spilt in it, so the rest is "
                "taken to run over and spread: check its 'polygon' and 'height'",
                fits=rounded(held.bund_volume),
                spilt=rounded(spilt),
            )
        furthest = max(math.dist(corner, bund.centre) for corner in bund.polygon)
        if spilt and furthest > _LONG_BUND * math.sqrt(bund.area / math.pi):
            yield notice(
                ("bunds", key),
                "this bund is long, and its pool is taken as round, which understates the heat "
                "and the vapour beyond its ends: enter its compartments as bunds of their own",
            )


def _misplaced(dossier: Dossier) -> Iterator[Notice]:
    if not (dossier.bunds or dossier.buildings):
        return
    import shapely

    for word, section in (("bund", dossier.bunds), ("building", dossier.buildings)):
        shapes = {key: shapely.Polygon(own.polygon) for key, own in section.items()}
        for key, unit in dossier.equipment.items():
            named = getattr(unit, word)
            if unit.route and named and not shapes[named].covers(shapely.LineString(unit.route)):
                yield notice(
                    ("equipment", key, word),
                    "this route leaves '{name}', but all its leaks are taken as held in it: "
                    "enter the part outside as a unit of its own",
                    name=named,
                )
            if not (unit.at and (unit.substance or unit.fed_from)):
                continue
            point = shapely.Point(unit.at)
            within = [own for own, shape in shapes.items() if shape.contains(point)]
            if named and not shapes[named].covers(point):
                yield notice(
                    ("equipment", key, word),
                    "this unit's position is outside '{name}': correct one of them",
                    name=named,
                )
            elif within and not named and not (word == "bund" and unit.bund_area_m2):
                yield notice(
                    ("equipment", key),
                    "this unit stands within '{name}', but is taken as in the open: write "
                    "'{key}: {name}' if it is inside",
                    name=within[0],
                    key=word,
                )
