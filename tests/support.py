"""What the tests share."""

import contextlib
import io
import itertools
import json
import math
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import pytest

import declare
from declare.cli import main
from declare.cli.console import console
from declare.dossier.origin import Origin
from declare.dossier.validate import validated

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = sorted((ROOT / "inputs").glob("*.yaml"))
# For the tests that take seconds for each.
_FEW = "ammonia-plant chlorine-store electric-shock lpg-depot refinery-unit rescuer"
FEW_EXAMPLES = [path for path in EXAMPLES if path.stem in _FEW.split()]
SHOCK, LPG = ROOT / "inputs" / "electric-shock.yaml", ROOT / "inputs" / "lpg-depot.yaml"
WORKSHOP = ROOT / "tests" / "data" / "workshop.yaml"
HEAD = "format: 1\nfacility: {name: Plant}\n"


def close(expected, rel=1e-9):
    """pytest's own has an absolute floor of 1e-12, under which any small risk would pass."""
    if isinstance(expected, dict):
        return {key: close(value, rel) for key, value in expected.items()}
    if expected is None or isinstance(expected, str):
        return expected
    return pytest.approx(expected, rel=rel, abs=0)


def dossier(**sections):
    return validated({"format": 1, "facility": {"name": "Plant"}} | sections, Origin())


def assessed(**sections):
    return declare.assess(dossier(**sections)).to_dict()


def refusal(**sections):
    with pytest.raises(declare.DossierError) as caught:
        assessed(**sections)
    return str(caught.value)


def warned(result, *words):
    return any(all(word in warning for word in words) for warning in result["warnings"])


def events(**probabilities):
    return {key: {"probability": value} for key, value in probabilities.items()}


def written(folder, content, name="plant.yaml"):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    if isinstance(content, dict):
        content = json.dumps({"format": 1, "facility": {"name": "Plant"}} | content)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def faults(path):
    with pytest.raises(declare.DossierError) as caught:
        declare.load(path)
    return str(caught.value)


class Ran(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.code == 0, self.err
        return json.loads(self.out, parse_constant=pytest.fail)


def cli(*arguments):
    """The command, in this process."""
    out, err = io.StringIO(), io.StringIO()
    with (
        mock.patch.object(sys, "argv", ["hazdeclare", *map(str, arguments)]),
        mock.patch.object(console, "language", "en"),
        mock.patch.dict(os.environ, HAZDECLARE_DEBUG="1"),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
        pytest.raises(SystemExit) as stopped,
    ):
        main()
    return Ran(stopped.value.code, out.getvalue(), err.getvalue())


def python(*arguments, **environment):
    """Another process."""
    done = subprocess.run(
        [sys.executable, *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        env=os.environ | environment,
        check=False,
    )
    return Ran(done.returncode, done.stdout, done.stderr)


def program(name):
    """An outside program. CI must have it."""
    if path := shutil.which(name):
        return path
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")


def is_pdf_a(path):
    command = [program(os.environ["VERAPDF"]), "--flavour", "3b", "--format", "text", path]
    return subprocess.run(command, capture_output=True, check=False).stdout.startswith(b"PASS")


def libreoffice(source, suffix):
    """The file as LibreOffice saves it."""
    folder = source.parent / "libreoffice"
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program("soffice"), profile, "--headless", "--convert-to", suffix]
    subprocess.run([*command, "--outdir", folder, source], check=True, capture_output=True)
    return folder / f"{source.stem}.{suffix}"


def random_gates(generator, names, count, *, negation):
    """Gates in the dossier's form, inputs first, with repeated events. The last is `top`."""
    nodes, gates = list(names), {}
    for key in [*(f"g{n}" for n in range(count - 1)), "top"]:
        inputs = generator.sample(nodes, generator.randint(2, 4))
        inputs = list(dict.fromkeys([nodes[-1], *inputs])) if key == "top" else inputs
        kind = generator.choice(["and", "or", "atleast", *(["not", "xor"] * negation)])
        gates[key] = {
            "atleast": {"atleast": generator.randint(1, len(inputs)), "of": inputs},
            "not": {"not": inputs[0]},
            "xor": {"xor": inputs[:2]},
        }.get(kind, {kind: inputs})
        nodes.append(key)
    return gates


def truth_table(probabilities, gates):
    """Each state of the events and gates with its probability. Fractions stay exact."""
    for flags in itertools.product((False, True), repeat=len(probabilities)):
        state = dict(zip(probabilities, flags, strict=True))
        weight = math.prod(p if state[key] else 1 - p for key, p in probabilities.items())
        for key, gate in gates.items():
            match gate:
                case {"and": inputs}:
                    state[key] = all(state[node] for node in inputs)
                case {"or": inputs}:
                    state[key] = any(state[node] for node in inputs)
                case {"atleast": least, "of": inputs}:
                    state[key] = sum(state[node] for node in inputs) >= least
                case {"not": node}:
                    state[key] = not state[node]
                case {"xor": [one, other]}:
                    state[key] = state[one] != state[other]
        yield state, weight
