"""Words and numbers as engineers write them, in one language."""

import math
import re
from typing import Any

from markupsafe import Markup, escape

from declare.messages import Language, Message, catalogue, in_language

DASH = "—"
_MARKS = {"en": str.maketrans({"-": "−"}), "uk": str.maketrans({"-": "−", ".": ",", ",": "\u00a0"})}
# The shipped font lacks ⁻ and ⁰, so raised figures are set as <sup>.
_RAISED = re.compile("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "−+0123456789")
_RAISE = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_E_NOTATION = re.compile(r"(?<![\w.,])(\d(?:[.,]\d+)?)e(-\d+)\b")


class Figure(Markup):
    """A set number. A table cell that holds one is aligned as a number."""


class Voice:
    unknown = Figure("?")

    def __init__(self, language: Language) -> None:
        self.language = language
        self._catalogue = catalogue(language)

    def say(self, template: str, /, **values: object) -> str:
        """Plain text, for a chart or a console."""
        return self._catalogue.gettext(template).format(**values)

    def markup(self, template: str, /, **values: object) -> Markup:
        """The template may hold tags; the values are escaped."""
        return raised(Markup(self._catalogue.gettext(template))).format(
            **{key: self.html(value) for key, value in values.items()}
        )

    def counted(self, one: str, many: str, count: int, /, **values: object) -> Markup:
        chosen = Markup(self._catalogue.ngettext(one, many, count))
        return chosen.format(
            count=self.whole(count), **{key: self.html(value) for key, value in values.items()}
        )

    def text(self, value: Any) -> str:
        return in_language(value, self.language)

    def html(self, value: Any) -> Markup:
        if isinstance(value, Markup):
            return value
        return Markup(DASH) if value is None else raised(escape(self.text(value)))

    def sentence(self, value: Any) -> Markup:
        """A warning, with its numbers set like the rest of the report."""
        text = _E_NOTATION.sub(
            lambda found: f"{found[1]}·10{found[2].translate(_RAISE)}", self.text(value)
        )
        first = text[:1] if self._opens_with_users_text(value) else text[:1].upper()
        return self.html(first + text[1:] + ("" if text.endswith((".", "?", "…")) else "."))

    def _opens_with_users_text(self, value: Any) -> bool:
        if not isinstance(value, Message):
            return False
        opening = re.match(r"\{(\w+)", self._catalogue.gettext(value.template))
        return opening is not None and not isinstance(value.values[opening[1]], Message)

    def plain(
        self, value: float | None, digits: int = 3, *, trim: bool = False, smallest: float = 0.01
    ) -> str:
        """To so many significant digits, with raised figures for a power of ten."""
        if value is None or math.isnan(value):
            return DASH
        if math.isinf(value) or not value:
            return "0" if not value else "∞" if value > 0 else "−∞"
        # Just short of 1 is not 1, be it a probability or a sum of quotients.
        while digits < 7 and value < 1 and float(f"{value:.{digits}g}") == 1:
            digits += 1
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        power = ""
        if smallest <= abs(nearest := float(f"{mantissa}e{exponent}")) < 1e12:
            mantissa = f"{nearest:,.{max(0, digits - 1 - int(exponent))}f}"
        else:
            power = "·10" + str(int(exponent)).translate(_RAISE)
        if trim and "." in mantissa:
            mantissa = mantissa.rstrip("0").removesuffix(".")
        return mantissa.translate(_MARKS[self.language]) + power

    def number(self, value: float | None) -> Figure:
        """A computed figure: three significant digits."""
        return _set(self.plain(None if value is None else float(value)))

    def given(self, value: float | None) -> Figure:
        """An input, with all the digits that it was given."""
        return _set(
            self.plain(None if value is None else float(value), 9, trim=True, smallest=1e-3)
        )

    def level(self, value: float | None) -> Figure:
        """A limit or a contour: 10⁻³ and not 0.001."""
        return _set(self.plain(value, 6, trim=True, smallest=1).removeprefix("1·"))

    def whole(self, value: float | None) -> Figure:
        if value is None or not math.isfinite(value):
            return self.number(value)
        return _set(f"{round(value):,}".translate(_MARKS[self.language]))

    def percent(self, share: float | None, digits: int = 3) -> Figure:
        if share is None or math.isnan(share):
            return _set(DASH)
        return _set(self.plain(100 * share, digits) + "\u00a0%")


def raised(html: Markup) -> Markup:
    return Markup(_RAISED.sub(lambda found: f"<sup>{found[0].translate(_LOWERED)}</sup>", html))


def as_mathtext(number: str) -> str:
    """A plain number for a chart label that is parsed for `$…$`."""
    return _RAISED.sub(lambda found: "$^{\\mathrm{" + found[0].translate(_LOWERED) + "}}$", number)


def _set(number: str) -> Figure:
    return Figure(raised(escape(number)))
