"""A substance as the models take it: the shipped properties, with the dossier's own over them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from declare.dossier.model import Dossier
from declare.dossier.recognition import (
    cas_of,
    concentration_of,
    entries_of,
    is_solution,
    namesake,
    pure_row,
    row_of,
    shipped_categories,
    shipped_row,
    stated_concentration,
    traits,
)
from declare.dossier.substances import NEEDED, Substance
from declare.messages import DossierError, KeyPath, Message, Notice, faults_of, notice
from declare.methods.blends import weathering
from declare.methods.fluids import ZERO_CELSIUS, Fluid, ToxicProbit
from declare.stages.consequences.properties import (
    fluid_of,
    pressure_rows,
    shipped_figures,
    shipped_source,
    solution_of,
)
from declare.stages.consequences.toxicity import (
    Level,
    SourcedProbit,
    ToxicLevel,
    derived_probit,
    quoted_probit,
    toxic_levels,
)

# Of Seveso's list of named substances.
_AMMONIUM_NITRATE = {1, 2, 3, 4}
_SOLID_ENTRIES = _AMMONIUM_NITRATE | {5, 6, 11, 23, 45}
_POISONS, _FUELS = {"H1", "H2", "O3"}, {"P2", "P5a", "P5b", "P5c", "P7", "O2"}
_OF_THE_GAS = ("molar_mass_g_mol", "heat_capacity_ratio")  # all that a solution takes from it


@dataclass(frozen=True)
class Material:
    """A substance as the models take it."""

    key: str
    shipped: dict[str, str] | None  # for a solution, that of what is dissolved
    own: Substance | None
    properties: dict[str, Any]  # in the dossier's units
    probit_source: str | None  # None if it is the dossier's own, or there is none
    fluid: Fluid
    probit_status: str = "quoted"
    cas: str | None = None
    concentration: float | None = None  # by mass, in water

    def source_of(self, key: str) -> tuple[str, ...]:
        """Of a property or of the "probit": where it comes from, and how sure it is."""
        if key == "probit":
            return (self.probit_source, self.probit_status) if self.probit_source else ("own",)
        if key in ("concentration", "butane_share"):
            stated = self.own and (self.own.butane_share is not None)
            return ("own",) if stated or stated_concentration(self.key, self.own) else ("chosen",)
        if key == "partial_pressure":
            found = pressure_rows(self.cas)
            return (found[0]["source"], found[0]["status"]) if found else ("Raoult", "estimated")
        if not self.shipped or (
            self.own and self.own.properties and self.own.properties.given(key)
        ):
            return ("own",)
        if self.concentration and key not in _OF_THE_GAS:
            return ("estimated",)
        return shipped_source(self.shipped, key)

    @property
    def butane_share(self) -> float | None:
        if not (self.shipped and self.shipped["butane_share"]) or _is_described(self.own):
            return None
        given = self.own.butane_share if self.own else None
        return float(self.shipped["butane_share"]) if given is None else given

    @property
    def toxic_levels(self) -> tuple[ToxicLevel, ...]:
        return toxic_levels(self.cas, self.fluid.molar_mass)

    def toxic_level(self, level: Level, minutes: float = 60) -> ToxicLevel | None:
        """For the shortest listed time that is no shorter, which is cautious; else the longest."""
        own = [one for one in self.toxic_levels if one.level == level]
        return next((one for one in own if one.minutes >= minutes), own[-1] if own else None)

    @property
    def unassessed(self) -> Message | None:
        """The harm that its class speaks of, and that the models cannot count."""
        row = self.shipped or namesake(self.key, self.own)
        classes = set(_categories(self.key, self.own))
        harms, cures = [], []
        # Methanol is classed for what it does when drunk, and its vapour is only warned of.
        poison = "toxic" in traits(row) or (classes & _POISONS and "harmful" not in traits(row))
        if poison and not self.fluid.probit:
            harms.append(Message("poisoning"))
            cures.append("probit")
        if classes & _FUELS and not (self.fluid.flammable_limit or self.concentration):
            harms.append(Message("fire"))
            cures += ["lower_flammable_limit", "combustion_heat_mj_kg"]
        if not harms:
            return None
        return Message(
            "harm that '{substance}' can do is left out of the risk ({harms}): give its {keys}",
            substance=self.key,
            harms=harms,
            keys=cures,
        )


def _is_described(own: Substance | None) -> bool:
    return bool(own and own.is_described)


def _categories(key: str, own: Substance | None) -> tuple[str, ...]:
    if own and own.categories is not None:
        return own.categories
    entries = entries_of(key, own)
    return shipped_categories(key, own, entries[0] if entries else None) or ()


def is_known_hazard(dossier: Dossier, key: str) -> bool:
    """Whether it has any of Seveso's categories, or is a named substance."""
    own = dossier.substances.get(key)
    return bool(_categories(key, own) or entries_of(key, own))


