"""What each unit holds: how much, in which phase, and at what pressure and temperature."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from declare.dossier.equipment import Unit
from declare.dossier.model import Dossier
from declare.dossier.recognition import meanings
from declare.dossier.weather import USUAL_AIR
from declare.messages import KeyPath, Notice, notice, rounded
from declare.methods.densities import cold_liquid_density, real_gas_density
from declare.methods.fluids import ATMOSPHERE, BAR, ZERO_CELSIUS
from declare.methods.sources.body import Body
from declare.methods.sources.discharge import circle_area
from declare.methods.sources.release import Contents
from declare.stages.consequences.enclosures import bund_of
from declare.stages.consequences.feeds import is_pumped, with_feed
from declare.stages.consequences.materials import (
    Material,
    material_of,
    material_warnings,
    tnt_equivalent_of,
)
from declare.stages.defaults import Defaults

_ROUGH_FIT = 1.15  # a nominal volume and a tabled density can be this far out
_SATURATION_BAND = 1.25  # a pressure within this ratio of the vapour pressure fits either phase


def air_temperature(dossier: Dossier) -> float:
    return ZERO_CELSIUS + (dossier.weather.temperature_c if dossier.weather else USUAL_AIR)


def air_pressure(dossier: Dossier) -> float:
    given = dossier.weather and dossier.weather.air_pressure_bara
    return given * BAR if given else ATMOSPHERE


@dataclass(frozen=True)
class Holding:
    unit: Unit  # with what it takes from the unit that feeds it
    material: Material
    contents: Contents
    stock: float  # kg that it holds itself
    warnings: tuple[Notice, ...]
    delivered: float = math.inf  # kg/s, the most that the pumps up to here can pass on

    @property
    def bar(self) -> float:
        return self.contents.pressure / BAR

    @property
    def tonnes(self) -> float:
        return self.unit.tonnes or float(f"{self.contents.mass / 1e3:.3g}")

    @property
    def is_pressurised(self) -> bool:
        return self.contents.pressure > _SATURATION_BAND * self.contents.ambient

    @property
    def celsius(self) -> float:
        return round(self.contents.temperature - ZERO_CELSIUS, 9)


def holding_of(dossier: Dossier, key: str, defaults: Defaults | None = None) -> Holding:
    written, defaults = dossier.equipment[key], defaults or Defaults(dossier)
    unit = with_feed(dossier, written)
    material = material_of(dossier, meanings(unit.substance or "", dossier.substances)[0])
    fluid, path = material.fluid, ("equipment", key)
    ambient = air_pressure(dossier)
    pressure = given_pressure(unit, ambient)
    feeder = holding_of(dossier, written.fed_from, defaults) if written.fed_from else None
    if unit.temperature_c is not None:
        temperature = unit.temperature_c + ZERO_CELSIUS
    elif _is_open_tank(unit):
        # A tank keeps a gas liquid by cold.
        temperature = min(air_temperature(dossier), fluid.boiling_at(ambient))
    elif feeder and unit.type != "compressor":
        temperature = feeder.contents.temperature
    else:
        temperature = air_temperature(dossier)

    saturation = (
        fluid.vapour_pressure(temperature) if fluid.can_be_liquid(temperature) else math.inf
    )
    facts = {"celsius": rounded(temperature - ZERO_CELSIUS), "bar": rounded(saturation / BAR)}
    too_low = math.isinf(saturation) or (
        pressure is not None and pressure * _SATURATION_BAND < saturation
    )
    # The vapour over LPG is mostly its propane, so it stays a gas up to that one's pressure.
    propane = max(1 - (material.butane_share or 0.0), 0.5)
    too_high = (pressure or ambient) > saturation / propane * _SATURATION_BAND
    fault = None
    if too_low and math.isinf(saturation) and (pressure is None or unit.phase == "liquid"):
        fault = notice(
            path,
            "at {celsius} °C this substance is a gas: give its pressure as 'pressure_barg', or a "
            "'temperature_c' at which it is liquid",
            **facts,
        )
    elif too_low and not math.isinf(saturation) and unit.phase != "gas":
        fault = notice(
            path,
            "at {celsius} °C the liquid needs {bar} bar absolute, more than is given: correct the "
            "pressure or 'temperature_c', or write 'phase: gas'",
            **facts,
        )
    elif too_high and unit.phase == "gas":
        fault = notice(
            path,
            "at {celsius} °C the gas turns liquid above {bar} bar absolute: correct the pressure "
            "or 'temperature_c', or delete 'phase'",
            **facts,
        )
    if fault:
        raise dossier.origin.error(fault)

    liquid = not too_low and unit.phase != "gas"
    pressure = pressure or max(saturation, ambient)
    if liquid and is_pumped(dossier, written) and not given_pressure(unit):
        pressure += defaults["pump_pressure"] * BAR
    density = (
        cold_liquid_density(fluid, temperature)
        if liquid
        else real_gas_density(fluid, temperature, pressure)
    )
    bore_area = circle_area((unit.diameter_mm or 0.0) / 1e3)
    in_line = density * bore_area * unit.line_length if unit.is_pipe else 0.0
    own = _own_mass(unit, density, liquid=liquid)
    if own or not unit.is_main:
        mass = own or (feeder.contents.mass if feeder else 0.0)
    elif feeder and liquid:
        mass = feeder.contents.mass + in_line
    else:
        mass = max(in_line, 2 * defaults["pipeline_reach"] * bore_area * density)
    # By mass, since the same flow takes more room past a regulator or an evaporator.
    delivered = (unit.flow_m3_h or math.inf) / 3600 * density
    if feeder and (unit.is_line or not unit.has_amount):
        delivered = min(delivered, feeder.delivered)
    pumped = delivered if unit.is_line else math.inf
    area, capacity = bund_of(dossier, key)
    if unit.is_underground_tank:
        # Only the ground over it gives vapour. It lies level, three times as long as it is wide.
        volume = unit.volume_m3 or mass / density
        area, capacity = 3 * math.pow(4 * volume / (3 * math.pi), 2 / 3), math.inf
    contents = Contents(
        fluid,
        mass,
        temperature,
        pressure,
        liquid,
        _head(unit, mass / fluid.liquid_density, feeder) if liquid else 0.0,
        area,
        ambient,
        # At its vapour pressure a gas has liquid behind it.
        sustained=not too_low or _is_driven(written, feeder),
        bund_volume=capacity,
        volume=unit.volume_m3,
        burst_pressure=unit.burst_barg and ambient + unit.burst_barg * BAR,
        pumped=pumped,
        drains=in_line if math.isfinite(pumped) else 0.0,
    )
    warnings = (
        *(own for own in material_warnings(material, path) if own.message != material.unassessed),
        *_warnings(unit, contents, density, path),
    )
    stock = own or (in_line if unit.is_main else 0.0)
    return Holding(unit, material, contents, stock, warnings, delivered)


def _own_mass(unit: Unit, density: float, *, liquid: bool) -> float:
    """kg. A gas fills all of its vessel."""
    if unit.tonnes:
        return unit.tonnes * 1e3
    return (unit.volume_m3 or 0.0) * density * ((liquid and unit.fill) or 1.0)


def _head(unit: Unit, volume: float, feeder: Holding | None) -> float:
    """m. With no size given: an upright cylinder as tall as it is wide."""
    if unit.liquid_head is not None:
        return unit.liquid_head
    if feeder and (unit.is_line or not unit.has_amount):
        return 0.0 if feeder.unit.is_underground_tank else feeder.contents.head
    if unit.is_main:
        return 0.0
    if unit.diameter and unit.type == "tank":
        return min(volume / circle_area(unit.diameter), unit.height or math.inf)
    if unit.height:
        return unit.height * (unit.fill or 1.0)
    return unit.diameter or math.cbrt(4 * volume / math.pi)


def _is_driven(unit: Unit, feeder: Holding | None) -> bool:
    """Whether a machine, a regulator, a main or a boiling liquid upstream keeps up its pressure."""
    if unit.type in ("pump", "compressor") or unit.is_main:
        return True
    if not (feeder and unit.is_line):
        return False
    return given_pressure(unit) is not None or feeder.contents.liquid or feeder.contents.sustained


def _warnings(unit: Unit, held: Contents, density: float, path: KeyPath) -> Iterator[Notice]:
    shell = unit.diameter and unit.height and circle_area(unit.diameter) * unit.height
    for room in filter(None, (unit.volume_m3, shell)):
        if not unit.is_line and held.mass > _ROUGH_FIT * room * density:
            yield notice(
                path,
                "its contents take {needed} m³, but it has only {room} m³: check its size and "
                "its contents",
                needed=rounded(held.mass / density),
                room=rounded(room),
            )
    filled = (unit.volume_m3 or 0.0) * (unit.fill or 0.0) * density
    if filled and held.liquid and not 1 / _ROUGH_FIT < held.mass / filled < _ROUGH_FIT:
        yield notice(
            (*path, "tonnes"),
            "this is what is taken, but the volume and the fill give {tonnes} t: correct one of "
            "them",
            tonnes=rounded(filled / 1e3),
        )
    if held.burst_pressure and held.burst_pressure < held.pressure:
        yield notice(
            (*path, "burst_barg"), "this is under the unit's working pressure: correct one of them"
        )
    if unit.fill and not held.liquid:
        yield notice((*path, "fill"), "this has no effect, since a gas fills all of its vessel")
    if unit.is_main and held.liquid and math.isinf(held.pumped):
        yield notice(
            path,
            "with no 'flow_m3_h' this line keeps its pressure however much it leaks, which "
            "overstates a rupture: give the most that its pumps deliver",
        )
    if unit.type in ("hose", "loading_arm", "road_tanker", "rail_tanker") and not unit.given(
        "hours_per_year"
    ):
        yield notice(path, "this unit is taken as in use all year: give its 'hours_per_year'")


def given_pressure(unit: Unit, ambient: float = ATMOSPHERE) -> float | None:
    """Pa, absolute."""
    if unit.pressure_bara:
        return max(ambient, unit.pressure_bara * BAR)
    return None if unit.pressure_barg is None else ambient + unit.pressure_barg * BAR


def _is_open_tank(unit: Unit) -> bool:
    return (
        unit.type in ("tank", "underground_tank")
        and unit.phase != "gas"
        and (given_pressure(unit) or 0) < _SATURATION_BAND * ATMOSPHERE
    )


def body_of(dossier: Dossier, key: str, holding: Holding | None) -> Body:
    unit = with_feed(dossier, dossier.equipment[key])
    held = holding.contents if holding else None
    names = meanings(unit.substance or "", dossier.substances)
    return Body(
        held,
        held.mass if held else (unit.tonnes or 0.0) * 1e3,
        held.vessel_volume if held else unit.volume_m3,
        unit.diameter,
        unit.height,
        unit.burst_barg and unit.burst_barg * BAR,
        tnt_equivalent_of(dossier, names[0]) if names else None,
        unit.buried or unit.is_underground_tank,
    )
