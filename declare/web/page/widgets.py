"""The page's own components, and the small parts that every screen uses.

A user's text goes only into a component's text or properties, never into HTML.
"""

import json
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from nicegui import ui
from nicegui.elements import leaflet

from declare.formats import limits
from declare.messages import KeyPath, Language, Message, Notice
from declare.report.language import Voice
from declare.web.answers import Block

_BROWSER = Path(__file__).parent / "browser"
_MOST_TOLD = 12  # faults in one notification


class Component(ui.element):
    def give(self, **properties: Any) -> None:
        """Only what has changed goes to the browser."""
        plain = json.loads(json.dumps(properties))
        if changed := {key: own for key, own in plain.items() if self._props.get(key) != own}:
            self._props.update(changed)

    def when(self, event: str, handler: Callable[..., Any]) -> None:
        """The event's keys are the handler's arguments."""
        self.on(event, lambda told: handler(**told.args))


class Blocks(Component, component="browser/blocks.js"):
    def show(self, blocks: Sequence[Block]) -> None:
        self.give(blocks=blocks)


class FieldSet(Component, component="browser/fields.js"):
    """A form or a table."""

    def focus(self, path: KeyPath) -> None:
        """On the first field at or under the path, once it is there."""
        self.give(wanted={"path": path, "turn": self._props.get("wanted", {}).get("turn", 0) + 1})


class Checklist(Component, component="browser/checklist.js"):
    pass


class Ticks:
    """A box to tick for each of some names."""

    def __init__(self, changed: Callable[[], Any]) -> None:
        self._changed, self._box = changed, box("ticks")
        self._boxes: dict[str, ui.checkbox] = {}
        self._offered: dict[str, str] = {}
        self.ticked: list[str] = []

    def offer(self, names: dict[str, str]) -> None:
        if names != self._offered:
            self._offered, self.ticked = names, [key for key in names if key in self.ticked]
            with self._box.clear():
                self._boxes = {
                    key: ui.checkbox(name, value=key in self.ticked, on_change=self._read)
                    for key, name in names.items()
                }

    def tick(self, keys: Sequence[str]) -> None:
        for key, own in self._boxes.items():
            own.value = key in keys

    def _read(self) -> None:
        self.ticked = [key for key, own in self._boxes.items() if own.value]
        self._changed()


class PlanMap(Component, component="browser/plan.js"):
    def __init__(self) -> None:
        super().__init__()
        self.add_resource(Path(leaflet.__file__).parent / "dist")


class Upload(Component, component="browser/upload.js"):
    def __init__(
        self,
        voice: Voice,
        label: str,
        suffixes: Sequence[str],
        taken: Callable[[list[str]], Any],
        *,
        several: bool = False,
        opens: bool = False,
    ) -> None:
        """`taken` gets the files' names in the folder. A dossier that it `opens` may have any."""
        super().__init__()
        too_large = Message(
            "the file is over the limit of {limit} MB: make it smaller",
            limit=limits.FILE_BYTES // limits.MEGABYTE,
        )
        self.give(
            label=label,
            accept=",".join(suffixes),
            several=several,
            opens=opens,
            renamed=voice.say(
                "the file had to take another name. A dossier that gives the first name does not "
                "read it: give the new one there"
            ),
            language=voice.language,
            limit=limits.FILE_BYTES,
            tooLarge=voice.text(too_large),
            failed=voice.say("the file could not be sent: close it in other programs"),
        )
        self.when("taken", lambda names: taken(names))


def page_head(language: Language, prefix: str) -> None:
    lost = Message(
        "The program has stopped, and edits are not taken. Start it again: all that was entered "
        "is kept."
    )
    ui.add_css(_BROWSER / "page.css")
    words = json.dumps({"language": language, "prefix": prefix, "lost": lost.text(language)})
    script = (_BROWSER / "page.js").read_text(encoding="utf-8")
    ui.add_body_html(f"<script>const PAGE = {words};\n{script}</script>")
    ui.colors(primary="#27527d", negative="#a52a1d", positive="#1f6b3a")


def address(language: Language, **query: str) -> str:
    return "/?" + urlencode({**query, "lang": language})


def box(classes: str, tag: str = "div", **attributes: str) -> ui.element:
    element = ui.element(tag).classes(classes)
    element.props.update({key.replace("_", "-"): own for key, own in attributes.items()})
    return element


def heading(text: str, level: int = 2) -> ui.label:
    return ui.label(text).classes(f"heading-{level}").props(f"role=heading aria-level={level}")


def button(
    text: str, action: Callable[[], Any], icon: str | None = None, look: str = "outline"
) -> ui.button:
    return ui.button(text, on_click=lambda: action(), icon=icon).props(f"no-caps {look}")


def icon_button(icon: str, title: str, action: Callable[[], Any]) -> ui.button:
    own = ui.button(icon=icon, on_click=lambda: action(), color=None).props("flat dense round")
    own.props.update({"aria-label": title, "title": title})
    return own


def choice(
    title: str,
    options: dict[Any, str],
    value: Any,
    changed: Callable[[], Any],
    *,
    searched: bool = False,
) -> ui.select:
    own = ui.select(
        options, label=title, value=value, on_change=lambda: changed(), with_input=searched
    )
    return own.props("outlined dense options-dense")


def tab_bar(titles: dict[str, str], first: str, changed: Callable[[], Any]) -> ui.tabs:
    with ui.tabs().props("dense no-caps") as bar:
        for key, title in titles.items():
            ui.tab(key, title)
    bar.value = first
    return bar.on_value_change(lambda: changed())


def offer(select: ui.select, options: dict[Any, str], value: Any) -> None:
    """An open list closes if it is given its options anew."""
    if select.options != options or select.value != value:
        select.set_options(options, value=value)


def entry_box(title: str, value: str = "") -> ui.input:
    return ui.input(title, value=value).props("outlined dense")


def language_button(language: Language, **query: str) -> None:
    other: Language = "en" if language == "uk" else "uk"
    name = "English" if other == "en" else "Українська"
    own = button(name, lambda: ui.navigate.to(address(other, **query)), look="flat")
    own.props(f"color=white lang={other}")


def tell_of(faults: Iterable[Notice], language: Language, kind: Any = "negative") -> None:
    lines = [own.line(language) for own in faults]
    text = "\n".join(lines[:_MOST_TOLD]) + "\n…" * (len(lines) > _MOST_TOLD)
    close = Voice(language).say("Close")
    ui.notify(text, type=kind, multi_line=True, close_button=close, timeout=0, classes="lines")


async def confirmed(voice: Voice, text: str, yes: str) -> bool:
    with ui.context.client.content, ui.dialog() as dialog, ui.card().classes("dialog"):
        ui.label(text)
        with box("line"):
            button(yes, lambda: dialog.submit(True), look="unelevated autofocus")
            button(voice.say("Cancel"), dialog.close)
    answer = await dialog
    dialog.delete()
    return bool(answer)


async def asked(voice: Voice, text: str, title: str, value: str = "") -> str | None:
    """One line from the user; None if they would rather not."""
    with ui.context.client.content, ui.dialog() as dialog, ui.card().classes("dialog"):
        ui.label(text)
        line = entry_box(title, value).props("autofocus").classes("wide")
        line.on("keydown.enter", lambda: dialog.submit(line.value))
        with box("line"):
            button(voice.say("Done"), lambda: dialog.submit(line.value), look="unelevated")
            button(voice.say("Cancel"), dialog.close)
    answer = await dialog
    dialog.delete()
    return (answer or "").strip() or None
