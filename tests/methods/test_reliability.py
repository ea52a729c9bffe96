import math

import mpmath
import numpy as np
import pytest
from scipy import stats

from declare.methods import life_laws, reliability
from declare.methods.occurrences import count_chances, observed_rate
from tests.support import assessed, close, warned

MP = mpmath.mp.clone()
MP.dps = 120
LAWS = [
    (life_laws.Weibull(2.5, 5e4), lambda t: MP.exp(-((t / 50_000) ** 2.5))),
    (life_laws.Weibull(0.5, 1e18), lambda t: MP.exp(-MP.sqrt(t / 10**18))),
    (life_laws.rayleigh(9e4), lambda t: MP.exp(-(t**2) / (2 * 90_000**2))),
    (life_laws.Gamma(3, 4e3), lambda t: MP.gammainc(3, t / 4000, MP.inf, regularized=True)),
    (life_laws.Lognormal(1e5, 0.5), lambda t: MP.ncdf(-2 * MP.log(t / 10**5)) if t else 1),
    (life_laws.TruncatedNormal(5e4, 2e4), lambda t: MP.ncdf((50_000 - t) / 20_000)),
]


@pytest.mark.parametrize(("law", "survival"), LAWS)
@pytest.mark.parametrize("age", [0, 100, 4e4, 1e7])
@pytest.mark.parametrize("hours", [1e-3, 500, 8760])
def test_hazard_keeps_its_digits_for_short_times_and_old_units(law, survival, age, hours):
    start = MP.mpf(age)
    expected = MP.log(survival(start) / survival(start + hours))
    assert law.hazard_over(age, hours) == pytest.approx(float(expected), rel=1e-9, abs=1e-100)


@pytest.mark.parametrize(("law", "survival"), [LAWS[0], *LAWS[2:]])
def test_mean_life_is_the_area_under_survival(law, survival):
    marks = [0, 1e4, 1e5, 1e6, 1e7]
    area = float(mpmath.quad(lambda t: float(survival(MP.mpf(t)) / survival(MP.zero)), marks))
    assert law.mean == close(area, 1e-6)
    assert reliability.mean_remaining_life([(law, 0)]) == close(area, 1e-6)


@pytest.mark.parametrize("exposure", [1e-14, 1e-4, 0.0099, 0.0101, 3, 80])
def test_mean_unavailability(exposure):
    expected = 1 - (1 - MP.exp(-MP.mpf(exposure))) / exposure
    assert reliability.mean_unavailability(exposure / 100, 100).yes == close(float(expected))


def test_remaining_permitted_life():
    life = {"distribution": "weibull", "shape": 2, "scale_hours": 1e5}
    result = assessed(events={"e": {"life": life, "age_hours": 3e4, "permitted_probability": 0.1}})
    expected = math.sqrt(3e4**2 - 1e10 * math.log(0.9)) - 3e4
    assert result["events"]["e"]["remaining_hours"] == close(expected)


@pytest.mark.parametrize("seed", range(3))
def test_weibull_fit_matches_scipy_with_censoring(seed):
    lives = 2e4 * np.random.default_rng(seed).weibull(1.8, 40)
    failed, survived = lives[lives < 2.2e4].tolist(), [2.2e4] * int((lives >= 2.2e4).sum())
    shape, _, scale = stats.weibull_min.fit(stats.CensoredData(failed, right=survived), floc=0)
    law = reliability.fit_weibull(failed, survived)
    assert (law.shape, law.scale) == close((shape, scale), 1e-4)


def test_a_fitted_rate_counts_the_units_that_did_not_fail():
    log = {"failed_hours": [1000, 3000], "survived_hours": [6000]}
    assert assessed(events={"e": {"failure_log": log}})["events"]["e"]["failure_rate"] == close(
        2e-4
    )


def test_a_line_in_series():
    result = assessed(
        events={
            "valves": {"parts": {"gate_valve": 2, "pump": 1}},
            "motor": {"mtbf_hours": 1e4},
            "tiny": {"failure_rate": 1e-22},
        },
        gates={"line": {"or": ["valves", "motor"]}},
        accidents={"stop": {"tree": "line", "period_hours": 720}, "rare": {"tree": "tiny"}},
    )["accidents"]
    rate = 2 * 5.1e-6 + 8.74e-6 + 1e-4
    assert result["stop"]["frequency"] == close(8760 * rate)
    assert result["stop"]["line"] == {"weakest": "motor", "mean_life_hours": close(1 / rate, 1e-6)}
    assert result["rare"]["probability"] == close(8760e-22)


def test_hours_that_are_not_the_period_are_warned_of():
    result = assessed(events={"e": {"mtbf_hours": 1e4, "hours": 1}}, accidents={"a": {"tree": "e"}})
    assert warned(result, "accidents.a", "1 h", "8760 h")


@pytest.mark.parametrize("expected", [1e-9, 0.3, 2.9, 40])
def test_poisson_counts(expected):
    law = stats.poisson(expected)
    assert count_chances(expected, 3) == close([*law.pmf([0, 1, 2]), law.sf(2)])


def test_the_interval_of_a_record():
    # χ² tables: 1.635 at 5 % with 6 degrees of freedom, and 15.507 at 95 % with 8
    assert observed_rate(3, 1000) == close((3e-3, 1.635 / 2000, 15.507 / 2000), 3e-4)
