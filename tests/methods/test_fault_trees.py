import itertools
import math
import random
import subprocess
import sys
from fractions import Fraction

import pytest
from scipy.stats import binom

from declare.methods.fault_tree import build, engine
from declare.methods.fault_tree.logic import Gate
from declare.methods.fault_tree.simplify import simplify
from tests.support import (
    SHOCK,
    assessed,
    cli,
    close,
    events,
    random_gates,
    refusal,
    truth_table,
    warned,
    written,
)


def solved(probabilities, gates, **more):
    accidents = {"a": {"tree": "top", "demands_per_year": 1}}
    result = assessed(events=events(**probabilities), gates=gates, accidents=accidents, **more)
    return result["accidents"]["a"]


def random_tree(seed, *, negation, size=7, gates=7):
    generator = random.Random(seed)
    figures = (1e-12, 1e-5, 0.01, 0.3, 0.5, 0.9, 1 - 1e-9)
    odds = {f"e{n}": generator.choice(figures) * generator.uniform(0.9, 1) for n in range(size)}
    return odds, random_gates(generator, odds, gates, negation=negation)


def exact_table(odds, gates):
    return list(truth_table({key: Fraction(p) for key, p in odds.items()}, gates))


@pytest.mark.parametrize("seed", range(60))
def test_probability_and_importances_match_exact_enumeration(seed):
    odds, gates = random_tree(seed, negation=seed % 2)
    found, table = solved(odds, gates), exact_table(odds, gates)
    top = sum(weight for state, weight in table if state["top"])
    assert found["probability"] == close(float(top), 1e-12)
    for event, measures in found["importance"].items():
        p = Fraction(odds[event])
        certain = sum(weight for state, weight in table if state["top"] and state[event]) / p
        never = sum(w for state, w in table if state["top"] and not state[event]) / (1 - p)
        expected = {
            "birnbaum": certain - never,
            "rri": top - never,
            "rii": certain - top,
            "fussell_vesely": (top - never) / top if top else None,
            "rrr": top / never if never else None,
            "rir": certain / top if top else None,
        }
        assert measures == close({k: v if v is None else float(v) for k, v in expected.items()})


@pytest.mark.parametrize("seed", range(40))
def test_cut_sets_match_enumeration(seed):
    odds, gates = random_tree(seed, negation=False, size=9, gates=9)
    failing = [
        frozenset(key for key in odds if state[key])
        for state, _ in truth_table(odds, gates)
        if state["top"]
    ]
    minimal = {own for own in failing if not any(other < own for other in failing)}
    found = solved(odds, gates)
    assert found["cut_set_count"] == len(minimal)
    assert {frozenset(own["events"]) for own in found["cut_sets"]} == minimal
    assert [own["probability"] for own in found["cut_sets"]] == close(
        sorted((math.prod(odds[key] for key in own) for own in minimal), reverse=True)
    )
    assert {frozenset([key]) for key in found["single_event_cut_sets"]} == {
        own for own in minimal if len(own) == 1
    }


@pytest.mark.parametrize("seed", range(4))
def test_trees_too_large_for_the_shared_manager(seed):
    odds, gates = random_tree(seed, negation=seed % 2, size=14, gates=25)
    gates["top"] = {"atleast": 12, "of": [key for key in gates if key != "top"]}
    expected = math.fsum(weight for state, weight in truth_table(odds, gates) if state["top"])
    assert solved(odds, gates)["probability"] == close(expected)


def test_the_order_of_the_file_changes_no_digit():
    odds, gates = random_tree(3, negation=False, size=40, gates=60)
    turned = {
        key: {kind: own[::-1] if isinstance(own, list) else own for kind, own in gate.items()}
        for key, gate in reversed(gates.items())
    }
    assert solved(dict(reversed(odds.items())), turned) == solved(odds, gates)


def test_the_likeliest_of_10_to_the_16_cut_sets():
    odds = {f"e{i}_{j}": 0.01 / (1 + j * (1 + i / 20)) for i in range(16) for j in range(10)}
    gates = {f"g{i}": {"or": [f"e{i}_{j}" for j in range(10)]} for i in range(16)}
    found = solved(odds, gates | {"top": {"and": list(gates)}})
    assert found["cut_set_count"] == 10**16
    assert [own["probability"] for own in found["cut_sets"][:3]] == close(
        [1e-32, 1e-32 / 2, 1e-32 / 2.05]
    )


