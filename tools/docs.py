"""Write the generated pages of the manual: python -m tools.docs"""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from pydantic.fields import FieldInfo

from declare.data import part_rates, rows
from declare.dossier import shape
from declare.dossier.base import Entry, Model, Name
from declare.formats.load import DossierFile
from declare.methods.blasts import multi_energy
from declare.methods.dispersion import tuned
from declare.methods.fires import jet_fire
from declare.methods.sources import discharge
from declare.methods.tuning import Tuned
from tools.validation import consequences, distances, papers, trials
from tools.validation.figure import Figure

DOCS = Path(__file__).resolve().parent.parent / "docs"
CHART = DOCS / "trials.png"
_CREDITS = (
    [
        "Lawrence Livermore (Burro, Coyote), Shell (Maplin Sands), the Montoir trials, "
        "Lowesmith 2012 (jet fires), Betteridge 2015 (fireballs)",
        "NIST's firemodels/exp and firemodels/fds",
    ],
    [
        "Desert Tortoise, Goldfish and Thorney Island, by way of the Modelers' Data Archive; "
        "Jack Rabbit II, in Fox 2021 and Mazzola 2020",
        "gsa-mcp-hackathon/hazbrief",
    ],
    [
        "Barad 1958 (Prairie Grass); Johnson and others 1994, by way of Miller 2017 (jet fires)",
        "DanWBR/DisperSim3D",
    ],
    ["Ekoto 2014, Han 2013 and Jallais 2018 (hydrogen)", "sandialabs/hyram"],
)
_MADE_BY = "`python -m tools.docs` writes this page, and a test keeps it current."
_KINDS = {float: "number", int: "whole number", bool: "yes or no", str: "text", Name: "name"}


def _table(header: Sequence[str], body: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *body]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def _kind(kind: Any) -> str:
    if choices := shape.choices_of(kind):
        return ", ".join(f"`{choice}`" for choice in choices)
    if shape.is_list(kind) and Ellipsis not in kind.__args__:
        return "pair of numbers"
    if shape.is_list(kind) or shape.is_table(kind):
        return f"{'list' if shape.is_list(kind) else 'table'}: {_kind(shape.item_of(kind))}"
    return _KINDS.get(kind, "keys below" if shape.is_model(kind) else "any")


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    value = field.default
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:g}"
    return str(list(value) if isinstance(value, tuple) else value) if value else ""


def _sections(model: type[Model], path: str, seen: dict[type, str]) -> Iterator[str]:
    if model in seen:
        yield f"## `{path}`\n\nAs `{seen[model]}`."
        return
    seen[model], is_entry = path, issubclass(model, Entry)
    fields = {
        key: field
        for key, field in shape.keys_of(model).items()
        if not (is_entry and key in Entry.model_fields)
    }
    yield f"## `{path}`" if path else "## The file"
    yield _table(
        ["Key", "Value", "Default", "Meaning"],
        [
            *([["`name`, `source`", "name", "", "See above"]] if is_entry else []),
            *(
                [f"`{key}`", _kind(shape.bare(own.annotation)), _default(own), own.description]
                for key, own in fields.items()
            ),
        ],
    )
    for key, field in fields.items():
        kind, inner = shape.bare(field.annotation), f"{path}.{key}".lstrip(".")
        if shape.is_table(kind) or shape.is_list(kind):
            kind, inner = shape.item_of(kind), inner + (".ID" if shape.is_table(kind) else "[]")
        if shape.is_model(kind) and kind is not Name:
            yield from _sections(kind, inner, seen)


def reference() -> Iterator[str]:
    yield "# Dossier reference, format 1"
    yield (
        f"[The dossier](dossier.md) shows how these keys work together. {_MADE_BY}\n\n"
        "A *table* has entries by id. A *name* is one text, or `{uk: …, en: …}`. An entry's `name` "
        "is what the report calls it, and its `source` says where its figures come from."
    )
    yield from _sections(DossierFile, "", {})
    yield "## `assumptions`"
    yield (
        "A *quoted* figure was read in an open source that quotes the book. A *recalled* one could "
        "not be checked. An *unofficial* one rests on one weak copy. A *chosen* one is this "
        "program's own pick. One with no default acts only where it is set."
    )
    keys = ("value", "name_en", "source", "status")
    yield _table(
        ["Key", "Default", "Meaning", "Source", "Status"],
        ([f"`{row['id']}`", *(row[key] for key in keys)] for row in rows("assumptions")),
    )
    yield "## Shipped substances"
    yield (
        "`hazdeclare substances NAME` gives the other names, the figures and their sources. "
        "See [Substances](substances.md)."
    )
    yield ", ".join(sorted(f"`{row['id']}`" for row in rows("substances"))) + "."
    yield "## Part rates"
    yield _table(
        ["Part", "Failures in a million hours"],
        ([f"`{key}`", f"{part.rate * 1e6:g}"] for key, part in part_rates().items()),
    )


def _figures(figures: Iterable[Figure]) -> str:
    return _table(
        ["Figure", "Published", "Ours", "Held to", "Why they differ"],
        (
            [
                own.title,
                f"{own.published:g}",
                f"{own.ours:.4g}" if abs(own.ours) < 1e4 else f"{own.ours:.0f}",
                f"{100 * own.tolerance:g} %" if own.corrected is None else f"{own.corrected:.4g}",
                own.reason,
            ]
            for own in figures
        ),
    )


