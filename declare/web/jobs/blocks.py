"""Headings, tables and the report's own charts, as blocks for the page."""

import base64
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from declare.messages import Notice
from declare.report.language import DASH, Voice
from declare.report.spreadsheet import Sheet
from declare.web.answers import Block, paragraph

_MOST_ROWS = 300


def heading(text: str) -> Block:
    return {"kind": "heading", "text": text}


def warnings(voice: Voice, found: Iterable[Notice]) -> list[Block]:
    return [paragraph(own.message.text(voice.language), "warning") for own in found]


def table(voice: Voice, header: Sequence[str], rows: Sequence[Sequence[Any]]) -> Block:
    """A column with nothing in it is left out."""
    kept = [place for place in range(len(header)) if any(row[place] is not None for row in rows)]
    more = len(rows) - _MOST_ROWS
    return {
        "kind": "table",
        "header": [header[place] for place in kept],
        "numeric": [any(isinstance(row[place], int | float) for row in rows) for place in kept],
        "rows": [[_spelt(voice, row[place]) for place in kept] for row in rows[:_MOST_ROWS]],
        "text": voice.say("… and {count} more: the workbook has all", count=more) * (more > 0),
    }


def sheet(voice: Voice, own: Sheet, *, folded: bool = False) -> list[Block]:
    shown = table(voice, own.header, own.rows) | {"title": own.title, "folded": folded}
    return [shown] if own.rows else []


def picture(title: str, draw: Callable[[], Any]) -> Block:
    """Its text is drawn as outlines, in an image that can run nothing."""
    from declare.report.charts import canvas

    content = base64.b64encode(canvas.picture(draw, "svg")).decode()
    return {"kind": "picture", "title": title, "source": f"data:image/svg+xml;base64,{content}"}


def _spelt(voice: Voice, value: Any) -> str:
    if isinstance(value, float):
        return voice.plain(value)
    if isinstance(value, int):
        return voice.plain(value, 15, trim=True)
    return DASH if value is None else str(value)
