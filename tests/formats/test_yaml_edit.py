import json
import os
import random
import re
from pathlib import Path

import pytest

from declare.assessment import run_stages
from declare.dossier import recognition, shape
from declare.dossier.accidents import Accident
from declare.dossier.apply import check_measures
from declare.dossier.equipment import Unit
from declare.dossier.gates import Gate
from declare.dossier.measures import Barrier, Measure
from declare.dossier.model import Dossier
from declare.dossier.origin import Origin
from declare.dossier.paths import replaced, value_at
from declare.dossier.references import referred_sections
from declare.dossier.renaming import with_new_id
from declare.dossier.validate import validated
from declare.formats import yaml_edit
from declare.formats.yaml_edit import edited, renamed
from declare.formats.yaml_reader import read_yaml
from declare.messages import DossierError

EXAMPLES = sorted((Path(__file__).parents[2] / "inputs").glob("*.yaml"))
ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "12"))
TEXTS = [
    *(
        "0,5",
        "1e-5",
        "5 %",
        "25 т",
        "no",
        "",
        " ",
        "null",
        "~",
        "-",
        "-5",
        "- a",
        "---",
        "a: b",
        "a:",
    ),
    *(
        "a #1",
        "#",
        "[",
        "a]",
        "{}",
        "*a",
        "&a",
        "!a",
        "|",
        ">",
        "'",
        '"',
        "\\",
        "%",
        "? a",
        "<<",
        "```",
    ),
    *(
        "a\nb",
        "a\nb\n",
        "a\n\n",
        "\na",
        " a\nb",
        "a\n  b\n\n# c",
        "a\n ",
        "a\r\nb",
        "a\tb",
        "a\n```",
    ),
    *("а,\u00a0б", "\u00a0а", "а\n\u00a0б", "1\u00a0000", "\x00\x1b\x7f\x85\u2028\ufeff", "😀 𝛼"),
    "\\ud83d\\ude00",
]
VALUES = [*TEXTS, {}, [], ["1", "0,5"], [["1", "2"], ["3", "4"]], {"a": {"b": "c\nd"}, "e": None}]
VALUES += [[{"a": "1", "b": ["x"]}, {"c": "d\ne"}], {"en": "A, b", "uk": "Ї"}]
AWKWARD = """\
# head
a: &a  # beside
  # above
  b: 😀  # after
  c: [1, 2,  # two
    3, ]
  d: |  # header
    text

  # loose

  e:
  - x
  # item
  - k: v  # pair
    l: >-
      folded
      text
  -
  - - p
    - q
  - [m: n]
f: *a
g:
  <<: *a
  b: own
      # deep
h: {i, j: , "k":1, <<: [*a, {z: 1}], l: &l [o]}
m:
  ? n
  : *l
o:
  plain
  over lines
"""


def data_of(text):
    document = read_yaml(text, "test")
    assert not document.faults
    return document.data


def paths_in(node, path=()):
    pairs = (
        node.items()
        if isinstance(node, dict)
        else enumerate(node)
        if isinstance(node, list)
        else ()
    )
    for key, own in pairs:
        yield (*path, key)
        yield from paths_in(own, (*path, key))


@pytest.fixture
def fallbacks(monkeypatch):
    """The nodes that had to be written anew."""
    seen, splicer = [], yaml_edit.Splicer

    def watched(source, afresh, **options):
        seen.extend(afresh)
        return splicer(source, afresh, **options)

    monkeypatch.setattr(yaml_edit, "Splicer", watched)
    return seen


