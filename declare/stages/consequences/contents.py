"""What each unit holds: the substance's properties, and its phase, pressure and temperature."""

import math
from dataclasses import dataclass
from typing import Any

from declare.data import rows
from declare.dossier.equipment import Unit
from declare.dossier.model import Dossier
from declare.dossier.recognition import cas_of, is_solution, meanings, shipped_row
from declare.dossier.substances import Properties, Substance
from declare.dossier.weather import USUAL_AIR
from declare.messages import Notice, notice, rounded
from declare.methods.fluids import ATMOSPHERE, BAR, ZERO_CELSIUS, Fluid, ToxicProbit
from declare.methods.sources.release import Contents

_SATURATION_BAND = 1.25  # a pressure within this ratio of the vapour pressure fits either phase
_NEEDED = (
    "molar_mass_g_mol",
    "boiling_c",
    "latent_heat_kj_kg",
    "liquid_density_kg_m3",
    "liquid_heat_capacity_kj_kg_k",
    "heat_capacity_ratio",
)


@dataclass(frozen=True)
class Material:
    """A substance as the models take it."""

    key: str
    shipped: dict[str, str] | None
    own: Substance | None
    properties: dict[str, Any]  # in the dossier's units
    probit_source: str | None  # None if it is the dossier's own, or there is none
    fluid: Fluid

    def source_of(self, key: str) -> tuple[str, ...]:
        """Of a property or of the "probit": where it comes from, and how sure it is."""
        if key == "probit":
            return (self.probit_source, "quoted") if self.probit_source else ("own",)
        if not self.shipped or (
            self.own and self.own.properties and self.own.properties.given(key)
        ):
            return ("own",)
        if key in ("burning_rate_kg_m2_s", "extinction_per_m"):
            return (self.shipped["burning_status"],)
        if key in ("low_reactivity", "soot_share") or (key, self.shipped["id"]) == (
            "lower_flammable_limit",
            "diesel",
        ):
            return ("recalled",)
        burning = key == "combustion_heat_mj_kg" or key.endswith("flammable_limit")
        library = "chemicals" if burning else self.shipped["source"].partition(";")[0]
        return (library, "surrogate") if self.shipped["surrogate"] else (library,)


def air_temperature(dossier: Dossier) -> float:
    return ZERO_CELSIUS + (dossier.weather.temperature_c if dossier.weather else USUAL_AIR)


def air_pressure(dossier: Dossier) -> float:
    given = dossier.weather and dossier.weather.air_pressure_bara
    return given * BAR if given else ATMOSPHERE


def material_of(dossier: Dossier, key: str) -> Material:
    own = dossier.substances.get(key)
    row = shipped_row(key, own)
    given = Properties.model_validate(
        {name: row[name] for name in Properties.model_fields if row and row[name]}
    ).plain()
    given |= own.properties.plain() if own and own.properties else {}
    needed = [*_NEEDED, *(["combustion_heat_mj_kg"] if "lower_flammable_limit" in given else [])]
    if missing := [name for name in needed if name not in given]:
        raise dossier.origin.error(
            notice(
                ("substances", key),
                "the zones of this substance cannot be computed without {keys}: give them under "
                "'properties', or give the 'cas' of a shipped substance",
                keys=missing,
            )
        )
    if given.get("critical_c", math.inf) <= given["boiling_c"]:
        raise dossier.origin.error(
            notice(
                ("substances", key, "properties"),
                "the critical temperature is not above the boiling point: correct one of them",
            )
        )
    if given.get("upper_flammable_limit", 1.0) <= given.get("lower_flammable_limit", 0.0):
        if own and own.properties and own.properties.upper_flammable_limit:
            raise dossier.origin.error(
                notice(
                    ("substances", key, "properties"),
                    "the upper flammable limit is not above the lower one: correct one of them",
                )
            )
        del given["upper_flammable_limit"]  # the shipped one does not fit the dossier's lower one
    probit, source = _probit(dossier, key, own)
    fluid = Fluid(
        molar_mass=given["molar_mass_g_mol"] / 1e3,
        boiling=given["boiling_c"] + ZERO_CELSIUS,
        latent_heat=given["latent_heat_kj_kg"] * 1e3,
        liquid_density=given["liquid_density_kg_m3"],
        liquid_heat_capacity=given["liquid_heat_capacity_kj_kg_k"] * 1e3,
        heat_capacity_ratio=given["heat_capacity_ratio"],
        critical_temperature=given["critical_c"] + ZERO_CELSIUS if "critical_c" in given else None,
        critical_pressure=given["critical_bara"] * BAR if "critical_bara" in given else None,
        combustion_heat=given.get("combustion_heat_mj_kg", 0.0) * 1e6,
        flammable_limit=given.get("lower_flammable_limit"),
        upper_flammable_limit=given.get("upper_flammable_limit", 1.0),
        low_reactivity=given.get("low_reactivity", False),
        burning_rate=given.get("burning_rate_kg_m2_s"),
        extinction=given.get("extinction_per_m"),
        soot_share=given.get("soot_share", 0.0),
        probit=probit,
    )
    return Material(key, row, own, given, source, fluid)


def _probit(
    dossier: Dossier, key: str, own: Substance | None
) -> tuple[ToxicProbit | None, str | None]:
    """From the chosen set, or from the other where only that has the substance."""
    if own and own.probit:
        return ToxicProbit(own.probit.a, own.probit.b, own.probit.n, own.probit.unit == "ppm"), None
    cas = cas_of(key, own)
    for found in sorted(rows("probits"), key=lambda entry: entry["set"] != dossier.probits):
        if found["cas"] == cas:
            return ToxicProbit(
                float(found["a"]), float(found["b"]), float(found["n"]), found["unit"] == "ppm"
            ), found["source"]
    return None, None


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
    warnings = []
    if material.shipped and material.own and is_solution(material.key, material.own):
        warnings.append(
            notice(
                path,
                "'{substance}' is a solution, but its zones are those of the pure substance, "
                "which overstates them",
                substance=material.key,
            )
        )
    if not (fluid.probit or fluid.flammable_limit):
        warnings.append(
            notice(
                path,
                "'{substance}' has neither a probit nor a flammable limit, so its leaks harm "
                "nobody here: give one if it is hazardous",
                substance=material.key,
            )
        )
    elif (
        not fluid.probit and material.shipped and material.shipped["id"] in ("methanol", "benzene")
    ):
        warnings.append(
            notice(
                path,
                "no probit is shipped for '{substance}', so poisoning by it is left out: give a "
                "'probit' to count it",
                substance=material.key,
            )
        )
    return Holding(unit, material, contents, tuple(warnings))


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
