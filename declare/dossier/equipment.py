"""The units of the plant, and what they hold."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from declare.dossier.base import (
    EMPTY,
    AnyCase,
    BuildingId,
    BundId,
    Count,
    Distinct,
    Entry,
    EquipmentId,
    Flag,
    Model,
    NonNegative,
    Number,
    Point,
    Positive,
    Probability,
    StaffId,
    SubstanceId,
    Table,
    about,
)
from declare.dossier.enclosures import Route
from declare.dossier.numbers import RefusalError
from declare.dossier.spelling import suggestion
from declare.dossier.substances import Celsius
from declare.methods.geometry import length_of
from declare.methods.human_factor import Factor

UnitType = Literal[
    "pressure_vessel",
    "process_vessel",
    "tank",
    "underground_tank",
    "road_tanker",
    "rail_tanker",
    "drum",
    "cylinder",
    "pipe",
    "pipeline",
    "pump",
    "compressor",
    "hose",
    "loading_arm",
    "dispenser",
    "store",
    "silo",
]
Leak = Literal["instant", "ten_minutes", "rupture", "hole"]
Millimetres = Annotated[Positive, Field(ge=0.1, le=5000)]
Minutes = Annotated[Positive, Field(ge=0.01, le=1440)]

_OF_A_VESSEL: tuple[Leak, ...] = ("instant", "ten_minutes", "hole")
_OF_A_LINE: tuple[Leak, ...] = ("rupture", "hole")
_LINES = ("pipe", "pipeline", "pump", "compressor", "hose", "loading_arm", "dispenser")
_TANKERS = ("road_tanker", "rail_tanker")
_BURIABLE = ("pressure_vessel", "tank", "underground_tank", "pipe", "pipeline")
# Of the types that have fewer standard leaks than a vessel, or others.
_STANDARD: dict[str, tuple[Leak, ...]] = {
    **dict.fromkeys(_LINES, _OF_A_LINE),
    **dict.fromkeys(_TANKERS, ("instant", "rupture")),
    "underground_tank": ("instant",),
    "drum": ("instant", "hole"),
    "cylinder": ("instant",),
    "store": (),
    "silo": (),
}
_STATE = (
    "tonnes",
    "phase",
    "pressure_barg",
    "pressure_bara",
    "temperature_c",
    "liquid_head",
    "bund_area_m2",
    "fill",
)


class Congestion(Model):
    volume_m3: Annotated[NonNegative, Field(le=1e8)] = about(
        "Volume, m³: among pipes, plant or trees that the unit's cloud can fill; 0 for open ground"
    )
    strength: Annotated[Number, Field(ge=1, le=10)] | None = about(
        "Blast strength: there, from 1 to 10 on the multi-energy curves", None
    )


class Unit(Entry):
    at: Point | None = about(
        "Position, m: x east and y north of the site's south-west corner", None
    )
    route: Route | None = about(
        "Route, m: the points of a line, in place of a position; accidents are spread along it",
        None,
    )
    type: Annotated[UnitType, AnyCase] | None = about(
        "Type: gives the unit its standard leaks", None
    )
    substance: SubstanceId | None = about(
        "Substance: the id of one in the dossier, or the name of a shipped one", None
    )
    tonnes: Annotated[Positive, Field(ge=1e-6, le=1e7)] | None = about(
        "Contents, t: all that can escape from it", None
    )
    fed_from: EquipmentId | None = about(
        "Fed from: the unit whose contents a pipe, hose or machine carries", None
    )
    phase: Annotated[Literal["liquid", "gas"], AnyCase] | None = about(
        "Phase: what leaks; by pressure and temperature if none is given", None
    )
    pressure_barg: Annotated[NonNegative, Field(le=2000)] | None = about(
        "Gauge pressure, bar: above the atmosphere; the vapour pressure if no pressure is given",
        None,
    )
    pressure_bara: Annotated[Positive, Field(ge=1, le=2000)] | None = about(
        "Absolute pressure, bar: in place of the gauge pressure", None
    )
    temperature_c: Celsius | None = about(
        "Temperature, °C: of the contents; that of the air if none is given", None
    )
    liquid_head: Annotated[NonNegative, Field(le=200)] | None = about(
        "Liquid head, m: above a leak", None
    )
    bund_area_m2: Annotated[Positive, Field(ge=0.1)] | None = about(
        "Bund area, m²: the largest pool that can form", None
    )
    length: Annotated[Positive, Field(le=100_000)] | None = about(
        "Pipe length, m: which sets how often it leaks; that of its route if none is given", None
    )
    diameter_mm: Millimetres | None = about(
        "Bore, mm: of a pipe or hose, of a machine's pipe, or of a tanker's largest connection",
        None,
    )
    isolation_minutes: Minutes | None = about(
        "Isolation, min: until a leak through a hole is shut off", None
    )
    direct_ignition: Probability | None = about(
        "Direct ignition: its probability, in place of the standard one", None
    )
    delayed_ignition: Probability | None = about(
        "Late ignition: its probability, in place of the standard one", None
    )
    congestion: Congestion | None = about(
        "Congestion: obstacles that strengthen the blast of its cloud", None
    )
    losses: Table[NonNegative] = about(
        "Losses: money lost in each standard leak, by the leak's name", EMPTY
    )
    volume_m3: Annotated[Positive, Field(ge=1e-4, le=1e7)] | None = about(
        "Volume, m³: of the whole vessel; it gives the contents if no mass is given", None
    )
    fill: Annotated[Probability, Field(gt=0)] | None = about(
        "Fill: the share of the volume that the liquid takes; all of it if none is given", None
    )
    count: Annotated[Count, Field(ge=1, le=1_000_000)] = about(
        "Like units: how many the entry stands for; each has these contents and leaks", 1
    )
    hours_per_year: Annotated[NonNegative, Field(le=8784)] | None = about(
        "Time in use, h/year: for which each is present or in use; all year if none is given", None
    )
    flow_m3_h: Annotated[Positive, Field(ge=1e-4, le=1e7)] | None = about(
        "Flow, m³/h: the most that its pump can deliver, at the unit's own pressure; it bounds a "
        "leak here and further on",
        None,
    )
    diameter: Annotated[Positive, Field(ge=0.05, le=200)] | None = about(
        "Tank diameter, m: for its fire, and for its head of liquid", None
    )
    height: Annotated[Positive, Field(le=200)] | None = about("Tank height, m: of its wall", None)
    bund: BundId | None = about("Bund: the id of the one that it stands in", None)
    building: BuildingId | None = about("Building: the id of the one that it stands in", None)
    buried: Flag = about("Buried: yes for a line or a vessel that lies under earth", False)
    burst_barg: Annotated[Positive, Field(ge=0.01, le=5000)] | None = about(
        "Burst pressure, bar: above the atmosphere; for a silo, that at which it opens", None
    )
    fire_protection: Probability = about(
        "Fire protection: the probability that water spray or the like saves it from a fire nearby",
        0.0,
    )
    fireproofing_minutes: Minutes | None = about(
        "Fireproofing, min: by which its coating delays its failure in a fire", None
    )
    operator: StaffId | None = about("Run by: the id of the staff entry that operates it", None)
    sensitive_to: Annotated[tuple[Annotated[Factor, AnyCase], ...], Distinct] | None = about(
        "Sensitive to: the kinds of human error that can make it fail", None
    )

    @model_validator(mode="after")
    def _contents_are_whole(self) -> Self:
        self.one_of("at", "route", required=False)
        self.one_of("pressure_barg", "pressure_bara", required=False)
        self.one_of("substance", "fed_from", required=False)
        self.one_of("bund", "bund_area_m2", required=False)
        self.only_with("fill", "volume_m3")
        for key in (
            *(["type"] if self.type != "silo" else []),
            *_STATE,
            "isolation_minutes",
            "direct_ignition",
            "delayed_ignition",
            "congestion",
        ):
            self.only_with(key, "substance", "fed_from")
        for key in self._missing():
            raise RefusalError("this key is required: add it", below=(key,))
        if self.buried and self.type not in (None, *_BURIABLE):
            raise RefusalError(
                "only these types can be buried: {types}", below=("buried",), types=_BURIABLE
            )
        for leak in self.losses:
            if leak not in self.leaks:
                raise RefusalError(
                    "this unit has no standard leak '{name}': {cure}",
                    below=("losses", leak),
                    name=leak,
                    cure=suggestion(leak, self.leaks),
                )
        return self

    def _missing(self) -> Iterator[str]:
        if self.is_pipe and not self.line_length:
            yield "length"
        if self.is_line and self.type != "dispenser" and not self.diameter_mm:
            yield "diameter_mm"
        if self.substance and not (self.has_amount or self.is_main):
            yield "tonnes"

    @property
    def has_amount(self) -> bool:
        return bool(self.tonnes or self.volume_m3)

    @property
    def is_line(self) -> bool:
        return self.type in _LINES

    @property
    def is_pipe(self) -> bool:
        return self.type in ("pipe", "pipeline")

    @property
    def is_main(self) -> bool:
        """A line that goes on beyond both ends of what is entered."""
        return self.type == "pipeline" or (self.is_pipe and self.buried and not self.fed_from)

    @property
    def is_tanker(self) -> bool:
        return self.type in _TANKERS

    @property
    def is_underground_tank(self) -> bool:
        return self.type == "underground_tank" or (self.type == "tank" and self.buried)

    @property
    def line_length(self) -> float:
        return self.length or length_of(self.route or ())

    @property
    def standard_leaks(self) -> tuple[Leak, ...]:
        kind = "underground_tank" if self.is_underground_tank else self.type
        return _STANDARD.get(kind, _OF_A_VESSEL) if kind else ()

    @property
    def leaks(self) -> tuple[Leak, ...]:
        """Those that an accident or a loss can name, so that burying a tank leaves them valid."""
        of_vessel = _OF_A_VESSEL if self.standard_leaks and not self.is_line else ()
        return tuple(dict.fromkeys((*of_vessel, *self.standard_leaks)))
