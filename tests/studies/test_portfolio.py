import itertools
import random

import pytest

import declare
from declare.assessment import run_stages
from declare.dossier.apply import with_measures
from declare.methods.fault_tree.engine import TooLargeError
from declare.stages.frequency.forest import Forest
from declare.studies import switches
from tests.support import SHOCK, cli, close, dossier, events, random_gates


def random_plant(seed, count=6):
    generator = random.Random(seed)
    odds = {f"e{n}": generator.uniform(0.01, 0.1) for n in range(6)}
    gates = random_gates(generator, odds, 5, negation=seed % 4 == 3)
    measures = {}
    for n in range(count):
        guarded = generator.sample([*odds, *gates, "x.lit"], generator.randint(1, 2))
        barrier = {"barrier": {"guards": guarded, "probability": generator.uniform(0.01, 0.5)}}
        settings = (
            {f"events.{generator.choice(list(odds))}.probability": generator.uniform(0, 0.05)},
            {"staff.w.at": [generator.uniform(5, 40), 0]},
            {"accidents.y.frequency": generator.uniform(0, 0.002)},
        )
        own = generator.choice([barrier] * 3 + [{"set": setting} for setting in settings])
        if n and generator.random() < 0.4:
            other = generator.choice(list(measures))
            clash = own.get("set", {}).keys() & measures[other].get("set", {}).keys()
            own |= {"excludes" if clash else generator.choice(["needs", "excludes"]): [other]}
        measures[f"m{n}"] = own | {"cost": generator.randint(1, 9)}
    zone = {"zone": {"decay": 0.1}, "loss": 1000}
    x = {"equipment": "u", "tree": "top", "demands_per_year": 0.1}
    x |= {"branches": {"lit": {"tree": "g1"} if seed % 2 else {"probability": 0.5}}}
    x["scenarios"] = {"s": zone | {"when": {"lit": True}}, "t": {"when": {"lit": False}, "loss": 9}}
    return {
        "criteria": {"worker": {"intolerable": 6e-4}},
        "equipment": {"u": {"at": [0, 0]}},
        "staff": {"w": {"at": [5, 0], "presence": 0.3}},
        "events": events(**odds),
        "gates": gates,
        "accidents": {
            "x": x,
            "y": {"equipment": "u", "frequency": 0.003, "scenarios": {"s": zone}},
        },
        "measures": measures,
    }


def every_set(plant):
    for size in range(len(plant.measures) + 1):
        for keys in itertools.combinations(plant.measures, size):
            if all(need in keys for key in keys for need in plant.measures[key].needs):
                try:
                    stages = run_stages(with_measures(plant, keys))
                except declare.DossierError:
                    continue
                yield sum(plant.measures[key].cost for key in keys), stages


@pytest.mark.parametrize("seed", range(24))
def test_the_best_set_is_that_of_brute_force(seed):
    plant = dossier(**random_plant(seed))
    options = list(every_set(plant))
    for budget in (4, 12, 100):
        affordable = [(cost, stages) for cost, stages in options if cost <= budget]
        for goal, figure in (("risk", "collective"), ("loss", "total_loss")):
            values = [(cost, getattr(stages.risk, figure)) for cost, stages in affordable]
            lowest = min(value for _, value in values)
            found = declare.optimise(plant, budget=budget, goal=goal).to_dict()
            assert found["collective_risk" if goal == "risk" else "total_loss"] == close(lowest)
            assert found["cost"] == min(c for c, value in values if value <= lowest * (1 + 1e-12))
            assert found["complete"]
        passing = [c for c, own in affordable if own.judgement.grade_of("staff") != "intolerable"]
        found = declare.optimise(plant, budget=budget, goal="tolerable").to_dict()
        assert (found["cost"] if found["achieved"] else None) == min(passing, default=None)


def barriers_on_one_tree(count):
    sections = random_plant(0, 0)
    sections["events"] = events(**{f"e{n}": 1e-3 * (1 + n) for n in range(count)})
    sections["gates"] = {"top": {"or": list(sections["events"])}}
    sections["measures"] = {
        f"m{n}": {"cost": 1, "barrier": {"guards": [f"e{n}"], "probability": 0.1}}
        for n in range(count)
    }
    return dossier(**sections)


def test_twenty_barriers():
    found = declare.optimise(barriers_on_one_tree(20), budget=5)
    assert found.chosen == ("m15", "m16", "m17", "m18", "m19")


def test_a_search_that_is_cut_short_says_so_and_gives_a_true_bound(monkeypatch):
    plant = barriers_on_one_tree(12)
    best = declare.optimise(plant, budget=6).collective_risk
    monkeypatch.setattr(switches, "MOST_SETS", 32)
    found = declare.optimise(plant, budget=6).to_dict()
    assert not found["complete"]
    assert found["bound"] <= best <= found["collective_risk"] * (1 + 1e-12)
    assert any("too many sets" in warning for warning in found["warnings"])


def test_where_to_act_finds_the_interlock_and_the_rcd():
    targets = cli("optimise", SHOCK, "--json").json["targets"]
    assert [own["event"] for own in targets[:2]] == ["A7", "A11"]


def test_the_barrier_that_a_criterion_needs():
    data = declare.load(SHOCK).plain() | {"criteria": {"worker": {"intolerable": 1e-6}}}
    first, second, *_ = declare.optimise(dossier(**data | {"measures": {}})).to_dict()["targets"]
    rest = 9.9182e-6 - 3.99e-6
    assert first["barrier_probability"] == close((1e-6 / 0.15 - rest) / 3.99e-6, 1e-3)
    assert second["barrier_probability"] is None


@pytest.mark.parametrize("goal", ["risk", "loss", "tolerable"])
def test_with_nothing_to_choose_from(goal):
    assert declare.optimise(dossier(), goal=goal).chosen == ()


def unsolved_together(monkeypatch, error):
    """Three measures, whose tree cannot be solved when just the first two are taken."""
    compile_logic = Forest.compile

    def failing(forest, *nodes):
        if [key for key in "abc" if forest.dossier.gates[key].or_ == ("rare",)] == ["a", "b"]:
            raise error
        return compile_logic(forest, *nodes)

    monkeypatch.setattr(Forest, "compile", failing)
    return dossier(
        events=events(rare=0.01, often_a=0.2, often_b=0.2, often_c=0.2),
        gates={"top": {"or": list("abc")}} | {key: {"or": [f"often_{key}"]} for key in "abc"},
        accidents={"x": {"tree": "top", "loss": 1000}},
        measures={f"m{key}": {"cost": 1, "set": {f"gates.{key}.or": ["rare"]}} for key in "abc"},
    )


def test_too_little_memory_is_an_error_and_not_another_proposal(monkeypatch):
    with pytest.raises(declare.DossierError, match="too little memory"):
        declare.optimise(unsolved_together(monkeypatch, MemoryError), goal="loss")


def test_a_set_past_the_budget_leaves_the_search_incomplete(monkeypatch):
    found = declare.optimise(unsolved_together(monkeypatch, TooLargeError), goal="loss").to_dict()
    assert found["complete"] is False
    assert any("a better one may exist" in own for own in found["warnings"])
