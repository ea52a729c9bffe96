"""How large a text is in the report's font."""

from functools import cache

from PIL import ImageFont

from declare.resources import FONTS

TEXT_WIDTH = 170.0  # mm, of an A4 page within its margins
_POINT = 25.4 / 72  # mm


@cache
def _font(face: str) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(
        FONTS / f"LiberationSerif-{face}.ttf", 100, layout_engine=ImageFont.Layout.BASIC
    )


def text_width(text: str, points: float, face: str = "Regular") -> float:
    """In millimetres."""
    return _font(face).getlength(text) / 100 * points * _POINT


@cache
def letter_height(letter: str) -> tuple[float, float]:
    """Above and below the baseline, as shares of the font's size."""
    _, top, _, bottom = _font("Regular").getbbox(letter, anchor="ls")
    return -top / 100, bottom / 100


def wrapped(text: str, width: float, points: float, most: int) -> str:
    """In at most so many lines of `width` millimetres, ending in … if it is cut."""
    lines = [""]
    for word in text.split():
        if lines[-1] and text_width(f"{lines[-1]} {word}", points) <= width:
            lines[-1] += f" {word}"
            continue
        lines += [""] if lines[-1] else []
        for letter in word:
            lines += [""] if text_width(lines[-1] + letter, points) > width else []
            lines[-1] += letter
        if len(lines) > most:
            break
    if len(lines) > most:
        lines = [*lines[: most - 1], lines[most - 1][:-1] + "…"]
    return "\n".join(lines)
