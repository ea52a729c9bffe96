"""Sixteen worked examples of the physical models, each with the figures that its source prints."""

import math
from collections.abc import Iterator

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtri

import declare
from declare.dossier.origin import Origin
from declare.dossier.validate import validated
from declare.methods.blasts import tnt
from declare.methods.chance import Floats
from declare.methods.consequences import britter_mcquaid, discharge, fire, gaussian
from declare.methods.consequences.fluids import ToxicProbit
from declare.methods.fires import pool_fire
from declare.methods.harm import probits as harm
from declare.methods.polar import Footprint, PolarMap, blowing_towards
from tools.validation.figure import Figure


def _at(value: float) -> Floats:
    return np.array([float(value)])


def _figures(
    example: str, tolerance: float, pairs: dict[str, tuple[float, float | Floats]]
) -> Iterator[Figure]:
    for title, (published, ours) in pairs.items():
        yield Figure(f"{example}: {title}", published, np.asarray(ours).item(), tolerance)


def release() -> Iterator[Figure]:
    liquid = discharge.liquid_flux(0.62, 812.5, 101_325, 11.12) * discharge.circle_area(0.1)
    yield Figure("Liquid through a hole (YB 2.6.4.1): kg/s", 58.44, liquid, 0.001)
    gas = discharge.gas_flux(0.85, 501_000, 8.90, 1.15) * discharge.circle_area(0.01)
    yield Figure("Propane gas through a hole (CCPS p. 47) †: kg/s", 0.090028, gas, 0.001)
    flash = discharge.flash_fraction(2417.3, 298.15, 272.55, 361_290)
    yield Figure("Butane flash (Farrell) †: share", 0.171283, flash, 0.001)


def _purple_book_plume(y: Floats) -> Floats:
    """kg/m³ of carbon monoxide, 361 m downwind."""
    return gaussian.plume(100, 5, _at(28.8), _at(10.3), y, z=1, height=1)


def dispersion() -> Iterator[Figure]:
    yield from _figures("Plume (PB 6.B)", 0.005, {"kg/m³": (0.0213, _purple_book_plume(_at(0)))})
    across, up = gaussian.puff_spread(_at(500), "F")
    yield from _figures(
        "Puff (CCPS p. 101) †",
        0.001,
        {
            "σy, m": (5.04793, across),
            "σz, m": (2.21484, up),
            "kg/m³": (0.00225, gaussian.puff(1, across, up, _at(0))),
        },
    )
    gravity = britter_mcquaid.reduced_gravity(1.76, 1.225)
    curve = britter_mcquaid.plume_curve(gravity, 97.888 / 1.76, 10.9)

    def excess(distance: float) -> float:
        ratio = curve.ratio(_at(distance))
        return britter_mcquaid.cold_corrected(ratio, 111.15 / 288.15).item() - 0.05

    yield from _figures(
        "Burro LNG plume (CCPS p. 122) †",
        0.005,
        {"α": (-0.4357, curve.alpha), "m to 5 %": (354.563, brentq(excess, 10, curve.end))},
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
    ball = fire.fireball(19_775, 1.6e6, 46_013_000 - 426_134 - 2582 * 1717)
    yield from _figures(
        "Propane fireball (YB 6.6.5)",
        0.01,
        {
            "radius, m": (80.68, ball.radius),
            "seconds": (11.15, ball.seconds),
            "emission, W/m²": (280_200, ball.emission),
            "view factor": (0.09856, ball.view(_at(200))),
            "W/m² at 200 m": (20_361, ball.emission * ball.view(_at(200)) * 0.7335),
        },
    )
    blast = tnt.free_air_overpressure(1, _at(5))
    yield from _figures("1 kg of TNT at 5 m (Kinney–Graham)", 0.001, {"Pa": (29_240, blast)})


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
    return [*release(), *dispersion(), *fires(), *probits(), *risk()]
