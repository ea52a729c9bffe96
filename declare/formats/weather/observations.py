"""What each reader of a weather record gives."""

import math
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from declare.messages import Notice, notice_at

FASTEST = 75.0  # m/s; a mean wind above it is a code for a gap


class Observation(NamedTuple):
    """NaN stands for what was not observed."""

    time: datetime  # without a zone where the file names none
    speed: float  # m/s
    direction: float  # degrees, from which it blows
    cloud: float  # share of the sky
    ceiling: float  # m
    celsius: float
    stability: str = ""


@dataclass
class Observations:
    file: str
    rows: list[Observation] = field(default_factory=list)
    position: tuple[float, float] | None = None  # latitude and longitude
    years: tuple[int, int] | None = None  # from which a typical year was put together
    warnings: list[Notice] = field(default_factory=list)
    unread: list[tuple[int, str]] = field(default_factory=list)  # lines, and what was wrong there

    def unread_warning(self) -> list[Notice]:
        return [
            notice_at(
                f"{self.file}:{line}",
                "'{value}' cannot be read, and is taken as a gap; such places in the file: "
                "{count}. Mend them if they hold observations",
                value=value[:60],
                count=len(self.unread),
            )
            for line, value in self.unread[:1]
        ]


def within(value: float, least: float, most: float) -> float:
    """Records mark a gap by a figure out of range, such as 999."""
    return value if least <= value <= most else math.nan
