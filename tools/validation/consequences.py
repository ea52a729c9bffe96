"""Worked examples of the physical models, each with the figures that its source prints."""

import math
from collections.abc import Iterator

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtri

import declare
from declare.dossier.origin import Origin
from declare.dossier.validate import validated
from declare.methods.blasts import multi_energy, tnt
from declare.methods.chance import Floats
from declare.methods.fields import reach
from declare.methods.fires import pool_fire
from declare.methods.fluids import ToxicProbit
from declare.methods.harm import probits as harm
from declare.methods.polar import Footprint, PolarMap, blowing_towards
from declare.methods.sources import discharge
from declare.stages.consequences.impact import impacts_of
from tools.validation.figure import Figure
from tools.validation.trials import case


def _at(value: float) -> Floats:
    return np.array([float(value)])


def _figures(
    example: str, tolerance: float, pairs: dict[str, tuple[float, float | Floats]]
) -> Iterator[Figure]:
    for title, (published, ours) in pairs.items():
        yield Figure(f"{example}: {title}", published, np.asarray(ours).item(), tolerance)


def release() -> Iterator[Figure]:
    liquid = discharge.liquid_flux(0.62, 812.5, 101_325, _at(11.12)).item() * discharge.circle_area(
        0.1
    )
    yield Figure("Liquid through a hole (YB 2.6.4.1): kg/s", 58.44, liquid, 0.001)
    gas = discharge.gas_flux(0.85, _at(501_000), _at(8.90), 1.15).item() * discharge.circle_area(
        0.01
    )
    yield Figure("Propane gas through a hole (CCPS p. 47) †: kg/s", 0.090028, gas, 0.001)
    flash = discharge.flash_fraction(2417.3, 298.15, 272.55, 361_290)
    yield Figure("Butane flash (Farrell) †: share", 0.171283, flash, 0.001)


def _purple_book_plume(y: Floats) -> Floats:
    """kg/m³ of carbon monoxide 361 m downwind, by the book's own Gaussian plume."""
    across, up = 28.8, 10.3
    mirrored = 1 + math.exp(-(2**2) / (2 * up**2))
    return 100 / (2 * math.pi * 5 * across * up) * np.exp(-(y**2) / (2 * across**2)) * mirrored


def other_models() -> Iterator[Figure]:
    """Worked examples of other models than ours."""
    gas = {"phase": "gas", "pressure_barg": 0, "tonnes": 1000}
    plume, burro, ball = impacts_of(
        [
            case(
                "toxic",
                gas | {"substance": "carbon_monoxide", "pressure_barg": 10},
                {"rate_kg_s": 100},
                ("D", 5),
                roughness=0.1,
            ),
            case(
                "flash_fire",
                gas | {"substance": "methane", "temperature_c": -161.4},
                {"rate_kg_s": 97.888, "minutes": 2.9, "vapour_diameter": 27},
                ("D", 10.9),
                roughness=0.0002,
            ),
            case(
                "fireball",
                {"substance": "propane", "tonnes": 19.775, "pressure_bara": 16},
                {"instant": True},
                ("D", 5),
            ),
        ]
    )
    fraction = plume.harm.field.gas.peak(_at(361), _at(0), _at(1)).item()
    density = fraction * plume.harm.poison.vapour_density
    reason = "ours is a jet at 10 bar, which draws in air and rises; Briggs's spreads give 0.013"
    yield Figure(
        "Gaussian plume of carbon monoxide (PB 6.B): kg/m³", 0.0213, density, 2 / 3, reason
    )
    length = reach(burro.harm.field.gas.peak, {"": 0.05})[""]
    yield Figure("Britter–McQuaid, Burro LNG (CCPS p. 122) †: m to 5 %", 354.563, length, 0.5)
    flame = ball.harm.field.flame
    yield from _figures(
        "Steady propane fireball (YB 6.6.5)",
        0.5,
        {
            "radius, m": (80.68, flame.radius),
            "seconds": (11.15, flame.life),
            "W/m² at 200 m": (20_361, flame.flux(_at(200), _at(0))),
        },
    )


