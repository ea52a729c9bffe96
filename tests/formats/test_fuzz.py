"""A damaged file gives a result or a refusal that names it, and nothing else.

FUZZ_ROUNDS=5000 runs it for longer.
"""

import copy
import io
import json
import os
import random
import re
import zipfile

import pytest

import declare
from declare.formats.open_psa.writer import to_open_psa
from declare.formats.tables.writer import to_workbook
from tests.support import ROOT, SHOCK, WORKSHOP, written

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "120"))
PIECES = [
    *"[]{}:,;\"'\t\n#&*<>=-0",
    "",
    "1e400",
    "null",
    "<<",
    "\x00",
    "ї",
    "- ",
    "&a ",
    "*a",
    "</",
]
VALUES = [0, 1, -1, 1e-300, 1e-9, 0.5, 1e6, 1e15, None, "", "x", [], {}, [0, 0], [[0, 1]], True]


def damaged(content, generator):
    for _ in range(generator.randint(1, 3)):
        start = generator.randrange(len(content))
        other = generator.randrange(len(content))
        piece = generator.choice([generator.choice(PIECES).encode(), content[other : other + 9]])
        content = content[:start] + piece + content[start + generator.choice([0, 1, 1, 8]) :]
    return content


def check(path):
    try:
        result = declare.assess(declare.load(path), samples=20).to_dict()
    except declare.DossierError as error:
        lines = error.text("uk").splitlines()
        assert lines
        assert all(str(path.parent) in line for line in lines)
        return
    assert all(0 <= own["probability"] <= 1 for own in result["accidents"].values())
    assert json.dumps(result, allow_nan=False)


def test_yaml(tmp_path):
    for seed in range(ROUNDS):
        check(written(tmp_path, damaged(WORKSHOP.read_bytes(), random.Random(seed))))


def test_csv(tmp_path):
    table = 'Staff\nid;name;x;y;count\na;"Слюсар; 1";48,5;30;2\nb;;1 200;2;3\n'.encode()
    path = written(tmp_path, {"staff": "staff.csv"})
    for seed in range(ROUNDS):
        written(tmp_path, damaged(table, random.Random(seed)), "staff.csv")
        check(path)


def test_open_psa(tmp_path):
    content = to_open_psa(declare.load(SHOCK))
    tags = sorted({*re.findall(rb"<([\w-]+)", content), b"atleast", b"not", b"exponential", b"ite"})
    for seed in range(ROUNDS):
        generator = random.Random(seed)
        old, new = generator.sample(tags, 2)
        renamed = re.sub(b"(</?)" + old + b"(?=[ >])", rb"\g<1>" + new, content)
        check(written(tmp_path, damaged(content, generator) if seed % 2 else renamed, "model.xml"))


def test_workbook(tmp_path):
    with zipfile.ZipFile(io.BytesIO(to_workbook(declare.load(WORKSHOP), "uk"))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    for seed in range(ROUNDS // 4):
        generator = random.Random(seed)
        victim = generator.choice([name for name in parts if re.search("sheet|String|book", name)])
        with zipfile.ZipFile(path := tmp_path / "plant.xlsx", "w") as archive:
            for name, content in parts.items():
                archive.writestr(name, damaged(content, generator) if name == victim else content)
        check(path)


def slots(node):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if key not in ("name", "source"):
            yield node, key
            yield from slots(value) if isinstance(value, dict | list) else ()


@pytest.mark.parametrize(
    ("source", "share"),
    [
        (WORKSHOP, 1),
        (ROOT / "inputs/refinery-unit.yaml", 1),
        (ROOT / "tests/format-1/dossier.yaml", 8),
    ],
)
def test_extreme_values(tmp_path, source, share):
    data = declare.load(source).plain()
    for seed in range(ROUNDS // share):
        generator, changed = random.Random(seed), copy.deepcopy(data)
        holder, key = generator.choice(list(slots(changed)))
        numeric = isinstance(holder[key], float) and seed % 4
        holder[key] = generator.choice(VALUES[:8] if numeric else VALUES)
        check(written(tmp_path, changed))
