"""The models beside field measurements. Each trial is made a dossier, as a user would enter it."""

import csv
import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from declare.dossier.origin import Origin
from declare.dossier.validate import validated
from declare.effects import EFFECTS
from declare.effects.effect import Conditions
from declare.methods.dispersion.cloud import Dispersal, disperse
from declare.methods.fields import heat_dose
from declare.stages.consequences.climate import wind_of
from declare.stages.consequences.impact import Case, Impact, impacts_of
from declare.stages.consequences.standard_leaks import with_standard_leaks
from declare.stages.defaults import Defaults

DENSE = "All dense clouds"
_AVERAGING = {"short peak": 1, "30 s": 30, "about 1 min": 60, "600 s": 600}
_NOZZLE = 3.25  # m above the ground, taken for every jet fire
# Freon-12 in nitrogen. Only its molar mass matters, as it stays far above its boiling point.
_TRACER = {
    "boiling_c": -60,
    "latent_heat_kj_kg": 170,
    "liquid_density_kg_m3": 1300,
    "liquid_heat_capacity_kj_kg_k": 1.0,
    "heat_capacity_ratio": 1.25,
}


class Reading(NamedTuple):
    group: str
    unit: str
    measured: float
    predicted: float


class Score(NamedTuple):
    count: int
    bias: float  # MG: the geometric mean of measured over predicted
    variance: float  # VG: exp(mean of ln² of that ratio)
    within_two: float  # FAC2

    @classmethod
    def of(cls, readings: Sequence[Reading]) -> "Score":
        logs = np.log([own.measured / own.predicted for own in readings])
        close = float(np.mean(np.abs(logs) <= math.log(2)))
        return cls(len(logs), math.exp(logs.mean()), math.exp((logs**2).mean()), close)


