"""A form of one entry or section, and the table of a sheet, each bound to the draft."""

from collections.abc import Callable, Sequence

from nicegui import ui

from declare.dossier.paths import value_at
from declare.formats.tables.layout import Column, Sheet
from declare.formats.yaml_edit import renamed
from declare.messages import KeyPath, Notice
from declare.web.editing import paste
from declare.web.editing.entries import entries_of, ids_along, label_of
from declare.web.editing.fields import columns_of
from declare.web.page.editor import Editor
from declare.web.page.widgets import FieldSet, box, button, choice, entry_box, offer, tell_of

_ROWS = 100  # on a page


class Form:
    def __init__(self, editor: Editor) -> None:
        self._editor, self.element = editor, FieldSet()
        say = editor.voice.say
        self.element.give(words={"more": say("More fields"), "fewer": say("Fewer fields")})
        self.element.when("typed", editor.typed)

    def show(self, sheet: Sheet, entry: KeyPath, only: Sequence[str] | None = None) -> None:
        form = self._editor.fields().form(sheet, entry, only)
        self.element.give(form=form, revision=self._editor.revision)

    def focus(self, path: KeyPath) -> None:
        self.element.focus(path)


class Table:
    def __init__(self, editor: Editor, sheet: Sheet, opened: Callable[[KeyPath], None]) -> None:
        """`opened` gets the entry whose whole form is asked for."""
        self._editor, self._sheet, say = editor, sheet, editor.voice.say
        self._columns: list[Column] = []
        self._entries: list[KeyPath] = []
        self._parents: list[KeyPath] = []
        titles = {own.key: own.title(editor.language) for own in columns_of(sheet)}
        with box("line"):
            self._parent = choice(sheet.ids[0].title(editor.language), {}, None, self.show)
            self._parent.classes("grow").visible = len(sheet.route) > 1
            button(say("Add a row"), lambda: self._add(""), "add")
            self._added = choice(say("More columns"), titles, None, self.show)
            self._added.classes("columns")
            self._search = entry_box(say("Search")).on_value_change(self.show)
            self._page = choice(say("Rows"), {0: ""}, 0, self.show)
        self._wanted: set[str] = set()
        self._renamed: tuple[list[str | int], list[str | int]] = [], []
        self._grid = FieldSet()
        words = {"open": say("All its fields"), "delete": say("Delete"), "new": say("new id")}
        self._grid.give(words=words)
        self._grid.when("typed", self._typed)
        self._grid.when("opened", lambda path: opened(tuple(path)))
        self._grid.when("deleted", lambda path: editor.delete(tuple(path)))
        self._grid.when("renamed", self._rename)
        self._grid.when("added", self._add)
        self._grid.when("pasted", self._paste)
        ui.label(
            say(
                "Paste cells from Excel with Ctrl+V. With their header, they find their own "
                "columns and units, and an empty one changes nothing. Without it, they go from the "
                "cell that you are in."
            )
        ).classes("help")

    def _table(self) -> KeyPath | None:
        """Where its rows stand."""
        place = self._parent.value or 0
        return (*self._parents[place], *self._sheet.route[-1]) if self._parents[place:] else None

    def reveal(self, entry: KeyPath) -> None:
        parents = entries_of(self._editor.data, self._sheet.route[:-1])
        if found := [n for n, own in enumerate(parents) if entry[: len(own)] == own]:
            self._parent.value = found[0]

    def show(self) -> None:
        editor, sheet, data = self._editor, self._sheet, self._editor.data
        self._parents = entries_of(data, sheet.route[:-1])
        if len(sheet.route) > 1:
            names = {
                place: " › ".join(
                    [*ids_along(sheet, own)[:-1], label_of(data, own, editor.language)]
                )
                for place, own in enumerate(self._parents)
            }
            chosen = self._parent.value if self._parent.value in names else next(iter(names), None)
            offer(self._parent, names, chosen)
        if self._added.value:
            self._wanted.add(self._added.value)
            self._added.value = None
        table, sought = self._table(), (self._search.value or "").casefold()
        entries = [
            own
            for own in entries_of(data, sheet.route)
            if own[:-1] == table
            and sought in f"{own[-1]} {label_of(data, own, editor.language)}".casefold()
        ]
        pages = {n: f"{n + 1}–{n + _ROWS}" for n in range(0, max(len(entries), 1), _ROWS)}
        offer(self._page, pages, self._page.value if self._page.value in pages else 0)
        self._page.visible, self._entries = len(pages) > 1, entries[self._page.value :]
        fields = editor.fields()
        # A column that is emptied stays, so that none moves under the user's hand.
        self._columns = fields.table_columns(sheet, self._wanted)
        self._wanted |= {own.key for own in self._columns}
        shown = fields.table(sheet, self._columns, self._entries[:_ROWS])
        self._grid.give(table=shown, revision=editor.revision)

    def _add(self, text: str) -> None:
        data = self._editor.data
        if (table := self._table()) is None:
            ui.notify(self._editor.voice.say("choose first what the new rows belong to"))
            return
        entry = paste.new_entry(data, self._sheet, table, text.strip())
        self._search.value = ""
        with self._editor.telling():
            self._editor.draft.change(paste.addition(data, entry))
            self._page.value = (len(value_at(self._editor.data, table)) - 1) // _ROWS * _ROWS
            self._grid.focus(entry)

    def _typed(self, path: list[str | int], text: str) -> None:
        """It may have been typed before the browser learnt of its row's new id."""
        old, new = self._renamed
        if path[: len(old)] == old and value_at(self._editor.data, tuple(old)) is None:
            path = [*new, *path[len(old) :]]
        self._editor.typed(path, text)

    def _rename(self, path: list[str | int], text: str) -> None:
        draft = self._editor.draft
        with self._editor.telling():
            draft.retype(renamed(draft.now.text, tuple(path), text.strip()))
            self._renamed = path, [*path[:-1], text.strip()]
        self._editor.revision += 1
        self.show()

    def _paste(self, row: int, column: int, text: str) -> None:
        """The id is column 0, and the row for a new entry comes after those shown."""
        editor, sheet = self._editor, self._sheet
        data, language = editor.data, editor.language
        with editor.telling():
            rows, warnings = paste.cells_of(text), list[Notice]()
            is_new = row >= min(len(self._entries), _ROWS)
            if paste.has_header(sheet, rows):
                changes, warnings = paste.by_header(data, sheet, rows, language, adds=is_new)
            else:
                entries = [] if is_new else self._entries[row:]
                columns = [None, *self._columns][max(column, sheet.is_list) :]
                table = self._table()
                changes = paste.by_position(data, sheet, rows, entries, columns, table, language)
            editor.draft.change(changes)
            told, twins = paste.outcome(data, sheet, changes, language)
            ui.notify(told.text(language))
            if warnings or twins:
                tell_of([*warnings, *twins], language, "warning")
