"""Which substance a name means. Never by a near match: chlorite is not chlorine."""

import re
from collections.abc import Collection, Mapping
from functools import cache

from declare.data import rows
from declare.dossier.spelling import lookalike
from declare.dossier.substances import Substance
from declare.messages import Message

HYDROGEN_CHLORIDE = "7647-01-0"
# Gases whose CAS number a safety data sheet gives for their acid too: HCl, HF and HBr.
_GASES_OF_ACIDS = (HYDROGEN_CHLORIDE, "7664-39-3", "10035-10-6")
_ACID = re.compile(r"acid|кислот|солян|плавиков")
_IN_WATER = re.compile(
    r"solution|aqueous|\baq\b|\bwater\b|liquor|formalin|hydroxide"
    r"|розчин\b|розчину|раствор\b|\bр-н\b|\bводн(?:ий|а|ого|ый)|\bвода\b|формалін|нашатир"
)
_PURE = re.compile(r"anhydrous|liquefied|\bgas\b|безводн|зріджен|скраплен|\bгаз\b")
_PER_CENT = re.compile(r"(\d+(?:[.,]\d+)?) ?%")
# What a substance is for, and figures in brackets or after a comma that are not its strength.
_ASIDE = re.compile(
    r"\b(?:for|to|of the|для|на)\b.*|[(,;][^(,;]*(?:content|fill|вміст|запов|волог).*"
)
_NEARLY_PURE = 90.0  # %, the bound that Seveso's list gives for formaldehyde
_TRACE = 1.0  # %; a smaller share in a name is that of an impurity


def _fold(name: str) -> str:
    return " ".join(name.casefold().replace("_", " ").split())


def _names(key: str, substance: Substance | None) -> list[str]:
    own = [substance.name.en, substance.name.uk] if substance and substance.name else []
    return [_fold(name) for name in (*own, key) if name]


@cache
def shipped_names() -> dict[str, dict[str, str]]:
    return {
        _fold(name): row
        for row in rows("substances")
        for name in (row["id"], row["name_en"], row["name_uk"], *row["aliases"].split(";"))
        if name
    }


def shipped_row(key: str, substance: Substance | None = None) -> dict[str, str] | None:
    """By CAS number if one is given, else by a curated name."""
    if substance and substance.cas:
        return next(
            (row for row in rows("substances") if substance.cas in row["cas"].split(";")), None
        )
    return next(filter(None, map(shipped_names().get, _names(key, substance))), None)


def cas_of(key: str, substance: Substance | None) -> str | None:
    if substance and substance.cas:
        return substance.cas
    row = shipped_row(key, substance)
    return row["cas"].split(";")[0] if row else None


def is_called_pure(key: str, substance: Substance) -> bool:
    return any(_PURE.search(name) for name in _names(key, substance))


def is_solution(key: str, substance: Substance) -> bool:
    """Whether its own name says that it is not the pure substance that it is listed as."""
    cas = cas_of(key, substance)
    said = " ".join(_ASIDE.sub("", name) for name in _names(key, substance))
    if cas is None or substance.entry or is_called_pure(key, substance):
        return False
    # A share in a mixture's name, as in petrol with 5 % ethanol, is not a strength in water.
    mixture = (row := shipped_row(key, substance)) and row["surrogate"]
    shares = [float(share.replace(",", ".")) for share in _PER_CENT.findall(said)]
    if shares and not mixture and max(shares) >= _TRACE:
        return max(shares) < _NEARLY_PURE
    return bool(_IN_WATER.search(said) or (cas in _GASES_OF_ACIDS and _ACID.search(said)))


def meanings(name: str, declared: Mapping[str, Substance]) -> list[str]:
    """The ids that a unit's `substance` can mean, the likeliest first; none if it is unknown.

    A shipped name means the dossier's own entry for that substance, so its figures count.
    """
    if name in declared:
        return [name]
    if not (row := shipped_row(name)):
        return []
    same = [
        key
        for key, own in declared.items()
        if shipped_row(key, own) is row and not is_solution(key, own)
    ]
    # The shipped id may be taken by something else, such as the substance's solution.
    spare = name if row["id"] in declared else row["id"]
    return [key for key in same if shipped_row(key) is row] or same or [spare]


def substance_cure(name: str, declared: Collection[str]) -> Message:
    """It may mend a letter's alphabet or case, and never offers another chemical."""
    if cure := lookalike(name, [*declared, *shipped_names()]):
        return cure
    if same := [key for key in declared if _fold(key) == _fold(name)]:
        return Message("did you mean '{name}'?", name=same[0])
    return Message(
        "give the exact id of one under 'substances' or the name of a shipped one, or describe it "
        "there"
    )
