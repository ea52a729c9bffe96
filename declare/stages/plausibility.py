"""What is legal in a dossier but probably wrong."""

from collections import Counter
from collections.abc import Iterator

from declare.dossier.base import Point
from declare.dossier.model import Dossier
from declare.dossier.weather import ROSES
from declare.messages import KeyPath, Notice, notice
from declare.methods.fault_tree.logic import ids_under
from declare.stages.positions import misplaced
from declare.stages.risk.occupancy import yearly_presence

# These bounds only decide when to ask; no figure depends on them.
_HIGHEST_HOURLY_RATE = 1e-3  # 1/h: a failure every six weeks
_HIGHEST_FREQUENCY = 10.0  # 1/year
_LONGEST_WORKING_YEAR = 0.35  # of the year: 60 hours a week
_COMPANY_CODE_DIGITS = 8
_USUAL_SECTORS = (4, 8, 12, 16, 36)  # of a wind rose


def doubts(dossier: Dossier) -> Iterator[Notice]:
    yield from _company_code(dossier)
    yield from _positions(dossier)
    yield from _buildings(dossier)
    yield from perfect_scrubbers(dossier)
    yield from misplaced(dossier)
    yield from _roses(dossier)
    yield from _presence(dossier)
    yield from repeated_inputs(dossier)
    yield from _unused(dossier)
    yield from _rates(dossier)


def _company_code(dossier: Dossier) -> Iterator[Notice]:
    code = dossier.facility.code
    if code and code.isdecimal() and len(code) <= _COMPANY_CODE_DIGITS:
        from stdnum.ua import edrpou

        if len(code) < _COMPANY_CODE_DIGITS:
            yield notice(
                ("facility", "code"),
                "a ЄДРПОУ code has eight digits: if {code} is one, it has lost its leading zeros",
                code=code,
            )
        elif not edrpou.is_valid(code):
            yield notice(
                ("facility", "code"),
                "the check digit of the ЄДРПОУ code {code} is wrong: compare it with the register",
                code=code,
            )


def _positions(dossier: Dossier) -> Iterator[Notice]:
    if not (site := dossier.site):
        return
    for section in ("equipment", "staff"):
        for key, entry in getattr(dossier, section).items():
            if entry.at and not (
                0 <= entry.at[0] <= site.length and 0 <= entry.at[1] <= site.width
            ):
                yield notice(
                    (section, key, "at"),
                    "this lies off the site, which is {length} m by {width} m: check x and y",
                    length=site.length,
                    width=site.width,
                )

    held = {unit.building for unit in dossier.equipment.values()}
    shapes: dict[KeyPath, tuple[Point, ...]] = {
        **{
            ("equipment", key, "route"): own.route
            for key, own in dossier.equipment.items()
            if own.route
        },
        **{("bunds", key, "polygon"): own.polygon for key, own in dossier.bunds.items()},
        **{
            ("buildings", key, "polygon"): own.polygon
            for key, own in dossier.buildings.items()
            if key in held
        },
    }
    for path, corners in shapes.items():
        import shapely

        shape = (shapely.LineString if path[-1] == "route" else shapely.Polygon)(corners)
        if not shape.intersects(shapely.box(0, 0, site.length, site.width)):
            yield notice(
                path,
                "this lies off the site, which is {length} m by {width} m: check x and y",
                length=site.length,
                width=site.width,
            )


def _buildings(dossier: Dossier) -> Iterator[Notice]:
    if not dossier.buildings:
        return
    import shapely

    shapes = {key: shapely.Polygon(own.polygon) for key, own in dossier.buildings.items()}
    held = {unit.building for unit in dossier.equipment.values()}
    for section in ("staff", "population"):
        for key, entry in getattr(dossier, section).items():
            around = [
                own for own in shapes if entry.at and shapely.intersects_xy(shapes[own], *entry.at)
            ]
            if entry.at and entry.building and entry.building not in around:
                yield notice(
                    (section, key, "at"),
                    "this lies outside the building '{building}' that the entry names, and they "
                    "are still taken to be in it: check x and y",
                    building=entry.building,
                )
            elif not entry.building and (rooms := [own for own in around if own in held]):
                yield notice(
                    (section, key, "at"),
                    "this lies within the building '{building}', which holds equipment, but the "
                    "entry does not name it: give 'building: {building}', or check x and y",
                    building=rooms[0],
                )


