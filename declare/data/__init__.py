"""The shipped tables. Each row has its source, and a status that says how sure it is."""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple


@cache
def rows(table: str) -> tuple[dict[str, str], ...]:
    with (Path(__file__).parent / f"{table}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


class Part(NamedTuple):
    rate: float  # 1/h
    en: str
    uk: str


@cache
def part_rates() -> dict[str, Part]:
    return {
        row["id"]: Part(float(f"{row['per_million_hours']}e-6"), row["name_en"], row["name_uk"])
        for row in rows("part_rates")
    }
