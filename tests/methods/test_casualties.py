from fractions import Fraction
from itertools import accumulate

import numpy as np
import pytest
from scipy.stats import binom

from declare.methods import casualties
from declare.methods.casualties import Cases, at_least, at_least_with_others
from tests.support import close


@pytest.mark.parametrize(
    "counts", [(1, 2, 3), (4, 300, 0), (40, 500, 2), (5000, 3, 1), (900, 2500, 90), (30, 60, 25)]
)
@pytest.mark.parametrize("mixtures", [1, 2])
def test_the_tail_matches_a_convolution_of_binomials(counts, mixtures):
    generator = np.random.default_rng(sum(counts))
    lethality = 10 ** generator.uniform(-6, 0, (6, 3))
    lethality[0], lethality[1, 1], lethality[2, 0] = 0, 0, 1
    weights = generator.random((mixtures, 6))
    exactly = []
    for case in lethality:
        chances = np.ones(1)
        for count, p in zip(counts, case, strict=True):
            chances = np.convolve(chances, binom.pmf(np.arange(count + 1), count, p))
        exactly.append(chances)
    expected = np.cumsum((weights @ exactly)[:, :0:-1], axis=1)[:, ::-1]
    found = at_least(lethality, np.array(counts), weights)
    for own, wanted in zip(found, expected, strict=True):
        shown = int((wanted > 1e-25).sum())
        assert own[:shown].tolist() == close(wanted[:shown].tolist(), 1e-8)


def exact_tail(lethality, counts):
    """Person by person in whole numbers, with no rounding and nothing cut off."""
    ways, whole = [1], 1
    for p, count in zip(lethality, counts, strict=True):
        people = [Fraction(p)] * int(count) + [Fraction(p) * Fraction(count % 1)]
        for dies, of in (own.as_integer_ratio() for own in people):
            pairs = zip([*ways, 0], [0, *ways], strict=True)
            ways, whole = [same * (of - dies) + fewer * dies for same, fewer in pairs], whole * of
    return np.array([own / whole for own in accumulate(ways[:0:-1])][::-1])


def assert_same_tail(found, wanted):
    """Far past the end of any F-N curve."""
    shown = int((wanted > 1e-27).sum())
    assert found[:shown].tolist() == close(wanted[:shown].tolist(), 1e-10)
    assert (found[shown:] < 2e-27).all()


def town(seed, groups):
    """Some cases are alike, and each spares some groups and kills all of others."""
    generator = np.random.default_rng(seed)
    lethality = generator.integers(1, 16, (5, groups)) / 2.0 ** generator.integers(4, 20, groups)
    lethality[generator.random(lethality.shape) < 0.3] = 0
    lethality[1] = 1 - lethality[1]
    lethality[3], lethality[4, ::2] = lethality[0], 0
    return lethality, generator.integers(0, 360 // groups, groups) * 1.25, generator.random(5)


@pytest.mark.parametrize("groups", [2, 17, 120])
@pytest.mark.parametrize("at_once", [1, 1_000_000])
def test_a_towns_far_tail_matches_exact_arithmetic(groups, at_once, monkeypatch):
    monkeypatch.setattr(casualties, "_AT_ONCE", at_once)
    lethality, counts, weights = town(groups, groups)
    public = np.arange(groups) % 3 > 0
    both = at_least_with_others(Cases.of(lethality), counts, public, weights)
    for found, present in zip(both, (counts * public, counts), strict=True):
        wanted = weights @ [exact_tail(case, present) for case in lethality]
        assert_same_tail(found, wanted)
        assert_same_tail(at_least(lethality, present, weights[None])[0], wanted)


@pytest.mark.parametrize("p", [1e-7, 0.003, 0.5, 0.97])
def test_a_city_in_many_blocks_dies_as_one_binomial(p):
    counts = np.random.default_rng(1).integers(1, 400, 500)
    found = at_least(np.full((1, 500), p), counts, np.ones((1, 1)))[0]
    wanted = binom.sf(np.arange(counts.sum()), counts.sum(), p)
    shown = int((wanted > 1e-27).sum())
    np.testing.assert_allclose(found[:shown], wanted[:shown], rtol=1e-9)


def test_cases_that_differ_only_in_whom_they_harm_are_kept_apart(monkeypatch):
    monkeypatch.setattr(casualties, "_marks", lambda cases: np.zeros(len(cases.sizes)))
    found = at_least(np.array([[0.5, 0], [0, 0.5], [0.25, 0]]), np.array([1, 2]), np.eye(3))
    assert found.tolist() == [[0.5, 0], [0.75, 0.25], [0.25, 0]]


def test_nobody_harmed_gives_no_curve():
    assert at_least(np.zeros((3, 2)), np.array([4, 5]), np.ones((1, 3))).shape == (1, 0)
