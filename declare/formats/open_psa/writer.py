"""A dossier's fault trees as an Open-PSA model, in the subset that SCRAM 0.16 reads."""

import itertools
import math
import re
from collections.abc import Iterator, Sequence
from xml.etree import ElementTree as Xml

from declare.dossier.base import Entry
from declare.dossier.events import Event
from declare.dossier.model import Dossier
from declare.formats.open_psa.deviates import LEVEL, Z95
from declare.messages import notice
from declare.methods.chance import HOURS_PER_YEAR
from declare.methods.fault_tree.logic import Gate, ids_under
from declare.stages.frequency.events import event_chance

_MODELS = {"beta": "beta-factor", "mgl": "MGL", "alpha": "alpha-factor", "phi": "phi-factor"}


def to_open_psa(dossier: Dossier) -> bytes:
    """Each probability is written with its error factor, for the period of its accidents."""
    return _Writer(dossier).model()


class _Writer:
    def __init__(self, dossier: Dossier) -> None:
        self.dossier = dossier
        self.root = Xml.Element("opsa-mef")
        self.tree = Xml.SubElement(self.root, "define-fault-tree", name="Declaration")
        self.names: dict[str, str] = {}
        self.taken: set[str] = set()
        # Ids that are valid as they are go first, so that none of them has to change.
        for key in sorted([*dossier.gates, *dossier.events], key=lambda key: _legal(key) != key):
            self.names[key] = self.new_name(key)

    def new_name(self, wanted: str) -> str:
        options = (
            f"{_legal(wanted)}_{number}" if number > 1 else _legal(wanted)
            for number in itertools.count(1)
        )
        name = next(option for option in options if option.casefold() not in self.taken)
        self.taken.add(name.casefold())
        return name

    def model(self) -> bytes:
        dossier = self.dossier
        if not (dossier.gates or dossier.events):
            raise dossier.origin.error(
                notice((), "there is no fault tree here: add 'events' and 'gates'")
            )
        inputs = {node for gate in dossier.logic.values() for node in gate.inputs}
        for key, accident in dossier.accidents.items():
            # A program analyses only the gates that feed no other.
            if accident.tree and (accident.tree in inputs or accident.tree in dossier.events):
                self.reference(
                    self.define(self.tree, "define-gate", self.new_name(key), key, accident),
                    accident.tree,
                )
        for key, gate in dossier.gates.items():
            self.formula(
                self.define(self.tree, "define-gate", self.names[key], key, gate), gate.logic
            )
        self.events(dict(self.probabilities()))
        Xml.indent(self.root)
        return bytes(Xml.tostring(self.root, encoding="utf-8", xml_declaration=True)) + b"\n"

    def probabilities(self) -> Iterator[tuple[str, float]]:
        dossier = self.dossier
        periods: dict[str, set[float]] = {}
        for accident in dossier.accidents.values():
            for node in ids_under(accident.tops, dossier.logic):
                periods.setdefault(node, set()).add(accident.period_hours)
        for group in dossier.common_causes.values():
            shared = {hours for member in group.members for hours in periods.get(member, ())}
            periods |= dict.fromkeys(group.members, shared)
        for key, event in dossier.events.items():
            own = periods.get(key) or {HOURS_PER_YEAR}
            if event.follows_period and len(own) > 1:
                raise dossier.origin.error(
                    notice(
                        ("events", key),
                        "accidents with different periods use this event, and Open-PSA has one "
                        "value for it: give it 'hours', or make it two events",
                    )
                )
            yield key, event_chance(event, min(own)).yes

    def define(
        self, parent: Xml.Element, tag: str, name: str, key: str, entry: Entry
    ) -> Xml.Element:
        element = Xml.SubElement(parent, tag, name=name)
        if entry.name or name != key:
            Xml.SubElement(element, "label").text = " ".join(
                entry.label(key, self.dossier.language).split()
            )
        return element

    def reference(self, parent: Xml.Element, node: str) -> None:
        event = self.dossier.events.get(node)
        tag = "gate" if event is None else "basic-event" if event.house is None else "house-event"
        Xml.SubElement(parent, tag, name=self.names[node])

    def formula(self, parent: Xml.Element, gate: Gate) -> None:
        connective, inputs, minimum = gate
        if connective == "atleast" and minimum in (1, len(inputs)):
            connective = "or" if minimum == 1 else "and"
        if connective in ("and", "or"):
            inputs = tuple(dict.fromkeys(inputs))
        if len(inputs) > 1 or connective == "not":
            parent = Xml.SubElement(
                parent, connective, {"min": str(minimum)} if connective == "atleast" else {}
            )
        for place, node in enumerate(inputs):
            if node in inputs[:place] and connective in ("atleast", "xor"):
                # SCRAM refuses an input listed twice, so the second vote goes through a gate.
                again = self.new_name(f"{node}_again")
                self.reference(Xml.SubElement(self.tree, "define-gate", name=again), node)
                Xml.SubElement(parent, "gate", name=again)
            else:
                self.reference(parent, node)

    def events(self, probability: dict[str, float]) -> None:
        for key, group in self.dossier.common_causes.items():
            element = self.define(self.root, "define-CCF-group", self.new_name(key), key, group)
            element.set("model", _MODELS[group.scheme])
            members = Xml.SubElement(element, "members")
            for member in group.members:
                self.reference(members, member)
            totals = [probability.pop(member) for member in group.members]
            if max(totals) > min(totals) * (1 + 1e-9):
                raise self.dossier.origin.error(
                    notice(
                        ("common_causes", key, "members"),
                        "the members' probabilities run from {low} to {high}: the model is for "
                        "like events, so give them one figure",
                        low=min(totals),
                        high=max(totals),
                    )
                )
            widest = max(
                (self.dossier.events[member] for member in group.members),
                key=lambda event: event.error_factor or 0.0,
            )
            _probability(Xml.SubElement(element, "distribution"), totals[0], widest)
            _factors(Xml.SubElement(element, "factors"), group.factors, len(group.members))
        data = Xml.SubElement(self.root, "model-data")
        for key, value in probability.items():
            event = self.dossier.events[key]
            element = self.define(
                data,
                "define-basic-event" if event.house is None else "define-house-event",
                self.names[key],
                key,
                event,
            )
            if event.cause:
                Xml.SubElement(
                    Xml.SubElement(element, "attributes"),
                    "attribute",
                    name="cause",
                    value=event.cause,
                )
            if event.house is None:
                _probability(element, value, event)
            else:
                Xml.SubElement(element, "constant", value=str(event.house).lower())


