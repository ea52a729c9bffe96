"""A wind rose as climate tables give it: by compass point, in per cent, with calms."""

import math
import re
from collections.abc import Iterable, Sequence

from declare.dossier.numbers import RefusalError, is_dash, is_number, read_number

ROUNDING = 0.02 + 1e-9  # a rose is printed in whole per cent
POINTS = (
    *("N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE"),
    *("S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"),
)
_IN_UKRAINIAN = str.maketrans({"N": "Пн", "E": "Сх", "S": "Пд", "W": "Зх"})
_CALM = "calm"
_ADJECTIVE = "(?:ий|а|о|е|і)"
_QUARTER = (
    f"(?P<N>north(?:erly|ern)?|північн{_ADJECTIVE}|північ|півночі|півн|пн|n)"
    f"|(?P<S>south(?:erly|ern)?|південн{_ADJECTIVE}|південь|півдня|півд|пд|s)"
    f"|(?P<W>west(?:erly|ern)?|західн{_ADJECTIVE}|захід|заходу|зах|з[хx]|з|w)"
    f"|(?P<E>east(?:erly|ern)?|східн{_ADJECTIVE}|схід|сходу|[сc][хx]|с|e|е)"
)
_NAMED_SHARE = r"(?s)([^\W\d][^\d=:]*?)[\s=:]*(?:[-–—]\s*)?((?:\d.*)|[-–—])"


def read_rose(value: object) -> object:
    """Shares clockwise from north. What is no table and no percentages is left as it is."""
    if isinstance(value, str):
        value = [item for item in re.split("[;\n]", value) if item.strip()]
    if isinstance(value, dict):
        return _from_table(value.items())
    if not isinstance(value, list | tuple):
        return value
    items = list(value)
    if len(items) == 1 and re.fullmatch(r"[\d.,%\s]+", str(items[0])):
        items = [item.rstrip(",") for item in re.split(r"\s+(?=\d)", str(items[0]).strip())]
    if any(isinstance(item, dict) or str(item).strip()[:1].isalpha() for item in items):
        return _from_table([pair for item in items for pair in _pairs(item)])
    if all(is_number(str(item)) for item in items):
        shares = _shares(items)
        return shares if 0.5 < math.fsum(shares) < 1.5 else value
    return value


def _pairs(item: object) -> Iterable[tuple[object, object]]:
    if isinstance(item, dict):
        return item.items()
    pairs = []
    for part in re.split(r"(?<=[\d%])[,\s]+(?=[^\W\d])", str(item).strip()):
        if not (found := re.fullmatch(_NAMED_SHARE, part)):
            raise RefusalError(
                "'{item}' lacks its value: write 'name = value', with semicolons between", item=part
            )
        pairs.append((found[1], found[2].rstrip(".,")))
    return pairs


def _shares(values: Sequence[object]) -> list[float]:
    """Bare numbers that sum to far more than 1, or stand among percentages, are per cent."""
    typed = [0 if is_dash(str(value)) else value for value in values]
    numbers = [read_number(value, percent=True) for value in typed]
    bare = ["%" not in str(value) for value in typed]
    # At most 2 as shares, where the calms are counted apart.
    if math.fsum(number for number, is_bare in zip(numbers, bare, strict=True) if is_bare) <= 2:
        return numbers
    return [n / 100 if is_bare else n for n, is_bare in zip(numbers, bare, strict=True)]


def compass_point(name: str) -> str:
    text = re.sub(r"[\W_]", "", name.casefold())
    if re.fullmatch("calms?|штил[ьі]|штилів|затишшя|безвітря", text):
        return _CALM
    quarters = list(re.finditer(_QUARTER, text))
    if "".join(found[0] for found in quarters) == text:
        letters = sorted(str(found.lastgroup) for found in quarters)
        for point in POINTS:
            if sorted(point) == letters:
                return point
    raise RefusalError(
        "'{name}' is no compass point: write N, NE, E… or Пн, ПнСх, Сх…, and calm or штиль",
        below=(name,),
        name=name,
    )


def _from_table(pairs: Iterable[tuple[object, object]]) -> list[float]:
    given: dict[str, object] = {}
    ukrainian = False
    for name, value in pairs:
        if (point := compass_point(str(name))) in given:
            raise RefusalError("'{item}' is listed twice: delete one", item=name)
        given[point] = value
        ukrainian = ukrainian or not str(name).isascii()
    shares = dict(zip(given, _shares(list(given.values())), strict=True))
    for point, share in shares.items():
        if not 0 <= share <= 1:
            raise RefusalError(
                "{value} is outside 0 to 1: give a share such as 0.05, or write 5 %",
                value=given[point],
            )
    calm = shares.pop(_CALM, 0.0)
    points = next(POINTS[::step] for step in (4, 2, 1) if shares.keys() <= {*POINTS[::step]})
    if missing := [point for point in points if point not in shares]:
        raise RefusalError(
            "the rose lacks {points}: give each of its 4, 8 or 16 points, with 0 for no wind",
            points=[point.translate(_IN_UKRAINIAN) if ukrainian else point for point in missing],
        )
    windy = math.fsum(shares.values())
    if min(abs(windy - 1), abs(windy + calm - 1)) > ROUNDING:
        raise RefusalError(
            "the rose sums to {total} %: make it 100 %, with or without the calms",
            total=100 * (windy + calm),
        )
    # Climate tables often share out only the hours with wind, and give the calms apart.
    scale = (1 - calm) / windy if calm and abs(windy - 1) < abs(windy + calm - 1) else 1.0
    return [round(shares[point] * scale + calm / len(points), 12) for point in points]
