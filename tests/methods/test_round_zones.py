import math

import mpmath
import numpy as np
import pytest
from scipy.special import erfcx
from scipy.stats import ncx2

from declare.methods.round_zones import Decay, Profile, fit_decay, mean_lethality
from tests.support import close


def mean(zone, distance, spread):
    return mean_lethality(zone, np.array([float(distance)]), np.array([float(spread)])).item()


@pytest.mark.parametrize("decay", [1e-5, 0.02, 3, 500])
@pytest.mark.parametrize("spread", [1e-4, 0.5, 30, 5000])
def test_at_the_source_the_mean_has_a_closed_form(decay, spread):
    k = decay * spread
    expected = 1 - k * math.sqrt(math.pi / 2) * erfcx(k / math.sqrt(2)) if k < 1e4 else k**-2
    assert mean(Decay(decay), 0, spread) == close(expected, 1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_away_from_it_the_mean_is_the_rice_integral(seed):
    decay, distance, spread = 10 ** np.random.default_rng(seed).uniform([-2.5, 0, 0], [0, 2, 2])

    def integrand(r):
        exponent = -decay * r - (r**2 + distance**2) / (2 * spread**2)
        return r / spread**2 * mpmath.exp(exponent) * mpmath.besseli(0, r * distance / spread**2)

    expected = mpmath.quad(integrand, np.linspace(0, distance + 10 * spread, 30).tolist())
    assert mean(Decay(decay, 0.4), distance, spread) == close(0.4 * float(expected), 1e-5)


@pytest.mark.parametrize("distance", [0, 49, 50, 80])
@pytest.mark.parametrize("spread", [3, 20, 900])
def test_a_disc_follows_the_noncentral_chi_square(distance, spread):
    expected = ncx2.cdf((50 / spread) ** 2, 2, (distance / spread) ** 2)
    assert mean(Profile((50,), (1.0,)), distance, spread) == close(expected, 1e-6)


def test_a_profile_holds_its_first_value_and_ends_at_its_last_point():
    profile = Profile((10, 30), (0.8, 0.4))
    assert profile.at(np.array([0, 20, 30, 30.1])).tolist() == close([0.8, 0.6, 0.4, 0])
    assert [profile.reach(level) for level in (0.9, 0.5, 0.01)] == close([0, 25, 30])


@pytest.mark.parametrize("peak", [None, 0.7])
def test_a_fit_recovers_the_decay(peak):
    fitted = fit_decay([(r, 0.7 * math.exp(-0.031 * r)) for r in (5, 20, 45, 90)], peak)
    assert (fitted.decay, fitted.peak) == close((0.031, 0.7), 1e-6)
