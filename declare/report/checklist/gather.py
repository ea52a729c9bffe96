"""The checklist of one dossier in one outline."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from declare.dossier.model import Dossier
from declare.dossier.recognition import shipped_row
from declare.formats.tables.layout import entries_along, sheets
from declare.messages import (
    DossierError,
    KeyPath,
    Language,
    Message,
    Notice,
    dotted_path,
    in_language,
)
from declare.report.checklist import figures
from declare.report.checklist.items import Checklist, Item, Kind
from declare.report.law import outline_warnings
from declare.report.outline import Outline, gaps, load_outline
from declare.resources import TEMPLATES
from declare.studies.what_if import Findings

# Entries that a document numbers, or calls by their figures, where they have no name.
_NEED_NO_NAME = ("classes",)


def checklist(
    findings: Findings,
    outline: Outline,
    templates: Path | None = None,
    studied: Sequence[Notice] | None = None,
    language: Language | None = None,
) -> Checklist:
    """`studied` has the warnings of the further studies too; None if they were not run."""
    stages, given = findings.stages, findings.original.accepted
    further = {
        (own.path, own.message)
        for part in (findings.uncertainty, *(own.analysis for own in stages.accidents.values()))
        for own in (part.warnings if part else ())
    }
    first = [own for own in findings.warnings if (own.path, own.message) not in further]
    first += (*stages.harm.warnings, *outline_warnings(outline, stages, language))
    known = {(own.path, own.message) for own in first}
    items = (
        *map(_gap, gaps(outline, stages)),
        *_warnings("warning", first),
        *_warnings("study", (own for own in studied or () if (own.path, own.message) not in known)),
        *_unnamed(findings.original),
        *figures.criteria(stages),
        *figures.substances(stages),
        *figures.models(stages),
        *figures.domino(
            stages,
            is_printed=any("domino" in (*own.blocks, *own.optional) for own in outline.chapters),
        ),
        *figures.defaults(stages),
    )
    elsewhere = {
        _gap(gap).id
        for other in (_outlines(templates) if given else ())
        for gap in gaps(other, stages)
    }
    return Checklist(items, given, elsewhere, has_studies=studied is not None)


def _outlines(templates: Path | None) -> Iterator[Outline]:
    for folder in filter(None, (TEMPLATES, templates)):
        for path in (folder / "outlines").glob("*.yaml"):
            try:
                yield load_outline(path.stem, templates)
            except DossierError:
                continue  # it is told of when it is asked for


def _gap(gap: Notice) -> Item:
    # One key, such as `accidents`, can be what several blocks lack.
    return Item(
        "gap",
        f"{gap.dotted} {gap.message.template.partition(': ')[0]}",
        (gap.path,),
        gap.message,
        Message("supply it, or accept it with the reason why it does not apply"),
    )


def _warnings(kind: Kind, warnings: Iterable[Notice]) -> Iterator[Item]:
    """Those that say the same of several entries are one item."""
    alike: dict[str, list[Notice]] = {}
    for warning in warnings:
        alike.setdefault(repr(_material(warning.message)), []).append(warning)
    subjects: list[str] = []
    for said, own in alike.items():
        paths = sorted({warning.path for warning in own}, key=dotted_path)
        subjects.append(subject := f"{dotted_path(paths[0])} {own[0].message.template}")
        yield Item(
            kind,
            f"{subject} {subjects.count(subject)}",
            tuple(filter(None, paths)),
            own[0].message,
            Message("mend the input, or accept the warning"),
            figures=[said, paths],
        )


def _material(value: object) -> object:
    """What a message says, but for changes past the second digit of its figures."""
    if isinstance(value, Notice):
        return [value.dotted, _material(value.message)]
    if isinstance(value, Message):
        return [value.template, {key: _material(own) for key, own in value.values.items()}]
    if isinstance(value, list | tuple):
        return [_material(own) for own in value]
    return f"{value:.2g}" if isinstance(value, float) else in_language(value, "en")


def _unnamed(dossier: Dossier) -> Iterator[Item]:
    data = dossier.plain()
    paths: list[KeyPath] = []
    for sheet in sheets().values():
        if sheet.is_form or sheet.is_list or sheet.key in _NEED_NO_NAME or not sheet.column("name"):
            continue
        for ids, entry in entries_along(data, sheet.route):
            path = tuple(
                key for keys, own in zip(sheet.route, ids, strict=True) for key in (*keys, own)
            )
            if not (entry.get("name") or _has_other_name(dossier, sheet.key, ids)):
                paths.append((*path, "name"))
    if paths:
        yield Item(
            "name",
            "",
            tuple(paths),
            Message("Entries with no name, which the document shows by their ids"),
            Message("name them, or accept the ids as their names"),
            figures=sorted(map(dotted_path, paths)),
        )


def _has_other_name(dossier: Dossier, sheet: str, ids: list[str]) -> bool:
    if sheet == "substances":
        return shipped_row(ids[0], dossier.substances[ids[0]]) is not None
    return sheet == "scenarios" and len(dossier.accidents[ids[0]].scenarios) == 1
