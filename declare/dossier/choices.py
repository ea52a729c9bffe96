"""A choice typed as the word that a document prints for it, in either language."""

import re
import typing
from collections.abc import Iterator
from functools import cache
from typing import Any, Literal

from declare.messages import Message, catalogue

# Those that are not printed as their own key with spaces.
_PRINTED_AS = {
    "en": Message("English"),
    "uk": Message("Ukrainian"),
    "instant": Message("instant failure"),
    "ten_minutes": Message("emptied in 10 minutes"),
    "rupture": Message("full-bore rupture"),
    "hole": Message("leak through a hole"),
    "toxic": Message("Toxic cloud"),
    "explosion": Message("Cloud explosion"),
    "room_explosion": Message("Explosion in a room"),
    "active": Message("all active factors"),
    "sensitive": Message("the factors that the unit is sensitive to"),
    "rate": Message("constant rate"),
    "up": Message("upwards"),
    "down": Message("downwards"),
    "by_rate": Message("by the rate of the leak"),
    "outside": Message("outside influence and domino effect"),
    "natural": Message("natural disaster"),
    "armed": Message("armed aggression"),
    "vehicle": Message("motor vehicle"),
    "mg/m3": Message("mg/m³"),
}
CRITERIA = {
    "ukraine": Message("Ukraine (order 627 of 2023)"),
    "ukraine_2002": Message("Ukraine (order 637 of 2002)"),
    "uk": Message("United Kingdom (HSE, 2001)"),
    "netherlands": Message("Netherlands (Bevi)"),
    "hong_kong": Message("Hong Kong (risk guidelines)"),
    "own": Message("the operator's own"),
}
# Other forms of those words, as the notes of a workbook or an earlier release have them.
_ALSO = {
    "pipe": ("труба",),
    "drum": ("бочка", "контейнер"),
    "hose": ("шланг", "рукав"),
    "dispenser": ("колонка", "прк"),
    "loading_arm": ("стендер",),
    "rail_tanker": ("вагон-цистерна",),
    "rural": ("сільська",),
    "human": ("людська",),
    "technical": ("технічна",),
    "inexperience": ("відсутність досвіду",),
    "weibull": ("вейбулл", "закон вейбулла"),
    "rupture": ("розрив",),
    "hole": ("отвір", "свищ"),
    "explosion": ("вибух",),
    "pool_fire": ("пожежа розливу",),
    "lees": ("ліс",),
    "active": ("усіма чинними факторами",),
    "sensitive": ("факторами, до яких елемент чутливий",),
    "own": ("власні критерії підприємства",),
}
_TO_LATIN = str.maketrans("авсенікмортху³", "abcehikmoptxy3")


def choices_in(annotation: Any) -> tuple[str, ...]:
    """The words that a key takes, alone or in a list."""
    origin, inner = typing.get_origin(annotation), typing.get_args(annotation)
    if origin is Literal:
        return tuple(choice for choice in inner if isinstance(choice, str))
    return choices_in(inner[0]) if inner else ()


def chosen(value: Any, choices: tuple[str, ...]) -> Any:
    """What names no choice is left as it is, for the key's own check to refuse."""
    if isinstance(value, list | tuple):
        return [chosen(item, choices) for item in value]
    if not isinstance(value, str) or value in choices:
        return value
    folded = fold_words(value)
    own = [choice for choice in choices if fold_words(choice) == folded]
    return own[0] if own else _by_word(choices).get(folded, value)


def fold_words(text: str) -> str:
    """Letter case, quotes, dashes and look-alike letters make no difference."""
    return "".join(re.findall("[^\\W_¹²⁴-⁹]", text.casefold().translate(_TO_LATIN)))


@cache
def _by_word(choices: tuple[str, ...]) -> dict[str, str]:
    """A word that fits two choices means the first."""
    return {fold_words(word): own for own in choices[::-1] for word in _words(own, choices)}


def _words(choice: str, choices: tuple[str, ...]) -> Iterator[str]:
    spaced = choice.replace("_", " ")
    printed = (CRITERIA if "own" in choices else _PRINTED_AS).get(choice)
    for english in (
        spaced,
        spaced.capitalize(),
        spaced.title(),
        *([printed.template] if printed else []),
    ):
        for word in (english, catalogue("uk").gettext(english)):
            yield from (word, word.partition(" (")[0], f"{word} ({choice})")
    yield from _ALSO.get(choice, ())
