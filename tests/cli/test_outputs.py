"""No output costs the user a file."""

import errno
import io
import json
import os
import stat
from pathlib import Path

import openpyxl
import pytest
from PIL import Image

import declare
from tests.support import HEAD, ROOT, SHOCK, cli, libreoffice, written

posix = pytest.mark.skipif(os.name != "posix", reason="needs links and permission bits")
MODEL = """<opsa-mef><model-data><define-basic-event name="e"><float value="0.001"/>
</define-basic-event></model-data></opsa-mef>"""
PLANT = """site:
  {length: 9, width: 9, latitude: 50, longitude: 30, plan: {image: plan.png, metres_per_pixel: 1}}
equipment: {tank: {at: [5, 5]}}
staff: staff.xlsx
open_psa: model.xml
narrative: {aims: aims.md}
accidents: {a: {equipment: tank, tree: e, scenarios: {fire: {zone: {decay: 0.5}}}}}
"""
WRITERS = [
    ("assess", ".xlsx"),
    ("assess", ".json"),
    ("assess", ".geojson"),
    ("compare", ".xlsx"),
    ("compare", ".html"),
    ("optimise", ".docx"),
    ("report", ".html"),
]


def workbook(*rows, title="staff", creator="someone"):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.title, book.properties.creator = title, creator
    for row in rows:
        book.active.append(row)
    book.save(content)
    return content.getvalue()


@pytest.fixture(autouse=True)
def plant(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    written(tmp_path, workbook(["id", "x", "y"], ["fitter", 4, 4]), "staff.xlsx")
    written(tmp_path, MODEL, "model.xml")
    written(tmp_path, "Aims.", "aims.md")
    Image.new("L", (9, 9)).save("plan.png")
    written(tmp_path, HEAD + PLANT)


def everything():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def refused(*arguments):
    before, ran = everything(), cli(*arguments)
    assert (ran.code, ran.out) == (2, "")
    assert everything() == before
    return ran.err


def mode(name):
    return stat.S_IMODE(Path(name).stat().st_mode)


@pytest.mark.parametrize("name", ["staff.xlsx", "none/../staff.xlsx"])
@pytest.mark.parametrize("command", ["assess", "compare", "convert"])
def test_a_table_that_is_read_stays(command, name):
    first = [] if command == "convert" else ["-o", "new.xlsx", "-o"]
    assert "is an input" in refused(command, "plant.yaml", *first, name)


@posix
@pytest.mark.parametrize("link", [os.symlink, os.link])
@pytest.mark.parametrize("name", ["plant.yaml", "staff.xlsx", "model.xml", "aims.md", "plan.png"])
@pytest.mark.parametrize(("command", "suffix"), WRITERS)
def test_an_input_stays_under_any_name(command, suffix, name, link):
    link(name, f"out{suffix}")
    assert "is an input" in refused(command, "plant.yaml", "-o", f"out{suffix}")


@posix
def test_the_files_of_a_bad_dossier_and_of_the_weights_are_inputs(tmp_path):
    written(tmp_path, HEAD + PLANT + "nonsense: 1", "bad.yaml")
    os.link("plan.png", "out.html")
    assert "is an input" in refused("compare", SHOCK, "bad.yaml", "-o", "out.html", "--jobs", 2)
    assert "is an input" in refused(
        "compare", SHOCK, "--weights-from", "plant.yaml", "-o", "out.html"
    )


@posix
def test_a_register_writes_nothing_if_one_output_is_refused(tmp_path):
    (tmp_path / "reports").mkdir()
    os.link("aims.md", "reports/electric-shock.html")
    assert "is an input" in refused("report", SHOCK, "plant.yaml", "--jobs", 1)
    written(tmp_path, "signed", "out/plant.pdf").chmod(0o444)
    assert "read-only" in refused("report", SHOCK, "plant.yaml", "-o", "out", "--jobs", 1)


@pytest.mark.parametrize("command", ["report", "optimise", "compare"])
@pytest.mark.parametrize("name", ["page.html", "chapters/ours.html", "part.html", "worked.html"])
def test_a_template_stays(tmp_path, command, name):
    written(tmp_path, '{% include "part.html" %}{% include "worked" ~ ".html" %}', "own/page.html")
    for other in ("chapters/ours.html", "part.html", "worked.html"):
        written(tmp_path, "ours", f"own/{other}")
    assert "is an input" in refused(command, SHOCK, "--templates", "own", "-o", f"own/{name}")


@posix
@pytest.mark.parametrize(("command", "suffix"), [*WRITERS, ("convert", ".yaml")])
def test_a_placeholder_and_a_result_are_replaced_unless_read_only(tmp_path, command, suffix):
    out = written(tmp_path, "", f"out{suffix}")
    arguments = [command, "plant.yaml", *([] if command == "convert" else ["-o"]), out]
    if command in ("report", "optimise", "compare"):
        arguments += ["--templates", tmp_path]
    for bits, language in ((0o600, "uk"), (0o666, "en")):
        out.chmod(bits)
        assert cli(*arguments, "--lang", language).code == 0
        assert out.stat().st_size > 0
        assert mode(out) == bits
    out.chmod(0o444)
    assert "read-only" in refused(*arguments)


@pytest.mark.skipif(not hasattr(os, "geteuid") or os.geteuid(), reason="only root can")
def test_a_replaced_file_keeps_its_owner(tmp_path):
    os.chown(out := written(tmp_path, "", "out.json"), 1234, 4321)
    assert cli("assess", SHOCK, "-o", out).code == 0
    assert (out.stat().st_uid, out.stat().st_gid) == (1234, 4321)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("mine.xlsx", workbook(["Figure", "Value"], title="Summary")),
        ("mine.xlsx", (ROOT / "tests" / "format-1" / "dossier.xlsx").read_bytes()),
        ("mine.xlsx", b"PK damaged"),
        ("mine.json", (ROOT / "tests" / "format-1" / "dossier.json").read_bytes()),
        ("mine.json", '{"format": 1, "facility": {"name": "Broken",}'),
        ("mine.json", '{"Facility": {"name": "Цех"}}'.encode("utf-16")),
        ("mine.json", '{"format": 1, "facility": {"name": "Plant"}, "warnings": []}'),
        ("mine.geojson", '{"features": [{"geometry": null, "properties": {"name": "school"}}]}'),
    ],
    ids=range(8),
)
def test_a_dossier_or_table_that_is_not_read_stays(tmp_path, name, content):
    assert "not a result" in refused("assess", SHOCK, "-o", written(tmp_path, content, name))


