"""What the plan shows: contours of risk, one scenario's zones, and the risk at a point."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from declare.dossier.base import FrozenTable
from declare.dossier.people import NamedPoint
from declare.messages import Language
from declare.methods.chance import Floats
from declare.stages.consequences.zones import ComputedZone
from declare.stages.defaults import Defaults
from declare.stages.harm.leading import lethal_reach
from declare.stages.harm.scenario import scenario_harm
from declare.stages.risk.map import LEVELS, Window
from declare.stages.risk.outcomes import assess_risk
from declare.web.answers import Block, Source, paragraph
from declare.web.jobs import blocks
from declare.web.jobs.findings import findings_of, names_in

_LEVELS = (1e-3, *LEVELS)  # 1/year
_RISK_COLOURS = ("#4d0030", "#d7191c", "#ff9626", "#ffe93d", "#b5e0a0", "#b9dcf2")
_ZONE_COLOURS = ("#4d0030", "#d7191c", "#ff9626", "#ffd92f", "#fff7a8")
_LISTED = 8  # scenarios at a point


def _rings(rings: Iterable[Floats]) -> list[Any]:
    return [np.round(ring, 2).tolist() for ring in rings]


def contours(source: Source, language: Language, view: list[float]) -> dict[str, Any]:
    """Over the part of the plan that is in view, so that they are sharp at any zoom."""
    findings = findings_of(source)
    stages, voice = findings.stages, names_in(findings, language).voice
    if not stages.risk.has_zones:
        return {"areas": []}
    grid = stages.risk_map.grid(Window(*view))
    areas = [
        {
            "label": "≥ " + voice.plain(level, 1).removeprefix("1·"),
            "colour": colour,
            "filled": True,
            "rings": _rings(ring for area in grid.areas_above(level) for ring in area),
        }
        for level, colour in zip(_LEVELS, _RISK_COLOURS, strict=True)
    ]
    return {"areas": areas}


def whole_window(source: Source) -> list[float] | None:
    stages = findings_of(source).stages
    return list(stages.risk_map.window()) if stages.risk.has_zones else None


def risk_at(source: Source, language: Language, x: float, y: float) -> list[Block]:
    """As for a named point of the dossier."""
    findings = findings_of(source)
    stages, names = findings.stages, names_in(findings, language)
    voice = names.voice
    if not stages.risk.has_zones:
        return [paragraph(voice.say("No scenario has a danger zone yet."))]
    dossier = stages.dossier.changed(points=FrozenTable(here=NamedPoint(at=(x, y))))
    risk = assess_risk(dossier, stages.accidents, stages.consequences, Defaults(dossier), None)
    total, parts = risk.location("point", "here") or 0.0, risk.contributions("point", "here")
    rows = [[names.outcome(own), part, 100 * part / total] for own, part in parts[:_LISTED]]
    if rest := sum(part for _, part in parts[_LISTED:]):
        rows.append([voice.say("All the others"), rest, 100 * rest / total])
    where = {key: voice.plain(own, 6, trim=True) for key, own in (("x", x), ("y", y))}
    header = [voice.say("Scenario"), voice.say("Risk, 1/year"), voice.say("Share, %")]
    return [
        blocks.heading(voice.say("Location risk: {risk} a year", risk=voice.plain(total))),
        paragraph(
            voice.say(
                "At x = {x} m, y = {y} m, for an unprotected person who is there all year.", **where
            )
        ),
        *([blocks.table(voice, header, rows)] if rows else []),
    ]


def zones(
    source: Source, language: Language, scenario: str | None, weather: str | None, wind: int | None
) -> dict[str, Any]:
    """`wind` is the bearing that it blows from. What is not chosen is taken at its worst."""
    from declare.report.content.zones import drawing

    findings = findings_of(source)
    stages, names = findings.stages, names_in(findings, language)
    voice = names.voice
    zoned = {f"{o.accident}.{o.scenario}": (o, o.zone) for o in stages.risk.outcomes if o.zone}
    if not zoned:
        return {"blocks": [paragraph(voice.say("No scenario has a danger zone yet."))]}
    if scenario not in zoned:
        scenario = max(zoned, key=lambda key: lethal_reach(zoned[key][1]))
    (outcome, zone), weathers = zoned[scenario], {}
    if isinstance(zone, ComputedZone):
        weathers = {
            own.key: names.weather_class(own.air.stability, own.air.wind) for own, _ in zone.impacts
        }
        if kept := tuple(pair for pair in zone.impacts if pair[0].key == weather):
            zone = replace(zone, impacts=kept)
    harm = scenario_harm(
        stages.leaks,
        outcome.accident,
        outcome.scenario,
        zone,
        stages.risk.occupancy,
        towards=None if wind is None else (wind + 180) % 360,
    )
    at, drawn, blowing, _ = drawing(names, harm)
    filled = sum(own.filled for own in drawn)
    shades = iter(np.linspace(1 if filled < len(_ZONE_COLOURS) else 0, 4, filled).round().tolist())
    figures: list[list[Any]] = [
        [voice.say("Frequency, 1/year"), outcome.frequency],
        [voice.say("Deaths expected"), round(harm.deaths, 2)],
        [voice.say("Injured"), harm.injured and round(harm.injured, 2)],
    ]
    notes = [blowing.label] if blowing else []
    notes += [] if drawn else [voice.say("Its zones do not reach beyond the source itself.")]
    if zone.route:
        notes.append(voice.say("It can happen anywhere on the route, and is drawn at one point."))
    return {
        "scenarios": {key: names.outcome(own) for key, (own, _) in zoned.items()},
        "scenario": scenario,
        "weathers": weathers,
        "source": list(at),
        "towards": blowing and blowing.towards,
        "areas": [
            {
                "label": own.label,
                "colour": _ZONE_COLOURS[int(next(shades))] if own.filled else "#222222",
                "filled": own.filled,
                "rings": _rings(own.rings),
            }
            for own in drawn
        ],
        "blocks": [
            *map(paragraph, notes),
            blocks.table(voice, [voice.say("Figure"), voice.say("Value")], figures),
            *blocks.warnings(voice, harm.warnings),
        ],
    }
