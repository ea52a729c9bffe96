"""A register on processes and on a Dask cluster, where things go wrong."""

import contextlib
import os
import socket
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

from declare import batch
from declare.batch import Unfinished, each
from declare.cli import cluster
from declare.cli.workers import workers
from declare.studies import comparison
from tests.support import HEAD, cli, written

LOCAL = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
# `eval` is a task that any worker can import.
FATAL = "__import__('os')._exit(9)"


@pytest.fixture(scope="module")
def address():
    with LocalCluster(n_workers=2, threads_per_worker=1, **LOCAL) as own:
        yield own.scheduler_address


@pytest.fixture
def register(tmp_path, monkeypatch):
    """Named from a folder that the workers did not start in."""
    monkeypatch.chdir(tmp_path)
    written(tmp_path, HEAD + "staff: staff.csv\n", "register/a.yaml")
    written(tmp_path, "id,x,y,presence\nfitter,1,2,0.2\n", "register/staff.csv")
    written(tmp_path, "format: 1\n", "register/bad.yaml")
    return Path("register")


def test_a_cluster_compares_as_this_machine_does_and_sees_a_change(address, register):
    for name in ("Old", "New"):
        written(register, HEAD.replace("Plant", name), "b.yaml")
        ran = cli("compare", register, "--json", "--scheduler", address)
        assert ran == cli("compare", register, "--json")
        assert ran.code == 2
        assert name in ran.out


def test_a_cluster_writes_the_same_documents(address, register, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1000000000")  # which the workers do not have
    made = []
    for more in (["--scheduler", address], ["--jobs", 1]):
        ran = cli("report", register, "--outline", "summary", *more)
        made.append((ran, {path: path.read_bytes() for path in Path("reports").iterdir()}))
    assert made[0] == made[1]
    assert Path("reports/a-summary.pdf") in made[0][1]
    assert "bad.yaml:1" in ran.err


@pytest.mark.parametrize("name", ["register/staff.csv", "a.html"])
def test_a_file_that_the_worker_has_otherwise_is_an_error(address, register, monkeypatch, name):
    digest = cluster._digest
    monkeypatch.setattr(cluster, "_digest", lambda own: "" if own == Path(name) else digest(own))
    ran = cli("report", register / "a.yaml", "-o", "a.html", "--scheduler", address)
    assert (ran.code, ran.out) == (1, "")
    assert f"a.yaml: a worker does not see {Path(name)} as this machine does" in ran.err


def test_a_worker_of_another_version_is_refused(address, register, monkeypatch):
    monkeypatch.setattr(cluster, "__version__", "0.0.1")
    ran = cli("compare", register, "--scheduler", address)
    assert (ran.code, ran.out) == (1, "")
    assert "install 0.0.1 for each" in ran.err


def test_a_task_that_kills_its_process_spoils_no_other():
    with workers(2, None, 5, worth_it=2) as executor:
        first, lost, *rest = each(eval, ["1", FATAL, "3", "4", "5"], executor)
    assert (first, rest) == (1, [3, 4, 5])
    assert "broke off twice" in lost.at("b.yaml").line()


def test_a_task_that_kills_dask_workers_spoils_no_other():
    with (
        LocalCluster(n_workers=1, threads_per_worker=1, **LOCAL) as own,
        workers(None, own.scheduler_address, 3, worth_it=2) as executor,
    ):
        own.scheduler.allowed_failures = 0  # so Dask blames all that the worker held
        first, lost, last = each(eval, ["1", FATAL, "3"], executor)
    assert (first, last) == (1, 3)
    assert "KilledWorker" in lost.at("b.yaml").line()


def test_the_task_of_a_lost_worker_is_done_by_another(address, tmp_path):
    mark = f"__import__('pathlib').Path({str(tmp_path / 'tried')!r})"
    once = f"7 if {mark}.exists() else ({mark}.touch(), {FATAL})"
    with workers(None, address, 2, worth_it=2) as executor:
        assert list(each(eval, [once, "8"], executor)) == [7, 8]
    with Client(address) as client:
        client.wait_for_workers(2, timeout=60)


def test_a_broken_pool_of_the_callers_keeps_what_was_done(monkeypatch):
    monkeypatch.setattr(batch, "IN_FLIGHT", 1)
    with ProcessPoolExecutor(1) as pool:
        first, *rest = each(eval, ["1", FATAL, "3"], pool)
    assert first == 1
    assert [type(own) for own in rest] == [Unfinished] * 2


def test_a_fault_of_the_program_in_one_dossier_spoils_no_other(register, monkeypatch):
    def run_stages(dossier, usual=comparison.run_stages):
        os.environ.pop("HAZDECLARE_DEBUG", None)
        return 1 / 0 if dossier.staff else usual(dossier)

    monkeypatch.setattr(comparison, "run_stages", run_stages)
    written(register, HEAD, "bad.yaml")
    ran = cli("compare", register, "--jobs", 1)
    assert ran.code == 1
    assert "a.yaml: hazdeclare has failed (ZeroDivisionError" in ran.err
    assert "Plant" in ran.out


def test_a_cluster_with_no_worker_is_given_up(register, monkeypatch):
    monkeypatch.setattr(cluster, "_FOR_A_WORKER", 0.2)
    monkeypatch.setattr(cluster, "_BETWEEN_LOOKS", 0.1)
    with LocalCluster(n_workers=0, **LOCAL) as own:
        ran = cli("compare", register, "--scheduler", own.scheduler_address)
    assert ran.code == 1
    assert "start one with 'dask worker'" in ran.err


@pytest.mark.parametrize("form", ["tcp://127.0.0.1:{}", "", "ftp://127.0.0.1:{}"])
def test_a_wrong_address_is_refused(register, monkeypatch, form):
    monkeypatch.setattr(cluster, "_TO_CONNECT", 0.2)
    with contextlib.closing(socket.socket()) as deaf:
        deaf.bind(("127.0.0.1", 0))
        ran = cli("compare", register, "--scheduler", form.format(deaf.getsockname()[1]))
    assert ran.code == 2
    assert "--scheduler: no Dask scheduler answers" in ran.err


def test_without_dask_the_extra_is_named(register, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    ran = cli("report", register, "--scheduler", "")
    assert ran.code == 2
    assert ".[dask]" in ran.err
