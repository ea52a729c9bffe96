import numpy as np
import pytest
from scipy.stats import binom

from declare.methods.casualties import at_least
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