def is_solid(dossier: Dossier, key: str) -> bool:
    """A substance that the dossier describes as a fluid, or as a solution, is none."""
    own = dossier.substances.get(key)
    if own and (own.is_described or (own.concentration or 1) < 1):
        return False
    if row := shipped_row(key, own):
        return "solid" in traits(row)
    return bool(_SOLID_ENTRIES & set(entries_of(key, own)) or (own and own.tnt_equivalent))


def tnt_equivalent_of(dossier: Dossier, key: str) -> float | None:
    """kg of TNT for each kg."""
    own = dossier.substances.get(key)
    if own and own.tnt_equivalent is not None:
        return own.tnt_equivalent
    row = shipped_row(key, own)
    if _AMMONIUM_NITRATE & set(entries_of(key, own)):
        row = row_of("ammonium_nitrate")
    return float(row["tnt_equivalent"]) if row and row["tnt_equivalent"] else None


def material_of(dossier: Dossier, key: str) -> Material:
    if is_solid(dossier, key):
        raise dossier.origin.error(
            notice(
                ("substances", key),
                "this is a solid, which does not leak or evaporate: keep it in a unit of "
                "'type: store' and, if it can explode, give its zone the effect 'detonation'",
            )
        )
    try:
        return material_from(key, dossier.substances.get(key), dossier.probits)
    except DossierError as error:
        raise dossier.origin.error(*faults_of(error)) from None


def material_from(key: str, own: Substance | None, probit_set: str) -> Material:
    row, share = pure_row(key, own), concentration_of(key, own)
    cas = row["cas"].split(";")[0] if row else cas_of(key, own)
    given = _figures(key, own, row)
    fluid = replace(
        fluid_of(given), never_liquid="dissolved" in traits(row) and not _is_described(own)
    )
    # What a dossier describes in full is not made a poison, which never ignites late, by a guess.
    basis = None if own and own.is_described and not own.concentration else row
    found = None if own and own.probit else shipped_probit(basis, cas, probit_set)
    if own and own.probit:
        probit = ToxicProbit(own.probit.a, own.probit.b, own.probit.n, own.probit.unit == "ppm")
        fluid = replace(fluid, probit=probit)
    elif found:
        fluid = replace(fluid, probit=found.probit)
    typed = own.properties.plain() if own and own.properties else {}
    # A share that is only read from a name gives way to the dossier's figures, and refuses nothing.
    fits = (own and own.concentration) or (
        not _is_described(own) and (share or 0) <= _strongest(cas)
    )
    if share and cas and fits:
        fluid, given = _in_water(key, own, fluid, given, cas, share)
    else:
        share = None
        if row and row["final_boiling_c"] and "boiling_c" not in typed:
            final = float(row["final_boiling_c"]) + ZERO_CELSIUS
            fluid = replace(fluid, residue=weathering(fluid, final))
    source, status = (found.source, found.status) if found else (None, "own")
    return Material(key, row, own, given, source, fluid, status, cas, share)


def shipped_probit(
    row: dict[str, str] | None, cas: str | None, chosen: str
) -> SourcedProbit | None:
    """Only what is classed as a poison to breathe gets one, since a poison never ignites late."""
    if (found := quoted_probit(cas, chosen)) or not (row and "toxic" in traits(row)):
        return found
    return derived_probit(toxic_levels(cas, float(row["molar_mass_g_mol"]) / 1e3))


def _figures(key: str, own: Substance | None, row: dict[str, str] | None) -> dict[str, Any]:
    typed = own.properties.plain() if own and own.properties else {}
    given = {}
    if row and (row["core"] or not _is_described(own) or (own and own.concentration)):
        given = shipped_figures(row, own.butane_share if own else None)
    if "lower_flammable_limit" in typed or "boiling_c" in typed:
        given.pop("flash_point_c", None)  # it follows from these
    given |= typed
    needed = [*NEEDED, *(["combustion_heat_mj_kg"] if "lower_flammable_limit" in given else [])]
    if missing := [name for name in needed if name not in given]:
        raise DossierError(missing_figures(key, own, missing))
    path = ("substances", key, "properties")
    if given.get("critical_c", math.inf) <= given["boiling_c"]:
        raise DossierError(
            notice(
                path, "the critical temperature is not above the boiling point: correct one of them"
            )
        )
    if given.get("upper_flammable_limit", 1.0) <= given.get("lower_flammable_limit", 0.0):
        if "upper_flammable_limit" in typed:
            raise DossierError(
                notice(
                    path,
                    "the upper flammable limit is not above the lower one: correct one of them",
                )
            )
        del given["upper_flammable_limit"]  # the shipped one does not fit the dossier's lower one
    return given


