"""One scenario's zones on the plan, in a chosen weather and wind."""

from collections.abc import Sequence
from typing import Any

from declare.messages import Notice
from declare.report.content.setting import COMPASS
from declare.web.page.editor import Editor
from declare.web.page.widgets import Blocks, PlanMap, box, button, choice, offer

_WORST = "worst"


class ZonesPanel:
    def __init__(self, editor: Editor, plan: PlanMap) -> None:
        self._editor, self._plan, voice = editor, plan, editor.voice
        self._worst = {_WORST: voice.say("the most harmful")}
        winds = {45 * place: voice.text(own) for place, own in enumerate(COMPASS)}
        self._scenario = choice(voice.say("Scenario"), {}, None, self.show).classes("wrapping")
        with box("line halves"):
            self._weather = choice(voice.say("Weather class"), self._worst, _WORST, self.show)
            self._wind = choice(voice.say("Wind from"), {**self._worst, **winds}, _WORST, self.show)
        button(
            voice.say("Show the whole zone"), lambda: plan.run_method("fitZones"), look="flat dense"
        )
        self._figures = Blocks()
        self._question = editor.question(
            editor.services.live, self._figures, self._answered, self._refused
        )

    def show(self) -> None:
        editor, chosen = self._editor, (self._weather.value, self._wind.value)
        self._question.ask(
            "maps.zones",
            editor.source,
            editor.language,
            self._scenario.value,
            *(None if own == _WORST else own for own in chosen),
        )
        self._plan.give(zonesBusy=self._question.is_busy)

    def _answered(self, answer: dict[str, Any]) -> None:
        self._figures.show(answer["blocks"])
        drawn = {key: answer.get(key) for key in ("areas", "source", "towards", "scenario")}
        self._plan.give(zones=drawn if "areas" in answer else None, zonesBusy=False)
        weathers = self._worst | answer.get("weathers", {})
        offer(
            self._weather,
            weathers,
            self._weather.value if self._weather.value in weathers else _WORST,
        )
        offer(self._scenario, answer.get("scenarios", {}), answer.get("scenario"))

    def _refused(self, faults: Sequence[Notice]) -> None:
        self._figures.show(self._editor.refusal(faults))
        self._plan.give(zones=None, zonesBusy=False)
