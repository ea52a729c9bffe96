import json

import jsonschema
import pytest
import yaml

import declare
from declare.formats import limits
from tests.support import EXAMPLES, HEAD, WORKSHOP, cli, faults, written

TEXT = WORKSHOP.read_text(encoding="utf-8")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, end):
    path = written(tmp_path, TEXT.replace("\n", end).encode(encoding))
    assert declare.load(path).plain() == declare.load(WORKSHOP).plain()


def test_keys_in_any_case_and_spaces_from_word(tmp_path):
    text = TEXT.replace("staff:", "STAFF:").replace("presence: ", "Presence:\u00a0")
    assert declare.load(written(tmp_path, text)).plain() == declare.load(WORKSHOP).plain()


def test_what_looks_like_something_else_stays_text(tmp_path):
    text = """\
format: 1
facility: {name: 1.10, code: 00032112}
events: {7: {probability: 0.1}, no: {probability: 0.2}, витік: {probability: 0.3}}
gates: {007: {or: [7, no, витік]}}
"""
    dossier = declare.load(written(tmp_path, text))
    assert (dossier.facility.name.en, dossier.facility.code) == ("1.10", "00032112")
    assert dossier.gates["007"].or_ == ("7", "no", "витік")
    for suffix in (".yaml", ".json", ".xlsx"):
        assert cli("convert", tmp_path / "plant.yaml", other := tmp_path / f"o{suffix}").code == 0
        assert declare.load(other).plain() == dossier.plain()


def test_anchors_and_merges(tmp_path):
    text = "staff:\n  a: &usual {presence: 0.2, count: 3}\n  b: {<<: *usual, count: 1}\n  c: *usual"
    staff = declare.load(written(tmp_path, HEAD + text)).staff.values()
    assert [(own.presence, own.count) for own in staff] == [(0.2, 3), (0.2, 1), (0.2, 3)]


def test_limits(tmp_path):
    aliases = "a0: &a0 [1, 2]\n" + "".join(
        f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12)
    )
    assert "values" in faults(written(tmp_path, aliases))
    assert "nested" in faults(written(tmp_path, "a: " + "[" * 50 + "]" * 50))
    assert "10 MB" in faults(written(tmp_path, "#" * (limits.FILE_BYTES + 1)))


@pytest.mark.parametrize("name", ["../staff.csv", "/staff.csv", "C:\\staff.csv", "link.csv"])
def test_no_file_outside_the_dossiers_folder_is_read(tmp_path, name):
    outside = written(tmp_path, "id\nw\n", "staff.csv")
    path = written(tmp_path, {"staff": name}, "site/plant.json")
    (path.parent / "link.csv").symlink_to(outside)
    assert "outside the dossier's folder" in faults(path)


def test_narrative_from_a_file(tmp_path):
    written(tmp_path, "Процес *перший*".encode("cp1251"), "text/process.md")
    path = written(tmp_path, {"narrative": {"process": "text\\process.md"}})
    assert declare.load(path).narrative.process.uk == "Процес *перший*"


def test_the_schema_takes_the_examples_and_refuses_a_wrong_key():
    schema = cli("schema").json
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(schema)
    for path in EXAMPLES:
        data = json.loads(json.dumps(yaml.safe_load(path.read_text(encoding="utf-8"))))
        validator.validate(data)
    assert not validator.is_valid(data | {"staff": {"w": {"presense": 1}}})
    assert "share of the year" in schema["$defs"]["Staff"]["properties"]["presence"]["description"]
