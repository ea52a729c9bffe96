"""A plain Open-PSA model skips the dossier. Naming its mission time takes the usual way."""

import random

import pytest

from declare.methods.fault_tree import engine
from declare.studies import bare_tree
from tests.support import cli, close, python, random_gates, written


def model(gates, events):
    def formula(gate):
        kind = next(iter(gate))
        inputs = gate.get("of") or gate[kind]
        listed = "".join(
            f'<event name="{key}"/>' for key in ([inputs] if kind == "not" else inputs)
        )
        least = f' min="{gate[kind]}"' if kind == "atleast" else ""
        return f"<{kind}{least}>{listed}</{kind}>"

    parts = [
        f'<define-gate name="{key}">{formula(own)}</define-gate>' for key, own in gates.items()
    ]
    parts += [
        f'<define-basic-event name="{key}"><float value="{p}"/></define-basic-event>'
        for key, p in events.items()
    ]
    return f'<opsa-mef><define-fault-tree name="t">{"".join(parts)}</define-fault-tree></opsa-mef>'


def assert_both_ways_agree(path):
    command = ("tree", path, "--probability-only", "--json")
    assert cli(*command) == cli(*command, "--mission-hours", "8760")


@pytest.mark.parametrize("seed", range(10))
def test_it_prints_what_the_dossier_gives(tmp_path, seed):
    generator = random.Random(seed)
    events = {f"e{n}": generator.uniform(0, 0.3) for n in range(9)}
    gates = random_gates(generator, events, 8, negation=seed % 2)
    gates["vote"] = {"atleast": 3, "of": [*gates, *events]}
    gates["all"] = {"and": ["vote", "e0"]}
    path = written(tmp_path, model(gates, events), "model.xml")
    assert bare_tree.solve(path)
    assert_both_ways_agree(path)


@pytest.mark.parametrize(
    ("gates", "a"),
    [
        ({"top": {"or": ["a", "b"]}}, 1.5),
        ({"top": {"or": ["a", "b"]}}, -0.1),
        ({"top": {"or": ["a", "b"]}}, 1),
        ({"top": {"and": ["a", "b"]}}, 0),
        ({"top": {"or": ["a", "a", "b"]}}, 0.1),
        ({"top": {"or": ["a", "c"]}}, 0.1),
        ({"top": {"atleast": 3, "of": ["a", "b"]}}, 0.1),
        ({"top": {"or": ["a", "b"]}, "other": {"and": ["a", "b"]}}, 0.1),
        ({"top": {"or": ["a", "b"]}, "g": {"or": ["h", "a"]}, "h": {"or": ["g", "b"]}}, 0.1),
    ],
)
def test_what_earns_a_fault_or_a_warning_still_does(tmp_path, gates, a):
    path = written(tmp_path, model(gates, {"a": a, "b": 0.2}), "model.xml")
    assert bare_tree.solve(path) is None
    assert_both_ways_agree(path)


def test_a_tree_past_the_budget_gets_the_same_refusal(tmp_path, monkeypatch):
    monkeypatch.setattr(engine, "WORK_BUDGET", 10)
    events = {f"e{n}": 0.1 for n in range(20)}
    gates = {f"g{n}": {"and": [f"e{n}", f"e{n + 1}"]} for n in range(19)}
    path = written(tmp_path, model(gates | {"top": {"or": list(gates)}}, events), "model.xml")
    assert "too large" in cli("tree", path, "--probability-only", "--json").err
    assert_both_ways_agree(path)


def test_it_loads_neither_the_dossier_nor_typer(tmp_path):
    path = written(tmp_path, model({"top": {"or": ["a", "b"]}}, {"a": 0.1, "b": 0.2}), "model.xml")
    command = ("-m", "declare", "tree", path, "--json", "--probability-only")
    ran = python("-X", "importtime", *command)
    assert ran.json["probability"] == close(0.28)
    assert "oxidd" in ran.err
    assert not [name for name in ("pydantic", "typer") if name in ran.err]
