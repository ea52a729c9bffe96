"""Whole Open-PSA models: with event trees, and in files that include one another."""

import datetime
import os

import pytest

import declare
from declare.formats import limits
from declare.report.documents import Options, declaration
from declare.studies.what_if import study
from declare.web.answers import Source
from declare.web.jobs.findings import findings_of
from tests.formats.test_open_psa import DATA, A, B, basic, model, numbers, scram
from tests.support import cli, close, written

ALL = "xpointer(/opsa-mef/*)"
EITHER = 1 - 0.9 * 0.75
TREE = (
    f'<define-fault-tree name="t"><define-gate name="top"><or>{A}{B}</or></define-gate>'
    "</define-fault-tree>"
)
HOUSE = '<define-house-event name="h"><constant value="false"/></define-house-event>'
SET = '<set-house-event name="h"><constant value="true"/></set-house-event>'
EVENT_TREE = """<define-initiating-event name="leak" event-tree="after"/>
<define-event-tree name="after"><define-functional-event name="trip"/>
<define-sequence name="safe"/><define-sequence name="fire"/>
<initial-state>{}<fork functional-event="trip">
<path state="works"><sequence name="safe"/></path>
<path state="fails"><collect-formula><gate name="top"/></collect-formula><sequence name="fire"/>
</path></fork></initial-state></define-event-tree>"""
posix = pytest.mark.skipif(os.name != "posix", reason="needs links")


def mef(*parts):
    return f'<opsa-mef xmlns:xi="http://www.w3.org/2001/XInclude">{"".join(parts)}</opsa-mef>'


def include(href, pointer=ALL, inside="", more=""):
    pointer = f'xpointer="{pointer}"' if pointer else ""
    return f'<xi:include href="{href}" {pointer} {more}>{inside}</xi:include>'


def solved(folder, *parts):
    return cli("tree", written(folder, mef(*parts), "model.xml"), "--json", "--probability-only")


def refusal(folder, *parts):
    ran = solved(folder, *parts)
    assert ran.code == 2
    return ran.err


def test_an_event_tree_is_counted_named_and_left_aside(tmp_path):
    result = solved(tmp_path, EVENT_TREE.format(""), TREE, DATA).json
    assert result["probability"] == close(EITHER)
    [warning] = result["warnings"]
    assert warning.endswith(
        "initiating events: 1 (leak), event trees: 1 (after), functional events: 1 (trip), "
        "sequences: 2 (safe, fire)"
    )


@pytest.mark.parametrize(
    ("layer", "holder"),
    [
        (EVENT_TREE.format(SET * 2), "after"),
        (f'<define-rule name="winter"><block>{SET}</block></define-rule>', "winter"),
    ],
)
def test_a_house_event_that_is_set_keeps_its_own_value_and_is_named(tmp_path, layer, holder):
    text = model(f'<or>{A}<event name="h"/></or>', HOUSE).replace(DATA, DATA + layer)
    result = cli("tree", written(tmp_path, text, "model.xml"), "--json").json
    assert result["probability"] == close(0.1)
    [_, warning] = result["warnings"]
    assert f"'{holder}' changes 'h' with <set-house-event>" in warning


@pytest.mark.parametrize(
    "tag", ["define-substitution", "define-alignment", "define-extern-library", "include"]
)
@pytest.mark.parametrize("around", ["{}", EVENT_TREE])
def test_what_holds_for_the_whole_model_is_refused(tmp_path, tag, around):
    said = refusal(tmp_path, around.format(f'<{tag} name="x"/>'), TREE, DATA)
    assert f"<{tag}> is not supported" in said


def test_a_probability_that_depends_on_the_sequence_is_refused(tmp_path):
    asked = f'<ite><test-initiating-event name="leak"/>{numbers(0.1, 0.2)}</ite>'
    data = f"<model-data>{basic('a', asked)}{basic('b', numbers(0.25))}</model-data>"
    assert "<test-initiating-event>" in refusal(tmp_path, EVENT_TREE.format(""), TREE, data)


def test_event_trees_alone_are_refused_with_the_cure(tmp_path):
    assert "name the file of its fault trees" in refusal(tmp_path, EVENT_TREE.format(""))
    trees = written(tmp_path, mef(TREE, DATA), "trees.xml")
    assert cli("tree", tmp_path / "model.xml", trees, "--json").json["probability"] == close(EITHER)


