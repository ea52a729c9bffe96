"""What a unit takes from those that feed it."""

from collections.abc import Iterator

from declare.dossier.equipment import Unit
from declare.dossier.model import Dossier


def upstream(dossier: Dossier, unit: Unit) -> Iterator[Unit]:
    """The unit, and then each that feeds it, up to the one that holds the contents."""
    yield unit
    if unit.fed_from and (unit.is_line or not unit.has_amount):
        yield from upstream(dossier, dossier.equipment[unit.fed_from])


def is_pumped(dossier: Dossier, unit: Unit) -> bool:
    """Whether a pump on the way bounds its leaks. None bounds a vessel's own."""
    return unit.is_line and any(own.flow_m3_h for own in upstream(dossier, unit))


def with_feed(dossier: Dossier, unit: Unit) -> Unit:
    """What the unit does not give, it takes from the one that feeds it."""
    if unit.type == "compressor" and not unit.phase:
        unit = unit.model_copy(update={"phase": "gas"})
    if not unit.fed_from:
        return unit
    feeder = with_feed(dossier, dossier.equipment[unit.fed_from])
    keys = ["substance", "temperature_c", "phase"]
    if unit.is_line or not unit.has_amount:
        keys.append("liquid_head")
    if not unit.given("pressure_barg", "pressure_bara"):
        keys += ["pressure_barg", "pressure_bara"]
    return unit.model_copy(
        update={key: getattr(feeder, key) for key in feeder.given(*keys) if not unit.given(key)}
    )
