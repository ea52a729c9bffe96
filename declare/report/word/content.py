"""A document as Word sees it: paragraphs of runs, and tables of paragraphs."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from declare.report.word.styles import CELL_SIDE, HEADER_CELL_SIDE, Form

Numbered = Literal["", "table", "figure", "formula"]


@dataclass(frozen=True)
class Run:
    text: str  # with \n for a new line and \t for a tab
    marks: frozenset[str] = frozenset()
    link: str = ""  # the anchor that it leads to
    instruction: str = ""  # of the field whose result the text is
    bookmark: str = ""  # neighbours with one name lie in one bookmark


@dataclass(frozen=True)
class Picture:
    content: bytes
    width: float
    height: float
    description: str


@dataclass(eq=False)
class Paragraph:
    style: str
    form: Form
    runs: list[Run] = field(default_factory=list)
    anchors: list[str] = field(default_factory=list)
    numbered: Numbered = ""
    picture: Picture | None = None
    entry: str = ""  # in the contents: the anchor of its heading
    ends_section: bool = False  # so that the next page, like the first, bears no number

    @property
    def text(self) -> str:
        return "".join(run.text for run in self.runs)


@dataclass
class Cell:
    paragraphs: list[Paragraph]
    width: float
    span: int = 1
    merge: Literal["", "restart", "continue"] = ""  # with the cells below or above


@dataclass
class Row:
    cells: list[Cell]
    header: bool

    @property
    def padding(self) -> float:
        """At each side of a cell."""
        return HEADER_CELL_SIDE if self.header else CELL_SIDE


@dataclass
class Table:
    widths: list[float]
    rows: list[Row]
    ruled: bool
    title: str


Block = Paragraph | Table


@dataclass
class Text:
    title: str
    draft: str  # stands at the head of every page
    blocks: list[Block]
    bookmarks: dict[str, str] = field(default_factory=dict)  # round whole paragraphs, by anchor


def paragraphs(blocks: list[Block]) -> Iterator[Paragraph]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        else:
            yield from (own for row in block.rows for cell in row.cells for own in cell.paragraphs)