def test_an_undefined_gate_spoils_only_the_trees_above_it(tmp_path):
    def tree(name, *formulas):
        gates = (
            f'<define-gate name="{key}" role="private">{formula}</define-gate>'
            for key, formula in zip(("TOP", "low"), formulas, strict=False)
        )
        return f'<define-fault-tree name="{name}">{"".join(gates)}</define-fault-tree>'

    low = f'<or><and>{A}<gate name="lost"/></and><not>{B}</not></or>'
    trees = (
        tree("broken", f'<or>{A}<gate name="low"/></or>', low),
        tree("linked", f'<and>{B}<gate name="broken.low"/></and>'),
        tree("whole", f"<or>{A}{B}</or>"),
    )
    path = written(tmp_path, mef(*trees, DATA), "model.xml")
    result = cli("tree", path, "--json", "--top", "whole.TOP").json
    assert result["probability"] == close(EITHER)
    [warning] = result["warnings"]
    assert "never defines lost, so these trees are left aside: broken.TOP, linked.TOP" in warning
    for top in ((), *(("--top", own) for own in ("broken.TOP", "linked.TOP", "low", "TOP"))):
        ran = cli("tree", path, *top)
        assert ran.code == 2
        assert "there is no event or gate 'lost'" in ran.err
    assert "'lost'" in cli("convert", path, tmp_path / "out.yaml").err


def test_convert_and_a_dossier_warn_too(tmp_path):
    path = written(tmp_path, mef(EVENT_TREE.format(SET), TREE, DATA), "model.xml")
    dossier = written(tmp_path, {"open_psa": "model.xml", "accidents": {"x": {"tree": "top"}}})
    for arguments in (
        ("convert", path, tmp_path / "out.yaml"),
        ("convert", path, tmp_path / "out.xml"),
        ("assess", dossier),
    ):
        said = cli(*arguments).err
        assert "model.xml:1: warning: only the fault trees" in said
        assert "model.xml:4: warning: 'after' changes 'h'" in said


def test_nested_includes_are_relative_to_their_own_file_as_in_scram(tmp_path):
    written(tmp_path, mef(TREE, include("../data/all%20events.xml")), "trees/t.xml")
    written(tmp_path, mef(DATA), "data/all events.xml")
    assert solved(tmp_path, include("trees/t.xml")).json["probability"] == close(EITHER)
    assert scram(tmp_path / "model.xml") == {"top": close(EITHER)}


@pytest.mark.parametrize(
    ("other", "pointer"),
    [
        (DATA, ""),
        (mef(DATA), ""),
        (mef(DATA), "xpointer(/*/node())"),
        (mef(TREE, DATA), "xpointer(/opsa-mef/model-data)"),
    ],
)
def test_pointers(tmp_path, other, pointer):
    written(tmp_path, other, "data.xml")
    assert solved(tmp_path, TREE, include("data.xml", pointer)).json["probability"] == close(EITHER)


def test_one_expression_can_be_included_twice(tmp_path):
    written(tmp_path, mef(DATA), "data.xml")
    value = include("data.xml", "xpointer(/opsa-mef/model-data/*[@name='b']/float)")
    data = f"<model-data>{basic('a', value)}{basic('b', value)}</model-data>"
    assert solved(tmp_path, TREE, data).json["probability"] == close(1 - 0.75**2)


@pytest.mark.parametrize(("tag", "binding"), [("x:include", "xmlns:x"), ("include", "xmlns")])
def test_any_prefix_will_do(tmp_path, tag, binding):
    written(tmp_path, DATA, "data.xml")
    own = f'<{tag} {binding}="http://www.w3.org/2001/XInclude" href="data.xml"/>'
    assert solved(tmp_path, TREE, own).json["probability"] == close(EITHER)


def test_a_fallback_is_read_only_for_a_missing_file_and_with_a_warning(tmp_path):
    written(tmp_path, mef(DATA), "usual.xml")
    parts = TREE, include("own.xml", inside=f"<xi:fallback>{include('usual.xml')}</xi:fallback>")
    result = solved(tmp_path, *parts).json
    assert result["probability"] == close(EITHER)
    assert "no file 'own.xml'" in result["warnings"][0]
    written(tmp_path, mef(DATA.replace("0.25", "0.5")), "own.xml")
    result = solved(tmp_path, *parts).json
    assert (result["probability"], result["warnings"]) == (close(0.55), [])
    written(tmp_path, "<opsa-mef>", "own.xml")
    assert "own.xml:1: this is not well-formed" in refusal(tmp_path, *parts)


@pytest.mark.parametrize(
    "href",
    ["../data.xml", "a/../../data.xml", "%2e%2e/data.xml", "..\\data.xml", "{}", "file://{}"],
)
def test_an_include_cannot_leave_the_folder(tmp_path, href):
    outside = written(tmp_path, mef(DATA), "data.xml")
    own = include(href.format(outside), inside="<xi:fallback/>")
    assert "outside the model's folder" in refusal(tmp_path / "model", TREE, own)


