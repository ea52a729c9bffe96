"""An Open-PSA formula as a dossier's gates, which have five connectives and do not nest."""

import itertools
from collections.abc import Callable
from typing import Any

from declare.formats.open_psa.expressions import truth
from declare.formats.open_psa.xml_tree import Element
from declare.messages import DossierError, notice_at
from declare.methods.fault_tree.logic import inputs_first

ALWAYS = "#true"  # a house event for constants; no XML name can start so
_REFERENCES = ("event", "gate", "basic-event", "house-event")

RawGate = dict[str, Any]


def flatten(key: str, formula: Element, resolve: Callable[[Element], str]) -> dict[str, RawGate]:
    """The gate `key`, and after it one for each formula nested in it, named `key#1` and so on."""
    inner: dict[str, RawGate] = {}
    numbers = itertools.count(1)

    def named(gate: RawGate) -> str:
        inner[name := f"{key}#{next(numbers)}"] = gate
        return name

    done: dict[Element, RawGate | str] = {}
    for element in inputs_first([formula], lambda element: element.content):
        if element.tag in _REFERENCES:
            done[element] = resolve(element)
        else:
            parts = (done.pop(child) for child in element.content)
            done[element] = _gate(
                element, [part if isinstance(part, str) else named(part) for part in parts], named
            )
    top = done[formula]
    return {key: {"or": [top]} if isinstance(top, str) else top, **inner}


def _gate(element: Element, inputs: list[str], named: Callable[[RawGate], str]) -> RawGate:
    def at_least(count: int) -> RawGate:
        return (
            {"or": [ALWAYS]}
            if count <= 0
            else {"not": ALWAYS}
            if count > len(inputs)
            else {"atleast": count, "of": inputs}
        )

    match element.tag, len(inputs):
        case "constant", 0:
            return {"or": [ALWAYS]} if truth(element) else {"not": ALWAYS}
        case "not", 1:
            return {"not": inputs[0]}
        case (("and" | "or"), count) if count:
            return {element.tag: inputs}
        case (("nand" | "nor"), count) if count:
            return {"not": named({element.tag[1:]: inputs})}
        case "atleast", count if count:
            return at_least(_whole(element, "min"))
        case "cardinality", count if count:
            too_many = named(at_least(_whole(element, "max") + 1))
            return {"and": [named(at_least(_whole(element, "min"))), named({"not": too_many})]}
        case "imply", count if count > 1:  # a → (b → c)
            return {"or": [*(named({"not": premise}) for premise in inputs[:-1]), inputs[-1]]}
        case (("xor" | "iff"), count) if count > 1:
            gate = {"xor": inputs[:2]}
            for operand in inputs[2:]:
                gate = {"xor": [named(gate), operand]}
            # Each iff of a chain negates it once.
            return {"not": named(gate)} if element.tag == "iff" and count % 2 == 0 else gate
        case (
            (
                "constant"
                | "not"
                | "and"
                | "or"
                | "nand"
                | "nor"
                | "atleast"
                | "cardinality"
                | "imply"
                | "xor"
                | "iff"
            ),
            _,
        ):
            raise element.wrong_count()
    raise element.unsupported()


def _whole(element: Element, attribute: str) -> int:
    text = element.need(attribute)
    if not (text.isascii() and text.isdecimal() and len(text) < 10):
        raise DossierError(
            notice_at(
                element.place, "{value} is not a whole number: give one such as 3", value=text
            )
        )
    return int(text)
