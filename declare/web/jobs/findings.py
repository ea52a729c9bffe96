"""The findings of a draft. The last ones are kept, so the next reuse what an edit left alone."""

import time
from collections import deque
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from declare.formats.files import record_read, recorded_reads
from declare.formats.load import load_text
from declare.formats.yaml_reader import read_yaml
from declare.messages import Language
from declare.report.language import Voice
from declare.report.names import Names
from declare.stages.risk.verdicts import Side
from declare.studies.what_if import Findings, study
from declare.web.answers import Headline, Source, Tile, stamps_of
from declare.web.editing.values import spelt_out

_TONES = {
    "negligible": "good",
    "absolutely_acceptable": "good",
    "acceptable": "good",
    "intolerable": "bad",
    "unacceptable": "bad",
}


class _Kept(NamedTuple):
    source: Source
    stamps: dict[Path, object]  # of the files that it refers to
    findings: Findings


_kept: deque[_Kept] = deque(maxlen=3)  # so that an undo is instant


def findings_of(source: Source) -> Findings:
    for own in _kept:
        if own.source == source and own.stamps == stamps_of(own.stamps):
            for path in own.stamps:
                record_read(path)
            return own.findings
    started = time.time_ns()
    with recorded_reads() as read:
        dossier = load_text(source.text, source.path)
    origin = dossier.origin
    dossier = dossier.read_from(replace(origin, warnings=(*source.warnings, *origin.warnings)))
    _kept.append(_Kept(source, stamps_of(read, started), study(dossier, what_ifs=False)))
    return _kept[-1].findings


def names_in(findings: Findings, language: Language) -> Names:
    return Names(Voice(language), findings.stages.dossier, findings.original)


def headline(source: Source, language: Language) -> Headline:
    findings = findings_of(source)
    stages, names = findings.stages, names_in(findings, language)
    voice, judgement = names.voice, stages.judgement
    sides: dict[Side, str] = {"staff": voice.say("Staff"), "public": voice.say("Public")}
    tiles = [
        Tile(whose, title, verdict, _TONES.get(judgement.word_for(whose) or "", "doubtful"))
        for whose, title in sides.items()
        if (verdict := names.verdict(judgement, whose))
    ]
    if (collective := stages.risk.collective) is not None:
        title = voice.say("Collective risk, deaths/year")
        tiles.append(Tile("collective", title, voice.plain(collective)))
    if stages.index:
        tiles.append(Tile("j0", "J0", voice.plain(stages.index.j0)))
    dossier = findings.original
    return Headline(
        tiles,
        findings.warnings,
        source,
        _elsewhere(source) if len(dossier.origin.contents) > 1 else {},
        {key: own.cost for key, own in dossier.measures.items()},
    )


def _elsewhere(source: Source) -> dict[str, Any]:
    """Without the events and gates of an Open-PSA model, which stay that model's."""
    typed = spelt_out(read_yaml(source.text, "").data)
    named = [key for key, own in typed.items() if isinstance(own, str)]
    named = [key for key in named if not (key in ("events", "gates") and "open_psa" in typed)]
    whole = findings_of(source).original.plain()
    return {key: whole[key] for key in named if isinstance(whole.get(key), dict)}
