"""The results in tables and charts, and the fault trees."""

from functools import partial
from typing import Any

from declare.messages import Language, Message
from declare.report import spreadsheet
from declare.report.charts import bars, curves, trees
from declare.report.charts.tree_sheets import tree_sheets
from declare.web.answers import Block, Source, paragraph
from declare.web.jobs import blocks
from declare.web.jobs.findings import findings_of, names_in

_SHOWN_ELSEWHERE = ("summary", "verdicts", "warnings", "cut_sets", "importance")
_IMPORTANCES = {
    "FV": Message("the Fussell–Vesely importance"),
    "B": Message("the Birnbaum importance"),
    "RRR": Message("the risk reduction ratio"),
    "RRI": Message("the risk reduction interval"),
    "RIR": Message("the risk increase ratio"),
    "RII": Message("the risk increase interval"),
}


def verdicts(source: Source, language: Language) -> list[Block]:
    findings = findings_of(source)
    stages, names = findings.stages, names_in(findings, language)
    voice, found = names.voice, []
    if stages.risk.collective:
        title = voice.say("Social risk, the F-N curve")
        found.append(blocks.picture(title, lambda: curves.social_risk(names, stages)))
    for own in spreadsheet.risk_tables(findings, names):
        found += blocks.sheet(voice, own) if own.key in ("summary", "verdicts") else []
    return found


def details(source: Source, language: Language) -> list[Block]:
    findings = findings_of(source)
    stages, names = findings.stages, names_in(findings, language)
    voice, index, found = names.voice, stages.index, []
    if stages.risk.collective:
        title = voice.say("The scenarios that add most to the collective risk")
        found.append(blocks.picture(title, lambda: bars.scenario_shares(names, stages)))
    if index:
        title = voice.say("The index by factor")
        found.append(blocks.picture(title, lambda: bars.index(names, index)))
    for own in spreadsheet.result_tables(findings, voice):
        found += [] if own.key in _SHOWN_ELSEWHERE else blocks.sheet(voice, own, folded=True)
    return found


def fault_tree(source: Source, language: Language, accident: str | None) -> dict[str, Any]:
    findings = findings_of(source)
    stages, names = findings.stages, names_in(findings, language)
    voice = names.voice
    tops = {key: own.accident.tree for key, own in stages.accidents.items() if own.accident.tree}
    if not tops:
        text = voice.say(
            "No accident has a fault tree. Give the events and the gates under Data, and name the "
            "top gate in an accident."
        )
        return {"blocks": [paragraph(text)]}
    accident = accident if accident in tops else next(iter(tops))
    result, name = stages.accidents[accident], names.of("accidents", accident)
    sheets, is_whole = tree_sheets(stages.dossier, tops[accident])
    found = [
        paragraph(
            voice.say(
                "Each box has its probability. In brackets and in colour is an event's importance "
                "by Fussell-Vesely: the share of the accident's probability that goes if the "
                "event cannot happen."
            )
        )
    ]
    for number, top in enumerate(sheets, 1):
        title = voice.say(
            "Fault tree “{name}”, sheet {number} of {count}",
            name=name,
            number=number,
            count=len(sheets),
        )
        draw = partial(trees.fault_tree, names, result, top, importances=True)
        found.append(blocks.picture(title, draw))
    if not is_whole:
        found.append(paragraph(voice.say("The tree is too large to be drawn whole.")))
    for own in reversed(list(spreadsheet.tree_tables({accident: result}, names))):
        rows = [row[1:] for row in own.rows]
        found += blocks.sheet(voice, own._replace(header=own.header[1:], rows=rows))
    terms = "; ".join(f"{key} — {voice.text(own)}" for key, own in _IMPORTANCES.items())
    found.insert(-1, paragraph(terms))
    accidents = {key: names.of("accidents", key) for key in tops}
    return {"accidents": accidents, "accident": accident, "blocks": found}
