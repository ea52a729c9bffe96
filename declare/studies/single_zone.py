"""One scenario in one weather, with its figures at chosen points."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from declare.dossier.base import FrozenTable
from declare.dossier.model import Dossier
from declare.dossier.spelling import suggestion
from declare.messages import Language, Message, Notice, distinct, notice
from declare.methods.chance import Floats
from declare.methods.dispersion.cloud import AVERAGING, disperse
from declare.methods.fields import HEAD_HEIGHT, heat_dose
from declare.methods.fires.pool_fire import PoolFire
from declare.stages.consequences.climate import Wind, weather_classes, wind_of
from declare.stages.consequences.impact import Impact
from declare.stages.consequences.standard_leaks import Leaks, with_standard_leaks
from declare.stages.consequences.zones import ComputedZone, DangerZone, assess_consequences
from declare.stages.defaults import Defaults
from declare.stages.harm.leading import idle_levels, lethal_reach
from declare.stages.harm.scenario import ScenarioHarm, scenario_harm
from declare.stages.risk.occupancy import occupancy_of
from declare.strict_json import strict


class Receptor(NamedTuple):
    """Metres downwind of the source, across the wind, and up."""

    x: float
    y: float
    z: float


@dataclass(frozen=True)
class SingleZone:
    dossier: Dossier  # with the standard leaks
    accident: str
    scenario: str
    zone: DangerZone
    wind: Wind | None  # None for a typed zone, as are the next two
    impact: Impact | None
    averaging: float | None  # s, of a concentration
    receptors: Sequence[Receptor]
    warnings: tuple[Notice, ...]
    harm: ScenarioHarm | None = None  # only where it is asked for

    @property
    def distances(self) -> dict[str, float]:
        return self.impact.distances if self.impact else self.zone.distances()

    def figures(self, x: Floats, y: Floats, z: Floats | None) -> dict[str, Floats]:
        """Those that apply, by their keys in the result."""
        if not isinstance(self.zone, ComputedZone):
            return {"lethality": self.zone.shape.at(np.hypot(x, y))}
        impact = self.impact or self.zone.worst[1]
        if dispersal := impact.effect.dispersal:
            # The zone's own cloud ends where it is harmless, and a point may lie further.
            [whole] = disperse([dispersal(impact.conditions)._replace(thinnest=0.0)])
            impact = Impact(self.zone.kind, impact.conditions, whole)
        found, field = {"lethality": impact.harm.unprotected(x, y, z)}, impact.harm.field
        if impact.cloud and self.averaging:
            found["concentration_ppm"] = 1e6 * impact.cloud.mean(x, y, z, self.averaging)
        if field.flame:
            found["heat_kw_m2"] = field.flame.peak_flux(x, y, z) / 1e3
            found["heat_dose"] = heat_dose(field.flame, field.flame.flux(x, y, z) / 1e3)
        if field.blast:
            found["overpressure_kpa"] = field.blast.overpressure(x, y, z) / 1e3
        return found

    @property
    def at(self) -> list[dict[str, float]]:
        figures = self.figures(*np.array(self.receptors).T) if self.receptors else {}
        return [
            point._asdict() | {key: float(own[place]) for key, own in figures.items()}
            for place, point in enumerate(self.receptors)
        ]

    def to_dict(self, language: Language) -> dict[str, Any]:
        impact = self.impact
        flame = impact and impact.harm.field.flame
        result = {
            "accident": self.accident,
            "scenario": self.scenario,
            "effect": self.zone.kind if isinstance(self.zone, ComputedZone) else None,
            "weather": self.wind and self.wind.key,
            "release": impact and impact.release and impact.release.to_dict(),
            "distances": self.distances,
            **({"flame_length": flame.length} if flame else {}),
            "averaging_seconds": self.averaging,
            "at": self.at,
            **({"harm": self.harm.to_dict(language)} if self.harm else {}),
            "warnings": [warning.text(language) for warning in self.warnings],
        }
        return dict(strict(result))


def single_zone(
    dossier: Dossier,
    scenario: str | None,
    weather: str | None,
    receptors: Sequence[Receptor],
    averaging: float | None,
    *,
    injuries: bool = False,
) -> SingleZone:
    """Of several that the names leave open, the one that reaches furthest."""
    defaults = Defaults(dossier)
    leaks = with_standard_leaks(dossier, defaults)
    winds = [wind_of(dossier, key, defaults) for key in _weathers(dossier, weather)]
    found = assess_consequences(_narrowed(leaks, scenario), defaults, tuple(winds))
    (key, name), zone = max(found.zones.items(), key=lambda own: lethal_reach(own[1]))
    chosen = _narrowed(leaks, f"{key}.{name}")
    wind, impact = zone.worst if isinstance(zone, ComputedZone) else (None, None)
    # Once more, so that only this zone's warnings are given.
    alone = assess_consequences(chosen, defaults, (wind,) if wind else ())
    holding = leaks.holdings.get(leaks.dossier.accidents[key].equipment or "")
    warnings = dossier.origin.locate(
        [*dossier.origin.warnings, *(holding.warnings if holding else ()), *alone.warnings]
    )
    if len(found.zones) > 1:
        warnings.append(
            notice(
                ("--scenario",),
                "'{name}' is shown, as it reaches furthest of {names}",
                name=f"{key}.{name}",
                names=[".".join(own) for own in found.zones],
            )
        )
    flame = impact and impact.harm.field.flame
    if isinstance(flame, PoolFire) and any(own.z > HEAD_HEIGHT for own in receptors):
        warnings.append(notice(("--at",), "a pool fire's heat is given as on the ground"))
    need = impact and impact.effect.dispersal and impact.effect.dispersal(impact.conditions)
    seconds = (averaging or AVERAGING[need.purpose]) if need else None
    harm = None
    if injuries:
        occupancy = occupancy_of(leaks.dossier, defaults)
        harm = scenario_harm(leaks, key, name, alone.zones[key, name], occupancy)
        warnings += dossier.origin.locate([*harm.warnings, *idle_levels(leaks)])
    return SingleZone(
        leaks.dossier, key, name, zone, wind, impact, seconds, receptors, distinct(warnings), harm
    )


def _weathers(dossier: Dossier, name: str | None) -> list[str]:
    """A class that never occurs can still be asked for by its name."""
    classes = weather_classes(dossier)
    if name is None:
        return [key for key, own in classes.items() if own.day or own.night]
    if name not in classes:
        raise dossier.origin.error(
            _unknown("--weather", Message("weather class"), name, list(classes))
        )
    return [name]


def _narrowed(leaks: Leaks, name: str | None) -> Leaks:
    """With only the scenarios that have a zone and fit the name, which may be an accident's."""
    dossier = leaks.dossier
    zoned = {
        key: {own: scenario for own, scenario in accident.scenarios.items() if scenario.zone}
        for key, accident in dossier.accidents.items()
    }
    known = [f"{key}.{own}" for key, scenarios in zoned.items() for own in scenarios]
    if not known:
        raise dossier.origin.error(
            notice(
                ("accidents",),
                "no scenario has a zone: give a unit its 'type' and contents, or a scenario its "
                "'zone'",
            )
        )
    accidents = {}
    for key, scenarios in zoned.items():
        if kept := {own: s for own, s in scenarios.items() if name in (None, key, f"{key}.{own}")}:
            accidents[key] = dossier.accidents[key].model_copy(update={"scenarios": kept})
    if not accidents:
        raise dossier.origin.error(
            _unknown("--scenario", Message("scenario with a zone"), str(name), known)
        )
    return replace(leaks, dossier=dossier.changed(accidents=FrozenTable(accidents)), lit_late={})


def _unknown(option: str, kind: Message, name: str, known: list[str]) -> Notice:
    return notice(
        (option,),
        "there is no {kind} '{name}': {cure}",
        kind=kind,
        name=name,
        cure=suggestion(name, known),
    )
