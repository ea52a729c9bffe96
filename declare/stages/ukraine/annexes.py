"""The tables of order 1000. A file is named after its annex; a column "wind_2" is for 2 m/s."""

import math
from typing import Literal, NamedTuple

import numpy as np

from declare.data import rows
from declare.methods.order_1000.formulas import Stability, exponent, wind_factor

Row = dict[str, str]
Cloud = Literal["primary", "secondary"]

CELSIUS = (-20.0, 30.0)  # the range of annexes 2 and 10
MASS_RATIOS = (0.2, 8.0)  # of annex 4
WINDS = {"inversion": (1.0, 4.0), "isothermy": (1.0, 10.0), "convection": (1.0, 4.0)}  # m/s
_DEPTHS = {"primary": "01_primary_km", "secondary": "09_secondary_km"}
_TEMPERATURE_FACTORS = {"primary": "02_primary_kt", "secondary": "10_secondary_kt"}
_NIGHT = ("19-1", "1-6")  # the hours of annex 14 in which an inversion holds
_DOUBTED = "?"  # ends a cell that is over 15 % off the trend of its substance


class Reading(NamedTuple):
    value: float  # NaN where the annex has no figure
    doubted: bool


class TabledDepth(NamedTuple):
    """The factors of formulas 1 and 8, but for the terrain's."""

    typical_tonnes: float
    km: float
    doubted: bool
    temperature_factor: float
    mass_factor: float

    @property
    def flat_km(self) -> float:
        return self.km * self.temperature_factor * self.mass_factor


def _select(annex: str, **wanted: str) -> list[Row]:
    return [row for row in rows(f"order_1000/{annex}") if wanted.items() <= row.items()]


def _cells(row: Row, prefix: str) -> dict[float, str]:
    return {
        float(key.removeprefix(f"{prefix}_")): cell
        for key, cell in row.items()
        if key.startswith(f"{prefix}_")
    }


def _read(row: Row, prefix: str, at: float) -> Reading:
    """Linearly between the columns, and the last one beyond them."""
    cells = _cells(row, prefix)
    low = max((own for own in cells if own <= at), default=min(cells))
    high = min((own for own in cells if own >= at), default=max(cells))
    used = cells[low], cells[high]
    values = [float(cell.removesuffix(_DOUBTED) or "nan") for cell in used]
    return Reading(float(np.interp(at, (low, high), values)), _DOUBTED in "".join(used))


def _next_column(row: Row, hours: float) -> float:
    cells = _cells(row, "hours")
    return float(cells[min((own for own in cells if own >= hours), default=max(cells))])


def _nearest(table: list[Row], tonnes: float) -> list[Row]:
    """Two rows where the mass lies midway."""
    gaps = [round(abs(float(row["tonnes"]) - tonnes), 9) for row in table]
    return [row for row, gap in zip(table, gaps, strict=True) if gap == min(gaps)]


def properties(cas: str | None) -> Row | None:
    return next(iter(_select("07_properties", cas=cas or "")), None)


def mass_factor(ratio: float, stability: Stability) -> float:
    """Кк. Above annex 4 it grows as formula 2 does, since its last row would understate."""
    tabled = _read(_select("04_mass_factor", stability=stability)[0], "ratio", ratio).value
    return tabled * math.pow(max(ratio / MASS_RATIOS[1], 1.0), exponent(stability))


def terrain_factor(index: float, stability: Stability) -> float:
    """Км."""
    return _read(_select("05_terrain_factor", stability=stability)[0], "index", index).value


def tabled_depth(
    cloud: Cloud,
    cas: str,
    tonnes: float,
    stability: Stability,
    wind: float,
    celsius: float,
    *,
    cold: bool,
) -> TabledDepth | None:
    """None if the substance is not tabled. Midway between two masses, the deeper result."""
    if not (table := _select(_DEPTHS[cloud], cas=cas)):
        return None
    factors = _TEMPERATURE_FACTORS[cloud]
    own = _select(factors, cas=cas, storage="cold") if cold else []
    factor = _read((own or _select(factors, cas=cas, storage=""))[0], "t", celsius).value
    found = [
        TabledDepth(
            float(row["tonnes"]),
            *_read(row, stability, wind),
            factor,
            mass_factor(tonnes / float(row["tonnes"]), stability),
        )
        for row in _nearest(table, tonnes)
    ]
    return max(found, key=lambda own: (not math.isnan(own.km), own.flat_km))


def tabled_evaporation(
    cas: str, tonnes: float, wind: float, celsius: float, *, bunded: bool
) -> float | None:
    """Hours, by formula 26. None where annex 15 has no figure for such a spill."""
    table = _select("15_evaporation_hours", cas=cas, spill="bund" if bunded else "free")
    if not table or math.isnan(hours := _read(_nearest(table, tonnes)[-1], "t", celsius).value):
        return None
    [row] = _select("16_wind_factor")
    tabled = wind <= max(_cells(row, "wind"))
    return hours * (_read(row, "wind", wind).value if tabled else wind_factor(wind))


def half_angle(cloud: Cloud, stability: Stability, hours: float) -> float:
    """Degrees, at a confidence of 0.9. Only isothermy has rows for over 6 h of evaporation."""
    table = _select("11_half_angle", cloud=cloud, stability=stability)
    fitting = (row for row in table if hours <= float(row["up_to_hours"] or "inf"))
    return float(next(fitting, table[-1])["degrees"])


def front_speed(stability: Stability, wind: float) -> float:
    """km/h."""
    return _read(_select("17_front_km_h", stability=stability)[0], "wind", wind).value


def indoor_protection(air_changes: float, hours: float) -> float:
    """Кз of annex 13, at the next row and column up; none in a room that is aired faster."""
    table = _select("13_indoor_protection")
    row = next((row for row in table if float(row["air_changes"]) >= air_changes), None)
    return _next_column(row, hours) if row else 0.0


def public_protection(stability: Stability, hours: float, *, urban: bool) -> float:
    """Кз of annex 14 with no warning, in the worst season and hour that the stability allows."""
    return min(
        _next_column(row, hours)
        for row in _select("14_public_protection")
        if (row["settlement"] == "urban") == urban
        and (
            stability == "isothermy" or (row["time_of_day"] in _NIGHT) == (stability == "inversion")
        )
    )


def degree(people: float) -> int:
    """Of chemical hazard, from the public in the forecast zone: 1 is the highest."""
    above = (row for row in _select("18_degree") if round(people, 6) > float(row["people_above"]))
    return int(next(above, {"degree": "4"})["degree"])
