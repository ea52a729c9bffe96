"""Whole dossiers drawn from a seed, in which the features meet.

Every one has the same ids, so that a test can edit any of them. The figures and forms differ.
"""

import math
import random

from tests.support import random_gates

EVENTS = ("valve_a", "valve_b", "alarm", "seal", "slip")
# The unit's type, its contents, and the effects that a leak through a hole can have.
STORES = (
    ("pressure_vessel", {"substance": "chlorine"}, ["toxic"]),
    ("process_vessel", {"substance": "propane", "pressure_barg": 12}, ["jet_fire", "flash_fire"]),
    ("pressure_vessel", {"substance": "ammonia", "pressure_bara": 11}, ["toxic"]),
    ("tank", {"substance": "petrol", "bund_area_m2": 300, "liquid_head": 4}, ["pool_fire"]),
)


def random_dossier(seed, *, computed):
    """Its sections. Zones that are `computed` take far longer, and come beside the typed ones."""
    draw = random.Random(f"{seed} {computed}")
    sections = {
        "facility": {"name": "Plant", "routine_loss": draw.randint(0, 5000)},
        "criteria": draw.choice(["ukraine", "uk", "netherlands", "hong_kong"]),
        **_trees(draw),
        **_people(draw),
        "equipment": {key: {"at": _place(draw)} for key in ("boiler", "press")},
        "accidents": _accidents(draw),
        "weather": _weather(draw, classes=2 if seed % 2 == 0 else 1),
        "assumptions": {},
    }
    _add_stores(draw, sections, *STORES[seed % len(STORES)], leaking=computed)
    return sections


def _between(draw, low, high):
    """Evenly in the logarithm, to three figures."""
    return float(f"{low * (high / low) ** draw.random():.3g}")


def _shares(draw, count):
    weights = [draw.random() ** 3 + 0.01 for _ in range(count)]
    return [weight / sum(weights) for weight in weights]


def _place(draw, within=60):
    return [round(draw.uniform(-within, within), 1) for _ in "xy"]


def _polygon(draw):
    """Star-shaped about its middle, so its sides never cross. It may be hollow, or hold a unit."""
    size, bearing, corners = _between(draw, 40, 400), draw.uniform(0, math.tau), draw.randint(4, 7)
    away = size * draw.uniform(0.6, 1.2) + 30
    ring = [
        (size * draw.uniform(0.4, 1), math.tau * (corner + draw.uniform(0, 0.6)) / corners)
        for corner in range(corners)
    ]
    return [
        [round(away * along(bearing) + radius * along(angle), 1) for along in (math.sin, math.cos)]
        for radius, angle in ring
    ]


def _trees(draw):
    valve = {"probability": _between(draw, 1e-3, 3e-2)}
    events = {
        "valve_a": valve,
        "valve_b": dict(valve),
        "alarm": {"failure_rate": _between(draw, 1e-6, 1e-5), "test_interval_hours": 4380},
        "seal": draw.choice(
            [
                {"mtbf_hours": _between(draw, 1e6, 1e7)},
                {"life": {"distribution": "weibull", "shape": 2, "scale_hours": 2e5}},
            ]
        ),
        "slip": {"probability": _between(draw, 1e-3, 1e-2), "cause": "human"},
    }
    factors = draw.choice([{"beta": 0.1}, {"mgl": [0.2]}, {"alpha": [0.95, 0.05]}])
    return {
        "events": events,
        "gates": random_gates(draw, EVENTS, 3, negation=False)
        | {"unguarded": {"or": ["alarm", draw.choice(["valve_a", "slip"])]}},
        "common_causes": {"valves": {"members": ["valve_a", "valve_b"]} | factors},
    }


def _people(draw):
    def worker(**more):
        spread = draw.choice([0, _between(draw, 2, 30)])
        own = {"at": _place(draw), "count": draw.randint(2, 5), "indoors": draw.choice([0, 0.6, 1])}
        return own | {"spread": spread} | more

    def neighbours(**where):
        own = {"count": draw.randint(4, 25), "day": draw.choice([1, 0.3]), "night": draw.random()}
        return own | draw.choice([{}, {"indoors_day": 0.2, "indoors_night": 0.7}]) | where

    return {
        "shifts": {
            "early": {"share": round(draw.uniform(0.15, 0.3), 2), "period": "day"},
            "late": {"share": 0.25} | draw.choice([{}, {"period": "night"}]),
        },
        "staff": {
            "operator": worker(shift="early"),
            "guard": worker(shift="late", presence=0.2),
            "fitter": worker(presence=round(draw.uniform(0.05, 0.3), 2)),
        },
        "population": {
            "farm": neighbours(at=_place(draw, 150), spread=draw.choice([0, 20])),
            "town": neighbours(polygon=_polygon(draw)),
        },
        "points": {"gate": {"at": _place(draw)}},
    }


