import re

import numpy as np
import pytest

from declare.assessment import run_stages
from declare.report.charts.zone_map import MapWind, MapZone, Swept, sector, zone_map
from declare.report.language import Voice
from declare.report.names import Names
from declare.stages.risk.map import Grid
from tests.report.test_documents import ODD, page, text_of
from tests.stages.test_harm import leak, outdoors, store
from tests.support import close, dossier, written


@pytest.mark.parametrize(("inner", "outer", "panels"), [(5, 10, 1), (20, 10_000, 2)])
def test_a_map_is_to_scale_and_holds_its_zones(inner, outer, panels):
    stages, at = run_stages(dossier(**store())), (3.0, 4.0)
    zones = [MapZone(str(own), [sector(at, own, 200, 30)]) for own in (inner, outer)]
    names = Names(Voice("en"), stages.dossier)
    figure = zone_map(names, stages, at, zones, MapWind(200, "wind"), Swept(outer, "swept"))
    assert len(figure.axes) == panels
    for axes in figure.axes:
        origin, corner = axes.transData.transform([(0, 0), (1, 1)])
        assert (corner - origin)[0] == close((corner - origin)[1], 1e-6)
    for low, high in (figure.axes[0].get_xlim(), figure.axes[0].get_ylim()):
        assert -8 * outer < low < 3 - outer < 4 + outer < high < 8 * outer


@pytest.mark.parametrize(
    ("low", "high", "levels"),
    [
        (2e-4, 3e-2, [1e-2, 1e-3, 1e-4]),
        (0, 5e-6, [1e-6, 1e-7, 1e-8]),
        (0, 5e-9, [1e-9, 1e-10]),
        (0, 0, []),
    ],
)
def test_the_levels_of_a_risk_map_part_the_site(low, high, levels):
    assert Grid(np.zeros(2), np.zeros(1), np.array([[low, high]])).levels() == levels


def test_the_document_has_the_map_and_the_public_page_has_none(tmp_path):
    path = written(tmp_path, leak(population={"v": outdoors(30, at=[0, 600], name=ODD)}))
    source = page(tmp_path, path)
    text = text_of(source)
    assert text.count("— Zones of harm of the scenario") == 1
    assert text.count("— Location risk on the site") == 1
    assert "<svg" in re.search('<div class="summary">.*?</figure>', source, re.DOTALL)[0]
    assert "wind from 180°" in text
    assert "by the number of the dead and the injured alone" in text
    assert ODD in text
    assert "<svg" not in page(tmp_path, path, "--outline", "summary")


def test_a_long_table_of_distances_goes_to_its_appendix(tmp_path):
    accidents = {
        f"a{n}": {
            "name": f"Leak {n}.",
            "equipment": "u",
            "frequency": 1e-5,
            "scenarios": {"s": {"zone": {"decay": 1 / n}}},
        }
        for n in range(1, 9)
    }
    path = written(tmp_path, {"equipment": {"u": {"at": [0, 0]}}, "accidents": accidents})
    chapters = (
        "[{title: Z, blocks: [consequences]}, {kind: appendix, title: D, blocks: [distances]}]"
    )
    written(tmp_path, f"title: T\nchapters: {chapters}", "own/outlines/z.yaml")
    text = text_of(page(tmp_path, path, "--templates", tmp_path / "own", "--outline", "z"))
    assert [text.count(f"Leak {n}.") for n in (1, 3, 4, 7)] == [1, 1, 2, 2]
