"""The level of an emergency by its dead, its injured and its loss (Ukraine's resolution 368)."""

import math
from typing import NamedTuple

from declare.data import rows

_LEVELS = ("site", "local", "regional", "state")


class Emergency(NamedTuple):
    level: str
    wages: float | None  # the loss in minimum wages; None if the level is by head count alone


def emergency_of(
    chosen: str, deaths: float, injured: float, wages: float | None
) -> Emergency | None:
    """Any one criterion suffices (item 8); a head count without its loss is a level lower (9).

    Expected counts are rounded to whole people. None if the jurisdiction has no levels.
    """
    dead, hurt = (math.floor(count + 0.5) for count in (deaths, injured))
    table, rank = [row for row in rows("emergency_levels") if row["set"] == chosen], 0
    for row in table:
        own, needed = _LEVELS.index(row["level"]), row["with_loss_over"]
        if dead >= int(row["least_dead"]) or hurt >= int(row["least_injured"]):
            short = wages is not None and needed != "" and wages <= float(needed)
            rank = max(rank, own - short)
        if wages is not None and wages > float(row["loss_alone_over"]):
            rank = max(rank, own)
    return Emergency(_LEVELS[rank], wages) if table else None
