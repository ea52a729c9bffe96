"""The Seveso tier and the Ukrainian class, from the stock of hazardous substances.

Quantities are exact fractions of the decimals that were typed, so a sum that is 1 on paper is 1.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from declare.data import rows
from declare.dossier.model import Dossier
from declare.dossier.substances import Substance, shipped_row
from declare.messages import DossierError, Notice, faults_of, notice

GROUPS = ("health", "physical", "environmental")
TIERS = ("lower", "upper")
_IGNORABLE = Fraction(2, 100)  # of a threshold (Annex I, note 3)
_OVERRIDDEN_ENTRIES, _OVERRIDING = range(42, 49), ("P5a", "P5b")  # Annex I, note 21

Thresholds = tuple[Fraction, Fraction]  # t, for the lower and the upper tier


@dataclass(frozen=True)
class Stock:
    key: str
    substance: Substance
    shipped: dict[str, str] | None
    tonnes: Fraction
    held: Fraction  # by the equipment
    entry: dict[str, str] | None  # in the list of named substances
    categories: tuple[str, ...]
    # By what it adds up in: a group's sum, or its own entry or category.
    thresholds: Mapping[str, Thresholds]
    class_tonnes: tuple[Fraction | None, ...]  # for classes 1 to 3; None where it is not known

    @property
    def has_shipped_categories(self) -> bool:
        return self.substance.categories is None

    def quotient(self, heading: str, tier: int) -> Fraction:
        if heading not in self.thresholds:
            return Fraction(0)
        share = self.tonnes / self.thresholds[heading][tier]
        return Fraction(0) if self.substance.isolated and share <= _IGNORABLE else share


@dataclass(frozen=True)
class Identification:
    stocks: tuple[Stock, ...]
    warnings: tuple[Notice, ...]

    def total(self, heading: str, tier: int) -> Fraction:
        return sum((stock.quotient(heading, tier) for stock in self.stocks), Fraction(0))

    @property
    def headings(self) -> list[str]:
        """The groups, and the entries or categories that no group's sum covers."""
        alone = (
            heading
            for stock in self.stocks
            for heading in stock.thresholds
            if heading not in GROUPS
            and (not stock.entry or len(stock.thresholds) == 1 or self._is_split(heading))
        )
        return [*GROUPS, *dict.fromkeys(alone)]

    def _is_split(self, entry: str) -> bool:
        """Whether the stocks of one entry fall into different groups."""
        return (
            len({tuple(stock.thresholds) for stock in self.stocks if entry in stock.thresholds}) > 1
        )

    @property
    def tier(self) -> str:
        reached = [
            name
            for tier, name in enumerate(TIERS)
            if any(self.total(h, tier) >= 1 for h in self.headings)
        ]
        return reached[-1] if reached else "none"

    @property
    def class_reached(self) -> int | None:
        """The highest class whose known threshold all the stocks of one substance reach."""
        totals: dict[object, Fraction] = defaultdict(Fraction)
        for stock in self.stocks:
            totals[_kind(stock)] += stock.tonnes
        reached = (
            number
            for stock in self.stocks
            for number, threshold in enumerate(stock.class_tonnes, 1)
            if threshold and totals[_kind(stock)] >= threshold
        )
        return min(reached, default=None)

    @property
    def unknown_thresholds(self) -> list[str]:
        """The substances that could set a higher class than the one reached."""
        higher = (self.class_reached or 4) - 1
        return [
            stock.key
            for stock in self.stocks
            if stock.thresholds and None in stock.class_tonnes[:higher]
        ]

    @property
    def class_by_sums(self) -> int | None:
        """What Seveso's summation would give, if that is higher.

        Ukraine's own rule was not found.
        """
        for number in range(1, self.class_reached or 4):
            for group in GROUPS:
                members = [
                    (s.tonnes, s.class_tonnes[number - 1])
                    for s in self.stocks
                    if group in s.thresholds
                ]
                if sum(tonnes / threshold for tonnes, threshold in members if threshold) >= 1:
                    return number
        return None

    @property
    def class_is_settled(self) -> bool:
        return not self.unknown_thresholds and self.class_by_sums is None

    def to_dict(self) -> dict[str, Any]:
        sums = {
            group: {name: float(self.total(group, tier)) for tier, name in enumerate(TIERS)}
            for group in GROUPS
        }
        substances = {
            stock.key: {
                "tonnes": float(stock.tonnes),
                "entry": stock.entry and int(stock.entry["entry"]),
                "categories": stock.categories,
            }
            for stock in self.stocks
        }
        ukraine = {
            "settled": self.class_is_settled,
            "class": self.class_reached if self.class_is_settled else None,
            "at_least": self.class_reached,
        }
        return {
            "seveso": {"tier": self.tier, "sums": sums},
            "ukraine": ukraine,
            "substances": substances,
        }


def _kind(stock: Stock) -> object:
    return stock.entry["entry"] if stock.entry else (stock.categories, stock.class_tonnes)


def _exact(number: float | str) -> Fraction:
    return Fraction(str(number))