def test_a_negated_gate_keeps_its_digits_near_one():
    gates = {f"n{k}": {"not": k} for k in "abc"} | {"any": {"or": ["na", "nb", "nc"]}}
    found = solved(dict.fromkeys("abc", 1e-8), gates | {"top": {"not": "any"}})
    assert found["probability"] == close(1e-24)


def test_a_tree_with_negation_gives_no_cut_sets():
    found = solved({"a": 0.1, "b": 0.2}, {"top": {"xor": ["a", "b"]}})
    assert (found["cut_set_count"], found["cut_sets"]) == (None, None)
    assert found["importance"]["a"]["birnbaum"] == close(0.6)


def test_3000_gates_deep():
    odds, gates, expected = {"e0": 0.5}, {}, 0.5
    for n in range(1, 3001):
        odds[f"e{n}"] = 0.9 if n % 2 else 0.05
        below = f"g{n - 1}" if n > 1 else "e0"
        gates["top" if n == 3000 else f"g{n}"] = {"and" if n % 2 else "or": [f"e{n}", below]}
        expected = 0.9 * expected if n % 2 else 0.05 + 0.95 * expected
    found = solved(odds, gates)
    assert (found["probability"], found["cut_set_count"]) == (close(expected), 1501)


def test_5000_inputs_wide():
    odds = {f"e{n}": 1e-6 for n in range(5000)}
    found = solved(odds, {"top": {"or": list(odds)}})
    assert found["probability"] == close(-math.expm1(5000 * math.log1p(-1e-6)))
    assert found["cut_set_count"] == 5000


def test_25_of_60():
    odds = {f"e{n}": 0.05 for n in range(60)}
    found = solved(odds, {"top": {"atleast": 25, "of": list(odds)}})
    assert found["probability"] == close(binom.sf(24, 60, 0.05))
    assert found["cut_set_count"] == math.comb(60, 25)


def test_a_tree_past_the_budget_is_refused_with_a_cure(monkeypatch):
    monkeypatch.setattr(engine, "NODE_BUDGET", 300)
    monkeypatch.setattr(build, "_TRIAL_ALLOWANCES", ())
    odds, gates = random_tree(11, negation=False, size=60, gates=80)
    gates["top"] = {"atleast": 30, "of": [key for key in gates if key != "top"]}
    message = refusal(events=events(**odds), gates=gates, accidents={"a": {"tree": "top"}})
    assert "too large" in message
    assert "--top" in message


@pytest.mark.parametrize(
    ("factors", "shares"),
    [
        ({"beta": 0.1}, (0.9, 0, 0.1)),
        ({"mgl": [0.1, 0.3]}, (0.9, 0.1 * 0.7 / 2, 0.1 * 0.3)),
        ({"alpha": [0.9, 0.07, 0.03]}, (0.9 / 1.13, 0.07 / 1.13, 0.09 / 1.13)),
        ({"phi": [0.8, 0.15, 0.05]}, (0.8, 0.15, 0.05)),
    ],
)
def test_common_cause_of_two_out_of_three(factors, shares):
    subsets = ["".join(own) for k in (1, 2, 3) for own in itertools.combinations("abc", k)]
    gates = {member.upper(): {"or": [own for own in subsets if member in own]} for member in "abc"}
    gates["top"] = {"atleast": 2, "of": list("ABC")}
    table = truth_table({own: 0.02 * shares[len(own) - 1] for own in subsets}, gates)
    found = solved(
        dict.fromkeys("abc", 0.02),
        {"top": {"atleast": 2, "of": list("abc")}},
        common_causes={"pumps": {"members": list("abc"), **factors}},
    )
    assert found["probability"] == close(sum(weight for state, weight in table if state["top"]))


