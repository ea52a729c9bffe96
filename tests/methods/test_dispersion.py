"""The cloud's balances and limits, and the faults that other programs have had."""

import math
from dataclasses import replace

import numpy as np
import pytest

from declare.data import rows
from declare.methods.atmosphere import Air, SurfaceLayer
from declare.methods.dispersion.cloud import Cloud, Dispersal, disperse
from declare.methods.dispersion.march import GROWTH, march
from declare.methods.dispersion.mixture import Mixture
from declare.methods.dispersion.profile import Places
from declare.methods.fluids import ToxicProbit
from declare.methods.harm.probits import toxic_load
from declare.methods.sources.release import Opening
from declare.methods.sources.vapour import Vapour, vapours
from declare.stages.consequences.materials import material_of
from tests.physics import D5, F2, at, escape, impact, impacts
from tests.support import close, dossier


def pure_density(fluid, air):
    return air.pressure * fluid.molar_mass / (8.3145 * air.temperature)


@pytest.fixture(scope="module")
def random_clouds():
    """Of every shipped substance, from an instant to half an hour, in any weather."""
    generator, cases = np.random.default_rng(0), []
    names = [row["id"] for row in rows("substances")][:16]
    for name in names * 4:
        air = Air(
            str(generator.choice(list("ABCDEF"))),
            generator.uniform(1, 12),
            generator.uniform(250, 310),
            10 ** generator.uniform(-4, 0),
            generator.uniform(0, 1),
        )
        opening = Opening(
            seconds=generator.choice([0, 5, 60, 1800]),
            height=generator.choice([0, 1, 15]),
            direction=str(generator.choice(["horizontal", "up", "down"])),
        )
        state = (
            {} if material_of(dossier(), name).fluid.can_be_liquid(288) else {"pressure_barg": 40}
        )
        escaped = escape(name, 10 ** generator.uniform(-3, 2.5), opening, **state)
        cases.append(Dispersal(escaped, air, "dose", 0.0))
    return list(zip(cases, disperse(cases), strict=True))


def test_every_box_holds_its_mass_and_only_thins(random_clouds):
    for _, cloud in random_clouds:
        for vapour, track in cloud.parts:
            assert np.isfinite(track).all()
            air = (1 / track.fraction - 1) * 0.0289647 / vapour.fluid.molar_mass
            held = track.width * track.depth * track.length * track.density / (1 + air)
            assert held.tolist() == close([vapour.mass] * len(held), 1e-6)
            assert (np.diff(track.fraction) <= 0).all()
            assert track.x[-1] > 30_000


def test_all_the_mass_passes_through_a_plane_downwind(random_clouds):
    """∫∫∫ c u dt dy dz, for clouds that have thinned to the air's temperature."""
    passed = []
    for case, cloud in random_clouds[::2]:
        vapour, track = cloud.parts[0]
        far = track.x[(track.fraction < 1e-3) & (track.x > 5 * track.own_length[0] + 500)][0]
        if far > 15_000 or cloud.passage(at(far)) > 1900:  # a dose stops at half an hour
            continue
        wide, deep, high, speed = (
            np.interp(far, track.x, own)
            for own in (track.width, track.depth, track.height, track.drift)
        )
        y, z = np.linspace(0, 3 * wide, 40), np.linspace(0, high + 5 * deep, 60)
        across, up = (own.ravel() for own in np.meshgrid(y, z))
        dose = Cloud(cloud.parts[:1], 1).dose(np.full(len(up), far), across, up, 1)
        through = 2 * np.trapezoid(np.trapezoid(dose.reshape(60, 40), y), z) * speed
        passed.append(through * pure_density(vapour.fluid, case.air) / vapour.mass)
    assert len(passed) > 20
    assert passed == close([1] * len(passed), 0.1)
    assert np.median(passed) == close(1, 0.02)


def test_a_table_gives_what_each_point_does(random_clouds):
    for _, cloud in random_clouds[::4]:
        track = cloud.parts[0][1]
        x = np.geomspace(3 * track.width[0] + 5, 5000, 30)
        y = np.interp(x, track.x, track.width) / 3
        assert cloud.peak(x, y).tolist() == close(_each(cloud, "peak", x, y), 0.2)


def _each(cloud, figure, x, y):
    first, *others = (getattr(own, figure)(Places(x, y))[:, 0] for own in cloud._profiles)
    if cloud._twinned:
        first = np.maximum(first, others.pop())
    return (first + sum(others)).tolist()


def test_a_cloud_does_not_depend_on_its_batch(random_clouds):
    for case, cloud in random_clouds[3:6]:
        [alone] = disperse([case])
        assert alone.peak(at(300), at(5)).item() == close(cloud.peak(at(300), at(5)).item(), 1e-6)


