"""A long page as runs of its blocks and table rows, each of which can be laid out alone."""

import itertools
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement

# What a user's style may carry from page to page, and a part could not know.
_CARRIED = re.compile(
    r"counter-(?:reset|set|increment)|counters?\(\s*(?!page\s*\))|string\(\s*(?!continued)"
    r"|target-text|running\(|position:\s*fixed|:(?:left|right|blank|nth\()|-of-type|@import",
    re.IGNORECASE,
)
_CONTENTS = re.compile(r"\bnav a::after \{[^}]*\}")  # whose page numbers are provided for
_MARK = "part-mark-"


class _Piece(NamedTuple):
    block: Element  # a child of <main>
    row: Element | None  # where the block is a table
    weight: int

    @property
    def element(self) -> Element:
        return self.block if self.row is None else self.row


class PageParts:
    """Pieces are counted from 0. Each has an id, by which a layout tells where it fell."""

    def __init__(self, root: Element) -> None:
        self._root = root
        self._pieces = [own for block in root.iterfind("body/main/*") for own in _pieces(block)]
        self.marks: dict[str, int] = {}
        for place, piece in enumerate(self._pieces):
            self.marks[piece.element.attrib.setdefault("id", f"{_MARK}{place}")] = place

    def __len__(self) -> int:
        return len(self._pieces)

    @staticmethod
    def can_be_made(root: Element) -> bool:
        mains = root.findall("body/main")
        styles = (own.text or "" for own in root.iter("style") if own.get("media") != "screen")
        return (
            len(mains) == 1
            and mains[0] is root.findall("body/*")[-1]
            and not any(own.strip() for own in _loose_text(mains[0]))
            and not any(_CARRIED.search(_CONTENTS.sub("", own)) for own in styles)
        )

    @staticmethod
    def is_mark(anchor: str) -> bool:
        return anchor.startswith(_MARK)

    def end_of(self, start: int, most: int) -> int:
        """Of the run from `start` that just reaches this weight."""
        sums = itertools.accumulate(piece.weight for piece in self._pieces[start:])
        return next(
            (end for end, so_far in enumerate(sums, start + 1) if so_far >= most), len(self)
        )

    def opening(self, end: int, pages: Mapping[str, int]) -> Element:
        """With the title and contents. A spare page follows for each heading that comes later.

        That page has the number that `pages` gives, so the contents print it.
        """
        root, body, main = self._frame(with_front=True)
        main.extend(self._blocks(0, end))
        listed = {link.get("href", "")[1:] for link in root.iterfind("body/nav//a")}
        rules = []
        for anchor, place in self.marks.items():
            if place >= end and anchor in listed:
                SubElement(body, "div", id=anchor, style=f"page: spare{place}; height: 1mm")
                rules.append(f"@page spare{place} {{ counter-reset: page {pages.get(anchor, 1)} }}")
        SubElement(root[0], "style").text = "".join(rules)
        return root

    def sequel(self, start: int, end: int, page: int) -> Element:
        """A spare page comes first, and stands for the one of this number."""
        root, _, main = self._frame(with_front=False)
        SubElement(root[0], "style").text = f"@page :first {{ counter-reset: page {page} }}"
        spare = SubElement(main, "div", style="break-after: page; height: 1mm")
        first, *others = self._blocks(start, end)
        if not self._opens_its_block(start):
            spare.set("data-continued", _continued(self._pieces[start].block))
            spare.attrib["style"] += "; string-set: continued attr(data-continued)"
        # A margin would be dropped at the top of a page that was not asked for.
        first = _like(first, first)
        first.set("style", f"{first.get('style', '')}; margin-top: 0")
        main.extend([first, *others])
        return root

    def _frame(self, *, with_front: bool) -> tuple[Element, Element, Element]:
        head, body = self._root.findall("head")[0], self._root.findall("body")[0]
        main = _like(body[-1], [])
        # A draft's style may stand in the body.
        front = [own for own in body[:-1] if with_front or own.tag == "style"]
        body = _like(body, [*front, main])
        return _like(self._root, [_like(head, head), body]), body, main

    def _opens_its_block(self, place: int) -> bool:
        return not place or self._pieces[place - 1].block is not self._pieces[place].block

    def _blocks(self, start: int, end: int) -> Iterable[Element]:
        for block, places in itertools.groupby(range(start, end), lambda n: self._pieces[n].block):
            own = list(places)
            if self._pieces[own[0]].row is None:
                yield block
                continue
            caption, head, body = table = block[0]
            above = [caption, head] if self._opens_its_block(own[0]) else [head]
            rows = _like(body, (self._pieces[place].element for place in own))
            yield _like(block, [_like(table, [*above, rows])])


def weight_of(element: Element) -> int:
    """About as many as the boxes that its layout makes: of cells, lines and shapes."""
    return sum(1 + (len(own.text or "") + len(own.tail or "")) // 40 for own in element.iter())


def _pieces(block: Element) -> list[_Piece]:
    is_table = [[own.tag for own in child] for child in block] == [["caption", "thead", "tbody"]]
    if is_table and _continued(block):
        return [_Piece(block, row, weight_of(row)) for row in block[0][2]]
    return [_Piece(block, None, weight_of(block))]


def _continued(block: Element) -> str:
    row = block.find("table/tbody/tr")
    return "" if row is None else row.get("data-continued", "")


def _loose_text(element: Element) -> list[str]:
    return [element.text or "", element.tail or "", *(own.tail or "" for own in element)]


def _like(element: Element, children: Iterable[Element]) -> Element:
    made = Element(element.tag, element.attrib)
    made.text, made.tail = element.text, element.tail
    made.extend(list(children))
    return made
