"""Give a result to the user: as a short table, as JSON, or in files."""

import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from declare.cli.console import console
from declare.formats.files import write_whole
from declare.messages import Language, Message
from declare.report import spreadsheet
from declare.report.harm_words import harm_tables
from declare.report.language import Voice
from declare.report.names import Names
from declare.report.wishes import Wishes
from declare.studies.comparison import Ranking
from declare.studies.portfolio import Proposal
from declare.studies.what_if import Findings
from declare.version import __version__

if TYPE_CHECKING:
    from declare.report.verify import Verification
    from declare.studies.simulation.run import Simulation

_LISTED_DIFFERENCES = 20


def print_tables(tables: Iterable[spreadsheet.Sheet], *keys: str) -> None:
    for table in tables:
        if table.key in keys:
            console.print_table(table.header, table.rows)


def _wrote(paths: Iterable[Path]) -> None:
    for path in paths:
        console.tell(Message("Wrote {file}", file=path))


def _write_documents(result: Proposal | Ranking, paths: Sequence[Path], wishes: Wishes) -> None:
    if paths:
        from declare.report.pdf import notes_on
        from declare.report.write import write

        write(result, paths, wishes)
        for note in notes_on(paths):
            console.tell(note)


def _result_tables(findings: Findings, voice: Voice) -> Iterator[spreadsheet.Sheet]:
    yield from spreadsheet.result_tables(findings, voice)
    if findings.harm:
        names = Names(voice, findings.stages.dossier, findings.original)
        yield from harm_tables(names, [own.harm for own in findings.harm.leading])


def give_assessment(
    findings: Findings, language: Language | None, outputs: Sequence[Path], *, as_json: bool
) -> None:
    voice = Voice(language or findings.original.language)
    contents = {}  # all are made first, since one of them may be refused
    for path in outputs:
        if path.suffix.lower() == ".geojson":
            from declare.formats.geojson import to_geojson

            contents[path] = to_geojson(findings.stages)
        elif path.suffix.lower() == ".json":
            result = findings.to_dict(language)
            contents[path] = json.dumps(result, ensure_ascii=False, indent=1).encode()
        else:
            contents[path] = spreadsheet.to_workbook(_result_tables(findings, voice))
    for path, content in contents.items():
        write_whole(path, content)
    _wrote(outputs)
    if as_json:
        console.print_json(findings.to_dict(language))
    elif not outputs:
        console.language = voice.language
        print_tables(
            _result_tables(findings, voice),
            "summary",
            "accidents",
            "people",
            "casualties",
            "harm",
            "measures",
            "uncertainty",
        )


def give_simulation(simulation: "Simulation", findings: Findings, *, as_json: bool) -> None:
    if as_json:
        console.print_json(simulation.to_dict())
        return
    names = Names(Voice(console.language), findings.stages.dossier)
    say = names.voice.say
    rows = [
        [label, own.exact, own.value, own.low, own.high, names.word(own.covers)]
        for label, own in names.figures(simulation)
    ]
    console.print_table(
        [
            say("Figure"),
            say("Exact"),
            say("Simulated"),
            say("95 % from"),
            say("95 % to"),
            say("Covers"),
        ],
        rows,
        most=60,
    )
    if not rows:
        console.tell(
            Message("There is nothing to simulate: no accident has a tree, stages or consequences")
        )


def give_proposal(
    proposal: Proposal, outputs: Sequence[Path], wishes: Wishes, *, as_json: bool
) -> None:
    _write_documents(proposal, outputs, wishes)
    _wrote(outputs)
    if as_json:
        console.print_json(proposal.to_dict())
        return
    chosen, names = (
        proposal.chosen,
        Names(Voice(console.language), proposal.findings.stages.dossier),
    )
    say, money = names.voice.say, names.currency
    picked = [
        [key, names.of("measures", key), measure.cost] for key, measure in chosen.measures.items()
    ]
    console.print_table(
        [say("Id"), say("Chosen measure"), say("Cost, {currency}", currency=money)],
        [*picked, ["", say("Together"), chosen.cost]] if picked else [],
    )
    if not picked:
        print(say("No measure is chosen.") + "\n")
    print_tables([spreadsheet.change_table(chosen, names)], "change")
    targets = [
        [names.event(own.event), 100 * own.share, own.needed if own.needed != 1 else None]
        for own in proposal.targets
    ]
    console.print_table(
        [
            say("Where a new barrier would do most"),
            say("Risk removed, %"),
            say("Failure probability needed"),
        ],
        targets,
    )


def give_ranking(
    ranking: Ranking, outputs: Sequence[Path], wishes: Wishes, *, as_json: bool
) -> None:
    voice = Voice(console.language)
    for path in outputs:
        if path.suffix.lower() == ".xlsx":
            write_whole(
                path, spreadsheet.to_workbook(spreadsheet.comparison_tables(ranking, voice))
            )
    _write_documents(ranking, [path for path in outputs if path.suffix.lower() != ".xlsx"], wishes)
    _wrote(outputs)
    if as_json:
        console.print_json(ranking.to_dict(wishes.language))
    elif not outputs:
        print_tables(
            spreadsheet.comparison_tables(ranking, voice), "facilities", "inputs", "results"
        )


def give_verification(found: "Verification", *, whole: bool) -> None:
    listed = len(found.differences) if whole else _LISTED_DIFFERENCES
    lines = [
        Message(
            "{path}: attached {theirs}, recomputed {ours}",
            path=path,
            theirs=repr(theirs),
            ours=repr(ours),
        )
        for path, theirs, ours in found.differences[:listed]
    ]
    if (more := len(found.differences) - listed) > 0:
        lines.append(Message("… and {count} more: --all lists them", count=more))
    lines.append(
        Message(
            "Values of the attached result that were recomputed: {count}; that differ: "
            "{differing}. It was written by version {version}.",
            count=found.compared,
            differing=len(found.differences),
            version=found.version,
        )
    )
    if found.differences and found.is_of_another_version:
        lines.append(
            Message(
                "This is version {ours}. Corrected models, and not only tampering, can cause these "
                "differences: to rule tampering out, run 'verify' of version {theirs}. To file "
                "today's figures, write the document again.",
                ours=__version__,
                theirs=found.version,
            )
        )
    if not found.hash_is_printed:
        lines.append(Message("The attached dossier is not the one whose hash the document prints."))
    if found.strange_figures is None:
        lines.append(
            Message(
                "The printed pages were not compared: that needs the same version and the shipped "
                "templates."
            )
        )
    elif found.strange_figures:
        lines.append(
            Message(
                "The pages print figures that the dossier does not give: {figures}",
                figures=found.strange_figures,
            )
        )
    lines.append(
        Message("The figures match.") if found.matches else Message("The figures do NOT match.")
    )
    print("\n".join(line.text(console.language) for line in lines))