def _zone(draw):
    reach, peak = _between(draw, 40, 300), round(draw.uniform(0.3, 1), 2)
    return draw.choice(
        [
            {"decay": 4 / reach},
            {"decay": 4 / reach, "peak": peak},
            {"profile": [[reach / 5, peak], [reach / 2, peak / 3], [reach, 0]]},
            {"observed": [[reach / 8, 0.6], [reach / 2, 0.15], [reach, 0.02]]},
        ]
    )


def _accidents(draw):
    def loss():
        return _between(draw, 1e3, 1e7)

    injury = {"staff": draw.sample(["operator", "guard", "fitter"], 2), "lethality": draw.random()}
    return {
        "burst": {
            "equipment": "boiler",
            "tree": "top",
            **draw.choice([{}, {"demands_per_year": 0.05}, {"period_hours": 20_000}]),
            "loss": loss(),
            "branches": {
                "lit": {"probability": round(draw.uniform(0.1, 0.9), 2)},
                "spreads": {"tree": "unguarded"},
            },
            "scenarios": {
                "large": {"when": {"lit": True, "spreads": True}, "zone": _zone(draw)},
                "small": {"when": {"lit": True, "spreads": False}, "zone": _zone(draw)},
                "cold": {"when": {"lit": False}, "loss": loss()},
            },
        },
        "fire": {
            "equipment": "press",
            "frequency": _between(draw, 1e-7, 1e-3),
            "scenarios": {
                "near": {"share": 0.6, "zone": _zone(draw), "loss": loss()},
                "far": {"share": round(draw.uniform(0.05, 0.4), 2), "zone": _zone(draw)},
            },
        },
        "fall": {
            "frequency": _between(draw, 1e-7, 1e-2),
            "scenarios": {"hurt": {"personal": injury, "loss": loss()}},
        },
    }


def _weather(draw, classes):
    def rose():
        return _shares(draw, draw.choice([4, 8, 12, 16]))

    kinds = [("D", 5), draw.choice([("F", 2), ("B", 3)])][:classes]
    table = {
        stability: {"stability": stability, "speed_m_s": speed, "day": day, "night": night}
        | draw.choice([{}, {}, {"wind_from": rose()}])
        for (stability, speed), day, night in zip(
            kinds, _shares(draw, classes), _shares(draw, classes), strict=True
        )
    }
    return {"wind_from": rose(), "classes": table} | draw.choice([{}, {"wind_from_night": rose()}])


def _add_stores(draw, sections, kind, contents, effects, *, leaking):
    """A store, and what it feeds. Units that are not `leaking` count in the stock alone."""
    store = {"at": _place(draw), "tonnes": _between(draw, 2, 30), **contents}
    line = {"at": _place(draw), "fed_from": "store"}
    day_tank = {"at": _place(draw), "fed_from": "store", "tonnes": _between(draw, 1, 60)}
    sections["equipment"] |= {"store": store, "line": line, "day_tank": day_tank}
    if not leaking:
        return
    store |= {"type": kind, "losses": {"instant": 4e6, "hole": 3e4}}
    line |= draw.choice([{"type": "pump"}, {"type": "pipe", "length": draw.randint(5, 80)}])
    line |= {"diameter_mm": draw.choice([40, 80]), "isolation_minutes": draw.choice([2, 10])}
    sections["accidents"] |= {
        "overfill": {
            "equipment": "store",
            "leak": "instant",
            "tree": "g0",
            "demands_per_year": 0.01,
        },
        "drain": {
            "equipment": "day_tank",
            "frequency": _between(draw, 1e-5, 1e-3),
            "release": {"hole_mm": draw.choice([25, 50]), "minutes": 20},
            "scenarios": {
                effect: {"share": 0.9 / len(effects), "zone": {"effect": effect}}
                for effect in effects
            },
        },
    }
