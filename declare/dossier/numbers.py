"""Numbers as people type them: `0,95`, `4,2·10⁻⁶`, `5*10^-2`, `5 %`, `1 200 000`."""

import math
import re

from declare.messages import Message


class RefusalError(ValueError):
    """Raised by a validator. `below` leads from the value that it checks to the faulty key."""

    def __init__(
        self, template: str, /, below: tuple[str | int, ...] = (), **values: object
    ) -> None:
        super().__init__(template)
        self.message = Message(template, **values)
        self.below = below


# Minus signs, spaces and letters as Word and a Ukrainian keyboard give them.
_PLAIN = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("\u00a0\u202f\u2009\u2007\t_'’", " ")
    | dict.fromkeys("·×xXхХ∙⋅•", "*")
    | dict.fromkeys("EеЕ", "e")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", None)
)
_RAISED = re.compile("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_POWER = r"(?:\^|\*\*) ?\(?(?P<{}>[-+]?\d{{1,4}})\)?"
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?:"
    rf"10 ?{_POWER.format('bare')}"
    r"|(?P<digits>[\d.,][\d., ]*?) ?"
    # "·10-6" is a power whose superscript was lost in pasting.
    rf"(?:e(?P<e>[-+]?\d{{1,4}})|\* ?10 ?(?:{_POWER.format('power')}|(?P<flat>-\d{{1,3}})))?"
    r") ?(?P<percent>%?)",
    re.ASCII,
)
# Each way to group thousands, with the decimal marks that can go with it.
_GROUPINGS = [
    (re.compile(rf"[1-9]\d{{0,2}}(?:{re.escape(group)}\d{{3}})+(?:[{marks}]\d+)?"), group)
    for group, marks in ((" ", ".,"), (",", "."), (".", ","))
]
_UNGROUPED = re.compile(r"\d+[.,]?\d*|[.,]\d+")
_COMMA_OR_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")
_LONGEST = 80  # characters


class DecimalComma(str):
    """Text from a file whose comma is known to be decimal, so that `1,200` leaves no doubt."""


def read_number(value: object, *, percent: bool = False) -> float:
    """`percent` admits `5 %`, for a quantity that is a share of something."""
    if value is None or value == "":
        raise RefusalError("there is no value here: give a number, or delete the key")
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise RefusalError("one number is needed here, such as 0.25 or 1e-5")
    number = _parse(value, percent) if isinstance(value, str) else float(value)
    if not math.isfinite(number):
        raise RefusalError("{value} is not a finite number: give a real figure", value=value)
    return number + 0.0


def read_whole_number(value: object) -> int:
    number = read_number(value)
    if not number.is_integer():
        raise RefusalError("{value} is not a whole number: give one such as 3", value=value)
    return int(number)


def is_number(typed: str) -> bool:
    """Whether it has the form of one, though `read_number` may still find it in doubt."""
    found = _NUMBER.fullmatch(_plain(typed)) if len(typed) <= _LONGEST else None
    return bool(found and _mantissa(found["digits"] or "1"))


def is_dash(text: str) -> bool:
    return bool(text) and not text.strip("-−–—‐‑‒― ")


def with_carets(text: str) -> str:
    return _RAISED.sub(lambda raised: "^" + raised[0].translate(_LOWERED), text)


def _plain(typed: str) -> str:
    text = " ".join(with_carets(typed[: _LONGEST + 1]).translate(_PLAIN).split())
    return text.replace("10-^", "10^-")  # only the digit was raised


def _parse(typed: str, percent: bool) -> float:
    text = _plain(typed)
    if text.lower().lstrip("+-.") in ("inf", "infinity", "nan", "∞"):
        return math.nan
    found = _NUMBER.fullmatch(text) if len(typed) <= _LONGEST else None
    mantissa = found and _mantissa(found["digits"] or "1")
    if not found or not mantissa:
        raise RefusalError(
            "'{value}' is not a number: write it without a unit, as 0.25, 1e-5 or 4,2·10⁻⁶",
            value=typed,
        )
    if _COMMA_OR_THOUSANDS.fullmatch(text.lstrip("+- ")) and not (
        percent or isinstance(typed, DecimalComma)
    ):
        raise RefusalError(
            "the comma in '{value}' may be decimal or may mark thousands: write {decimal} or "
            "{whole}",
            value=typed,
            decimal=text.replace(",", "."),
            whole=text.replace(",", ""),
        )
    if found["percent"] and not percent:
        raise RefusalError(
            "'{value}' is a percentage, but this is not a share: give the figure itself",
            value=typed,
        )
    exponent = int(found["bare"] or found["e"] or found["power"] or found["flat"] or 0)
    number = float(f"{found['sign']}{mantissa}e{exponent - 2 * len(found['percent'])}")
    if number == 0 and float(mantissa):
        raise RefusalError(
            "{value} is too small to compute with: give 0 or at least 1e-300", value=typed
        )
    return number


def _mantissa(digits: str) -> str | None:
    if _UNGROUPED.fullmatch(digits):
        return digits.replace(",", ".")
    for pattern, group in _GROUPINGS:
        if pattern.fullmatch(digits):
            return digits.replace(group, "").replace(",", ".")
    return None
