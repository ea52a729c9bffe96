"""The shipped figures that an assessment rests on, and that nobody has verified."""

from collections.abc import Iterator
from types import ModuleType

from declare.assessment import Stages
from declare.dossier.assumptions import default_rows
from declare.dossier.base import Name
from declare.effects import EFFECTS
from declare.messages import KeyPath, Message
from declare.methods.blasts import multi_energy
from declare.methods.dispersion import tuned
from declare.methods.fires import jet_fire
from declare.methods.sources import discharge
from declare.methods.tuning import Tuned
from declare.report.checklist.items import Item
from declare.report.used import substance_figures, used_defaults, used_materials
from declare.report.words import WORDS
from declare.stages.consequences.zones import ComputedZone

_BY_RATE = Message("Chances of ignition by the rate of the leak")
_STANDING = {
    "recalled": Message("recalled, and not checked against {source}"),
    "quoted": Message("from {source} as others quote it; the original was not read"),
    "unofficial": Message("from an unofficial copy of {source}"),
    "chosen": Message("the program's own choice"),
}


def defaults(stages: Stages) -> Iterator[Item]:
    """The rows of one table, such as the leaks of one type of unit, are one item."""
    tables: dict[tuple[str, ...], dict[str, float]] = {}
    for key, value, is_own in used_defaults(stages):
        row = default_rows()[key]
        if not is_own and row["status"] != "verified":
            title, colon, _ = row["name_en"].partition(": ")
            table = "by_rate" if key.startswith("by_rate_") else title if colon else key
            tables.setdefault((table, row["status"], row["source"]), {})[key] = value
    for (table, status, source), values in tables.items():
        rows = [default_rows()[key] for key in values]
        names = [Name(en=row["name_en"], uk=row["name_uk"]) for row in rows]
        what: Message | Name = names[0]
        now: object = next(iter(values.values()))
        if rows[1:]:
            en, uk = (rows[0][f"name_{own}"].partition(": ")[0] for own in ("en", "uk"))
            what = _BY_RATE if table == "by_rate" else Name(en=en, uk=uk)
            now = [
                Message("{what} = {value}", what=name, value=value)
                for name, value in zip(names, values.values(), strict=True)
            ]
        standing = Message(
            _STANDING.get(status, WORDS["recalled"]).template,
            source=WORDS.get(source, source) or Message("any source"),
        )
        yield Item(
            "default",
            f"{table} {status}",
            tuple(("assumptions", key) for key in values),
            Message("{what} ({standing})", what=what, standing=standing),
            Message("give your own figure, or accept the default"),
            now,
            values,
        )


def substances(stages: Stages) -> Iterator[Item]:
    doubts: dict[str, list[tuple[KeyPath, Message, object]]] = {}
    for stock in stages.identification.stocks if stages.identification else ():
        if stock.has_shipped_categories:
            codes = list(stock.categories)
            said = Message("hazard categories {codes}", codes=codes or Message("none"))
            doubts[stock.key] = [(("categories",), said, codes)]
    for material in used_materials(stages):
        for own in substance_figures(material):
            if not own.is_sure:
                said = Message(
                    "{what} = {value} ({standing})",
                    what=own.title,
                    value=WORDS["yes" if own.value else "no"]
                    if isinstance(own.value, bool)
                    else own.value,
                    standing=[WORDS.get(word, word) for word in own.source],
                )
                doubts.setdefault(material.key, []).append((own.path, said, own.value))
    for key, found in doubts.items():
        yield Item(
            "substance",
            key,
            tuple(dict.fromkeys(("substances", key, *path[:1]) for path, _, _ in found)),
            Message("Shipped figures of '{substance}' that are not verified", substance=key),
            Message("compare them with the safety data sheet; give your own, or accept these"),
            [said for _, said, _ in found],
            [(path, value) for path, _, value in found],
        )


