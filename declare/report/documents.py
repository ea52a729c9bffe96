"""What goes into each kind of document."""

import datetime
import hashlib
import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from declare.data import part_rates, rows
from declare.dossier.apply import changes
from declare.dossier.assumptions import default_rows
from declare.dossier.narrative import Narrative
from declare.dossier.substances import Properties
from declare.effects import EFFECTS
from declare.formats.tables.layout import describe
from declare.messages import Language, Notice, distinct
from declare.methods.geometry import length_of
from declare.report import inputs
from declare.report.charts.tree_sheets import tree_sheets
from declare.report.checklist.gather import checklist
from declare.report.checklist.items import Checklist
from declare.report.content import zones
from declare.report.content.causes import cause_groups
from declare.report.content.setting import COMPASS, climate_of, neighbours_of
from declare.report.content.substance_cards import substance_cards
from declare.report.html import Page
from declare.report.language import Voice
from declare.report.law import class_is_known, hazard_class
from declare.report.names import Names
from declare.report.outline import NARRATIVE, gaps, lack, load_outline
from declare.report.used import substance_figures, used_defaults, used_materials
from declare.stages.consequences.zones import ComputedZone, TypedZone
from declare.stages.risk.map import LEVELS
from declare.stages.risk.occupancy import yearly_presence
from declare.stages.risk.outcomes import MATRIX_DECADES, Outcome
from declare.studies.comparison import Ranking
from declare.studies.portfolio import Proposal, propose
from declare.studies.simulation.run import Simulation, simulate
from declare.studies.targets import Target, rank_targets
from declare.studies.what_if import Findings
from declare.version import __version__

RESULT, RUN = "hazard-declare-result.json", "hazard-declare-run.json"
_MOST_ASSESSMENTS = 64  # for a declaration's choice of measures; a count, so that it repeats
_TRIALS = 5_000  # of each accident, for a declaration's check by simulation
_MOST_DRAWS = 10**8  # of positions, past which a tenth of the trials is taken


@dataclass(frozen=True)
class Options:
    language: Language
    date: datetime.date
    outline: str
    templates: Path | None = None


@dataclass(frozen=True)
class Document:
    page: Page
    attachments: Mapping[str, bytes] = field(default_factory=dict)
    checklist: Checklist | None = None  # for the author, to go beside it


