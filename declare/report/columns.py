"""Column widths under which no word or number has to break."""

import html
import re
from collections.abc import Sequence

from declare.report.measure_text import TEXT_WIDTH, text_width

_PADDING = 2.8  # mm, of a cell with its rules
_LONGEST_WORD = 36.0  # mm; a longer one may break
_CELL = re.compile("<td[^>]*>(.*?)</td>", re.DOTALL)
_RAISED = re.compile("<su[pb]>(.*?)</su[pb]>")


def column_shares(headers: Sequence[str], wished: Sequence[float], rows: str) -> list[float]:
    """Near the `wished` proportions.

    What a column needs more comes from those with room to spare.
    """
    cells = _CELL.findall(rows)
    needed = [
        min(
            _LONGEST_WORD,
            max(
                _widest([header], 9, "Bold") - 1.2,
                _widest(cells[place :: len(headers)], 10, "Regular"),
            )
            + _PADDING,
        )
        for place, header in enumerate(headers)
    ]
    widths = [TEXT_WIDTH * wish / sum(wished) for wish in wished]
    spare = [max(width - need, 0) for width, need in zip(widths, needed, strict=True)]
    kept = max(0.0, TEXT_WIDTH - sum(needed)) / (sum(spare) or 1)
    widths = [need + kept * extra for need, extra in zip(needed, spare, strict=True)]
    return [width / sum(widths) for width in widths]


def _widest(cells: Sequence[str], points: float, face: str) -> float:
    # Raised figures are about three quarters as wide, as narrow letters are.
    text = _RAISED.sub(lambda found: "r" * len(found[1]) + "i", " ".join(cells))
    words = set(re.split("[ \n\u200b]|(?<=\\w-)", html.unescape(re.sub("<[^>]*>", "", text))))
    return max(text_width(word, points, face) for word in sorted(words, key=len)[-12:]) * 1.02
