"""A substance as the models take it: the shipped properties, with the dossier's own over them."""

import math
from dataclasses import dataclass
from typing import Any

from declare.data import rows
from declare.dossier.model import Dossier
from declare.dossier.recognition import cas_of, is_solution, shipped_row
from declare.dossier.substances import Properties, Substance
from declare.messages import KeyPath, Notice, notice
from declare.methods.fluids import BAR, ZERO_CELSIUS, Fluid, ToxicProbit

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


def material_warnings(material: Material, path: KeyPath) -> list[Notice]:
    """What the zones of the unit at `path` leave out or overstate."""
    fluid, warnings = material.fluid, []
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
    return warnings
