"""The screen of forms and tables: one for each sheet of the workbook, and the file as text."""

from collections.abc import Callable
from functools import partial

from nicegui import ui

from declare.formats.tables.layout import GENERAL, Sheet, describe, sheets
from declare.messages import KeyPath
from declare.web.answers import paragraph
from declare.web.editing.entries import entries_of, file_of, label_of, place_of, title_of
from declare.web.page.editor import Editor
from declare.web.page.forms import Form, Table
from declare.web.page.widgets import Blocks, Upload, box, button, heading
from declare.web.workspace import UPLOADS

_TEXT = ""  # in place of a sheet's key


class DataScreen:
    def __init__(self, editor: Editor) -> None:
        self._editor = editor
        self._key: str = GENERAL
        self._entry: KeyPath = ()
        self._built_for: object = None
        self._show_part: Callable[[], object] = lambda: None
        self._form: Form | None = None
        self._table: Table | None = None
        with box("sheets", "nav", aria_label=editor.voice.say("Parts of the dossier")):
            self._links = {
                key: button("", partial(self._open, key, ()), look="flat dense align=left")
                for key in (*sheets(), _TEXT)
            }
        for key, sheet in sheets().items():
            if sum(map(len, sheet.route)) > 1:
                self._links[key].classes("inner")
        self._body = box("sheet stack")

    def go_to(self, path: KeyPath) -> None:
        sheet, entry, column = place_of(path)
        entry = entry if entry in entries_of(self._editor.data, sheet.route) else ()
        self._open(sheet.key if path else _TEXT, entry)
        if self._form and column:
            self._form.focus((*entry, *column.path))

    def _open(self, key: str, entry: KeyPath) -> None:
        left, self._key, self._entry = self._entry, key, entry
        self.show()
        if self._table and left:
            self._table.reveal(left)

    def show(self) -> None:
        editor, fields = self._editor, self._editor.fields()
        if editor.draft.now.typed is None:
            self._key, self._entry = _TEXT, ()
        sheet = sheets().get(self._key)
        if sheet and self._entry not in entries_of(editor.data, sheet.route):
            self._entry = ()
        for key, link in self._links.items():
            own = sheets().get(key)
            count = len(entries_of(editor.data, own.route)) if own and own.route else 0
            title = title_of(own, editor.language) if own else editor.voice.say("The file as text")
            faulty = bool(own and fields.faults_on(own))
            link.text = "⚠ " * faulty + title + f" ({count})" * bool(count)
            link.props.update(
                {
                    "aria-current": str(key == self._key).lower(),
                    "color": "negative" if faulty else "primary",
                }
            )
        named = file_of(editor.data, sheet) if sheet else None
        if self._built_for != (state := (self._key, self._entry, named)):
            self._built_for, self._form, self._table = state, None, None
            with self._body.clear():
                self._build(sheet, named) if sheet else self._build_text()
        self._show_part()

    def _build(self, sheet: Sheet, named: str | None) -> None:
        editor, entry = self._editor, self._entry
        title, note = (
            title_of(sheet, editor.language),
            describe(sheet.description, editor.language)[1],
        )
        with box("line"):
            if entry:
                button(title, partial(self._open, sheet.key, ()), "arrow_back", "flat dense")
            heading(label_of(editor.data, entry, editor.language) if entry else title)
            ui.label("" if entry else note).classes("help")
        if named:
            self._offer_to_take(str((sheet.route or ((sheet.key,),))[0][0]), named)
        elif entry or sheet.is_form:
            form = self._form = Form(editor)
            self._show_part = partial(form.show, sheet, entry)
        else:
            table = self._table = Table(editor, sheet, partial(self._open, sheet.key))
            self._show_part = table.show
        if sheet.key == "weather" or named:
            self._offer_upload()

    def _offer_to_take(self, section: str, named: str) -> None:
        editor, say = self._editor, self._editor.voice.say

        def table() -> object:
            now = editor.headline
            return now.elsewhere.get(section) if now and now.source == editor.source else None

        def take() -> None:
            if (own := table()) is not None:
                editor.change([((section,), own)])

        ui.label(say("This table is in the file {name}. The page follows its edits.", name=named))
        taking = button(say("Take it into the dossier, to edit it here"), take)
        self._show_part = lambda: taking.set_enabled(table() is not None)

    def _offer_upload(self) -> None:
        editor = self._editor

        def taken(names: list[str]) -> None:
            ui.notify(editor.voice.say("Put in the folder: {names}", names=", ".join(names)))

        label = editor.voice.say("Add a file that the dossier refers to, such as a weather record")
        Upload(editor.voice, label, UPLOADS, taken, several=True)

    def _build_text(self) -> None:
        editor, draft = self._editor, self._editor.draft
        heading(editor.voice.say("The file as text"))
        faults = Blocks()

        def typed() -> None:
            if text.value != draft.now.text:
                with editor.telling():
                    draft.retype(text.value, by_letter=True)

        text = ui.codemirror(draft.now.text, language="YAML", on_change=typed).classes("source")
        ui.label(
            editor.voice.say("To leave the text by keyboard, press Esc and then Tab.")
        ).classes("help")
        self._offer_upload()

        def show() -> None:
            text.value = draft.now.text
            lines = (
                editor.services.workspace.shortened(f.line(editor.language))
                for f in editor.faults[:5]
            )
            faults.show([paragraph(own, "fault") for own in lines])

        self._show_part = show