def _legal(key: str) -> str:
    name = re.sub(r"[^A-Za-z0-9_А-яЄєІіЇїҐґ-]|^-|-$|(?<=-)-", "_", key)
    return f"_{name}" if name[0].isdigit() else name


def _number(parent: Xml.Element, value: float) -> None:
    Xml.SubElement(parent, "float", value=repr(value))


def _probability(parent: Xml.Element, value: float, event: Event) -> None:
    """As it is sampled here: a law has its hazard scaled, and a probability is cut at 1."""
    factor = event.error_factor or 1.0
    if factor == 1 or value == 0:
        _number(parent, value)
        return
    sigma, is_law = math.log(factor) / Z95, event.has_law and not event.test_interval_hours
    wrapper = None
    if is_law and value < 1:
        wrapper, value = Xml.SubElement(parent, "exponential"), -math.log1p(-value)
    elif value * math.exp(3 * sigma) > 1:  # SCRAM refuses a deviate that passes 1 within 3σ
        wrapper = Xml.SubElement(parent, "min")
    deviate = Xml.SubElement(parent if wrapper is None else wrapper, "lognormal-deviate")
    for argument in (value, factor, LEVEL):
        _number(deviate, argument)
    if wrapper is not None:
        _number(wrapper, 1.0)  # the whole period, or the cut


def _factors(parent: Xml.Element, factors: Sequence[float], members: int) -> None:
    for level, factor in enumerate(factors, members - len(factors) + 1):
        _number(Xml.SubElement(parent, "factor", level=str(level)), factor)
