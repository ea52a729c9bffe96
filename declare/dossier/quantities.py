"""A number with a unit, brought to the unit of its key.

A key's unit is the one in its description, "Title, unit: what it is".
"""

import re
import types
import typing
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Annotated, Any, TypeAlias

from declare.dossier.numbers import RefusalError, is_number, read_number
from declare.dossier.unit_names import ATMOSPHERE, IN_UKRAINIAN, MONEY, PRESSURE, TIME, YEAR
from declare.dossier.units import Unit, readings
from declare.messages import Language, Message

SHARE = "share"  # marks an annotation whose values may be typed in per cent
READS_ITSELF = "reads itself"  # marks one whose own validator takes the text as it was typed
# Their unit is the dossier's own currency, which no description can name.
_MONEY_KEYS = (
    *("loss", "losses", "cost", "cost_per_year", "minimum_wage"),
    *("routine_loss", "total", "pollution_charges", "other"),
)
_BEYOND_A_NUMBER = re.compile(r"[^\d\s.,eE+%-]")
_UNIT_FIRST = r"(?i)(?:(?P<bore>д[уyн]|d[nyу]|[ø⌀∅])[ .=-]*|(?P<money>[$€£₴]|uah|usd|eur) ?)(?=\d)"
_ARC = r"(\d{1,3}) ?[°º] ?([0-5]?\d(?:[.,]\d+)?) ?['′’](?: ?([0-5]?\d(?:[.,]\d+)?) ?(?:[\"″”]|''))?"
_LONGEST = 140  # characters


@dataclass(frozen=True)
class Figure:
    """A cell's text, with the unit that its header or its number format gives it."""

    text: str
    unit: Unit

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class KeyUnit:
    """What the numbers under a key are measured in."""

    name: str = ""  # empty for a pure number
    share: bool = False
    whole: bool = False
    money: bool = False
    gauge: bool = False

    @property
    def unit(self) -> Unit:
        if self.money or self.share or not self.name:
            return Unit("", Fraction(1), MONEY if self.money else ())
        # "degrees" is an angle: a temperature's description says °C.
        return readings(self.name)[-1 if self.name == "degrees" else 0]

    def text(self, language: Language) -> str:
        """Its name in a message."""
        if language == "en":
            return self.name
        name = re.sub(r"(?<=\(m) ", "·", self.name)
        return re.sub("[A-Za-z]+", lambda word: IN_UKRAINIAN.get(word[0], word[0]), name)

    @property
    def is_yearly(self) -> bool:
        return self.name.endswith(("year", "years"))

    def fitted(self, text: str, *, as_header: bool = False) -> Unit | None:
        """The text as a unit of this kind; None if it is no unit, or one of another kind."""
        own, found = self.unit, readings(text)
        for unit in found:
            if unit.kind == own.kind and not self._excludes(unit):
                return unit
        for unit in found:
            if self.money and not unit.measures:  # "thousand"
                return replace(unit, kind=MONEY)
            if self.name.endswith("/year") and not own.kind and unit.kind == TIME:
                return replace(unit, size=unit.size / YEAR, kind=())
        # "A year" goes without saying in a yearly sum, a time of use and a rate of interest, and
        # over a column of probabilities.
        yearly = re.search("рік|year|yr", text) and (
            own.kind == TIME or (self.share and (as_header or "%" in text))
        )
        if found and (yearly or (self.money and self.is_yearly)):
            for unit in readings(f"year {text}"):
                if unit.kind == own.kind or (self.money and not unit.kind):
                    return replace(unit, text=text, kind=own.kind)
        return None

    def _excludes(self, unit: Unit) -> bool:
        if self.share:
            return unit.counts
        return unit.measures and not (self.name or self.money)

    def wrong_kind(self, typed: str) -> RefusalError:
        if self.money:
            wanted = Message("a sum of money")
        elif self.share:
            wanted = Message("a share or a percentage")
        elif self.name:
            wanted = Message("a value in {unit} or a like unit", unit=self)
        else:
            wanted = Message("a number without a unit")
        return RefusalError(
            "'{value}' has a unit of the wrong kind: give {wanted}", value=typed, wanted=wanted
        )

    def converted(self, number: float, unit: Unit) -> float:
        """In exact fractions, so that 1,6 МПа is the very same float as 16 bar."""
        own = self.unit
        value = Fraction(repr(number)) * unit.size + unit.zero - own.zero
        if own.kind == PRESSURE and unit.datum and (unit.datum == "gauge") != self.gauge:
            value += -ATMOSPHERE if self.gauge else ATMOSPHERE
        try:
            return float(value / own.size)
        except OverflowError:
            return float("inf")


