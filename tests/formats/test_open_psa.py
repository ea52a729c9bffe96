import math
import random
import subprocess
from xml.etree import ElementTree as Xml

import pytest

import declare
from tests.support import cli, close, events, program, random_gates, truth_table, written

ODDS = {"a": 0.1, "b": 0.25, "c": 0.6}
A, B, C = (f'<event name="{key}"/>' for key in ODDS)
TIME = "<system-mission-time/>"


def numbers(*values):
    return "".join(f'<float value="{value}"/>' for value in values)


def basic(name, expression):
    return f'<define-basic-event name="{name}">{expression}</define-basic-event>'


DATA = f"<model-data>{''.join(basic(key, numbers(p)) for key, p in ODDS.items())}</model-data>"


def model(formula, more=""):
    top = f'<define-gate name="top">{formula}</define-gate>'
    return f'<opsa-mef><define-fault-tree name="t">{top}{more}</define-fault-tree>{DATA}</opsa-mef>'


def tree(folder, text, *options):
    return cli("tree", written(folder, text, "model.xml"), "--json", *options)


def scram(path):
    command = [program("scram"), "--bdd", "--probability", "true", "--ccf", "true", path]
    report = Xml.fromstring(subprocess.run(command, check=True, capture_output=True).stdout)
    return {
        own.get("name"): float(own.get("probability")) for own in report.iter("sum-of-products")
    }


@pytest.mark.parametrize(
    ("formula", "meaning"),
    [
        (f"<nand>{A}{B}</nand>", lambda a, b, c: not (a and b)),
        (f"<nor>{A}<and>{B}<not>{C}</not></and></nor>", lambda a, b, c: not (a or (b and not c))),
        (f"<xor>{A}{B}{C}</xor>", lambda a, b, c: a ^ b ^ c),
        (f"<iff>{A}{B}</iff>", lambda a, b, c: a == b),
        (f"<imply>{A}{B}</imply>", lambda a, b, c: b or not a),
        (f'<atleast min="2">{A}{B}{C}</atleast>', lambda *own: sum(own) >= 2),
        (f'<cardinality min="1" max="2">{A}{B}{C}</cardinality>', lambda *own: 0 < sum(own) < 3),
        (f"<and>{A}{A}{B}</and>", lambda a, b, c: a and b),
        (f'<and>{A}<constant value="true"/></and>', lambda a, b, c: a),
        (B, lambda a, b, c: b),
    ],
)
def test_connectives(tmp_path, formula, meaning):
    expected = sum(weight for state, weight in truth_table(ODDS, {}) if meaning(*state.values()))
    assert tree(tmp_path, model(formula)).json["probability"] == close(expected)


@pytest.mark.parametrize(("connective", "certainty"), [("or", "certain"), ("and", "impossible")])
def test_a_certain_or_impossible_top(tmp_path, connective, certainty):
    ran = tree(tmp_path, model(f"<{connective}>{A}<not>{A}</not></{connective}>"))
    assert (ran.json["certainty"], ran.json["probability"]) == (certainty, connective == "or")
    assert certainty in ran.err


@pytest.mark.parametrize(
    "expression",
    [
        f"<exponential>{numbers(1e-5)}{TIME}</exponential>",
        f"<GLM>{numbers(0.01, 1e-4, 0.02)}{TIME}</GLM>",
        f"<Weibull>{numbers(2e4, 1.7, 500)}{TIME}</Weibull>",
        f"<periodic-test>{numbers(1e-4, 720, 100)}{TIME}</periodic-test>",
        f"<periodic-test>{numbers(1e-4, 0.01, 720, 100)}{TIME}</periodic-test>",
        f"<lognormal-deviate>{numbers(0.003, 3, 0.95)}</lognormal-deviate>",
        f"<lognormal-deviate>{numbers(-9, 0.5)}</lognormal-deviate>",
        f"<beta-deviate>{numbers(2, 60)}</beta-deviate>",
        f"<div><sub>{numbers(5, 2)}</sub><pow>{numbers(10, 3)}</pow></div>",
        f"<ite><lt>{TIME}{numbers(9000)}</lt>{numbers(0.1, 0.2)}</ite>",
    ],
)
def test_expressions_agree_with_scram(tmp_path, expression):
    found = tree(tmp_path, model('<event name="e"/>', basic("e", expression))).json
    assert found["probability"] == close(scram(tmp_path / "model.xml")["top"], 1e-5)


