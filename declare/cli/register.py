"""Many dossiers at once, a process to a core. One bad dossier does not stop the rest."""

import multiprocessing
import os
import signal
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from declare.cli.console import console
from declare.formats.load import load
from declare.formats.outputs import check_outputs
from declare.messages import DossierError, Message, Notice, OutputError, Progress, faults_of, notice
from declare.report.law import outline_warnings
from declare.report.outline import chosen_outline, load_outline
from declare.report.template_files import template_files
from declare.report.wishes import DOCUMENTS, USUAL_OUTLINE, Wishes
from declare.studies.comparison import dossier_files, each
from declare.studies.what_if import study

_MOST_WORKERS = 61  # Windows allows no more


@contextmanager
def workers(jobs: int | None, tasks: int, worth_it: int) -> Iterator[Executor | None]:
    """None where there are too few tasks to repay starting processes."""
    count = min(jobs or os.cpu_count() or 1, tasks, _MOST_WORKERS)
    if count < 2 or (jobs is None and tasks < worth_it):
        yield None
        return
    # Ctrl-C is left to this process, so that a worker is never stopped in the middle of a file.
    pool = ProcessPoolExecutor(
        count, multiprocessing.get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_IGN)
    )
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


@dataclass(frozen=True)
class _Job:
    dossier: Path
    outputs: Sequence[Path]
    wishes: Wishes
    measures: Sequence[str]
    samples: int
    seed: int


@dataclass(frozen=True)
class _Done:
    code: int  # to exit with
    warnings: Sequence[Notice] = ()
    errors: Sequence[Notice] = ()
    written: Sequence[Path] = ()
    notes: Sequence[Message] = ()


def write_declarations(
    dossiers: Sequence[Path],
    outputs: Sequence[Path],
    wishes: Wishes,
    measures: Sequence[str],
    samples: int,
    seed: int,
    jobs: int | None,
) -> int:
    files = dossier_files(dossiers)
    load_outline(wishes.outline_for(None), wishes.templates)
    work = [
        _Job(file, own, wishes, measures, samples, seed)
        for file, own in zip(files, _targets(files, outputs, wishes), strict=True)
    ]
    codes = set()
    with (
        workers(jobs, len(work), worth_it=2) as executor,
        console.progress(Message("Writing")) as progress,
    ):
        check_outputs(
            [path for job in work for path in job.outputs],
            DOCUMENTS,
            files,
            read=template_files(wishes.templates),
            executor=executor,
        )
        for done in (
            each(_write, work, executor, progress) if len(work) > 1 else [_write(work[0], progress)]
        ):
            console.warn(done.warnings)
            for error in done.errors:
                console.tell(error.line(console.language))
            for path in done.written:
                print(path)
            for note in done.notes:
                console.tell(note)
            codes.add(done.code)
    return max(codes)


def _targets(files: Sequence[Path], outputs: Sequence[Path], wishes: Wishes) -> list[list[Path]]:
    if outputs and not (len(outputs) == 1 and (outputs[0].is_dir() or not outputs[0].suffix)):
        if len(files) > 1:
            raise DossierError(
                notice(("-o",), "several dossiers cannot go to one file: name a folder")
            )
        return [list(outputs)]
    folder, stems = outputs[0] if outputs else Path("reports"), list[str]()
    for file in files:
        stem = (
            file.stem
            if wishes.outline in (None, USUAL_OUTLINE)
            else f"{file.stem}-{wishes.outline}"
        )
        while stem.casefold() in map(str.casefold, stems):
            stem += f"-{len(stems) + 1}"
        stems.append(stem)
    return [[folder / f"{stem}.pdf", folder / f"{stem}.html"] for stem in stems]


def _write(job: _Job, progress: Progress | None = None) -> _Done:
    from declare.report.checklist.text import write_beside
    from declare.report.write import write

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
        document = write(findings, job.outputs, job.wishes, written.append)
        if checklist := document.checklist:
            origin, language = findings.original.origin, document.page.voice.language
            warnings = [*warnings, *origin.locate(checklist.warnings)]
            path = write_beside(job.outputs[0], checklist, origin, language)
            if left := len(checklist.open):
                notes.append(
                    Message(
                        "This is a draft. Open items of the checklist: {count}; see {file}",
                        count=left,
                        file=path,
                    )
                )
        elif document.page.is_draft:
            notes.append(Message("This is a draft: 'hazdeclare check' lists what is open"))
    except DossierError as error:
        return _Done(2, warnings, faults_of(error), written)
    except OutputError as error:
        return _Done(1, warnings, [error.notice], written)
    return _Done(0, warnings, (), written, notes)
