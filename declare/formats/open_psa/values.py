"""The expressions of one model, with its parameters and its mission time put in."""

from collections.abc import Mapping
from typing import NamedTuple

from declare.formats.open_psa import expressions
from declare.formats.open_psa.names import Definition, Namespace
from declare.formats.open_psa.xml_tree import Element
from declare.messages import DossierError, notice_at


class Value(NamedTuple):
    number: float
    timed: bool  # whether it depends on the mission time
    deviates: Mapping[Element, str]  # those that it depends on, each with its scope


class Values:
    """Each deviate is at its mean, times its factor in `scales` if it has one."""

    def __init__(
        self,
        parameters: Namespace,
        mission_hours: float,
        scales: Mapping[Element, float] | None = None,
    ) -> None:
        self._parameters, self._mission_hours = parameters, mission_hours
        self._scales = scales or {}
        self._known: dict[Definition, Value | None] = {}  # None while it is being worked out

    def scaled(self, deviate: Element, scale: float) -> "Values":
        return Values(self._parameters, self._mission_hours, {deviate: scale})

    def of(self, expression: Element, scope: str) -> Value:
        timed, deviates = False, dict[Element, str]()

        def named(part: Element) -> float:
            nonlocal timed
            if part.tag in expressions.DEVIATES:
                deviates[part] = scope
                return expressions.mean(part, named) * self._scales.get(part, 1.0)
            if part.tag != "parameter":
                timed = True
                return self._mission_hours
            value = self.parameter(self._parameters.find(part, scope))
            timed |= value.timed
            deviates.update(value.deviates)
            return value.number

        number = expressions.evaluate(expression, named)
        return Value(number, timed, deviates)

    def parameter(self, definition: Definition) -> Value:
        if definition not in self._known:
            self._known[definition] = None
            try:
                self._known[definition] = self.of(definition.element.only_child(), definition.scope)
            except (DossierError, RecursionError):
                del self._known[definition]
                raise
        if (value := self._known[definition]) is None:
            raise DossierError(
                notice_at(
                    definition.element.place,
                    "the parameter '{name}' is defined through itself: break the cycle",
                    name=definition.id,
                )
            )
        return value
