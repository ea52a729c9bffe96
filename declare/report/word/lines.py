"""How many lines a paragraph takes, and how tall a table's row is, in points."""

import re
from collections.abc import Iterator
from functools import cache

from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

from declare.report.word.content import Paragraph, Row, Run
from declare.report.word.styles import CELL_TOP, RULE, WIDTH
from declare.resources import FONTS

_RAISED = 0.6  # of the size, for a superscript or subscript: between Word's and LibreOffice's
_UNKNOWN = 0.7  # em, for a sign that another font will supply
# A line may end after a space or a dash, but not between a hyphen and a figure.
_WORD = re.compile(r"[\n\t]|[^ \n\t]*?(?:[–—\u200b\u2003]+ *|-(?![\d-]) *| +|(?=[\n\t])|\Z)")


@cache
def _advances(face: str) -> dict[str, float]:
    """In em. Unlike a browser, Word does not kern."""
    with TTFont(FONTS / f"LiberationSerif-{face}.ttf", lazy=True) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        found = {chr(code): metrics[name][0] / em for code, name in font.getBestCmap().items()}
    return found | dict.fromkeys("\n\t\u200b\u2060\u00ad", 0.0)


def _letters(paragraph: Paragraph, run: Run) -> Iterator[float]:
    form, marks = paragraph.form, run.marks
    bold, italic = form.bold or "bold" in marks, form.italic or "italic" in marks
    advances = _advances("Bold" if bold else "Italic" if italic else "Regular")
    size = form.size * (_RAISED if marks & {"superscript", "subscript"} else 1)
    capitals = form.capitals and "as typed" not in marks
    return (size * advances.get(own.upper() if capitals else own, _UNKNOWN) for own in run.text)


def line_heights(paragraph: Paragraph, width: float = WIDTH) -> list[float]:
    if paragraph.picture:
        return [paragraph.picture.height]
    form, text = paragraph.form, paragraph.text
    letters = [own for run in paragraph.runs for own in _letters(paragraph, run)]
    room = max(width - form.left - form.right, form.size)
    count, used = 1, 0 if form.bullet else form.first
    for word in _WORD.finditer(text):
        if word[0] == "\n":
            count, used = count + 1, 0
        elif word[0] == "\t":
            used = max(used, 0)
        elif word[0]:
            end = word.start() + len(word[0].rstrip(" "))
            ink = letters[word.start() : end]
            if used > max(form.first, 0) and used + sum(ink) > room:
                count, used = count + 1, 0
            for letter in ink:  # a word longer than the line is cut
                count, used = (
                    (count + 1, letter) if used + letter > room else (count, used + letter)
                )
            used += sum(letters[end : word.end()])
    return [form.line] * count


def row_height(row: Row, *, ruled: bool) -> float:
    tallest = max(
        sum(
            sum(line_heights(own, cell.width - 2 * row.padding)) + own.form.before + own.form.after
            for own in cell.paragraphs
        )
        for cell in row.cells
    )
    return tallest + 2 * CELL_TOP + (RULE if ruled else 0)
