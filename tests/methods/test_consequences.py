"""Limits, balances, and the faults that other programs have had."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

from declare.effects import EFFECTS
from declare.effects.effect import Conditions
from declare.methods.consequences import britter_mcquaid, discharge, evaporation
from declare.methods.consequences.clouds import DensePlume, DensePuff, PassivePlume, cloud_of
from declare.methods.consequences.fluids import Air, ToxicProbit
from declare.methods.consequences.release import Opening, Vapour, release
from declare.methods.fires.pool_fire import cylinder_view
from declare.methods.harm.probits import toxic_load
from declare.stages.consequences.contents import holding_of
from declare.stages.consequences.impact import impacts_of
from declare.stages.defaults import Defaults
from tests.support import close, dossier

SETTINGS = Defaults(dossier()).outflow()
D5, F2 = Air("D", 5, 288.15), Air("F", 2, 288.15)
CHLORINE = 0.0709  # kg/mol


def escape(substance, tonnes, opening, **unit):
    plant = dossier(equipment={"u": {"substance": substance, "tonnes": tonnes, **unit}})
    return release(holding_of(plant, "u").contents, opening, SETTINGS)


def impact(kind, escaped, air, **assumptions):
    settings = Defaults(dossier(assumptions=assumptions)).settings(EFFECTS[kind], escaped)
    return impacts_of([(kind, Conditions(escaped, air, settings))])[0]


def at(*values):
    return np.array(values, dtype=float)


@pytest.mark.parametrize("substance", ["ammonia", "chlorine", "butane", "petrol", "methanol"])
@pytest.mark.parametrize("opening", [Opening(), Opening(seconds=600), Opening(0.3), Opening(0.01)])
def test_no_more_goes_into_the_air_than_was_there(substance, opening):
    found = escape(substance, 2, opening)
    in_air = sum(vapour.mass for vapour in found.vapours(D5, 1800))
    assert 0 < in_air <= found.mass * (1 + 1e-12) <= 2000 * (1 + 1e-12)
    assert in_air >= found.airborne_mass * (1 - 1e-12)


def test_a_pool_is_its_volume_over_its_depth_or_else_the_bund():
    assert escape("diesel", 7.531, Opening()).pool_area == close(1000)
    assert escape("diesel", 7.531, Opening(), bund_area_m2=80).pool_area == 80


def test_gauge_and_absolute_pressure_differ_by_one_atmosphere():
    def rate(**pressure):
        return escape("methane", 50, Opening(0.02), **pressure).rate

    assert rate(pressure_barg=4) == close(rate(pressure_bara=5.01325))
    assert rate(pressure_barg=4) / rate(pressure_bara=4) == close(5.01325 / 4)


def test_a_slow_gas_flow_is_bernoullis():
    assert discharge.gas_flux(1, 101_335, 1.2, 1.4) == close(math.sqrt(2 * 1.2 * 10), 1e-3)


def test_boiling_in_a_pipe_chokes_the_flow():
    wall, pipe = (escape("ammonia", 50, Opening(0.02, None, length)).rate for length in (0, 1))
    assert wall / 10 < pipe < wall / 2


def test_boil_off_is_the_integral_of_conduction():
    def flux(t):
        return 1.28 * (288 - 231) / (426e3 * math.sqrt(math.pi * 6.6e-7 * t))

    assert evaporation.boiled_off(288, 231, 426e3, 600) == close(quad(flux, 0, 600)[0], 1e-8)


def test_flashing_ammonia_is_dense_despite_its_molar_mass():
    vapour = escape("ammonia", 10, Opening()).vapours(D5, 1800)[0]
    assert vapour.density == close(1.434, 0.02)  # the published mixture of about 6 % in air
    assert cloud_of(vapour, D5).is_dense


def test_far_away_a_passive_plume_is_the_textbook_one():
    cloud = PassivePlume(Vapour(180, 1800, 0.029, 288.15), D5)
    across, up = 0.08 * 800 / math.sqrt(1.08), 0.06 * 800 / math.sqrt(2.2)
    expected = 0.1 / (math.pi * 5 * across * up) / (101_325 * 0.029 / (8.3145 * 288.15))
    assert cloud.peak(at(800), at(0)).item() == close(expected, 1e-3)


def test_a_fraction_is_converted_at_the_airs_temperature_not_the_releases():
    warm, cold = (PassivePlume(Vapour(180, 1800, 0.016, t), D5) for t in (288.15, 170))
    assert cold.peak(at(500), at(0)).item() == close(warm.peak(at(500), at(0)).item(), 1e-3)
    # 1,000 ppm of ammonia for a minute, at 15 °C and 0.72 kg/m³
    assert toxic_load(ToxicProbit(0, 1, 1), at(1e-3 * 60), 0.72).item() == close(720)


def test_a_dense_puff_is_right_beside_its_axis():
    """A disc stepped through time, against the closed form."""
    vapour = Vapour(5000, 0, CHLORINE, 288.15)
    gravity = britter_mcquaid.reduced_gravity(vapour.density, D5.density)
    puff = DensePuff(vapour, D5, gravity)
    t = np.linspace(0, puff.end_time, 200_001)
    start = (3 * vapour.volume / (4 * math.pi)) ** (1 / 3)
    radius = np.sqrt(start**2 + 1.2 * math.sqrt(gravity * vapour.volume) * t)
    fraction = puff.on_axis(2 * t + radius)
    for x, y in ((40, 0), (40, 35), (40, -60), (-10, 20), (40, 400)):
        covered = np.hypot(x - 2 * t, y) <= radius
        assert puff.peak(at(x), at(y)).item() == close((fraction * covered).max(), 1e-3)
        assert puff.dose(at(x), at(y), 2).item() == close(
            np.trapezoid(fraction**2 * covered, t), 0.01
        )


@pytest.mark.parametrize(("kind", "seconds"), [(DensePlume, 1800), (DensePuff, 0)])
def test_the_hand_over_to_a_gaussian_is_continuous_and_never_clamps(kind, seconds):
    vapour = Vapour(9000, seconds, CHLORINE, 288.15)
    cloud = kind(vapour, D5, britter_mcquaid.reduced_gravity(vapour.density, D5.density))
    x = cloud.curve.end * np.geomspace(0.5, 20, 4000)
    steps = np.diff(np.log(cloud.peak(x, np.zeros_like(x))))
    assert -0.02 < steps.min() <= steps.max() <= 1e-12
    assert steps.sum() < math.log(0.05)


def test_the_dense_curves_have_no_steps():
    ends = [
        britter_mcquaid.plume_curve(gravity, 1.0, 1.0).betas
        for gravity in np.geomspace(1e-3, 300, 3000)
    ]
    assert np.abs(np.diff(ends, axis=0)).max() < 1e-3


def test_a_tall_upright_flame_is_seen_as_an_endless_cylinder():
    # From its foot, half of a cylinder that is endless both ways: R / 2x
    assert cylinder_view(1, 1e6, 0, at(4), at(0))[0].item() == close(1 / 8, 1e-3)


def test_a_jet_fire_radiates_no_more_than_its_share():
    jet = impact(
        "jet_fire", leak := escape("propane", 50, Opening(0.02)), D5, water_vapour_pressure=0
    )
    jet = jet.harm.field.flame
    far = jet.flux(at(jet.length / 2), at(500)).item()
    assert 4 * math.pi * 500**2 * far == close(0.3 * leak.rate * 46.34e6)
    assert jet.length == close(15 * leak.rate**0.4)


def test_a_flash_fire_kills_just_to_the_flammable_limit():
    flash = impact("flash_fire", escape("propane", 50, Opening(0.05)), D5)
    end = flash.distances["flammable"]
    assert flash.cloud.peak(at(end), at(0)).item() == close(0.017, 0.01)
    assert flash.harm.by_state(at(0.99 * end, 1.01 * end), at(0, 0))[0].tolist() == [1, 0]


@pytest.mark.parametrize(
    ("kind", "substance", "seconds"),
    [
        ("toxic", "chlorine", None),
        ("toxic", "chlorine", 600),
        ("toxic", "ammonia", None),
        ("toxic", "ammonia", 600),
        ("flash_fire", "propane", None),
        ("flash_fire", "propane", 600),
        ("explosion", "butane", None),
        ("fireball", "propane", None),
        ("jet_fire", "propane", 600),
        ("pool_fire", "petrol", None),
    ],
)
@pytest.mark.parametrize("air", [D5, F2])
def test_more_mass_never_shrinks_a_zone(kind, substance, seconds, air):
    reach = [
        impact(kind, escape(substance, t, Opening(seconds=seconds)), air).distances
        for t in np.geomspace(0.2, 200, 19).tolist()
    ]
    lethal = [own["lethality_1"] for own in reach]
    assert lethal == sorted(lethal)
    assert lethal[-1] > 1.5 * lethal[-7]  # 200 t and 20 t are not one cloud


def test_three_thresholds_give_three_distances():
    found = impact("toxic", escape("chlorine", 20, Opening(seconds=600)), D5).distances
    assert 0 < 1.2 * found["lethality_99"] < found["lethality_50"] < found["lethality_1"] / 1.2


def test_a_larger_cloud_does_not_spare_those_beside_the_source():
    blasts = [
        impact("explosion", escape("propane", t, Opening(seconds=300)), F2)
        for t in (0.5, 2, 10, 50)
    ]
    beside = [blast.harm.field.blast.overpressure(at(-5), at(35)).item() for blast in blasts]
    assert beside == sorted(beside)
