"""A substance's figures in the dossier's units, where each is from, and the fluid they make."""

from functools import cache, partial
from typing import Any

from declare.data import rows
from declare.dossier.recognition import row_of, solution_rows
from declare.dossier.substances import Properties
from declare.methods import blends
from declare.methods.fluids import BAR, ZERO_CELSIUS, Fluid

# The field of a Fluid, and the factor to it from the dossier's unit.
_SCALED = {
    "molar_mass_g_mol": ("molar_mass", 1e-3),
    "latent_heat_kj_kg": ("latent_heat", 1e3),
    "liquid_density_kg_m3": ("liquid_density", 1.0),
    "liquid_heat_capacity_kj_kg_k": ("liquid_heat_capacity", 1e3),
    "heat_capacity_ratio": ("heat_capacity_ratio", 1.0),
    "critical_bara": ("critical_pressure", BAR),
    "combustion_heat_mj_kg": ("combustion_heat", 1e6),
    "lower_flammable_limit": ("flammable_limit", 1.0),
    "upper_flammable_limit": ("upper_flammable_limit", 1.0),
    "burning_rate_kg_m2_s": ("burning_rate", 1.0),
    "extinction_per_m": ("extinction", 1.0),
    "soot_share": ("soot_share", 1.0),
}
_CELSIUS = {
    "boiling_c": "boiling",
    "critical_c": "critical_temperature",
    "flash_point_c": "flash_point",
}


def fluid_of(given: dict[str, Any]) -> Fluid:
    fields = {name: given[key] * by for key, (name, by) in _SCALED.items() if key in given}
    fields |= {name: given[key] + ZERO_CELSIUS for key, name in _CELSIUS.items() if key in given}
    return Fluid(**fields, low_reactivity=given.get("low_reactivity", False))


def shipped_figures(row: dict[str, str], butane_share: float | None = None) -> dict[str, Any]:
    if row["butane_share"]:
        return dict(_lpg(float(row["butane_share"]) if butane_share is None else butane_share))
    return Properties.model_validate(
        {name: row[name] for name in Properties.model_fields if row[name]}
    ).plain()


@cache
def _lpg(butane_share: float) -> dict[str, Any]:
    propane, butane = (shipped_figures(row_of(key)) for key in ("propane", "butane"))
    blend = blends.blended(fluid_of(propane), fluid_of(butane), butane_share)
    found = {key: getattr(blend, name) / by for key, (name, by) in _SCALED.items()}
    found |= {
        key: getattr(blend, _CELSIUS[key]) - ZERO_CELSIUS for key in _CELSIUS if key in propane
    }
    return propane | {key: float(f"{value:.4g}") for key, value in found.items()}


def shipped_source(row: dict[str, str], key: str) -> tuple[str, ...]:
    """Where a figure comes from, and how sure it is."""
    marked = dict(own.split("=") for own in row["sources"].split(";") if own)
    if key in marked:
        return tuple(marked[key].split(":"))
    if key in ("burning_rate_kg_m2_s", "extinction_per_m"):
        return (row["burning_status"],)
    if key in ("low_reactivity", "soot_share"):
        return ("recalled",)
    burning = key in ("combustion_heat_mj_kg", "flash_point_c") or key.endswith("flammable_limit")
    library = "chemicals" if burning else row["source"].partition(";")[0]
    if row["butane_share"]:
        return (library, "blended")
    return (library, "surrogate") if row["surrogate"] else (library,)


def pressure_rows(cas: str | None) -> list[dict[str, str]]:
    """Of the solute over its solution in water, by rising share."""
    return [row for row in rows("partial_pressures") if row["cas"] == cas]


def solution_of(solute: Fluid, cas: str, share: float) -> Fluid:
    lines = [
        (float(row["share"]), (float(row["a"]), float(row["b_k"]))) for row in pressure_rows(cas)
    ]
    line = partial(blends.tabulated, lines) if lines else partial(blends.ideal, solute)
    rise = float(solution_rows(cas)[0]["density_rise_kg_m3"])
    return blends.dissolved(solute, share, rise, line)
