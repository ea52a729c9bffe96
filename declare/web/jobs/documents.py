"""The author's checklist, and the files to hand in."""

from collections.abc import Sequence
from pathlib import Path

from declare.formats.files import write_whole
from declare.formats.load import load
from declare.formats.outputs import check_outputs
from declare.messages import DossierError, Language, Message, in_language
from declare.report import documents, spreadsheet
from declare.report.checklist import gather
from declare.report.checklist.items import Item
from declare.report.checklist.text import HEADINGS, reminder_of
from declare.report.job import Job, write_declaration
from declare.report.language import Voice
from declare.report.outline import chosen_outline
from declare.report.pdf import notes_on
from declare.report.wishes import DOCUMENTS, Wishes
from declare.report.write import write
from declare.studies.what_if import study
from declare.web.answers import ChecklistItem, Source
from declare.web.jobs.findings import findings_of
from declare.web.jobs.studies import ranking_of
from declare.web.worker import progress, tell

# The share of a PDF's time that is spent when each begins, roughly.
_STEPS = {
    "studies": (0.15, Message("Running the further studies")),
    "charts": (0.25, Message("Drawing the charts and maps")),
    "pages": (0.5, Message("Laying out the pages")),
}


def checklist(source: Source, language: Language, measures: Sequence[str]) -> list[ChecklistItem]:
    """Just that of the document, with the warnings of its further studies."""
    dossier = findings_of(source).original
    findings = study(dossier, measures, progress=progress).with_usual_uncertainty()
    _, outline = chosen_outline(Wishes(), dossier)
    warnings = documents.Studies(findings).warnings
    own = gather.checklist(findings, outline, None, warnings, dossier.language)
    return [_shown(item, language) for item in own.items]


def _shown(item: Item, language: Language) -> ChecklistItem:
    if isinstance(item.value, list) and isinstance(item.value[0], Message):
        details = [in_language(own, language) for own in item.value]
    else:
        now = Message("now {value}", value=item.value)
        details = [] if item.value is None else [now.text(language)]
    return ChecklistItem(
        item.id,
        HEADINGS[item.kind].text(language),
        Message("What to do: {action}.", action=item.action).text(language),
        item.what.text(language),
        details,
        reminder_of(item, language),
        item.paths,
        needs_reason=item.kind == "gap",
    )


def declaration(output: Path, dossier: Path, measures: Sequence[str]) -> list[Message]:
    """From the saved file, as the command line writes it. Gives what the author should know."""
    tell(0.02, Message("Assessing"))
    if output.suffix == ".xlsx":
        check_outputs([output], [output.suffix], [dossier])
        findings = study(load(dossier), measures, progress=progress)
        tables = spreadsheet.result_tables(findings, Voice(findings.original.language))
        write_whole(output, spreadsheet.to_workbook(tables))
        return []
    check_outputs([output], DOCUMENTS, [dossier])
    done = write_declaration(
        Job(dossier, [output], Wishes(), measures),
        lambda *_: tell(0.08),
        lambda step: tell(*_STEPS[step]),
    )
    if done.errors:
        raise DossierError(*done.errors)
    draft = [Message("It is a draft, since the checklist has open items.")] * done.is_draft
    return [*draft, *notes_on([output])]


def comparison(
    output: Path, files: Sequence[Path], weights_from: Path | None, language: Language
) -> list[Message]:
    check_outputs([output], (".xlsx", *DOCUMENTS), files)
    ranking = ranking_of(files, weights_from)
    if ranking.failures:
        raise next(iter(ranking.failures.values()))
    if output.suffix == ".xlsx":
        tables = spreadsheet.comparison_tables(ranking, Voice(language))
        write_whole(output, spreadsheet.to_workbook(tables))
    else:
        write(ranking, [output], Wishes(language), step=lambda step: tell(*_STEPS[step]))
    return notes_on([output])
