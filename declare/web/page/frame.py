"""What surrounds the screens: saving and undo above, and the headline results below."""

import asyncio
from collections.abc import Callable, Sequence
from functools import partial

from nicegui import ui

from declare.messages import DossierError, KeyPath, Language, Message, Notice
from declare.web.answers import Headline, stamps_of
from declare.web.draft import Draft
from declare.web.editing.entries import where
from declare.web.editing.values import text_at
from declare.web.page.compare import CompareScreen
from declare.web.page.data import DataScreen
from declare.web.page.editor import Editor, Screen
from declare.web.page.finish import FinishScreen
from declare.web.page.measures import MeasuresScreen
from declare.web.page.plan import PlanScreen
from declare.web.page.results import ResultsScreen, TreesScreen
from declare.web.page.widgets import (
    address,
    box,
    button,
    heading,
    icon_button,
    language_button,
    tab_bar,
)
from declare.web.saved_file import read_saved
from declare.web.services import Services

_SCREENS: dict[str, tuple[Message, Callable[[Editor], Screen]]] = {
    "plan": (Message("Site plan"), PlanScreen),
    "data": (Message("Data"), DataScreen),
    "results": (Message("Results"), ResultsScreen),
    "trees": (Message("Fault trees"), TreesScreen),
    "measures": (Message("Measures"), MeasuresScreen),
    "compare": (Message("Comparison"), CompareScreen),
    "finish": (Message("Document"), FinishScreen),
}
_LOOK_EVERY = 1.5  # s, for files that were changed outside
_MOST_LISTED = 200


def show_editor(services: Services, draft: Draft, language: Language, screen: str) -> None:
    usual = "data" if draft.now.typed is None else "plan"
    Frame(Editor(services, draft, language), screen if screen in _SCREENS else usual)


