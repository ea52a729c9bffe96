import numpy as np
import pytest
from scipy.stats import friedmanchisquare

from tests.support import assessed, close, refusal, warned

SCORES = {"fire": 5, "explosion": 3, "toxicity": 2, "reliability": 3}
ALL = ["inexperience", "burnout", "work_regime"]


def polled(ranks, competence=()):
    panel = {str(n): {"ranks": dict(zip(SCORES, own, strict=True))} for n, own in enumerate(ranks)}
    for expert, figure in zip(panel.values(), competence, strict=False):
        expert["competence"] = figure
    return {"experts": {"scores": SCORES, "panel": panel}}


def test_given_weights():
    weights = {"fire": 2, "explosion": 1, "toxicity": 1.5, "reliability": 0.5}
    result = assessed(experts={"scores": SCORES, "weights": weights})
    assert (result["index"]["j0"], result["warnings"]) == (close(17.5 / 25), [])
    assert warned(assessed(experts={"scores": SCORES, "weights": weights | {"fire": 3}}), "not 5")


@pytest.mark.parametrize("seed", range(8))
def test_the_test_is_friedmans_with_ties(seed):
    ranks = np.random.default_rng(seed).integers(1, 5, (6, 4)) + np.array([0, 0, seed // 3, 2])
    index, friedman = assessed(**polled(ranks.tolist()))["index"], friedmanchisquare(*ranks.T)
    assert index["chi_square"] == close(friedman.statistic)
    assert index["concordance"] == close(friedman.statistic / 18)
    assert index["agreed"] == (friedman.pvalue < 0.05)


def test_the_most_competent_expert_counts_as_two():
    one, other = [1, 1, 3, 4], [3, 1, 2, 4]
    weighted = assessed(**polled([one, other], [20, 5]))["index"]
    doubled = assessed(**polled([one, one, other]))["index"]
    assert weighted["weighted_concordance"] == close(doubled["concordance"])
    assert weighted["weights"] == close(doubled["weights"])


def test_weights_from_ranks():
    index = assessed(**polled([[1, 2, 3, 4]] * 3))["index"]
    assert list(index["weights"].values()) == close([2, 1.5, 1, 0.5])
    assert (index["concordance"], index["agreed"]) == (1, True)


@pytest.mark.parametrize(
    ("ranks", "words"),
    [
        ([[1, 2, 3, 4]], "one expert's opinion"),
        ([[1, 2, 3, 4]] * 2, "too small"),
        ([[1, 1, 1, 1]] * 4, "weights are equal"),
        ([[1, 2, 3, 4], [4, 3, 2, 1]] * 2, "new poll"),
    ],
)
def test_a_panel_that_settles_nothing_says_so(ranks, words):
    result = assessed(**polled(ranks))
    assert warned(result, "experts.panel", words)
    assert result["index"]["agreed"] is False
    assert sum(result["index"]["weights"].values()) == close(5)


def test_competence_for_only_some_is_refused():
    assert "competence is missing" in refusal(**polled([[1, 2, 3, 4]] * 2, [3]))


# The mean resistances are 0.21, 0.14 and 0.6025.
@pytest.mark.parametrize(
    ("years", "sensitive", "settings", "expected"),
    [
        (0.5, ALL, {}, 0.25 * (0.21 + 0.6025) / 2),
        (0.5, ["burnout"], {}, 1),
        (1, ALL, {}, (0.21 + 0.14 + 0.6025) / 3),
        (5, ["burnout"], {}, (1 + 0.14 + 1) / 3),
        (10, ["work_regime"], {}, (1 + 0.25 * 0.6025) / 2),
        (3, ["burnout"], {"average_over": "sensitive"}, 0.14),
        (3, [], {"average_over": "sensitive"}, 1),
        (3, ["burnout"], {"resistances": {"burnout": [0.3, 0.5]}}, 2.4 / 3),
    ],
)
def test_safety_coefficient(years, sensitive, settings, expected):
    result = assessed(
        staff={"w": {"experience_years": years}},
        equipment={"u": {"operator": "w", "sensitive_to": sensitive}},
        human_factor=settings,
    )
    assert result["equipment"]["u"]["safety_coefficient"] == close(expected)
