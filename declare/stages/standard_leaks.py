"""From a unit's type and contents alone: its leaks, their frequencies and their ignition trees.

The rules are the Purple Book's. The result is a dossier like any other, with more accidents.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from declare.dossier.accidents import Accident
from declare.dossier.base import FrozenTable, Name
from declare.dossier.equipment import Leak, Unit
from declare.dossier.model import Dossier
from declare.messages import DossierError, Message, Notice, faults_of, notice
from declare.methods.consequences.fluids import ATMOSPHERE
from declare.methods.consequences.release import Opening, Release, release
from declare.methods.consequences.settings import Kind
from declare.stages.contents import Holding, air_temperature, holding_of
from declare.stages.defaults import Defaults

_VESSEL_HOLE, _LARGEST_PIPE_HOLE = 0.010, 0.050  # m (PB)
_TEN_MINUTES = 600.0  # s
_NARROW_PIPE, _WIDE_PIPE = 75.0, 150.0  # mm (PB)
# kg/s if it lasts, kg if it is instant (PB)
_SMALL_RELEASE, _LARGE_RELEASE = ((10.0, 1e3), (100.0, 1e4))
_LONGEST_POINT = 100.0  # m of pipe that can pass for one point
_PIPE_TO_BREAK = 1.0  # m; any length over 0.1 m gives the same flow

LEAK_NAMES: Mapping[Leak, Message] = {
    "instant": Message("instant failure"),
    "ten_minutes": Message("emptied in 10 minutes"),
    "rupture": Message("full-bore rupture"),
    "hole": Message("leak through a hole"),
}
EFFECT_NAMES: Mapping[Kind, Message] = {
    "toxic": Message("Toxic cloud"),
    "pool_fire": Message("Pool fire"),
    "jet_fire": Message("Jet fire"),
    "fireball": Message("Fireball"),
    "flash_fire": Message("Flash fire"),
    "explosion": Message("Cloud explosion"),
}
_QUESTIONS = {
    "direct_ignition": Message("Ignites at once"),
    "fireball": Message("Forms a fireball"),
    "delayed_ignition": Message("Ignites later"),
    "explosion": Message("Explodes"),
}


@dataclass(frozen=True)
class Leaks:
    dossier: Dossier  # with the generated accidents and scenarios
    holdings: Mapping[str, Holding]
    releases: Mapping[str, Release]  # by accident
    openings: Mapping[str, Opening]
    # The accidents that the user did not write, each with its default's id.
    generated: Mapping[str, str]
    warnings: tuple[Notice, ...]


def with_standard_leaks(dossier: Dossier, defaults: Defaults) -> Leaks:
    leaking = {accident.equipment for accident in dossier.accidents.values() if accident.releases}
    holdings, faults = {}, list[Notice]()
    for key, unit in dossier.equipment.items():
        if unit.type or key in leaking:
            try:
                holdings[key] = holding_of(dossier, key)
            except DossierError as error:
                faults += faults_of(error)
    if faults:
        raise dossier.origin.error(*faults)

    generated = dict(_standard_accidents(dossier, defaults))
    accidents, releases, openings = {**dossier.accidents, **generated}, {}, {}
    for key, accident in accidents.items():
        if not (accident.releases and accident.equipment):
            continue
        holding = holdings[accident.equipment]
        openings[key] = _opening(accident, holding.unit, defaults)
        releases[key] = release(holding.contents, openings[key], defaults.settings())
        if not releases[key].mass:
            faults.append(
                notice(
                    ("equipment", accident.equipment),
                    "nothing drives a flow out of this unit: give its 'pressure_barg' or its "
                    "'liquid_head'",
                )
            )
        elif not accident.scenarios:
            outcomes = _ignition_tree(
                releases[key], holding.unit, air_temperature(dossier), defaults
            )
            loss = (
                {"loss": holding.unit.losses.get(accident.leak or "")}
                if accident.loss is None
                else {}
            )
            accidents[key] = Accident.model_validate(accident.plain() | outcomes | loss)
    if faults:
        raise dossier.origin.error(*faults)
    expanded = dossier.changed(accidents=FrozenTable(accidents)) if releases else dossier
    return Leaks(
        expanded,
        holdings,
        releases,
        openings,
        {
            key: _frequency_id(holdings[str(own.equipment)].unit, own.leak)
            for key, own in generated.items()
        },
        tuple(_warnings(dossier, holdings)),
    )


def _warnings(dossier: Dossier, holdings: Mapping[str, Holding]) -> Iterator[Notice]:
    for key, unit in dossier.equipment.items():
        path = ("equipment", key)
        if key in holdings:
            yield from holdings[key].warnings
        elif unit.substance or unit.fed_from:
            yield notice(
                path,
                "this unit holds a substance but has no leaks, so it adds no risk: give its 'type'",
            )
        if unit.type == "pipe" and (unit.length or 0) > _LONGEST_POINT:
            yield notice(
                path,
                "all leaks of this long pipe are put at one point: enter it in sections of up to "
                "{length} m",
                length=_LONGEST_POINT,
            )


def _standard_accidents(dossier: Dossier, defaults: Defaults) -> Iterator[tuple[str, Accident]]:
    written = {(accident.equipment, accident.leak) for accident in dossier.accidents.values()}
    for key, unit in dossier.equipment.items():
        for leak in unit.leaks:
            if (key, leak) in written:
                continue
            if (name := f"{key}_{leak}") in dossier.accidents:
                raise dossier.origin.error(
                    notice(
                        ("accidents", name),
                        "this id is that of a standard leak: write 'leak: {leak}' and 'equipment: "
                        "{unit}' to replace it, or rename the accident",
                        leak=leak,
                        unit=key,
                    )
                )
            title = Name.of(Message("{unit}: {leak}", unit=unit.name or key, leak=LEAK_NAMES[leak]))
            length = unit.length if unit.type == "pipe" and unit.length else 1.0
            factor = defaults["leak_error_factor"]
            yield (
                name,
                Accident(
                    name=title,
                    equipment=key,
                    leak=leak,
                    frequency=defaults[_frequency_id(unit, leak)] * length,
                    error_factor=factor if factor > 1 else None,
                ),
            )


def _frequency_id(unit: Unit, leak: Leak | None) -> str:
    if unit.type != "pipe":
        return f"{unit.type}_{leak}"
    bore = unit.diameter_mm or 0.0
    size = "narrow" if bore < _NARROW_PIPE else "medium" if bore <= _WIDE_PIPE else "wide"
    return f"{size}_pipe_{leak}"


def _opening(accident: Accident, unit: Unit, defaults: Defaults) -> Opening:
    isolation = 60 * unit.isolation_minutes if unit.isolation_minutes else None
    if own := accident.release:
        seconds = 60 * own.minutes if own.minutes else None
        if own.hole_mm:
            return Opening(own.hole_mm / 1e3, seconds or isolation, own.pipe_length or 0.0)
        return Opening(seconds=seconds)
    bore = (unit.diameter_mm or 0.0) / 1e3
    if accident.leak == "rupture":
        return Opening(bore, isolation, _PIPE_TO_BREAK)
    if accident.leak == "hole":
        return Opening(
            min(defaults["pipe_hole_share"] * bore, _LARGEST_PIPE_HOLE)
            if unit.is_line
            else _VESSEL_HOLE,
            isolation,
        )
    return Opening(seconds=_TEN_MINUTES if accident.leak == "ten_minutes" else None)


def _ignition_tree(escape: Release, unit: Unit, air: float, defaults: Defaults) -> dict[str, Any]:
    """The `branches` and `scenarios` of a leak."""
    held, fluid = escape.contents, escape.contents.fluid
    odds: dict[str, float] = {}
    ends: list[tuple[Kind | None, dict[str, bool]]] = []

    def split(
        answers: dict[str, bool], question: str, probability: float
    ) -> list[dict[str, bool] | None]:
        """The answers for yes and for no. A question with one possible answer is not asked."""
        if probability in (0, 1):
            return [answers if probability else None, None if probability else answers]
        odds[question] = probability
        return [answers | {question: True}, answers | {question: False}]

    def burn_cloud(answers: dict[str, bool] | None) -> None:
        if answers is not None:
            kinds: tuple[Kind, Kind] = ("explosion", "flash_fire")
            ways = split(answers, "explosion", defaults["explosion_share"])
            ends.extend(
                (kind, way) for kind, way in zip(kinds, ways, strict=True) if way is not None
            )

    direct, late = _ignition(escape, unit, air, defaults)
    lit, unlit = split({}, "direct_ignition", direct)
    if lit is not None and (not held.flash or escape.seconds):
        ends.append(("jet_fire" if held.flash else "pool_fire", lit))
    elif lit is not None:
        ball, no_ball = split(lit, "fireball", defaults["fireball_share"])
        ends.extend([("fireball", ball)] if ball is not None else [])
        burn_cloud(no_ball)
    if unlit is not None:
        lit_later, never = split(unlit, "delayed_ignition", late)
        burn_cloud(lit_later)
        ends.extend([("toxic" if fluid.probit else None, never)] if never is not None else [])

    scenarios: dict[str, Any] = {}
    for kind, answers in ends:
        again = kind in scenarios
        title = EFFECT_NAMES[kind] if kind else Message("Disperses without harm")
        scenarios[f"late_{kind}" if again else kind or "no_harm"] = {
            "name": Name.of(
                Message("{effect}, after late ignition", effect=title) if again else title
            ),
            **({"when": answers} if odds else {}),
            **({"zone": {"effect": kind}} if kind else {}),
        }
    branches = {
        key: {"name": Name.of(title), "probability": odds[key]}
        for key, title in _QUESTIONS.items()
        if key in odds
    }
    return {"branches": branches, "scenarios": scenarios}


def _ignition(escape: Release, unit: Unit, air: float, defaults: Defaults) -> tuple[float, float]:
    """The probabilities of direct and of late ignition.

    A poison is not let off by a fire that may never come: it has no late ignition, and one
    that is hard to ignite, like ammonia, has none at all.
    """
    held, fluid = escape.contents, escape.contents.fluid
    if not fluid.flammable_limit:
        return 0.0, 0.0
    direct, late = unit.direct_ignition, unit.delayed_ignition
    if direct is None and fluid.probit and fluid.low_reactivity:
        direct = 0.0
    elif direct is None and held.liquid and fluid.boiling >= air and not held.flash:
        direct = defaults["ignition_liquid"]
    elif direct is None:
        size, index = (escape.rate, 0) if escape.seconds else (escape.mass, 1)
        band = (
            "small"
            if size < _SMALL_RELEASE[index]
            else "medium"
            if size <= _LARGE_RELEASE[index]
            else "large"
        )
        direct = defaults[f"ignition_{'low' if fluid.low_reactivity else 'gas'}_{band}"]
    richest = fluid.vapour_pressure(max(air, held.temperature)) / ATMOSPHERE
    if late is None:
        late = (
            0.0 if fluid.probit or richest < fluid.flammable_limit else defaults["delayed_ignition"]
        )
    return direct, late
