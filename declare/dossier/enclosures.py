"""What holds a leak in: bunds and buildings."""

from typing import Annotated

from pydantic import AfterValidator, Field

from declare.dossier.base import Entry, Model, Point, Positive, Probability, about
from declare.dossier.numbers import RefusalError
from declare.methods.geometry import area_and_centre, is_simple_polygon, length_of


def _encloses(corners: tuple[Point, ...]) -> tuple[Point, ...]:
    if not is_simple_polygon(corners):
        raise RefusalError(
            "the sides cross or enclose nothing: list the corners in order round the area"
        )
    return corners


def _runs(points: tuple[Point, ...]) -> tuple[Point, ...]:
    if not 0 < length_of(points) <= 1e6:
        raise RefusalError(
            "this line has no length, or is over 1,000 km long: give its points in metres"
        )
    return points


Polygon = Annotated[tuple[Point, ...], Field(min_length=3), AfterValidator(_encloses)]
Route = Annotated[tuple[Point, ...], Field(min_length=2), AfterValidator(_runs)]


class Enclosure(Entry):
    polygon: Polygon = about("Polygon, m: its corners, in order")

    @property
    def area(self) -> float:
        return area_and_centre(self.polygon)[0]

    @property
    def centre(self) -> Point:
        return area_and_centre(self.polygon)[1]


class Bund(Enclosure):
    height: Annotated[Positive, Field(le=50)] | None = about(
        "Wall height, m: a spill that does not fit runs over; any spill fits if none is given", None
    )


class Scrubber(Model):
    efficiency: Probability = about("Efficiency: the share of the gas that it takes out")
    failure: Probability = about("Failure: the probability that it does not work when needed", 0.0)


class Building(Enclosure):
    height: Annotated[Positive, Field(ge=1, le=200)] = about("Height, m: of its one room")
    air_changes_per_hour: Annotated[Positive, Field(ge=0.01, le=200)] | None = about(
        "Air changes, 1/h: during an accident, with any emergency fans", None
    )
    scrubber: Scrubber | None = about("Scrubber: through which its fans blow", None)

    @property
    def volume(self) -> float:
        return self.area * self.height
