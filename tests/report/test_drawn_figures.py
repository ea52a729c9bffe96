"""Figures that only the document gives, on a plant that can be worked out on paper."""

import math
import re

import numpy as np
import pytest

import declare
from tests.support import close, dossier

OFTEN = 0.0876 + 0.0438  # 1/year, of the two units in series
BLAZE = OFTEN * 0.3 * 0.1


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    plant = dossier(
        site={"length": 400, "width": 200},
        criteria="ukraine_2002",
        equipment={"u": {"at": [380, 100]}},
        staff={f"w{n}": {"at": [5 * n, 100], "presence": 0.2} for n in range(77)},
        events={"pump": {"failure_rate": 1e-5}, "seal": {"failure_rate": 5e-6}},
        gates={"top": {"or": ["pump", "seal"]}},
        accidents={
            "x": {
                "equipment": "u",
                "tree": "top",
                "branches": {"lit": {"probability": 0.3}, "big": {"probability": 0.1}},
                "scenarios": {
                    "blaze": {"when": {"lit": True, "big": True}, "zone": {"decay": 0.02}},
                    "cold": {"when": {"lit": False}, "loss": 5},
                },
            }
        },
    )
    path = tmp_path_factory.mktemp("report") / "page.html"
    declare.write_report(declare.assess(plant), path)
    return path.read_text(encoding="utf-8")


def figure(page, caption):
    [found] = [
        own
        for own in re.findall("<figure.*?</figure>", page, re.DOTALL)
        if caption in own.partition("<figcaption")[2]
    ]
    return found


def labels(page, caption):
    texts = re.findall("<text.*?</text>", figure(page, caption), re.DOTALL)
    return [re.sub("<[^>]*>", "", text).replace("·10−", "e-").replace("−", "-") for text in texts]


def numbers(texts):
    return [float(text) for text in texts if re.fullmatch(r"-?\d[\d.e-]*", text)]


def after(texts, name):
    return float(texts[texts.index(name) + 1])


def test_each_box_of_a_fault_tree_has_its_own_probability(page):
    texts, hazards = labels(page, "Fault tree"), {"pump": 0.0876, "seal": 0.0438, "top": OFTEN}
    for name, hazard in hazards.items():
        assert after(texts, name) == close(1 - math.exp(-hazard), 0.005)


def test_an_event_tree_has_its_answers_and_all_its_ends(page):
    texts = labels(page, "Event tree")
    ends = {"blaze": BLAZE, "No consequences": OFTEN * 0.3 * 0.9, "cold": OFTEN * 0.7}
    assert {name: after(texts, name) for name in ends} == close(ends, 0.005)
    assert {"yes 0.300", "no 0.700", "yes 0.100", "no 0.900"} <= set(texts)


def test_reliability_falls_from_one(page):
    texts = labels(page, "Reliability over time")
    ticks = numbers(texts[texts.index("Time from now, years") :])
    assert max(ticks) == 1
    assert min(ticks) == pytest.approx(math.exp(-10 * OFTEN), abs=0.15)


def test_a_round_zone_is_drawn_round(page):
    paths = re.findall(r'<path d="([^"]*)"', figure(page, "Zones of harm"))
    ring = np.array(re.findall(r"(-?[\d.]+) (-?[\d.]+)", max(paths, key=len)), dtype=float)
    radii = np.hypot(*(ring - (ring.min(axis=0) + ring.max(axis=0)) / 2).T)
    assert len(ring) > 20
    assert np.ptp(radii) < 0.02 * radii.max()


def test_contours_that_pass_the_fence_are_measured_and_mapped_whole(page):
    sentence = re.search("The contours pass the boundary.*?</p>", page, re.DOTALL)[0]
    found = dict(re.findall(r"<sup>−(\d)</sup> — ([\d.]+) m", sentence))
    past = {power: math.log(BLAZE * 10 ** int(power)) / 0.02 - 20 for power in "45678"}
    assert {power: float(metres) for power, metres in found.items()} == close(past, 0.005)
    texts = labels(page, "Location risk around the site")
    ticks = numbers(t.replace(",", "") for t in texts[: texts.index("x, m")])
    assert max(ticks) + ticks[1] - ticks[0] > 400 + past["8"]


def test_a_long_table_of_verdicts_keeps_those_nearest_to_their_limits(page):
    """Two for each of 77 workers are more than its 150 rows. The last stands by the unit."""
    [table] = [own for own in re.findall("<table.*?</table>", page, re.DOTALL) if "Limit, " in own]
    rows = re.findall(r">(w\d+)<", table)
    assert (rows.count("w0") < 2, rows.count("w76")) == (True, 2)
