"""The facility and its site."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_serializer, model_validator

from declare.dossier.base import (
    EMPTY,
    AnyCase,
    Count,
    Entry,
    Flag,
    Model,
    Name,
    NonNegative,
    Number,
    Point,
    Positive,
    Probability,
    Table,
    Text,
    about,
)
from declare.dossier.numbers import RefusalError, read_number
from declare.methods.geometry import is_simple_polygon
from declare.methods.occurrences import HORIZON


class RoutineLoss(Model):
    """One sum, or its two parts."""

    total: NonNegative | None = about("Whole, a year: the same as a lone number", None)
    pollution_charges: NonNegative | None = about(
        "Pollution charges, a year: paid for normal emissions", None
    )
    other: NonNegative | None = about(
        "Other losses, a year: the rest of the loss in normal work", None
    )

    @classmethod
    def from_shorthand(cls, value: object) -> object:
        if isinstance(value, dict | RoutineLoss):
            return value
        if (total := read_number(value)) < 0:
            raise RefusalError("{value} is too small: give at least {limit}", value=value, limit=0)
        return {"total": total}

    @model_validator(mode="after")
    def _whole_or_parts(self) -> Self:
        self.one_of("total", "pollution_charges", required=False)
        self.one_of("total", "other", required=False)
        return self

    @model_serializer
    def _shortest(self) -> Any:
        parts = {key: getattr(self, key) for key in self.given("pollution_charges", "other")}
        return parts if self.total is None else self.total

    @property
    def amount(self) -> float:
        return (self.total or 0.0) + (self.pollution_charges or 0.0) + (self.other or 0.0)


class Facility(Model):
    name: Name = about("Name: the facility, as the title page gives it")
    operator: Name | None = about("Operator: the company that runs it", None)
    code: Text | None = about("Company code: ЄДРПОУ; it is text, so leading zeros count", None)
    address: Name | None = about("Address: where the facility stands", None)
    assigned_class: Annotated[Count, Field(ge=1, le=3)] | None = about(
        "Assigned class: 1, 2 or 3, as the Ukrainian authority has notified it", None
    )
    authority: Name | None = about("Authority: to which the cover letter is addressed", None)
    currency: Name | None = about("Currency: the unit of every sum of money", None)
    routine_loss: RoutineLoss | None = about(
        "Routine loss, a year: the loss in normal work, whole or in parts", None
    )
    horizon_years: Positive = about(
        "Horizon, years: the span for the chance of 0, 1, 2… accidents", HORIZON
    )
    discount_rate: Probability = about("Discount rate, a year: for the worth of the measures", 0.0)
    made_up: Flag = about("Made up: yes marks the report as an example, not to be filed", False)
    source: Name | None = about("Source: where its figures come from", None)


class NeighbouringSite(Entry):
    """It enters no risk: its people belong under `population`, and its accidents have a cause."""

    kind: Annotated[Literal["hazardous_site", "business", "construction"], AnyCase] = about(
        "Kind: a high-hazard site, another business, or a building zone or site", "business"
    )
    at: Point | None = about(
        "Position, m: x east and y north of the site's south-west corner", None
    )
    polygon: Annotated[tuple[Point, ...], Field(min_length=3)] | None = about(
        "Polygon, m: the corners of its land, in place of a position", None
    )
    hazard: Name | None = about("Hazard: how it could start or worsen an accident here", None)

    @property
    def corners(self) -> tuple[Point, ...]:
        return (self.at,) if self.at else self.polygon or ()

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        self.one_of("at", "polygon")
        if self.polygon and not is_simple_polygon(self.polygon):
            raise RefusalError(
                "the sides cross or enclose nothing: list the corners in order round the area",
                below=("polygon",),
            )
        return self


class Plan(Model):
    image: Text = about("Image: a PNG or JPEG in the dossier's folder, with north up")
    metres_per_pixel: Positive = about("Scale, m: of one pixel")
    corner: Point = about("Corner, m: where the image's south-west corner lies", (0.0, 0.0))


class Outline(Entry):
    points: Annotated[tuple[Point, ...], Field(min_length=2)] = about(
        "Points, m: of a building, a road or a fence"
    )
    closed: Flag = about("Closed: no for a line such as a road", True)


class Site(Model):
    length: Positive = about("Length, m: from west to east, along x")
    width: Positive = about("Width, m: from south to north, along y")
    latitude: Annotated[Number, Field(ge=-85, le=85)] | None = about(
        "Latitude, degrees: of the south-west corner (WGS 84)", None
    )
    longitude: Annotated[Number, Field(ge=-180, le=180)] | None = about(
        "Longitude, degrees: of the south-west corner (WGS 84)", None
    )
    map_step: Positive | None = about(
        "Map step, m: for a finer picture; no figure depends on it", None
    )
    plan: Plan | None = about("Plan: an image to draw the maps over", None)
    outlines: Table[Outline] = about("Outlines: to draw on the maps", EMPTY)

    @model_validator(mode="after")
    def _both_coordinates(self) -> Self:
        self.only_with("latitude", "longitude")
        self.only_with("longitude", "latitude")
        return self
