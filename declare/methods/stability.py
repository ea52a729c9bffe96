"""Pasquill's stability class from the sun, the cloud and the wind, by Turner's method."""

import numpy as np

from declare.methods.chance import Floats

KNOT = 1852 / 3600  # m/s
_FOOT = 0.3048  # m
_J2000 = 946_728_000  # s from 1970 to noon of 1 January 2000
_SUNSET = -0.833  # degrees: the sun's radius and the refraction at the horizon
# Turner (1964). A row to a net radiation index from -2 to 4, a letter to a knot from 1 to 12 and
# over. His seventh class counts as F.
_CLASSES = (
    "FFFFFFEEEEDD",
    "FFFEEEDDDDDD",
    "DDDDDDDDDDDD",
    "CCCDDDDDDDDD",
    "BBBCCCCCCDDD",
    "ABBBBBBCCCCD",
    "AAAAABBBBCCC",
)


def sun_elevation(seconds: Floats, latitude: float, longitude: float) -> Floats:
    """In degrees, without refraction, at seconds from 1970 in UTC. East and north are positive.

    The Astronomical Almanac's short formulas (Michalsky, 1988), good to 0.01° from 1950 to 2050.
    """
    days = (seconds - _J2000) / 86_400
    anomaly = np.radians(357.528 + 0.9856003 * days)
    ecliptic = np.radians(
        280.460 + 0.9856474 * days + 1.915 * np.sin(anomaly) + 0.020 * np.sin(2 * anomaly)
    )
    tilt = np.radians(23.439 - 4e-7 * days)
    ascension = np.arctan2(np.cos(tilt) * np.sin(ecliptic), np.cos(ecliptic))
    declination = np.arcsin(np.sin(tilt) * np.sin(ecliptic))
    hour = np.radians(280.46061837 + 360.98564736629 * days + longitude) - ascension
    north = np.radians(latitude)
    sine = np.sin(north) * np.sin(declination) + np.cos(north) * np.cos(declination) * np.cos(hour)
    return np.asarray(np.degrees(np.arcsin(np.clip(sine, -1, 1))))


def effective_elevation(seconds: Floats, latitude: float, longitude: float) -> Floats:
    """The sun's, in degrees, or NaN in the night of Turner (1964).

    That runs from an hour before sunset to an hour after sunrise.
    """
    before, now, after = (
        sun_elevation(seconds + shift, latitude, longitude) for shift in (-3600, 0, 3600)
    )
    return np.where(np.minimum(before, after) < _SUNSET, np.nan, now)


def radiation_index(elevation: float, cloud: float, ceiling: float) -> int:
    """From the sun's elevation (degrees, NaN at night), the share of cloud and its ceiling (m).

    Turner (1964), as in EPA-454/R-99-005, section 6.4.1.
    """
    overcast, low = cloud > 0.95, ceiling < 7000 * _FOOT - 1
    if overcast and low:
        return 0
    if np.isnan(elevation):
        return -2 if cloud <= 0.4 else -1
    index = 1 + sum(elevation > edge for edge in (15, 35, 60))
    if cloud > 0.5:
        index -= 2 if low else (ceiling < 16_000 * _FOOT - 1) + overcast
    return max(index, 1)


def turner_class(index: int, speed: float) -> str:
    """The letter for a net radiation index and a wind at 10 m, in m/s.

    The table is Turner's (1964), as quoted in Simularia/simulariatools.
    """
    return _CLASSES[index + 2][min(max(round(speed / KNOT), 1), 12) - 1]