def criteria(stages: Stages) -> Iterator[Item]:
    rules = {own.measure: own.rule for own in stages.judgement.verdicts if own.rule.unverified}
    if rules:
        levels = {str(measure): rule.levels.plain() for measure, rule in rules.items()}
        yield Item(
            "criteria",
            "risk",
            (("criteria",),),
            Message(
                "Risk levels that were not read in the official text: {sources}",
                sources=list(dict.fromkeys(rule.source for rule in rules.values())),
            ),
            Message("compare them with the official text; give your own, or accept these"),
            [
                Message("{what} = {value}", what=f"{measure}.{key}", value=value)
                for measure, own in levels.items()
                for key, value in own.items()
            ],
            levels,
        )
    thresholds = {
        stock.key: [None if own is None else float(own) for own in stock.class_tonnes]
        for stock in (stages.identification.stocks if stages.identification else ())
        if any(stock.class_tonnes) and not stock.substance.class_tonnes
    }
    if thresholds:
        yield Item(
            "criteria",
            "thresholds",
            tuple(("substances", key, "class_tonnes") for key in thresholds),
            Message("Thresholds of classes 1, 2 and 3, t, from an unofficial copy of the law"),
            Message("compare them with the official text; give your own, or accept these"),
            [
                Message("{what} = {value}", what=key, value=[own or "?" for own in tonnes])
                for key, tonnes in thresholds.items()
            ],
            thresholds,
        )


def models(stages: Stages) -> Iterator[Item]:
    outcomes = (*stages.risk.outcomes, *(stages.unrated.outcomes if stages.unrated else ()))
    zones = (outcome.zone for outcome in outcomes)
    kinds = {zone.kind for zone in zones if isinstance(zone, ComputedZone)}
    action = Message("see in the validation page how the model meets the trials, and accept it")
    if kinds and any(own.contents.flash for own in stages.leaks.releases.values()):
        what = Message("The share of a boiling liquid that stays in the air is fitted to trials")
        yield _model("spray", what, action, discharge)
    if any(EFFECTS[kind].dispersal for kind in kinds):
        what = Message(
            "The cloud model's constants are fitted to trials, of which none has a burst under "
            "pressure, a cloud that lifts off, or rough ground"
        )
        yield _model("cloud", what, action, tuned)
    if "jet_fire" in kinds and "jet_radiated_share" not in stages.dossier.assumptions:
        what = Message("The share of its heat that a jet fire radiates is fitted to trials")
        yield _model("jet_fire", what, action, jet_fire, ("assumptions", "jet_radiated_share"))
    if "explosion" in kinds and "tnt_yield" not in stages.dossier.assumptions:
        what = Message("The size from which a burning cloud gives a blast is fitted to trials")
        yield _model("blast", what, action, multi_energy, ("assumptions", "tnt_yield"))
    if "fireball" in kinds:
        what = Message("The fireball's formulas are recalled, and checked only against trials")
        yield Item("model", "fireball", (), what, action)
    recalled = Message("compare it with its source, and accept it")
    if kinds & {"burst", "fireball"}:
        what = Message("The energy of a bursting vessel follows Brode's formula, as recalled")
        yield Item("model", "burst", (), what, recalled)
    if kinds & {"burst", "fireball", "detonation"}:
        what = Message("The curve of a TNT blast is Swisdak's, as others quote it")
        yield Item("model", "tnt", (), what, recalled)
    if any(own.both_ends for own in stages.leaks.openings.values()):
        what = Message("The decay of a gas main's flow follows Bell and Wilson, as recalled")
        yield Item("model", "main", (), what, recalled)


def domino(stages: Stages, *, is_printed: bool) -> Iterator[Item]:
    if (is_printed or stages.dossier.domino) and stages.domino.struck:
        what = Message(
            "Domino effects: the blast probits, the time to failure under pressure and the "
            "highest flux are recalled"
        )
        action = Message("compare them with the works that are cited, and accept them")
        yield Item("model", "domino", (), what, action)


def _model(key: str, what: Message, action: Message, module: ModuleType, *paths: KeyPath) -> Item:
    values = [own.value for own in vars(module).values() if isinstance(own, Tuned)]
    return Item("model", key, paths, what, action, values, values)
