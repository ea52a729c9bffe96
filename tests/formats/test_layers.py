"""Places are checked against geodesics and Krüger's series, and areas against closed forms."""

import io
import json
import math
import random
import zipfile

import ezdxf
import numpy as np
import pyproj
import pytest
import shapely

import declare
from declare.formats import limits
from declare.formats.layers.place import TARGETS, changes_for
from declare.formats.layers.read import read_layer
from declare.messages import DossierError
from declare.methods.geometry import to_degrees, to_metres
from tests.support import LPG, assessed, close, dossier

LATITUDE, LONGITUDE = 50.4, 30.7
SITE = {"Site": {"Length": "200", "width": "0.1 km", "LATITUDE": "50,4", "longitude": "30.7"}}
YARD = [(10, 20), (190, 20), (190, 80), (10, 80)]
EARTH = pyproj.Geod(ellps="WGS84")


def degrees(points, latitude=LATITUDE, longitude=LONGITUDE):
    """By the azimuth and the length of a geodesic from the corner."""
    return [
        list(EARTH.fwd(longitude, latitude, math.degrees(math.atan2(x, y)), math.hypot(x, y))[:2])
        for x, y in points
    ]


def grid(points, meridian, false_easting):
    """East and north in УСК-2000: the shift of EPSG:5840, then Krüger's series on Krasovsky."""
    found = []
    for longitude, latitude in np.radians(degrees(points)):
        squared = (2 - 1 / 298.257223563) / 298.257223563
        radius = 6378137 / math.sqrt(1 - squared * math.sin(latitude) ** 2)
        x = radius * math.cos(latitude) * math.cos(longitude) - 24
        y = radius * math.cos(latitude) * math.sin(longitude) + 121
        z = radius * (1 - squared) * math.sin(latitude) + 76
        squared, n = (2 - 1 / 298.3) / 298.3, 1 / (2 * 298.3 - 1)
        for _ in range(6):
            radius = 6378245 / math.sqrt(1 - squared * math.sin(latitude) ** 2)
            latitude = math.atan2(z + squared * radius * math.sin(latitude), math.hypot(x, y))
        turn, e = math.atan2(y, x) - math.radians(meridian), math.sqrt(squared)
        t = math.sinh(math.atanh(math.sin(latitude)) - e * math.atanh(e * math.sin(latitude)))
        w = complex(math.atan2(t, math.cos(turn)), math.atanh(math.sin(turn) / math.hypot(1, t)))
        terms = (n / 2 - 2 * n**2 / 3 + 5 * n**3 / 16, 13 * n**2 / 48 - 3 * n**3 / 5)
        w += sum(term * np.sin(2 * j * w) for j, term in enumerate(terms, 1))
        w *= 6378245 / (1 + n) * (1 + n**2 / 4)
        found.append([float(w.imag) + false_easting, float(w.real)])
    return found


def box(x, y, length, width):
    return [(x, y), (x + length, y), (x + length, y + width), (x, y + width)]


def feature(kind, coordinates, **properties):
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def area(*rings, **properties):
    return feature("Polygon", [[*ring, ring[0]] for ring in rings], **properties)


def geojson(*features, crs=None, stated=None):
    content = {"type": "FeatureCollection", "features": features}
    content |= {"crs": {"type": "name", "properties": {"name": stated}}} if stated else {}
    return read_layer(json.dumps(content).encode(), "map.geojson", crs=crs)


def dxf(draw, crs=None, units=6, version="R2010"):
    document = ezdxf.new(version, units=units)
    draw(document.modelspace())
    document.write(text := io.StringIO())
    return read_layer(text.getvalue().encode(), "plan.DXF", crs=crs)


def outline(points, **options):
    return dxf(lambda space: space.add_lwpolyline(points, close=True), **options)


def placed(layer, into="buildings", data=SITE, **options):
    """The new entries, and all that was said."""
    found = changes_for(layer, data, into=into, **options)
    for warning in found.warnings:
        assert warning.line("uk")
    entries = [value for _, value in found.changes if isinstance(value, dict)]
    return entries, "\n".join(warning.line() for warning in found.warnings)


