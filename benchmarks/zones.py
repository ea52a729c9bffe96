"""The risk map beside a plain NumPy evaluation of the physics in each cell for each sector.

100 scenarios, 6 weathers, 12 sectors, 200 x 200 cells. One direction for a sector misses a narrow
cloud, so the maps are compared at sampled cells with the same physics in every half degree.
"""

import resource
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np

import declare
from benchmarks.made_up import saved
from benchmarks.measure import header, row
from declare.assessment import Stages, run_stages
from declare.methods.chance import Floats
from declare.stages.consequences.zones import ComputedZone

_SIDE = 1000.0  # m
_WEATHERS = (("B", 3), ("D", 1.5), ("D", 5), ("D", 9), ("E", 5), ("F", 1.5))
_ROSE = np.array([5, 6, 7, 9, 12, 10, 8, 6, 7, 12, 11, 7]) / 100
_KINDS = (
    ("ammonia", "toxic"),
    ("chlorine", "toxic"),
    ("propane", "flash_fire"),
    ("propane", "jet_fire"),
    ("petrol", "pool_fire"),
)


def plant() -> dict[str, Any]:
    """Twenty units, each with five holes."""
    generator = np.random.default_rng(0)
    units, accidents = {}, {}
    for unit in range(20):
        substance, effect = _KINDS[unit % len(_KINDS)]
        at = generator.uniform(0.3 * _SIDE, 0.7 * _SIDE, 2).tolist()
        units[f"u{unit}"] = {"at": at, "substance": substance, "tonnes": 5 + unit}
        for hole in (10, 20, 35, 50, 80):
            accidents[f"u{unit}_{hole}"] = {
                "equipment": f"u{unit}",
                "frequency": 1e-4 / hole,
                "release": {"hole_mm": hole + unit / 10},
                "scenarios": {"only": {"zone": {"effect": effect}}},
            }
    classes = {
        f"{stability}{speed}": {"stability": stability, "speed_m_s": speed}
        | dict.fromkeys(("day", "night"), 1 / len(_WEATHERS))
        for stability, speed in _WEATHERS
    }
    return {
        "format": 1,
        "facility": {"name": "Made-up plant"},
        "site": {"length": _SIDE, "width": _SIDE},
        "weather": {"wind_from": _ROSE.tolist(), "classes": classes},
        "equipment": units,
        "accidents": accidents,
    }


def plain_map(stages: Stages, x: Floats, y: Floats, per_sector: int) -> Floats:
    comes_from = (np.arange(12 * per_sector) + 0.5) / per_sector - 0.5
    angle, share = np.radians(30 * comes_from)[:, None], _ROSE.repeat(per_sector) / per_sector
    risk = np.zeros(len(x))
    for outcome in stages.risk.outcomes:
        assert isinstance(outcome.zone, ComputedZone)
        east, north = x - outcome.zone.source[0], y - outcome.zone.source[1]
        downwind = -(east * np.sin(angle) + north * np.cos(angle))
        across = east * np.cos(angle) - north * np.sin(angle)
        for wind, impact in outcome.zone.impacts:
            lethality = impact.harm.layers(downwind.ravel(), across.ravel())[0]
            risk += outcome.frequency * wind.shares[0] * share @ lethality.reshape(downwind.shape)
    return risk


def main() -> None:
    x, y = (axis.ravel() for axis in np.meshgrid(*[np.linspace(0, _SIDE, 200)] * 2))
    with tempfile.TemporaryDirectory() as folder:
        dossier = declare.load(saved(plant(), Path(folder, "plant.json")))
    started = time.perf_counter()
    stages = run_stages(dossier)
    ours = stages.risk_map.at(x, y)
    seconds = time.perf_counter() - started
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    started = time.perf_counter()
    plain_map(stages, x, y, per_sector=1)
    plain_seconds = time.perf_counter() - started
    cells = np.random.default_rng(0).choice(np.flatnonzero(ours > 1e-8), 300, replace=False)
    misses = 100 * np.abs(ours[cells] / plain_map(stages, x[cells], y[cells], per_sector=60) - 1)
    header(["Work", "Seconds", "MB"])
    row("Assessment and map", seconds, peak)
    row("Plain NumPy", plain_seconds, "")
    print(
        f"\n{plain_seconds / seconds:.1f} times faster. In 300 cells above 1e-8 a year they differ "
        f"by {misses.mean():.2f} % on average, and by {misses.max():.2f} % at most."
    )


if __name__ == "__main__":
    main()
