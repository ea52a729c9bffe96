"""The weather at the site."""

import math
from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from declare.dossier.base import (
    EMPTY,
    AnyCase,
    Count,
    Entry,
    Model,
    Name,
    NonNegative,
    Number,
    Probability,
    Table,
    Text,
    about,
)
from declare.dossier.numbers import RefusalError
from declare.dossier.quantities import READS_ITSELF
from declare.dossier.rose import ROUNDING, read_rose
from declare.methods.atmosphere import STANDARD_WIND_HEIGHT, Stability

USUAL_AIR = 15.0  # °C, where the dossier gives none
LEAST_SEASON = 0.15  # of a record's hours, where a fair share is 0.25
ROSES = ("wind_from", "wind_from_night")


def _sums_to_one(shares: Sequence[float]) -> Sequence[float]:
    if abs(math.fsum(shares) - 1) > ROUNDING:
        raise RefusalError(
            "the shares sum to {total}: make them sum to 1, spreading any calms over the sectors",
            total=math.fsum(shares),
        )
    return shares


Rose = Annotated[
    tuple[Probability, ...],
    Field(min_length=4, max_length=72),
    AfterValidator(_sums_to_one),
    BeforeValidator(read_rose),
    READS_ITSELF,
]


class WeatherClass(Entry):
    stability: Annotated[Stability, BeforeValidator(lambda value: str(value).strip().upper())] = (
        about("Stability: Pasquill's class, A to F")
    )
    speed_m_s: Annotated[NonNegative, Field(le=40)] = about(
        "Wind speed, m/s: at 10 m, or at the wind height"
    )
    day: Probability = about("Share of days: that have this weather")
    night: Probability = about("Share of nights: that have this weather")
    wind_from: Rose | None = about("Own wind rose: for this weather, in place of the site's", None)
    wind_from_night: Rose | None = about(
        "Own night rose: for this weather, where the night's differs", None
    )


class Record(Model):
    file: Text = about("File: CSV, NOAA ISD or EPW, in the dossier's folder")
    latitude: Annotated[Number, Field(ge=-90, le=90)] | None = about(
        "Latitude, degrees: of the station; the file's or the site's if none is given", None
    )
    longitude: Annotated[Number, Field(ge=-180, le=180)] | None = about(
        "Longitude, degrees: of the station; negative in the west", None
    )
    utc_offset: Annotated[Number, Field(ge=-12, le=14)] | None = about(
        "UTC offset, h: of the times that name no zone; 2 for Kyiv", None
    )

    @classmethod
    def from_shorthand(cls, value: object) -> object:
        return value if isinstance(value, dict | Record) else {"file": value}

    @model_validator(mode="after")
    def _both_coordinates(self) -> Self:
        self.only_with("latitude", "longitude")
        self.only_with("longitude", "latitude")
        return self


class Observed(Model):
    file: Text = about("File: the name of the record")
    first: Text = about("First day: of the record")
    last: Text = about("Last day: of the record")
    hours: Count = about("Hours used: the number of observations")
    step_hours: Annotated[Count, Field(ge=1)] = about("Step, h: between observations", 1)
    missing: Probability = about("Missing: the share of the period that has no wind observed")
    calms: Probability = about("Calms: the share of the time with under 0.5 m/s")
    without_cloud: Probability = about("Without cloud data: the share of the hours used", 0.0)
    without_direction: Probability = about(
        "Without a direction: the share of the hours used, besides the calms", 0.0
    )
    classes_given: Probability = about(
        "With a class: the share of the hours whose stability the record gave", 0.0
    )
    thinnest_season: Probability = about("Thinnest season: its share of the hours used", 0.25)


class Weather(Model):
    temperature_c: Annotated[Number, Field(ge=-60, le=60)] = about(
        "Air temperature, °C: the yearly mean, or a cautious one", USUAL_AIR
    )
    terrain: Annotated[Literal["rural", "urban"], AnyCase] = about(
        "Terrain: rural or urban, which sets the roughness if none is given", "rural"
    )
    roughness: Annotated[Number, Field(ge=1e-5, le=3)] | None = about(
        "Roughness, m: of the ground; about a tenth of the height of what stands on it", None
    )
    humidity: Probability | None = about("Humidity: relative, as a share", None)
    wind_height: Annotated[Number, Field(ge=0.5, le=200)] = about(
        "Wind height, m: at which the speeds were measured", STANDARD_WIND_HEIGHT
    )
    air_pressure_bara: Annotated[Number, Field(ge=0.5, le=1.1)] | None = about(
        "Air pressure, bar absolute: at the site; that at sea level if none is given", None
    )
    wind_from: Rose | None = about(
        "Wind rose: the share of the time that it blows FROM each sector, clockwise from north",
        None,
    )
    wind_from_night: Rose | None = about("Night rose: where the night's differs", None)
    classes: Table[WeatherClass] = about(
        "Weather classes: stability and speed, with their shares", EMPTY
    )
    record: Record | None = about(
        "Weather record: a file of hourly observations, in place of the classes and roses", None
    )
    observed: Observed | None = about(
        "Observations: what the classes were drawn from; filled in from the record", None
    )
    source: Name | None = about("Source: where its figures come from", None)

    @model_validator(mode="after")
    def _record_was_read(self) -> Self:
        if self.record:  # loading puts its classes in its place
            raise RefusalError(
                "a record is read only with the dossier's file: name it under 'weather' there",
                below=("record",),
            )
        self.only_with("observed", "classes")
        return self

    @model_validator(mode="after")
    def _classes_cover_the_year(self) -> Self:
        for period in ("day", "night") if self.classes else ():
            total = math.fsum(getattr(weather, period) for weather in self.classes.values())
            if abs(total - 1) > ROUNDING:
                raise RefusalError(
                    "the '{period}' shares sum to {total}: make them sum to 1",
                    below=("classes",),
                    period=period,
                    total=total,
                )
        return self
