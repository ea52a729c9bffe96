"""Results as tables, for a workbook or the console."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from declare.formats.recognise import result_mark
from declare.messages import dotted_path
from declare.report.language import Voice
from declare.report.law import class_is_known, hazard_class
from declare.report.names import Names
from declare.report.words import HAZARD_GROUPS, JUDGED, WORDS
from declare.stages.frequency.accidents import AccidentResult
from declare.studies.comparison import Ranking
from declare.studies.what_if import Effect, Findings


class Sheet(NamedTuple):
    key: str
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]


def to_workbook(tables: Iterable[Sheet]) -> bytes:
    from declare.formats.tables.sheets import add_sheet, new_workbook, saved

    book = new_workbook()
    for table in tables:
        if table.rows:
            add_sheet(book, table.title[:31], table.header, table.rows)
    book.properties.keywords = result_mark(book.sheetnames)
    return saved(book)


def result_tables(findings: Findings, voice: Voice) -> Iterator[Sheet]:
    names = Names(voice, findings.stages.dossier, findings.original)
    for tables in (risk_tables, _detail_tables, _domino_tables, _study_tables, _forecast_tables):
        yield from tables(findings, names)
    yield from tree_tables(findings.stages.accidents, names)
    yield Sheet(
        "warnings",
        voice.say("Warnings"),
        [voice.say("Place"), voice.say("Warning")],
        [[own.place, own.text(voice.language)] for own in findings.warnings],
    )


def _forecast_tables(findings: Findings, names: Names) -> Iterator[Sheet]:
    say, results = names.voice.say, findings.stages.forecast.to_dict()
    columns = {
        "tonnes": say("Mass, t"),
        "primary_km": say("Primary cloud, km"),
        "secondary_km": say("Secondary cloud, km"),
        "depth_km": say("Depth, km"),
        "possible_area_km2": say("Area of ЗМХЗ, km²"),
        "forecast_area_km2": say("Area of ПЗХЗ, km²"),
        "duration_hours": say("Duration, h"),
        "people_in_possible_zone": say("Public in ЗМХЗ"),
        "people_in_forecast_zone": say("Public in ПЗХЗ"),
        "staff_in_forecast_zone": say("Staff in ПЗХЗ"),
        "affected": say("Affected"),
        "degree": say("Degree"),
    }
    yield Sheet(
        "chemical_forecast",
        say("Chemical forecast"),
        [say("Id"), say("Source of hazard"), *columns.values()],
        [[key, names.of("equipment", key), *map(own.get, columns)] for key, own in results.items()],
    )
    yield Sheet(
        "cloud_arrival",
        say("Arrival of the cloud"),
        [say("Source of hazard"), say("Group of the public"), say("Arrival, min")],
        [
            [names.of("equipment", key), names.of("population", group.key), 60 * group.hours]
            for key, own in findings.stages.forecast.units.items()
            for group in own.toll.public
        ],
    )


def risk_tables(findings: Findings, names: Names) -> Iterator[Sheet]:
    say, stages = names.voice.say, findings.stages
    risk, dossier, stock = stages.risk, stages.dossier, stages.identification
    figures = [
        (say("Facility"), names.voice.text(dossier.facility.name)),
        (
            say("Measures taken"),
            names.listed(names.of("measures", key) for key in findings.taken) or None,
        ),
        (say("Collective risk, deaths/year"), risk.collective),
        (say("Accident loss, {currency}/year", currency=names.currency), risk.accident_loss),
        (say("Total loss, {currency}/year", currency=names.currency), risk.total_loss),
        (say("Integral index J0"), stages.index and stages.index.j0),
        (say("Seveso tier"), stock and names.word(stock.tier)),
        (
            say("Verdict for staff"),
            names.verdict(stages.judgement, "staff"),
        ),
        (
            say("Verdict for the public"),
            names.verdict(stages.judgement, "public"),
        ),
        (
            say("Class of the high-hazard facility"),
            (hazard_class(stages) or say("no class is reached"))
            if class_is_known(stages)
            else None,
        ),
    ]
    yield Sheet(
        "summary",
        say("Summary"),
        [say("Figure"), say("Value")],
        [row for row in figures if row[1] is not None],
    )
    accidents = [
        [key, names.of("accidents", key), own.probability, own.frequency]
        for key, own in stages.accidents.items()
    ]
    yield Sheet(
        "accidents",
        say("Accidents"),
        [say("Id"), say("Accident"), say("Probability"), say("Frequency, 1/year")],
        accidents,
    )
    people = [
        [
            key,
            names.of("staff", key),
            own.count,
            risk.individual("staff", key),
            risk.location("workplace", key),
        ]
        for key, own in dossier.staff.items()
    ]
    people += [
        [
            key,
            names.of("population", key),
            own.count,
            risk.individual("dwelling", key),
            risk.location("dwelling", key),
        ]
        for key, own in dossier.population.items()
    ]
    yield Sheet(
        "people",
        say("Individual risk"),
        [
            say("Id"),
            say("Who"),
            say("People"),
            say("Individual risk, 1/year"),
            say("Location risk, 1/year"),
        ],
        people if risk.has_harm else [],
    )
    curves = (
        [risk.social(whose).tolist() for whose in ("everyone", "staff", "public")]
        if risk.has_harm
        else [[]]
    )
    social = [
        [deaths + 1, *(curve[deaths] if deaths < len(curve) else 0 for curve in curves)]
        for deaths in range(len(curves[0]))
    ]
    yield Sheet(
        "social",
        say("Social risk"),
        [
            say("Number of deaths N"),
            say("Frequency of N or more deaths, 1/year"),
            say("Staff"),
            say("Public"),
        ],
        social,
    )
    verdicts = [
        [
            names.voice.text(JUDGED[own.measure]),
            names.subject(own),
            own.deaths,
            own.value,
            own.limit,
            names.word(own.word),
            names.word(own.binding),
            names.word(own.rule.status),
        ]
        for own in stages.judgement.verdicts
    ]
    yield Sheet(
        "verdicts",
        say("Verdicts"),
        [
            say("Figure"),
            say("Who"),
            "N",
            say("Value, 1/year"),
            say("Limit, 1/year"),
            say("Verdict"),
            say("Binding"),
            say("Standing of the limit"),
        ],
        verdicts,
    )


def _detail_tables(findings: Findings, names: Names) -> Iterator[Sheet]:
    say, stages = names.voice.say, findings.stages
    risk, stock, index = stages.risk, stages.identification, stages.index
    scenarios = [
        [
            own.accident,
            own.scenario,
            names.outcome(own),
            own.frequency,
            own.deaths if own.exposure else None,
            own.collective_risk if own.exposure else None,
            own.loss,
        ]
        for own in risk.outcomes
    ]
    header = [
        say("Accident"),
        say("Id"),
        say("Scenario"),
        say("Frequency, 1/year"),
        say("Deaths expected each time"),
        say("Collective risk, deaths/year"),
        say("Loss G, {currency}", currency=names.currency),
    ]
    yield Sheet("scenarios", say("Scenarios"), header, scenarios)
    distances = [
        [names.outcome(own), names.voice.text(WORDS[level]), metres]
        for own in risk.outcomes
        if own.zone
        for level, metres in own.zone.distances().items()
    ]
    yield Sheet(
        "distances",
        say("Danger zones"),
        [say("Scenario"), say("Threshold"), say("Distance, m")],
        distances,
    )
    points = [
        [names.of("points", key), names.outcome(own), part]
        for key in stages.dossier.points
        for own, part in risk.contributions("point", key)
    ]
    yield Sheet(
        "points",
        say("Named points"),
        [say("Place"), say("Scenario"), say("Location risk, 1/year")],
        points,
    )
    yield Sheet(
        "losses",
        say("Loss"),
        [say("Loss G, {currency}", currency=names.currency), say("Frequency of G or more, 1/year")],
        risk.loss_curve,
    )
    lives = [
        [names.event(key), own.yearly_probability, own.law.mean, own.remaining_hours]
        for key, own in stages.reliability.units.items()
    ]
    yield Sheet(
        "reliability",
        say("Reliability"),
        [say("Event"), say("Failure within a year"), say("Mean life, h"), say("May run on for, h")],
        lives,
    )
    sums = (
        [
            [names.voice.text(title), float(stock.total(group, 0)), float(stock.total(group, 1))]
            for group, title in HAZARD_GROUPS.items()
        ]
        if stock
        else []
    )
    yield Sheet(
        "identification",
        say("Identification"),
        [say("Sum"), say("Lower tier"), say("Upper tier")],
        sums,
    )
    factors = (
        [
            [names.factor(key), index.scores[key], index.weights[key], part]
            for key, part in index.parts.items()
        ]
        if index
        else []
    )
    yield Sheet(
        "index",
        say("Integral index J0"),
        [say("Factor"), say("Score (5 is the worst)"), say("Weight"), say("Part of the index")],
        factors,
    )
    units = [
        [names.of("equipment", key), names.of("staff", own.operator), own.years, own.coefficient]
        for key, own in stages.human_factor.units.items()
    ]
    yield Sheet(
        "human_factor",
        say("Human factor"),
        [say("Unit"), say("Run by"), say("Experience, years"), say("Safety coefficient")],
        units,
    )


def _domino_tables(findings: Findings, names: Names) -> Iterator[Sheet]:
    say, stages = names.voice.say, findings.stages
    outcomes = {(own.accident, own.scenario): own for own in stages.risk.outcomes}
    rows = [
        [
            key,
            names.of("equipment", key),
            total,
            names.of("equipment", own.source),
            names.outcome(outcomes[own.accident, own.scenario]),
            say("fire") if own.by == "fire" else say("blast"),
            own.chance,
            own.frequency,
        ]
        for key in stages.domino.struck
        for total in [stages.domino.frequency(key)]
        for own in stages.domino.strikes[key]
        if own.frequency
    ]
    header = [
        say("Id"),
        say("Unit"),
        say("Destroyed in all, 1/year"),
        say("Source of the fire or blast"),
        say("Scenario"),
        say("Destroyed by"),
        say("Probability"),
        say("Frequency, 1/year"),
    ]
    yield Sheet("domino", say("Domino effects"), header, rows)


def _study_tables(findings: Findings, names: Names) -> Iterator[Sheet]:
    say, money = names.voice.say, names.currency
    measures = [
        [
            key,
            names.of("measures", key),
            own.cost,
            own.after.risk.collective,
            None if own.reduction is None else 100 * own.reduction,
            own.avoided_loss,
            own.payback_years,
            own.cost_per_death_averted,
        ]
        for key, own in findings.effects.items()
    ]
    header = [
        say("Id"),
        say("Measure"),
        say("Cost, {currency}", currency=money),
        say("Collective risk, deaths/year"),
        say("Reduction, %"),
        say("Avoided loss, {currency}/year", currency=money),
        say("Payback, years"),
        say("Net cost of a death averted, {currency}", currency=money),
    ]
    yield Sheet("measures", say("Measures"), header, measures)
    if spread := findings.uncertainty:
        yield Sheet(
            "uncertainty",
            say("Uncertainty"),
            [say("Figure"), say("mean"), "5 %", "50 %", "95 %"],
            [[label, *vars(own).values()] for label, own in names.figures(spread)],
        )


def change_table(effect: Effect, names: Names) -> Sheet:
    say, sides = names.voice.say, (effect.before, effect.after)
    figures: list[list[Any]] = [
        [say("Collective risk, deaths/year"), *(own.risk.collective for own in sides)],
        [
            say("Total loss, {currency}/year", currency=names.currency),
            *(own.risk.total_loss for own in sides),
        ],
        [say("Verdict for staff"), *(names.verdict(own.judgement, "staff") for own in sides)],
        [say("Verdict for the public"), *(names.verdict(own.judgement, "public") for own in sides)],
    ]
    rows = [row for row in figures if row[1] is not None]
    return Sheet("change", say("Measures"), [say("Figure"), say("before"), say("after")], rows)


def tree_tables(results: Mapping[str, AccidentResult], names: Names) -> Iterator[Sheet]:
    say = names.voice.say
    analyses = {key: own.analysis for key, own in results.items() if own.analysis}
    cut_sets = [
        [key, ", ".join(own.events), own.probability, 100 * own.share]
        for key, analysis in analyses.items()
        for own in analysis.cut_sets
    ]
    yield Sheet(
        "cut_sets",
        say("Minimal cut sets"),
        [say("Accident"), say("Events"), say("Probability"), say("Share, %")],
        cut_sets,
    )
    measures = [
        [
            key,
            names.event(event),
            own.fussell_vesely,
            own.birnbaum,
            own.rrr,
            own.rri,
            own.rir,
            own.rii,
        ]
        for key, analysis in analyses.items()
        for event, own in analysis.importance.items()
    ]
    yield Sheet(
        "importance",
        say("Importance"),
        [say("Accident"), say("Event"), "FV", "B", "RRR", "RRI", "RIR", "RII"],
        measures,
    )


def comparison_tables(ranking: Ranking, voice: Voice) -> Iterator[Sheet]:
    say = voice.say

    def word(key: str | None) -> str | None:
        return key and voice.text(WORDS[key])

    facilities = [
        [
            voice.text(own.name),
            own.j0,
            own.hazard_class if own.class_is_settled else None,
            own.individual_risk,
            own.collective_risk,
            own.total_loss,
            own.currency and voice.text(own.currency),
            word(own.verdict("staff")),
            word(own.verdict("public")),
            own.file,
        ]
        for own in ranking.facilities
    ]
    header = [
        say("Facility"),
        "J0",
        say("Class"),
        say("Highest individual risk, 1/year"),
        say("Collective risk, deaths/year"),
        say("Loss a year"),
        say("Currency"),
        say("Verdict for staff"),
        say("Verdict for the public"),
        say("File"),
    ]
    yield Sheet("facilities", say("Facilities"), header, facilities)
    social = [[voice.text(own.name), *point] for own in ranking.facilities for point in own.social]
    yield Sheet(
        "social",
        say("Social risk"),
        [say("Facility"), say("Number of deaths N"), say("Frequency of N or more deaths, 1/year")],
        social,
    )
    if revision := ranking.revision:
        inputs = [
            [
                dotted_path(own.path),
                *(str(v) if isinstance(v, dict | list) else v for v in (own.before, own.after)),
                own.alone,
            ]
            for own in revision.changes
        ]
        yield Sheet(
            "inputs",
            say("Changed inputs"),
            [
                say("Key"),
                say("before"),
                say("after"),
                say("Its own effect on collective risk, deaths/year"),
            ],
            inputs,
        )
        yield Sheet(
            "results",
            say("Changed results"),
            [say("Figure"), say("before"), say("after")],
            [[dotted_path(path), *pair] for path, pair in revision.results.items()],
        )
    notes = [[own.line(voice.language)] for own in ranking.warnings] + [
        [line]
        for error in ranking.failures.values()
        for line in error.text(voice.language).splitlines()
    ]
    yield Sheet("warnings", say("Warnings"), [say("Warning")], notes)