def test_a_workbook_from_init_or_with_an_added_sheet_is_the_users():
    cli("init", "new.xlsx")
    assert "not a result" in refused("compare", SHOCK, "-o", "new.xlsx")
    assert "never overwrites" in refused("init", "none/../new.xlsx")
    cli("assess", SHOCK, "-o", "out.xlsx")
    book = openpyxl.load_workbook("out.xlsx")
    book.create_sheet("staff")
    book.save("out.xlsx")
    assert "not a result" in refused("assess", SHOCK, "-o", "out.xlsx")


def test_a_result_saved_by_another_program_is_still_a_result(tmp_path):
    cli("assess", SHOCK, "-o", "out.xlsx")
    assert cli("assess", SHOCK, "-o", libreoffice(tmp_path / "out.xlsx", "xlsx")).code == 0


@pytest.mark.parametrize("title", ["Summary", "Підсумок", "Facilities", "Об’єкти"])
def test_a_result_of_the_first_release_is_replaced(tmp_path, title):
    book = written(tmp_path, workbook(title=title, creator="hazard-declare"), "old.xlsx")
    old = written(tmp_path, (ROOT / "tests" / "format-1" / "result.json").read_bytes(), "old.json")
    assert cli("assess", "plant.yaml", "-o", book, "-o", old).code == 0
    assert list(json.loads(old.read_bytes())["accidents"]) == ["a"]
    assert "Accidents" in openpyxl.load_workbook(book).sheetnames


def test_results_and_backups_in_a_folder_are_no_dossiers(tmp_path):
    for _ in range(2):
        assert cli("convert", SHOCK, "sites/a.yaml").code == 0
        assert cli("assess", SHOCK, "-o", "sites/result.json").code == 0
        ran = cli("compare", "sites", "-o", "sites/ranking.xlsx", "--json")
        assert [Path(own["file"]).name for own in ran.json["facilities"]] == ["a.yaml"]


def test_no_output_is_written_if_another_cannot_be_made():
    assert "latitude" in refused("assess", SHOCK, "-o", "a.json", "-o", "b.geojson")


@posix
def test_convert_keeps_every_old_file(tmp_path):
    for text, backup in (("first", "out.json.bak"), ("second", "out.json.2.bak")):
        written(tmp_path, text, "out.json").chmod(0o640)
        ran = cli("convert", SHOCK, "out.json")
        assert (ran.code, f"backup, '{backup}'" in ran.err) == (0, True)
        assert mode(backup) == mode("out.json") == 0o640
    kept = {path.name: path.read_text() for path in tmp_path.glob("*.bak")}
    assert kept == {"out.json.bak": "first", "out.json.2.bak": "second"}
    assert declare.load("out.json").plain() == declare.load(SHOCK).plain()


def test_convert_replaces_nothing_if_the_backup_fails(tmp_path, monkeypatch):
    def fill_up(_):
        if list(tmp_path.glob("*.bak")):
            raise OSError(errno.ENOSPC, "No space left")

    written(tmp_path, "old", "out.yaml")
    before = everything()
    monkeypatch.setattr(os, "fsync", fill_up)
    assert (cli("convert", SHOCK, "out.yaml").code, everything()) == (1, before)


@posix
def test_the_api_keeps_the_same_files(tmp_path):
    os.link("aims.md", "input.html")
    written(tmp_path, "signed", "locked.html").chmod(0o444)
    written(tmp_path, "ours", "own/page.html")
    dossier, before = declare.load("plant.yaml"), everything()
    for result in (
        declare.assess(dossier),
        declare.optimise(dossier),
        declare.compare("plant.yaml"),
    ):
        for name in ("input.html", "locked.html", "own/page.html"):
            with pytest.raises(OSError, match=r"is an input|read-only") as caught:
                declare.write_report(result, name, templates="own")
            assert isinstance(caught.value, declare.DossierError)
    assert everything() == before