def is_at(points, expected, within=0.02):
    return (
        np.shape(points) == np.shape(expected) and abs(np.subtract(points, expected)).max() < within
    )


def area_of(entry):
    polygon = shapely.Polygon(entry["polygon"])
    assert polygon.is_valid
    return polygon.area


def test_site_metres_undo_to_degrees_and_follow_geodesics():
    generator = np.random.default_rng(1)
    for latitude, longitude in generator.uniform((44, 22), (53, 41), (30, 2)):
        points = generator.uniform(-7000, 7000, (20, 2))
        there = to_degrees(points, latitude, longitude)
        assert is_at(to_metres(there, latitude, longitude), points, 1e-6)
        true = np.array(degrees(points, latitude, longitude))
        assert is_at(to_metres(true, latitude, longitude), points, 0.1)


@pytest.mark.parametrize("north_first", [False, True])
@pytest.mark.parametrize(
    ("crs", "meridian", "false_easting"),
    [
        *((crs, 33, 6_500_000) for crs in ("EPSG:5564", "УСК-2000", "ucs2000-zone6", None)),
        *((crs, 33, 500_000) for crs in ("5568", "usk2000", "ucs2000-zone6")),
        *(("ucs2000-zone10", 30, false) for false in (10_500_000, 500_000, 300_000)),
        *((crs, 30.5, 300_000) for crs in ("МСК-32", "msk-80", "ucs2000", None)),
    ],
)
def test_a_grid_becomes_true_east_and_north(crs, meridian, false_easting, north_first):
    """In zone 6 the grid is turned by 1.8° here: 5.6 m along the yard."""
    points = [own[:: -1 if north_first else 1] for own in grid(YARD, meridian, false_easting)]
    (entry,), said = placed(outline(points, crs=crs, units=4))
    assert is_at(entry["polygon"], YARD)
    assert ("north first" if north_first else "east first") in said


@pytest.mark.parametrize(
    "stated",
    ["urn:ogc:def:crs:EPSG::5564", "EPSG:5564", "http://www.opengis.net/def/crs/EPSG/0/5564"],
)
def test_geojson_may_state_its_system(stated):
    (entry,), said = placed(geojson(area(grid(YARD, 33, 6_500_000), height=6), stated=stated))
    assert is_at(entry["polygon"], YARD)
    assert (entry["height"], "taken as" in said) == (6, False)


@pytest.mark.parametrize("stated", [None, "urn:ogc:def:crs:OGC:1.3:CRS84", "EPSG:4326"])
def test_swapped_degrees_are_settled_by_the_site_and_told(stated):
    swapped = geojson(area([own[::-1] for own in degrees(YARD)]), stated=stated)
    (entry,), said = placed(swapped)
    assert is_at(entry["polygon"], YARD)
    assert "north first" in said
    assert "outside Ukraine" in placed(swapped, data={})[1]


def test_what_nearness_cannot_settle_is_refused():
    """UTM and Gauss-Krüger share a meridian, and differ by 2 km: a village could be at either."""
    village = grid(box(1500, 900, 300, 300), 33, 500_000)
    with pytest.raises(DossierError, match=r"several ways.*EPSG:5568:en") as caught:
        placed(outline(village), "population")
    assert "UTM" in str(caught.value)
    assert is_at(
        placed(outline(village, crs="EPSG:5568:en"), "population")[0][0]["polygon"],
        box(1500, 900, 300, 300),
    )
    with pytest.raises(DossierError, match="several ways"):
        placed(outline(grid(YARD, 30.5, 300_000), crs="ucs2000"), data={})
    with pytest.raises(DossierError, match="over 50 km"):
        placed(outline(grid(YARD, 33, 6_500_000), crs="EPSG:5563"))
    with pytest.raises(DossierError, match="names no system"):
        placed(geojson(area(box(1000, 1000, 50, 50))))
    with pytest.raises(DossierError, match="look like degrees"):
        placed(outline(degrees(YARD)))


