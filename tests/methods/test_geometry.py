import math

import numpy as np
import pytest
import shapely
from pyproj import Geod

from declare.methods.geometry import to_degrees
from declare.methods.polar import RADII
from declare.methods.wedges import wedges_of
from tests.support import close


@pytest.mark.parametrize("latitude", [-33.0, 0.0, 50.45])
def test_coordinates_match_pyproj_within_a_metre(latitude):
    points, earth = np.array([[5000.0, 0], [-3000, 4000], [700, -9000]]), Geod(ellps="WGS84")
    for (east, north), found in zip(points, to_degrees(points, latitude, 30.5), strict=True):
        bearing = math.degrees(math.atan2(east, north))
        expected = earth.fwd(30.5, latitude, bearing, math.hypot(east, north))[:2]
        assert earth.inv(*expected, *found)[2] < 1


@pytest.mark.parametrize("seed", range(20))
def test_wedges_have_the_area_and_the_centre_of_their_polygon(seed):
    generator = np.random.default_rng(seed)
    turn = np.sort(generator.uniform(0, 2 * math.pi, 9))
    corners = generator.uniform(50, 900, (9, 1)) * np.column_stack([np.cos(turn), np.sin(turn)])
    polygon = shapely.Polygon(corners).buffer(0)
    corners = shapely.get_coordinates(polygon)
    # Inside, on a corner, on a side, and far off.
    source = [(0, 0), corners[0], corners[:2].mean(axis=0), (9000, 400)][seed % 4]
    east, north, area = wedges_of(corners, source, RADII).cut(RADII)
    assert area.sum() == close(polygon.area, 1e-6)
    centre = np.array([east @ area, north @ area]) / area.sum() + source
    assert centre.tolist() == pytest.approx(polygon.centroid.coords[0], abs=0.01)
