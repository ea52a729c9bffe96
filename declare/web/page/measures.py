"""What-ifs: measures to tick, and the best set for a budget."""

import math
from functools import partial
from typing import Any

from nicegui import ui

from declare.web.answers import Block
from declare.web.editing.entries import entries_of, label_of
from declare.web.editing.values import text_at
from declare.web.page.editor import Editor
from declare.web.page.new_measure import add_measure
from declare.web.page.widgets import Ticks, box, button, choice, heading

_BUDGET_STEPS = 200


class MeasuresScreen:
    def __init__(self, editor: Editor) -> None:
        self._editor, say = editor, editor.voice.say
        self._best: list[str] = []
        with box("half stack what-if"):
            heading(say("What if these are taken"))
            self._ticks = Ticks(self.show)
            with box("line"):
                button(say("Add a measure"), partial(add_measure, editor), "add")
                table = partial(editor.go_to, ("measures",))
                button(say("The table of measures, with barriers"), table, look="flat dense")
            with box("") as self._effect_box:
                self._effect = editor.blocks(editor.services.studies)
        with box("half stack best-set") as self._budget_box:
            heading(say("The best set for a budget"))
            goals = {
                "risk": say("the lowest collective risk"),
                "loss": say("the lowest loss"),
                "tolerable": say("the cheapest set that makes the risk tolerable"),
            }
            self._goal = choice(say("Goal"), goals, "risk", self.show)
            self._sum = ui.label()
            self._budget = ui.slider(min=0, max=1, value=0, on_change=self.show)
            self._budget.props["aria-label"] = say("Budget")
            self._take = button(say("Tick this set"), lambda: self._ticks.tick(self._best))
            self._proposal = editor.blocks(editor.services.studies, self._proposed)

    def show(self) -> None:
        editor, data, voice = self._editor, self._editor.whole_data, self._editor.voice
        currency = text_at(data, ("facility", "currency"), editor.language)
        costs = {
            key: editor.costs.get(key)
            for key in (str(own[-1]) for own in entries_of(data, (("measures",),)))
        }
        self._ticks.offer(
            {
                key: label_of(data, ("measures", key), editor.language)
                + ("" if cost is None else f" — {voice.plain(cost, 9, trim=True)} {currency}")
                for key, cost in costs.items()
            }
        )
        self._effect_box.visible, self._budget_box.visible = bool(self._ticks.ticked), bool(costs)
        if self._ticks.ticked:
            self._effect.ask("studies.what_if", editor.source, editor.language, self._ticks.ticked)
        whole = max(sum(cost or 0.0 for cost in costs.values()), 1.0)
        step = 10.0 ** math.floor(math.log10(whole / _BUDGET_STEPS))
        if self._budget.props["max"] != (most := math.ceil(whole / step) * step):
            self._budget.props.update({"max": most, "step": step})
            self._budget.value = most
        budget = float(self._budget.value or 0)
        amount = voice.plain(budget, 9, trim=True)
        self._sum.text = voice.say("Budget: {amount} {currency}", amount=amount, currency=currency)
        if costs:
            self._proposal.ask(
                "studies.best_set", editor.source, editor.language, budget, self._goal.value
            )
        self._take.enabled = not (self._proposal.is_busy or editor.faults)

    def _proposed(self, answer: dict[str, Any]) -> list[Block]:
        self._best = answer["chosen"]
        self._take.enable()
        return list(answer["blocks"])