def test_a_first_outline_gives_the_site():
    fence = box(0, 0, 300, 120)
    for layer in (geojson(area(degrees(fence))), outline(grid(fence, 33, 6_500_000), crs="5564")):
        changes = dict(changes_for(layer, {"SITE": None}, into="outlines").changes)
        assert changes.pop(("SITE", "latitude")) == close(LATITUDE, 1e-8)
        assert changes.pop(("SITE", "longitude")) == close(LONGITUDE, 1e-8)
        assert (changes.pop(("SITE", "length")), changes.pop(("SITE", "width"))) == (300, 120)
        assert is_at(changes["SITE", "outlines", "outline_1"]["points"], fence)


def test_a_village_does_not_show_where_the_site_is_but_an_origin_does():
    layer = geojson(area(degrees(box(900, 0, 50, 50)), population=40))
    with pytest.raises(DossierError, match="do not show where the site is"):
        placed(layer, "population", {})
    for origin in ((LATITUDE, LONGITUDE), (LONGITUDE, LATITUDE)):
        (entry,), said = placed(layer, "population", {}, origin=origin)
        assert is_at(entry["polygon"], box(900, 0, 50, 50))
        assert "site.length: the layer does not show" in said
    with pytest.raises(DossierError, match="the origin is 111 m from"):
        placed(layer, "population", origin=(LONGITUDE, LATITUDE + 0.001))


def test_far_shapes_are_told_of():
    points = [
        feature("Point", own, name=name)
        for name, own in zip("abc", degrees([(5, 5), (900, 0), (70_000, 0)]), strict=True)
    ]
    entries, said = placed(geojson(*points, feature("Point", [6e6, 5e6], name="d")), "equipment")
    assert [own["name"] for own in entries] == ["a", "b"]
    assert "site's corner (1): b" in said
    assert "clip them (2): c, d" in said


def test_holes_and_parts_keep_the_area_and_the_people():
    rings = [degrees(own) for own in (box(-500, -500, 1000, 1000), box(0, 0, 200, 100))]
    rings.append(degrees(box(-300, -300, 100, 100)))
    parts = [rings, [[[*own, 120.5] for own in degrees(box(600, 0, 100, 300))]]]
    layer = geojson(feature("MultiPolygon", parts, Назва="с. Вишневе", Населення="1 000"))
    (large, small), said = placed(layer, "population")
    assert [area_of(large), area_of(small)] == close([970_000, 30_000], 2e-4)
    assert [large["count"], small["count"]] == close([970, 30], 1e-4)
    assert not shapely.Polygon(large["polygon"]).contains(shapely.Point(100, 50))
    assert "slit" in said
    assert len(placed(layer, "outlines")[0]) == 4


@pytest.mark.parametrize(
    "properties",
    [{}, {"people": "1,200"}, {"people": "1.200"}, {"pop": -5}, {"people": 3, "count": 4}],
)
def test_no_figure_is_invented(properties):
    layer = geojson(area(degrees(YARD), **properties))
    (entry,), said = placed(layer, "population")
    assert list(entry) == ["polygon"]
    assert "gives no 'count'" in said
    assert ("not one plain figure" in said) == bool(properties)
    assert placed(layer, "population", given={"count": 7})[0][0]["count"] == 7


def test_crossed_sides_are_refused_unless_the_loop_is_a_slip():
    with pytest.raises(DossierError, match=r"features\[0\]: the sides of 'bow' cross"):
        placed(geojson(area([(0, 0), (10, 10), (10, 0), (0, 10)], name="bow"), crs="site"))
    slip = [(0, 0), (101, 0), (100, -1), (100, 100), (0, 100)]
    (entry,), said = placed(geojson(area(slip), crs="site"))
    assert area_of(entry) == close(10_000)
    assert "loops" in said


def test_a_dense_outline_stays_within_the_tolerance_told():
    turns = np.linspace(0, 2 * math.pi, 5000, endpoint=False)
    ring = np.column_stack([np.cos(turns), np.sin(turns)]) * 300
    (entry,), said = placed(geojson(area(ring.tolist()), crs="site"), "population")
    tolerance = float(said.partition("within ")[2].split()[0])
    assert len(entry["polygon"]) <= 200
    assert shapely.LinearRing(entry["polygon"]).distance(shapely.Point(0, 0)) > 299.99 - tolerance


