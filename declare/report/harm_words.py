"""What the report calls a level of harm and a level of emergency; and their tables."""

from collections.abc import Iterator, Sequence
from typing import Any

from declare.messages import Message
from declare.report.names import Names
from declare.report.spreadsheet import Sheet
from declare.stages.harm.leading import Leading
from declare.stages.harm.levels import Level
from declare.stages.harm.scenario import ScenarioHarm

EMERGENCIES = {
    "site": Message("facility level"),
    "local": Message("local level"),
    "regional": Message("regional level"),
    "state": Message("state level"),
}
_LEVELS = {
    "overpressure": Message("{value} kPa"),
    "heat_flux": Message("{value} kW/m²"),
    "heat_dose": Message("{value} kJ/m²"),
    "lethality": Message("Lethality {value} %"),
    "flammable": Message("Lower flammable limit, {value} % by volume"),
    "toxic": Message("{value} ppm for {minutes} min"),
}


def level_name(names: Names, level: Level) -> str:
    voice, share = names.voice, level.quantity in ("lethality", "flammable")
    value = voice.plain(
        level.value * (100 if share else 1), 3 if level.toxic or share else 6, trim=True
    )
    template = _LEVELS[level.quantity].template
    text = voice.say(template, value=value, minutes=voice.plain(level.minutes, trim=True))
    return f"{names.word(level.toxic)} ({text})" if level.toxic else text


def meaning(names: Names, level: Level) -> str | None:
    return names.voice.text(level.meaning) if level.meaning else None


def role(names: Names, leading: Leading) -> str:
    say = names.voice.say
    if leading.is_worst and leading.is_likeliest:
        return say("the worst and likeliest scenario")
    if not (leading.is_worst or leading.is_likeliest):
        return say("the widest scenario")
    return say("the worst scenario") if leading.is_worst else say("the likeliest scenario")


def harm_tables(names: Names, harms: Sequence[ScenarioHarm]) -> Iterator[Sheet]:
    say = names.voice.say
    casualties: list[list[Any]] = []
    zones: list[list[Any]] = []
    for harm in harms:
        scenario, emergency = names.of_scenario(harm.accident, harm.scenario), harm.emergency
        level = emergency and names.voice.text(EMERGENCIES[emergency.level])
        if emergency and emergency.wages is None:
            level = say("{level}, by head count", level=level)
        comes_from = None if harm.towards is None else round(harm.towards + 180) % 360
        weather = harm.wind and harm.wind.key
        casualties.append(
            [scenario, weather, comes_from, harm.deaths, harm.injured, harm.most_deaths, level]
        )
        zones += [
            [
                *(scenario, level_name(names, own.level), meaning(names, own.level)),
                *(own.reach, own.staff, own.public),
                "; ".join(
                    [
                        *(names.of("buildings", key) for key in own.buildings),
                        *map(names.voice.text, own.outlines),
                    ]
                )
                or None,
            ]
            for own in harm.zones
        ]
    header = [say("Scenario"), say("Weather"), say("Wind from, °"), say("Dead"), say("Injured")]
    header += [say("Dead, at most"), say("Level of emergency")]
    yield Sheet("casualties", say("Dead and injured"), header, casualties)
    header = [say("Scenario"), say("Level"), say("Harm"), say("Distance, m"), say("Staff")]
    yield Sheet("harm", say("Zones of harm"), [*header, say("Public"), say("Buildings")], zones)
