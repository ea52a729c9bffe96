import random

import numpy as np
import pytest

import declare
from declare.assessment import run_stages
from declare.studies.simulation.run import simulate
from tests.support import FEW_EXAMPLES, LPG, SHOCK, WORKSHOP, cli, dossier, events, random_gates


def scores(stages, seeds, trials=5000):
    """Each estimate's miss in standard errors: a row for each seed."""
    return np.array(
        [
            [
                0 if own.covers and not own.error else (own.value - own.exact) / own.error
                for own in simulate(stages, trials, seed).estimates
            ]
            for seed in range(seeds)
        ]
    )


def test_a_harm_that_few_draws_reach_is_met_with_more_trials():
    """Only the tip of the depot's largest cloud reaches its village, so 5,000 are too few."""
    assert np.abs(scores(run_stages(declare.load(LPG)), 2, trials=40_000)).max() < 3


@pytest.mark.parametrize(
    "path", [own for own in (*FEW_EXAMPLES, WORKSHOP) if own != LPG], ids=lambda path: path.stem
)
def test_the_intervals_cover_the_exact_figures(path):
    stages = run_stages(declare.load(path))
    found = scores(stages, 12 if stages.consequences.winds else 60)
    assert 0.87 < (np.abs(found) < 1.96).mean() < 1
    assert abs(found.mean()) < 0.4


@pytest.mark.parametrize("seed", range(10))
def test_rare_random_trees_with_a_common_cause(seed):
    generator = random.Random(seed)
    odds = {f"e{n}": 10 ** generator.uniform(-5, -1) for n in range(9)}
    plant = dossier(
        events=events(**odds | {"e1": odds["e0"]}),
        gates=random_gates(generator, odds, 9, negation=seed % 2),
        common_causes={"pair": {"members": ["e0", "e1"], "beta": 0.05}},
        accidents={"a": {"tree": "top", "demands_per_year": 1}},
    )
    [found] = simulate(run_stages(plant), seed=seed).estimates
    assert found.value == pytest.approx(found.exact, rel=0.03, abs=0)


def test_a_rare_event_comes_within_five_per_cent():
    found = cli("simulate", SHOCK, "--json").json["accidents"]["shock"]["probability"]
    assert 0.95 * 9.918e-6 < found["low"] < found["high"] < 1.05 * 9.918e-6


def test_the_seed_decides_the_result():
    first, again, other = (cli("simulate", WORKSHOP, "--seed", seed).out for seed in (1, 1, 2))
    assert first == again != other
