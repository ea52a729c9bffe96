import pytest

import declare
from tests.support import HEAD, SHOCK, cli, faults, written


def test_every_fault_comes_in_one_run_with_its_line(tmp_path):
    text = """\
events:
  leak: {probability: 1.5}
  spark: {probabilty: 0.1}
  rain: {probability: .nan}
  rain: {probability: 0.1}
gates:
  fire: {and: [leak, sprak]}
  one: {or: [two, leak]}
  two: {or: [one, leak]}
accidents:
  a:
    frequency: 1
    scenarios: {s: {share: 0.7}, t: {share: 0.6}}
"""
    ran = cli("assess", path := written(tmp_path, HEAD + text), "--json")
    assert (ran.code, ran.out) == (2, "")
    for start, words in [
        ("4: events.leak.probability", "outside 0 to 1"),
        ("5: events.spark.probabilty", "did you mean 'probability'?"),
        ("7: events.rain", "given twice"),
        ("9: gates.fire.and.1", "did you mean 'spark'?"),
        ("10: gates.one", "cycle"),
        ("15: accidents.a.scenarios", "sum to 1.3"),
    ]:
        assert any(
            line.startswith(f"{path}:{start}: ") and words in line for line in ran.err.splitlines()
        ), start


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("# nothing\n", "not a dossier"),
        ("- 1\n", "not a dossier"),
        ("format: 2\nnovelty: 1\n", "newer than this program"),
        ("format: 1\n", "facility: this key is required"),
        (HEAD + "events: {e: {probability: .inf}}", "finite"),
        (HEAD + "events: {e: {}}", "give one of"),
        (HEAD + "events: {e: {probability: 0.1, mtbf_hours: 9}}", "exclude each other"),
        (HEAD + "events: {A1: {probability: 0.1}}\ngates: {g: {not: А1}}", "Cyrillic 'А'"),
        (HEAD + "events: {e: {probability: 0.1}}\ngates: {e: {not: e}}", "share their ids"),
        (HEAD + "staff: {w: {count: 1.5}}", "whole number"),
        (HEAD + "staff: {w: {at: [48,5, 30]}}", "write 48.5"),
        (HEAD + "events: {e: {probability: 0,5}}", "write 0.5"),
        (HEAD + "staff:\n\tw: {}", "tab"),
        (HEAD + "staff: {w: {}\n", "close the bracket"),
        (HEAD + "site: !!python/object:os.system {}", "tags are not read"),
        (HEAD + "---\n" + HEAD, "second YAML document"),
    ],
)
def test_a_fault_names_its_cause(tmp_path, text, words):
    assert words in faults(written(tmp_path, text))


def test_a_missing_file(tmp_path):
    ran = cli("check", tmp_path / "none.yaml")
    assert ran.code == 2
    assert "no such file" in ran.err


def test_messages_come_in_ukrainian(tmp_path):
    ran = cli("check", written(tmp_path, HEAD + "stafff: {}"), "--lang", "uk")
    assert "можливо, «staff»?" in ran.err
    assert "did you mean" not in ran.err


def test_a_dossier_cannot_be_changed():
    dossier = declare.load(SHOCK)
    with pytest.raises(TypeError):
        dossier.events["new"] = dossier.events["A1"]
    with pytest.raises(ValueError, match="frozen"):
        dossier.events["A1"].probability = 0
