import json
import math

import shapely
from pyproj import Geod

from tests.support import cli, close, written

PLANT = {
    "site": {"length": 100, "width": 100, "latitude": 50, "longitude": 30},
    "equipment": {"u": {"at": [0, 0]}},
    "accidents": {
        "a": {"equipment": "u", "frequency": 5e-5, "scenarios": {"s": {"zone": {"decay": 0.02}}}}
    },
}


def test_each_contour_has_its_area_on_the_earth(tmp_path):
    assert cli("assess", written(tmp_path, PLANT), "-o", out := tmp_path / "c.geojson").code == 0
    features = json.loads(out.read_bytes())["features"]
    assert len(features) == 4
    for feature in features:
        radius = math.log(5e-5 / feature["properties"]["location_risk_per_year"]) / 0.02
        area = shapely.geometry.shape(feature["geometry"])
        # The sign is that of an anticlockwise ring, which RFC 7946 asks for.
        assert Geod(ellps="WGS84").geometry_area_perimeter(area)[0] == close(
            math.pi * radius**2, 0.01
        )
        assert area.centroid.coords[0] == close((30, 50), 1e-6)


def test_without_coordinates_nothing_is_written(tmp_path):
    path = written(tmp_path, PLANT | {"site": {"length": 100, "width": 100}})
    ran = cli("assess", path, "-o", out := tmp_path / "c.geojson")
    assert (ran.code, out.exists()) == (2, False)
    assert "latitude" in ran.err
