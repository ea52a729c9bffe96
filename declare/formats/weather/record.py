"""A record's bytes to the keys of `weather`."""

import csv
import gzip
import io
import math
import re
import zlib
from collections import Counter
from datetime import timedelta, timezone
from typing import Any

import numpy as np

from declare.dossier.weather import LEAST_SEASON, Record
from declare.formats import limits
from declare.formats.files import decode
from declare.formats.weather.archives import ISD_LINE, read_epw, read_isd
from declare.formats.weather.observations import Observation, Observations
from declare.formats.weather.table import read_csv
from declare.messages import DossierError, Notice, notice_at, rounded
from declare.methods import climatology, stability
from declare.methods.chance import Floats

_LONGEST_STEP = 6  # h between observations; a longer one misses the nights or the days
_THINNEST_HOURS = 0.1  # of the best observed time of day; with less, one is as good as absent
_WARMEST = (11.5, 17.5)  # solar hours between which the daily swing of temperature peaks
_WINDIEST = 11.0  # m/s; hardly any lowland station has a higher mean


def weather_from(
    content: bytes, file: str, record: Record, height: float, site: tuple[float, float] | None
) -> tuple[dict[str, Any], list[Notice]]:
    """The keys, and the doubts. The wind was measured at `height`, near the `site` if given."""
    found = _observations(content, file)
    latitude, longitude = _position(found, record, site)
    rows = _hourly(found, record, longitude)
    seconds = np.array([row.time.timestamp() for row in rows])
    speeds, directions, clouds, ceilings, celsius = np.array([row[1:6] for row in rows]).T
    step, weights = _step_and_weights(seconds, file)
    calm = speeds < climatology.CALM
    directions = np.where(calm, np.nan, directions)
    # A clear sky gives the most stable nights, and so does one with no ceiling.
    skies = zip(
        stability.effective_elevation(seconds, latitude, longitude).tolist(),
        np.nan_to_num(clouds).tolist(),
        np.nan_to_num(ceilings, nan=math.inf).tolist(),
        strict=True,
    )
    winds = climatology.at_ten_metres(speeds, height).tolist()
    letters = [
        row.stability or stability.turner_class(stability.radiation_index(*sky), wind)
        for row, sky, wind in zip(rows, skies, winds, strict=True)
    ]
    hours = climatology.solar_hours(seconds, longitude)
    day = climatology.day_part(hours, step)
    groups = climatology.condensed(letters, speeds, directions, weights * day, weights * (1 - day))
    seasons = Counter(row.time.month % 12 // 3 for row in rows)
    span = (seconds[-1] // 3600 - seconds[0] // 3600) + step
    given = np.array([bool(row.stability) for row in rows])
    first, last = found.years or (row.time.date() for row in (rows[0], rows[-1]))
    observed = {
        "file": record.file,
        "first": str(first),
        "last": str(last),
        "hours": len(rows),
        "step_hours": step,
        "missing": _share(max(0.0, 1 - len(rows) * step / span)),
        "calms": _share(np.average(calm, weights=weights)),
        "without_cloud": _share(np.mean(np.isnan(clouds) & ~given)),
        "without_direction": _share(np.mean(np.isnan(directions) & ~calm)),
        "classes_given": _share(np.mean(given)),
        "thinnest_season": (thinnest := _share(min(seasons[own] for own in range(4)) / len(rows))),
    }
    keys: dict[str, Any] = {"observed": observed, "classes": dict(map(_entry, groups))}
    # The mean of one winter would slow every pool's evaporation.
    if thinnest >= LEAST_SEASON and np.mean(warm := ~np.isnan(celsius)) > 0.9:
        mean = np.average(celsius[warm], weights=weights[warm])
        keys = {"temperature_c": round(float(mean), 1)} | keys
    doubts = [*_clock_doubt(hours, celsius, file), *_speed_doubt(speeds, file)]
    return keys, [*found.warnings, *found.unread_warning(), *doubts]


def _share(value: Any) -> float:
    return round(float(value), 4)


def _entry(group: climatology.Group) -> tuple[str, dict[str, Any]]:
    day, night = map(_share, group.shares)
    entry = {"stability": group.stability, "speed_m_s": group.speed, "day": day, "night": night}
    by_day, by_night = ([round(share, 3) for share in rose or ()] for rose in group.roses)
    roses = {"wind_from": by_day or by_night}
    if by_day and by_night:
        roses["wind_from_night"] = by_night
    return f"{group.stability}{group.speed:g}", entry | roses


def _observations(content: bytes, file: str) -> Observations:
    if content.startswith(b"\x1f\x8b"):
        content = _unpacked(content, file)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise DossierError(
            notice_at(file, "this is a workbook or an archive: save the record in it as CSV")
        )
    warnings: list[Notice] = []
    text = decode(content, file, warnings)
    head = text[:5000].lstrip()
    try:
        if head.upper().startswith("LOCATION,") and "DATA PERIODS" in text[:50_000].upper():
            found = read_epw(text.lstrip(), file)
        elif ISD_LINE.search(head) or re.match(r'.*\bWND"?,"?CIG\b', head):
            found = read_isd(text, file)
        else:
            found = read_csv(text, file)
    except csv.Error:
        raise DossierError(
            notice_at(
                file, "a quote in this row is not closed, or text follows it: mend the quotes"
            )
        ) from None
    found.warnings += warnings
    return found


def _unpacked(content: bytes, file: str) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(content)) as packed:
            content = packed.read(limits.UNPACKED_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise DossierError(
            notice_at(file, "this archive is damaged or cut short: download it again")
        ) from None
    if len(content) > limits.UNPACKED_BYTES:
        raise DossierError(
            notice_at(
                file,
                "unpacked, the record is over the limit of {limit} MB: keep fewer years",
                limit=limits.UNPACKED_BYTES // limits.MEGABYTE,
            )
        )
    return content


def _position(
    found: Observations, record: Record, site: tuple[float, float] | None
) -> tuple[float, float]:
    if record.latitude is not None and record.longitude is not None:
        return record.latitude, record.longitude
    if position := found.position or site:
        return position
    raise DossierError(
        notice_at(
            found.file,
            "the sun's height needs the station's position, which the file lacks: give "
            "--latitude and --longitude, or in a dossier the site's 'latitude' and 'longitude'",
        )
    )


def _hourly(found: Observations, record: Record, longitude: float) -> list[Observation]:
    """In order of time, and one to an hour: the first that is whole."""
    offset = round(longitude / 15) if record.utc_offset is None else record.utc_offset
    if record.utc_offset is None and any(row.time.tzinfo is None for row in found.rows):
        found.warnings.append(
            notice_at(
                found.file,
                "the times name no zone, so they are taken as UTC{offset}, by the longitude: give "
                "--utc-offset, or in a dossier the record's 'utc_offset'",
                offset=f"{offset:+}",
            )
        )

    def gaps(row: Observation) -> int:
        undirected = math.isnan(row.direction) and row.speed >= climatology.CALM
        return math.isnan(row.cloud) + undirected

    zone, hours = timezone(timedelta(hours=offset)), dict[float, Observation]()
    for row in found.rows:
        if not math.isnan(row.speed):
            row = row if row.time.tzinfo else row._replace(time=row.time.replace(tzinfo=zone))
            if gaps(row) < gaps(hours.setdefault(hour := row.time.timestamp() // 3600, row)):
                hours[hour] = row
    if len(hours) < 2:
        raise DossierError(
            *found.unread_warning(),
            notice_at(
                found.file, "the record has too few hours with a time and a wind: give a longer one"
            ),
        )
    return [hours[hour] for hour in sorted(hours)]


def _step_and_weights(seconds: Floats, file: str) -> tuple[int, Floats]:
    """The usual hours between observations, and weights that make each time of day count alike.

    Many stations report less often at night, when the stable winds blow.
    """
    hours = (seconds // 3600).astype(int)
    step = int(np.quantile(np.diff(hours), 0.5, method="lower"))
    width = 3 if step <= 3 else _LONGEST_STEP
    parts = hours % 24 // width
    counts = np.bincount(parts, minlength=24 // width)
    if step > _LONGEST_STEP or counts.min() < _THINNEST_HOURS * counts.max():
        raise DossierError(
            notice_at(
                file,
                "the record leaves out a part of the day or the night: give one that goes round "
                "the clock, at least every {step} hours",
                step=_LONGEST_STEP,
            )
        )
    return step, 1 / counts[parts]


def _clock_doubt(hours: Floats, celsius: Floats, file: str) -> list[Notice]:
    """A wrong zone or sign of longitude swaps day and night, which the temperature shows."""
    known = ~np.isnan(celsius)
    if known.sum() < 200:
        return []
    swing = np.mean(
        (celsius[known] - celsius[known].mean()) * np.exp(hours[known] * np.pi / 12 * 1j)
    )
    warmest = float(np.angle(swing) * 12 / np.pi % 24)
    if abs(swing) < 0.4 or _WARMEST[0] <= warmest <= _WARMEST[1]:  # K, a quarter of the range
        return []
    return [
        notice_at(
            file,
            "the air is warmest at about {hour}:00 by the sun, not in the afternoon: check the "
            "time zone, and that a western longitude is negative",
            hour=round(warmest) % 24,
        )
    ]


def _speed_doubt(speeds: Floats, file: str) -> list[Notice]:
    if speeds.mean() <= _WINDIEST:
        return []
    return [
        notice_at(
            file,
            "the mean wind is {speed} m/s, which is very high: check the unit of the speeds",
            speed=rounded(float(speeds.mean())),
        )
    ]
