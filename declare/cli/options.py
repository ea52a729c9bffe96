"""The arguments that several commands share."""

import datetime
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from declare.cli.console import console
from declare.messages import DossierError, Language, Notice


class Lang(StrEnum):
    uk = "uk"
    en = "en"


class Goal(StrEnum):
    risk = "risk"
    loss = "loss"
    tolerable = "tolerable"


Injuries = Annotated[
    bool,
    typer.Option(
        "--injuries",
        help="Add the zones of injury and damage, the injured and the emergency level.",
    ),
]


def chosen_language(lang: Lang | None) -> Language | None:
    """Without the option, messages are in English and a report in its dossier's language."""
    console.language = "uk" if lang is Lang.uk else "en"
    return console.language if lang else None


def amount(option: str, text: str) -> float:
    """Typed as freely as in a dossier."""
    from declare.dossier.numbers import RefusalError, read_number

    try:
        if (number := read_number(text)) < 0:
            raise RefusalError("{value} is too small: give at least {limit}", value=text, limit=0)
    except RefusalError as refusal:
        raise DossierError(Notice((option,), refusal.message)) from None
    return number


DossierPath = Annotated[
    Path, typer.Argument(metavar="DOSSIER", help="A .yaml, .json, .xlsx, .xls or .ods file.")
]
DossierPaths = Annotated[
    list[Path], typer.Argument(metavar="DOSSIER...", help="Dossiers, or folders of them.")
]
LangOption = Annotated[
    Lang | None,
    typer.Option("--lang", case_sensitive=False, help="The language of documents and messages."),
]
With = Annotated[
    list[str] | None,
    typer.Option(
        "--with", metavar="MEASURE", help="Take this measure as in place. Repeat for more."
    ),
]
AllSheets = Annotated[
    bool | None,
    typer.Option(
        "--all-sheets/--used-sheets",
        help="A workbook with every sheet and column, or only with those that it uses.",
    ),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print the whole result as JSON.")]
Samples = Annotated[
    int,
    typer.Option(
        min=0, max=10_000_000, help="Carry the error factors through, with so many samples."
    ),
]
Seed = Annotated[int, typer.Option(min=0, help="The same seed gives the same result.")]
CutSets = Annotated[
    int, typer.Option(min=0, max=1_000_000, help="How many of the likeliest cut sets to list.")
]
OutlineName = Annotated[
    str | None,
    typer.Option(
        "--outline",
        metavar="NAME",
        help="ukraine-report, ukraine-policy, declaration, safety-report, summary, or one of your "
        "own. The dossier's, or else declaration, if none is given.",
    ),
]
Templates = Annotated[
    Path | None, typer.Option(metavar="FOLDER", help="Your own templates, outlines or logo.png.")
]
Date = Annotated[
    datetime.datetime | None,
    typer.Option(
        formats=["%Y-%m-%d", "%d.%m.%Y"],
        metavar="DATE",
        help="The date to print, as 2026-03-31; today if none is given.",
    ),
]
Jobs = Annotated[
    int | None,
    typer.Option(
        min=1, help="How many dossiers to work on at once; one to a core if none is given."
    ),
]
Scheduler = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="Work on the Dask cluster at tcp://HOST:8786."),
]
