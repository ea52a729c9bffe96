"""Made-up dossiers of any size. The same arguments give the same dossier."""

import json
import random
from pathlib import Path
from typing import Any


def plant(accidents: int, staff: int, seed: int = 0) -> dict[str, Any]:
    """Each accident has its own unit, a tree of six events with one repeated, and two zones."""
    draw = random.Random(seed).uniform
    dossier: dict[str, Any] = {
        "format": 1,
        "facility": {"name": f"Plant {seed}", "made_up": True},
        "site": {"length": 600, "width": 400},
        "staff": {
            f"s{n}": {
                "at": [draw(0, 600), draw(0, 400)],
                "spread": draw(0, 30),
                "presence": 0.21,
                "count": 1 + n % 3,
            }
            for n in range(staff)
        },
        "experts": {
            "scores": {"fire": draw(1, 5), "toxicity": draw(1, 5)},
            "weights": {"fire": 2, "toxicity": 3},
        },
        **{section: {} for section in ("equipment", "events", "gates", "accidents")},
    }
    for n in range(accidents):
        a, b, c, d, e, f = events = [f"e{n}_{k}" for k in range(6)]
        dossier["equipment"][f"u{n}"] = {"at": [draw(0, 600), draw(0, 400)]}
        dossier["events"] |= {key: {"probability": 10 ** draw(-4, -2)} for key in events}
        dossier["gates"] |= {
            f"left{n}": {"and": [a, b]},
            f"right{n}": {"atleast": 2, "of": [a, c, d]},
            f"last{n}": {"and": [e, f]},
            f"top{n}": {"or": [f"left{n}", f"right{n}", f"last{n}"]},
        }
        dossier["accidents"][f"a{n}"] = {
            "equipment": f"u{n}",
            "tree": f"top{n}",
            "scenarios": {
                "fire": {"share": 0.3, "loss": 1e6, "zone": {"decay": draw(0.05, 0.3)}},
                "cloud": {"share": 0.5, "zone": {"decay": draw(0.01, 0.05), "peak": 0.5}},
            },
        }
    return dossier


def town(units: int, areas: int, seed: int = 0) -> dict[str, Any]:
    """Vessels of propane and of ammonia, with ten posts among them and blocks of houses beside."""
    draw = random.Random(seed).uniform
    corners = [(700 + 50 * (n % 25), -300 + 50 * (n // 25)) for n in range(areas)]
    return {
        "format": 1,
        "facility": {"name": "Plant beside a town", "made_up": True},
        "site": {"length": 600, "width": 400},
        "staff": {
            f"s{n}": {
                "at": [draw(0, 600), draw(0, 400)],
                "spread": 10,
                "presence": 0.21,
                "count": 2,
            }
            for n in range(10)
        },
        "equipment": {
            f"u{n}": {
                "at": [draw(0, 600), draw(0, 400)],
                "type": "pressure_vessel",
                "substance": ("propane", "ammonia")[n % 2],
                "tonnes": draw(2, 40),
            }
            for n in range(units)
        },
        "population": {
            f"p{n}": {"count": 20, "polygon": [[x, y], [x + 40, y], [x + 40, y + 40], [x, y + 40]]}
            for n, (x, y) in enumerate(corners)
        },
        "weather": {
            "wind_from": [0.125] * 8,
            "classes": {
                "D5": {"stability": "D", "speed_m_s": 5, "day": 0.5, "night": 0.5},
                "F2": {"stability": "F", "speed_m_s": 2, "day": 0.5, "night": 0.5},
            },
        },
    }


def saved(dossier: dict[str, Any], path: Path) -> Path:
    path.write_text(json.dumps(dossier, indent=1), encoding="utf-8")
    return path
