"""What is known of the shipped substances, and from where."""

from dataclasses import asdict
from typing import Any

from declare.cli.console import console
from declare.data import rows
from declare.dossier.recognition import (
    concentration_of,
    entries_of,
    pure_row,
    search,
    shipped_categories,
    traits,
)
from declare.messages import DossierError, Message, in_language, notice
from declare.report.words import WORDS

_Row = dict[str, str]


def give_substances(name: str | None, *, as_json: bool) -> None:
    """One substance in full for its name or CAS number; else those whose names hold the text."""
    exact, found = search(name) if name else (None, list(rows("substances")))
    if exact:
        card = _card(exact)
        console.print_json(card) if as_json else _print_card(card, exact)
    elif not found:
        raise DossierError(
            notice(
                (),
                "no shipped substance has '{name}' in its names or CAS number: try a part of the "
                "name, or describe it under 'substances' in the dossier",
                name=name,
            )
        )
    elif as_json:
        console.print_json({"substances": [_summary(row) for row in found]})
    else:
        _print_list(found)


def _say(text: object) -> str:
    return in_language(text, console.language)


def _source(words: list[str]) -> str:
    return "; ".join(_say(WORDS.get(word, word)) for word in words)


def _summary(row: _Row) -> dict[str, Any]:
    entries = entries_of(row["id"], None)
    return {
        "id": row["id"],
        "name": {"en": row["name_en"], "uk": row["name_uk"]},
        "synonyms": [own for own in row["aliases"].split(";") if own],
        "cas": row["cas"].split(";"),
        "entries": entries,
        "categories": list(shipped_categories(row["id"], None, min(entries, default=None)) or ()),
        "categories_status": "recalled",
        "solid": "solid" in traits(row),
    }


def _card(row: _Row) -> dict[str, Any]:
    from declare.dossier.substances import NEEDED
    from declare.stages.consequences import materials, properties

    key, pure = row["id"], pure_row(row["id"], None) or row
    figures, card = properties.shipped_figures(pure), _summary(row)
    sources = {name: properties.shipped_source(pure, name) for name in figures}
    card |= {"properties": {}, "probit": None, "toxic_levels": [], "notes": []}
    if row["tnt_equivalent"]:
        figures["tnt_equivalent"] = float(row["tnt_equivalent"])
        sources["tnt_equivalent"] = properties.shipped_source(row, "tnt_equivalent")
    if missing := [name for name in NEEDED if name not in figures and not card["solid"]]:
        card["notes"] = [_say(materials.missing_figures(key, None, missing).message)]
    elif not card["solid"]:
        material = materials.material_from(key, None, "purple_book")
        shares = {
            "concentration": concentration_of(key, None),
            "butane_share": material.butane_share,
        }
        figures = {name: own for name, own in shares.items() if own} | material.properties
        sources = {name: material.source_of(name) for name in figures}
        card["notes"] = [_say(own.message) for own in materials.material_warnings(material, ())]
    card["properties"] = {
        name: {"value": value, "source": list(sources[name])} for name, value in figures.items()
    }
    return card if card["solid"] else card | _toxicity(pure)


def _toxicity(row: _Row) -> dict[str, Any]:
    from declare.stages.consequences.materials import shipped_probit
    from declare.stages.consequences.properties import shipped_figures
    from declare.stages.consequences.toxicity import toxic_levels

    cas, probit = row["cas"].split(";")[0], None
    if found := shipped_probit(row, cas, "purple_book"):
        probit = {key: getattr(found.probit, key) for key in "abn"}
        probit["unit"] = "ppm" if found.probit.in_ppm else "mg/m3"
        probit["source"] = [found.source, found.status]
    levels = toxic_levels(cas, shipped_figures(row)["molar_mass_g_mol"] / 1e3)
    return {"probit": probit, "toxic_levels": [asdict(level) for level in levels]}


def _print_list(found: list[_Row]) -> None:
    titles = (Message("Substance"), "id", "CAS", Message("Named entry"), Message("Categories"))
    lines = [
        [
            own["name"][console.language],
            own["id"],
            own["cas"][0],
            ", ".join(map(str, own["entries"])),
            ", ".join(own["categories"]),
        ]
        for own in map(_summary, found)
    ]
    console.print_table([_say(title) for title in titles], sorted(lines), most=len(lines))


def _print_card(card: dict[str, Any], row: _Row) -> None:
    from declare.dossier.substances import Properties, Substance
    from declare.formats.tables.layout import describe

    _print_list([row])
    print(", ".join([*card["name"].values(), *card["synonyms"]]))
    note = Message(
        "The program's own classification, not verified: compare it with the safety data sheet."
    )
    print(_say(note), end="\n\n")
    fields, lines = Substance.model_fields | Properties.model_fields, []
    for name, own in card["properties"].items():
        value = own["value"]
        shown = _source(["yes" if value else "no"]) if isinstance(value, bool) else _exact(value)
        title = describe(str(fields[name].description), console.language)[0]
        lines.append([title, shown, _source(own["source"])])
    if probit := card["probit"]:
        title = _say(Message("Probit a; b; n, for C in {unit}", unit=_source([probit["unit"]])))
        lines.append(
            [title, "; ".join(_exact(probit[k]) for k in "abn"), _source(probit["source"])]
        )
    source = _say(Message("Source"))
    console.print_table([_say(Message("Figure")), _say(Message("Value")), source], lines)
    levels = [
        [
            _source([own["level"]]),
            *(own[key] for key in ("minutes", "mg_m3", "ppm")),
            _source([own["source"], own["status"]]),
        ]
        for own in card["toxic_levels"]
    ]
    titles = [_say(Message("Toxic level")), _say(Message("Minutes")), _source(["mg/m3"]), "ppm"]
    console.print_table([*titles, source], levels, most=len(levels))
    for text in card["notes"]:
        print(text)


def _exact(value: float) -> str:
    text = f"{value:g}"
    return text.replace(".", ",") if console.language == "uk" else text
