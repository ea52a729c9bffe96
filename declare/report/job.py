"""One dossier's file to its documents and its checklist. A fault is returned, not raised."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from declare.formats.load import load
from declare.messages import DossierError, Message, Notice, OutputError, Progress, faults_of
from declare.report.law import outline_warnings
from declare.report.outline import chosen_outline
from declare.report.pdf import notes_on
from declare.report.wishes import Step, Wishes
from declare.studies.what_if import study


@dataclass(frozen=True)
class Job:
    dossier: Path
    outputs: Sequence[Path]
    wishes: Wishes
    measures: Sequence[str] = ()
    samples: int = 0
    seed: int = 0


@dataclass(frozen=True)
class Done:
    code: int  # to exit with
    warnings: Sequence[Notice] = ()
    errors: Sequence[Notice] = ()
    written: Sequence[Path] = ()
    notes: Sequence[Message] = ()
    is_draft: bool = False


def write_declaration(job: Job, progress: Progress | None = None, step: Step | None = None) -> Done:
    from declare.report.checklist.text import write_beside
    from declare.report.write import rendered, save

    warnings: Sequence[Notice] = ()
    written: list[Path] = []
    notes = []
    try:
        findings = study(
            load(job.dossier), job.measures, samples=job.samples, seed=job.seed, progress=progress
        ).with_usual_uncertainty(job.seed)
        warnings = findings.warnings
        _, outline = chosen_outline(job.wishes, findings.original)
        warnings = (*warnings, *outline_warnings(outline, findings.stages, job.wishes.language))
        document = rendered(findings, job.outputs, job.wishes, step)
        origin = findings.original.origin
        del findings  # laying out the pages takes as much memory as the results do
        save(document, job.outputs, written.append, step)
        if checklist := document.checklist:
            warnings = [*warnings, *origin.locate(checklist.warnings)]
            path = write_beside(job.outputs[0], checklist, origin, document.language)
            if left := len(checklist.open):
                notes.append(
                    Message(
                        "This is a draft. Open items of the checklist: {count}; see {file}",
                        count=left,
                        file=path,
                    )
                )
        elif document.is_draft:
            notes.append(Message("This is a draft: 'hazdeclare check' lists what is open"))
    except DossierError as error:
        return Done(2, warnings, faults_of(error), written)
    except OutputError as error:
        return Done(1, warnings, [error.notice], written)
    return Done(0, warnings, (), written, [*notes, *notes_on(written)], is_draft=bool(notes))
