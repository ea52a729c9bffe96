"""What format 1 offered stays: its files, and the keys and kinds of its result's values."""

import inspect
import json

import pytest

import declare
from tests.support import ROOT

FOLDER = ROOT / "tests" / "format-1"
SAVED = json.loads((FOLDER / "result.json").read_bytes())


def assert_has(found, saved, path=()):
    if isinstance(saved, dict):
        # The length of an F-N curve is a result too.
        for key in [own for own in saved if own == "1" or not own.isdecimal()]:
            assert key in found, (*path, key)
            assert_has(found[key], saved[key], (*path, key))
    elif isinstance(saved, list) and saved:
        assert_has(found[0], saved[0], (*path, 0))
    elif saved is not None:
        assert isinstance(found, int | float if type(saved) in (int, float) else type(saved)), path


@pytest.mark.parametrize("name", ["dossier.yaml", "dossier.xlsx"])
def test_a_saved_dossier_opens_whole(name):
    assert declare.load(FOLDER / name).plain() == json.loads((FOLDER / "dossier.json").read_bytes())


def test_every_key_of_the_result_stays():
    found = declare.assess(declare.load(FOLDER / "dossier.yaml"), samples=100).to_dict()
    assert_has(found, SAVED)


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("load", "path"),
        ("assess", "dossier measures samples seed"),
        ("optimise", "dossier budget goal measures"),
        ("compare", "paths weights_from executor"),
        ("write_report", "result path language outline templates date"),
    ],
)
def test_every_argument_stays(name, arguments):
    found = list(inspect.signature(getattr(declare, name)).parameters)
    assert found[: len(arguments.split())] == arguments.split()
