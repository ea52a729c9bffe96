import errno
import os

import pytest

import declare
from tests.support import HEAD, SHOCK, WORKSHOP, cli, python, written

HEAVY = {"numpy", "scipy", "oxidd", "pydantic", "matplotlib", "weasyprint", "jinja2", "openpyxl"}


@pytest.mark.parametrize(
    ("arguments", "allowed"),
    [
        (["--help"], set()),
        (["tree", SHOCK], {"numpy", "oxidd", "pydantic"}),
        (["assess", WORKSHOP], {"numpy", "oxidd", "pydantic", "scipy"}),
    ],
)
def test_a_command_imports_only_what_it_needs(arguments, allowed):
    ran = python("-X", "importtime", "-m", "declare", *arguments)
    imported = {line.rpartition("|")[2].strip() for line in ran.err.splitlines()}
    assert (ran.code, imported & HEAVY) == (0, allowed)


def test_only_the_result_goes_to_standard_output(tmp_path):
    path = written(tmp_path, HEAD + "accidents:\n  a: {frequency: 50}\n")
    ran = cli("assess", path, "--json")
    assert ran.json == declare.assess(declare.load(path)).to_dict()
    assert ran.err.startswith(f"{path}:4: accidents.a.frequency: warning: ")
    assert "very many" in ran.json["warnings"][0]


def test_ukrainian_prints_whatever_the_locale():
    plain = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    ran = python(
        "-m", "declare", "assess", WORKSHOP, "--lang", "uk", PYTHONIOENCODING="cp866", **plain
    )
    assert ran.code == 0
    assert "Машиніст" in ran.out


@pytest.mark.parametrize("suffix", [".yaml", ".xlsx"])
@pytest.mark.parametrize("language", ["en", "uk"])
def test_init_runs_as_it_is_and_never_overwrites(tmp_path, suffix, language):
    assert cli("init", path := tmp_path / f"plant{suffix}", "--lang", language).code == 0
    result = cli("assess", path, "--json").json
    assert result["collective_risk"] > 0
    assert result["warnings"] == []
    path.write_bytes(b"mine")
    assert (cli("init", path).code, path.read_bytes()) == (2, b"mine")


def test_an_input_is_never_overwritten(tmp_path):
    path = written(tmp_path, {}, "plant.json")
    before = path.read_bytes()
    assert (cli("assess", path, "-o", path).code, path.read_bytes()) == (2, before)


@pytest.mark.parametrize(
    ("failure", "code"), [(OSError(errno.ENOSPC, "No space left"), 1), (KeyboardInterrupt(), 130)]
)
def test_a_full_disk_or_ctrl_c_leaves_the_old_file(tmp_path, monkeypatch, failure, code):
    def fail(_):
        raise failure

    old = written(tmp_path, "old", "result.json")
    monkeypatch.setattr(os, "fsync", fail)
    assert cli("assess", SHOCK, "-o", old).code == code
    assert [(path, path.read_bytes()) for path in tmp_path.iterdir()] == [(old, b"old")]


def test_a_register_is_reported_past_a_bad_dossier(tmp_path):
    for name, text in (("a.yaml", HEAD), ("bad.yaml", "format: 1"), ("c.yaml", HEAD)):
        written(tmp_path, text, f"sites/{name}")
    ran = cli("report", tmp_path / "sites", "-o", tmp_path / "out", "--jobs", 2)
    assert ran.code == 2
    assert "bad.yaml:1" in ran.err
    names = sorted(path.name for path in (tmp_path / "out").iterdir())
    assert names == [f"{stem}.{kind}" for stem in "ac" for kind in ("checklist.txt", "html", "pdf")]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["assess", SHOCK, "--with", "rdc"], "did you mean 'rcd'"),
        (["report", SHOCK, "-o", "page.txt"], ".pdf"),
        (["report", SHOCK, "--outline", "sumary"], "did you mean 'summary'"),
        (["optimise", SHOCK, "--budget", "lots"], "--budget"),
        (["tree", WORKSHOP], "no fault tree"),
    ],
)
def test_a_wrong_argument(arguments, words):
    ran = cli(*arguments)
    assert (ran.code, ran.out) == (2, "")
    assert words in ran.err
