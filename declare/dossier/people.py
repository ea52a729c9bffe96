"""The staff, their shifts, and the people who live or work nearby."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from declare.dossier.base import (
    AnyCase,
    Count,
    Entry,
    NonNegative,
    Point,
    Probability,
    ShiftId,
    about,
)
from declare.dossier.numbers import RefusalError
from declare.methods.geometry import is_simple_polygon

Headcount = Annotated[Count, Field(le=1_000_000)]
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


class Neighbours(Entry):
    count: Headcount = about("People: how many the entry stands for")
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

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        self.one_of("at", "polygon")
        self.only_with("spread", "at")
        if self.polygon and not is_simple_polygon(self.polygon):
            raise RefusalError(
                "the sides cross or enclose nothing: list the corners in order round the area",
                below=("polygon",),
            )
        return self


class NamedPoint(Entry):
    at: Point = about("Position, m: x east and y north of the site's south-west corner")
