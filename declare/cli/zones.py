"""The `zone` command."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from declare.cli.console import console
from declare.dossier.numbers import RefusalError, read_number
from declare.formats.files import write_whole
from declare.messages import DossierError, Language, Message, Notice, notice
from declare.methods.polar import FARTHEST
from declare.report.harm_words import harm_tables
from declare.report.language import Voice
from declare.report.names import Names
from declare.report.words import FIGURES
from declare.stages.consequences.zones import ComputedZone
from declare.studies.single_zone import Receptor, SingleZone

PICTURES = (".png", ".svg", ".pdf")
_BREATHING_HEIGHT = 1.0  # m (PB)


def receptor(text: str) -> Receptor:
    """X, Y and Z, of which the last two may be left out. Semicolons allow a decimal comma."""
    try:
        numbers = [
            read_number(part.strip()) for part in re.split(";" if ";" in text else ",", text)
        ]
    except RefusalError as refusal:
        raise DossierError(Notice(("--at",), refusal.message)) from None
    numbers += (0.0, 0.0, _BREATHING_HEIGHT)[len(numbers) :]
    if len(numbers) > 3 or numbers[2] < 0 or max(map(abs, numbers)) > FARTHEST:
        raise DossierError(
            notice(
                ("--at",),
                "'{value}' is not a point within 30 km: write the metres downwind, across and "
                "above the ground, as 250,0,1.5",
                value=text,
            )
        )
    return Receptor(*numbers)


def give_zone(
    found: SingleZone, language: Language, outputs: Sequence[Path], *, as_json: bool
) -> None:
    names = Names(Voice(language), found.dossier)
    if outputs:
        from declare.report.charts import canvas
        from declare.report.charts.footprint import footprint

        for path in outputs:
            kind = path.suffix.lower().removeprefix(".")
            write_whole(path, canvas.picture(lambda: footprint(names, found), kind))
            console.tell(Message("Wrote {file}", file=path))
    if as_json:
        console.print_json(found.to_dict(language))
    elif found.receptors or not outputs:
        console.language = language
        _print_tables(found, names)


def _print_tables(found: SingleZone, names: Names) -> None:
    say = names.voice.say
    print(names.of_scenario(found.accident, found.scenario))
    if found.impact and found.wind:
        release, flame = found.impact.release, found.impact.harm.field.flame
        print(names.weather(found.wind) + "\n")
        inside = found.zone.interior if isinstance(found.zone, ComputedZone) else None
        figures: list[list[Any]] = [
            [say("Mass, kg"), release and release.mass],
            [say("Lasts, s"), release and release.seconds],
            [say("First rate, kg/s"), release and release.seconds and release.first_rate],
            [say("In the air at once, kg"), release and release.airborne_mass],
            [say("Pool, m²"), release and release.pool_area],
            [say("Lethality in the room"), inside and inside.building and inside.lethality],
            [say("Flame length, m"), flame and flame.length],
            [say("Averaging time, s"), found.averaging],
        ]
        if figures := [row for row in figures if row[1]]:
            console.print_table([say("Figure"), say("Value")], figures)
    reached = [[names.word(key), metres or None] for key, metres in found.distances.items()]
    if any(found.distances.values()):
        console.print_table([say("Level"), say("Distance, m")], reached)
    else:
        print(say("No level is reached up to 2 m above the ground.") + "\n")
    for table in harm_tables(names, [found.harm]) if found.harm else ():
        if table.rows:
            console.print_table(table.header[1:], [row[1:] for row in table.rows])
    if points := found.at:
        keys = list(points[0])[3:]
        header = [
            say("x, m"),
            say("y, m"),
            say("z, m"),
            *(names.voice.text(FIGURES[k]) for k in keys),
        ]
        flame_word = say("in the flame")
        rows = [[flame_word if v == float("inf") else v for v in own.values()] for own in points]
        console.print_table(header, rows, most=len(rows))
