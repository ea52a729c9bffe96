"""What a mistyped id or key was meant to be."""

import difflib
import unicodedata
from collections.abc import Collection

from declare.messages import Message

_TO_LATIN = str.maketrans("АВСЕНІКМОРТХаеіорсух", "ABCEHIKMOPTXaeiopcyx")
_MOST_COMPARED = 3000  # ids; looking for near misses among more makes a faulty file slow


def lookalike(typed: str, known: Collection[str]) -> Message | None:
    """The cure where `typed` differs from a known name only by letters of the other alphabet."""
    latin = typed.translate(_TO_LATIN)
    for name in known:
        if name != typed and name.translate(_TO_LATIN) == latin:
            mine, theirs = next(
                pair for pair in zip(typed, name, strict=True) if pair[0] != pair[1]
            )
            if "CYRILLIC" in unicodedata.name(mine):
                return Message(
                    "it has a Cyrillic '{mine}' where '{name}' has a Latin '{theirs}'; retype "
                    "that letter",
                    mine=mine,
                    theirs=theirs,
                    name=name,
                )
            return Message(
                "it has a Latin '{mine}' where '{name}' has a Cyrillic '{theirs}'; retype that "
                "letter",
                mine=mine,
                theirs=theirs,
                name=name,
            )
    return None


def suggestion(typed: str, known: Collection[str]) -> Message:
    """The cure to print after saying that `typed` is not among `known`."""
    if cure := lookalike(typed, known):
        return cure
    folded = {name.casefold(): name for name in reversed(list(known)[:_MOST_COMPARED])}
    if close := difflib.get_close_matches(typed.casefold(), folded, n=1, cutoff=0.6):
        return Message("did you mean '{name}'?", name=folded[close[0]])
    if known:
        return Message("use one of {names}", names=list(known))
    return Message("define it first")
