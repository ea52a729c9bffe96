"""The staff, their shifts, and the people who live or work nearby."""

from collections.abc import Mapping
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, PlainSerializer, model_validator

from declare.dossier.base import (
    AnyCase,
    BuildingId,
    Count,
    Entry,
    NonNegative,
    Point,
    Probability,
    ShiftId,
    about,
)
from declare.dossier.enclosures import Building, Route
from declare.dossier.numbers import RefusalError
from declare.methods.geometry import is_simple_polygon

Headcount = Annotated[Count, Field(le=1_000_000)]
# A whole count stays a whole number, in results and in saved dossiers.
MeanHeadcount = Annotated[
    NonNegative,
    Field(le=1_000_000),
    AfterValidator(lambda own: own if own % 1 else int(own)),
    PlainSerializer(lambda own: own),
]
Period = Literal["day", "night"]


class Shift(Entry):
    """No two shifts are there at the same time."""

    share: Annotated[Probability, Field(gt=0)] = about(
        "Share of the year: that this shift is on the site"
    )
    period: Annotated[Period, AnyCase] | None = about(
        "Period: day or night; either if none is given", None
    )


class Staff(Entry):
    at: Point | None = about(
        "Workplace, m: x east and y north of the site's south-west corner", None
    )
    spread: NonNegative = about("Spread, m: σ of the person's position about the workplace", 0.0)
    presence: Probability = about(
        "Presence: the share of the year that one person is there, about 0.21 for a full-time "
        "job; the whole shift if one is named",
        1.0,
    )
    count: Headcount = about("People: how many the entry stands for", 1)
    shift: ShiftId | None = about("Shift: the only time at which they are there", None)
    indoors: Probability = about(
        "Indoors: the share of their time in a building, which counts in computed zones", 0.0
    )
    experience_years: NonNegative | None = about(
        "Experience, years: time in the job, for the human factor", None
    )
    building: BuildingId | None = about(
        "Building: the id of the one that they work in; they are then at its centre and indoors, "
        "unless the entry says otherwise",
        None,
    )

    @property
    def share_indoors(self) -> float:
        return 1.0 if self.building and not self.given("indoors") else self.indoors

    def position(self, buildings: Mapping[str, Building]) -> Point | None:
        return self.at or (buildings[self.building].centre if self.building else None)

    def corners(self, buildings: Mapping[str, Building]) -> tuple[Point, ...]:
        return (at,) if (at := self.position(buildings)) else ()


class Neighbours(Entry):
    count: MeanHeadcount = about("People: how many the entry stands for; a mean may be a fraction")
    at: Point | None = about(
        "Position, m: x east and y north of the site's south-west corner", None
    )
    spread: NonNegative = about("Spread, m: σ of a person's position about that point", 0.0)
    polygon: Annotated[tuple[Point, ...], Field(min_length=3)] | None = about(
        "Polygon, m: the corners of an area over which they are spread evenly", None
    )
    day: Probability = about("Present by day: the share of them, or of one person's days", 1.0)
    night: Probability = about("Present by night: likewise", 1.0)
    indoors_day: Probability | None = about("Indoors by day: the share of those present", None)
    indoors_night: Probability | None = about("Indoors by night: likewise", None)
    route: Route | None = about(
        "Route, m: the points of a road along which they are spread evenly, outdoors unless the "
        "entry says otherwise",
        None,
    )
    building: BuildingId | None = about(
        "Building: the id of the one that they are in; they are then at its centre and indoors, "
        "unless the entry says otherwise",
        None,
    )

    def share_indoors(self, period: Period) -> float | None:
        """None where the default for the public holds."""
        given = self.indoors_day if period == "day" else self.indoors_night
        if given is None and (self.building or self.route):
            return 1.0 if self.building else 0.0
        return given

    def position(self, buildings: Mapping[str, Building]) -> Point | None:
        """None for an area or a road."""
        centred = self.building and not (self.at or self.polygon)
        return buildings[self.building or ""].centre if centred else self.at

    def corners(self, buildings: Mapping[str, Building]) -> tuple[Point, ...]:
        return (at,) if (at := self.position(buildings)) else self.polygon or self.route or ()

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        self.one_of("at", "polygon", "route", required=not self.building)
        self.one_of("route", "building", required=False)
        if self.polygon or not self.building:
            self.only_with("spread", "at")
        if self.polygon and not is_simple_polygon(self.polygon):
            raise RefusalError(
                "the sides cross or enclose nothing: list the corners in order round the area",
                below=("polygon",),
            )
        return self


class NamedPoint(Entry):
    at: Point = about("Position, m: x east and y north of the site's south-west corner")
