"""The commands. Each imports what it needs when it runs, so that `--help` is instant."""

from pathlib import Path
from typing import Annotated

import typer

from declare.cli import options
from declare.cli.console import console
from declare.messages import DossierError, Message, notice, notice_at
from declare.report.wishes import DOCUMENTS, Wishes
from declare.resources import examples
from declare.version import __version__

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _outputs(help_text: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option("-o", "--output", metavar="FILE", help=help_text)
    return option


def _print_version(asked: bool) -> None:
    if asked:
        print(f"hazard-declare {__version__}")
        raise typer.Exit


@app.callback()
def _about(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """From one dossier of a hazardous facility to its safety declaration.

    Start with the page: hazdeclare serve. Or: hazdeclare init plant.yaml, then hazdeclare report
    plant.yaml
    """


@app.command()
def serve(
    start: Annotated[
        Path,
        typer.Argument(
            metavar="[DOSSIER]",
            help="A dossier to open, or a folder to work in; the current one if none is given.",
            show_default=False,
        ),
    ] = Path(),
    port: Annotated[
        int,
        typer.Option(min=0, max=65535, help="Any free one if none is given.", show_default=False),
    ] = 0,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the page's address.")
    ] = False,
    lang: options.LangOption = None,
) -> None:
    """Work on a page in the browser: the plan, forms, results and the document."""
    from declare.cli.serve import serve_page

    serve_page(start, port, options.chosen_language(lang), browser=not no_browser)


@app.command()
def report(
    dossiers: options.DossierPaths,
    output: Annotated[
        list[Path] | None,
        _outputs(
            "A .pdf, .html or .docx file, or a folder. PDF and HTML under reports/ if none is "
            "given."
        ),
    ] = None,
    lang: options.LangOption = None,
    measures: options.With = None,
    outline: options.OutlineName = None,
    templates: options.Templates = None,
    date: options.Date = None,
    samples: options.Samples = 0,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Write the safety declaration."""
    from declare.cli.register import write_declarations

    wishes = Wishes(options.chosen_language(lang), date and date.date(), outline, templates)
    raise typer.Exit(
        write_declarations(
            dossiers, output or [], wishes, measures or [], samples, seed, jobs, scheduler
        )
    )


@app.command()
def assess(
    dossier: options.DossierPath,
    as_json: options.AsJson = False,
    output: Annotated[
        list[Path] | None,
        _outputs("An .xlsx file for all the tables, a .json, or a .geojson for the contours."),
    ] = None,
    measures: options.With = None,
    samples: options.Samples = 0,
    seed: options.Seed = 0,
    cut_sets: options.CutSets = 100,
    lang: options.LangOption = None,
    injuries: options.Injuries = False,
) -> None:
    """Give the results: a short table, JSON or a workbook."""
    from declare.cli import results
    from declare.formats.load import load
    from declare.formats.outputs import check_outputs
    from declare.studies.what_if import study

    language = options.chosen_language(lang)
    check_outputs(output, (".xlsx", ".json", ".geojson"), [dossier])
    with console.progress(Message("Assessing")) as progress:
        findings = study(
            load(dossier),
            measures or [],
            samples=samples,
            seed=seed,
            cut_sets=cut_sets,
            progress=progress,
        )
        findings = findings.with_harm() if injuries else findings
    console.warn(findings.warnings)
    results.give_assessment(findings, language, output or [], as_json=as_json)


@app.command()
def tree(
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE...", help="One dossier, or the .xml files of one Open-PSA model."
        ),
    ],
    as_json: options.AsJson = False,
    top: Annotated[
        str | None,
        typer.Option(metavar="GATE", help="The gate to analyse, where there are several trees."),
    ] = None,
    probability_only: Annotated[
        bool, typer.Option("--probability-only", help="Skip cut sets and importances.")
    ] = False,
    cut_sets: options.CutSets = 100,
    mission_hours: Annotated[
        str | None,
        typer.Option(
            metavar="HOURS", help="The mission time of an Open-PSA model; 8760 if none is given."
        ),
    ] = None,
    measures: options.With = None,
    lang: options.LangOption = None,
) -> None:
    """Analyse one fault tree: probability, cut sets and importances."""
    from declare.cli.trees import analyse_tree

    options.chosen_language(lang)
    hours = None if mission_hours is None else options.amount("--mission-hours", mission_hours)
    analyse_tree(
        files, top, hours, measures or [], None if probability_only else cut_sets, as_json=as_json
    )


@app.command()
def zone(
    dossier: options.DossierPath,
    scenario: Annotated[
        str | None,
        typer.Option(
            metavar="ACCIDENT.SCENARIO", help="The one that reaches furthest if none is given."
        ),
    ] = None,
    weather: Annotated[
        str | None, typer.Option(metavar="ID", help="A weather class; the worst if none is given.")
    ] = None,
    at: Annotated[
        list[str] | None,
        typer.Option(
            metavar="X,Y,Z", help="A point, in metres downwind, across and up. Repeat for more."
        ),
    ] = None,
    averaging_seconds: Annotated[
        str | None,
        typer.Option(
            metavar="S", help="Of a concentration; 600 for a poison and 1 for a fire if not given."
        ),
    ] = None,
    as_json: options.AsJson = False,
    output: Annotated[
        list[Path] | None, _outputs("A .png, .svg or .pdf picture of the zone.")
    ] = None,
    measures: options.With = None,
    lang: options.LangOption = None,
    injuries: options.Injuries = False,
) -> None:
    """Give one scenario's danger zone in one weather."""
    from declare.cli import zones
    from declare.dossier.apply import with_measures, with_needed
    from declare.formats.load import load
    from declare.formats.outputs import check_outputs
    from declare.studies.single_zone import single_zone

    language = options.chosen_language(lang)
    check_outputs(output, zones.PICTURES, [dossier])
    receptors = [zones.receptor(text) for text in at or ()]
    seconds = None
    if averaging_seconds is not None:
        seconds = max(1.0, options.amount("--averaging-seconds", averaging_seconds))
    plant = load(dossier)
    plant = with_measures(plant, with_needed(plant, measures or []))
    found = single_zone(plant, scenario, weather, receptors, seconds, injuries=injuries)
    console.warn(found.warnings)
    zones.give_zone(found, language or plant.language, output or [], as_json=as_json)


@app.command()
def simulate(
    dossier: options.DossierPath,
    as_json: options.AsJson = False,
    trials: Annotated[
        int, typer.Option(min=100, help="How many times to play each accident.")
    ] = 20_000,
    seed: options.Seed = 0,
    measures: options.With = None,
    lang: options.LangOption = None,
) -> None:
    """Check the exact figures by Monte Carlo."""
    from declare.cli import results
    from declare.formats.load import load
    from declare.studies.simulation import run
    from declare.studies.what_if import study

    options.chosen_language(lang)
    with console.progress(Message("Simulating")) as progress:
        findings = study(
            load(dossier), measures or [], cut_sets=None, what_ifs=False, progress=progress
        )
        simulation = run.simulate(findings.stages, trials, seed, progress)
    console.warn(findings.warnings)
    results.give_simulation(simulation, findings, as_json=as_json)


@app.command()
def optimise(
    dossier: options.DossierPath,
    budget: Annotated[
        str | None,
        typer.Option(metavar="SUM", help="The most to spend now; no limit if none is given."),
    ] = None,
    goal: Annotated[
        options.Goal,
        typer.Option(
            help=(
                "The lowest collective risk, the lowest loss, or the cheapest set that "
                "makes every verdict tolerable."
            )
        ),
    ] = options.Goal.risk,
    as_json: options.AsJson = False,
    output: Annotated[
        list[Path] | None, _outputs("A .pdf, .html or .docx file for the proposal.")
    ] = None,
    measures: options.With = None,
    templates: options.Templates = None,
    date: options.Date = None,
    lang: options.LangOption = None,
) -> None:
    """Find the best set of measures, and where a new one would do most."""
    from declare.cli import results
    from declare.formats.load import load
    from declare.formats.outputs import check_outputs
    from declare.report.template_files import template_files
    from declare.studies.portfolio import propose
    from declare.studies.what_if import study

    wishes = Wishes(options.chosen_language(lang), date and date.date(), templates=templates)
    check_outputs(output, DOCUMENTS, [dossier], read=template_files(templates))
    limit = None if budget is None else options.amount("--budget", budget)
    with console.progress(Message("Searching")) as progress:
        proposal = propose(
            study(load(dossier), measures or [], progress=progress), limit, goal.value, progress
        )
    console.warn(proposal.warnings)
    results.give_proposal(proposal, output or [], wishes, as_json=as_json)


@app.command()
def compare(
    dossiers: options.DossierPaths,
    as_json: options.AsJson = False,
    output: Annotated[list[Path] | None, _outputs("An .xlsx, .pdf, .html or .docx file.")] = None,
    weights_from: Annotated[
        Path | None, typer.Option(metavar="DOSSIER", help="Put every J0 on this dossier's weights.")
    ] = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    templates: options.Templates = None,
    date: options.Date = None,
    lang: options.LangOption = None,
) -> None:
    """Rank facilities by J0, or show what changed between two revisions of one."""
    from declare.batch import UnfinishedError
    from declare.cli import results
    from declare.cli.workers import workers
    from declare.formats.outputs import check_outputs
    from declare.report.template_files import template_files
    from declare.studies.comparison import dossier_files, rank

    wishes = Wishes(options.chosen_language(lang), date and date.date(), templates=templates)
    files = dossier_files(dossiers)
    with (
        workers(jobs, scheduler, len(files), worth_it=4) as executor,
        console.progress(Message("Comparing")) as progress,
    ):
        check_outputs(
            output,
            (".xlsx", *DOCUMENTS),
            [*files, *filter(None, [weights_from])],
            read=template_files(templates),
            executor=executor,
        )
        ranking = rank(files, weights_from, executor, progress)
    for error in ranking.failures.values():
        console.tell(error.text(console.language))
    console.warn(ranking.warnings)
    if ranking.facilities:
        results.give_ranking(ranking, output or [], wishes, as_json=as_json)
    codes = (1 if isinstance(own, UnfinishedError) else 2 for own in ranking.failures.values())
    raise typer.Exit(max(codes, default=0))


@app.command()
def check(
    dossier: options.DossierPath,
    outline: options.OutlineName = None,
    templates: options.Templates = None,
    measures: options.With = None,
    accept_block: Annotated[
        bool,
        typer.Option(
            "--accept-block", help="Print only the block that accepts the checklist, to paste."
        ),
    ] = False,
    lang: options.LangOption = None,
) -> None:
    """Validate a dossier, and list what the document lacks and what its author must settle."""
    from declare.formats.load import load
    from declare.report.checklist.gather import checklist
    from declare.report.checklist.text import block, listing
    from declare.report.law import outline_warnings
    from declare.report.outline import chosen_outline, gaps
    from declare.studies.what_if import study

    language, loaded = options.chosen_language(lang), load(dossier)
    _, chosen = chosen_outline(Wishes(outline=outline, templates=templates), loaded)
    findings = study(loaded, measures or [], cut_sets=None)
    own, origin = (
        checklist(findings, chosen, templates, language=language),
        findings.original.origin,
    )
    warnings = [
        *findings.warnings,
        *outline_warnings(chosen, findings.stages, language),
        *origin.locate(own.warnings),
    ]
    console.warn(warnings)
    if accept_block:
        print(block(own, origin, console.language))
        return
    print(
        Message("{file}: no errors; warnings: {count}", file=dossier, count=len(warnings)).text(
            console.language
        )
    )
    if missing := list(gaps(chosen, findings.stages)):
        print(Message("“{title}” still lacks:", title=chosen.title).text(console.language))
        print("\n".join(f"  {gap.text(console.language)}" for gap in missing))
    print("\n" + listing(own, origin, console.language))
    if own.open:
        console.tell(Message("To accept items, get the block to paste with --accept-block"))


@app.command()
def verify(
    file: Annotated[
        Path, typer.Argument(metavar="FILE.pdf", help="A declaration that hazdeclare wrote.")
    ],
    whole: Annotated[bool, typer.Option("--all", help="List every figure that differs.")] = False,
    lang: options.LangOption = None,
) -> None:
    """Recompute a declaration from its attachments. Exit 1 if the figures do not match."""
    from declare.cli import results
    from declare.report import verify as verification

    options.chosen_language(lang)
    found = verification.verify(file)
    results.give_verification(found, whole=whole)
    raise typer.Exit(0 if found.matches else 1)


@app.command()
def weather(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="Hourly observations: CSV, NOAA ISD or EPW.")
    ],
    latitude: Annotated[
        str | None, typer.Option(metavar="DEGREES", help="The station's, if the file lacks it.")
    ] = None,
    longitude: Annotated[
        str | None, typer.Option(metavar="DEGREES", help="Likewise; negative in the west.")
    ] = None,
    utc_offset: Annotated[
        str | None, typer.Option(metavar="HOURS", help="Of times that name no zone; 2 for Kyiv.")
    ] = None,
    wind_height: Annotated[
        str | None, typer.Option(metavar="M", help="Of the anemometer; 10 if none is given.")
    ] = None,
    as_json: options.AsJson = False,
    output: Annotated[list[Path] | None, _outputs("A new .yaml file, or a .json.")] = None,
    lang: options.LangOption = None,
) -> None:
    """Turn a weather record into the classes and roses of a dossier."""
    from declare.cli.weather import give_weather

    options.chosen_language(lang)
    typed = {
        "latitude": latitude,
        "longitude": longitude,
        "utc_offset": utc_offset,
        "wind_height": wind_height,
    }
    give_weather(file, typed, output or [], as_json=as_json)


