"""The document: its kind, the narrative that it needs, the author's checklist, and the files."""

from collections.abc import Sequence
from functools import cache
from itertools import groupby
from typing import Any

from nicegui import ui

from declare.dossier.base import fold_key
from declare.formats.tables.layout import GENERAL, sheets
from declare.messages import KeyPath, Language, Notice
from declare.report.outline import NARRATIVE, load_outline
from declare.report.wishes import USUAL_OUTLINE
from declare.resources import TEMPLATES
from declare.web.answers import ChecklistItem
from declare.web.editing.entries import entries_of, label_of, where
from declare.web.editing.values import deletion, text_at
from declare.web.page.downloads import Downloads
from declare.web.page.editor import Editor
from declare.web.page.forms import Form
from declare.web.page.widgets import Checklist, Ticks, asked, box, choice, heading, offer

_MOST_LINKS = 6


class FinishScreen:
    def __init__(self, editor: Editor) -> None:
        self._editor, say = editor, editor.voice.say
        self._items: dict[str, ChecklistItem] = {}
        with box("half stack"):
            heading(say("Document"))
            self._outline = choice(say("Kind of document"), {}, None, self._choose_outline)
            self._settings = Form(editor)
            with box("") as self._measures:
                ui.label(say("Measures to count as taken")).classes("help")
                self._taken = Ticks(self.show)
            Downloads(editor, self._write)
            ui.label(
                say("The dossier is saved first, since the document is made from its file.")
            ).classes("help")
            heading(say("The text that only you can write"))
            self._narrative = Form(editor)
        with box("half stack"):
            self._count = heading(say("The author's checklist"))
            self._list = Checklist()
        self._list.give(
            words={
                "accept": say("Accept"),
                "all": say("Accept all of these"),
                "reopen": say("Open again"),
            }
        )
        self._list.when("followed", lambda path: self._follow(tuple(path)))
        self._list.when("accepted", self._accept)
        self._list.when("reopened", self._reopen)
        self._checklist = editor.question(
            editor.services.studies, self._list, self._listed, self._refused
        )

    def show(self) -> None:
        editor, data = self._editor, self._editor.whole_data
        name = text_at(data, ("outline",), editor.language) or USUAL_OUTLINE
        outlines = _outlines(editor.language)
        offer(self._outline, {name: name} | {key: own[0] for key, own in outlines.items()}, name)
        self._settings.show(sheets()[GENERAL], (), ("language", "made_up"))
        self._narrative.show(sheets()["narrative"], (), outlines.get(name, ("", ()))[1])
        measures = entries_of(data, (("measures",),))
        self._taken.offer({str(own[-1]): label_of(data, own, editor.language) for own in measures})
        self._measures.visible = bool(measures)
        self._checklist.ask(
            "documents.checklist", editor.source, editor.language, self._taken.ticked
        )
        self._show_items()

    def _choose_outline(self) -> None:
        now = text_at(self._editor.data, ("outline",), self._editor.language) or USUAL_OUTLINE
        if self._outline.value not in (None, now):
            self._editor.change([(("outline",), self._outline.value)])

    def _listed(self, items: Sequence[ChecklistItem]) -> None:
        self._items = {item.id: item for item in items}
        self._list.give(faults=[])
        self._show_items()

    def _refused(self, faults: Sequence[Notice]) -> None:
        self._listed(())
        self._list.give(faults=[own["text"] for own in self._editor.refusal(faults)])

    def _accepted(self) -> dict[str, str]:
        """The dossier's own spelling of each id."""
        entries = entries_of(self._editor.whole_data, (("accepted",),))
        return {fold_key(own[-1]): str(own[-1]) for own in entries}

    def _show_items(self) -> None:
        editor, accepted = self._editor, self._accepted()
        data, language = editor.whole_data, editor.language

        def shown(item: ChecklistItem) -> dict[str, Any]:
            reason = text_at(data, ("accepted", accepted.get(item.id, ""), "reason"), language)
            return {
                "id": item.id,
                "what": item.what,
                "details": [*item.details, *filter(None, [reason])],
                "links": [(own, where(data, own, language)) for own in item.paths[:_MOST_LINKS]],
                "accepted": item.id in accepted and bool(reason or not item.needs_reason),
            }

        groups: list[dict[str, Any]] = []
        for (title, action, is_gap), alike in groupby(
            self._items.values(), lambda item: (item.heading, item.action, item.needs_reason)
        ):
            groups.append(
                {
                    "title": title,
                    "action": action,
                    "singly": is_gap,
                    "items": list(map(shown, alike)),
                }
            )
        left = sum(not item["accepted"] for group in groups for item in group["items"])
        self._list.give(groups=groups)
        self._count.text = (
            editor.voice.say(
                "The author's checklist: {count} of {total} open",
                count=left,
                total=len(self._items),
            )
            if self._items
            else editor.voice.say("The author's checklist")
        )

    def _follow(self, path: KeyPath) -> None:
        if path[0] == "narrative":
            self._narrative.focus(path)
        else:
            self._editor.go_to(path)

    async def _accept(self, ids: list[str]) -> None:
        voice, changes = self._editor.voice, []
        for item in [self._items[key] for key in ids if key in self._items]:
            entry = {"item": item.reminder}
            if item.needs_reason:
                why = voice.say("Say why this part does not apply. The document prints the reason.")
                if not (reason := await asked(voice, why, voice.say("Reason"))):
                    return
                entry["reason"] = reason
            changes.append((("accepted", self._accepted().get(item.id, item.id)), entry))
        self._editor.change(changes)

    def _reopen(self, id: str) -> None:
        if key := self._accepted().get(id):
            self._editor.change(deletion(self._editor.data, ("accepted", key)))

    async def _write(self, downloads: Downloads, suffix: str) -> None:
        editor = self._editor
        if await editor.save():
            path, outline = editor.draft.path, self._outline.value
            stem = (
                path.stem
                if outline == USUAL_OUTLINE or suffix == ".xlsx"
                else f"{path.stem}-{outline}"
            )
            await downloads.write(stem + suffix, "documents.declaration", path, self._taken.ticked)


@cache
def _outlines(language: Language) -> dict[str, tuple[str, tuple[str, ...]]]:
    """The title of each, and the parts of the narrative that it prints."""
    found = {}
    for path in sorted((TEMPLATES / "outlines").glob("*.yaml")):
        outline = load_outline(path.stem, None)
        blocks = (block for own in outline.chapters for block in (*own.blocks, *own.optional))
        parts = dict.fromkeys(b.removeprefix(NARRATIVE) for b in blocks if b.startswith(NARRATIVE))
        titles = (own.text(language) for own in (outline.title, outline.subtitle) if own)
        found[path.stem] = " ".join(titles), tuple(parts)
    return found
