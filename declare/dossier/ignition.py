"""What can light a cloud."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from declare.dossier.base import AnyCase, Entry, Point, Probability, about
from declare.dossier.numbers import RefusalError
from declare.methods.geometry import is_simple_polygon

IgnitionRule = Literal["purple_book", "by_rate"]
SourceKind = Literal[
    "flare",
    "chemical_plant",
    "outdoor_furnace",
    "heavy_industry",
    "indoor_furnace",
    "outdoor_boiler",
    "vehicle",
    "indoor_boiler",
    "power_line",
    "person",
]


class IgnitionSource(Entry):
    at: Point | None = about(
        "Position, m: x east and y north of the site's south-west corner", None
    )
    polygon: Annotated[tuple[Point, ...], Field(min_length=3)] | None = about(
        "Polygon, m: the corners of an area over which it is spread evenly", None
    )
    route: Annotated[tuple[Point, ...], Field(min_length=2)] | None = about(
        "Route, m: the points of a line along which it is spread evenly", None
    )
    kind: Annotated[SourceKind, AnyCase] | None = about(
        "Kind of source: gives its usual probability; that of a power line is for each 100 m", None
    )
    probability: Probability | None = about(
        "Probability: that it lights a cloud that covers all of it for a minute", None
    )

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        self.one_of("at", "polygon", "route")
        self.one_of("kind", "probability")
        if self.polygon and not is_simple_polygon(self.polygon):
            raise RefusalError(
                "the sides cross or enclose nothing: list the corners in order round the area",
                below=("polygon",),
            )
        if self.route and len(set(self.route)) < 2:
            raise RefusalError(
                "this line has no length: give two different points", below=("route",)
            )
        return self