def validation() -> Iterator[str]:
    yield "# Validation"
    yield (
        f"{_MADE_BY} Each score and example is a test too. "
        "[Methods](methods.md#what-else-is-checked) lists the other checks."
    )
    yield from _field_trials()
    yield "## Worked examples"
    yield (
        "YB and PB are TNO's Yellow and Purple Books; CCPS is its 1999 guidelines; HSE is "
        "SPC/Tech/OSD/30. The figures are as [open sources](consequences.md#sources) quote them. "
        "† marks a figure that was worked out from the book's inputs. Ours must be within the "
        "stated share of the published figure or, where that has a slip, equal what the source's "
        "own inputs give by another method. The whole chain starts from the book's own plume."
    )
    yield _figures(consequences.all_figures())
    yield (
        "These are of other models than ours, and are held only to a factor of two, or three "
        "for the plume:"
    )
    yield _table(
        ["Figure", "Published", "Ours", "Why they differ"],
        (
            [own.title, f"{own.published:g}", f"{float(f'{own.ours:.3g}'):g}", own.reason]
            for own in consequences.other_models()
        ),
    )
    yield from _whole_distances()
    yield "## The electric-shock tree"
    yield "Tables 2 and 3 of the paper, which rounds to one or two digits."
    yield _figures(papers.electric_shock())
    yield "## The rescuer's tree"
    yield _figures(papers.rescuer())


def _whole_distances() -> Iterator[str]:
    yield "## Whole distances"
    yield (
        "These are computed by others, not measured, and nothing is tuned to them. The Dutch ones "
        "are RIVM's, in the Revi as copied in statengeneraal/laws-markdown. The gas main's is by "
        "49 CFR 192.903. The Revi lists no equipment, so ours is a guess: 9 t of ammonia in a "
        "vessel outdoors, with a pump and 25 m of DN50 pipe that are shut off in two minutes; and "
        "9.2 t of LPG (a recalled size) in a tank alone. All else is our defaults, with no rose."
    )
    yield _table(
        ["Case", "Distance to", "Published, m", "Ours, m"],
        (
            [own.case, own.quantity, f"{own.published:g}", f"{float(f'{own.ours:.2g}'):g}"]
            for own in distances.all_distances()
        ),
    )
    yield (
        "- **Ammonia's risk** agrees for cold liquid, and is twice as far for warm, which stays in "
        "the air. It rests on the guessed pump and pipe, and on their recalled frequencies.\n"
        "- **Ammonia's lethal zone** is 2 to 3.5 times as long. Ours is of the whole "
        "vessel failing with no bund, in F at 1.5 m/s over smooth open ground; the pump's rupture "
        "reaches about 300 m. The Revi's scenario, ground and probit are not known to us. Ours "
        "is longest for the coldest liquid, whose pool spreads freely; theirs is not.\n"
        "- **LPG is far shorter, which is the unsafe side.** The tank's two large failures come to "
        "just 1e-6 a year, so its contour is set by the small hole. A station also has a tanker, a "
        "hose and a pump. We have no standard accident for a vessel that a fire outside bursts, "
        "which may be the rest of the gap: add one where a fire can reach the tank or the tanker.\n"
        "- **The gas main** is about a third further. The rule's radius is to 15.8 kW/m² "
        "(recalled), and our nearest level is lower."
    )


def _field_trials() -> Iterator[str]:
    yield "## Field trials"
    yield (
        "MG is the geometric mean of measured over predicted, so above 1 is unsafe. VG is "
        "exp(mean ln² of that ratio), and FAC2 the share of points within a factor of two. "
        "**The constants were tuned on these same trials**, but for the pool fire and the "
        "fireball, so expect new cases to fit less well. The measurements are in "
        "`tools/validation/measured/`."
    )
    yield _table(
        ["Group", "Points", "MG", "VG", "FAC2"],
        (
            [group, str(own.count), *(f"{value:.2f}" for value in own[1:])]
            for group, own in trials.scores().items()
        ),
    )
    yield f"![Predicted against measured, for concentrations and heat fluxes]({CHART.name})"
    yield (
        "No trial tests a burst under pressure, rain-out, lift-off, a raised release, an upright "
        "or a liquid jet flame, a toxic dose, a hydrocarbon's blast, or ground rougher than "
        "0.02 m. Chlorine's concentration rests on one trial, and hydrogen fluoride's on two. The "
        "blast sensors' places are known only as distances, and are taken as beside the jet."
    )
    yield "### Tuned constants"
    yield "None changes with the trial or the substance. The published ranges are recalled."
    yield _table(
        ["Meaning", "Value", "Published", "Tuned on"],
        (
            [own.meaning, f"{own.value:g}", own.published or "none", own.tuned_on]
            for module in (discharge, tuned, jet_fire, multi_energy)
            for own in vars(module).values()
            if isinstance(own, Tuned)
        ),
    )
    yield "### Credits"
    yield (
        "No original report was opened. `inputs_status` in the data says where a trial's inputs "
        "are recalled. Prairie Grass's stability classes are those of the copy."
    )
    yield _table(["Measured by", "As copied in"], _CREDITS)


def _accuracy() -> str:
    """The figure that a document quotes."""
    own = trials.scores()[trials.DENSE]
    return f"model,count,within_two\nclouds,{own.count},{own.within_two:.2f}\n"


def pages() -> dict[Path, str]:
    return {
        DOCS / f"{page.__name__}.md": "\n\n".join(page()) + "\n" for page in (reference, validation)
    } | {DOCS.parent / "declare" / "data" / "accuracy.csv": _accuracy()}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
    trials.draw_chart(CHART)
