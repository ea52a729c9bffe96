import gc
import weakref

import numpy as np
import pytest

from declare.methods.compact import Latest, Recent, Runs, spans


@pytest.mark.parametrize("seed", range(5))
def test_runs_give_back_every_figure(seed):
    generator = np.random.default_rng(seed)
    figures = generator.choice([0.0, 1.0, 1e-300, 0.25, np.nan], 40)
    table = figures.repeat(generator.choice([1, 2, 254, 255, 256, 900], 40))[:4000]
    table = np.resize(table, (8, 500))
    np.testing.assert_array_equal(Runs(table).table(), table)


def test_spans():
    assert spans(np.array([7, 0, 3]), np.array([2, 0, 3])).tolist() == [7, 8, 3, 4, 5]


def test_recent_tables_are_kept_within_their_bytes():
    made = []

    def make(owner):
        made.append(owner)
        return owner.table()

    recent, owners = Recent(make, most=2000), [Runs(np.full(100, n, float)) for n in range(10)]
    tables = [weakref.ref(recent.of(own)) for own in owners]
    assert recent.of(owners[-1])[0] == 9
    assert made == owners
    gc.collect()
    assert sum(own() is not None for own in tables) <= 3  # of 800 bytes each
    assert recent.of(owners[0])[0] == 0


def test_what_was_used_longest_ago_is_let_go():
    latest, (a, b, c) = Latest(1600), (np.zeros(100) for _ in range(3))
    latest.hold([a, b, a, c])
    held = list(map(weakref.ref, (a, b, c)))
    del a, b, c
    assert [own() is not None for own in held] == [True, False, True]
