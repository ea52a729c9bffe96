"""Several facilities of the folder side by side."""

from pathlib import Path

from nicegui import ui

from declare.web.page.downloads import Downloads
from declare.web.page.editor import Editor
from declare.web.page.widgets import Ticks, Upload, box, choice, heading, offer
from declare.web.workspace import UPLOADS

_OWN = ""  # weights


class CompareScreen:
    def __init__(self, editor: Editor) -> None:
        self._editor, say = editor, editor.voice.say
        with box("choices stack"):
            heading(say("Dossiers in the folder"))
            self._ticks = Ticks(self.show)
            self._unsaved = ui.label().classes("note warning")
            Upload(
                editor.voice, say("Add more dossiers"), UPLOADS, lambda _: self.show(), several=True
            )
            self._weights = choice(say("Weights of J0 (--weights-from)"), {}, None, self.show)
            Downloads(editor, self._write)
        with box("half") as self._shown:
            self._ranking = editor.blocks(editor.services.studies)
        self._ticks.ticked = [editor.draft.path.name]

    def _chosen(self) -> tuple[list[Path], Path | None]:
        path = self._editor.services.workspace.path
        weights = self._weights.value
        return list(map(path, self._ticks.ticked)), path(weights) if weights else None

    def show(self) -> None:
        editor, say = self._editor, self._editor.voice.say
        self._ticks.offer({name: name for name in editor.services.workspace.dossiers()})
        ticked = self._ticks.ticked
        weights = {_OWN: say("each its own")} | {name: name for name in ticked}
        offer(
            self._weights, weights, self._weights.value if self._weights.value in ticked else _OWN
        )
        unsaved = sorted(editor.services.drafts.unsaved().intersection(ticked))
        self._unsaved.visible, self._shown.visible = bool(unsaved), bool(ticked)
        self._unsaved.text = say(
            "Saved files are compared, so the unsaved work on {names} is left out.",
            names=", ".join(unsaved),
        )
        files, weights_from = self._chosen()
        if files:
            self._ranking.ask("studies.compare", files, weights_from, editor.language)

    async def _write(self, downloads: Downloads, suffix: str) -> None:
        files, weights_from = self._chosen()
        if files:
            await downloads.write(
                f"comparison{suffix}",
                "documents.comparison",
                files,
                weights_from,
                self._editor.language,
            )
