"""An outline: which chapters a document has, and which of them lack their input."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Literal

from pydantic import ValidationError

from declare.assessment import Stages
from declare.dossier import shape
from declare.dossier.base import AnyCase, Flag, Model, Name, Text, about
from declare.dossier.model import Dossier
from declare.dossier.narrative import Narrative
from declare.dossier.origin import Origin
from declare.dossier.spelling import suggestion
from declare.dossier.validate import explain
from declare.formats.files import decode, read_bytes
from declare.formats.yaml_reader import read_yaml
from declare.messages import DossierError, Message, Notice, notice, notice_at
from declare.report.content.setting import has_rose
from declare.report.wishes import Wishes
from declare.resources import TEMPLATES
from declare.studies.uncertainty import has_error_factors

NARRATIVE = "narrative."


class Chapter(Model):
    title: Name
    kind: Annotated[Literal["front", "part", "chapter", "appendix"], AnyCase] = "chapter"
    # Templates, or narrative.KEY; one that lacks input shows as a gap.
    blocks: tuple[Text, ...] = ()
    optional: tuple[Text, ...] = ()  # the same, but one that lacks input is left out
    basis: Name | None = None  # the item of the law that asks for it

    @property
    def needed(self) -> list[str]:
        """One that is in both lists is optional, and keeps its place among the blocks."""
        return [block for block in self.blocks if block not in self.optional]


class Outline(Model):
    title: Name
    subtitle: Name | None = None
    public: Flag = about("Public: no approval block, and nothing attached", False)
    attachments: Flag = True
    filed_under: Literal["order_114", "order_115"] | None = None  # by classes 1 and 2
    repealed: Flag = False  # in Ukraine
    chapters: tuple[Chapter, ...]


def chosen_outline(wishes: Wishes, dossier: Dossier) -> tuple[str, Outline]:
    name = wishes.outline_for(dossier.outline)
    return name, load_outline(
        name, wishes.templates, dossier.origin if wishes.outline is None else None
    )


def load_outline(name: str, own_templates: Path | None, named_in: Origin | None = None) -> Outline:
    folders = [folder / "outlines" for folder in (TEMPLATES, own_templates) if folder]
    if own_templates and not own_templates.is_dir():
        raise DossierError(notice_at(str(own_templates), "there is no such folder: check the name"))
    known = {path.stem: path for folder in folders for path in sorted(folder.glob("*.yaml"))}
    if name not in known:
        fault = notice(
            ("outline" if named_in else "--outline",),
            "'{value}' is not a choice here: {cure}",
            value=name,
            cure=suggestion(name, known),
        )
        raise named_in.error(fault) if named_in else DossierError(fault)
    file = str(known[name])
    document = read_yaml(decode(read_bytes(known[name]), file, []), file)
    try:
        outline = Outline.model_validate(document.data)
    except ValidationError as error:
        raise Origin(file, document.places).error(
            *document.faults, *explain(error, Outline)
        ) from None
    for chapter in outline.chapters:
        for block in (*chapter.blocks, *chapter.optional):
            if (
                block.startswith(NARRATIVE)
                and block.removeprefix(NARRATIVE) not in Narrative.model_fields
            ):
                cure = suggestion(block, [NARRATIVE + key for key in Narrative.model_fields])
                raise DossierError(
                    notice_at(
                        file, "'{value}' is not a choice here: {cure}", value=block, cure=cure
                    )
                )
    return outline


def lack(block: str, stages: Stages) -> Notice | None:
    """What the dossier would need for this block; None if it has that."""
    dossier, risk = stages.dossier, stages.risk
    if block.startswith(NARRATIVE):
        key = block.removeprefix(NARRATIVE)
        if dossier.narrative and getattr(dossier.narrative, key):
            return None
        return Notice(("narrative", key), Message(str(shape.keys_of(Narrative)[key].description)))
    harm = (
        risk.has_harm,
        notice(("accidents",), "Risk to people: scenarios with a danger zone or a personal injury"),
    )
    needs: dict[str, tuple[object, Notice]] = {
        "identification": (
            stages.identification,
            notice(("substances",), "Identification: the stock of hazardous substances"),
        ),
        "substance_cards": (
            stages.identification,
            notice(("substances",), "Identification: the stock of hazardous substances"),
        ),
        "climate": (
            has_rose(dossier),
            notice(("weather",), "Climate: the site's wind rose and weather classes"),
        ),
        "neighbours": (
            dossier.population or dossier.neighbouring_sites,
            notice(("neighbouring_sites",), "Neighbours: the sites and the population nearby"),
        ),
        "cause_consequences": (
            risk.has_zones or (block == "cause_consequences" and stages.destruction.everything),
            notice(
                ("accidents",), "Danger zones: what the equipment holds, or zones of the scenarios"
            ),
        ),
        "site": (
            dossier.equipment or dossier.staff,
            notice(("equipment",), "The site: its equipment and staff"),
        ),
        "probability": (
            stages.accidents,
            notice(("accidents",), "Accident probability: at least one accident"),
        ),
        "reliability": (
            stages.reliability.units or stages.reliability.lines,
            notice(("events",), "Reliability: failure rates or life laws of the equipment"),
        ),
        "consequences": (
            risk.has_zones,
            notice(
                ("accidents",), "Danger zones: what the equipment holds, or zones of the scenarios"
            ),
        ),
        "domino": (
            block == "domino" and stages.domino.struck,
            notice(
                ("equipment",), "Domino effects: a unit within reach of another's fire or blast"
            ),
        ),
        "forecast": (
            stages.forecast.units,
            notice(("equipment",), "Chemical forecast: a unit with a substance of order 1000"),
        ),
        "risk": harm,
        "verdicts": harm,
        "loss": (
            risk.total_loss is not None,
            notice(("accidents",), "Loss: the money lost in each scenario"),
        ),
        "index": (
            stages.index,
            notice(("experts",), "Integral index: the experts' scores and weights"),
        ),
        "human_factor": (
            stages.human_factor.units,
            notice(("equipment",), "Human factor: each unit's operator and sensitivity"),
        ),
        "measures": (
            stages.written.measures,
            notice(("measures",), "Protection measures: barriers or changes to assess"),
        ),
        "proposal": (
            risk.has_harm and len(stages.written.measures) > 1,
            notice(("measures",), "Choice of measures: two or more, with their costs"),
        ),
        "targets": (
            any(result.tree for result in stages.accidents.values()),
            notice(("gates",), "Where to act: an accident with a fault tree"),
        ),
        "uncertainty": (
            has_error_factors(stages),
            notice(("events",), "Uncertainty: error factors of the events or frequencies"),
        ),
        "simulation": (
            risk.has_harm or any(r.tree or r.stages for r in stages.accidents.values()),
            notice(
                ("accidents",), "Independent check: an accident with a tree, stages or consequences"
            ),
        ),
    }
    needs["distances"] = needs["consequences"]
    present, wanted = needs.get(block, (True, None))
    return None if present else wanted


def gaps(outline: Outline, stages: Stages, *, optional: bool = False) -> Iterator[Notice]:
    blocks = (
        block
        for chapter in outline.chapters
        for block in (chapter.optional if optional else chapter.needed)
        # To have no domino effect, or no chemical of order 1000, is no lack of input.
        if not (optional and (block.startswith(NARRATIVE) or block in ("domino", "forecast")))
    )
    yield from dict.fromkeys(filter(None, (lack(block, stages) for block in blocks)))
