"""Years of observations condensed to a few weathers, each with its shares and its roses."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from declare.methods.chance import Floats

CALM = 0.5  # m/s; below it a vane shows no direction
LEAST_WIND = 1.0  # m/s; no trial had less, and in a calm a cloud has no direction
# In hours of mean solar time. As long as the Purple Book's day, 08:00 to 18:30 by the clock.
DAY_STARTS, DAY_LASTS = 7.5, 10.5
_STATION_ROUGHNESS = 0.03  # m; the open grass on which stations stand


@dataclass(frozen=True)
class Group:
    stability: str
    speed: float  # m/s
    shares: tuple[float, ...]  # of days, and of nights
    roses: tuple[tuple[float, ...] | None, ...]  # likewise; None where it never occurs


def at_ten_metres(speed: Floats, height: float) -> Floats:
    """m/s, from that at `height` m, by the neutral logarithmic profile: u goes as ln(z/z0)."""
    return speed * math.log(10 / _STATION_ROUGHNESS) / math.log(height / _STATION_ROUGHNESS)


def solar_hours(seconds: Floats, longitude: float) -> Floats:
    """Mean solar time, h, for seconds from 1970 in UTC and degrees east."""
    return np.asarray((seconds / 3600 + longitude / 15) % 24)


def day_part(hours: Floats, step: float) -> Floats:
    """How much of the `step` hours around each solar hour is day.

    An observation is shared between day and night, so that a class keeps its share of the year
    however seldom the station reports.
    """

    def day_so_far(hour: Floats) -> Floats:
        days, rest = np.divmod(hour - DAY_STARTS, 24)
        return np.asarray(days * DAY_LASTS + np.minimum(rest, DAY_LASTS))

    return np.round((day_so_far(hours + step / 2) - day_so_far(hours - step / 2)) / step, 9)


def group_of(letter: str, speed: float) -> tuple[str, int]:
    """The class that stands for an hour, and its band of speed, for m/s at 10 m.

    As in the Purple Book, but that no hour of F is made E, and the stillest F is kept apart.
    """
    if letter in "AB":
        return "B", 0
    if letter in "CD":
        return "D", (speed >= 2.5) + (speed >= 6)
    if letter == "E" and speed >= 2.5:
        return "E", 0
    return "F", int(speed >= 1.5)


def sectors_for(directions: Floats) -> int:
    """As many as the record tells apart: 16 compass points would fall unevenly into 12 sectors."""
    known = directions[~np.isnan(directions)]
    for count in (8, 16):
        width = 360 / count
        if np.all(np.abs(known - width * np.round(known / width)) <= 0.5):
            return count
    return 12


def rose_of(directions: Floats, weights: Floats, sectors: int) -> tuple[float, ...] | None:
    """Clockwise from north. What has no direction is spread evenly."""
    if not (total := weights.sum()):
        return None
    known = ~np.isnan(directions)
    places = np.floor(directions[known] * sectors / 360 + 0.5).astype(int) % sectors
    sums = np.bincount(places, weights[known], sectors) + weights[~known].sum() / sectors
    return tuple((sums / total).tolist())


def condensed(
    letters: Sequence[str], speeds: Floats, directions: Floats, day: Floats, night: Floats
) -> Iterator[Group]:
    """`day` and `night` weigh each observation.

    A concentration goes as 1/u, so a group's speed is the harmonic mean, rounded down.
    """
    groups = [group_of(*hour) for hour in zip(letters, speeds.tolist(), strict=True)]
    sectors = sectors_for(directions)
    for group in sorted(set(groups)):
        own = np.array([other == group for other in groups])
        slowness = np.average(1 / np.maximum(speeds[own], LEAST_WIND), weights=(day + night)[own])
        yield Group(
            group[0],
            math.floor(10 / slowness + 1e-6) / 10,
            tuple(float(period[own].sum() / period.sum()) for period in (day, night)),
            tuple(rose_of(directions[own], period[own], sectors) for period in (day, night)),
        )