@pytest.mark.parametrize(
    ("before", "path", "value", "after"),
    [
        ("ї: 😀\na:   1  # c\n", "a", "12.5", "ї: 😀\na:   12.5  # c\n"),
        ("a: 1\n", "a", "0,5", "a: 0,5\n"),
        ("a: [1,  2]\n", "a.0", "0,5", 'a: ["0,5",  2]\n'),
        ("a: 1\n", "a", [1e-5, 2.0, 3, True, (1, 2)], "a: [1e-5, 2, 3, true, [1, 2]]\n"),
        ("a:  # c\nb: 1\n", "a", "no", "a: no  # c\nb: 1\n"),
        ("a: 1  # c\n", "a", "x\ny", "a: |-  # c\n  x\n  y\n"),
        ("a: | # c\n  x\n\nb: 1\n", "a", "y", "a: y # c\n\nb: 1\n"),
        ("a: 1  # c\n", "a.b.c", {}, "a:  # c\n  b:\n    c: {}\n"),
        ("a:\n    b: 1\n\n# d\nd: 1\n", "a.c", 2, "a:\n    b: 1\n    c: 2\n\n# d\nd: 1\n"),
        ("a: 1\n", "b.c", 2, "a: 1\n\nb:\n  c: 2\n"),
        ("a: {}\n", "a.b.c", 2, "a:\n  b:\n    c: 2\n"),
        ("a: { b: 1 }\n", "a.c", 2, "a: { b: 1, c: 2 }\n"),
        ("a:\n- x\n", "a.1", {"b": 1, "c": 2}, "a:\n- x\n- b: 1\n  c: 2\n"),
        ("a: 1\n", "b.0", "x", "a: 1\n\nb: [x]\n"),
        ("Site: {LENGTH: 1}\n", "site.length", 2, "Site: {LENGTH: 2}\n"),
        ("staff: {A: 1}\n", "staff.a", 2, "staff: {A: 1, a: 2}\n"),
        ("accepted: [a]\n", "accepted.b", {}, "accepted:\n  a: null\n  b: {}\n"),
        ("a:\n  b: 1 # b\n  c: 2 # c\n", "a", {"c": 2, "b": 3}, "a:\n  c: 2 # c\n  b: 3 # b\n"),
        # Deleting.
        ("# file\na: 1\nb: 2\n", "a", None, "# file\nb: 2\n"),
        ("a: 1\n  # a\n# b\nb: 2 # b\n# c\nc: 3\n", "b", None, "a: 1\n  # a\n# c\nc: 3\n"),
        ("a: 1\n\n# part\n\nb: 2\n\nc: 3\n", "b", None, "a: 1\n\n# part\n\nc: 3\n"),
        ("a:  # c\n  b: 1\nd: 1\n", "a.b", None, "a: {}  # c\nd: 1\n"),
        ("a: 1\n", "a", None, "{}\n"),
        ("a: 1\n", "b.c", None, "a: 1\n"),
        ("a:\n- x # 1\n- x # 2\n", "a.0", None, "a:\n- x # 2\n"),
        ("a:\n  - b: 1\n    c: 2\n", "a.0.b", None, "a:\n  - c: 2\n"),
        ("a: [x, y, z]\n", "a.0", None, "a: [y, z]\n"),
        ("a: [\n  x, # x\n  y # y\n]\n", "a.1", None, "a: [\n  x # x\n]\n"),
        # Anchors.
        ("a: &n {x: 1}\nb: *n\n", "b.x", 2, "a: &n {x: 1}\nb: {x: 2}\n"),
        ("a: &n {x: 1}\nb: *n # c\n", "a.x", 2, "a: &n {x: 2}\nb: {x: 1} # c\n"),
        ("a: &n 1\nb: *n\n", "a", None, "b: 1\n"),
        ("a: &n {x: 1}\nb:\n  <<: *n\n", "b.x", 2, "a: &n {x: 1}\nb:\n  <<: *n\n  x: 2\n"),
        ("a: &n {x: 1, y: 2}\nb:\n  <<: *n\n", "b.x", None, "a: &n {x: 1, y: 2}\nb:\n  y: 2\n"),
        # What the reader forgives.
        ("", "a", 1, "a: 1\n"),
        ("# c\n---\n", "a", 1, "# c\n---\na: 1\n"),
        ("a: 1", "a", 2, "a: 2"),
        ("```yaml\na: 1\n```\n", "b", 2, "```yaml\na: 1\n\nb: 2\n```\n"),
        ("```\n```\n", "b", 2, "```\nb: 2\n```\n"),
        ("a:\n\u00a0\u00a0b:\u00a01\n", "a.b", 2, "a:\n\u00a0\u00a0b:\u00a02\n"),
        ("\ufeffa: 1\r\n", "b", "x\ny", "\ufeffa: 1\r\n\r\nb: |-\r\n  x\r\n  y\r\n"),
        ('{\n "a": "\\ud83d\\ude00"\n}', "b", "x", '{\n "a": "\\ud83d\\ude00",\n "b": "x"\n}'),
    ],
)
def test_only_what_must_change_does(before, path, value, after, fallbacks):
    keys = tuple(int(key) if key.isdigit() else key for key in path.split("."))
    assert edited(before, [(keys, value)]) == after
    assert not fallbacks


@pytest.mark.parametrize("text", TEXTS)
def test_any_text_comes_back_as_it_was_typed(text, fallbacks):
    paths = [("a",), ("b", 0), ("c", "d"), ("e", 0), ("f", "g")]
    after = edited("a: 1\nb: [1]\nc: {d: 1}\ne:\n- 1\n", [(path, text) for path in paths])
    assert [value_at(data_of(after), path) for path in paths] == [text] * len(paths)
    assert json.loads(edited('{"a": 1}', [(("a",), f"x{text}")])) == {"a": f"x{text}"}
    assert not fallbacks


