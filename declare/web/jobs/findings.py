"""The findings of a draft. The last ones are kept, so the next reuse what an edit left alone."""

from collections import deque
from pathlib import Path
from typing import NamedTuple

from declare.formats.files import recorded_reads
from declare.formats.load import load_text
from declare.messages import Language
from declare.report.language import Voice
from declare.report.names import Names
from declare.stages.risk.verdicts import Side
from declare.studies.what_if import Findings, study
from declare.web.answers import Headline, Source, Tile, stamps_of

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


def _found(source: Source) -> _Kept:
    for own in _kept:
        if own.source == source and own.stamps == stamps_of(own.stamps):
            return own
    with recorded_reads() as read:
        dossier = load_text(source.text, source.path)
    _kept.append(_Kept(source, stamps_of(read), study(dossier, what_ifs=False)))
    return _kept[-1]


def findings_of(source: Source) -> Findings:
    return _found(source).findings


def names_in(findings: Findings, language: Language) -> Names:
    return Names(Voice(language), findings.stages.dossier, findings.original)


def headline(source: Source, language: Language) -> Headline:
    _, stamps, findings = _found(source)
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
    return Headline(tiles, findings.warnings, stamps, findings.original.plain() if stamps else {})