def perfect_scrubbers(dossier: Dossier) -> Iterator[Notice]:
    for key, building in dossier.buildings.items():
        if building.scrubber and not building.scrubber.given("failure"):
            yield notice(
                ("buildings", key, "scrubber", "failure"),
                "the scrubber is taken never to fail, though its failures can make most of "
                "the risk outside: give the probability that it does not work when needed",
            )


def _roses(dossier: Dossier) -> Iterator[Notice]:
    if not (weather := dossier.weather):
        return
    holders: dict[KeyPath, object] = {("weather",): weather}
    holders |= {("weather", "classes", key): own for key, own in weather.classes.items()}
    for path, holder in holders.items():
        for key in ROSES:
            if (count := len(getattr(holder, key) or ())) - 1 in _USUAL_SECTORS:
                yield notice(
                    (*path, key),
                    "these {count} values are read as {count} equal sectors, but the last may be "
                    "the calms: if so, name each, as in 'N = 10; NE = 8; …; calm = 12'",
                    count=count,
                )


def _presence(dossier: Dossier) -> Iterator[Notice]:
    zoned = any(unit.type for unit in dossier.equipment.values()) or any(
        accident.has_zones for accident in dossier.accidents.values()
    )
    for key, person in dossier.staff.items() if zoned else ():
        if (presence := yearly_presence(dossier, person)) > _LONGEST_WORKING_YEAR:
            yield notice(
                ("staff", key, "presence"),
                "one person is taken to be here for {presence} of the year, where a full-time job "
                "is about 0.21: this overstates their individual risk unless they live here",
                presence=presence,
            )


def repeated_inputs(dossier: Dossier) -> Iterator[Notice]:
    for key, gate in dossier.logic.items():
        if twice := [node for node, times in Counter(gate.inputs).items() if times > 1]:
            if gate.connective in ("and", "or"):
                yield notice(
                    ("gates", key),
                    "{inputs} is listed twice, and counts once: check that no other input was "
                    "meant",
                    inputs=twice,
                )
            else:
                yield notice(
                    ("gates", key),
                    "{inputs} is listed twice, and counts twice: check that no other input was "
                    "meant",
                    inputs=twice,
                )


def _unused(dossier: Dossier) -> Iterator[Notice]:
    if not (tops := [top for accident in dossier.accidents.values() for top in accident.tops]):
        return
    used = set(ids_under(tops, dossier.logic))
    used |= {
        member
        for group in dossier.common_causes.values()
        if used & set(group.members)
        for member in group.members
    }
    for section, table in (("events", dossier.events), ("gates", dossier.gates)):
        if unused := [key for key in table if key not in used]:
            yield notice(
                (section, unused[0]),
                "no accident's tree uses {ids}: check that no input was left out of a gate",
                ids=unused,
            )


def _rates(dossier: Dossier) -> Iterator[Notice]:
    for key, event in dossier.events.items():
        if (event.failure_rate or 0) >= _HIGHEST_HOURLY_RATE:
            yield notice(
                ("events", key, "failure_rate"),
                "{rate} an hour looks like a yearly rate: if it is one, divide it by 8760",
                rate=event.failure_rate,
            )
    for key, accident in dossier.accidents.items():
        if (accident.frequency or 0) > _HIGHEST_FREQUENCY:
            yield notice(
                ("accidents", key, "frequency"),
                "{frequency} accidents a year is very many: check the figure and its unit",
                frequency=accident.frequency,
            )