def missing_figures(key: str, own: Substance | None, missing: list[str]) -> Notice:
    """With what its class will need next, so that the dossier is mended once."""
    classes, row = set(_categories(key, own)), pure_row(key, own)
    typed = own.properties.plain() if own and own.properties else {}
    known = typed | (shipped_figures(row) if row else {})
    if classes & _FUELS:
        burning = ("lower_flammable_limit", "combustion_heat_mj_kg")
        missing = [*missing, *(name for name in burning if name not in (*known, *missing))]
    text = Message(
        "the zones of this substance cannot be computed without {keys}: give them under "
        "'properties', or give the 'cas' of a shipped substance",
        keys=missing,
    )
    has_probit = (own and own.probit) or shipped_probit(row, cas_of(key, own), "")
    if (classes & _POISONS or "toxic" in traits(row)) and not has_probit:
        text = Message("{text}. It is toxic, so give its 'probit' too", text=text)
    return Notice(("substances", key), text)


def lacking(dossier: Dossier, key: str) -> Message | None:
    """For a substance of no known class: what its zones would lack as well."""
    own = dossier.substances.get(key)
    held = any(unit.substance == key for unit in dossier.equipment.values())
    if not held or shipped_row(key, own) or is_solid(dossier, key):
        return None
    typed = own.properties.plain() if own and own.properties else {}
    if not (missing := [name for name in NEEDED if name not in typed]):
        return None
    return Message(
        "Its zones need {keys} under 'properties'; 'lower_flammable_limit' and "
        "'combustion_heat_mj_kg' there if it burns; and a 'probit' if it is toxic",
        keys=missing,
    )


def _strongest(cas: str | None) -> float:
    return max((float(row["share"]) for row in pressure_rows(cas)), default=1.0)


def _in_water(
    key: str, own: Substance | None, solute: Fluid, given: dict[str, Any], cas: str, share: float
) -> tuple[Fluid, dict[str, Any]]:
    """The dossier's density and heat capacity are the solution's. Its boiling point is not used."""
    if share > (most := _strongest(cas)):
        raise DossierError(
            notice(
                ("substances", key, "concentration"),
                "the vapour over this solution is known up to a share of {most}: correct the "
                "concentration, or write 1 for the pure substance",
                most=most,
            )
        )
    row = pure_row(key, own)
    typed = own.properties.plain() if own and own.properties else {}
    if typed and row:
        solute = replace(fluid_of(shipped_figures(row)), probit=solute.probit)
    fluid = solution_of(solute, cas, share)
    density = typed.get("liquid_density_kg_m3", round(fluid.liquid_density))
    capacity = typed.get("liquid_heat_capacity_kj_kg_k", fluid.liquid_heat_capacity / 1e3)
    shown = {name: given[name] for name in _OF_THE_GAS if name not in typed}
    shown |= {"liquid_density_kg_m3": density, "liquid_heat_capacity_kj_kg_k": capacity}
    return replace(fluid, liquid_density=density, liquid_heat_capacity=capacity * 1e3), shown


def material_warnings(material: Material, path: KeyPath) -> list[Notice]:
    """What the zones of the unit at `path` leave out or overstate."""
    return [Notice(path, text) for text in (*_solution_caveats(material), *_caveats(material))]


def _solution_caveats(material: Material) -> Iterator[Message]:
    key, own, share = material.key, material.own, material.concentration
    if share and not pressure_rows(material.cas):
        yield Message(
            "the vapour over the solution '{substance}' is taken by Raoult's law, for want of "
            "measurements, which overstates its zones",
            substance=key,
        )
    if not share and material.shipped and own and is_solution(key, own):
        yield Message(
            "'{substance}' is a solution, but its zones are those of the pure substance, "
            "which overstates them",
            substance=key,
        )


def _caveats(material: Material) -> Iterator[Message]:
    key, fluid = material.key, material.fluid
    row = material.shipped or namesake(key, material.own)
    marks = traits(row)
    if material.probit_status == "derived":
        yield Message(
            "no published probit is shipped for '{substance}', so one is derived by taking 1 % of "
            "deaths at its {level}. That is cautious: give a 'probit' if you have one",
            substance=key,
            level=Message("toxic endpoint")
            if material.probit_source == "endpoint"
            else material.probit_source,
        )
    if left_out := material.unassessed:
        yield left_out
    elif "asphyxiant" in marks and not fluid.probit:
        yield Message(
            "'{substance}' can suffocate people close to a leak or indoors, which is not computed",
            substance=key,
        )
    elif "oxidiser" in marks and not fluid.probit:
        yield Message(
            "'{substance}' makes other things burn fiercely close to a leak, which is not computed",
            substance=key,
        )
    elif not (fluid.probit or fluid.flammable_limit):
        yield Message(
            "'{substance}' has neither a probit nor a flammable limit, so its leaks harm "
            "nobody here: give one if it is hazardous",
            substance=key,
        )
    elif not fluid.probit and "harmful" in marks:
        yield Message(
            "no probit is shipped for '{substance}', so poisoning by it is left out: give a "
            "'probit' to count it",
            substance=key,
        )
