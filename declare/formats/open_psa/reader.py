"""An Open-PSA model, in one file or several, as a dossier's events, gates and common causes."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from declare.formats.document import Document
from declare.formats.files import Folder, real_path
from declare.formats.open_psa import expressions, formulas, incomplete, left_aside
from declare.formats.open_psa.deviates import Deviates
from declare.formats.open_psa.includes import Includes
from declare.formats.open_psa.names import Definition, Namespace, definitions
from declare.formats.open_psa.values import Values
from declare.formats.open_psa.xml_tree import Element
from declare.messages import DossierError, Message, Notice, faults_of, notice, notice_at

_SCHEMES = {"beta-factor": "beta", "MGL": "mgl", "alpha-factor": "alpha", "phi-factor": "phi"}
_UNCONVERTED_UNITS = ("years", "years-1", "fit")


class ModelFile(NamedTuple):
    path: str  # as messages give it
    content: bytes
    folder: Folder  # which its includes cannot leave


def read_model(
    files: Sequence[ModelFile], mission_hours: float, top: str | None = None
) -> Document:
    """With `top`, only that tree need be complete."""
    model = _Model(mission_hours, complete=top is None)
    found, unsupported = list[Definition](), list[DossierError]()
    aside, included = list[Element](), dict[Path, str]()
    for file in {own.path: own for own in files}.values():
        with model.collecting_faults():
            includes = Includes(file.folder, model.document.warnings)
            root = includes.read(file.path, file.content)
            included |= includes.included
            if root.tag != "opsa-mef":
                raise DossierError(
                    notice_at(
                        root.place, "this is not an Open-PSA model: its root must be <opsa-mef>"
                    )
                )
            model.document.places.setdefault((), root.place)
            aside += filter(left_aside.is_left_aside, root.content)
            kept = [own for own in root.content if not left_aside.is_left_aside(own)]
            found += definitions(kept, unsupported)
    for file in files:
        if place := included.get(real_path(Path(file.path))):
            model.document.fault(
                place,
                notice(
                    (),
                    "'{name}' is included here, so it would be read twice: do not name it as well",
                    name=file.path,
                ),
            )
    with model.collecting_faults():
        model.document.warnings += left_aside.warnings(aside)
    model.document.faults += [fault for error in unsupported for fault in faults_of(error)]
    if aside and not found and not model.document.faults:
        model.document.fault(
            aside[0].place,
            notice(
                (),
                "event trees are not solved, and this model has no fault tree: name the file of "
                "its fault trees as well",
            ),
        )
    for step in (model.declare, model.define):
        for definition in [] if model.document.faults else found:
            with model.collecting_faults(definition.element.place):
                step(definition)
    model.check_probabilities()
    if top is not None and model.undefined and not model.document.faults:
        with model.collecting_faults():
            incomplete.leave_aside(model.document, model.undefined, top)
    model.document.warnings += model.deviates.warnings()
    return model.document


class _Model:
    def __init__(self, mission_hours: float, *, complete: bool) -> None:
        self.document = Document({"events": {}, "gates": {}, "common_causes": {}})
        self._mission_hours = mission_hours
        self._nodes, self._parameters = (
            Namespace(Message("event or gate")),
            Namespace(Message("parameter")),
        )
        self._values = Values(self._parameters, mission_hours)
        self.deviates = Deviates(self._values)
        self._used: dict[str, None] = {}
        self._complete = complete
        self.undefined: dict[str, list[Notice]] = {}  # by the gate that refers to it

    @contextmanager
    def collecting_faults(self, place: str = "") -> Iterator[None]:
        try:
            yield
        except DossierError as error:
            for fault in faults_of(error):
                if fault not in self.document.faults:
                    self.document.fault(fault.place, fault)
        except RecursionError:
            self.document.fault(
                place,
                notice(
                    (), "this expression is nested too deeply: give some of its parts as numbers"
                ),
            )

    def declare(self, definition: Definition) -> None:
        if definition.element.tag == "define-parameter":
            self._parameters.add(definition)
        elif definition.element.tag == "define-CCF-group":
            for member in _members(definition):
                self._nodes.add(member)
        else:
            self._nodes.add(definition)

    def define(self, definition: Definition) -> None:
        element = definition.element
        match element.tag:
            case "define-gate":
                self._define_gate(definition)
            case "define-house-event":
                self._put(
                    "events",
                    definition,
                    {"house": bool(element.content) and expressions.truth(element.only_child())},
                )
            case "define-basic-event" if element.content:
                self._put("events", definition, self._probability(element.only_child(), definition))
            case "define-CCF-group":
                self._define_group(definition)
            case "define-parameter":
                self._values.parameter(definition)
                if (unit := element.attributes.get("unit")) in _UNCONVERTED_UNITS:
                    self.document.warn(
                        element.place,
                        notice(
                            (definition.id,),
                            "the unit '{unit}' is not converted, and the mission time is in "
                            "hours: check the expressions that use this parameter",
                            unit=unit,
                        ),
                    )

    def check_probabilities(self) -> None:
        for key in self._used:
            element = self._nodes.by_id[key].element
            if element.tag == "define-basic-event" and not element.content:
                self.document.fault(
                    element.place,
                    notice((key,), "this basic event has no probability: give it an expression"),
                )

    def _put(self, section: str, definition: Definition, entry: dict[str, Any]) -> None:
        element = definition.element
        described = [
            own.attributes
            for child in element.children
            if child.tag == "attributes"
            for own in child.children
        ]
        cause = next((own.get("value") for own in described if own.get("name") == "cause"), None)
        if section == "events" and cause in ("human", "technical", "environmental"):
            entry = entry | {"cause": cause}
        self.document.data[section][definition.id] = (
            {"name": element.label} if element.label else {}
        ) | entry
        self.document.places[section, definition.id] = element.place

    def _define_gate(self, definition: Definition) -> None:
        def resolve(reference: Element) -> str:
            name = reference.need("name")
            try:
                self._used[key := self._nodes.find(reference, definition.scope).id] = None
            except DossierError as error:
                if self._complete:
                    raise
                self.undefined.setdefault(definition.id, []).extend(faults_of(error))
                return name
            return key

        gates = formulas.flatten(definition.id, definition.element.only_child(), resolve)
        if any(
            gate in ({"or": [formulas.ALWAYS]}, {"not": formulas.ALWAYS}) for gate in gates.values()
        ):
            self.document.data["events"][formulas.ALWAYS] = {"house": True}
        self._put("gates", definition, gates.pop(definition.id))
        self.document.data["gates"] |= gates
        self.document.places |= {("gates", key): definition.element.place for key in gates}

    def _probability(self, expression: Element, owner: Definition) -> dict[str, Any]:
        value = self._values.of(expression, owner.scope)
        entry = {"probability": value.number}
        if value.timed:
            entry["hours"] = self._mission_hours
        if factor := self.deviates.error_factor(owner.id, expression, owner.scope):
            entry["error_factor"] = factor
        return entry

    def _define_group(self, group: Definition) -> None:
        element, members = group.element, _members(group)
        if (scheme := _SCHEMES.get(model := element.need("model"))) is None:
            raise DossierError(
                notice_at(
                    element.place,
                    "the common-cause model '{model}' is not supported: use one of {models}",
                    model=model,
                    models=list(_SCHEMES),
                )
            )
        parts = [
            inner
            for part in element.content
            for inner in (part.content if part.tag == "factors" else [part])
        ]
        if other := next(
            (part for part in parts if part.tag not in ("members", "distribution", "factor")), None
        ):
            raise other.unsupported()
        totals = [part for part in parts if part.tag == "distribution"]
        if len(totals) != 1:
            raise DossierError(
                notice_at(
                    element.place,
                    "<{tag}> lacks its '{attribute}': add it",
                    tag=element.tag,
                    attribute="distribution",
                )
            )
        total = self._probability(totals[0].only_child(), group)
        for member in members:
            self._put("events", member, total)

        first = {"beta": len(members), "mgl": 2}.get(scheme, 1)
        factors: dict[int, float] = {}
        level = first - 1
        for factor in (part for part in parts if part.tag == "factor"):
            stated = factor.attributes.get("level", "").strip()
            level = (
                int(stated)
                if stated.isascii() and stated.isdecimal() and scheme != "beta"
                else level + 1
            )
            if level in factors or not first <= level <= len(members):
                raise DossierError(
                    notice_at(
                        factor.place,
                        "this group takes one factor for each level from {first} to {last}: "
                        "correct the levels",
                        first=first,
                        last=len(members),
                    )
                )
            value = self._values.of(factor.only_child(), group.scope)
            factors[level] = value.number
            self.deviates.lose(group.id, value.deviates)
        if not factors or len(factors) != max(factors) - first + 1:
            raise DossierError(
                notice_at(
                    element.place,
                    "this group takes one factor for each level from {first} to {last}: correct "
                    "the levels",
                    first=first,
                    last=len(members),
                )
            )
        listed = [factors.get(level, 0.0) for level in range(first, len(members) + 1)]
        self._put(
            "common_causes",
            group,
            {
                "members": [member.id for member in members],
                scheme: listed[0] if scheme == "beta" else listed,
            },
        )


def _members(group: Definition) -> list[Definition]:
    """A group defines its members."""
    return [
        Definition(member, group.scope, group.private)
        for part in group.element.content
        if part.tag == "members"
        for member in part.content
    ]
