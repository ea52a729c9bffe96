"""One browser tab's view of a draft: what its screens share."""

import asyncio
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Protocol

from nicegui import ui

from declare.messages import DossierError, KeyPath, Language, Notice, OutputError, faults_of, notice
from declare.report.language import Voice
from declare.web.answers import Block, Headline, Source, paragraph
from declare.web.draft import ChangedOutsideError, Draft
from declare.web.editing.entries import entries_of, label_of, place_of
from declare.web.editing.fields import Fields
from declare.web.editing.values import Changes, changes_for, deletion, spelt_out
from declare.web.page.question import Question
from declare.web.page.widgets import Blocks, address, asked, confirmed, tell_of
from declare.web.saved_file import WRITABLE
from declare.web.services import Services
from declare.web.worker import Told, Worker


class Screen(Protocol):
    def show(self) -> None:
        """Called while it is in view, whenever the draft or its faults change."""


class Editor:
    def __init__(self, services: Services, draft: Draft, language: Language) -> None:
        self.services, self.draft, self.language = services, draft, language
        self.voice = Voice(language)
        self.headline: Headline | None = None
        self.faults: Sequence[Notice] = ()
        self.revision = 0  # by which a field knows that its edit was dealt with
        self.questions: list[Question] = []
        self.go_to: Callable[[KeyPath], None] = lambda _: None
        self.costs: dict[str, float | None] = {}
        self._elsewhere: dict[str, Any] = {}

    @property
    def source(self) -> Source:
        return Source(self.draft.path, self.draft.now.text, self.draft.saved.warnings)

    @property
    def data(self) -> dict[str, Any]:
        return self.draft.now.data

    @property
    def whole_data(self) -> dict[str, Any]:
        """With the tables that other files hold, as they were last read."""
        named = {k: own for k, own in self._elsewhere.items() if isinstance(self.data.get(k), str)}
        return {**self.data, **spelt_out(named)}

    @property
    def warnings(self) -> Sequence[Notice]:
        return self.headline.warnings if self.headline else ()

    def take(self, headline: Headline | None, faults: Sequence[Notice]) -> None:
        self.headline, self.faults = headline, faults
        self.costs = headline.costs if headline else self.costs
        self._elsewhere = headline.elsewhere if headline else self._elsewhere

    def fields(self) -> Fields:
        return Fields(self.data, self.voice, self.faults, self.warnings)

    def question(
        self,
        worker: Worker,
        shown_in: ui.element,
        answered: Callable[[Any], None],
        refused: Callable[[Sequence[Notice]], None],
        told: Told | None = None,
    ) -> Question:
        self.questions.append(Question(worker, shown_in, answered, refused, told))
        return self.questions[-1]

    def blocks(self, worker: Worker, answered: Callable[[Any], Any] | None = None) -> Question:
        """Shown where it is made. `answered` picks the blocks out of an answer that has more."""
        shown = Blocks()
        return self.question(
            worker,
            shown,
            lambda answer: shown.show(answered(answer) if answered else answer),
            lambda faults: shown.show(self.refusal(faults)),
        )

    def refusal(self, faults: Sequence[Notice]) -> list[Block]:
        lines = [self.voice.say("There are no results until this is mended:")]
        lines += [own.text(self.language) for own in faults[:10]]
        return [paragraph(line, "fault") for line in lines]

    @contextmanager
    def telling(self) -> Iterator[None]:
        """What is refused within is told to the user."""
        try:
            yield
        except DossierError as error:
            tell_of(faults_of(error), self.language)
        except OutputError as error:
            tell_of([error.notice], self.language)

    def change(self, changes: Changes) -> None:
        with self.telling():
            self.draft.change(changes)

    def delete(self, entry: KeyPath) -> None:
        name = label_of(self.data, entry, self.language)
        self.change(deletion(self.data, entry))
        ui.notify(self.voice.say("Deleted: {name}. Ctrl+Z brings it back.", name=name))

    def typed(self, path: list[str | int], text: str) -> None:
        sheet, entry, _ = place_of(tuple(path))
        if entry in entries_of(self.data, sheet.route):
            self.change(changes_for(self.data, tuple(path), text, self.language))
        else:
            gone = notice((), "'{text}' was not taken, since its entry is gone", text=text)
            tell_of([gone], self.language)

    async def save(self, *, over_changes: bool = False) -> bool:
        """Gives whether the file now holds the draft."""
        draft, say = self.draft, self.voice.say
        if not (draft.is_unsaved or draft.is_changed_outside):
            return True
        if draft.path.suffix.lower() not in WRITABLE:
            await self.save_as()
            return False
        anew = say(
            "The file is written anew from the dossier. Your own formulas, notes and formats stay "
            "only in the old one, which is kept beside it as a backup. Files that it refers to are "
            "taken into it."
        )
        if draft.saving_loses_layout and not await confirmed(self.voice, anew, say("Save")):
            return False
        with self.telling():
            text, content = await asyncio.to_thread(draft.content, draft.path, self.language)
            try:
                backup = draft.save(text, content, over_changes=over_changes)
            except ChangedOutsideError:
                clash = say(
                    "The file was changed outside this page. Save over it? That version is kept "
                    "beside it as a backup."
                )
                agreed = await confirmed(self.voice, clash, say("Save mine over it"))
                return agreed and await self.save(over_changes=True)
            if backup:
                ui.notify(say("The old file is kept as {name}", name=backup.name))
            return True
        return False

    async def save_as(self) -> None:
        say, path = self.voice.say, self.draft.path
        suffix = path.suffix if path.suffix.lower() in WRITABLE else ".xlsx"
        how = say("End the name with .yaml, or with .xlsx for Excel. No file is replaced.")
        if name := await asked(self.voice, how, say("File name"), path.stem + suffix):
            with self.telling():
                target = self.services.workspace.path(name)
                _, content = await asyncio.to_thread(self.draft.content, target, self.language)
                name = self.services.workspace.add(name, content, reuse=False)
                ui.navigate.to(address(self.language, file=name))
