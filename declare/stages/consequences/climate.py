"""The weathers in which zones are computed, and how often each blows towards each bearing."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from declare.dossier.model import Dossier
from declare.dossier.people import Period
from declare.dossier.weather import Weather, WeatherClass
from declare.messages import Notice, notice
from declare.methods.chance import Floats
from declare.methods.consequences.fluids import Air
from declare.methods.polar import blowing_towards
from declare.stages.consequences.contents import air_temperature

LEAST_WIND = 1.0  # m/s; the dispersion models divide by the wind, and fail in a calm
PERIODS: tuple[Period, ...] = ("day", "night")
_EVEN = (1.0,)


@dataclass(frozen=True)
class Wind:
    key: str
    air: Air
    shares: tuple[float, float]  # of days, and of nights
    roses: tuple[tuple[float, ...], tuple[float, ...]]  # where it comes from, by day and by night

    @cached_property
    def towards(self) -> Mapping[Period, Floats]:
        """The share of each period that has this weather, by the bearing to which it blows."""
        return {
            period: share * blowing_towards(rose)
            for period, share, rose in zip(PERIODS, self.shares, self.roses, strict=True)
        }


def winds_of(dossier: Dossier) -> tuple[Wind, ...]:
    weather = dossier.weather or Weather.model_validate({})
    classes = weather.classes or _usual_classes()
    days, nights = (sum(getattr(own, period) for own in classes.values()) for period in PERIODS)
    return tuple(
        Wind(
            key,
            Air(
                own.stability,
                max(own.speed_m_s, LEAST_WIND),
                air_temperature(dossier),
                weather.terrain,
            ),
            (own.day / days, own.night / nights),
            (
                own.wind_from or weather.wind_from or _EVEN,
                own.wind_from_night
                or own.wind_from
                or weather.wind_from_night
                or weather.wind_from
                or _EVEN,
            ),
        )
        for key, own in classes.items()
        if own.day or own.night
    )


def climate_warnings(dossier: Dossier) -> Iterator[Notice]:
    weather = dossier.weather
    if not (weather and weather.classes):
        yield notice(
            ("weather",),
            "no weather classes are given, so D at 5 m/s is taken for all days and half the "
            "nights, and F at 1.5 m/s for the other nights",
        )
    if any(_EVEN in wind.roses for wind in winds_of(dossier)):
        yield notice(
            ("weather",), "no wind rose is given, so the wind is taken from all directions alike"
        )
    for key, own in weather.classes.items() if weather else ():
        if own.speed_m_s < LEAST_WIND:
            yield notice(
                ("weather", "classes", key),
                "the models do not hold in a calm, so this wind is taken as {least} m/s",
                least=LEAST_WIND,
            )


def _usual_classes() -> dict[str, WeatherClass]:
    return {
        "D5": WeatherClass(stability="D", speed_m_s=5, day=1, night=0.5),
        "F1.5": WeatherClass(stability="F", speed_m_s=1.5, day=0, night=0.5),
    }