def test_nothing_is_replaced_or_imported_twice():
    data = SITE | {"Buildings": {"Склад": {"Polygon": [[str(x), str(y)] for x, y in YARD]}}}
    layer = geojson(*(area(own, name="Склад") for own in (YARD, box(0, 0, 30, 30))), crs="site")
    found = changes_for(layer, data, into="buildings")
    assert [path for path, _ in found.changes] == [("Buildings", "склад_2")]
    said = placed(layer, data=data)[1]
    assert "already has this shape" in said
    assert "overlap" in said
    with pytest.raises(DossierError, match="a file's name"):
        placed(layer, data={"buildings": "buildings.csv"})


KML = """<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Карта</name>
<Folder><name>Довкілля</name><Folder><name>Села</name><Placemark><name>Гора</name>
<ExtendedData><Data name="population"><value>250</value></Data></ExtendedData>
<MultiGeometry><Polygon><outerBoundaryIs><LinearRing><coordinates>
{ring}</coordinates></LinearRing></outerBoundaryIs></Polygon></MultiGeometry></Placemark></Folder>
</Folder><Folder><name>Інше</name><Placemark><Point><coordinates>30.7,50.4</coordinates></Point>
</Placemark><Placemark><name>Порожня</name></Placemark>
<NetworkLink><Link><href>more.kml</href></Link></NetworkLink></Folder></Document></kml>
""".format(ring="\n\t".join(f"{x}, {y},0" for x, y in degrees([*YARD, YARD[0]])))


def zipped(content):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("doc.kml", content)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("content", "file"),
    [(KML.encode(own), "a.kml") for own in ("utf-8", "cp1251", "utf-16")]
    + [(zipped(KML), "a.kmz")],
    ids=["utf-8", "cp1251", "utf-16", "kmz"],
)
def test_kml(content, file):
    layer = read_layer(content, file)
    assert layer.names == ("Довкілля", "Села", "Інше")
    (entry,), said = placed(layer, "population", only=["довкілля"])
    assert (entry["name"], entry["count"]) == ("Гора", 250)
    assert is_at(entry["polygon"], YARD)
    assert "NetworkLink × 1" in said
    assert "Порожня" in said
    with pytest.raises(DossierError, match="Села"):
        placed(layer, only=["Село"])


def test_the_curves_of_a_drawing_keep_their_areas():
    def draw(space):
        space.add_circle((20, 20), 10)
        space.add_lwpolyline(
            [(40, 0, 0), (60, 0, 1), (60, 10, 0), (40, 10, 0)], format="xyb", close=True
        )
        space.add_polyline2d(box(70, 0, 10, 5), close=True)
        space.add_ellipse((100, 50), (10, 0), 0.5)
        hatch = space.add_hatch()
        for ring in (box(120, 0, 20, 20), box(125, 5, 10, 10), box(128, 8, 2, 2)):
            hatch.paths.add_polyline_path(ring)
        # Out of order, one of them twice, and with a gap of a millimetre.
        for ends in (((150, 0), (170, 0)), ((150, 20), (170, 20)), ((150, 20), (150, 0.001))):
            space.add_line(*ends)
        space.add_line((170, 0), (150, 0))
        space.add_arc((170, 10), 10, -90, 90)
        space.add_line((0, 90), (50, 90))
        space.add_text("Склад")

    entries, said = placed(dxf(draw))
    pi = math.pi
    assert list(map(area_of, entries)) == close(
        [100 * pi, 200 + 12.5 * pi, 50, 50 * pi, 300, 4, 400 + 50 * pi], 2.5e-3
    )
    assert "TEXT × 1" in said
    assert "no open lines (1)" in said


