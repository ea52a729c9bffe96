"""The `tree` command, which loads no more of the program than one tree needs."""

from collections.abc import Sequence
from pathlib import Path

from declare.cli.console import console
from declare.dossier.apply import with_measures, with_needed
from declare.formats.load import load_several
from declare.messages import Message
from declare.strict_json import strict
from declare.studies.single_tree import analyse


def analyse_tree(
    files: Sequence[Path],
    top: str | None,
    mission_hours: float | None,
    measures: Sequence[str],
    cut_sets: int | None,
    *,
    as_json: bool,
) -> None:
    dossier = load_several(files, mission_hours, top)
    dossier = with_measures(dossier, with_needed(dossier, measures))
    result, warnings = analyse(dossier, top, cut_sets)
    console.warn(warnings)
    if as_json:
        console.print_json(
            strict(
                {
                    "top": result.accident.tree,
                    **result.to_dict(),
                    "warnings": [own.text(console.language) for own in warnings],
                }
            )
        )
        return
    from declare.report.language import Voice
    from declare.report.names import Names
    from declare.report.spreadsheet import tree_tables

    print(
        Message(
            "{top}: probability {probability}",
            top=result.accident.tree,
            probability=result.probability,
        ).text(console.language)
    )
    if analysis := result.analysis:
        counted = Message("Minimal cut sets: {count}", count=analysis.cut_set_count)
        print(
            (
                counted
                if analysis.cut_set_count is not None
                else Message("Cut sets are not given for this tree.")
            ).text(console.language)
            + "\n"
        )
        for table in tree_tables({"": result}, Names(Voice(console.language), dossier)):
            console.print_table(table.header[1:], [row[1:] for row in table.rows], most=15)
