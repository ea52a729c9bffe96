import math

import numpy as np
import pytest
from pyproj import Geod

from declare.methods.geometry import points_within, to_degrees


@pytest.mark.parametrize("latitude", [-33.0, 0.0, 50.45])
def test_coordinates_match_pyproj_within_a_metre(latitude):
    points, earth = np.array([[5000.0, 0], [-3000, 4000], [700, -9000]]), Geod(ellps="WGS84")
    for (east, north), found in zip(points, to_degrees(points, latitude, 30.5), strict=True):
        bearing = math.degrees(math.atan2(east, north))
        expected = earth.fwd(30.5, latitude, bearing, math.hypot(east, north))[:2]
        assert earth.inv(*expected, *found)[2] < 1


def test_points_fill_a_triangle_evenly():
    points = points_within([(0, 0), (900, 0), (0, 30)])
    assert points.mean(axis=0).tolist() == pytest.approx([300, 10], rel=0.005)
