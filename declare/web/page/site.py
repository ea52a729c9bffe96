"""The site itself: its size, its picture and scale, and outlines from a map or a drawing."""

import asyncio
import contextlib
import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any
from urllib.parse import urlencode

from nicegui import background_tasks

from declare.formats.tables.layout import sheets
from declare.messages import DossierError, notice
from declare.web.editing.picture import Placing, placing_of
from declare.web.editing.shapes import Points
from declare.web.editing.values import number_at, typed_number
from declare.web.page.editor import Editor
from declare.web.page.forms import Form
from declare.web.page.layer_import import import_layer
from declare.web.page.widgets import PlanMap, Upload, asked, box, button, heading
from declare.web.workspace import LAYERS, PICTURES

Draw = Callable[[str, str, Callable[[Points], Any]], None]
_FIRST_SPAN = 200.0  # m, over which a picture is shown until it has a scale


class SitePanel:
    def __init__(self, editor: Editor, plan: PlanMap, draw: Draw) -> None:
        self._editor, self._plan, self._draw, voice = editor, plan, draw, editor.voice
        # A picture enters the dossier only with its scale, so that no guess can stay there.
        self._unscaled: Placing | None = None
        self._sizes: dict[tuple[str, object], tuple[int, int] | None] = {}
        heading(voice.say("Picture of the site"))
        Upload(voice, voice.say("Load a PNG or JPEG, with north up"), PICTURES, self._load)
        with box("line") as self._tools:
            button(voice.say("Set the scale"), self._start_scale, "straighten", "outline dense")
            button(voice.say("Set the corner"), self._start_origin, "south_west", "outline dense")
            remove = partial(editor.change, [(("site", "plan"), None)])
            button(voice.say("Remove"), remove, look="flat dense")
        heading(voice.say("Outlines and areas"))
        label = voice.say("Import from GeoJSON, KML or DXF")
        Upload(voice, label, LAYERS, self._import)
        heading(voice.say("Size and position"))
        self._form = Form(editor)

    @property
    def _placing(self) -> Placing | None:
        return self._unscaled or placing_of(self._editor.data)

    def show(self, *, is_open: bool = False) -> None:
        placing, picture = self._placing, None
        if placing and (size := self._size_of(placing.image)):
            (west, south), scale = placing.corner, placing.metres_per_pixel
            stamp = self._editor.services.stamp(placing.image)
            picture = {
                "address": "/picture?" + urlencode({"name": placing.image, "stamp": stamp}),
                "window": [west, south, west + size[0] * scale, south + size[1] * scale],
                "alone": bool(self._unscaled),
            }
        self._plan.give(picture=picture)
        self._tools.visible = bool(picture and not self._unscaled)
        if is_open:
            self._form.show(sheets()["site"], (), ("length", "width", "latitude", "longitude"))

    def _size_of(self, name: str) -> tuple[int, int] | None:
        """None until it is read; and if it cannot be, which the dossier's own check then says."""
        try:
            key = name, self._editor.services.stamp(name)
        except DossierError:
            return None
        if key not in self._sizes:
            self._sizes[key] = None
            background_tasks.create(self._read(key))
        return self._sizes[key]

    async def _read(self, key: tuple[str, object]) -> None:
        with contextlib.suppress(DossierError):
            _, self._sizes[key] = await asyncio.to_thread(self._editor.services.picture, key[0])
            self.show()

    async def _load(self, names: list[str]) -> None:
        services, name = self._editor.services, names[0]
        with self._editor.telling():
            _, size = await asyncio.to_thread(services.picture, name)
            self._sizes[name, services.stamp(name)] = size
            span = number_at(self._editor.data, ("site", "length")) or _FIRST_SPAN
            self._start_scale(Placing(name, span / size[0], (0.0, 0.0)))

    async def _import(self, names: list[str]) -> None:
        if await import_layer(self._editor, names[0]):
            self._plan.run_method("fit", None)

    def _start_scale(self, unscaled: Placing | None = None) -> None:
        hint = self._editor.voice.say(
            "Click two points on the picture whose distance you know, such as the ends of its "
            "scale bar."
        )
        self._draw("pair", hint, self._scaled)
        self._unscaled = unscaled
        self.show()

    def _scaled(self, ends: Points) -> None:
        if ends and math.dist(*ends):
            background_tasks.create(self._scale(ends), context=self._plan)
        else:
            self._unscaled = None
            self.show()

    async def _scale(self, ends: Points) -> None:
        voice, placing, typed = self._editor.voice, self._placing, None
        if placing:
            question = voice.say("How far apart are the two points?")
            typed = await asked(voice, question, voice.say("Distance, m"))
        self._unscaled = None
        if placing and typed:
            with self._editor.telling():
                self._editor.change(placing.scaled(ends, _metres(typed)).changes())
                self._plan.run_method("fit", None)
                self._start_origin()
        self.show()

    def _start_origin(self) -> None:
        hint = self._editor.voice.say(
            "Click the site's south-west corner on the picture. The picture moves, and what is "
            "already on the plan stays."
        )
        self._draw("point", hint, self._move)

    def _move(self, point: Points) -> None:
        if point and (placing := placing_of(self._editor.data)):
            self._editor.change(placing.with_origin_at(point).changes())
            self._plan.run_method("fit", None)
            hint = self._editor.voice.say("Click the site's north-east corner, to give its size.")
            self._draw("point", hint, lambda points: self.resize(points[0]) if points else None)

    def resize(self, point: Sequence[float]) -> None:
        sides = zip(("length", "width"), point, strict=True)
        self._editor.change([(("site", key), float(own)) for key, own in sides])


def _metres(typed: str) -> float:
    if (metres := typed_number(typed, ("site", "length"))) <= 0:
        raise DossierError(
            notice((), "{value} is too small: give more than {limit}", value=typed, limit=0)
        )
    return metres
