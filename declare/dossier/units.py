"""A unit as people write it: `МПа (надл.)`, `кгс/см2`, `рік⁻¹`, `тис. грн`, `раз на 5 років`."""

import itertools
import re
from collections import Counter
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from typing import Literal

from declare.dossier.numbers import with_carets
from declare.dossier.unit_names import NAMED, PHRASES, PRESSURE, TEMPERATURE, Kind, Named

Datum = Literal["gauge", "absolute"]

_DATUMS: dict[Datum, str] = {
    "gauge": r"\(?\b(?:gauge|надл\w*|изб\w*|ман|манометр\w*)\b\.?\)?",
    "absolute": r"\(?\b(?:abs|absolute|[аa]б[сc]|абсолют\w*)\b\.?\)?",
}
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‑", "-")
    | dict.fromkeys("·×∙⋅•*", " ")
    | dict.fromkeys("″”", '"')
    | dict.fromkeys("º˚", "°")
    | {"℃": "°c", "℉": "°f", "∕": "/", "⁄": "/"}
)
_LATIN, _CYRILLIC = "mktacpoxeyihb", "мктасрохеуінв"
_LOOK_ALIKES = (str.maketrans(_LATIN, _CYRILLIC), str.maketrans(_CYRILLIC, _LATIN))
_PER = ("/", "per", "a", "на", "за", "в", "у")
_TOKEN = (
    r"[ ().]*(?:(?P<over>1 ?/|/)|[xх]? ?10\^(?P<ten>[-+]?\d\d?)|(?P<count>[1-9]\d{0,8})"
    r"|(?P<word>°?[^\W\d_]+|[%‰°\"$€£₴])\.?(?:\^?\(?(?P<power>-?[1-3])(?!\d))?)[ ().]*"
)
_LONGEST, _MOST_WORDS = 60, 6


@dataclass(frozen=True)
class Unit:
    text: str  # as it was typed
    size: Fraction  # in SI
    kind: Kind
    zero: Fraction = Fraction(0)  # K
    datum: Datum | None = None  # of a pressure, if it is stated
    currency: str = ""
    counts: bool = False  # it has a word such as "people" or "thousand"
    measures: bool = False  # it has any other word

    def is_like(self, other: "Unit") -> bool:
        return (self.size, self.kind, self.zero) == (other.size, other.kind, other.zero)


def datum_in(text: str) -> Datum | None:
    found = [datum for datum, words in _DATUMS.items() if re.search(words, text.casefold())]
    return found[0] if len(found) == 1 else None


@lru_cache(maxsize=4096)
def readings(typed: str) -> tuple[Unit, ...]:
    """All that the text can mean, since «с» is a second or a degree. Empty if it is no unit."""
    if len(typed) > _LONGEST:
        return ()
    text = with_carets(re.sub(r"[⁰oо](?=[CСcс]\b)", _degree_sign, typed))
    # The one name in which a capital is no slip.
    text = " ".join(re.sub(r"\bMg\b", "t", text).translate(_SIGNS).casefold().split())
    for phrase, name in PHRASES:
        text = re.sub(phrase, name, text)
    if datum := datum_in(text):
        text = re.sub(_DATUMS[datum], "", text).strip(" ,")
    if not (parsed := _factors(text)):
        return ()
    scale, words = parsed
    found = (
        _product(typed, scale, list(zip(meant, (power for _, power in words), strict=True)))
        for meant in itertools.product(*(_named(word) for word, _ in words))
    )
    return tuple(replace(unit, datum=datum) for unit in found if not datum or unit.kind == PRESSURE)


def _degree_sign(found: re.Match[str]) -> str:
    """A raised zero or a letter o stands for it, though «ос.» is people."""
    return found[0] if found.start() or found.string.startswith("ос") else "°"


def _factors(text: str) -> tuple[Fraction, list[tuple[str, int]]] | None:
    """A scale, and words with their powers. All that follows a stroke divides."""
    scale, sign, at, token = Fraction(1), 1, 0, re.compile(_TOKEN)
    words: list[tuple[str, int]] = []
    unfinished = False
    while at < len(text):
        if not (found := token.match(text, at)):
            return None
        at = found.end()
        if unfinished := bool(found["over"] or found["word"] in _PER):
            sign = -1
        elif found["word"]:
            words.append((found["word"], sign * int(found["power"] or 1)))
        elif found["ten"]:
            scale *= Fraction(10) ** (sign * int(found["ten"]))
        elif sign < 0:
            scale /= int(found["count"])
        else:
            return None
    if unfinished or len(words) > _MOST_WORDS or not (words or "^" in text):
        return None
    return scale, words


def _named(word: str) -> list[Named]:
    for spelling in (word, *(word.translate(letters) for letters in _LOOK_ALIKES)):
        if found := [named for named in NAMED if re.fullmatch(named.names, spelling)]:
            return found
    return []


def _product(text: str, size: Fraction, factors: list[tuple[Named, int]]) -> Unit:
    powers: Counter[str] = Counter()
    for named, power in factors:
        size *= Fraction(named.size) ** power
        for base, own in named.kind:
            powers[base] += own * power
    kind = tuple(sorted((base, power) for base, power in powers.items() if power))
    return Unit(
        text,
        size,
        kind,
        # Within a product, a degree is a difference and has no zero.
        zero=factors[0][0].zero if kind == TEMPERATURE else Fraction(0),
        currency="".join(named.currency for named, _ in factors),
        counts=any(named.counts for named, _ in factors),
        measures=not all(named.counts for named, _ in factors),
    )
