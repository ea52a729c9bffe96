import pytest

import declare
from tests.support import HEAD, faults, written


def loaded(folder, text):
    read = declare.load(written(folder, HEAD + text))
    return read, " | ".join(found.line() for found in read.origin.warnings)


@pytest.mark.parametrize(
    ("typed", "hours", "words"),
    [
        ("120 340 560", (120, 340, 560), "read as 3 numbers"),
        ("120 3400 56", (120, 3400, 56), ""),
        ("5 10 20 діб", (120, 240, 480), ""),
        ("120 340", (120340,), "read as one number"),
        ("1 200, 13 400", (1200, 13400), ""),
        ("1 200 000", (1200000,), ""),
        ("5, 10 діб", (5, 240), "last number alone"),
        ("5, 10 год", (5, 10), ""),
        ("25¹, 10⁶, 30*, 40²⁾, 2 доби¹", (25, 1e6, 30, 40, 48), "'25¹' is taken for a footnote"),
    ],
)
def test_a_list_of_numbers(tmp_path, typed, hours, words):
    read, said = loaded(tmp_path, f"events:\n  e: {{failure_log: {{failed_hours: [{typed}]}}}}")
    assert read.events["e"].failure_log.failed_hours == hours
    assert words in said if words else not said
    assert not said or "plant.yaml:4: events.e.failure_log.failed_hours" in said


def test_a_square_is_no_footnote(tmp_path):
    assert "wrong kind" in faults(written(tmp_path, HEAD + "site: {length: 10 м², width: 5}"))


def test_an_hour_where_a_year_may_be_meant(tmp_path):
    read, said = loaded(tmp_path, "accidents: {a: {frequency: 1e-6 1/год}}")
    assert read.accidents["a"].frequency == 0.00876
    assert "read as an hour" in said


def test_sums_in_two_currencies(tmp_path):
    text = "accidents: {a: {frequency: 1, loss: 5 тис. грн}, b: {frequency: 1, loss: %s}}"
    assert "accidents.b.loss: this sum is in USD" in loaded(tmp_path, text % "$200")[1]
    assert not loaded(tmp_path, text % "200 UAH")[1]


def test_a_dossier_that_counts_in_thousands(tmp_path):
    content = {
        "facility": {"name": "Plant", "currency": "тис. грн"},
        "accidents": {"a": {"frequency": 1, "loss": "500 тис. грн"}, "b": {"frequency": 1}},
    }
    content["accidents"]["b"]["loss"] = "2 млн грн"
    read = declare.load(written(tmp_path, content))
    assert [own.loss for own in read.accidents.values()] == [500, 2000]
    assert read.origin.warnings == ()


@pytest.mark.parametrize(
    "text",
    ['{"format": 1,\n"facility": {"name": "P" "code": "1"}}', '{"format": 1,\n"facility": {'],
)
def test_broken_json_is_called_json(tmp_path, text):
    said = faults(written(tmp_path, text, "plant.json"))
    assert "plant.json:2: this is not valid JSON" in said
    assert "YAML" not in said


def test_yaml_pasted_with_its_fence(tmp_path):
    assert declare.load(written(tmp_path, f"```yaml\n{HEAD}```\n")).facility.name.en == "Plant"


def test_json_with_tabs(tmp_path):
    text = '\t{\n\t"format":\t1,\n\t"facility": {"name": "P"}\n}'
    assert declare.load(written(tmp_path, text, "plant.json")).facility.name.en == "P"