def fires() -> Iterator[Figure]:
    diameter = math.sqrt(4 * 28.3 / 0.02 / math.pi)
    flame = pool_fire.pool_flame(
        diameter,
        pool_fire.burning_rate(0.085, 2.7, diameter),
        40.15e6,
        wind=5,
        air_density=1.2243,
        viscosity=7.5133e-6,  # the book's, about half that of real air
        radiated_share=0.4,
        soot_share=0.8,
    )
    view = np.hypot(
        *pool_fire.cylinder_view(diameter / 2, flame.length, flame.tilt, _at(100), _at(0))
    )
    yield from _figures(
        "Benzene pool fire (YB 6.6.3)",
        0.002,
        {
            "flame length, m": (46.7725, flame.length),
            "tilt, rad": (0.887127, flame.tilt),
            "view factor": (0.0964, view),
            "W/m² at 100 m": (4581, flame.emission * view * 0.71474),
        },
    )
    upright, level = pool_fire.cylinder_view(1, 11.18, 0.0350537, _at(14.43166), _at(0))
    yield from _figures(
        "View of a leaning flame (YB 6.6.2)",
        0.001,
        {"upright": (0.02665, upright), "level": (0.00934, level)},
    )
    blast = tnt.free_air_overpressure(1, _at(5))
    yield from _figures("1 kg of TNT at 5 m (Kinney–Graham)", 0.001, {"Pa": (29_240, blast)})
    # The note's example: r′ = 2 is 43 m for 1,000 MJ, where its curve 10 is 0.47 r′^-1.46.
    blast = multi_energy.overpressure(1e9, 10, _at(43), 101_300)
    yield from _figures("1,000 MJ at 43 m, curve 10 (MSB B06-105) †", 0.02, {"Pa": (17_306, blast)})


def _lethal_ppm(probit: ToxicProbit, lethality: float) -> float:
    def excess(ppm: float) -> float:
        load = harm.toxic_load(probit, _at((ppm / 1e6) ** probit.n * 1800), math.nan)
        return harm.lethality(probit.a, probit.b, load).item() - lethality

    return brentq(excess, 1, 1e5)


def probits() -> Iterator[Figure]:
    for name, constants, (one, half) in (
        ("Ammonia", (-35.9, 1.85, 2), (6147, 11_539)),
        ("Chlorine", (-8.29, 0.92, 2), (71, 250)),
    ):
        probit = ToxicProbit(*constants, in_ppm=True)
        yield from _figures(
            f"{name} for 30 minutes (HSE table 2)",
            0.01,
            {
                "ppm that kill 1 %": (one, _lethal_ppm(probit, 0.01)),
                "ppm that kill 50 %": (half, _lethal_ppm(probit, 0.5)),
            },
        )
    burnt = harm.heat_lethality(_at(20_000 ** (4 / 3) * 20)).item()
    yield Figure("20 kW/m² for 20 s (HSE table 18): lethality", 0.53, burnt, 0.02)
    pressure = brentq(lambda pascals: harm.blast_lethality(_at(pascals)).item() - 0.5, 1e3, 1e6)
    yield Figure("Blast (HSE equation 4): Pa that kill 50 %", 90_321, pressure, 0.01)


def risk() -> Iterator[Figure]:
    probit = ToxicProbit(-7.4, 1, 1)

    def lethality(x: Floats, y: Floats) -> Floats:
        """The book gives the spread at 361 m alone, so it is kept at every distance."""
        dies = harm.lethality(
            probit.a, probit.b, harm.toxic_load(probit, _purple_book_plume(y) * 1800, 1.0)
        )
        return np.where((dies >= 0.01) & (x > 0) & (x < 1000), dies, 0.0)[None]

    rose, y = 0.0368 * blowing_towards([1.0] + [0.0] * 11), np.linspace(-200, 200, 4001)
    polar = PolarMap([(rose[None, None], [(np.array([[5e-7]]), Footprint.of(lethality))])], 0, 1000)
    across, due_south = lethality(np.full(y.shape, 361.0), y)[0], polar.at(_at(0), _at(-361))
    yield from _figures(
        "Whole chain (PB 6.B)",
        0.005,
        {
            "probit": (5.97, 5 + ndtri(across.max())),
            "lethality on the axis": (0.835, across.max()),
            "cloud width, m": (86.2, np.trapezoid(across, y) / across.max()),
            "lethality in the sector": (0.381, due_south / (5e-7 * 0.0368)),
            "risk a year": (7.0e-9, due_south),
        },
    )
    odds = {"direct": 0.7, "late": 0.7, "explodes": 0.1}
    ways = {
        "bleve": {"direct": True},
        "explosion": {"direct": False, "late": True, "explodes": True},
        "safe": {"direct": False, "late": False},
    }
    accident = {
        "frequency": 5e-7,
        "branches": {key: {"probability": value} for key, value in odds.items()},
        "scenarios": {key: {"when": answers} for key, answers in ways.items()},
    }
    data = {"format": 1, "facility": {"name": "Red Book"}, "accidents": {"leak": accident}}
    found = declare.assess(validated(data, Origin())).to_dict()["accidents"]["leak"]["scenarios"]
    published = {"bleve": 3.5e-7, "explosion": 1.05e-8, "safe": 4.5e-8}
    yield from _figures(
        "Event tree (Red Book 10.4)",
        0.001,
        {f"{key}, a year": (value, found[key]["frequency"]) for key, value in published.items()},
    )


def all_figures() -> list[Figure]:
    return [*release(), *fires(), *probits(), *risk()]
