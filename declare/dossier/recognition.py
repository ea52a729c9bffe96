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
_UNDECLARED = Substance.model_construct()


def _fold(name: str) -> str:
    return " ".join(re.sub("[’ʼ`]", "'", name.casefold()).replace("_", " ").split())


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


@cache
def _by_cas() -> dict[str, dict[str, str]]:
    """A gas comes before its acid."""
    return {cas: row for row in reversed(rows("substances")) for cas in row["cas"].split(";")}


def row_of(key: str) -> dict[str, str]:
    return shipped_names()[_fold(key)]


def traits(row: dict[str, str] | None) -> list[str]:
    return row["traits"].split(";") if row else []


def namesake(key: str, substance: Substance | None) -> dict[str, str] | None:
    """By CAS number if one is given, else by a curated name, a core substance's first."""
    if substance and substance.cas:
        return _by_cas().get(substance.cas)
    found = filter(None, map(shipped_names().get, _names(key, substance)))
    return min(found, key=lambda row: not row["core"], default=None)


def shipped_row(key: str, substance: Substance | None = None) -> dict[str, str] | None:
    """Its namesake, unless the dossier describes a substance of its own under that name.

    So a longer list never changes what a dossier means. The core names have always been taken.
    """
    row = namesake(key, substance)
    if row and not row["core"] and substance and substance.is_described:
        return row if substance.concentration or (substance.cas and not row["solute"]) else None
    return row


def pure_row(key: str, substance: Substance | None) -> dict[str, str] | None:
    """For a shipped solution, what is dissolved."""
    row = shipped_row(key, substance)
    return row_of(row["solute"]) if row and row["solute"] else row


def search(text: str) -> tuple[dict[str, str] | None, list[dict[str, str]]]:
    """The substance of that name or CAS number, and all that have the text in one of theirs."""
    text = _fold(text)
    known = shipped_names() | _by_cas()
    found = {row["id"]: row for name, row in known.items() if text in name}
    return known.get(text), list(found.values())


def cas_of(key: str, substance: Substance | None) -> str | None:
    if substance and substance.cas:
        return substance.cas
    row = shipped_row(key, substance)
    return row["cas"].split(";")[0] if row else None


def is_called_pure(key: str, substance: Substance) -> bool:
    return any(_PURE.search(name) for name in _names(key, substance))


def _said(key: str, substance: Substance | None) -> str:
    return " ".join(_ASIDE.sub("", name) for name in _names(key, substance))


def _per_cent(key: str, substance: Substance | None) -> float | None:
    """The strength that its name gives."""
    # A share in a mixture's name, as in petrol with 5 % ethanol, is not a strength in water.
    mixture = (row := shipped_row(key, substance)) and row["surrogate"]
    shares = [float(own.replace(",", ".")) for own in _PER_CENT.findall(_said(key, substance))]
    return max(shares) if shares and not mixture and max(shares) >= _TRACE else None


def is_solution(key: str, substance: Substance) -> bool:
    """Whether its concentration or its name says that it is not the pure substance."""
    cas, row = cas_of(key, substance), shipped_row(key, substance)
    if substance.concentration:
        return substance.concentration * 100 < _NEARLY_PURE
    if row and row["solute"]:
        return not substance.entry
    if cas is None or substance.entry or is_called_pure(key, substance):
        return False
    if per_cent := _per_cent(key, substance):
        return per_cent < _NEARLY_PURE
    said = _said(key, substance)
    return bool(_IN_WATER.search(said) or (cas in _GASES_OF_ACIDS and _ACID.search(said)))


def solution_rows(cas: str | None) -> list[dict[str, str]]:
    """The classes of a substance's solutions in water, by rising share."""
    return [row for row in rows("solutions") if row["cas"] == cas]


def stated_concentration(key: str, substance: Substance | None) -> float | None:
    if not (substance and is_solution(key, substance)):
        return None
    return substance.concentration or (_per_cent(key, substance) or 0) / 100 or None


def _solution_row(key: str, substance: Substance | None) -> dict[str, str] | None:
    """The shipped solution that it is one of."""
    row = pure_row(key, substance)
    if not (row and is_solution(key, substance or _UNDECLARED)):
        return None
    return next((own for own in rows("substances") if own["solute"] == row["id"]), None)


def concentration_of(key: str, substance: Substance | None) -> float | None:
    """The share by mass, for a substance whose solutions in water are known."""
    row = pure_row(key, substance)
    if not (row and solution_rows(row["cas"])):
        return None
    usual = _solution_row(key, substance)
    return stated_concentration(key, substance) or (
        float(usual["concentration"]) if usual else None
    )


def takes_shipped_entry(key: str, substance: Substance | None) -> bool:
    """Beyond the core, a dossier that classes a substance itself gets no entry by its name."""
    row = shipped_row(key, substance)
    own = substance and (substance.categories is not None or substance.entry)
    return bool(row and (row["core"] or not own))


def entries_of(key: str, substance: Substance | None) -> list[int]:
    """Those of Seveso's named substances that it can be."""
    if substance and substance.entry:
        return [substance.entry]
    return [] if concentration_of(key, substance) else fitting_entries(key, substance)


def fitting_entries(key: str, substance: Substance | None) -> list[int]:
    cas, row = substance and substance.cas, pure_row(key, substance)
    found = [own["entry"] for own in rows("seveso3_named") if cas in own["cas"].split(";")]
    if not found and row and takes_shipped_entry(key, substance):
        found = row["entry"].split(";")
    return [int(number) for number in found if number]


def shipped_categories(
    key: str, substance: Substance | None, entry: int | None
) -> tuple[str, ...] | None:
    """None if they are not known."""
    row = pure_row(key, substance)
    if row and (share := concentration_of(key, substance)):
        bands = [own for own in solution_rows(row["cas"]) if float(own["from_share"]) <= share]
        text = bands[-1]["categories"] or "-"
    else:
        known = {int(own["entry"]): own["categories"] for own in rows("classifications")}
        fits = row and (entry is None or str(entry) in row["entry"].split(";"))
        text = (row["categories"] if row and fits else "") or known.get(entry or 0, "")
    return None if not text else () if text == "-" else tuple(text.split(";"))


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
        if _solution_row(key, own) is row
        or (shipped_row(key, own) is row and not is_solution(key, own))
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
        "there. 'hazdeclare substances' lists the shipped ones"
    )