def identify(dossier: Dossier) -> Identification | None:
    held = _held(dossier)
    stocks, faults = [], list[Notice]()
    for key in dict.fromkeys([*dossier.substances, *held]):
        try:
            stocks.append(
                _stock(
                    key,
                    dossier.substances.get(key) or Substance.model_validate({}),
                    held.get(key, Fraction(0)),
                )
            )
        except DossierError as error:
            faults += faults_of(error)
    if faults:
        raise dossier.origin.error(*faults)
    return Identification(tuple(stocks), tuple(_warnings(stocks))) if stocks else None


def _held(dossier: Dossier) -> dict[str, Fraction]:
    """By substance. One named as shipped counts with the declared stock that is the same thing."""
    declared = {
        row["id"]: key for key, own in dossier.substances.items() if (row := shipped_row(key, own))
    }
    held: dict[str, Fraction] = defaultdict(Fraction)
    for unit in dossier.equipment.values():
        if key := unit.substance:
            if key not in dossier.substances and (row := shipped_row(key)):
                key = declared.get(row["id"], row["id"])
            held[key] += _exact(unit.tonnes or 0)
    return held


def _stock(key: str, substance: Substance, held: Fraction) -> Stock:
    shipped = shipped_row(key, substance)
    entry = _entry(key, substance, shipped)
    categories = substance.categories
    if categories is None:
        known = {row["entry"]: row["categories"] for row in rows("classifications")}
        text = known.get(entry["entry"], "") if entry else shipped["categories"] if shipped else ""
        if not text:
            raise DossierError(
                notice(
                    ("substances", key),
                    "the hazard categories of this substance are not shipped, and it must not "
                    "drop out of the sums: give 'categories' from its safety data sheet, or [] if "
                    "it has none",
                )
            )
        categories = tuple(text.split(";"))
    official = next(
        (row for row in rows("ua_1030_named") if entry and row["entry"] == entry["entry"]), {}
    )
    typed = substance.class_tonnes or [official.get(f"class{number}_t") for number in (1, 2, 3)]
    tonnes = max(held, _exact(substance.tonnes or 0))
    return Stock(
        key,
        substance,
        shipped,
        tonnes,
        held,
        entry,
        categories,
        _thresholds(entry, categories),
        tuple(_exact(t) if t else None for t in typed),
    )


def _entry(key: str, substance: Substance, shipped: dict[str, str] | None) -> dict[str, str] | None:
    named = rows("seveso3_named")
    matches = [row for row in named if substance.cas in row["cas"].split(";")]
    matches = matches or [row for row in named if shipped and row["entry"] == shipped["entry"]]
    numbers = [row["entry"] for row in matches]
    if substance.entry is None:
        if len(matches) > 1:
            raise DossierError(
                notice(
                    ("substances", key),
                    "this CAS number fits the entries {entries} of the named substances, whose "
                    "thresholds differ: give its 'entry'",
                    entries=numbers,
                )
            )
        return matches[0] if matches else None
    if substance.cas and numbers and str(substance.entry) not in numbers:
        raise DossierError(
            notice(
                ("substances", key, "entry"),
                "this CAS number belongs to entry {entries}: correct one of the two",
                entries=numbers,
            )
        )
    return next(row for row in named if row["entry"] == str(substance.entry))


def _thresholds(entry: dict[str, str] | None, categories: Sequence[str]) -> dict[str, Thresholds]:
    def of(*found: dict[str, str]) -> Thresholds:
        """The lowest of each tier.

        With no lower threshold the upper one is taken, to be cautious.
        """
        return min(_exact(r["lower_t"] or r["upper_t"]) for r in found), min(
            _exact(r["upper_t"]) for r in found
        )

    own = [row for row in rows("seveso3_categories") if row["code"] in categories]
    groups = [group for group in GROUPS if any(row["group"] == group for row in own)]
    if entry:
        lower = [
            row
            for row in own
            if row["code"] in _OVERRIDING and int(entry["entry"]) in _OVERRIDDEN_ENTRIES
        ]
        return dict.fromkeys([entry["entry"], *groups], of(entry, *lower))
    by_group = {group: of(*(row for row in own if row["group"] == group)) for group in groups}
    return by_group | {row["code"]: of(row) for row in own if row["group"] not in GROUPS}


def _warnings(stocks: Sequence[Stock]) -> Iterator[Notice]:
    for stock in stocks:
        path, declared = ("substances", stock.key), stock.substance.tonnes
        if declared is not None and stock.held > _exact(declared):
            yield notice(
                (*path, "tonnes"),
                "the equipment holds {held} t, more than the {declared} t declared, so the larger "
                "figure is used: correct one of them",
                held=float(stock.held),
                declared=declared,
            )
        elif stock.held and stock.held < stock.tonnes * Fraction(9, 10):
            yield notice(
                (*path, "tonnes"),
                "the equipment holds {held} t of the {declared} t declared, and the rest adds no "
                "risk here: enter the units that hold it",
                held=float(stock.held),
                declared=declared,
            )
        if stock.entry and not stock.entry["lower_t"]:
            yield notice(
                path,
                "entry {entry} has no lower threshold, so the lower-tier sums take its upper one, "
                "which is the cautious reading",
                entry=stock.entry["entry"],
            )
