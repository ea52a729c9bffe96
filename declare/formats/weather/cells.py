"""The cells of a weather table. Each reader raises `ValueError` for what it cannot read."""

import math
import re
from datetime import UTC, datetime, timedelta, timezone

from declare.dossier.numbers import DecimalComma, is_dash, read_number
from declare.dossier.rose import POINTS, compass_point

CALM = r"calm|штил|безвітр|безветр|затиш"
_GAP = r"|n/?a|#n/a|nan|null|none|m|н/д|#н/д|/+|\*+|-?9{3,}([.,][09]+)?|-99([.,][09]+)?|99[.,]9+"
_VARIABLE = r"vrb|var|змін|перемен"
_FILLER = r"\b(?:wind|blowing|from|the|вітер|що|який|дме|віє|з|зі|із)\b"
_STEMS = {
    "N": "півн|север|north",
    "S": "півд|юг|юж|south",
    "E": "сх[іо]д|вост|east",
    "W": "зах[іо]д|запад|west",
}
_CLOCK = (
    r"(?:[t ,_]+(\d\d?)(?:[:.](\d\d))?(?::\d\d(?:[.,]\d+)?)? ?([ap]m)?)? ?"
    r"(z|utc|gmt)?(?:([-+])(\d\d?):?(\d\d)?)?"
)
_DATE = re.compile(rf"(\d{{1,4}})([-./])(\d\d?)[-./](\d{{1,4}}){_CLOCK}")
_EXCEL_EPOCH = datetime(1899, 12, 30)


def is_gap(text: str) -> bool:
    return bool(re.fullmatch(_GAP, text.casefold())) or is_dash(text)


def number(text: str) -> float:
    return read_number(DecimalComma(text))


def speed(text: str) -> float:
    return 0.0 if re.match(CALM, text.casefold()) else _within(number(text), 0, 300)


def direction(text: str) -> float:
    """In degrees; NaN for a calm or a variable wind."""
    folded = text.casefold()
    if re.search(f"{CALM}|{_VARIABLE}", folded) or folded == "990":
        return math.nan
    if re.search(r"\d", text):
        return _within(number(re.sub(r"(°|deg|град)\D*$", "", folded).strip()), 0, 360)
    stems = re.findall("|".join(f"({stem})" for stem in _STEMS.values()), folded)
    name = "".join(
        letter for found in stems for letter, own in zip(_STEMS, found, strict=True) if own
    ) or re.sub(_FILLER, "", folded if len(folded) > 8 else "")
    return 360 / len(POINTS) * POINTS.index(compass_point(name or text))


def cloud(text: str) -> tuple[float, float | None]:
    """The figure, and that of a full sky if the cell itself tells."""
    folded = text.casefold()
    if re.search("no clouds|clear|clr|skc|nsc|cavok|хмар нема|нема\\w* хмар|ясно|безхмар", folded):
        return 0.0, 1.0
    if re.search("obscured|не видно|^vv", folded):
        return 1.0, 1.0
    if oktas := {"few": 2, "sct": 4, "bkn": 7, "ovc": 8}.get(folded):
        return oktas, 8.0
    if found := re.fullmatch(r"(\d+) ?/ ?(8|10)", text):
        return _within(int(found[1]), 0, int(found[2])), int(found[2])
    if found := re.fullmatch(r"(\d+) ?(?:(o[kc]t|окт)|бал)\D*", folded):
        full = 8 if found[2] else 10
        return _within(int(found[1]), 0, full), full
    if "%" in text and (figures := re.findall(r"\d+(?:[.,]\d+)?", text)):
        # "70 – 80%" is a range, but in "90 or more, but not 100%" the second figure is none.
        figures = figures[:1] if re.search(r"[^\W\d]", text) else figures
        return _within(sum(map(number, figures)) / len(figures), 0, 100), 100.0
    return _within(number(text), 0, 100), None


def ceiling(text: str) -> float:
    """A range counts by its top, and "2500 or more" as no ceiling."""
    if re.search("more|більше|unlim|нема|no cloud", text.casefold()):
        return math.inf
    if found := re.fullmatch(r"(?i)(?:\d+ ?[-–] ?|(?:less than|менше|<) ?)(\d+)\.?", text):
        return float(found[1])
    if re.fullmatch(r"[1-9]\d?[.,]\d{3}", text):  # no ceiling is given to the millimetre
        return float(re.sub("[.,]", "", text))
    return _within(number(text), 0, math.inf)


def stability(text: str) -> str:
    letter = text.upper().translate(str.maketrans("АВСЕG", "ABCEF"))
    if not re.fullmatch("([A-F][-/–]?)?[A-F]", letter):
        raise ValueError(text)
    return letter[-1]


def date_order(text: str) -> str | None:
    """For a date such as 01/02/2024: "day" or "month" for what must be first, or "either"."""
    found = _DATE.fullmatch(text.casefold())
    if not found or len(found[1]) > 2 or found[2] == ".":
        return None
    return "day" if int(found[1]) > 12 else "month" if int(found[3]) > 12 else "either"


def moment(text: str, *, month_first: bool) -> datetime:
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):
        return _EXCEL_EPOCH + timedelta(minutes=round(number(text) * 1440))
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)[t :]?(\d\d):?(\d\d)?", r"\1-\2-\3 \4:\5", text.casefold())
    if not (found := _DATE.fullmatch(text.rstrip(":"))):
        raise ValueError(text)
    first, mark, second, third, hour, minute, half, utc, sign, *offset = found.groups("")
    year, month, day = (
        (first, second, third)
        if len(first) > 2
        else (third, first, second)
        if month_first and mark != "."
        else (third, second, first)
    )
    century = 0 if len(year) > 2 else 2000 if int(year) < 70 else 1900
    hours = int(hour or 0) % 12 + 12 * (half == "pm") if half else int(hour or 0)
    zone = UTC if utc else None
    if sign:
        shift = timedelta(hours=int(offset[0]), minutes=int(offset[1] or 0))
        zone = timezone(-shift if sign == "-" else shift)
    start = datetime(int(_within(century + int(year), 1900, 2200)), int(month), int(day))
    return start.replace(tzinfo=zone) + timedelta(
        hours=_within(hours, 0, 24), minutes=_within(int(minute or 0), 0, 59)
    )


def _within(value: float, least: float, most: float) -> float:
    if not least <= value <= most:
        raise ValueError(value)
    return value
