"""Where a shipped figure was really taken from, as a document cites it."""

from collections.abc import Callable, Sequence

from declare.report.language import Voice
from declare.report.words import WORDS

# The keys in chapters/sources.html of the works that the data name.
_WORKS = {
    "Purple Book": "purple",
    "Yellow Book": "yellow",
    "CCPS 1999": "ccps",
    "Order 404": "order_404",
    "CoolProp": "coolprop",
    "chemicals": "chemicals",
}
_SECOND_HAND = ("quoted", "unofficial", "fitted")
_OURS = ("recalled", "chosen")
_HOW = ("estimated", "derived", "blended", "surrogate", "fitted")


def provenance(voice: Voice, cite: Callable[..., str], source: Sequence[str]) -> str:
    """`source` has a work or a status, or both. What was not read in a work is not cited to it."""
    status = source[-1]
    if status == "own":
        return voice.say("The operator's data")
    name = "" if source[0] in (*_SECOND_HAND, *_OURS, *_HOW, "verified") else source[0]
    if status in _OURS or not name:
        where = voice.say("Default of the program {source}", source=cite("program"))
    else:
        where = cite(_WORKS[name]) if name in _WORKS else voice.text(WORDS.get(name, name))
        if status in _SECOND_HAND:
            copy = cite("compilations" if name in _WORKS and name != "Order 404" else "program")
            where = voice.say("{work}, as given in {copy}", work=where, copy=copy)
    return f"{where}; {voice.text(WORDS[status])}" if status in _HOW else where
