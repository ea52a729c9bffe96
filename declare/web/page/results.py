"""The screens that only show: the results, and the fault trees."""

from typing import Any

from declare.web.answers import Block
from declare.web.page.editor import Editor
from declare.web.page.widgets import box, choice, offer


class ResultsScreen:
    def __init__(self, editor: Editor) -> None:
        self._editor = editor
        with box("half verdicts"):
            self._verdicts = editor.blocks(editor.services.live)
        with box("half"):
            # Its charts would hold up the verdicts of the next edit.
            self._details = editor.blocks(editor.services.studies)

    def show(self) -> None:
        editor = self._editor
        self._verdicts.ask("results.verdicts", editor.source, editor.language)
        self._details.ask("results.details", editor.source, editor.language)


class TreesScreen:
    def __init__(self, editor: Editor) -> None:
        self._editor = editor
        with box("whole stack"):
            self._accident = choice(editor.voice.say("Accident"), {}, None, self.show)
            self._accident.visible = False
            self._tree = editor.blocks(editor.services.live, self._answered)

    def show(self) -> None:
        editor = self._editor
        self._tree.ask("results.fault_tree", editor.source, editor.language, self._accident.value)

    def _answered(self, answer: dict[str, Any]) -> list[Block]:
        self._accident.visible = "accident" in answer
        offer(self._accident, answer.get("accidents", {}), answer.get("accident"))
        return list(answer["blocks"])