def test_blocks_are_turned_scaled_mirrored_and_repeated():
    def draw(space):
        space.doc.blocks.new("Навіс", base_point=(1, 1)).add_lwpolyline(box(1, 1, 4, 2), close=True)
        space.doc.blocks.new("Ряд").add_blockref("Навіс", (10, 0), {"xscale": 2})
        space.add_blockref("Ряд", (50, 50), {"rotation": 90, "layer": "Будівлі"})
        space.add_blockref("Навіс", (-20, 0), {"extrusion": (0, 0, -1)})
        space.add_blockref("Навіс", (100, 0)).grid((1, 2), (0, 30))

    layer = dxf(draw)
    assert (layer.shapes[0].name, layer.shapes[0].layer) == ("Навіс", "Будівлі")
    assert [shapely.Polygon(own["polygon"]).bounds for own in placed(layer)[0]] == [
        (48, 60, 50, 68),
        (16, 0, 20, 2),
        (100, 0, 104, 2),
        (130, 0, 134, 2),
    ]


@pytest.mark.parametrize(("units", "scale"), [(4, 1000), (5, 100), (6, 1), (0, 1)])
def test_a_plan_is_in_its_own_unit(units, scale):
    points = (np.add(YARD, (1000, 2000)) * scale).tolist()
    (entry,), said = placed(outline(points, units=units), origin=(1000 * scale, 2000 * scale))
    assert is_at(entry["polygon"], YARD)
    assert "span 180 by 60 m" in said


@pytest.mark.parametrize("units", [1, 4])
def test_a_unit_left_at_its_default_is_refused(units):
    with pytest.raises(DossierError, match="--crs site:m"):
        placed(outline(YARD, units=units, crs="site"))
    assert is_at(placed(outline(YARD, units=units, crs="site:m"))[0][0]["polygon"], YARD)


@pytest.mark.parametrize(
    ("encoding", "form"), [("cp1251", "asc"), ("cp1252", "asc"), ("cp1251", "bin")]
)
def test_an_old_drawing_keeps_its_cyrillic(tmp_path, encoding, form):
    document = ezdxf.new("R2000")
    document.modelspace().add_point((1, 2), {"layer": "Ємності"})
    document.encoding = encoding
    document.saveas(tmp_path / "a.dxf", fmt=form)
    assert read_layer((tmp_path / "a.dxf").read_bytes(), "a.dxf").names == ("Ємності",)


def test_the_limits_hold(monkeypatch):
    def nested(last):
        def draw(space):
            space.doc.blocks.new("b0").add_blockref(last, (0, 0))
            space.doc.blocks.new("dot").add_point((0, 0))
            for depth in range(1, 30):
                block = space.doc.blocks.new(f"b{depth}")
                for _ in range(5):
                    block.add_blockref(f"b{depth - 1}", (0, 0))
            space.add_blockref("b29", (0, 0))

        return draw

    monkeypatch.setattr(limits, "LAYER_SHAPES", 2000)
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 10_000)
    with pytest.raises(DossierError, match="over 2000 objects"):
        dxf(nested("dot"))
    with pytest.raises(DossierError, match="hold themselves"):
        dxf(nested("b29"))
    with pytest.raises(DossierError, match="unpacked"):
        read_layer(zipped(KML + " " * 10_000), "a.kmz")
    for draw in (
        lambda space: space.add_circle((0, 0), math.inf),
        lambda space: space.add_lwpolyline([(0, 0), (math.nan, 1)]),
    ):
        with pytest.raises(DossierError, match=r"plan\.DXF:\w+ #"):
            dxf(draw)


@pytest.mark.parametrize(
    ("file", "content", "said"),
    [
        ("a.shp", "x", "export it as one of"),
        ("a.json", '{\n"type": }', "a.json:2: this is not valid JSON"),
        ("a.json", '{"format": 1}', "not a GeoJSON"),
        ("a.json", '{"type": "Point", "coordinates": [NaN, 1]}', "finite"),
        ("a.json", '{"type": "Point", "coordinates": [30,5,50,4]}', "with a point"),
        ("a.json", '{"type": "Point", "coordinates": [1, 1], "crs": "EPSG:5558"}', "--crs"),
        ("a.json", '{"features": []}', "holds no point"),
        ("a.kml", "<kml>\n<a></kml>", "a.kml:2: this is not valid KML"),
        ("a.kml", '<!DOCTYPE a [<!ENTITY b "c">]><kml>&b;</kml>', "entities"),
        ("a.kml", KML.replace("30.7,50.4", "30,7,50,4"), r"Placemark\[2\]"),
        ("a.kmz", "PK\3\4", "not a whole KMZ"),
        ("a.dxf", "AC1032\0\0", "save it as DXF"),
    ],
    ids=lambda own: own[:12],
)
def test_bad_files_are_refused_with_a_cure(file, content, said):
    with pytest.raises(DossierError, match=said):
        read_layer(content.encode(), file)


