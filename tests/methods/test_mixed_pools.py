"""Pools of petrol and of solutions."""

import pytest

from declare.methods.atmosphere import Air
from declare.methods.sources.pool import evaporate, transfer_speed
from declare.methods.sources.release import Contents, Opening, Outflow, release
from declare.methods.sources.vapour import vapours
from declare.stages.consequences.materials import material_from
from tests.support import close

AIR = Air("D", 5.0, 293.15, 0.1, 0.7)


def spill(key, mass=10_000.0, bund=None, seconds=1800.0, kelvin=293.15):
    fluid = material_from(key, None, "purple_book").fluid
    held = Contents(fluid, mass, kelvin, 101_325.0, True, bund_area=bund)
    return release(held, Opening(), Outflow(0.62, 1.0, seconds, 0.01))


def gone(*args, **keys):
    return evaporate([(spill(*args, **keys), AIR)])[0].mass


def test_petrol_evaporates_between_pentane_and_heptane():
    pentane, petrol, heptane = (gone(key)[:24].sum() for key in ("pentane", "petrol", "heptane"))
    assert 1.3 * heptane < petrol < 0.6 * pentane


@pytest.mark.parametrize(("key", "share"), [("aqueous ammonia", 0.25), ("hydrochloric acid", 0.37)])
@pytest.mark.parametrize("kelvin", [293.15, 350.0, 390.0])
def test_only_the_solute_leaves(key, share, kelvin):
    own = spill(key, seconds=36_000.0, kelvin=kelvin)
    assert bool(own.airborne_mass) == (kelvin > 373.15)
    [clouds] = vapours([(own, AIR, "dose")])
    assert 0.1 * share < sum(cloud.mass for cloud in clouds) / own.mass <= share * (1 + 1e-9)
    assert all(cloud.fluid.boiling < 250 for cloud in clouds)


def test_a_deep_pool_of_acid_gives_mackay_and_matsugus_rate():
    pressure = (14_070 * 28_000) ** 0.5  # Pa, between Perry's for 36 % and 38 % at 20 °C
    speed = transfer_speed(AIR.standard_wind, (4 * 80 / 3.1416) ** 0.5)
    rate = speed * pressure * 0.03646 / 8.314 / 293.15 * 80
    assert gone("hydrochloric acid", 1e6, 80.0, 60.0).sum() / 60 == close(rate, 0.15)
