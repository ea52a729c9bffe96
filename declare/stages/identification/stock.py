"""How much of each substance the equipment holds, and under what conditions."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from declare.dossier.equipment import Unit
from declare.dossier.model import Dossier
from declare.dossier.recognition import meanings
from declare.dossier.weather import USUAL_AIR
from declare.messages import Notice, notice
from declare.stages.consequences.contents import holding_of
from declare.stages.consequences.feeds import upstream, with_feed
from declare.stages.consequences.materials import is_solid


class Inventory(NamedTuple):
    key: str
    unit: Unit  # with what it takes from the unit that feeds it
    substance: str
    tonnes: Fraction  # that it adds to the stock
    celsius: float


def exact(number: float | str) -> Fraction:
    """The decimal that was typed."""
    return Fraction(str(number))


def _tonnes(dossier: Dossier, key: str) -> Fraction:
    """In one unit of the entry."""
    unit = dossier.equipment[key]
    if unit.tonnes or not (unit.volume_m3 or unit.is_main):
        return exact(unit.tonnes or 0)
    substance = meanings(with_feed(dossier, unit).substance or "", dossier.substances)[0]
    if unit.type in ("store", "silo") and is_solid(dossier, substance):
        raise dossier.origin.error(
            notice(("equipment", key), "a volume does not give a solid's mass: give its 'tonnes'")
        )
    if unit.type == "silo":
        return Fraction(0)
    return exact(f"{holding_of(dossier, key).stock / 1e3:.4g}")


def inventories(dossier: Dossier) -> Iterator[Inventory]:
    for key, written in dossier.equipment.items():
        unit = with_feed(dossier, written)
        if not unit.substance:
            continue
        tonnes = _tonnes(dossier, key)
        if written.fed_from and written.is_line and written.has_amount:
            # A line's figure bounds what escapes through it, which is the feeder's contents.
            feeders = [own.fed_from for own in upstream(dossier, written) if own.fed_from]
            tonnes = max(Fraction(0), tonnes - max(_tonnes(dossier, own) for own in feeders))
        tonnes *= unit.count
        air = dossier.weather.temperature_c if dossier.weather else USUAL_AIR
        celsius = air if unit.temperature_c is None else unit.temperature_c
        yield Inventory(key, unit, meanings(unit.substance, dossier.substances)[0], tonnes, celsius)


def stock_warnings(dossier: Dossier) -> Iterator[Notice]:
    for key, unit in dossier.equipment.items():
        path = ("equipment", key)
        if len(fits := meanings(unit.substance or "", dossier.substances)) > 1:
            yield notice(
                (*path, "substance"),
                "'{name}' fits {ids}, and the first is taken: write the id that is meant",
                name=unit.substance,
                ids=fits,
            )
        if unit.fed_from and unit.type and not unit.is_line and not unit.has_amount:
            yield notice(
                path,
                "this vessel has no 'tonnes', so it leaks the contents of '{feeder}' and adds "
                "nothing to the stock: give what it holds itself",
                feeder=unit.fed_from,
            )
