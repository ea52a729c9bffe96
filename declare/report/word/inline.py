"""The text within a block of HTML, as runs."""

import re
from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from declare.report.word.content import Run

_MARKS = {
    **dict.fromkeys(("b", "strong"), "bold"),
    **dict.fromkeys(("i", "em", "var", "cite"), "italic"),
    "sup": "superscript",
    "sub": "subscript",
    "u": "underline",
    "s": "strike",
    "del": "strike",
}
_INLINE = {*_MARKS, "a", "abbr", "br", "code", "ins", "mark", "q", "small", "span", "time", "wbr"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def classes(node: Element) -> set[str]:
    return set(node.get("class", "").split())


def is_hidden(node: Element) -> bool:
    return (
        not isinstance(node.tag, str)  # a comment
        or node.tag in ("script", "style", "template")
        or "screen" in classes(node)
    )


def is_inline(node: Element) -> bool:
    return is_hidden(node) or (node.tag in _INLINE and all(map(is_inline, node)))


def plain(text: str | None) -> str:
    return re.sub("[ \n\r\t]+", " ", _NOT_XML.sub(" ", text or ""))


def runs(node: Element, *, keep_lines: bool = False) -> list[Run]:
    """With white space collapsed, as a browser does."""
    found: list[Run] = []
    for run in _pieces(node, Run(""), keep_lines):
        if not keep_lines and (not found or found[-1].text[-1] in " \n\t"):
            run = replace(run, text=run.text.lstrip(" "))
        if run.text:
            found.append(run)
    while found and not found[-1].text.strip(" \n"):
        found.pop()
    return [*found[:-1], *(replace(run, text=run.text.rstrip(" \n")) for run in found[-1:])]


def _pieces(node: Element, outer: Run, keep_lines: bool) -> Iterator[Run]:
    def piece(text: str | None) -> Run:
        return replace(own, text=_NOT_XML.sub(" ", text or "") if keep_lines else plain(text))

    if is_hidden(node):
        return
    named, address = classes(node), node.get("href", "")
    own = replace(
        outer,
        marks=outer.marks | ({_MARKS[node.tag]} if node.tag in _MARKS else named & {"label"}),
        link=address[1:] if address.startswith("#") else outer.link,
    )
    if node.tag == "br":
        yield replace(own, text="\n")
    yield piece(node.text)
    for child in node:
        if "formula" in named and classes(child) & {"math", "tag"}:
            yield Run("\t")
        yield from _pieces(child, own, keep_lines)
        if node.tag == "h1" and "label" in classes(child):
            yield Run(" \n")
        yield piece(child.tail)
