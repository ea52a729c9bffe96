import math
import random
import subprocess
from xml.etree import ElementTree as Xml

import pytest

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
