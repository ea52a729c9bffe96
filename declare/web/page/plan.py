"""The plan: what stands where, what is drawn on it, and the risk that follows."""

import json
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from nicegui import ui

from declare.dossier.paths import value_at
from declare.formats.tables.layout import sheets
from declare.messages import KeyPath, Message
from declare.web.editing import paste
from declare.web.editing.entries import entries_of, file_of, label_of, title_of
from declare.web.editing.shapes import (
    Layer,
    Points,
    Shape,
    enclosure_changes,
    layers,
    placement,
    shapes_of,
    table_of,
)
from declare.web.editing.values import Changes, number_at
from declare.web.page.editor import Editor
from declare.web.page.forms import Form
from declare.web.page.site import SitePanel
from declare.web.page.widgets import PlanMap, box, button, heading, icon_button, tab_bar
from declare.web.page.zones import ZonesPanel

_TOOLS = {
    Layer("equipment", "at"): ("propane_tank", Message("Equipment")),
    Layer("staff", "at"): ("engineering", Message("Workplace")),
    Layer("buildings", "polygon"): ("warehouse", Message("Building")),
    Layer("bunds", "polygon"): ("crop_square", Message("Bund")),
    Layer("equipment", "route"): ("polyline", Message("Pipeline route")),
    Layer("population", "polygon"): ("groups", Message("Populated area")),
}
_FORMS = {"point": Message("a point"), "polygon": Message("an area"), "line": Message("a line")}
_HINTS = {
    "point": Message("Click where it stands. By keyboard: arrows move the plan, and Enter places."),
    "corners": Message(
        "Click each corner, and double-click the last. By keyboard: arrows move the plan, Enter "
        "places a corner, and Enter again ends."
    ),
}


