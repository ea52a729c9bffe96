"""The shipped toxic levels and probits, and a probit derived from a level."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple, cast

from declare.data import rows
from declare.methods.fluids import ZERO_CELSIUS, ToxicProbit, gas_density

Level = Literal["AEGL-1", "AEGL-2", "AEGL-3", "IDLH", "endpoint"]

_LEVEL_TEMPERATURE = ZERO_CELSIUS + 25  # K, at which the levels turn ppm into mg/m³
_ONE_PER_CENT = 2.67  # the probit of 1 % (Finney)
_USUAL_EXPONENT = 2.0  # n, where nothing gives it; and b · n (PB 5.2.2)
_LONGEST = 60  # min; longer levels say nothing of an accident's cloud
# None of these kills. The IDLH is not among them, since some are above AEGL-3.
_BASES: tuple[Level, ...] = ("AEGL-3", "AEGL-2", "endpoint")


@dataclass(frozen=True)
class ToxicLevel:
    level: Level
    minutes: int
    mg_m3: float
    ppm: float
    source: str
    status: str


class SourcedProbit(NamedTuple):
    probit: ToxicProbit
    source: str  # a publication, or the level that it is derived from
    status: str  # "quoted" or "derived"


def toxic_levels(cas: str | None, molar_mass: float) -> tuple[ToxicLevel, ...]:
    """By level and then by time, for a molar mass in kg/mol."""
    each = gas_density(molar_mass, _LEVEL_TEMPERATURE)  # mg/m³ in one ppm
    found = []
    for row in rows("toxic_levels"):
        if row["cas"] == cas:
            value = float(row["value"])
            both = (value * each, value) if row["unit"] == "ppm" else (value, value / each)
            level = cast(Level, row["level"])
            found.append(
                ToxicLevel(level, int(row["minutes"]), *both, row["source"], row["status"])
            )
    return tuple(found)


def quoted_probit(cas: str | None, chosen_set: str) -> SourcedProbit | None:
    """From the chosen set, or from another where only that has the substance."""
    for row in sorted(rows("probits"), key=lambda entry: entry["set"] != chosen_set):
        if row["cas"] == cas:
            a, b, n = (float(row[key]) for key in "abn")
            return SourcedProbit(
                ToxicProbit(a, b, n, row["unit"] == "ppm"), row["source"], "quoted"
            )
    return None


def derived_probit(levels: tuple[ToxicLevel, ...]) -> SourcedProbit | None:
    """At least 1 % die at a level that is set below any death, at each of its times to an hour.

    n is that by which the level falls with time, within the 1 to 3 that the AEGLs assume.
    """
    for basis in _BASES:
        if own := [one for one in levels if one.level == basis and one.minutes <= _LONGEST]:
            n = _USUAL_EXPONENT
            if len(own) > 1 and (fall := math.log(own[-2].mg_m3 / own[-1].mg_m3)) > 0:
                n = round(min(max(math.log(own[-1].minutes / own[-2].minutes) / fall, 1), 3), 1)
            b = round(_USUAL_EXPONENT / n, 2)
            a = _ONE_PER_CENT - b * math.log(min(one.mg_m3**n * one.minutes for one in own))
            return SourcedProbit(ToxicProbit(math.ceil(a * 100) / 100, b, n), basis, "derived")
    return None