@pytest.mark.parametrize(
    ("text", "path", "value"),
    [
        ("a: [", ("a",), 1),
        ("a: [x]", ("a", 2), 1),
        ("a: [x]", ("a", "b"), 1),
        ("a: 1", ("<<",), 1),
        ("a: 1", ("a",), "\ud83d"),
        ("equipment: units.csv", ("equipment", "tank", "tonnes"), 1),
    ],
)
def test_what_cannot_be_done_without_loss_is_refused(text, path, value):
    with pytest.raises(DossierError):
        edited(text, [(path, value)])


def test_an_edit_makes_no_decimal_comma(fallbacks):
    assert edited("a: [1,x, 3] # c\nb: [1,2]\n", [(("a", 1), 2)]) == "a: [1, 2, 3] # c\nb: [1,2]\n"
    assert fallbacks == [("a",)]


def test_a_block_of_text_swallows_no_comment():
    assert edited("a: 1\n\n   # c\n", [(("a",), "x\ny")]) == 'a: "x\\ny"\n\n   # c\n'


def test_a_block_of_text_keeps_its_end():
    assert data_of(edited("a: |\n  x", [(("b",), 1)])) == {"a": "x", "b": "1"}
    assert data_of(edited("a: |+\n  x\n\n", [(("b",), 1)])) == {"a": "x\n\n", "b": "1"}


def test_every_edit_of_an_awkward_text():
    data = data_of(AWKWARD)
    for path in paths_in(data):
        for value in (None, "x", "x\ny", {"q": ["1"]}):
            after = edited(AWKWARD, [(path, value)])
            assert data_of(after) == replaced(data, path, value)
            if value == "x":
                assert set(re.findall("#.*", AWKWARD)) == set(re.findall("#.*", after)), path


def random_change(chance, data):
    path = chance.choice(list(paths_in(data)))
    if chance.random() < 0.3:
        return path, None
    if chance.random() < 0.3:
        node = value_at(data, path)
        path = (*path, len(node) if isinstance(node, list) else "нове")
    return path, chance.choice(VALUES)


@pytest.mark.parametrize("file", EXAMPLES, ids=lambda file: file.stem)
def test_random_edits_leave_the_other_lines_alone(file, fallbacks):
    text, chance = file.read_text(encoding="utf-8"), random.Random(file.stem)
    document, lines = read_yaml(text, ""), text.splitlines()
    line_of = {path: int(place[1:]) - 1 for path, place in document.places.items()}
    for _ in range(ROUNDS):
        path, value = random_change(chance, document.data)
        after = edited(text, [(path, value)])
        assert data_of(after) == replaced(document.data, path, value)
        while path not in line_of:
            path = path[:-1]
        first = line_of[path]
        later = [at for own, at in line_of.items() if at > first and own[: len(path)] != path]
        stop = min(later, default=len(lines))
        while stop > first + 1 and re.match(r" *(#|$)", lines[stop - 1]):
            stop -= 1
        if value is None:
            while lines[first - 1].lstrip().startswith("#"):
                first -= 1
            first -= not value_at(data_of(after), path[:-1])
        kept = iter(after.splitlines())
        for line in lines[:first] + lines[stop:]:
            assert not line or re.search(r"[:\[,] ?\*\w", line) or line in kept, (path, value)
    assert not fallbacks