def test_finer_steps_change_little():
    cases = [
        (escape("chlorine", 5, Opening(seconds=t)), air, "dose")
        for t in (0, 600)
        for air in (D5, F2)
    ]
    sources = [(parts[0], case[1], 1e-6) for case, parts in zip(cases, vapours(cases), strict=True)]
    x, y = at(200, 1000, 3000), at(0, 0, 0)
    for (vapour, *_), *tracks in zip(
        sources, march(sources), march(sources, GROWTH / 3), strict=True
    ):
        usual, finer = (Cloud([(vapour, own)], 1).peak(x, y).tolist() for own in tracks)
        assert usual == close(finer, 0.12)


@pytest.mark.parametrize(("stability", "wind"), [("B", 3), ("C", 4), ("D", 5), ("E", 3), ("F", 2)])
def test_a_passive_plume_is_near_briggss_and_not_far_under_it(stability, wind):
    air = replace(D5, stability=stability, wind=wind)
    neutral = replace(material_of(dossier(), "carbon_monoxide").fluid, molar_mass=0.0289647)
    vapour = Vapour(neutral, 180, 1800, 0.0, diameter=1)
    x = at(300, 1000, 3000, 5000)
    ours = Cloud([(vapour, march([(vapour, air, 0.0)])[0])], 600).peak(x, 0 * x, 0 * x)
    across = {"B": 0.16, "C": 0.11, "D": 0.08, "E": 0.06, "F": 0.04}[stability] * x
    up = {
        "B": 0.12 * x,
        "C": 0.08 * x / np.sqrt(1 + 2e-4 * x),
        "D": 0.06 * x / np.sqrt(1 + 1.5e-3 * x),
        "E": 0.03 * x / (1 + 3e-4 * x),
        "F": 0.016 * x / (1 + 3e-4 * x),
    }[stability]
    briggs = 0.1 * np.sqrt(1 + 1e-4 * x) / (math.pi * wind * across * up) / air.density
    assert 0.75 < (ours / briggs).min() <= (ours / briggs).max() < 2.1


def test_the_wind_of_neutral_air_is_logarithmic():
    measured = replace(D5, wind_height=2)
    assert measured.standard_wind == close(5 * math.log(1 + 10 / 0.03) / math.log(1 + 2 / 0.03))
    assert SurfaceLayer([measured]).wind(at(2)).item() == close(5)


def test_flashing_ammonia_is_dense_despite_its_molar_mass():
    [[vapour]] = vapours([(escape("ammonia", 10, Opening()), D5, "dose")])
    air = np.geomspace(1, 100, 200)
    mixture = Mixture([vapour.fluid] * 200, SurfaceLayer([replace(D5, humidity=0)] * 200))
    kelvin, density = mixture.state(air, np.full(200, vapour.enthalpy))
    # Once the drops are gone, it is a plain mixture of gases.
    capacity = vapour.fluid.gas_heat_capacity + 100 * 1005
    assert kelvin[-1] == close(288.15 + vapour.enthalpy / capacity)
    assert 200 < kelvin.min() < 215  # evaporating drops chill it far below its boiling point
    assert (density > D5.density).all()


def test_a_fraction_is_converted_at_the_airs_temperature():
    # 1,000 ppm of ammonia for a minute, at 15 °C and 0.72 kg/m³
    assert toxic_load(ToxicProbit(0, 1, 1), at(1e-3 * 60), 0.72).item() == close(720)


def test_a_plumes_dose_is_its_concentration_for_as_long_as_it_lasts():
    cloud = impact("toxic", escape("chlorine", 2, Opening(seconds=1800)), D5).cloud
    x, y, z = at(300, 300), at(0, 30), at(1, 1)
    assert cloud.dose(x, y, z, 2).tolist() == close((1800 * cloud.peak(x, y, z) ** 2).tolist(), 0.1)


def test_a_raised_release_passes_over_those_near_it():
    def near(height):
        vent = Opening(rate=0.01, height=height, vapour_diameter=1)
        cloud = impact("toxic", escape("chlorine", 2, vent, phase="gas"), D5).cloud
        return cloud.peak(at(10), at(0), at(1)).item()

    assert near(15) < 1e-3 * near(1)


