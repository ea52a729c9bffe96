"""The weathers in which zones are computed, and how often each blows towards each bearing."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from declare.dossier.model import Dossier
from declare.dossier.people import Period
from declare.dossier.weather import LEAST_SEASON, Observed, Weather, WeatherClass
from declare.messages import Notice, notice
from declare.methods.atmosphere import Air
from declare.methods.chance import HOURS_PER_YEAR, Floats
from declare.methods.climatology import LEAST_WIND as LEAST_WIND
from declare.methods.polar import BEARINGS, blowing_towards
from declare.stages.consequences.contents import air_pressure, air_temperature
from declare.stages.defaults import Defaults

PERIODS: tuple[Period, ...] = ("day", "night")
_EVEN = (1.0,)
_MOST_MISSING = 0.1  # of a record's hours; EPA-454/R-99-005 asks for 90 % complete
_MOST_CALMS = 0.2  # of the time; beyond it the calms, whose drift is unknown, set the far zones


@dataclass(frozen=True)
class Wind:
    key: str
    air: Air
    shares: tuple[float, float]  # of days, and of nights
    roses: tuple[tuple[float, ...], tuple[float, ...]]  # where it comes from, by day and by night

    # By bearing: how much likelier it is in this scenario, where ignition depends on the wind.
    weights: tuple[float, ...] = (1.0,) * BEARINGS

    @cached_property
    def towards(self) -> Mapping[Period, Floats]:
        """The share of each period that has this weather, by the bearing to which it blows."""
        return {
            period: share * blowing_towards(rose) * self.weights
            for period, share, rose in zip(PERIODS, self.shares, self.roses, strict=True)
        }

    def __hash__(self) -> int:
        return hash((self.key, self.air))


def weather_classes(dossier: Dossier) -> Mapping[str, WeatherClass]:
    return (dossier.weather and dossier.weather.classes) or _usual_classes()


def winds_of(dossier: Dossier, defaults: Defaults) -> tuple[Wind, ...]:
    classes = weather_classes(dossier)
    return tuple(
        wind_of(dossier, key, defaults) for key, own in classes.items() if own.day or own.night
    )


def wind_of(dossier: Dossier, key: str, defaults: Defaults) -> Wind:
    weather, classes = dossier.weather or Weather.model_validate({}), weather_classes(dossier)
    days, nights = (sum(getattr(own, period) for own in classes.values()) for period in PERIODS)
    own = classes[key]
    air = Air(
        own.stability,
        max(own.speed_m_s, LEAST_WIND),
        air_temperature(dossier),
        weather.roughness or defaults[f"{weather.terrain}_roughness"],
        defaults["humidity"] if weather.humidity is None else weather.humidity,
        weather.wind_height,
        air_pressure(dossier),
    )
    if air.standard_wind < LEAST_WIND:
        air = replace(air, wind=air.wind * LEAST_WIND / air.standard_wind)
    by_day = own.wind_from or weather.wind_from or _EVEN
    by_night = own.wind_from_night or own.wind_from or weather.wind_from_night or by_day
    return Wind(key, air, (own.day / days, own.night / nights), (by_day, by_night))


def climate_warnings(dossier: Dossier, winds: Sequence[Wind], *, roses: bool) -> Iterator[Notice]:
    weather = dossier.weather
    if not (weather and weather.classes):
        yield notice(
            ("weather",),
            "no weather classes are given, so D at 5 m/s is taken for all days and half the "
            "nights, and F at 1.5 m/s for the other nights",
        )
    if weather and weather.observed:
        yield from record_warnings(weather.observed)
    if roses and any(_EVEN in wind.roses for wind in winds):
        yield notice(
            ("weather",), "no wind rose is given, so the wind is taken from all directions alike"
        )
    for key, air in ((wind.key, wind.air) for wind in winds):
        if weather_classes(dossier)[key].speed_m_s < air.wind:
            yield notice(
                ("weather", "classes", key),
                "the models do not hold in a calm, so this wind is taken as {least} m/s",
                least=LEAST_WIND,
            )


def record_warnings(observed: Observed) -> Iterator[Notice]:
    path, covered = ("weather", "observed"), observed.hours * observed.step_hours
    if covered < (1 - _MOST_MISSING) * HOURS_PER_YEAR:
        yield notice(
            path,
            "the record is short, with observations for {days} days: give at least a year, and "
            "better five",
            days=round(covered / 24),
        )
    if observed.missing > _MOST_MISSING:
        yield notice(
            path,
            "the record has gaps: {share} % of its period is missing, and may have had other "
            "weather",
            share=round(100 * observed.missing),
        )
    if observed.thinnest_season < LEAST_SEASON:
        yield notice(
            path,
            "one season has only {share} % of the record's hours, so the classes do not stand for "
            "the year: give whole years",
            share=round(100 * observed.thinnest_season),
        )
    if observed.without_cloud > _MOST_MISSING:
        yield notice(
            path,
            "{share} % of the record's hours have no cloud cover, so their sky is taken as clear: "
            "this overstates the stable nights and the unstable days",
            share=round(100 * observed.without_cloud),
        )
    if observed.without_direction > _MOST_MISSING:
        yield notice(
            path,
            "{share} % of the record's hours have a wind but no direction, and are spread over all "
            "directions alike",
            share=round(100 * observed.without_direction),
        )
    if observed.calms > _MOST_CALMS:
        yield notice(
            path,
            "{share} % of the record is calm, where the models do not hold: it is taken as "
            "{least} m/s from all directions alike",
            share=round(100 * observed.calms),
            least=LEAST_WIND,
        )


def _usual_classes() -> dict[str, WeatherClass]:
    return {
        "D5": WeatherClass(stability="D", speed_m_s=5, day=1, night=0.5),
        "F1.5": WeatherClass(stability="F", speed_m_s=1.5, day=0, night=0.5),
    }