@posix
def test_links_neither_lead_out_nor_hide_a_cycle(tmp_path):
    (folder := tmp_path / "model").mkdir()
    (folder / "data.xml").symlink_to(written(tmp_path, mef(DATA), "data.xml"))
    (folder / "here").symlink_to(folder)
    assert "outside the model's folder" in refusal(folder, TREE, include("data.xml"))
    assert "includes itself" in refusal(folder, include("here/model.xml"))


@pytest.mark.parametrize(
    ("own", "words"),
    [
        (include("lost.xml"), "there is no file 'lost.xml'"),
        (include("model.xml"), "'model.xml' includes itself"),
        (include(""), "lacks its 'href'"),
        (include("data.xml", "xpointer(//model-data)"), "is not supported"),
        (include("data.xml#x", inside="<xi:fallback/>"), "'#x' is not supported"),
        (include("data.xml", "xpointer(/opsa-mef/data)"), "finds nothing"),
        (include("data.xml", "xpointer(/model-data/*)"), "finds nothing"),
        (include("data.xml", more='parse="text"'), "only XML"),
        (f'<model-data xml:base="old/">{include("data.xml")}</model-data>', "xml:base"),
        (include("data.xml", inside=TREE), "<define-fault-tree> is not supported"),
        ("<xi:fallback/>", "<xi:fallback> is not supported"),
    ],
)
def test_a_faulty_include_is_refused_at_its_line(tmp_path, own, words):
    written(tmp_path, mef(DATA), "data.xml")
    said = refusal(tmp_path, TREE, "\n", own)
    assert "model.xml:2: " in said
    assert words in said


def test_a_fault_is_placed_in_the_included_file(tmp_path):
    written(tmp_path, mef("\n\n", DATA.replace("0.25", "2")), "parts/data.xml")
    assert f"parts{os.sep}data.xml:3" in refusal(tmp_path, TREE, include("parts/data.xml"))


def test_a_file_that_is_named_and_included_is_refused(tmp_path):
    data = written(tmp_path, mef(DATA), "data.xml")
    ran = cli("tree", data, written(tmp_path, mef(TREE, include("data.xml")), "model.xml"))
    assert "would be read twice" in ran.err


@pytest.mark.parametrize(
    ("limit", "value"), [("FILE_BYTES", 3000), ("VALUES", 30), ("INCLUDES", 30), ("NESTING", 4)]
)
def test_limits_hold_for_all_the_includes_together(tmp_path, monkeypatch, limit, value):
    for level in range(6):
        written(tmp_path, mef(include(f"{level + 1}.xml") * 2 * (level < 5)), f"{level}.xml")
    assert solved(tmp_path, TREE, DATA, include("0.xml")).code == 0
    monkeypatch.setattr(limits, limit, value)
    assert "limit" in refusal(tmp_path, TREE, DATA, include("0.xml"))


def test_the_page_follows_an_included_file_and_keeps_to_its_folder(tmp_path):
    folder = tmp_path / "plant"
    path = written(folder, {"open_psa": "t.xml", "accidents": {"x": {"tree": "top"}}})
    source = Source(path, path.read_text(encoding="utf-8"))
    written(folder, mef(TREE, include("data.xml")), "t.xml")
    for b, expected in (("0.25", EITHER), ("0.5", 0.55)):
        written(folder, mef(DATA.replace("0.25", b)), "data.xml")
        assert findings_of(source).to_dict()["accidents"]["x"]["probability"] == close(expected)
    written(tmp_path, mef(DATA), "data.xml")
    written(folder, mef(TREE, include("../data.xml")), "t.xml")
    with pytest.raises(declare.DossierError, match="outside the model's folder"):
        findings_of(source)


def test_included_files_are_inputs(tmp_path):
    data = written(tmp_path, mef(DATA), "data.xml")
    path = written(tmp_path, mef(EVENT_TREE.format(""), TREE, include("../data.xml")), "psa/t.xml")
    dossier = written(tmp_path, {"open_psa": "psa/t.xml", "accidents": {"x": {"tree": "top"}}})
    assert "is an input" in cli("convert", dossier, data).err
    options = Options("en", datetime.date(2020, 1, 1), "declaration")
    attached = declaration(study(declare.load(dossier)), options).attachments
    assert [attached[name] for name in ("psa/t.xml", "data.xml")] == [
        path.read_bytes(),
        data.read_bytes(),
    ]
    # On its own, the model's folder is that of its file.
    assert "outside the model's folder" in cli("tree", path).err
    path = written(tmp_path, mef(TREE, include("data.xml")), "model.xml")
    assert list(declare.load(path).origin.contents) == ["model.xml", "data.xml"]
    assert "is an input" in cli("convert", path, data).err