@pytest.mark.parametrize("seed", range(20))
def test_any_star_anywhere_in_ukraine_makes_a_valid_entry_of_its_own_size(seed):
    generator = random.Random(seed)
    latitude, longitude = generator.uniform(45, 52), generator.uniform(23, 40)
    count, size = generator.randint(5, 400), generator.uniform(20, 2000)
    radii = [size * generator.uniform(0.5, 1) for _ in range(count)]
    turn = generator.choice([-2, 2]) * math.pi / count
    star = [(own * math.cos(n * turn), own * math.sin(n * turn)) for n, own in enumerate(radii)]
    hole = box(0, 0, size / 5, size / 5)
    exact = abs(math.sin(turn)) / 2 * np.dot(radii, np.roll(radii, 1)) - (size / 5) ** 2
    rings = [degrees(own, latitude, longitude) for own in (star, hole)]
    layer = geojson(area(*rings, height=5, people=9))
    site = {"length": 100, "width": 100, "latitude": latitude, "longitude": longitude}
    for into in TARGETS:
        given = {"kind": "flare"} if into == "ignition_sources" else {}
        entries, _ = placed(layer, into, {"site": site}, given=given)
        table = {into: dict(zip("ab", entries, strict=False))}
        dossier(**({"site": site | table} if into == "outlines" else table))
        if "polygon" in entries[0]:
            assert area_of(entries[0]) == close(exact, 6e-3)


def test_the_people_of_a_block_are_not_counted_for_each_of_its_objects():
    def draw(space):
        for name, circles in (("one", 1), ("two", 2)):
            block = space.doc.blocks.new(name)
            for number in range(circles):
                block.add_circle((30 * number, 30 * circles), 5)
            space.add_blockref(name, (0, 0)).add_attrib("PEOPLE", "12")

    assert [own.count for own in dxf(draw).shapes] == [12, None, None]


def test_a_bare_drawing_with_spaces_after_its_lines():
    tags = "0 SECTION 2 ENTITIES 0 LINE 8 Труба 10 1 20 2 11 31 21 42 0 ENDSEC 0 EOF"
    layer = read_layer(" \r\n".join(tags.split()).encode("cp1251"), "a.dxf")
    assert (layer.names, layer.unit) == (("Труба",), None)
    assert placed(layer, "equipment")[0] == [{"route": [[1, 2], [31, 42]]}]


def test_the_risk_to_an_area_with_a_hole_is_that_of_the_whole_less_the_hole():
    outer, hole = box(230, 0, 80, 80), box(240, 20, 26, 19)
    (entry,), _ = placed(geojson(area(outer, hole, people=6400 - 494), crs="site"), "population")

    def risk(**people):
        plant = declare.load(LPG).plain() | {"population": {"all": people}}
        kept = {key: own for key, own in plant.items() if key not in ("measures", "accepted")}
        return assessed(**kept)["collective_risk_public"]

    whole = risk(polygon=outer, count=6400) - risk(polygon=hole, count=494)
    assert whole > 0
    assert risk(**entry) == close(whole, 0.002)


def test_rows_of_a_block_count_against_the_limit_even_with_no_spacing():
    def draw(space):
        space.doc.blocks.new("dot").add_point((0, 0))
        space.add_blockref("dot", (0, 0)).grid((10**9, 2), (0, 5))

    with pytest.raises(DossierError, match="objects"):
        dxf(draw)
