import math
from datetime import datetime

import numpy as np
import pytest

from declare.methods.climatology import condensed, day_part, rose_of, sectors_for
from declare.methods.stability import (
    effective_elevation,
    radiation_index,
    sun_elevation,
    turner_class,
)
from tests.support import close

NIGHT, NO_CEILING = math.nan, math.inf


def at(*times):
    return np.array([datetime.fromisoformat(time).timestamp() for time in times])


def test_the_sun_stands_where_nrel_has_it():
    """Reda and Andreas, NREL/TP-560-34302: a zenith of 50.11162°, with 0.016° of refraction."""
    found = sun_elevation(at("2003-10-17T12:30:30-07:00"), 39.742476, -105.1786)
    assert found[0] == pytest.approx(90 - 50.11162 - 0.016, abs=0.02)


@pytest.mark.parametrize(("latitude", "longitude"), [(50.45, 30.52), (-33.9, 151.2), (80, -60)])
def test_the_solstice_sun_peaks_by_the_tilt_of_the_earth(latitude, longitude):
    day = at("2024-06-20T12:00Z") + 60 * np.arange(1440)
    highest = sun_elevation(day, latitude, longitude).max()
    assert highest == pytest.approx(90 - abs(latitude - 23.44), abs=0.02)


def test_night_reaches_an_hour_into_each_end_of_the_day():
    """At the equator's equinox the sun is up from 06:04 to 18:11."""
    times = at(*(f"2024-03-20T{time}Z" for time in ("06:55", "07:15", "17:00", "17:20")))
    assert np.isnan(effective_elevation(times, 0, 0)).tolist() == [True, False, False, True]


@pytest.mark.parametrize(
    ("sun", "cloud", "ceiling", "index"),
    [
        *((70, 1, 600, 0), (NIGHT, 1, 600, 0), (NIGHT, 1, 3000, -1), (NIGHT, 0.5, 600, -1)),
        *((NIGHT, 0.4, NO_CEILING, -2), (61, 0.5, 600, 4), (60, 0, NO_CEILING, 3)),
        *((35, 0, NO_CEILING, 2), (15, 0, NO_CEILING, 1), (70, 0.8, 600, 2), (70, 0.8, 3000, 3)),
        *((70, 1, 3000, 2), (70, 1, 6000, 3), (70, 0.8, 6000, 4), (20, 0.8, 600, 1)),
    ],
)
def test_the_radiation_index_follows_turners_rules(sun, cloud, ceiling, index):
    assert radiation_index(sun, cloud, ceiling) == index


@pytest.mark.parametrize(
    ("index", "pasquill"),
    [
        (4, ["A", "AB", "B", "C", "C"]),
        (3, ["AB", "B", "BC", "CD", "D"]),
        (2, ["B", "C", "C", "D", "D"]),
        (-1, ["F", "E", "D", "D", "D"]),
        (-2, ["F", "F", "E", "D", "D"]),
    ],
)
def test_the_classes_agree_with_pasquills_own_table(index, pasquill):
    """Pasquill (1961), for under 2, 2 to 3, 3 to 5, 5 to 6 and over 6 m/s."""
    for speed, letters in zip((1.5, 2.5, 4, 5.7, 7), pasquill, strict=True):
        assert turner_class(index, speed) in letters


@pytest.mark.parametrize("step", [1, 3, 6])
def test_the_day_is_as_long_however_seldom_the_station_reports(step):
    for start in np.random.default_rng(1).uniform(0, step, 10):
        assert day_part(np.arange(start, 24, step), step).mean() == close(10.5 / 24, 1e-6)


def test_a_rose_is_centred_on_north_and_spreads_the_calms():
    rose = rose_of(np.array([350, 10, 90, math.nan]), np.ones(4), 4)
    assert rose == close((9 / 16, 5 / 16, 1 / 16, 1 / 16))
    assert [sectors_for(np.arange(0, 360, step)) for step in (45, 22.5, 10)] == [8, 16, 12]


@pytest.mark.parametrize("seed", range(5))
def test_condensing_understates_neither_the_stable_hours_nor_their_stillness(seed):
    draw = np.random.default_rng(seed)
    letters, speeds = draw.choice(list("ABCDEF"), 500), 3 * draw.weibull(1.5, 500)
    ones = np.ones(500)
    groups = list(condensed(letters.tolist(), speeds, draw.uniform(0, 360, 500), ones, ones))
    assert sum(group.shares[1] for group in groups) == close(1)
    for stable in ("F", "EF", "ABCDEF"):
        hourly = np.mean(np.isin(letters, list(stable)) / np.maximum(speeds, 1))
        assert sum(g.shares[1] / g.speed for g in groups if g.stability in stable) >= hourly
