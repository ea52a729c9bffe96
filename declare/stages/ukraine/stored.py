"""What a unit holds, in the terms of order 1000."""

from dataclasses import dataclass
from typing import Literal

from declare.dossier.forecast import Toxicity
from declare.dossier.model import Dossier
from declare.dossier.recognition import cas_of, meanings, pure_row
from declare.messages import DossierError
from declare.methods.fluids import ATMOSPHERE, ZERO_CELSIUS
from declare.methods.order_1000 import formulas
from declare.stages.consequences.contents import air_temperature, holding_of
from declare.stages.consequences.enclosures import bund_of
from declare.stages.consequences.feeds import with_feed
from declare.stages.consequences.materials import material_of
from declare.stages.ukraine import annexes

State = Literal["gas", "liquefied", "refrigerated", "liquid", "solution"]

# The order does not say what boils low. This is the warmest air of its tables.
_LOW_BOILING = annexes.CELSIUS[1]
_NEAR_BOILING = 5.0  # K above its boiling point, within which a liquid is kept by cold


@dataclass(frozen=True)
class Stored:
    substance: str
    cas: str
    state: State
    tonnes: float  # in one vessel, with any water
    share: float  # of that, which is the substance
    celsius: float
    bund_height: float | None  # m, as formulas 14 and 16 take it; None for a free spill
    dose: float  # the threshold, g·s/m³
    molar_mass: float  # g/mol
    density: float  # of the liquid, kg/m³
    boiling_c: float
    latent_heat: float  # kJ/kg
    heat_capacity: float  # kJ/(kg·K)
    volatility: float  # its vapour pressure at the air's temperature, in atmospheres

    @property
    def net_tonnes(self) -> float:
        return self.tonnes * self.share

    @property
    def flashed_share(self) -> float:
        if self.state in ("gas", "solution"):
            return float(self.state == "gas")
        superheat = self.celsius - self.boiling_c
        return formulas.flashed_share(self.heat_capacity, superheat, self.latent_heat)

    @property
    def accident_radius(self) -> float:
        boils = self.state != "solution" and self.boiling_c < max(_LOW_BOILING, self.celsius)
        return formulas.accident_radius(self.tonnes, low_boiling=boils or self.state == "gas")


def substance_in(dossier: Dossier, key: str) -> str | None:
    """None also for a unit that only carries another's contents: that one is forecast."""
    unit = with_feed(dossier, dossier.equipment[key])
    names = meanings(unit.substance or "", dossier.substances)
    return names[0] if names and (unit.has_amount or unit.is_main) else None


def cas_in(dossier: Dossier, substance: str) -> str:
    """For a solution, that of what is dissolved."""
    own = dossier.substances.get(substance)
    row = pure_row(substance, own)
    return row["cas"].split(";")[0] if row else cas_of(substance, own) or ""


def stored_in(
    dossier: Dossier, key: str, substance: str, air_c: float, toxicity: Toxicity | None
) -> Stored:
    """Annex 7's properties come first. A substance that is not there needs `toxicity`."""
    unit, cas = with_feed(dossier, dossier.equipment[key]), cas_in(dossier, substance)
    material, listed = material_of(dossier, substance), annexes.properties(cas) or {}
    fluid, share = material.fluid, material.concentration or 1.0

    def figure(name: str, own: float) -> float:
        return float(listed.get(name) or own) if share == 1 else own

    boiling = figure("boiling_c", fluid.boiling - ZERO_CELSIUS)
    celsius = air_c if unit.temperature_c is None else unit.temperature_c
    try:
        holding = holding_of(dossier, key)
    except DossierError:
        # A unit with no leaks need not give a pressure that fits its temperature.
        if not unit.tonnes:
            raise
        tonnes = unit.tonnes
        liquid = unit.phase != "gas" and fluid.can_be_liquid(celsius + ZERO_CELSIUS)
    else:
        tonnes, liquid = unit.tonnes or holding.stock / 1e3, holding.contents.liquid
        if unit.temperature_c is None and holding.contents.temperature < air_temperature(dossier):
            celsius = min(air_c, boiling)  # a tank keeps it liquid by cold
    state: State = "liquid"
    if not liquid or share < 1:
        state = "solution" if liquid else "gas"
    elif boiling < air_c:
        is_cold = celsius < air_c and celsius <= boiling + _NEAR_BOILING
        state = "refrigerated" if is_cold else "liquefied"

    density = figure("liquid_density_kg_m3", fluid.liquid_density)
    bund_height = None
    held = unit.bund or unit.bund_area_m2 or unit.is_underground_tank
    if liquid and held and tonnes * 1e3 / fluid.liquid_density <= bund_of(dossier, key)[1]:
        wall = dossier.bunds[unit.bund].height if unit.bund else None
        bund_height = wall if wall and tonnes > formulas.HIGH_BUND_FROM else 1.0

    molar_mass = figure("molar_mass_g_mol", fluid.molar_mass * 1e3)
    latent_heat = figure("latent_heat_kj_kg", fluid.latent_heat / 1e3)
    air = air_c + ZERO_CELSIUS
    if share < 1 and fluid.residue:
        volatility = fluid.residue.first_pressure(air) / ATMOSPHERE
    else:
        volatility = formulas.volatility(latent_heat, molar_mass, boiling + ZERO_CELSIUS, air)
    if toxicity and not listed:
        dose = formulas.threshold_dose(toxicity.limit_mg_m3, irritant=toxicity.irritant)
    else:
        dose = float(listed["threshold_dose_g_s_m3"])
    return Stored(
        substance,
        cas,
        state,
        tonnes,
        share,
        celsius,
        bund_height,
        dose,
        molar_mass,
        density,
        boiling,
        latent_heat,
        figure("heat_capacity_kj_kg_k", fluid.liquid_heat_capacity / 1e3),
        volatility,
    )
