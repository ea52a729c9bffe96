"""Whole results beside published ones. Nothing is tuned to them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from declare.assessment import Stages, run_stages
from declare.dossier.origin import Origin
from declare.dossier.validate import validated

# RIVM's computed distances in the Dutch Revi, as copied in statengeneraal/laws-markdown: for 8 to
# 10 t of ammonia with the vessel outdoors and a DN50 line, the 1e-6 contour and 1 % lethality, m.
_AMMONIA = (
    ("below −25 °C", -30, 85, 310),
    ("−25 to −5 °C", -15, 95, 300),
    ("above −5 °C", 5, 95, 400),
)
_LPG_STATION = 120  # m, the Revi's 1e-6 contour of a tank above ground
_IMPACT_RADIUS = 200  # m: 654.6 ft by 49 CFR 192.903, for 30 in and 1,000 psig
_AT = {"at": [0, 0]}


class Distance(NamedTuple):
    case: str
    quantity: str
    published: float
    ours: float


def _stages(**equipment: dict[str, Any]) -> Stages:
    data = {"format": 1, "facility": {"name": "Plant"}, "equipment": equipment}
    return run_stages(validated(data, Origin()))


def _contour(stages: Stages) -> float:
    """With no rose, it is a circle."""
    radii = np.arange(1.0, 2000.0)
    return float(radii[stages.risk_map.at(radii, 0 * radii) >= 1e-6].max(initial=0))


def _reach(stages: Stages, level: str) -> float:
    return max(zone.distances().get(level, 0.0) for zone in stages.consequences.zones.values())


def all_distances() -> Iterator[Distance]:
    line = _AT | {"fed_from": "vessel", "diameter_mm": 50, "isolation_minutes": 2}
    vessel = _AT | {"type": "pressure_vessel"}
    for title, celsius, contour, influence in _AMMONIA:
        stages = _stages(
            vessel=vessel | {"substance": "ammonia", "tonnes": 9, "temperature_c": celsius},
            pump=line | {"type": "pump"},
            pipe=line | {"type": "pipe", "length": 25},
        )
        case = f"Ammonia, {title} (ours at {celsius} °C)".replace("-", "−")
        yield Distance(case, "Risk of 1e-6 a year", contour, _contour(stages))
        yield Distance(case, "Lethality of 1 %", influence, _reach(stages, "lethality_1"))
    station = _stages(vessel=vessel | {"substance": "lpg", "tonnes": 9.2})
    yield Distance("LPG tank above ground", "Risk of 1e-6 a year", _LPG_STATION, _contour(station))
    main = _AT | {"type": "pipeline", "length": 1, "buried": True, "substance": "methane"}
    fire = _stages(main=main | {"diameter_mm": 762, "pressure_barg": 68.95})
    yield Distance(
        "Gas main, 30 in at 1,000 psig",
        "Potential impact radius; ours is to 12.5 kW/m²",
        _IMPACT_RADIUS,
        _reach(fire, "heat_12_5"),
    )