def test_the_mission_time_can_be_set(tmp_path):
    text = model(
        '<event name="e"/>', basic("e", f"<exponential>{numbers(1e-3)}{TIME}</exponential>")
    )
    found = tree(tmp_path, text, "--mission-hours", 100).json
    assert found["probability"] == close(-math.expm1(-0.1))


def test_several_files_private_roles_parameters_and_house_events(tmp_path):
    def train(name, probability):
        return f"""<define-component name="{name}" role="private">
            <define-gate name="down"><and><event name="pump"/><event name="on"/></and></define-gate>
            {basic("pump", '<parameter name="q"/>')}
            <define-parameter name="q">{numbers(probability)}</define-parameter>
        </define-component>"""

    formula = '<or><gate name="one.down"/><gate name="t.two.down"/></or>'
    house = '<define-house-event name="on"><constant value="true"/></define-house-event>'
    files = [
        written(tmp_path, model(formula, train("one", 0.1) + train("two", 0.3)), "tree.xml"),
        written(tmp_path, f"<opsa-mef><model-data>{house}</model-data></opsa-mef>", "data.xml"),
    ]
    assert cli("tree", *files, "--json").json["probability"] == close(1 - 0.9 * 0.7)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (model(A, '<define-substitution name="s"/>'), "<define-substitution> is not supported"),
        (model(f"<maybe>{A}</maybe>"), "<maybe> is not supported"),
        (model('<event name="e"/>', basic("e", "<extern-function/>")), "<extern-function>"),
        (model('<event name="e"/>', basic("e", "")), "no probability"),
        (model('<event name="e"/>', basic("e", numbers(2))), "outside 0 to 1"),
        (model('<gate name="top"/>'), "cycle"),
        ('<!DOCTYPE x [<!ENTITY e "a">]>' + model('<event name="&e;"/>'), "entities"),
        (model(A)[:-4], "not well-formed"),
    ],
)
def test_what_is_not_supported_is_refused_by_name(tmp_path, text, words):
    ran = tree(tmp_path, text)
    assert ran.code == 2
    assert "model.xml:1" in ran.err
    assert words in ran.err


def test_a_dossier_takes_a_tree_from_a_model(tmp_path):
    written(tmp_path, model(f"<and>{A}{B}</and>"), "model.xml")
    barrier = {"barrier": {"guards": ["a"], "probability": 0.1}}
    sections = {"accidents": {"x": {"tree": "top"}}, "measures": {"m": barrier}}
    result = cli("assess", written(tmp_path, sections | {"open_psa": "model.xml"}), "--json").json
    assert result["measures"]["m"]["accidents"]["x"]["probability"] == close(0.0025)


@pytest.mark.parametrize("seed", range(16))
def test_what_convert_writes_gives_the_same_in_scram(tmp_path, seed):
    generator = random.Random(seed)
    odds = dict.fromkeys(("7", "витік", "a b"), 0.05) | {k: generator.random() for k in "wxyz"}
    factors = [
        {"beta": 0.1},
        {"mgl": [0.2, 0.1]},
        {"alpha": [0.8, 0.15, 0.05]},
        {"phi": [0.7, 0.2, 0.1]},
    ]
    source = written(
        tmp_path,
        {
            "events": events(**odds),
            "gates": random_gates(generator, odds, 7, negation=seed % 3 == 0),
            "common_causes": {"group": {"members": list(odds)[:3], **factors[seed % 4]}},
            "accidents": {"top_event": {"tree": "top"}},
        },
    )
    ours = cli("tree", source, "--json", "--probability-only").json
    assert "cut_sets" not in ours
    assert cli("convert", source, xml := tmp_path / "out.xml").code == 0
    assert scram(xml)["top"] == close(ours["probability"], 1e-5)
    assert cli("tree", xml, "--top", "top", "--json").json["probability"] == close(
        ours["probability"]
    )


Z95 = 1.6448536269514722
Q = '<parameter name="q"/>'


def lognormal(*arguments):
    return f"<lognormal-deviate>{numbers(*arguments)}</lognormal-deviate>"


def uncertain(folder, expression, q=None, more=""):
    """The dossier whose top is the event `e`."""
    parameters = f"""<define-parameter name="q"><parameter name="r"/></define-parameter>
        <define-parameter name="r">{q or lognormal(1e-7, 10, 0.95)}</define-parameter>"""
    text = model('<event name="e"/>', basic("e", expression) + parameters + more)
    return declare.load(written(folder, text, "model.xml"))


def told(dossier):
    return [own.line() for own in dossier.origin.warnings]


