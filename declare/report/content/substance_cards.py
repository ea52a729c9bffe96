"""What is known of each substance: its properties, its toxic levels, and what it threatens."""

import contextlib
import math
from dataclasses import dataclass

from declare.assessment import Stages
from declare.data import rows
from declare.dossier.recognition import cas_of, meanings, pure_row, traits
from declare.messages import DossierError, Message
from declare.methods.fluids import ToxicProbit
from declare.stages.consequences.feeds import with_feed
from declare.stages.consequences.materials import is_solid, material_of, tnt_equivalent_of
from declare.stages.consequences.toxicity import ToxicLevel, toxic_levels
from declare.stages.consequences.zones import ComputedZone
from declare.stages.identification.tiers import Stock

# Each with what turns the dossier's unit into the printed one.
_PROPERTIES = {
    "molar_mass_g_mol": (Message("Molar mass, g/mol"), 1),
    "boiling_c": (Message("Boiling point, °C"), 1),
    "liquid_density_kg_m3": (Message("Liquid density, kg/m³"), 1),
    "latent_heat_kj_kg": (Message("Latent heat, kJ/kg"), 1),
    "critical_c": (Message("Critical temperature, °C"), 1),
    "critical_bara": (Message("Critical pressure, MPa"), 0.1),
    "flash_point_c": (Message("Flash point, °C"), 1),
    "lower_flammable_limit": (Message("Lower flammable limit, % by volume"), 100),
    "upper_flammable_limit": (Message("Upper flammable limit, % by volume"), 100),
    "combustion_heat_mj_kg": (Message("Heat of combustion, MJ/kg"), 1),
}
_TO_HEALTH = {
    "toxic": Message("Poisons when it is breathed in"),
    "harmful": Message("Harmful to health"),
    "asphyxiant": Message("Displaces the air, and can suffocate"),
}
# Of Seveso's other hazards, by what they threaten.
_OTHER = {"O1": "physical", "O2": "physical", "O3": "health"}


@dataclass(frozen=True)
class Card:
    key: str
    tonnes: float
    cas: str | None
    is_solid: bool
    figures: list[tuple[Message, float]]
    levels: tuple[ToxicLevel, ...]
    probit: ToxicProbit | None
    categories: dict[str, list[str]]  # codes, by the group of hazards
    to_health: list[Message]
    to_structures: list[Message]
    reaches: dict[str, float]  # m to 1 % of deaths, by the kind of effect


def substance_cards(stages: Stages) -> list[Card]:
    stocks = stages.identification.stocks if stages.identification else ()
    return [_card(stock, stages) for stock in stocks]


def _card(stock: Stock, stages: Stages) -> Card:
    dossier, key, material = stages.dossier, stock.key, None
    own = dossier.substances.get(key)
    row = pure_row(key, own)
    given = own.properties.plain() if own and own.properties else {}
    with contextlib.suppress(DossierError):  # a solid, or too little is known for the models
        material = material_of(dossier, key)
    if material:
        given, levels = material.properties, material.toxic_levels
    else:
        shipped = stock.shipped or {}
        given = {name: float(shipped[name]) for name in _PROPERTIES if shipped.get(name)} | given
        levels = toxic_levels(cas_of(key, own), given.get("molar_mass_g_mol", math.nan) / 1e3)
    figures = [
        (title, float(f"{given[name] * by:.4g}"))
        for name, (title, by) in _PROPERTIES.items()
        if name in given
    ]
    if material and material.concentration:
        figures.append((Message("Concentration in water, % by mass"), 100 * material.concentration))
    probit = material.fluid.probit if material else None
    marks = {*traits(row), *(["toxic"] if probit else [])}
    to_structures = []
    if "lower_flammable_limit" in given:
        to_structures.append(Message("Burns, and its vapour can explode when mixed with air"))
    if "oxidiser" in marks:
        to_structures.append(Message("Makes other things burn fiercely"))
    if tnt := tnt_equivalent_of(dossier, key):
        figures.append((Message("TNT equivalent, kg/kg"), tnt))
        to_structures.append(Message("Can detonate"))
    categories: dict[str, list[str]] = {"health": [], "physical": [], "environmental": []}
    for entry in rows("seveso3_categories"):
        if entry["code"] in stock.all_categories:
            categories[_OTHER.get(entry["code"], entry["group"])].append(entry["code"])
    return Card(
        key,
        float(stock.tonnes),
        cas_of(key, own) or None,
        is_solid(dossier, key),
        figures,
        levels,
        probit,
        categories,
        [text for mark, text in _TO_HEALTH.items() if mark in marks],
        to_structures,
        _reaches(key, stages),
    )


def _reaches(substance: str, stages: Stages) -> dict[str, float]:
    dossier, found = stages.dossier, dict[str, float]()
    for (key, _), zone in stages.consequences.zones.items():
        unit = with_feed(dossier, dossier.equipment[str(dossier.accidents[key].equipment)])
        held = meanings(unit.substance or "", dossier.substances)[:1]
        if substance in held and isinstance(zone, ComputedZone):
            found[zone.kind] = max(found.get(zone.kind, 0.0), zone.distances()["furthest"])
    return {kind: reach for kind, reach in found.items() if reach}
