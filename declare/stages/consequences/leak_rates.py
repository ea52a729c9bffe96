"""How often each type of unit has each standard leak, and how large the opening is."""

from dataclasses import replace

from declare.dossier.accidents import Accident
from declare.dossier.equipment import Leak, Unit
from declare.methods.chance import HOURS_PER_YEAR
from declare.methods.sources.release import USUAL_HEIGHT, Opening
from declare.stages.consequences.contents import Holding
from declare.stages.defaults import Defaults

_VESSEL_HOLE, _BURIED_HOLE, _LARGEST_PIPE_HOLE = 0.010, 0.020, 0.050  # m (PB)
_TEN_MINUTES = 600.0  # s
_NARROW_PIPE, _WIDE_PIPE = 75.0, 150.0  # mm (PB)
_PIPE_TO_BREAK = 1.0  # m; any length over 0.1 m gives the same flow
_BY_THE_HOUR = ("hose", "loading_arm", "dispenser")


def frequency_id(holding: Holding, leak: Leak | None) -> str:
    """That of its default figure."""
    unit, bore = holding.unit, holding.unit.diameter_mm or 0.0
    kind = str(unit.type)
    if unit.is_pipe:
        size = "narrow" if bore < _NARROW_PIPE else "medium" if bore <= _WIDE_PIPE else "wide"
        kind = f"{'buried' if unit.buried else size}_pipe"
    elif unit.is_tanker or kind == "drum":
        kind = ("pressure_" if holding.is_pressurised else "") + kind.rpartition("_")[2]
    elif unit.is_underground_tank:
        kind = "underground_tank"
    elif kind == "dispenser":
        kind = "hose"
    return f"{kind}_{leak}"


def exposure_of(unit: Unit, defaults: Defaults) -> float:
    """What its default frequencies are for: unit-years, metre-years or hours, in a year."""
    hours = unit.hours_per_year
    if hours is None:
        hours = defaults["dispenser_hours"] if unit.type == "dispenser" else HOURS_PER_YEAR
    time = hours if unit.type in _BY_THE_HOUR else hours / HOURS_PER_YEAR
    return unit.count * time * (unit.line_length if unit.is_pipe else 1.0)


def opening_of(accident: Accident, holding: Holding, defaults: Defaults) -> Opening:
    unit, own = holding.unit, accident.release
    minutes = unit.isolation_minutes
    if minutes is None and unit.type == "dispenser":
        minutes = defaults["dispenser_isolation"]
    isolation = 60 * minutes if minutes else None
    seconds = 60 * own.minutes if own and own.minutes else None
    if own and (own.hole_mm or own.rate_kg_s):
        shut_off = seconds or (isolation and min(isolation, defaults["longest_release"]))
        hole = own.hole_mm and own.hole_mm / 1e3
        opening = Opening(hole, shut_off, own.pipe_length or 0.0, own.rate_kg_s)
    elif own and own.has_size:
        opening = Opening(seconds=seconds)
    else:
        opening = _standard_opening(accident.leak, unit, isolation, defaults)
    bore = (unit.diameter_mm or 0.0) / 1e3
    if unit.is_main and not holding.contents.liquid and (opening.hole or 0) >= bore:
        opening = replace(opening, hole=bore, both_ends=not opening.rate)
    if unit.buried:
        # A gas blows out of its crater. A poison that boils is heavy with spray, and may fall back.
        held = holding.contents
        falls = held.liquid and held.fluid.probit
        opening = replace(opening, height=0.0, direction="down" if falls else "up")
    if not own:
        return opening
    usual = 0.0 if own.vapour_diameter or unit.buried else USUAL_HEIGHT
    return replace(
        opening,
        height=usual if own.height is None else own.height,
        direction=own.direction if own.given("direction") else opening.direction,
        vapour_diameter=own.vapour_diameter,
    )


def _standard_opening(
    leak: Leak | None, unit: Unit, isolation: float | None, defaults: Defaults
) -> Opening:
    if leak not in ("rupture", "hole"):
        return Opening(seconds=_TEN_MINUTES if leak == "ten_minutes" else None)
    if leak == "hole" and not unit.is_line:
        return Opening(_VESSEL_HOLE, isolation)
    bore = (
        unit.diameter_mm or defaults["tanker_bore" if unit.is_tanker else "dispenser_bore"]
    ) / 1e3
    if leak == "rupture":
        # A tanker's connection breaks at its shell, where no valve can shut it off.
        return Opening(bore) if unit.is_tanker else Opening(bore, isolation, _PIPE_TO_BREAK)
    if unit.is_pipe and unit.buried:
        return Opening(min(_BURIED_HOLE, bore / 2), isolation)
    return Opening(min(defaults["pipe_hole_share"] * bore, _LARGEST_PIPE_HOLE), isolation)
