#!/usr/bin/env python3
"""Run hazdeclare from a checkout, with nothing installed but Python.

    python3 run.py report inputs/ammonia-plant.yaml     any hazdeclare command
    python3 run.py test                                 the tests; further arguments go to pytest

The first run makes .venv and installs the pinned requirements there.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def prepare(*command: object) -> None:
    """Its output goes to standard error, which leaves standard output to the result."""
    if subprocess.run(list(map(str, command)), stdout=sys.stderr, check=False).returncode:
        sys.exit(
            "run.py: setting up .venv failed, as the lines above say. It needs the network once, "
            "and on Debian the package python3-venv."
        )


def install(requirements: str) -> None:
    """Once, and again only when the requirements change or the checkout moves."""
    inputs = [ROOT / name for name in (requirements, "requirements.txt", "pyproject.toml")]
    wanted = hashlib.sha256(b"".join([bytes(ROOT), *(path.read_bytes() for path in inputs)]))
    stamp = VENV / f"{requirements}.installed"
    if PYTHON.exists() and stamp.exists() and stamp.read_bytes() == wanted.digest():
        return
    print(f"run.py: installing {requirements} into .venv", file=sys.stderr)
    prepare(sys.executable, "-m", "venv", VENV)
    pip = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    prepare(*pip, "--requirement", ROOT / requirements)
    prepare(*pip, "--no-deps", "--editable", ROOT)
    # pip compiles what it installs, but not a checkout. Where Python may not keep its bytecode,
    # each start would compile the program again.
    subprocess.run([PYTHON, "-m", "compileall", "-q", ROOT / "declare"], check=False)
    stamp.write_bytes(wanted.digest())


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("run.py: hazard-declare needs Python 3.11 or newer.")
    testing = arguments[:1] == ["test"]
    install("requirements-dev.txt" if testing else "requirements.txt")
    module = ["pytest", *arguments[1:]] if testing else ["declare", *arguments]
    command = [str(PYTHON), "-m", *module]
    return subprocess.run(command, cwd=ROOT if testing else None, check=False).returncode


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