class PlanScreen:
    def __init__(self, editor: Editor) -> None:
        self._editor, say = editor, editor.voice.say
        self._shapes: dict[str, Shape] = {}
        self._selected: tuple[str, KeyPath] | None = None  # its sheet and entry
        self._view: list[float] | None = None
        self._probe: Sequence[float] | None = None
        self._drawn: Callable[[Points], Any] | None = None
        with box("plan-column"):
            self._toolbar()
            self._map = PlanMap()
        with box("side", "aside"):
            titles = {
                "risk": say("Risk"),
                "entry": say("Selected"),
                "zones": say("Zones"),
                "site": say("Site"),
            }
            self._tabs = tab_bar(titles, "risk", self.show)
            self._panels = {key: box("panel stack") for key in titles}
        with self._panels["risk"]:
            self._invitation = ui.label(say("Click the plan to see what makes the risk there."))
            self._at_point = editor.blocks(editor.services.live)
        with self._panels["entry"]:
            with box("line"):
                self._name = heading("").classes("grow")
                self._delete = icon_button("delete", say("Delete"), self._delete_selected)
            self._form = Form(editor)
        with self._panels["zones"]:
            self._zones = ZonesPanel(editor, self._map)
        with self._panels["site"]:
            self._site = SitePanel(editor, self._map, self._draw)
        self._contours = editor.question(
            editor.services.live,
            self._map,
            lambda answer: self._map.give(contours=answer["areas"]),
            lambda _: self._map.give(contours=[]),
        )
        self._whole = editor.question(editor.services.live, box(""), self._fit, lambda _: None)
        self._map.give(
            words={
                "plan": say("Site plan"),
                "risk": say("Location risk, 1/year"),
                "m": say("m"),
                "corner": say("Corner"),
                "newCorner": say("Add a corner"),
                "size": say("The site's north-east corner"),
                "in": say("Zoom in"),
                "out": say("Zoom out"),
                "done": say("Done"),
                "cancel": say("Cancel"),
            }
        )
        handlers: dict[str, Callable[..., Any]] = {
            "viewed": self._viewed,
            "probed": self._probed,
            "picked": self._picked,
            "moved": self._moved,
            "removed": self._removed,
            "resized": self._site.resize,
            "drawn": self._finish_drawing,
        }
        for event, handler in handlers.items():
            self._map.when(event, handler)

    def _toolbar(self) -> None:
        voice = self._editor.voice
        with box("tools", role="toolbar", aria_label=voice.say("Add to the plan")):
            for layer, (icon, title) in _TOOLS.items():
                button(voice.text(title), partial(self._start, layer), icon, "flat dense")
            with button(voice.say("Other"), lambda: None, "add", "flat dense"), ui.menu():
                for layer in (own for own in layers() if own not in _TOOLS):
                    name = title_of(sheets()[layer.sheet], voice.language)
                    text = f"{name}: {voice.text(_FORMS[layer.form])}"
                    ui.menu_item(text, partial(self._start, layer)).props("dense")
            ui.space()
            icon_button("center_focus_strong", voice.say("Show the site"), lambda: self._fit(None))
            icon_button("zoom_out_map", voice.say("Show all the risk"), self._show_whole)

    def show(self) -> None:
        editor, data, tab = self._editor, self._editor.data, self._tabs.value
        shapes = shapes_of(editor.whole_data, editor.language)
        self._shapes = {json.dumps([*own.entry, own.layer.key]): own for own in shapes}
        if self._selected and self._selected[1] not in entries_of(
            data, sheets()[self._selected[0]].route
        ):
            self._selected = None
        fields, sides = editor.fields(), [number_at(data, ("site", k)) for k in ("length", "width")]
        self._map.give(
            shapes=[
                {
                    "id": key,
                    "sheet": own.layer.sheet,
                    "form": own.form,
                    "points": own.points,
                    "label": own.label,
                    "spread": own.spread,
                    "fixed": bool(file_of(data, sheets()[own.layer.sheet])),
                    "faulty": bool(fields.faults_on(sheets()[own.layer.sheet], own.entry)),
                    "selected": tab == "entry" and (own.layer.sheet, own.entry) == self._selected,
                }
                for key, own in self._shapes.items()
            ],
            site=sides if all(sides) else None,
            mode=tab,
            probe=self._probe if tab == "risk" else None,
        )
        for key, panel in self._panels.items():
            panel.visible = key == tab
        self._site.show(is_open=tab == "site")
        if tab == "zones":
            self._zones.show()
        elif self._view:
            self._contours.ask("maps.contours", editor.source, editor.language, self._view)
        if tab == "risk" and self._probe:
            self._at_point.ask("maps.risk_at", editor.source, editor.language, *self._probe)
        self._invitation.visible = not self._probe
        if tab == "entry":
            self._show_entry()

    def _show_entry(self) -> None:
        editor = self._editor
        self._delete.visible = self._form.element.visible = bool(self._selected)
        if self._selected:
            self._name.text = label_of(editor.data, self._selected[1], editor.language)
            self._form.show(sheets()[self._selected[0]], self._selected[1])
        else:
            self._name.text = editor.voice.say("Click a mark on the plan, or add one.")

    def _viewed(self, window: list[float]) -> None:
        self._view = [float(own) for own in window]
        self.show()

    def _probed(self, point: list[float]) -> None:
        self._probe, self._tabs.value = [round(float(own), 1) for own in point], "risk"
        self.show()

    def _picked(self, id: str) -> None:
        if shape := self._shapes.get(id):
            if file_of(self._editor.data, sheets()[shape.layer.sheet]):
                self._editor.go_to(shape.entry[:1])
                return
            self._selected, self._tabs.value = (shape.layer.sheet, shape.entry), "entry"
            self.show()

    def _moved(self, id: str, points: Points) -> None:
        if shape := self._shapes.get(id):
            moved = placement(shape.layer, shape.entry, points)
            self._editor.change([*moved, *self._enclosed(shape.layer, shape.entry, points)])

    def _enclosed(self, layer: Layer, entry: KeyPath, points: Points) -> Changes:
        editor = self._editor
        changes = enclosure_changes(editor.whole_data, layer, entry, points)
        for path, key in changes:
            old = value_at(editor.data, path)
            name = label_of(editor.whole_data, (f"{path[-1]}s", key or old), editor.language)
            if key:
                ui.notify(editor.voice.say("It now stands in “{name}”.", name=name))
            else:
                ui.notify(editor.voice.say("It no longer stands in “{name}”.", name=name))
        return changes

    def _removed(self, id: str) -> None:
        if shape := self._shapes.get(id):
            self._editor.delete(shape.entry)

    def _delete_selected(self) -> None:
        if self._selected:
            self._editor.delete(self._selected[1])

    def _show_whole(self) -> None:
        self._whole.drop()
        self._whole.ask("maps.whole_window", self._editor.source)

    def _fit(self, window: list[float] | None) -> None:
        self._map.run_method("fit", window)

    def _start(self, layer: Layer) -> None:
        sheet, table = table_of(layer)
        if file_of(self._editor.data, sheet):
            self._editor.go_to(table)
            return
        hint = _HINTS["point" if layer.form == "point" else "corners"]
        self._draw(layer.form, self._editor.voice.text(hint), partial(self._add, layer))

    def _draw(self, form: str, hint: str, drawn: Callable[[Points], Any]) -> None:
        """`drawn` gets the points, or none if the user gives up."""
        self._finish_drawing(())
        self._drawn = drawn
        self._map.run_method("draw", form, hint)

    def _finish_drawing(self, points: Points) -> None:
        drawn, self._drawn = self._drawn, None
        if drawn:
            drawn(points)

    def _add(self, layer: Layer, points: Points) -> None:
        if not points:
            return
        (sheet, table), data = table_of(layer), self._editor.data
        entry = paste.new_entry(data, sheet, table)
        [(_, place)] = placement(layer, entry, points)
        open_line = {"closed": False} if layer.key == "points" else {}
        added = [(entry, {layer.key: place, **open_line}), *self._enclosed(layer, entry, points)]
        self._editor.change(added)
        self._selected, self._tabs.value = (sheet.key, entry), "entry"
        self.show()
        self._form.focus((*entry, "name"))
