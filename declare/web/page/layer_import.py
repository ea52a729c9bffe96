"""The dialog that turns a map layer or a drawing into entries of the dossier."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from nicegui import ui

from declare.formats.tables.layout import sheets
from declare.messages import DossierError, Notice, faults_of
from declare.web.answers import Block, paragraph
from declare.web.editing.entries import title_of, where
from declare.web.editing.values import applied, typed_number
from declare.web.page.editor import Editor
from declare.web.page.forms import Form
from declare.web.page.widgets import Blocks, Ticks, box, button, choice, entry_box, heading

_SYSTEMS = ("wgs84", "ucs2000", "site", "site:mm")
_FIGURES = {"buildings": "height", "bunds": "height", "population": "count"}
_LISTED = 12


async def import_layer(editor: Editor, name: str) -> bool:
    """Gives whether anything was added."""
    with editor.telling():
        file = editor.services.workspace.path(name)
        targets, layers = await editor.services.studies.run("layers.offered", file)
        with ui.context.client.content, ui.dialog() as dialog, ui.card().classes("dialog listing"):
            importing = _Import(editor, file, targets, layers, dialog)
        changes = await dialog
        importing.close()
        dialog.delete()
        editor.change(changes or [])
        return bool(changes)
    return False


class _Import:
    def __init__(
        self,
        editor: Editor,
        file: Path,
        targets: Sequence[str],
        layers: Sequence[str],
        dialog: ui.dialog,
    ) -> None:
        self._editor, self._file, self._dialog, say = editor, file, dialog, editor.voice.say
        self._placed: dict[str, Any] | None = None
        heading(file.name)
        titles = {key: title_of(sheets()[key], editor.language) for key in targets}
        with box("line halves"):
            self._into = choice(say("Add as"), titles, None, self._ask)
            self._crs = self._entry(say("Coordinate system (--crs)"))
            self._crs.set_autocomplete(list(_SYSTEMS))
        ui.label(
            say(
                "Left empty, it is taken from the file. Or write wgs84, ucs2000, msk-32 for an "
                "oblast's system, EPSG:5563, or site for a plan in metres (site:mm in millimetres)."
            )
        ).classes("help")
        with box("line halves"):
            self._origin = [
                self._entry(say("The site's corner in the file, {axis} (--origin)", axis=axis))
                for axis in "XY"
            ]
            self._figures = {
                "height": self._entry(say("Height, m, where the file has none")),
                "count": self._entry(say("People, where the file has none")),
            }
        ui.label(say("The site's south-west corner on the map, where it is known")).classes("help")
        self._position = Form(editor)
        if len(layers) > 1:
            ui.label(say("Layers; all of them if none is ticked"))
        self._only = Ticks(self._ask)
        self._only.offer({own: own for own in layers} if len(layers) > 1 else {})
        self._preview = Blocks()
        with box("line"):
            self._add = button(say("Add to the plan"), self._take, look="unelevated")
            button(say("Cancel"), dialog.close)
        self.question = editor.question(
            editor.services.studies, self._preview, self._answered, self._refused
        )
        editor.draft.listeners.append(self._ask)
        self._ask()

    def close(self) -> None:
        self._editor.draft.listeners.remove(self._ask)
        self.question.drop()

    def _entry(self, title: str) -> ui.input:
        return entry_box(title).props("debounce=400").on_value_change(lambda: self._ask())

    def _ask(self) -> None:
        into, self._placed = self._into.value, None
        self._add.disable()
        self.question.drop()
        for key, own in self._figures.items():
            own.visible = _FIGURES.get(into) == key
        self._position.show(sheets()["site"], (), ("latitude", "longitude"))
        if into is None:
            self._preview.show([paragraph(self._editor.voice.say("Choose what to add them as."))])
            return
        try:
            given = {
                key: typed_number(own.value)
                for key, own in self._figures.items()
                if own.visible and own.value
            }
            typed = [own.value for own in self._origin]
            origin = tuple(map(typed_number, typed)) if any(typed) else None
        except DossierError as error:
            self._refused(faults_of(error))
            return
        crs, source = (self._crs.value or "").strip() or None, self._editor.source
        arguments = (source, self._file, into, crs, self._only.ticked, origin, given)
        self.question.ask("layers.placed", *arguments)

    def _answered(self, placed: dict[str, Any]) -> None:
        editor, self._placed = self._editor, placed
        data = applied(editor.data, placed["changes"])
        names = [where(data, path, editor.language) for path, _ in placed["changes"]]
        listed = "; ".join(names[:_LISTED]) + "; …" * (len(names) > _LISTED)
        text = editor.voice.say("To be added ({count}): {names}", count=len(names), names=listed)
        self._preview.show([paragraph(text), *self._notes(placed["warnings"], "warning")])
        self._add.enable()

    def _refused(self, faults: Sequence[Notice]) -> None:
        self._preview.show(self._notes(faults, "fault"))

    def _notes(self, notices: Sequence[Notice], tone: str) -> list[Block]:
        return [paragraph(own.text(self._editor.language), tone) for own in notices]

    def _take(self) -> None:
        # Another tab may have edited the draft meanwhile.
        if not self._placed or self._placed["source"] != self._editor.source:
            self._ask()
            return
        self._dialog.submit(self._placed["changes"])
