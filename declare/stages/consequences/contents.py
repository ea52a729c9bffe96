"""What each unit holds: how much, in which phase, and at what pressure and temperature."""

import math
from dataclasses import dataclass

from declare.dossier.equipment import Unit
from declare.dossier.model import Dossier
from declare.dossier.recognition import meanings
from declare.dossier.weather import USUAL_AIR
from declare.messages import Notice, notice, rounded
from declare.methods.fluids import ATMOSPHERE, BAR, ZERO_CELSIUS
from declare.methods.sources.release import Contents
from declare.stages.consequences.materials import Material, material_of, material_warnings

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
    warnings: tuple[Notice, ...]

    @property
    def bar(self) -> float:
        return self.contents.pressure / BAR

    @property
    def celsius(self) -> float:
        return round(self.contents.temperature - ZERO_CELSIUS, 9)


def holding_of(dossier: Dossier, key: str) -> Holding:
    written = dossier.equipment[key]
    unit = with_feed(dossier, written)
    material = material_of(dossier, meanings(unit.substance or "", dossier.substances)[0])
    fluid, path = material.fluid, ("equipment", key)
    ambient = air_pressure(dossier)
    pressure = given_pressure(unit, ambient)
    feeder = dossier.equipment[written.fed_from] if written.fed_from else None
    if unit.temperature_c is not None:
        temperature = unit.temperature_c + ZERO_CELSIUS
    elif _is_open_tank(unit) or (feeder and _is_open_tank(feeder)):
        # A tank keeps a gas liquid by cold.
        temperature = min(air_temperature(dossier), fluid.boiling_at(ambient))
    else:
        temperature = air_temperature(dossier)

    saturation = (
        fluid.vapour_pressure(temperature) if fluid.can_be_liquid(temperature) else math.inf
    )
    facts = {"celsius": rounded(temperature - ZERO_CELSIUS), "bar": rounded(saturation / BAR)}
    too_low = math.isinf(saturation) or (
        pressure is not None and pressure * _SATURATION_BAND < saturation
    )
    too_high = (pressure or ambient) > saturation * _SATURATION_BAND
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
    mass = (unit.tonnes or 0.0) * 1e3
    head = 0.0
    if liquid:
        # With no head given: an upright cylinder as tall as it is wide.
        above = (feeder.tonnes or 0.0) * 1e3 if feeder and unit.is_line else mass
        head = (
            math.cbrt(4 * above / fluid.liquid_density / math.pi)
            if unit.liquid_head is None
            else unit.liquid_head
        )
    contents = Contents(
        fluid,
        mass,
        temperature,
        pressure or max(saturation, ambient),
        liquid,
        head,
        unit.bund_area_m2,
        ambient,
        # At its vapour pressure a gas has liquid behind it.
        sustained=not too_low or _is_driven(dossier, written),
    )
    return Holding(unit, material, contents, tuple(material_warnings(material, path)))


def _is_driven(dossier: Dossier, unit: Unit) -> bool:
    """Whether a machine, a regulator or a boiling liquid upstream keeps up its pressure."""
    if unit.type == "pump":
        return True
    if not (unit.fed_from and unit.is_line):
        return False
    feeder = holding_of(dossier, unit.fed_from).contents
    return given_pressure(unit) is not None or feeder.liquid or feeder.sustained


def given_pressure(unit: Unit, ambient: float = ATMOSPHERE) -> float | None:
    """Pa, absolute."""
    if unit.pressure_bara:
        return max(ambient, unit.pressure_bara * BAR)
    return None if unit.pressure_barg is None else ambient + unit.pressure_barg * BAR


def _is_open_tank(unit: Unit) -> bool:
    return (
        unit.type == "tank"
        and unit.phase != "gas"
        and (given_pressure(unit) or 0) < _SATURATION_BAND * ATMOSPHERE
    )


def with_feed(dossier: Dossier, unit: Unit) -> Unit:
    """What the unit does not give, it takes from the one that feeds it."""
    if not unit.fed_from:
        return unit
    feeder = dossier.equipment[unit.fed_from]
    keys = ["substance", "tonnes", "temperature_c", "phase"]
    if unit.is_line or unit.tonnes is None:
        keys.append("liquid_head")
    if given_pressure(unit) is None:
        keys += ["pressure_barg", "pressure_bara"]
    return unit.model_copy(
        update={key: getattr(feeder, key) for key in feeder.given(*keys) if not unit.given(key)}
    )
