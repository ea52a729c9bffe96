"""A weather record as CSV, with the headers and units that stations and spreadsheets give it."""

import csv
import io
import math
import re
import unicodedata
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta, timezone
from functools import cache
from typing import TypeVar

from declare.dossier.numbers import is_number
from declare.dossier.quantities import KeyUnit, split
from declare.dossier.units import Unit, readings
from declare.formats.weather import cells
from declare.formats.weather.observations import FASTEST, Observation, Observations, within
from declare.messages import DossierError, Message, Notice, notice_at

Value = TypeVar("Value")

_TITLE_LINES = 60  # above the header, at most
_OTHER = (  # what looks like a wanted column and is none
    r"gust|\bmax|\bmin\b|peak|порив|порыв|макс|\bмін\b|мінім|\bdew|роси|soil|ґрунт|грунт|apparent"
    r"|\b(low|mid|high)\b|quality|flag|\bqc\b|\bstd|sigma|\btype|форма|zone"
)
# A header belongs to the first that it fits.
_HEADERS = {
    "stability": r"stability|pasquill|стійк",
    "ceiling": r"ceil|cloud ?(base|height)|висота.*(хмар|меж)|нижня межа|\bнмх\b",
    "cloud": r"cloud|sky cover|okta|хмарн|облачн|^tcc\b",
    "direction": r"direction|wind ?(dir|from|deg)|напрям|направл|румб|^(dd|wd|wdir|drct|dir)\b",
    "speed": r"speed|швидк|скорост|^(ff|ws|wspd|sknt)\b|^(wind|вітер)\b",
    "celsius": r"^(air )?temp|температур|dry ?bulb|^t\b|^tmp[cf]$",
    "latitude": r"^(lat|latitude|широта)\b",
    "longitude": r"^(lon|lng|longitude|довгота)\b",
    "date": r"date|дата|timestamp|^valid\b",
    "year": r"^(year|yr|рік)$",
    "month": r"^(month|mo|місяць)$",
    "day": r"^(day|dy|день|число)$",
    "time": r"time|\bчас\b|время|^(hour|hr|година|строк|термін|utc)\b",
}
_SYMBOLS = {"N": "cloud", "H": "ceiling"}  # of the synoptic code, which has DD and Ff too
_SPELT = {
    r"\bm[ _]?s([-−]1)?\b|\bmps\b|\bм[ _]с\b|^ff$": "m/s",
    r"\bkm[ _]?h\b|\bkph\b|\bкм[ _]год\b": "km/h",
    r"\bkts?\b|\bsknt\b|\bвуз\b": "knots",
    r"\bmiles (per|an) hour|\bмиль/год": "mph",
    r"^tmpf$": "°F",
}
_FULL_SKY = {r"okta|octa|окт|/8": 8.0, r"tenth|бал|десят|/10": 10.0, r"%|per ?cent|pct": 100.0}


def read_csv(text: str, file: str) -> Observations:
    table = _Table(text, file)
    found = table.found
    times, speeds, directions = table.times(), table.speeds(), table.directions()
    columns = zip(
        speeds,
        directions,
        table.clouds(),
        table.measured("ceiling", cells.ceiling, "m"),
        [within(own, -90, 60) for own in table.measured("celsius", cells.number, "°C")],
        table.column("stability", cells.stability, ""),
        strict=True,
    )
    found.rows = [Observation(time, *row) for time, row in zip(times, columns, strict=True) if time]
    north, east = (
        [own for own in table.column(key, cells.number, math.nan) if abs(own) <= most]
        for key, most in (("latitude", 90), ("longitude", 180))
    )
    if north and east:
        found.position = north[0], east[0]
    return found