# A tuple stands for a list or a table: one item for all its entries, or one for each place.
Units: TypeAlias = "KeyUnit | tuple[Units, ...] | None"


def unit_named_in(description: str) -> str:
    title, _, note = description.partition(": ")
    if pairs := re.match(r"pairs of \w+, (\S+),", note):
        return pairs[1]
    return "years" if title == "Years" else title.partition(", ")[2]


def units_of(key: str, annotation: Any, description: str) -> Units:
    """None for a key that holds no numbers."""
    share = False
    while typing.get_origin(annotation) in (Annotated, typing.Union, types.UnionType):
        annotation, *marks = typing.get_args(annotation)
        if READS_ITSELF in marks:
            return None
        share = share or SHARE in marks
    if (origin := typing.get_origin(annotation)) in (tuple, dict):
        items = [item for item in typing.get_args(annotation)[origin is dict :] if item is not ...]
        inner = tuple(units_of(key, item, description) for item in items)
        return inner if any(inner) else None
    if key == "assumptions":  # each has its own
        return None
    if annotation not in (int, float) and key not in _MONEY_KEYS:
        return None
    return KeyUnit(
        "" if share else unit_named_in(description),
        share=share,
        whole=annotation is int,
        money=key in _MONEY_KEYS,
        gauge=key.endswith("barg") or description.startswith("Gauge"),
    )


def units_below(units: Units, key: object) -> Units:
    if not isinstance(units, tuple):
        return None
    return units[key] if isinstance(key, int) and key < len(units) else units[0]


def split(typed: str) -> tuple[str, str] | None:
    """The number and its unit, which is empty if there is none. None for any other text."""
    if len(typed) > _LONGEST:
        return None
    if is_number(typed):
        return (type(typed)(typed.rstrip()[:-1]), "%") if "%" in typed else (typed, "")
    text = re.sub(r"⁰(?= ?[CС]$)", "°", typed.strip())
    if first := re.match(_UNIT_FIRST, text):
        number, unit = split(type(typed)(text[first.end() :])) or ("", "")
        unit = (unit or "mm") if first["bore"] else f"{unit} {first['money']}".strip()
        return (number, unit) if number and readings(unit) else None
    if arc := re.fullmatch(_ARC, text):
        parts = (float(part.replace(",", ".")) for part in arc.groups("0"))
        return repr(sum(part / 60**place for place, part in enumerate(parts))), "°"
    for end in range(len(text) - 1, 0, -1):
        number, unit = text[:end].strip(), text[end:].strip()
        if is_number(number) and "%" not in number and readings(unit):
            # What is left of a broken number is no unit.
            return (
                (type(typed)(number), unit)
                if re.search(r"[^\W\d⁰¹²³⁴-⁹]|[%‰°º℃\"″”$€£₴]", unit)
                else None
            )
    return None


def unit_in(value: str | Figure, key: KeyUnit) -> tuple[str, Unit | None]:
    """The number, and the unit that is seen with it. The cell's own comes before the header's."""
    text, around = (value.text, value.unit) if isinstance(value, Figure) else (value, None)
    if not (parts := split(text)):
        if key.name and not key.money and re.search(r"\d", text):
            raise RefusalError(
                "'{value}' is not a number with a unit that is known here: give one number, in "
                "{unit} or a like unit",
                value=text,
                unit=key,
            )
        return text, None
    number, name = parts
    if not name:
        return number, around
    if name == "%" and not key.share:
        return text, None
    if not (unit := key.fitted(name)):
        raise key.wrong_kind(text)
    return number, replace(unit, datum=unit.datum or (around.datum if around else None))


def in_key_unit(value: Any, units: Units) -> Any:
    """The value with each quantity in it converted. All else is left to the key's own checks."""
    if isinstance(units, KeyUnit):
        if isinstance(value, Figure) or (isinstance(value, str) and _BEYOND_A_NUMBER.search(value)):
            number, unit = unit_in(value, units)
            if unit is None:
                return number
            in_per_cent = unit.size == Fraction(1, 100) and units.share
            return units.converted(read_number(number, percent=in_per_cent), unit)
    elif units and isinstance(value, dict):
        return {key: _item(item, units, key) for key, item in value.items()}
    elif units and isinstance(value, list | tuple):
        return [_item(item, units, place) for place, item in enumerate(value)]
    return value


def _item(item: Any, units: Units, key: str | int) -> Any:
    try:
        return in_key_unit(item, units_below(units, key))
    except RefusalError as refusal:
        refusal.below = (key, *refusal.below)
        raise