class Frame:
    def __init__(self, editor: Editor, first: str) -> None:
        self._editor, self._screens = editor, dict[str, Screen]()
        self._stamps = stamps_of(())
        self._banner_for: object = None
        self._clashes = False
        editor.go_to = self._go_to
        with box("frame"):
            self._header(first)
            self._banner = box("banner", role="alert")
            with box("screens", "main"):
                self._panels = {key: box(f"screen screen-{key}") for key in _SCREENS}
            with box("status", "footer"):
                self._tiles = box("tiles", role="status")
                ui.space()
                self._state = ui.label().classes("state")
                self._notes = button("", self._list_notes, look="flat dense").classes("notes")
        self._headline = editor.question(
            editor.services.live,
            self._tiles,
            lambda headline: self._assessed(headline, ()),
            lambda faults: self._assessed(None, faults),
        )
        editor.draft.listeners.append(self._changed)
        ui.context.client.on_delete(self._close)
        ui.timer(_LOOK_EVERY, self._look_at_files)
        self._changed()

    def _header(self, first: str) -> None:
        editor, say = self._editor, self._editor.voice.say
        with box("header", "header"):
            home = address(editor.language)
            icon_button("folder_open", say("All dossiers"), lambda: ui.navigate.to(home))
            with box("title"):
                self._title = heading("", 1)
                self._file = ui.label().classes("file")
            titles = {key: editor.voice.text(title) for key, (title, _) in _SCREENS.items()}
            self._tabs = tab_bar(titles, first, self._show)
            self._undo = icon_button("undo", say("Undo (Ctrl+Z)"), lambda: self._step(-1))
            self._redo = icon_button("redo", say("Redo (Ctrl+Y)"), lambda: self._step(1))
            self._undo.classes("undo")
            self._redo.classes("redo")
            saving = button(say("Save"), editor.save, "save", "unelevated")
            saving.props("color=white text-color=primary").classes("save")
            with icon_button("more_vert", say("More"), lambda: None), ui.menu():
                ui.menu_item(say("Save under another name…"), editor.save_as)
                ui.menu_item(say("Go back to the saved file"), self._take_saved)
            language_button(editor.language, file=editor.draft.path.name)

    def _step(self, way: int) -> None:
        with self._editor.telling():
            self._editor.draft.undo() if way < 0 else self._editor.draft.redo()

    def _close(self) -> None:
        self._editor.draft.listeners.remove(self._changed)
        for question in self._editor.questions:
            question.drop()

    def _changed(self) -> None:
        editor, draft, say = self._editor, self._editor.draft, self._editor.voice.say
        editor.revision += 1
        self._clashes = self._clashes and draft.is_changed_outside
        self._headline.ask("findings.headline", editor.source, editor.language)
        if self._headline.is_busy:
            self._state.text = say("Calculating…")
        self._title.text = text_at(editor.data, ("facility", "name"), editor.language)
        state = say("not saved") if draft.is_unsaved else say("saved")
        self._file.text = f"{state} · {draft.path.name}"
        self._undo.enabled, self._redo.enabled = draft.can_undo, draft.can_redo
        self._show_banner()
        self._show()

    def _assessed(self, headline: Headline | None, faults: Sequence[Notice]) -> None:
        editor, say = self._editor, self._editor.voice.say
        editor.take(headline, faults)
        with self._tiles.clear():
            for tile in headline.tiles if headline else ():
                with box(f"tile tile-{tile.key} {tile.tone}"):
                    ui.label(tile.title)
                    ui.label(tile.value).classes("value")
            if faults:
                first = [where(editor.data, faults[0], editor.language), faults[0].message]
                text = ": ".join(filter(None, map(editor.voice.text, first)))
                ui.label(f"{say('No results.')} {text}").classes("fault first-fault")
        self._state.text = ""
        self._notes.text = (
            say("Errors: {count}", count=len(faults))
            if faults
            else say("Warnings: {count}", count=len(editor.warnings))
        )
        self._notes.props(f"color={'negative' if faults else 'primary'}")
        self._show()

    def _show(self) -> None:
        shown = str(self._tabs.value)
        for key, panel in self._panels.items():
            panel.visible = key == shown
        with self._panels[shown]:
            if shown not in self._screens:
                self._screens[shown] = _SCREENS[shown][1](self._editor)
            self._screens[shown].show()

    def _go_to(self, path: KeyPath) -> None:
        self._tabs.value = "data"
        if isinstance(screen := self._screens["data"], DataScreen):
            with self._panels["data"]:
                screen.go_to(path)

    def _list_notes(self) -> None:
        editor = self._editor

        def follow(path: KeyPath) -> None:
            dialog.close()
            self._go_to(path)

        with ui.dialog().props("no-refocus") as dialog, ui.card().classes("dialog listing"):
            heading(self._notes.text)
            for own in (editor.faults or editor.warnings)[:_MOST_LISTED]:
                with box("note fault" if editor.faults else "note warning"):
                    if place := where(editor.data, own, editor.language):
                        button(place, partial(follow, own.path), look="flat dense").classes("link")
                    ui.label(own.message.text(editor.language))
            button(editor.voice.say("Close"), dialog.close)
        dialog.on("hide", dialog.delete).open()

    async def _look_at_files(self) -> None:
        draft = self._editor.draft
        outdated = [own for own in self._editor.questions if own.is_outdated]
        for question in outdated:
            question.drop()
        if (now := stamps_of([draft.path])) == self._stamps and not outdated:
            return
        self._stamps = now
        self._clashes = draft.is_changed_outside
        if self._clashes and not draft.is_unsaved:
            try:
                # What is being typed is unsaved work too.
                await ui.run_javascript("commit()", timeout=5)
                saved = await asyncio.to_thread(read_saved, draft.path)
            except (DossierError, TimeoutError):
                pass  # the banner stays, and its button tells why
            else:
                if not draft.is_unsaved and draft.is_changed_outside:
                    draft.take_saved(saved)
                    ui.notify(self._editor.voice.say("The file was changed, and is read again."))
        self._changed()

    async def _take_saved(self) -> None:
        with self._editor.telling():
            draft = self._editor.draft
            draft.take_saved(await asyncio.to_thread(read_saved, draft.path))

    def _show_banner(self) -> None:
        editor, say = self._editor, self._editor.voice.say
        if self._banner_for == (state := (self._clashes, editor.draft.saved.warnings)):
            return
        self._banner_for = state
        with self._banner.clear():
            if self._clashes:
                with box("line"):
                    ui.label(say("The file was changed outside this page, or cannot be read."))
                    button(say("Take the file's version"), self._take_saved)
                    button(say("Save mine over it"), lambda: editor.save(over_changes=True))
            for own in editor.draft.saved.warnings:
                ui.label(editor.services.workspace.shortened(own.line(editor.language)))
