"""The documents of many dossiers. One bad dossier does not stop the rest."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from declare.batch import Unfinished, each
from declare.cli.console import console
from declare.cli.workers import workers
from declare.formats.outputs import check_outputs
from declare.messages import DossierError, Message, notice
from declare.report.job import Done, Job, write_declaration
from declare.report.outline import load_outline
from declare.report.template_files import template_files
from declare.report.wishes import DOCUMENTS, USUAL_OUTLINE, Wishes, today
from declare.studies.comparison import dossier_files


def write_declarations(
    dossiers: Sequence[Path],
    outputs: Sequence[Path],
    wishes: Wishes,
    measures: Sequence[str],
    samples: int,
    seed: int,
    jobs: int | None,
    scheduler: str | None,
) -> int:
    files = dossier_files(dossiers)
    load_outline(wishes.outline_for(None), wishes.templates)
    wishes = replace(wishes, date=wishes.date or today())  # not that of a worker's clock
    work = [
        Job(file, own, wishes, measures, samples, seed)
        for file, own in zip(files, _targets(files, outputs, wishes), strict=True)
    ]
    codes = set()
    with (
        workers(jobs, scheduler, len(work), worth_it=2) as executor,
        console.progress(Message("Writing")) as progress,
    ):
        check_outputs(
            [path for job in work for path in job.outputs],
            DOCUMENTS,
            files,
            read=template_files(wishes.templates),
            executor=executor,
        )
        results = (
            each(write_declaration, work, executor, progress)
            if executor or len(work) > 1
            else [write_declaration(work[0], progress)]
        )
        for file, result in zip(files, results, strict=True):
            done = Done(1, errors=[result.at(file)]) if isinstance(result, Unfinished) else result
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