# \b keeps the lines from being wrapped at their hyphens.
@app.command(epilog="\b\nKinds:\n  " + "\n  ".join(examples()))
def init(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A new .yaml or .xlsx file.")],
    lang: options.LangOption = None,
    kind: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="Start from this made-up example. Its workbook has only the sheets that it uses.",
        ),
    ] = None,
    all_sheets: options.AllSheets = None,
) -> None:
    """Write a small dossier to start from. It never overwrites a file."""
    from declare.formats.files import real_path, require_suffix, write_whole
    from declare.formats.starter import starter_workbook, starter_yaml

    language = options.chosen_language(lang) or "en"
    require_suffix(file, (".yaml", ".yml", ".xlsx"))
    if real_path(file).exists() or file.is_symlink():
        raise DossierError(
            notice_at(
                str(file), "this file exists, and init never overwrites one: choose another name"
            )
        )
    if file.suffix.lower() == ".xlsx":
        whole = kind is None if all_sheets is None else all_sheets
        write_whole(file, starter_workbook(kind, language, all_sheets=whole))
    else:
        write_whole(file, starter_yaml(kind, language))
    if kind is not None:
        console.tell(
            Message("The example's figures are made up: put in your own, then take out 'made_up'")
        )
    console.tell(Message("Wrote {file}. Next: hazdeclare report {file}", file=file))


