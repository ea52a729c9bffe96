"""Elements of WordprocessingML, in the order that its schema (ECMA-376) demands."""

from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import qn

from declare.report.word.styles import ALARM, FRAME_SPACE, RULE, Form

BULLETS = 1  # the id of their numbering


def add(parent: Any, tag: str, /, **attributes: object) -> Any:
    made = OxmlElement(f"w:{tag}", {qn(f"w:{key}"): str(own) for key, own in attributes.items()})
    parent.append(made)
    return made


def twips(points: float) -> int:
    return round(points * 20)


def style_id(name: str) -> str:
    return name.title().replace(" ", "").replace("Toc", "TOC")


def paragraph_properties(into: Any, form: Form, base: Form | None) -> None:
    """Those that differ from the `base`."""

    def differs(*names: str) -> bool:
        return base is None or any(getattr(form, own) != getattr(base, own) for own in names)

    for name, tag in (
        ("keep_next", "keepNext"),
        ("keep_lines", "keepLines"),
        ("new_page", "pageBreakBefore"),
    ):
        if getattr(form, name) and differs(name):
            add(into, tag)
    if base is None:
        add(into, "widowControl")
    if form.bullet and differs("bullet"):
        add(add(into, "numPr"), "numId", val=BULLETS)
    if form.frame and differs("frame"):
        borders, box = add(into, "pBdr"), form.frame == "box"
        line = {"val": "dashed", "color": ALARM} if box else {"val": "single"}
        for side in ("top", "left", "bottom", "right") if box else ("bottom",):
            add(borders, side, sz=round(RULE * 8), space=FRAME_SPACE, **line)
    if form.tabs and differs("tabs"):
        tabs = add(into, "tabs")
        for kind, place, leader in form.tabs:
            add(tabs, "tab", val=kind, leader=leader, pos=twips(place))
    if differs("before", "after", "line"):
        space = {"before": twips(form.before), "after": twips(form.after)}
        add(into, "spacing", **space, line=twips(form.line), lineRule="atLeast")
    if differs("left", "right", "first"):
        first = {"hanging" if form.first < 0 else "firstLine": twips(abs(form.first))}
        add(into, "ind", left=twips(form.left), right=twips(form.right), **first)
    if differs("align"):
        add(into, "jc", val=form.align)
    if form.outline is not None and differs("outline"):
        add(into, "outlineLvl", val=form.outline)


def run_properties(into: Any, marks: frozenset[str]) -> None:
    for mark, tag, value in (
        ("bold", "b", "1"),
        ("italic", "i", "1"),
        ("capitals", "caps", "1"),
        ("as typed", "caps", "0"),
        ("strike", "strike", "1"),
        ("alarm", "color", ALARM),
        ("underline", "u", "single"),
        ("superscript", "vertAlign", "superscript"),
        ("subscript", "vertAlign", "subscript"),
    ):
        if mark in marks and into.find(qn(f"w:{tag}")) is None:
            add(into, tag, val=value)
