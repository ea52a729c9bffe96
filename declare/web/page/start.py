"""The first screen: a kind of facility, a file to drop, or a dossier of the folder."""

import asyncio
from collections.abc import Sequence
from functools import cache, partial
from pathlib import PureWindowsPath

from nicegui import ui

from declare.formats.load import DOSSIER_SUFFIXES
from declare.formats.starter import starter_yaml
from declare.formats.yaml_edit import edited
from declare.formats.yaml_reader import read_yaml
from declare.formats.yaml_writer import to_yaml
from declare.messages import DossierError, Language, Notice, OutputError, faults_of
from declare.report.language import Voice
from declare.resources import examples
from declare.web.editing.values import spelt_out, text_at
from declare.web.page import widgets
from declare.web.page.widgets import Upload, address, box, button, heading
from declare.web.services import Services
from declare.web.workspace import UPLOADS


async def show_start(services: Services, language: Language, faults: Sequence[Notice]) -> None:
    voice, workspace = Voice(language), services.workspace
    say = voice.say
    dossiers, unsaved = await asyncio.to_thread(workspace.dossiers), services.drafts.unsaved()

    def open_first(names: list[str]) -> None:
        found = [name for name in names if name.lower().endswith(DOSSIER_SUFFIXES)]
        # A YAML dossier may come with tables in workbooks.
        found.sort(key=lambda name: not name.lower().endswith((".yaml", ".yml")))
        if found:
            ui.navigate.to(address(language, file=found[0]))
        else:
            ui.notify(say("Put in the folder: {names}", names=", ".join(names)))

    with box("frame"):
        with box("header", "header"):
            with box("title"):
                heading("hazard-declare", 1)
                ui.label(str(workspace.folder)).classes("file")
            widgets.language_button(language)
        with box("start", "main"):
            with box("stack"):
                heading(say("Start a new dossier"))
                ui.label(say("Take the nearest example and replace its made-up figures.")).classes(
                    "help"
                )
                with box("kinds"):
                    for kind, name in {**_kinds(language), "": say("Empty dossier")}.items():
                        button(name, partial(_create, services, voice, kind))
            with box("stack"):
                heading(say("Open a dossier"))
                for fault in faults:
                    ui.label(workspace.shortened(fault.line(language))).classes("note fault")
                label = say("Drop a workbook or a YAML file here, with any files that it refers to")
                Upload(voice, label, UPLOADS, open_first, several=True, opens=True).classes("large")
                for name in sorted({*dossiers, *unsaved}):
                    with box("line"):
                        ui.link(name, address(language, file=name))
                        if name in unsaved:
                            ui.label(say("has unsaved work")).classes("note warning")


@cache
def _kinds(language: Language) -> dict[str, str]:
    found = {}
    for kind, path in examples().items():
        data = spelt_out(read_yaml(path.read_text(encoding="utf-8"), kind).data)
        found[kind] = text_at(data, ("facility", "name"), language)
    return found


async def _create(services: Services, voice: Voice, kind: str) -> None:
    say, language = voice.say, voice.language
    where = say("The dossier is a file in the page's folder. No file is replaced.")
    name = await widgets.asked(voice, where, say("File name"), kind or say("facility"))
    if not name:
        return
    name = name if name.lower().endswith((".yaml", ".yml")) else f"{name}.yaml"
    empty = {
        "format": 1,
        "language": language,
        "facility": {"name": PureWindowsPath(name).stem},
        "ignition": "by_rate",
        "domino": True,
    }
    text = starter_yaml(kind, language).decode() if kind else to_yaml(empty)
    if language == "uk":  # the usual declaration is repealed in Ukraine
        text = edited(text, [(("outline",), "ukraine-report")])
    content = text.encode()
    try:
        ui.navigate.to(address(language, file=services.workspace.add(name, content, reuse=False)))
    except DossierError as error:
        widgets.tell_of(faults_of(error), language)
    except OutputError as error:
        widgets.tell_of([error.notice], language)