@pytest.mark.parametrize(
    ("expression", "factor"),
    [
        (Q, 10),
        (f"<exponential>{Q}{TIME}</exponential>", 10),
        (f"<GLM>{numbers(0)}{Q}{numbers(0.02)}{TIME}</GLM>", 10),
        (f"<periodic-test>{Q}{numbers(720, 100)}{TIME}</periodic-test>", 10),
        (f"<div><mul>{Q}{numbers(720)}</mul>{numbers(2)}</div>", 10),
        (f"<ite><bool value='true'/>{Q}{lognormal(0.1, 2, 0.95)}</ite>", 10),
        (f"<mul>{Q}{lognormal(5, 10, 0.95)}</mul>", 10 ** math.sqrt(2)),
        (lognormal(-9, 0.5), math.exp(0.5 * Z95)),
        (lognormal(1e-3, 3, 0.99), 3 ** (Z95 / 2.3263478740408408)),
    ],
)
def test_an_error_factor_is_kept_wherever_it_stands(tmp_path, expression, factor):
    dossier = uncertain(tmp_path, expression)
    assert (dossier.events["e"].error_factor, told(dossier)) == (close(factor), [])


def test_the_percentile_is_that_of_the_uncertain_rate(tmp_path):
    dossier, sigma = (
        uncertain(tmp_path, f"<exponential>{Q}{TIME}</exponential>"),
        math.log(10) / Z95,
    )
    found = declare.assess(dossier, samples=50_000).to_dict()["accidents"]["top"]["uncertainty"]
    rate = 1e-7 * math.exp(-(sigma**2) / 2) * 10
    assert found["p95"] == close(-math.expm1(-rate * 8760), 5e-3)


@pytest.mark.parametrize(
    ("expression", "q", "factor", "words"),
    [
        (Q, f"<beta-deviate>{numbers(2, 60)}</beta-deviate>", None, "<beta-deviate> cannot"),
        (f"<add>{Q}{numbers(1e-6)}</add>", None, None, "cannot be kept for e"),
        (f"<mul>{Q}{Q}</mul>", None, None, "cannot be kept for e"),
        (f"<Weibull>{Q}{numbers(2, 0)}{TIME}</Weibull>", lognormal(1e6, 3, 0.95), None, "cannot"),
        (Q, lognormal(1e-7, 5000, 0.95), None, "cannot be kept for e"),
        (f"<exponential>{Q}{TIME}</exponential>", lognormal(1e-4, 3, 0.95), 3, "approximate"),
    ],
)
def test_an_uncertainty_that_is_not_kept_whole_is_named(tmp_path, expression, q, factor, words):
    dossier = uncertain(tmp_path, expression, q)
    [warning] = told(dossier)
    assert dossier.events["e"].error_factor == factor
    assert "model.xml:2" in warning
    assert words in warning


def test_a_shared_parameter_and_an_uncertain_common_cause_factor_are_named(tmp_path):
    group = f"""<define-CCF-group name="g" model="beta-factor">
        <members><basic-event name="m"/><basic-event name="n"/></members>
        <distribution>{Q}</distribution><factor>{lognormal(0.1, 2, 0.95)}</factor>
    </define-CCF-group>"""
    lost, shared = told(dossier := uncertain(tmp_path, Q, more=group))
    assert "cannot be kept for g," in lost
    assert "e, g share" in shared
    assert [dossier.events[key].error_factor for key in "emn"] == [10, 10, 10]


def test_error_factors_come_back_and_scram_reads_them(tmp_path):
    given = {
        "rare": {"probability": 1e-4, "error_factor": 3},
        "likely": {"probability": 0.4, "error_factor": 10},
        "rate": {"failure_rate": 1e-5, "error_factor": 5},
        "tested": {"failure_rate": 1e-6, "test_interval_hours": 720, "error_factor": 4},
        "exact": {"probability": 0.01},
        "m": {"probability": 1e-3, "error_factor": 2},
        "n": {"probability": 1e-3, "error_factor": 2},
    }
    sections = {
        "events": given,
        "gates": {"top": {"or": list(given)}},
        "common_causes": {"g": {"members": ["m", "n"], "beta": 0.1}},
        "accidents": {"x": {"tree": "top"}},
    }
    assert (
        cli("convert", source := written(tmp_path, sections), xml := tmp_path / "a.xml").code == 0
    )
    back = {key: event.error_factor for key, event in declare.load(xml).events.items()}
    assert back == {key: event.get("error_factor") for key, event in given.items()}
    exact = cli("tree", source, "--json").json["probability"]
    assert cli("tree", xml, "--json").json["probability"] == close(exact)
    assert scram(xml)["top"] == close(exact, 1e-5)