@app.command()
def convert(
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="IN... OUT",
            help=(
                "A dossier or the files of an Open-PSA model, then a .yaml, .json, "
                ".xlsx or .xml file."
            ),
        ),
    ],
    lang: options.LangOption = None,
    all_sheets: options.AllSheets = None,
) -> None:
    """Convert between YAML, JSON, Excel and Open-PSA. An old OUT is kept as a backup."""
    from declare.formats.convert import convert_dossier

    language = options.chosen_language(lang)
    if len(files) < 2:
        raise DossierError(notice((), "name the file to read, and then the file to write"))
    console.warn(
        convert_dossier(files[:-1], files[-1], language, all_sheets=all_sheets is not False)
    )
    console.tell(Message("Wrote {file}", file=files[-1]))


@app.command("import")
def import_(
    file: Annotated[
        Path, typer.Argument(metavar="LAYER", help="A .geojson, .json, .kml, .kmz or .dxf file.")
    ],
    dossier: options.DossierPath,
    into: Annotated[
        str,
        typer.Option(
            metavar="SECTION",
            help="outlines, buildings, bunds, population, neighbouring_sites, ignition_sources, "
            "points or equipment.",
        ),
    ],
    crs: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="The layer's coordinate system: wgs84, ucs2000, ucs2000-zone6, msk-32, EPSG:5564, "
            "or site for a plan in site metres.",
        ),
    ] = None,
    layer: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Only this DXF layer or KML folder. Repeat for more."),
    ] = None,
    origin: Annotated[
        str | None,
        typer.Option(
            metavar="X,Y", help="The site's south-west corner, in the layer's coordinates."
        ),
    ] = None,
    height: Annotated[
        str | None, typer.Option(metavar="M", help="Of each building or bund that has none.")
    ] = None,
    count: Annotated[
        str | None, typer.Option(metavar="N", help="People in each feature that gives none.")
    ] = None,
    kind: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Of each ignition source or neighbouring site."),
    ] = None,
    output: Annotated[
        Path | None,
        _outputs("A .yaml, .json or .xlsx file for the result. A workbook or JSON needs one."),
    ] = None,
    lang: options.LangOption = None,
) -> None:
    """Add the shapes of a map layer or a drawing to a dossier. The old file is kept as a backup."""
    from declare.cli.layers import import_layer

    import_layer(
        file,
        dossier,
        output,
        options.chosen_language(lang),
        into=into.strip().casefold().replace("-", "_"),
        crs=crs,
        only=layer or [],
        origin=origin,
        typed={"height": height, "count": count, "kind": kind},
    )


@app.command()
def substances(
    name: Annotated[
        str | None,
        typer.Argument(metavar="[NAME]", help="A name or a CAS number, or a part of one."),
    ] = None,
    as_json: options.AsJson = False,
    lang: options.LangOption = None,
) -> None:
    """List the shipped substances, or show what is known of one and from where."""
    from declare.cli.substances import give_substances

    options.chosen_language(lang)
    give_substances(name, as_json=as_json)


@app.command()
def schema(lang: options.LangOption = None) -> None:
    """Print the dossier's JSON Schema, for editors."""
    from declare.formats.schema import json_schema

    console.print_json(json_schema(options.chosen_language(lang) or "en"))
