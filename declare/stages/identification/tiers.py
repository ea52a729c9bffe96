"""The Seveso tier and the Ukrainian class, from the stock of hazardous substances.

Quantities are exact fractions of the decimals that were typed, so a sum that is 1 on paper is 1.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from declare.data import rows
from declare.dossier.model import Dossier
from declare.dossier.recognition import (
    HYDROGEN_CHLORIDE,
    concentration_of,
    fitting_entries,
    is_called_pure,
    is_solution,
    namesake,
    pure_row,
    shipped_categories,
    shipped_row,
    stated_concentration,
    traits,
)
from declare.dossier.substances import Substance
from declare.messages import DossierError, Message, Notice, faults_of, notice
from declare.methods.fluids import ATMOSPHERE, BAR
from declare.stages.consequences.contents import given_pressure
from declare.stages.consequences.materials import lacking
from declare.stages.identification.stock import Inventory, exact, inventories, stock_warnings

GROUPS = ("health", "physical", "environmental")
TIERS = ("lower", "upper")
_IGNORABLE = Fraction(2, 100)  # of a threshold (Annex I, note 3)
_OVERRIDDEN_ENTRIES, _OVERRIDING = range(42, 49), ("P5a", "P5b")  # Annex I, note 21
_STORED_LIQUIDS = ("P5b", "P5c")  # that are P5a above their boiling point (Annex I, part 1)
_LOWEST_BOILING = 35.0  # °C; a flammable liquid that boils lower is of category 1 (CLP 2.6)
# Past these the operator is asked about P5b, for which the annex gives no figures.
_WARM, _PRESSED = 60.0, ATMOSPHERE + 0.5 * BAR  # °C and Pa

Thresholds = tuple[Fraction, Fraction]  # t, for the lower and the upper tier


@dataclass(frozen=True)
class Stock:
    key: str
    substance: Substance
    shipped: dict[str, str] | None
    tonnes: Fraction
    inventories: tuple[Inventory, ...]
    entry: dict[str, str] | None  # in the list of named substances
    categories: tuple[str, ...]
    # By what it adds up in: a group's sum, or its own entry or category.
    thresholds: Mapping[str, Thresholds]
    class_tonnes: tuple[Fraction | None, ...]  # for classes 1 to 3; None where it is not known
    hot: Fraction = Fraction(0)  # t of a flammable liquid that is kept above its boiling point

    @property
    def held(self) -> Fraction:
        """By the equipment."""
        return sum((own.tonnes for own in self.inventories), Fraction(0))

    @property
    def boiling(self) -> float | None:
        """°C."""
        own = self.substance.properties
        if own and own.boiling_c is not None:
            return own.boiling_c
        return (
            float(self.shipped["boiling_c"]) if self.shipped and self.shipped["boiling_c"] else None
        )

    @property
    def is_classed_by_conditions(self) -> bool:
        """A named substance keeps its own thresholds, however it is kept."""
        return (
            bool(set(self.categories) & set(_STORED_LIQUIDS))
            and "P5a" not in self.categories
            and (not self.entry or int(self.entry["entry"]) in _OVERRIDDEN_ENTRIES)
        )

    @property
    def portions(self) -> list["Stock"]:
        """The parts that have different thresholds."""
        if not self.hot:
            return [self]
        codes = (*(code for code in self.categories if code not in _STORED_LIQUIDS), "P5a")
        hot = replace(
            self, tonnes=self.hot, categories=codes, thresholds=_thresholds(self.entry, codes)
        )
        return [own for own in (hot, replace(self, tonnes=self.tonnes - self.hot)) if own.tonnes]

    @property
    def all_categories(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(code for own in self.portions for code in own.categories))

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
    assigned: int | None = None  # the class that the authority has notified

    @property
    def portions(self) -> list[Stock]:
        return [portion for stock in self.stocks for portion in stock.portions]

    def total(self, heading: str, tier: int) -> Fraction:
        return sum((own.quotient(heading, tier) for own in self.portions), Fraction(0))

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
    def _totals(self) -> dict[object, Fraction]:
        totals: dict[object, Fraction] = defaultdict(Fraction)
        for stock in self.stocks:
            totals[_kind(stock)] += stock.tonnes
        return totals

    @property
    def class_reached(self) -> int | None:
        """The highest class whose known threshold all the stocks of one substance reach."""
        totals = self._totals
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
            # The thresholds of the cold liquid are not those of the hot one.
            if stock.thresholds and (None in stock.class_tonnes[:higher] or (stock.hot and higher))
        ]

    @property
    def class_by_sums(self) -> int | None:
        """What Seveso's summation would give, if that is higher.

        Ukraine's own formula was not read. Resolution 690, which amends it, shows a fourth sum
        for the other hazards, and that a stock within 2 % of its smallest threshold is left out.
        """
        totals = self._totals
        counted = [
            own
            for own in self.stocks
            if not (least := own.class_tonnes[-1]) or totals[_kind(own)] > _IGNORABLE * least
        ]
        sums = [[own for own in counted if group in own.thresholds] for group in GROUPS]
        sums.append([own for own in counted if any(code[0] == "O" for code in own.categories)])
        for number in range(1, self.class_reached or 4):
            for stocks in sums:
                members = [(own.tonnes, own.class_tonnes[number - 1]) for own in stocks]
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
                "categories": stock.all_categories,
            }
            for stock in self.stocks
        }
        ukraine = {
            "settled": self.class_is_settled,
            "class": self.class_reached if self.class_is_settled else None,
            "at_least": self.class_reached,
            **({"assigned": self.assigned} if self.assigned else {}),
        }
        return {
            "seveso": {"tier": self.tier, "sums": sums},
            "ukraine": ukraine,
            "substances": substances,
        }


def _kind(stock: Stock) -> object:
    return stock.entry["entry"] if stock.entry else (stock.categories, stock.class_tonnes)


def identify(dossier: Dossier) -> Identification | None:
    held: dict[str, list[Inventory]] = {key: [] for key in dossier.substances}
    for inventory in inventories(dossier):
        held.setdefault(inventory.substance, []).append(inventory)
    stocks, faults = [], list[Notice]()
    for key, own in held.items():
        substance = dossier.substances.get(key) or Substance.model_validate({})
        try:
            stocks.append(_stock(key, substance, own, lacking(dossier, key)))
        except DossierError as error:
            faults += faults_of(error)
    if faults:
        raise dossier.origin.error(*faults)
    warnings = [*stock_warnings(dossier), *(own for stock in stocks for own in _warnings(stock))]
    found = Identification(tuple(stocks), (), dossier.facility.assigned_class)
    return replace(found, warnings=(*warnings, *_class_warnings(found))) if stocks else None


def _class_warnings(found: Identification) -> Iterator[Notice]:
    """The assigned class against the estimate. Class 1 is the highest."""
    path, assigned = ("facility", "assigned_class"), found.assigned
    if not assigned:
        return
    estimate = found.class_by_sums or found.class_reached
    if estimate and estimate < assigned:
        yield notice(
            path,
            "class {assigned} is assigned, but the stock is estimated to reach class {estimate}, "
            "which owes more: check the stock and the identification",
            assigned=assigned,
            estimate=estimate,
        )
    elif estimate != assigned and not found.unknown_thresholds and found.class_reached != assigned:
        yield notice(
            path,
            "class {assigned} is assigned, but the stock is estimated to fall short of it: check "
            "that every substance is entered, at the most that may be present",
            assigned=assigned,
        )


def _stock(
    key: str, substance: Substance, held: Sequence[Inventory], lacks: Message | None
) -> Stock:
    shipped, categories = shipped_row(key, substance), substance.categories
    if substance.butane_share is not None and not (shipped and shipped["butane_share"]):
        raise DossierError(
            notice(("substances", key, "butane_share"), "only LPG has a share of butane: delete it")
        )
    entry = None if concentration_of(key, substance) else _entry(key, substance)
    if categories is None:
        categories = shipped_categories(key, substance, int(entry["entry"]) if entry else None)
    if categories is None:
        text = Message(
            "the hazard categories of this substance are not shipped, and it must not "
            "drop out of the sums: give 'categories' from its safety data sheet, or [] if "
            "it has none"
        )
        if lacks:
            text = Message("{text}. {more}", text=text, more=lacks)
        raise DossierError(Notice(("substances", key), text))
    official = next(
        (row for row in rows("ua_1030_named") if entry and row["entry"] == entry["entry"]), {}
    )
    typed = substance.class_tonnes or [official.get(f"class{number}_t") for number in (1, 2, 3)]
    stock = Stock(
        key,
        substance,
        shipped,
        max(sum((own.tonnes for own in held), Fraction(0)), exact(substance.tonnes or 0)),
        tuple(held),
        entry,
        categories,
        _thresholds(entry, categories),
        tuple(exact(t) if t else None for t in typed),
    )
    return replace(stock, hot=sum((own.tonnes for own in _above_boiling(stock)), Fraction(0)))


def _above_boiling(stock: Stock) -> list[Inventory]:
    if stock.boiling is None or not stock.is_classed_by_conditions:
        return []
    return [own for own in stock.inventories if own.tonnes and own.celsius > stock.boiling]


def _entry(key: str, substance: Substance) -> dict[str, str] | None:
    named = rows("seveso3_named")
    numbers = [str(number) for number in fitting_entries(key, substance)]
    matches = [row for row in named if row["entry"] in numbers]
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
        return min(exact(r["lower_t"] or r["upper_t"]) for r in found), min(
            exact(r["upper_t"]) for r in found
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


def _warnings(stock: Stock) -> Iterator[Notice]:
    path, declared = ("substances", stock.key), stock.substance.tonnes
    if declared is not None and stock.held > exact(declared):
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
            "the equipment holds {held} t of the {declared} t declared, and no leak of the rest "
            "is computed: enter the units that hold it",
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
    row = namesake(stock.key, stock.substance)
    if row and row["entry"] and not (stock.entry or is_solution(stock.key, stock.substance)):
        yield notice(
            path,
            "this is classed by its own 'categories', but a substance of this name is entry "
            "{entries} of the named substances: give its 'entry' if it is that one",
            entries=row["entry"].split(";"),
        )
    yield from _solution_warnings(stock)
    yield from _condition_warnings(stock)


def _solution_warnings(stock: Stock) -> Iterator[Notice]:
    key, substance, path = stock.key, stock.substance, ("substances", stock.key)
    row = namesake(key, substance)
    if share := concentration_of(key, substance):
        if not (substance.concentration or (row and row["solute"])):
            yield notice(
                path,
                "by its name this is a solution in water, so it is not classed as the gas that has "
                "the same CAS number: if it is the gas, give its 'entry'",
            )
        solute = pure_row(key, substance)
        if not (stated_concentration(key, substance) or (solute and solute["id"] == "ammonia")):
            yield notice(
                path,
                "no 'concentration' is given, so a share of {share} is taken: give the real one",
                share=share,
            )
        if substance.entry:
            yield notice(
                (*path, "entry"),
                "a solution in water is not a named substance, so this is not used",
            )
    elif (
        "usually_diluted" in traits(row)
        and stock.has_shipped_categories
        and not (substance.concentration or is_solution(key, substance))
    ):
        yield notice(
            path, "this is taken as the pure substance: if it is diluted, give its 'concentration'"
        )
    elif substance.concentration and is_solution(key, substance):
        if stock.entry or stock.has_shipped_categories or not row:
            yield notice(
                (*path, "concentration"),
                "no figures are shipped for this substance's solutions, so the concentration "
                "changes neither its class nor its zones: give the solution's own 'categories' "
                "and 'properties'",
            )
    elif is_solution(key, substance):
        if stock.entry or stock.has_shipped_categories:
            yield notice(
                path,
                "by its name this is a solution, but it is classed as the pure substance: delete "
                "'cas', and give the 'categories' from its safety data sheet",
            )
    elif substance.cas == HYDROGEN_CHLORIDE and not (
        substance.entry or is_called_pure(key, substance)
    ):
        yield notice(
            path,
            "this is classed as liquefied hydrogen chloride, but hydrochloric acid has the same "
            "CAS number: call it an acid in its 'name', or write 'entry: 16' for the gas",
        )


def _condition_warnings(stock: Stock) -> Iterator[Notice]:
    hot = _above_boiling(stock)
    boiling = math.inf if stock.boiling is None else stock.boiling
    if stock.is_classed_by_conditions and boiling <= _LOWEST_BOILING:
        yield notice(
            ("substances", stock.key, "categories"),
            "a flammable liquid that boils at 35 °C or less is usually of category 1, which "
            "is P5a: compare this with its safety data sheet",
        )
    for own in stock.inventories if stock.is_classed_by_conditions else ():
        path, celsius = ("equipment", own.key), own.celsius
        if own in hot:
            yield notice(
                path,
                "these {tonnes} t of a flammable liquid are kept above its boiling point of "
                "{boiling} °C, so they count as P5a",
                tonnes=float(own.tonnes),
                boiling=stock.boiling,
            )
        elif own.tonnes and stock.boiling is None and celsius > _LOWEST_BOILING:
            yield notice(
                path,
                "a flammable liquid kept above its boiling point is P5a, and that of "
                "'{substance}' is not known: give its 'boiling_c' under 'properties'",
                substance=stock.key,
            )
        elif (
            own.tonnes
            and "P5b" not in stock.categories
            and (celsius > _WARM or (given_pressure(own.unit) or 0.0) > _PRESSED)
        ):
            yield notice(
                path,
                "this flammable liquid is counted as P5c. If its heat or pressure can cause a "
                "major accident it is P5b: enter it as a substance with that category",
            )
