"""The levels of harm that apply to one effect: a jurisdiction's, or the dossier's own."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, cast

from declare.data import rows
from declare.dossier.base import Name
from declare.dossier.harm import HarmLevel
from declare.dossier.model import Dossier
from declare.stages.consequences.materials import Material
from declare.stages.consequences.toxicity import Level as ToxicName

Quantity = Literal["overpressure", "heat_flux", "heat_dose", "toxic", "flammable", "lethality"]
_STAND_INS: tuple[ToxicName, ...] = ("endpoint", "IDLH")  # for an AEGL-2 that was never set
_LONGEST = 60  # min; longer levels say nothing of an accident's cloud
_OWN_KEYS: dict[str, Quantity] = {
    "overpressure_kpa": "overpressure",
    "heat_kw_m2": "heat_flux",
    "heat_dose_kj_m2": "heat_dose",
}


@dataclass(frozen=True)
class Level:
    quantity: Quantity
    value: float  # kPa, kW/m², kJ/m², a share, or ppm at the longest of its times
    meaning: Name | None = None
    injures: bool = False  # all who survive in its zone
    status: str = ""
    source: str = ""  # in the document's list
    toxic: str | None = None  # such as AEGL-2
    limits: tuple[tuple[float, float], ...] = ()  # of a poison: seconds, and volume fraction

    @property
    def minutes(self) -> float | None:
        return self.limits[-1][0] / 60 if self.limits else None


def harm_set(dossier: Dossier) -> str:
    if dossier.harm and dossier.harm.set:
        return dossier.harm.set
    ukrainian = not dossier.criteria or dossier.criteria.set.startswith("ukraine")
    return "ukraine" if ukrainian else "general"


def levels_for(
    dossier: Dossier, quantity: Quantity, kind: str, material: Material | None
) -> list[Level]:
    """The highest first."""
    own = dossier.harm.levels.values() if dossier.harm else ()
    found = [level for entry in own for level in _own(entry, quantity, material)]
    found = found or list(_shipped(harm_set(dossier), quantity, kind, material))
    return sorted(found, key=lambda level: -level.value)


def _own(entry: HarmLevel, quantity: Quantity, material: Material | None) -> Iterator[Level]:
    level = Level(quantity, 0.0, entry.name, entry.injures, "own")
    for key in entry.given(*_OWN_KEYS):
        if _OWN_KEYS[key] == quantity:
            yield replace(level, value=getattr(entry, key))
    if quantity == "toxic" and material and entry.substance in (None, material.key):
        if entry.ppm:
            yield replace(level, value=entry.ppm, limits=((60 * entry.minutes, entry.ppm / 1e6),))
        elif entry.toxic:
            yield from _toxic(replace(level, source="aegl"), entry.toxic.upper(), material)


def _shipped(
    chosen: str, quantity: Quantity, kind: str, material: Material | None
) -> Iterator[Level]:
    table = [r for r in rows("harm_levels") if (r["set"], r["quantity"]) == (chosen, quantity)]
    effect = kind if any(row["effect"] == kind for row in table) else ""
    for row in (row for row in table if row["effect"] == effect):
        meaning = Name(en=row["name_en"], uk=row["name_uk"])
        level = Level(quantity, 0.0, meaning, row["injures"] == "yes", row["status"], row["source"])
        if quantity != "toxic":
            yield replace(level, value=float(row["level"]))
        elif material:
            yield from _toxic(level, row["level"], material)


def _toxic(level: Level, name: str, material: Material) -> Iterator[Level]:
    """Nothing if the substance has no such level."""
    for tried in (cast(ToxicName, name), *(_STAND_INS if name == "AEGL-2" else ())):
        if last := material.toxic_level(tried, _LONGEST):
            listed = material.toxic_levels
            times = [own for own in listed if own.level == tried and own.minutes <= last.minutes]
            limits = tuple((60.0 * own.minutes, own.ppm / 1e6) for own in times)
            source = level.source if tried.startswith("AEGL") else tried.lower()
            yield replace(level, value=last.ppm, toxic=tried, limits=limits, source=source)
            return