def test_devices_tested_together_are_warned_of():
    device = {"failure_rate": 1e-7, "test_interval_hours": 10_000}
    result = assessed(
        events={"a": device, "b": device},
        gates={"top": {"and": ["a", "b"]}},
        accidents={"x": {"tree": "top", "demands_per_year": 1}},
    )
    # (λτ)²/4 for the product of the means, and (λτ)²/3 for the mean of the product
    assert result["accidents"]["x"]["probability"] == close(1e-6 / 4, 1e-3)
    assert warned(result, "tested together", "3.33e-7")


def test_the_events_to_attack_first_are_the_papers():
    assert cli("tree", SHOCK, "--json").json["attack_order"][:2] == ["A7", "A11"]


def test_the_budget_counts_work(monkeypatch):
    odds, gates = random_tree(12, negation=False, size=30, gates=40)
    gates["top"] = {"atleast": 15, "of": [key for key in gates if key != "top"]}
    with monkeypatch.context() as patched:
        patched.setattr(engine, "WORK_BUDGET", 100)
        message = refusal(events=events(**odds), gates=gates, accidents={"a": {"tree": "top"}})
    assert "million steps" in message
    assert 0 < solved(odds, gates)["probability"] <= 1


def test_what_the_gates_above_have_settled_is_dropped():
    # a + b·(a + c) = a + b·c, where no event is repeated
    gates = {
        "top": Gate("or", ("a", "both")),
        "both": Gate("and", ("b", "either")),
        "either": Gate("or", ("a", "c")),
    }
    graph, root, _ = simplify("top", gates)
    assert sorted(len(graph.gates[gate].inputs) for gate in graph.gates_under(root)) == [2, 2]


@pytest.mark.parametrize("seed", range(5))
def test_many_gates_over_few_events_match_enumeration(seed):
    """Here nearly every input is settled on some paths from the top and not on others."""
    for own in range(1000 + 40 * seed, 1040 + 40 * seed):
        generator = random.Random(own)
        odds = {f"e{n}": generator.uniform(0.1, 0.9) for n in range(6)}
        gates = random_gates(generator, odds, 16, negation=own % 2)
        expected = math.fsum(weight for state, weight in truth_table(odds, gates) if state["top"])
        assert solved(odds, gates)["probability"] == close(expected)


def test_components_that_fail_by_the_same_switches(monkeypatch):
    """Component by component, the diagram would remember 2^24 states of the switches."""
    monkeypatch.setattr(engine, "WORK_BUDGET", 3_000_000)
    switches, parts = range(24), range(4)
    odds = {f"s{s}": 0.01 for s in switches} | {f"a{s}_{p}": 0.2 for s in switches for p in parts}
    gates = {f"g{s}_{p}": {"and": [f"s{s}", f"a{s}_{p}"]} for s in switches for p in parts}
    gates |= {f"part{p}": {"or": [f"g{s}_{p}" for s in switches]} for p in parts}
    gates["top"] = {"and": [f"part{p}" for p in parts]}
    # Given k switches that are on, the components fail independently.
    expected = sum(binom.pmf(k, 24, 0.01) * (1 - 0.8**k) ** 4 for k in range(25))
    assert solved(odds, gates)["probability"] == close(expected)


@pytest.mark.skipif(sys.platform != "linux", reason="the limit on addresses is Linux's")
def test_under_a_limit_on_memory_a_small_tree_runs_and_a_large_one_gets_a_message(tmp_path):
    def tree(path):
        command = ["sh", "-c", 'ulimit -v 900000; exec "$@"', "sh", sys.executable, "-m", "declare"]
        return subprocess.run([*command, "tree", path], capture_output=True, text=True, check=False)

    assert tree(SHOCK).returncode == 0
    generator = random.Random(1)
    odds = {f"e{n}": 0.01 for n in range(80)}
    gates = {f"g{n}": {"and": generator.sample(sorted(odds), 3)} for n in range(150)}
    large = {
        "events": events(**odds),
        "gates": gates | {"top": {"or": list(gates)}},
        "accidents": {"a": {"tree": "top"}},
    }
    refused = tree(written(tmp_path, large))
    assert (refused.returncode, "too little memory" in refused.stderr) == (2, True)