def _folded(header: str) -> str:
    return " ".join(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|_", " ", header).casefold().split())


def _meaning(header: str) -> str | None:
    folded = _folded(header[:200])
    if re.search(_OTHER, folded):
        return None
    found = (key for key, words in _HEADERS.items() if re.search(words, folded))
    return _SYMBOLS.get(header) or next(found, None)


def _rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Line by line, so that a stray quote costs one row."""
    for number, line in enumerate(io.StringIO(text), 1):
        row = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
        if any(stripped := [" ".join(cell.split()) for cell in row]):
            yield number, stripped


class _Table:
    def __init__(self, text: str, file: str) -> None:
        self.found, text = Observations(file), unicodedata.normalize("NFKC", text)
        top = "\n".join(text.split("\n", _TITLE_LINES)[:_TITLE_LINES])
        _, self.line, self.delimiter, header = max(
            (
                (len({*map(_meaning, row[:200])} - {None}), -line, delimiter, row)
                for delimiter in ";\t,|"
                for line, row in _rows(top, delimiter)
            ),
            default=(0, -1, ",", []),
        )
        self.line = -self.line
        self.rows = [
            (line, row)
            for line, row in _rows(text, self.delimiter)
            if line > self.line and row != header and not row[0].startswith("#")
        ]
        if self.rows and self._is_units(units := self.rows[0][1]):
            header = [
                f"{own}, {unit}" if unit and _meaning(f"{own}, {unit}") else own
                for own, unit in zip(header, [*units, *[""] * len(header)], strict=False)
            ]
            del self.rows[0]
        self.header, self.places = header, self._places(header)
        for line, row in self.rows:
            if any(row[len(header) :]):
                raise DossierError(
                    notice_at(
                        f"{file}:{line}",
                        "the row has more cells than the header: a decimal comma parts cells "
                        "here, so write a point, or put the number in quotes",
                    )
                )

    @staticmethod
    def _is_units(row: list[str]) -> bool:
        return any(map(readings, row)) and not any(re.search(r"\d\d", cell) for cell in row)

    def _places(self, header: list[str]) -> dict[str, int]:
        places: dict[str, int] = {}
        for place, title in enumerate(header):
            if (key := _meaning(title)) and places.setdefault(key, place) != place:
                self._warn(
                    Message(
                        "the column '{taken}' is read, and not '{other}': if that is wrong, "
                        "delete the first",
                        taken=header[places[key]],
                        other=title,
                    )
                )
        needed = (
            (Message("Time"), {"date", "time"} & places.keys()),
            (Message("Wind speed"), "speed" in places),
            (Message("Wind direction"), "direction" in places),
        )
        if lacking := [name for name, there in needed if not there]:
            raise self._error(
                Message(
                    "a weather record needs these columns, which were not found: {columns}. Head "
                    "them so, or name a NOAA ISD or EPW file",
                    columns=lacking,
                )
            )
        return places

    def _warn(self, message: Message) -> None:
        self.found.warnings.append(Notice((), message, f"{self.found.file}:{self.line}"))

    def _error(self, message: Message) -> DossierError:
        return DossierError(Notice((), message, f"{self.found.file}:{self.line}"))

    def title(self, key: str) -> str:
        return self.header[self.places[key]] if key in self.places else ""

    def texts(self, key: str) -> list[str]:
        place = self.places.get(key, math.inf)
        return [row[int(place)] if place < len(row) else "" for _, row in self.rows]

    def column(self, key: str, read: Callable[[str], Value], gap: Value) -> list[Value]:
        return self._read(self.texts(key), read, gap)

    def _read(self, texts: list[str], read: Callable[[str], Value], gap: Value) -> list[Value]:
        @cache
        def value_of(text: str) -> tuple[Value, bool]:
            try:
                return (gap if cells.is_gap(text) else read(text)), True
            except (ValueError, OverflowError):
                return gap, False

        values = list(map(value_of, texts))
        self.found.unread += [
            (line, text)
            for (line, _), text, (_, sound) in zip(self.rows, texts, values, strict=True)
            if not sound
        ]
        return [value for value, _ in values]

    def times(self) -> list[datetime | None]:
        keys = ("year", "month", "day")
        dates = self.texts("date")
        if "date" not in self.places and self.places.keys() >= {*keys}:
            dates = list(map("-".join, zip(*map(self.texts, keys), strict=True)))
        texts, last = [], ""
        for date, time in zip(dates, self.texts("time"), strict=True):
            last = date or last  # a date may stand only in its day's first row
            if len(time) > 14 or re.match(r"\d+[-./]\d+[-./]\d|\d{5}", time):
                texts.append(time)
            else:
                clock = re.sub(r"^(\d\d?)(\d\d)$", r"\1:\2", time)
                day = re.sub(r"[ T]0?0:00(:00)?$", "", last)
                texts.append(date if not time or ":" in day else f"{day} {clock}")
        orders = set(map(cells.date_order, texts)) - {None}
        if orders == {"either"} or orders >= {"day", "month"}:
            raise self._error(
                Message(
                    "it is not clear whether the day or the month comes first: write the dates as "
                    "2024-03-31 or 31.03.2024"
                )
            )
        zone = None
        title = _folded(self.title("date") + " " + self.title("time"))
        if named := re.search(r"\b(?:utc|gmt)\b ?(?:([-+]\d\d?)(?::?([03]0|45))?)?", title):
            hours = int(named[1] or 0)
            hours_and_minutes = hours + math.copysign(int(named[2] or 0) / 60, hours)
            zone = timezone(timedelta(hours=hours_and_minutes)) if abs(hours) <= 14 else None

        def read(text: str) -> datetime | None:
            time = cells.moment(text, month_first="month" in orders)
            return time if time.tzinfo else time.replace(tzinfo=zone)

        return self._read(texts, read, None)

    def _unit(self, key: str, wanted: KeyUnit) -> Unit | None:
        """The last one in the header, whose "at 10 m" is a height and no unit."""
        title = re.sub(r"\d+ ?[mм]\b(?!/)", " ", _folded(self.title(key)))
        for spelling, name in _SPELT.items():
            title = re.sub(spelling, name, title)
        words = re.split(r"[\s,;()\[\]]+", title)
        units = (wanted.fitted(" ".join(words[at:][:n])) for at in range(1, 30) for n in (3, 2, 1))
        return next(filter(None, units), None) or wanted.fitted(title)

    def measured(self, key: str, read: Callable[[str], float], unit: str) -> list[float]:
        """A cell's own unit comes before its header's."""
        wanted = KeyUnit(unit)
        headed = self._unit(key, wanted) or wanted.unit

        def converted(text: str) -> float:
            figure, name = split(text) or (text, "")
            if not (own := wanted.fitted(name) if name else headed):
                raise ValueError(text)
            value = read(figure)
            return wanted.converted(value, own) if math.isfinite(value) else value

        return self.column(key, converted, math.nan)

    def speeds(self) -> list[float]:
        speeds = self.measured("speed", cells.speed, "m/s")
        bare = (text for text in set(self.texts("speed")) if is_number(text) and text != "0")
        if not self._unit("speed", KeyUnit("m/s")) and any(bare):
            self._warn(
                Message(
                    "'{header}' names no known unit, so the speeds are read in m/s: if they are "
                    "not, add 'km/h' or 'knots' to it",
                    header=self.title("speed"),
                )
            )
        calms = (re.search(cells.CALM, text.casefold()) for text in self.texts("direction"))
        return [
            0.0 if calm and math.isnan(speed) else within(round(speed, 6), 0, FASTEST)
            for speed, calm in zip(speeds, calms, strict=True)
        ]

    def directions(self) -> list[float]:
        texts = self.texts("direction")
        # Older records are in Russian, whose С is north, and not the Ukrainian east.
        if any(re.fullmatch("[СЗ]*[ЮВ][СЮВЗ]*", text.upper()) for text in set(texts)):
            letters = str.maketrans("СЮВЗ", "NSEW")
            texts = [own.upper().translate(letters) if len(own) < 4 else own for own in texts]
        directions = self._read(texts, cells.direction, math.nan)
        known = {own for own in directions if not math.isnan(own)}
        if len(known) > 4 and max(known) <= 36:
            raise self._error(
                Message(
                    "no direction is over 36, so these are codes or tens of degrees: give degrees "
                    "or compass points"
                )
            )
        return directions

    def clouds(self) -> list[float]:
        gap: tuple[float, float | None] = (math.nan, 1.0)
        values = self.column("cloud", cells.cloud, gap)
        bare = {value for value, full in values if full is None}
        title = _folded(self.title("cloud"))
        full = next((own for words, own in _FULL_SKY.items() if re.search(words, title)), None)
        if full is None:
            most = max(bare, default=0)
            full = 100.0 if most > 10 else 10.0 if most > 9 else 8.0 if most > 1 else 1.0
            if most:
                self._warn(
                    Message(
                        "'{header}' names no unit, so a full sky is taken as {full}: if it is "
                        "not, add 'oktas', 'tenths' or '%' to it",
                        header=self.title("cloud"),
                        full=full,
                    )
                )
        # In oktas, 9 is a sky that fog hides.
        if over := [own for own in bare if own > full + (full == 8) and own != 99]:
            raise self._error(
                Message(
                    "'{header}' has {value}, which is more than a full sky: head it 'oktas', "
                    "'tenths' or '%', as its figures are",
                    header=self.title("cloud"),
                    value=max(over),
                )
            )
        return [min(within(value / (own or full), 0, 9 / 8), 1.0) for value, own in values]