class Studies:
    """The further studies that a template may ask for. Each runs once, and only if it is asked."""

    most_rows, longest = zones.MOST_ROWS, staticmethod(zones.longest)

    def __init__(self, findings: Findings, proposal: Proposal | None = None) -> None:
        self._findings, self._stages, self._given = findings, findings.stages, proposal

    @cached_property
    def simulation(self) -> Simulation:
        draws = len(self._stages.accidents) * len(self._stages.risk.occupancy.groups)
        return simulate(self._stages, _TRIALS if draws * _TRIALS < _MOST_DRAWS else _TRIALS // 10)

    @cached_property
    def targets(self) -> list[Target]:
        return rank_targets(self._stages)

    @cached_property
    def proposal(self) -> Proposal:
        """With no budget: the cheapest set that makes every verdict tolerable, if any is not."""
        return self._given or propose(
            self._findings,
            None,
            "tolerable" if self._stages.judgement.fails else "risk",
            most_assessments=_MOST_ASSESSMENTS,
        )

    @cached_property
    def past_fence(self) -> dict[float, float]:
        """m, by the contour's level."""
        return {level: self._stages.risk_map.past_fence(level) for level in LEVELS}

    @cached_property
    def zoned(self) -> list[tuple[int, Outcome]]:
        """The scenarios that have a zone, under the numbers that tables and maps give them."""
        return list(
            enumerate((outcome for outcome in self._stages.risk.outcomes if outcome.zone), 1)
        )

    @cached_property
    def like_zones(self) -> list[list[tuple[int, Outcome]]]:
        """The computed ones. Those of like units have the same figures, and share a row."""
        rows: dict[object, list[tuple[int, Outcome]]] = {}
        for number, outcome in self.zoned:
            if isinstance(zone := outcome.zone, ComputedZone):
                same = outcome.scenario, tuple(impact for _, impact in zone.impacts)
                rows.setdefault(same, []).append((number, outcome))
        return list(rows.values())

    @cached_property
    def like_releases(self) -> list[list[str]]:
        leaks, rows = self._stages.leaks, dict[object, list[str]]()
        for key, release in leaks.releases.items():
            rows.setdefault((release, leaks.openings[key]), []).append(key)
        return list(rows.values())

    @cached_property
    def typed_zones(self) -> list[list[tuple[int, Outcome]]]:
        rows: dict[object, list[tuple[int, Outcome]]] = {}
        for number, outcome in self.zoned:
            if isinstance(zone := outcome.zone, TypedZone):
                same = outcome.scenario, zone.shape, zone.misfit
                rows.setdefault(same, []).append((number, outcome))
        return list(rows.values())

    @cached_property
    def distance_tables(self) -> list[zones.DistanceTable]:
        return list(zones.distance_tables(self.like_zones))

    def harm(self, names: Names) -> zones.HarmContent:
        return zones.HarmContent(names, self._stages)

    @cached_property
    def event_trees(self) -> list[str]:
        """Those to draw: all that were written, and one standard tree of each shape."""
        written, shapes = self._stages.written.accidents, dict[object, str]()
        for key, accident in self._stages.dossier.accidents.items():
            if accident.branches:
                own = key in written and written[key].branches
                shapes.setdefault(key if own else tuple(accident.scenarios), key)
        return list(shapes.values())

    @property
    def warnings(self) -> tuple[Notice, ...]:
        chooses = self._given or lack("proposal", self._stages) is None
        harm = self._findings.original.origin.locate(self._stages.harm.warnings)
        return distinct(
            [*self._findings.warnings, *harm, *(self.proposal.warnings if chooses else ())]
        )


def fingerprint(contents: Mapping[str, bytes]) -> str:
    """SHA-256 of the dossier's bytes, followed by those of each file that it refers to."""
    return hashlib.sha256(b"".join(contents.values())).hexdigest()


def declaration(findings: Findings, options: Options) -> Document:
    outline, origin = load_outline(options.outline, options.templates), findings.original.origin
    lacking = {
        "gaps": list(gaps(outline, findings.stages)),
        "left_out": list(gaps(outline, findings.stages, optional=True)),
        "outline_blocks": {b for own in outline.chapters for b in (*own.blocks, *own.optional)},
    }
    studies = Studies(findings)
    own = checklist(findings, outline, options.templates, studies.warnings, options.language)
    page = replace(
        _page(
            "declaration.html",
            findings,
            studies,
            options,
            outline=outline,
            checklist=own,
            **lacking,
        ),
        is_draft=bool(own.open),
        has_appendices=not outline.public,
    )
    if outline.public or not outline.attachments:
        return Document(page, checklist=None if outline.public else own)
    uncertainty = findings.uncertainty
    run = {
        "version": __version__,
        "files": list(origin.contents),
        "measures": findings.taken,
        "samples": uncertainty.samples if uncertainty else 0,
        "seed": uncertainty.seed if uncertainty else 0,
        "language": options.language,
        "date": options.date.isoformat(),
        "outline": None if options.templates else options.outline,
    }
    made = {
        name: json.dumps(data, ensure_ascii=False, indent=1).encode()
        for name, data in ((RESULT, findings.to_dict()), (RUN, run))
    }
    return Document(page, {**origin.contents, **made}, own)


def proposal_document(proposal: Proposal, options: Options) -> Document:
    studies = Studies(proposal.findings, proposal)
    return Document(_page("proposal.html", proposal.findings, studies, options))


def comparison_document(ranking: Ranking, options: Options) -> Document:
    voice, revision = Voice(options.language), ranking.revision
    names = Names(voice, *reversed(revision.dossiers)) if revision else None
    context = {
        "ranking": ranking,
        "names": names,
        "setting": lambda path, old, new: (
            inputs.shown_setting(path, old, new, names) if names else ""
        ),
    }
    return Document(Page("comparison.html", voice, options.date, context, options.templates))


def _page(
    template: str, findings: Findings, studies: Studies, options: Options, **more: Any
) -> Page:
    stages, original, voice = findings.stages, findings.original, Voice(options.language)
    names = Names(voice, stages.dossier, original)

    def narrative(block: str) -> tuple[str, str]:
        key = block.removeprefix(NARRATIVE)
        text = getattr(stages.dossier.narrative, key, None)
        return describe(str(Narrative.model_fields[key].description), voice.language)[
            0
        ], voice.text(text) if text else ""

    context = {
        "matrix_decades": MATRIX_DECADES,
        "property_title": lambda key: describe(
            str(Properties.model_fields[key].description), voice.language
        )[0],
        "findings": findings,
        "stages": stages,
        "dossier": stages.dossier,
        "facility": stages.dossier.facility,
        "risk": stages.risk,
        "judgement": stages.judgement,
        "studies": studies,
        "names": names,
        "fingerprint": fingerprint(original.origin.contents),
        "levels": LEVELS,
        "effects": EFFECTS,
        "accuracy": {
            row["model"]: {"count": int(row["count"]), "within_two": float(row["within_two"])}
            for row in rows("accuracy")
        },
        "default_rows": default_rows(),
        "used_defaults": used_defaults(stages),
        "used_substances": [
            (own.key, list(substance_figures(own))) for own in used_materials(stages)
        ],
        "checklist": None,
        "part_rates": part_rates(),
        "category_names": {
            row["code"]: row[f"name_{voice.language}"] for row in rows("seveso3_categories")
        },
        "lack": lambda block: lack(block, stages),
        "narrative": narrative,
        "cause_groups": cache(lambda: cause_groups(stages, names)),
        "substance_cards": lambda: substance_cards(stages),
        "climate": lambda: climate_of(stages.dossier),
        "compass": COMPASS,
        "neighbours": lambda: neighbours_of(stages.dossier, voice.language),
        "hazard_class": hazard_class(stages),
        "class_is_known": class_is_known(stages),
        "length_of": length_of,
        "presence": lambda person: yearly_presence(stages.dossier, person),
        "tree_sheets": lambda top: tree_sheets(stages.dossier, top),
        "input_tables": lambda: list(inputs.input_tables(original, names)),
        "settings": lambda key: [
            inputs.shown_setting(*change, names) for change in changes(original, key)
        ],
    }
    filters: dict[str, Callable[..., Any]] = {
        "word": names.word,
        "event": names.label,
        "system": names.system,
        "effect": EFFECTS.get,
        "factor": names.factor,
        "substance": names.substance,
        "matrix_cell": lambda band, decade: voice.whole(
            len(stages.risk.matrix.get((decade, band), ())) or None
        ),
    }
    tests = {"lacking": lambda block: lack(block, stages) is not None}
    return Page(template, voice, options.date, context | more, options.templates, filters, tests)
