"""What measures would do, the best set for a budget, and facilities side by side."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from declare.messages import Language, Message, Notice, faults_of
from declare.report import spreadsheet
from declare.report.charts import curves, maps
from declare.report.language import Voice
from declare.report.names import Names
from declare.stages.risk.occupancy import Role
from declare.studies.comparison import Ranking, rank
from declare.studies.portfolio import Goal, propose
from declare.studies.what_if import Effect
from declare.web.answers import Block, Source, paragraph
from declare.web.jobs import blocks
from declare.web.jobs.findings import findings_of, names_in
from declare.web.worker import progress
from declare.web.workspace import Workspace

_HIGHEST: tuple[tuple[Role, Message], ...] = (
    ("staff", Message("Highest individual risk of the staff, 1/year")),
    ("dwelling", Message("Highest individual risk of the public, 1/year")),
)


def what_if(source: Source, language: Language, measures: Sequence[str]) -> list[Block]:
    findings = findings_of(source)
    effect, names = findings.with_also(measures), names_in(findings, language)
    voice, found = names.voice, []
    if added := [key for key in effect.measures if key not in measures]:
        text = voice.say(
            "{measures} is taken too, since a measure that was named needs it",
            measures=names.quoted("measures", added),
        )
        found.append(paragraph(text))
    if worse := effect.worse_off:
        text = voice.say(
            "this measure raises the individual risk of {people}", people=names.people(worse)
        )
        found.append(paragraph(text, "warning"))
    found += blocks.warnings(voice, effect.gap_warnings(("measures",)))
    found += _before_and_after(names, effect)
    if effect.before.risk.collective:
        title = voice.say("Social risk before and after")
        found.append(blocks.picture(title, lambda: curves.social_change(names, effect)))
    if effect.before.risk.has_zones:
        title = voice.say("Location risk before and after")
        found.append(blocks.picture(title, lambda: maps.map_change(names, effect)))
    return found


def _before_and_after(names: Names, effect: Effect) -> list[Block]:
    say, money = names.voice.say, names.currency
    worth: list[list[Any]] = [
        [say("Cost, {currency}", currency=money), effect.cost and round(effect.cost)],
        [say("Deaths averted, a year"), effect.deaths_averted],
        [say("Loss avoided, {currency}/year", currency=money), effect.avoided_loss],
        [say("Payback, years"), effect.payback_years],
    ]
    change, sides = spreadsheet.change_table(effect, names), (effect.before, effect.after)
    further: list[list[Any]] = [
        [say("Frequency of all accidents, 1/year"), *(own.total_frequency for own in sides)],
        *(
            [
                names.voice.text(title),
                *(own.risk.most_exposed.get(role, ("", None))[1] for own in sides),
            ]
            for role, title in _HIGHEST
            if role in effect.before.risk.most_exposed
        ),
        *([["J0", *(own.index and own.index.j0 for own in sides)]] if effect.before.index else []),
    ]
    given = [row for row in worth if row[1] is not None]
    return [
        blocks.table(names.voice, change.header, [*change.rows, *further]),
        *([blocks.table(names.voice, [say("Figure"), say("Value")], given)] if given else []),
    ]


def best_set(
    source: Source, language: Language, budget: float | None, goal: Goal
) -> dict[str, Any]:
    findings = findings_of(source)
    proposal, names = propose(findings, budget, goal, progress), names_in(findings, language)
    voice, chosen = names.voice, list(proposal.chosen.measures)
    found = blocks.warnings(voice, (w for w in proposal.warnings if w not in findings.warnings))
    if chosen:
        rows = [
            [names.of("measures", key), own.cost and round(own.cost)]
            for key, own in proposal.chosen.measures.items()
        ]
        cost = voice.say("Cost, {currency}", currency=names.currency)
        found.append(blocks.table(voice, [voice.say("Chosen measure"), cost], rows))
        found += _before_and_after(names, proposal.chosen)
    else:
        found.append(paragraph(voice.say("No measure is chosen.")))
    if len(proposal.frontier) > 1:
        title = voice.say("What each level of spending can buy")
        found.append(blocks.picture(title, lambda: curves.frontier(names, proposal)))
    return {"chosen": chosen, "blocks": found}


def ranking_of(files: Sequence[Path], weights_from: Path | None) -> Ranking:
    return rank(files, weights_from, None, progress)


def compare(files: Sequence[Path], weights_from: Path | None, language: Language) -> list[Block]:
    ranking, voice = ranking_of(files, weights_from), Voice(language)
    workspace = Workspace(files[0].parent)

    def line(own: Notice) -> str:
        return workspace.shortened(own.line(language))

    found = [
        paragraph(line(fault), "fault")
        for error in ranking.failures.values()
        for fault in faults_of(error)
    ]
    found += [paragraph(line(own), "warning") for own in ranking.warnings]
    for own in spreadsheet.comparison_tables(ranking, voice):
        if own.key == "facilities":
            own = own._replace(rows=[[*row[:-1], Path(row[-1]).name] for row in own.rows])
        found += [] if own.key in ("social", "warnings") else blocks.sheet(voice, own)
    if any(own.social for own in ranking.facilities):
        title = voice.say("Social risk of up to six facilities with the highest collective risk")
        found.append(blocks.picture(title, lambda: curves.social_comparison(voice, ranking)))
    return found