@pytest.mark.parametrize("file", [*EXAMPLES, None], ids=lambda file: file and file.stem)
def test_random_batches(file, fallbacks):
    text = file.read_text(encoding="utf-8") if file else AWKWARD
    chance = random.Random(len(text))
    for _ in range(ROUNDS // 6 if file else ROUNDS * 4):
        data, changes = data_of(text), []
        while data and len(changes) < (30 if file else 4):
            changes.append(random_change(chance, data))
            data = replaced(data, *changes[-1])
        assert data_of(edited(text, changes)) == data
    assert not (file and fallbacks)


def test_a_pasted_table_is_read_twice(monkeypatch):
    reads = []
    monkeypatch.setattr(yaml_edit, "read_yaml", lambda *given: reads.append(1) or read_yaml(*given))
    edited("a: 1\n", [(("staff", f"s{row}", f"k{n}"), n) for row in range(200) for n in range(10)])
    assert len(reads) == 2


TREES = """\
Events:
  # The first.
  @e: {probability: 0.1}  # beside
  other: {name: e}
gates:
  g: {OR: [@e, other]}
accidents:
  @a:
    tree: @e
    branches: {@b: {tree: @e}, late: {}}
    scenarios: {s: {when: {@b: yes}}}
    stages: [{systems: {@y: 0.1}, accident_if: [{failed: [@y]}]}]
  second: {branches: {b: {}}}
experts: {scores: {@f: 1}, names: {@f: F}, panel: {p: {ranks: {@f: 1}}}}
measures:
  m:
    barrier: {guards: [@e, @a.@b, second.b]}
    set:
      EVENTS.@e.probability: 0  # why
      gates.g.or[0]: @e
      gates.g: {and: [@e]}
      accidents.@a.scenarios.s.when.@b: no
      accidents.@a.stages[0].systems.@y: 0
"""


@pytest.mark.parametrize("new", ["нова", "x.1"])
@pytest.mark.parametrize(
    "path",
    [
        ("events", "e"),
        ("accidents", "a"),
        ("accidents", "a", "branches", "b"),
        ("accidents", "a", "stages", 0, "systems", "y"),
        ("experts", "scores", "f"),
    ],
)
def test_every_reference_follows_the_id(path, new):
    after = TREES.replace(f"@{path[-1]}", new).replace("@", "")
    assert renamed(TREES.replace("@", ""), path, new) == after


@pytest.mark.parametrize("new", ["other", "g", "m", " ", "second.b", "other.probability", "x[0]"])
def test_an_id_that_means_something_else_is_refused(new):
    text = TREES.replace("@", "") + "      events.other.probability: 0\n"
    with pytest.raises(DossierError):
        renamed(text, ("events", "e"), new)


def test_an_id_that_a_file_may_use_is_not_renamed():
    text = "equipment: units.csv\nbunds: {b: {}}\npoints: {p: {}}\n"
    assert "{q: {}}" in renamed(text, ("points", "p"), "q")
    with pytest.raises(DossierError, match=r"units\.csv"):
        renamed(text, ("bunds", "b"), "c")


def test_a_substance_stays_what_it_was():
    text = "substances:\n  petrol: {}\nequipment: {a: {substance: petrol}, b: {substance: lpg}}\n"
    data = data_of(renamed(text, ("substances", "petrol"), "fuel_1"))
    assert data["equipment"]["a"] == {"substance": "fuel_1"}
    assert data["substances"]["fuel_1"]["name"]["en"] == recognition.row_of("petrol")["name_en"]
    for other in ("diesel", "lpg"):
        with pytest.raises(DossierError):
            renamed(text, ("substances", "petrol"), other)
    assert (
        renamed("substances: {petrl: {}}", ("substances", "petrl"), "petrol").count("petrol") == 1
    )


def ids_in(data):
    free = ("assumptions", "accepted", "set", "losses", "parts", "when", "chemicals")
    return [
        path
        for path in paths_in(data)
        if shape.is_table(shape.kind_at(Dossier, path[:-1]))
        and path[-2] not in (*free, "weights", "ranks", "names")
        and "set" not in path
    ]


@pytest.mark.parametrize("file", EXAMPLES, ids=lambda file: file.stem)
def test_an_example_with_every_id_changed_gives_the_same_risk(file, fallbacks):
    text = file.read_text(encoding="utf-8")
    data = before = data_of(text)
    paths = sorted(ids_in(data), key=len, reverse=True)
    for path in paths:
        data = with_new_id(data, path, f"{path[-1]}_н")
    for path in random.Random(1).sample(paths, 4):
        after = renamed(text, path, "нове")
        assert data_of(after) == with_new_id(before, path, "нове")
        assert re.findall("# .*", after) == re.findall("# .*", text)
    old, new = (validated(own, Origin()) for own in (before, data))
    assert not list(check_measures(new))
    assert not fallbacks
    for key, own in old.substances.items():
        row = recognition.shipped_row(f"{key}_н", new.substances[f"{key}_н"])
        assert row is recognition.shipped_row(key, own)
    if file.stem in ("electric-shock", "filling-station") or "FUZZ_ROUNDS" in os.environ:
        assert figures(new) == pytest.approx(figures(old), rel=1e-9, abs=0)


def figures(dossier):
    risk = run_stages(dossier).risk
    return [x for own in risk.outcomes for x in (own.frequency, own.fatalities, own.loss or 0)]


def test_the_tables_that_a_key_refers_to():
    assert referred_sections(Unit, "operator") == ("staff",)
    assert referred_sections(Unit, "substance") == ("substances",)
    assert referred_sections(Measure, "needs") == ("measures",)
    for model, key in ((Gate, "and"), (Gate, "not_"), (Accident, "tree"), (Barrier, "guards")):
        assert referred_sections(model, key) == ("events", "gates")
    assert referred_sections(Unit, "tonnes") == referred_sections(Accident, "branches") == ()