def _table(name: str, *keys: str) -> dict[tuple[str, ...], list[dict[str, str]]]:
    found = defaultdict(list)
    with (Path(__file__).parent / "measured" / f"{name}.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            found[tuple(row[key] for key in keys)].append(row)
    return found


def case(
    kind: str,
    unit: dict[str, Any],
    release: dict[str, Any],
    weather: tuple[str, float],
    substances: dict[str, Any] | None = None,
    **air: Any,
) -> Case:
    stability, speed = weather
    scenarios = {"s": {"zone": {"effect": kind}}}
    data = {
        "format": 1,
        "facility": {"name": "Trial"},
        "substances": substances or {},
        "equipment": {"u": {"at": [0, 0], **unit}},
        "accidents": {
            "a": {"equipment": "u", "frequency": 1, "release": release, "scenarios": scenarios}
        },
        "weather": {
            "classes": {"w": {"stability": stability, "speed_m_s": speed, "day": 1, "night": 1}},
            **air,
        },
    }
    defaults = Defaults(dossier := validated(data, Origin()))
    escaped = with_standard_leaks(dossier, defaults).releases["a"]
    settings = defaults.settings(EFFECTS[kind], escaped)
    return kind, Conditions(escaped, wind_of(dossier, "w", defaults).air, settings)


def _celsius(kelvin: str) -> float:
    return round(float(kelvin) - 273.15, 2)


def _dispersal(trial: dict[str, str]) -> Dispersal:
    seconds, width = float(trial["duration_s"]), float(trial["source_diameter_m"])
    mass = float(trial["mass_kg"] or float(trial["rate_kg_s"]) * seconds)
    unit = {"tonnes": mass / 1e3, "temperature_c": _celsius(trial["storage_k"])}
    release: dict[str, Any] = {"height": trial["source_height_m"]}
    release |= {"rate_kg_s": mass / seconds, "minutes": seconds / 60} if seconds else {"instant": 1}
    if trial["source_type"] == "flashing_jet":
        way = "down" if trial["group"] == "Jack Rabbit II" else "horizontal"
        release |= {"hole_mm": 1e3 * width, "direction": way}
    else:
        unit |= {"phase": "gas", "pressure_barg": 0}
        release["vapour_diameter"] = width
    tracer = {"properties": _TRACER | {"molar_mass_g_mol": trial["molar_mass_g_mol"]}}
    _, (escaped, air, _) = case(
        "toxic",
        unit | {"substance": trial["substance"]},
        release,
        (trial["stability"], float(trial["wind_m_s"])),
        {"freon_n2": tracer} if trial["substance"] == "freon_n2" else None,
        temperature_c=_celsius(trial["air_k"]),
        humidity=float(trial["rh_pct"]) / 100,
        roughness=trial["z0_m"],
        wind_height=trial["wind_height_m"],
        air_pressure_bara=float(trial["air_pa"] or 101_325) / 1e5,
    )
    return Dispersal(escaped, air, "dose", 0.0)


def _clouds() -> Iterator[Reading]:
    trials = {name: rows[0] for (name,), rows in _table("dispersion_trials", "trial").items()}
    clouds = dict(zip(trials, disperse(list(map(_dispersal, trials.values()))), strict=True))

    def ppm(name: str, x: Any, y: Any, averaging: float) -> list[float]:
        points = np.broadcast_arrays(x, y, float(trials[name]["sensor_height_m"]))
        return (1e6 * clouds[name].mean(*points, averaging)).tolist()

    for (name,), arcs in _table("dispersion_arcs", "trial").items():
        x = [float(arc["x_m"]) for arc in arcs]
        for arc, ours in zip(
            arcs, ppm(name, x, 0.0, _AVERAGING[arcs[0]["averaging"]]), strict=True
        ):
            yield Reading(trials[name]["group"], "ppm", float(arc["observed_ppm"]), ours)
    for (name, x), [row] in _table("jack_rabbit_ii_widths", "trial", "x_m").items():
        across = np.array(ppm(name, float(x), np.arange(1.0, 1500, 2), 1))
        for level in (20, 200):
            measured, ours = float(row[f"width_to_{level}ppm_m"]), 4.0 * (across >= level).sum()
            yield Reading("Chlorine cloud width", "m", measured, ours)


def _hydrogen(kind: str, hole: str, bar: str) -> Case:
    unit = {"substance": "hydrogen", "tonnes": 1000, "pressure_bara": bar}
    return case(kind, unit, {"hole_mm": hole, "minutes": 1}, ("F", 1.5), temperature_c=20)


def _hydrogen_jets() -> Iterator[Reading]:
    jets = _table("hydrogen_jet_lfl", "hole_mm", "pressure_bar")
    impacts = impacts_of([_hydrogen("flash_fire", *key) for key in jets])
    for [row], impact in zip(jets.values(), impacts, strict=True):
        measured = float(row["distance_to_4pct_m"])
        yield Reading("Hydrogen jet", "m", measured, impact.distances["flammable"])
    for (hole,), rows in _table("hydrogen_jet_blast", "hole_mm").items():
        blast = _field(_hydrogen("explosion", hole, "61")).blast
        for row in rows:
            beside = np.array([[0.0], [float(row["sensor_distance_m"])]])
            ours = blast.overpressure(*beside).item() / 1e3
            yield Reading("Hydrogen jet blast", "kPa", float(row["overpressure_kpa"]), ours)


def _field(own: Case) -> Any:
    impact: Impact = impacts_of([own])[0]
    return impact.harm.field


def _pool_fires() -> Iterator[Reading]:
    for rows in _table("pool_fire_montoir", "trial").values():
        first, area = rows[0], math.pi * float(rows[0]["diameter_m"]) ** 2 / 4
        unit = {"substance": "methane", "tonnes": 100, "temperature_c": -162, "bund_area_m2": area}
        air = {"temperature_c": first["air_c"], "humidity": float(first["rh_pct"]) / 100}
        weather = ("D", float(first["wind_9m_m_s"]))
        flame = _field(case("pool_fire", unit, {"instant": 1}, weather, **air)).flame
        for row in rows:
            turn = math.radians(float(row["bearing_deg"]) - float(row["wind_from_deg"]) - 180)
            at = float(row["distance_from_centre_m"]) * np.array(
                [[math.cos(turn)], [math.sin(turn)]]
            )
            yield Reading(
                "Pool fire", "kW/m²", float(row["flux_kw_m2"]), flame.flux(*at).item() / 1e3
            )


def _jet_fires() -> Iterator[Reading]:
    for rows in _table("jet_fires", "trial").values():
        first = rows[0]
        unit = {key: first[key] for key in ("substance", "pressure_barg")}
        unit |= {
            "tonnes": 1000,
            "phase": "gas",
            "temperature_c": _celsius(first["storage_k"] or "280"),
        }
        release = {"hole_mm": first["hole_mm"], "minutes": 10, "height": _NOZZLE}
        release |= {"rate_kg_s": first["rate_kg_s"]} if first["rate_kg_s"] else {}
        flame = _field(case("jet_fire", unit, release, ("D", 3), temperature_c=10)).flame
        for row in (row for row in rows if row["flux_kw_m2"]):
            x, y, z = (float(row[key]) for key in ("x_along_m", "y_across_m", "z_above_nozzle_m"))
            ours = flame.flux(*np.array([[x], [y], [_NOZZLE + z]])).item() / 1e3
            yield Reading("Jet fire", "kW/m²", float(row["flux_kw_m2"]), ours)
        if first["flame_length_m"]:
            yield Reading("Jet fire", "m", float(first["flame_length_m"]), flame.length)


def _fireballs() -> Iterator[Reading]:
    for (_, distance), rows in _table("fireballs_shell", "trial", "distance_m").items():
        unit = {
            "substance": "methane",
            "tonnes": float(rows[0]["mass_kg"]) / 1e3,
            "phase": "liquid",
        }
        unit |= {"pressure_bara": rows[0]["pressure_bar"], "temperature_c": rows[0]["storage_c"]}
        flame = _field(case("fireball", unit, {"instant": 1}, ("D", 5), temperature_c=10)).flame
        seconds, flux = np.array([(row["time_s"], row["flux_kw_m2"]) for row in rows], float).T
        at = np.array([[float(distance)], [0.0], [1.0]])
        dose = heat_dose(flame, flame.flux(*at) / 1e3).item()
        yield Reading("Fireball", "dose", float(np.trapezoid(flux ** (4 / 3), seconds)), dose)
        yield Reading("Fireball", "kW/m²", flux.max(), flame.peak_flux(*at).item() / 1e3)


@cache
def readings() -> tuple[Reading, ...]:
    parts = (_clouds, _hydrogen_jets, _jet_fires, _pool_fires, _fireballs)
    return tuple(itertools.chain.from_iterable(part() for part in parts))


def scores() -> dict[str, Score]:
    groups = defaultdict(list)
    for own in readings():
        if own.unit == "ppm" and own.group != "Prairie Grass":
            groups[DENSE].append(own)
        groups[own.group].append(own)
    return {group: Score.of(own) for group, own in groups.items()}


def draw_chart(path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(10, 5), layout="constrained")
    panels = (("ppm", "Concentration, ppm"), ("kW/m²", "Heat flux, kW/m²"))
    for axes, (unit, title) in zip(figure.subplots(1, 2), panels, strict=True):
        shown = [own for own in readings() if own.unit == unit]
        values = np.array([own[2:] for own in shown])
        ends = np.array([values.min() / 2, values.max() * 2])
        axes.fill_between(ends, ends / 2, ends * 2, color="#e4e9ef", label="Within a factor of two")
        axes.plot(ends, ends, color="#555555", linewidth=0.7)
        for marker, group in zip(
            "os^Dvp*", dict.fromkeys(own.group for own in shown), strict=False
        ):
            points = np.array([own[2:] for own in shown if own.group == group])
            axes.plot(*points.T, marker, markersize=4, alpha=0.8, label=group)
        axes.set(xscale="log", yscale="log", xlim=ends, ylim=ends, title=title, aspect="equal")
        axes.set(xlabel="Measured", ylabel="Predicted")
        axes.legend(fontsize=8, loc="upper left")
    figure.savefig(path, dpi=110, metadata={"Software": None})
