"""The dialog that makes a measure out of one changed value, with no path to type."""

from nicegui import ui

from declare.formats.tables.layout import sheets
from declare.messages import KeyPath, dotted_path
from declare.web.editing import paste
from declare.web.editing.entries import entries_of, where
from declare.web.editing.fields import figures_of
from declare.web.editing.values import changes_for, text_at
from declare.web.page.editor import Editor
from declare.web.page.widgets import box, button, choice, entry_box, heading, offer

_MEASURES = ("measures",)
_NOT_CHANGED = ("measures", "accepted", "outlines", "points", "neighbouring_sites", "panel")


async def add_measure(editor: Editor) -> None:
    say, data, language = editor.voice.say, editor.whole_data, editor.language
    entries = [
        (sheet, entry)
        for sheet in sheets().values()
        if sheet.route and sheet.key not in _NOT_CHANGED
        for entry in entries_of(data, sheet.route)
    ]

    def path() -> KeyPath | None:
        if owner.value is None or key.value is None:
            return None
        sheet, entry = entries[owner.value]
        return (*entry, *figures_of(sheet)[key.value].path)

    def offer_keys() -> None:
        columns = figures_of(entries[owner.value][0]) if owner.value is not None else ()
        offer(key, {place: own.title(language) for place, own in enumerate(columns)}, None)

    def show_value() -> None:
        now = (own := path()) and text_at(data, own, language)
        present.text = say("Now it is {value}", value=now) if now else ""
        done.enabled = bool(own and value.value.strip() and name.value.strip())

    with ui.context.client.content, ui.dialog() as dialog, ui.card().classes("dialog listing"):
        heading(say("A measure that changes one value"))
        name = entry_box(say("Name")).props("autofocus").on_value_change(show_value)
        cost = entry_box(say("Cost"))
        owners = {place: where(data, own, language) for place, (_, own) in enumerate(entries)}
        owner = choice(say("What it changes"), owners, None, offer_keys, searched=True)
        key = choice(say("Which value"), {}, None, show_value, searched=True)
        value = entry_box(say("New value")).on_value_change(show_value)
        present = ui.label().classes("help")
        with box("line"):
            done = button(say("Done"), lambda: dialog.submit(True), look="unelevated")
            button(say("Cancel"), dialog.close)
        show_value()
    if await dialog and (changed := path()):
        # As against an empty dossier, so that the present value counts as a change too.
        [(_, new)] = changes_for({}, changed, value.value, language)
        measure = {
            "name": name.value.strip(),
            **({"cost": cost.value.strip()} if cost.value.strip() else {}),
            "set": {dotted_path(changed): value.value.strip() if changed[-1] in (0, 1) else new},
        }
        editor.change([(paste.new_entry(editor.data, sheets()["measures"], _MEASURES), measure)])
    dialog.delete()
