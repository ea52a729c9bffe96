"""The event-tree layer of a model, which is not solved, and the warnings that say so."""

from collections.abc import Iterator, Sequence

from declare.formats.open_psa.xml_tree import Element
from declare.messages import Message, Notice, notice_at

_KINDS = {
    "define-initiating-event": Message("initiating events"),
    "define-initiating-event-group": Message("groups of initiating events"),
    "define-event-tree": Message("event trees"),
    "define-functional-event": Message("functional events"),
    "define-sequence": Message("sequences"),
    "define-branch": Message("named branches"),
    "define-rule": Message("rules"),
    "define-consequence": Message("end states"),
    "define-consequence-group": Message("groups of end states"),
}
_SETTINGS = ("set-house-event", "set-basic-event", "set-gate", "set-parameter")


def is_left_aside(element: Element) -> bool:
    return element.tag in _KINDS


def warnings(aside: Sequence[Element]) -> Iterator[Notice]:
    """What there is of each kind, and then each part of a fault tree that one of them sets."""
    names: dict[str, list[str]] = {tag: [] for tag in _KINDS}
    settings: dict[tuple[str, str], Notice] = {}
    for holder in aside:
        for element in holder.walk():
            if element.tag in _KINDS:
                names[element.tag].append(element.need("name"))
            elif element.tag in _SETTINGS:
                name = element.need("name")
                settings.setdefault((element.tag, name), _not_set(element, holder))
            elif element.tag.startswith(("define-", "set-")) or element.tag.endswith("include"):
                # It may hold for the whole model, as a misplaced common-cause group would.
                raise element.unsupported()
    if aside:
        yield notice_at(
            aside[0].place,
            "only the fault trees are read, so no sequence has a frequency. Left aside: {parts}",
            parts=[
                Message("{kind}: {count} ({names})", kind=_KINDS[tag], count=len(own), names=own)
                for tag, own in names.items()
                if own
            ],
        )
    yield from settings.values()


def _not_set(setting: Element, holder: Element) -> Notice:
    return notice_at(
        setting.place,
        "'{holder}' changes '{name}' with <{tag}>, which is not applied: a tree that uses it is "
        "solved as defined, and may have another value in a sequence. For that value, change the "
        "definition",
        holder=holder.need("name"),
        name=setting.need("name"),
        tag=setting.tag,
    )
