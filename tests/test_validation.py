"""Every figure of docs/validation.md."""

import pytest

from tools.validation import consequences, distances, papers, trials

FIGURES = [*papers.electric_shock(), *papers.rescuer(), *consequences.all_figures()]


@pytest.mark.parametrize("figure", FIGURES, ids=lambda figure: figure.title)
def test_published_figure(figure):
    assert figure.holds, figure


def test_other_models_agree_roughly():
    assert [figure for figure in consequences.other_models() if not figure.holds] == []


def test_whole_distances_differ_as_the_page_says():
    *ammonia, lpg, main = (own.ours / own.published for own in distances.all_distances())
    assert all(0.8 < ratio < 2.1 for ratio in ammonia[::2])
    assert all(1.8 < ratio < 3.6 for ratio in ammonia[1::2])
    assert lpg < 0.5
    assert 1.2 < main < 1.5


# The lowest and highest MG, the highest VG and the lowest FAC2. A group of one or two trials
# has more room, as its weather is known only by its class.
LIMITS = {
    trials.DENSE: (0.7, 1.3, 1.6, 0.65),
    "Goldfish": (0.5, 1.5, 3.3, 0.5),
    "Jack Rabbit II": (0.5, 1.5, 3.3, 0.5),
    "Hydrogen jet": (0.7, 1.3, 1.4, 0.9),
    "Hydrogen jet blast": (0.5, 1.3, 1.6, 0.9),
    "Jet fire": (0.7, 1.3, 1.4, 0.9),
    "Pool fire": (0.8, 1.25, 1.3, 0.9),
}


def test_field_trials():
    scores = trials.scores()
    assert scores.keys() > LIMITS.keys()
    for group, own in scores.items():
        low, high, widest, least = LIMITS.get(group, (0.5, 2.0, 3.3, 0.0))
        assert low <= own.bias <= high, (group, own)
        assert own.variance <= widest, (group, own)
        assert own.within_two >= least, (group, own)
