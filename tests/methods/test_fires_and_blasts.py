"""Flames and blasts, by their energy and their limits."""

import math

import numpy as np
import pytest

from declare.dossier.equipment import Congestion
from declare.methods.blasts import multi_energy
from declare.methods.fires.fireball import Fireball
from declare.methods.fires.pool_fire import cylinder_view
from declare.methods.sources.release import Opening
from tests.physics import D5, F2, at, escape, impact, impacts
from tests.support import close


def test_a_tall_upright_flame_is_seen_as_an_endless_cylinder():
    # From its foot, half of a cylinder that is endless both ways: R / 2x
    assert cylinder_view(1, 1e6, 0, at(4), at(0))[0].item() == close(1 / 8, 1e-3)


def test_a_pool_fire_of_a_liquefied_gas_has_the_purple_books_pool():
    spill = escape("propane", 10, Opening())
    flash = 2400 * (15 + 42.1) / 425_600
    volume = 10_000 * (1 - (0.8 * flash - 0.028) / 0.26) / 507.5
    flame = impact("pool_fire", spill, D5).harm.field.flame
    assert math.pi * flame.shape.diameter**2 / 4 == close(volume / 0.01)


@pytest.mark.parametrize("direction", ["horizontal", "up"])
def test_a_jet_fire_radiates_just_its_share(direction):
    leak = escape("propane", 50, Opening(0.02, direction=direction))
    jet = impact("jet_fire", leak, D5, water_vapour_pressure=0, jet_radiated_share=0.25)
    far = jet.harm.field.flame.flux(at(0), at(5000)).item()
    assert 4 * math.pi * 5000**2 * far == close(0.25 * leak.rate * 46.34e6, 1e-3)


def test_an_upright_flame_harms_less_far_than_a_level_one():
    level, upright = (
        impact(
            "jet_fire", escape("methane", 500, Opening(0.1, direction=way), pressure_barg=60), D5
        )
        for way in ("horizontal", "up")
    )
    assert upright.distances["heat_12_5"] < 0.6 * level.distances["heat_12_5"]
    assert upright.harm.field.flame.length == level.harm.field.flame.length


def test_all_die_in_a_jet_flame_however_small():
    jet = impact("jet_fire", escape("propane", 5, Opening(0.001)), D5)
    along = np.linspace(0.02, 0.7, 30) * jet.harm.field.flame.length
    assert (jet.harm.by_state(along, 0 * along) == 1).all()


@pytest.mark.parametrize("mass", [1, 1e3, 1e6])
@pytest.mark.parametrize("bar", [1, 15, 200])
def test_a_fireball_radiates_no_more_than_it_has(mass, bar):
    ball = Fireball(mass, bar * 1e5, 46e6, 0.0)
    far = 1000 * ball.radius
    radiated = 4 * math.pi * far**2 * ball.history(at(far), at(0)).mean() * ball.life
    assert 0.02 < radiated / (mass * 46e6) < min(0.4, 0.27 * (bar / 10) ** 0.32)


def test_a_fireballs_steady_flux_gives_its_dose():
    ball, x, y, z = Fireball(5000, 1e6, 46e6, 1000), at(150), at(0), at(2)
    dose = (ball.history(x, z) ** (4 / 3)).mean() * ball.life
    assert ball.flux(x, y).item() ** (4 / 3) * ball.seconds == close(dose, 1e-3)
    assert ball.peak_flux(x, y).item() > 1.5 * ball.flux(x, y).item()


def test_a_flash_fire_kills_just_to_the_flammable_limit():
    flash = impact("flash_fire", escape("propane", 50, Opening(0.05)), D5)
    end = flash.distances["flammable"]
    assert flash.cloud.peak(at(end), at(0), at(0)).item() == close(0.017, 0.01)
    assert flash.harm.by_state(at(0.99 * end, 1.01 * end), at(0, 0))[0].tolist() == [1, 0]


@pytest.mark.parametrize(
    ("strength", "scaled", "share"),
    [
        (2, 0.3, 0.02),
        (4, 10, 0.064 * 10**-0.97),
        (6, 1, 0.32),
        (7, 0.7, 0.48 / 0.7),
        (10, 10, 0.0237),
    ],
)
def test_the_multi_energy_curves(strength, scaled, share):
    found = multi_energy.overpressure(1e5 * 20**3, strength, at(20 * scaled), 1e5).item()
    assert found == close(1e5 * share, 0.03)


def test_a_blast_falls_with_distance_and_rises_with_strength():
    distance = np.geomspace(0.1, 1e4, 300)
    found = [multi_energy.overpressure(1e9, own, distance, 1e5) for own in np.arange(1, 10.1, 0.25)]
    assert (np.diff(found, axis=1) <= 1e-6).all()
    assert (np.diff(np.log(found), axis=0) > -0.02).all()


def test_a_small_cloud_only_burns_and_the_blast_fades_in():
    rates = np.geomspace(0.01, 30, 25).tolist()
    found = impacts("explosion", [escape("propane", 500, Opening(rate=own)) for own in rates], D5)
    highest = [own.harm.field.blast.overpressure(at(0), at(0)).item() for own in found]
    assert (highest[0], highest[-1]) == close((0.02 * 101_325, 101_325), 0.01)
    assert (
        0 <= np.diff(np.log(highest)).min() + 1e-9 <= np.diff(np.log(highest)).max() < math.log(2)
    )
    assert found[0].distances["blast_0_03"] == 0


def test_congestion_sets_the_strong_blast():
    def blast(**congestion):
        cloud = escape("propane", 20, Opening())
        return impact("explosion", cloud, F2, congestion=Congestion(**congestion)).harm.field.blast

    assert blast(volume_m3=0).overpressure(at(0), at(0)).item() == close(0.02 * 101_325, 0.01)
    scale = (2000 * 3.5e6 / 101_325) ** (1 / 3)
    beside = blast(volume_m3=2000, strength=5).overpressure(at(0), at(2 * scale)).item()
    assert beside == close(0.06 * 101_325, 0.01)


def test_a_yield_of_tnt_still_acts():
    found = impact(
        "explosion", escape("propane", 5, Opening()), D5, tnt_yield=0.04
    ).harm.field.blast
    assert 0.4 * 5000 < found.fuel < 5000
    assert found.tnt == close(1.8 * 0.04 * found.fuel * 46.34e6 / 4.5e6)


def test_a_larger_cloud_does_not_spare_those_beside_the_source():
    leaks = [escape("propane", t, Opening(seconds=300)) for t in (0.5, 2, 10, 50)]
    found = impacts("explosion", leaks, F2)
    beside = [own.harm.field.blast.overpressure(at(-5), at(35)).item() for own in found]
    assert beside == sorted(beside)
