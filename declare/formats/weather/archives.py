"""The records that archives publish: NOAA's Integrated Surface Data, and EnergyPlus weather."""

import csv
import math
import re
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta, timezone

from declare.formats.weather.observations import FASTEST, Observation, Observations, within
from declare.messages import DossierError, notice_at

ISD_LINE = re.compile(r"^\d{4}\w{6}\d{17}.[-+]\d{5}[-+]\d{6}", re.MULTILINE)
_DOUBTED = "2367"  # ISD's quality codes for what is suspect or wrong
_SUMMARIES = ("SOD", "SOM")  # of a day and of a month
_SPECIAL = "FM-16"  # a report that bad weather set off, and so no fair sample


def read_isd(text: str, file: str) -> Observations:
    """The fixed-width form, or the same fields as CSV."""
    found, special, stations = Observations(file), list[Observation](), set()
    for number, line in _fixed_lines(text):
        if not line.strip() or line[41:44] in _SUMMARIES:
            continue
        try:
            row = _isd_row(line)
            latitude, longitude = int(line[28:34]) / 1000, int(line[34:41]) / 1000
        except (ValueError, IndexError):
            found.unread.append((number, line))
            continue
        (special if line[41:46] == _SPECIAL else found.rows).append(row)
        if abs(latitude) <= 90 and abs(longitude) <= 180:
            found.position = latitude, longitude
            stations.add(found.position)
    if any(math.dist(own, found.position or own) > 0.5 for own in stations):
        raise DossierError(notice_at(file, "this record has several stations: keep one of them"))
    found.rows += special  # the first of an hour is the one that counts
    return found


def _fixed_lines(text: str) -> Iterator[tuple[int, str]]:
    lines = text.split("\n")
    if ISD_LINE.search(text[:5000]):
        yield from enumerate(lines, 1)
        return
    for number, row in enumerate(csv.DictReader(lines, restval=""), 2):
        try:
            time = re.sub(r"\D", "", row["DATE"])[:12]
            north, east = (round(1000 * float(row[key])) for key in ("LATITUDE", "LONGITUDE"))
            head = f"{'':15}{time} {north:+06}{east:+07}{row['REPORT_TYPE']:19}"
            rest = f"{row['WND']}{row['CIG']}{'':9}{row['TMP']}{'':12}ADD".replace(",", "")
        except (KeyError, ValueError, OverflowError):
            yield number, str(row.get("DATE")) or "?"
            continue
        layers = [key for key in ("GA1", "GA2", "GA3", "GA4", "GF1") if row.get(key)]
        yield number, head + rest + "".join(key + row[key].replace(",", "") for key in layers)


def _isd_row(line: str) -> Observation:
    def figure(start: int, end: int) -> float:
        return math.nan if line[end] in _DOUBTED else int(line[start:end])

    year, rest = int(line[15:19]), (int(line[at : at + 2]) for at in range(19, 27, 2))
    month, day, hour, minute = rest
    added = re.split("REM|EQD", line[105:])[0]
    # Oktas, and 9 for a sky that fog hides. The total comes before the layers.
    oktas = re.findall(r"GF10(\d)", added) or re.findall(r"GA[1-6]0(\d)", added)
    hidden = "9" in oktas
    return Observation(
        datetime(year, month, day, hour, minute, tzinfo=UTC),
        0.0
        if line[64] == "C" and line[69] not in _DOUBTED
        else within(figure(65, 69) / 10, 0, FASTEST),
        within(figure(60, 63), 0, 360),
        min(int(max(oktas)), 8) / 8 if oktas else math.nan,
        0.0 if hidden else within(figure(70, 75), 0, 22_000),
        within(figure(87, 92) / 10, -90, 60),
    )


def read_epw(text: str, file: str) -> Observations:
    found, lines = Observations(file), text.split("\n")
    try:
        latitude, longitude, offset = map(float, lines[0].rstrip(", ").split(",")[-4:-1])
        zone = timezone(timedelta(hours=offset))
        if not (abs(latitude) <= 90 and abs(longitude) <= 180):
            raise ValueError
    except (ValueError, OverflowError):
        raise DossierError(
            notice_at(
                f"{file}:1",
                "this line must end with the latitude, longitude, time zone and elevation: mend it",
            )
        ) from None
    found.position = latitude, longitude
    for number, line in enumerate(lines, 1):
        if not line[:1].isdecimal():
            continue
        cells = line.split(",")
        try:
            year, month, day, hour = map(int, cells[:4])
            found.rows.append(
                Observation(
                    # Hour 1 is the one that ends at 01:00.
                    datetime(year, month, day, hour - 1, 30, tzinfo=zone),
                    within(float(cells[21]), 0, FASTEST),
                    within(float(cells[20]), 0, 360),
                    within(float(cells[22]), 0, 10) / 10,
                    within(float(cells[25]), 0, 88_888),
                    within(float(cells[6]), -90, 60),
                )
            )
        except (ValueError, IndexError, OverflowError):
            found.unread.append((number, line))
    _join_typical_year(found)
    return found


def _join_typical_year(found: Observations) -> None:
    """Its months come from different years, and the time between them is no gap."""
    times = [row.time for row in found.rows]
    months = {(time.year, time.month) for time in times}
    if not times or len(months) > 12 or max(times) - min(times) < timedelta(days=366):
        return
    year = 2004 if any((time.month, time.day) == (2, 29) for time in times) else 2001
    found.years = min(times).year, max(times).year
    found.rows = [row._replace(time=row.time.replace(year=year)) for row in found.rows]