def test_the_mass_within_the_limits_is_that_of_the_field():
    """A steady plume, summed cell by cell."""
    leak = escape("methane", 1e4, Opening(0.05, 600, height=30), pressure_barg=50)
    cloud = impact("flash_fire", leak, D5).cloud
    x, y, z = np.meshgrid(np.arange(0.25, 70, 0.5), np.arange(0.1, 6, 0.2), np.arange(24, 40, 0.2))
    fraction = cloud.peak(x.ravel(), y.ravel(), z.ravel())
    within = fraction[(fraction >= 0.044) & (fraction <= 0.17)].sum() * 2 * 0.5 * 0.2 * 0.2
    assert cloud.mass_between(0.044, 0.17) == close(
        within * pure_density(leak.contents.fluid, D5), 0.15
    )


@pytest.mark.parametrize(
    ("kind", "substance", "seconds"),
    [
        ("toxic", "chlorine", None),
        ("toxic", "ammonia", 600),
        ("toxic", "hydrogen_fluoride", 600),
        ("flash_fire", "propane", 600),
        ("explosion", "butane", None),
        ("fireball", "propane", None),
        ("jet_fire", "propane", 600),
        ("pool_fire", "petrol", None),
    ],
)
@pytest.mark.parametrize("air", [D5, F2])
def test_more_mass_never_shrinks_a_zone(kind, substance, seconds, air):
    tonnes = np.geomspace(0.02, 20, 13).tolist()
    found = impacts(kind, [escape(substance, t, Opening(seconds=seconds)) for t in tonnes], air)
    lethal = [own.distances["lethality_1"] for own in found]
    assert lethal == sorted(lethal)
    assert lethal[-1] > 1.5 * lethal[-5]  # 20 t and 2 t are not one cloud


def test_a_zone_changes_smoothly_from_half_an_hour_to_an_instant():
    seconds = [*np.geomspace(1800, 0.5, 30).tolist(), 0]
    found = impacts("toxic", [escape("chlorine", 5, Opening(seconds=t)) for t in seconds], D5)
    steps = np.diff(np.log([own.distances["lethality_1"] for own in found]))
    assert np.abs(steps).max() < math.log(1.2)


def test_three_thresholds_give_three_distances():
    found = impact("toxic", escape("chlorine", 20, Opening(seconds=600)), D5).distances
    assert 0 < 1.2 * found["lethality_99"] < found["lethality_50"] < found["lethality_1"] / 1.2


def test_a_footprint_closes_like_a_cloud():
    """It is widest part of the way along, where a triangle would be widest at its end."""
    toxic = impact("toxic", escape("chlorine", 5, Opening(seconds=600)), F2)
    length = toxic.distances["lethality_1"]
    x, y = np.meshgrid(np.linspace(0.02, 0.98, 25) * length, np.linspace(0, length, 600))
    widths = (toxic.harm.unprotected(x.ravel(), y.ravel()).reshape(x.shape) >= 0.01).sum(axis=0)
    assert 5 < widths.argmax() < 21
    assert widths[-1] < 0.8 * widths.max()


@pytest.mark.parametrize(
    ("kind", "substance", "tonnes", "barg"),
    [
        ("toxic", "carbon_monoxide", 2, 20),
        ("flash_fire", "methane", 2, 55),
        ("flash_fire", "propane", 20, None),
    ],
)
def test_a_larger_hole_does_not_halve_a_zone(kind, substance, tonnes, barg):
    openings = [Opening(hole) for hole in (0.025, 0.05, 0.1, 0.15, 0.3, 0.6)] + [Opening()]
    releases = [escape(substance, tonnes, own, pressure_barg=barg) for own in openings]
    far = np.array([own.distances["furthest"] for own in impacts(kind, releases, F2)])
    assert (far > 0.7 * np.maximum.accumulate(far)).all()


def test_a_thin_dense_plume_in_stable_air_comes_near_to_briggs():
    escaped = escape("chlorine", 10, Opening(seconds=1800, rate=2.0))
    x = 3000.0
    across, up = 0.04 * x / np.sqrt(1 + 1e-4 * x), 0.016 * x / (1 + 3e-4 * x)
    briggs = 2.0 / (np.pi * across * up * 2) / 3.0  # by volume, at 3 kg/m³
    assert 0.7 < impact("toxic", escaped, F2).cloud.peak(at(x), at(0))[0] / briggs < 2.5


def test_a_narrow_vent_does_not_stand_a_puff_on_end():
    narrow, wide = (
        impact("toxic", escape("chlorine", 1, Opening(height=0, vapour_diameter=own)), D5)
        for own in (0.05, 8)
    )
    assert narrow.distances["furthest"] == close(wide.distances["furthest"], 0.1)


def test_a_hole_too_small_for_its_rate_does_not_speed_the_jet_up():
    # No liquid jet can be faster than its pressure and its heat can drive it.
    assert escape("propane", 20, Opening(0.002, 600, rate=20)).speed < 250
