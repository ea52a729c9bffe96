import openpyxl
import pytest
from distributed import Client

import declare
from tests.support import WORKSHOP, cli, close, warned, written


def facility(name, fire, weight=2, **more):
    weights = {"fire": weight, "toxicity": 5 - weight}
    experts = {"scores": {"fire": fire, "toxicity": 2}, "weights": weights}
    return {"facility": {"name": name, **more}, "experts": experts}


@pytest.fixture
def register(tmp_path):
    for number, fire in enumerate((1, 5, 3)):
        written(tmp_path, facility(f"={number}", fire), f"register/{number}.json")
    return tmp_path / "register"


def test_a_folder_is_ranked_by_j0(register):
    found = cli("compare", register, "--json").json
    assert [own["j0"] for own in found["facilities"]] == close([16 / 25, 12 / 25, 8 / 25])
    assert found["warnings"] == []


@pytest.mark.parametrize("jobs", [1, 2])
def test_one_bad_dossier_does_not_stop_the_rest(register, jobs):
    written(register, "format: 1\n", "bad.yaml")
    ran = cli("compare", register, "--jobs", jobs, "-o", table := register.parent / "ranks.xlsx")
    assert ran.code == 2
    assert "bad.yaml:1: facility" in ran.err
    names = openpyxl.load_workbook(table).worksheets[0]["A"][1:]
    assert [(cell.value, cell.data_type) for cell in names] == [(f"={n}", "s") for n in (1, 2, 0)]


def test_other_weights_are_warned_of_and_can_be_made_one(register):
    other = written(register, facility("Other", 5, weight=4), "other.json")
    assert warned(declare.compare(register).to_dict(), "different factors or weights")
    found = declare.compare(register, weights_from=other).to_dict()
    assert [own["j0"] for own in found["facilities"]] == close([22 / 25, 22 / 25, 14 / 25, 6 / 25])


def test_currencies_are_kept_apart(tmp_path):
    for money in ("UAH", "EUR"):
        written(tmp_path, facility(money, 1, currency=money, routine_loss=5), f"{money}.json")
    assert warned(declare.compare(tmp_path).to_dict(), "different currencies")


def test_two_revisions(tmp_path):
    text = WORKSHOP.read_text(encoding="utf-8").replace("presence: 0.25", "presence: 0.125")
    found = declare.compare([WORKSHOP, written(tmp_path, text)]).to_dict()["revision"]
    guard = declare.assess(declare.load(WORKSHOP)).individual_risks["guard"]
    change = {"before": 0.25, "after": 0.125, "collective_risk_change": -guard / 2}
    assert found["inputs"] == [close({"path": "staff.guard.presence", **change})]
    assert [own["path"] for own in found["results"]] == [
        "collective_risk",
        "staff.guard.individual_risk",
    ]


def test_a_local_dask_cluster_gives_the_same(register):
    written(register, "format: 1\n", "bad.yaml")
    local = {"n_workers": 2, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with Client(**local, threads_per_worker=1) as client:
        found = declare.compare(register, executor=client.get_executor())
    assert found.to_dict() == declare.compare(register).to_dict()
    assert len(found.failures) == 1
