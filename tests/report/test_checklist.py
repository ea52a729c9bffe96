import re

import pytest

import declare
from declare.report.checklist.gather import checklist
from declare.report.outline import load_outline
from declare.studies.what_if import study
from tests.support import HEAD, cli, dossier, written

PLANT = (
    HEAD
    + """\
substances: {propane: {tonnes: 5}}
equipment:
  store: {name: Store, at: [0, 0], substance: propane, tonnes: 5}
staff:
  fitter: {name: Fitter, at: [20, 0], presence: 0.2}
accidents:
  leak:
    name: Leak
    equipment: store
    frequency: 1e-5
    release: {hole_mm: 20}
    scenarios: {jet: {zone: {effect: jet_fire}}}
"""
)
OUTLINE = "title: Memo\nchapters:\n  - {title: Memo, blocks: [%s]}\n"


def own_outline(folder, blocks="defaults"):
    written(folder, OUTLINE % blocks, "ours/outlines/memo.yaml")
    return "--templates", folder / "ours", "--outline", "memo"


def ids(text, kind=r"\w+"):
    return re.findall(rf"^  ({kind}-[0-9a-f]{{5}}-[0-9a-f]{{4}}) ", text, re.MULTILINE)


def report(path, *options):
    ran = cli("report", path, *options, "-o", page := path.with_name("page.html"))
    assert (ran.code, ran.out) == (0, f"{page}\n"), ran.err
    return page.read_text(encoding="utf-8")


def items(**sections):
    findings = study(dossier(**sections), cut_sets=None)
    return checklist(findings, load_outline("declaration", None))


def test_a_draft_becomes_final_when_the_block_is_pasted(tmp_path):
    path, options = written(tmp_path, PLANT), own_outline(tmp_path)
    listed = cli("check", path, *options).out
    assert {key.partition("-")[0] for key in ids(listed)} >= {"default", "substance", "model"}
    assert "now 0.62; assumptions.liquid_discharge" in listed
    assert "gas_discharge" not in listed
    page = report(path, *options)
    assert 'data-draft="DRAFT' in page
    assert "for the author to adopt" in page
    assert "adopted by" not in page
    assert ids((tmp_path / "page.checklist.txt").read_text(encoding="utf-8")) == ids(listed)

    written(tmp_path, PLANT + cli("check", path, *options, "--accept-block").out)
    page = report(path, *options)
    assert "DRAFT" not in page
    assert re.search(r"Relative humidity.*?Default of the program \[\d\]; adopted by", page)
    assert "verified" not in page

    assert cli("convert", path, book := tmp_path / "plant.xlsx").code == 0
    assert declare.load(book).accepted == declare.load(path).accepted
    assert "no open item" in cli("check", book, *options).out
    assert cli("check", book, *options, "--accept-block").out.startswith("id\titem\treason\n")


def test_a_replaced_default_leaves_the_list(tmp_path):
    path = written(tmp_path, PLANT + "assumptions: {liquid_discharge: 0.62}\n")
    assert "liquid_discharge" not in cli("check", path).out


@pytest.mark.parametrize(("frequency", "holds"), [(501, True), (800, False)])
def test_an_acceptance_lapses_when_its_warning_changes(frequency, holds):
    first = items(accidents={"fall": {"name": "Fall", "frequency": 500}})
    [item] = (own for own in first.items if "500" in own.what.text())
    later = items(accidents={"fall": {"name": "Fall", "frequency": frequency}}, accepted=[item.id])
    assert (item.stem not in {own.stem for own in later.open}) == holds
    assert ["has changed" in own.text() for own in later.warnings] == ([] if holds else [True])


def test_a_gap_needs_a_reason_and_still_shows(tmp_path):
    path, options = written(tmp_path, HEAD), own_outline(tmp_path, "narrative.past_accidents")
    [gap] = ids(cli("check", path, *options).out, "gap")
    assert gap not in cli("check", path, *options, "--accept-block").out
    written(tmp_path, f"{HEAD}accepted: [{gap}]\n")
    assert "a gap stays open" in cli("check", path, *options).err
    assert "data-draft" in report(path, *options)
    written(tmp_path, f"{HEAD}accepted:\n  {gap}: A <new> site\n")
    page = report(path, *options)
    assert "data-draft" not in page
    assert 'class="gap"' in page
    assert "Past accidents — A &lt;new&gt; site." in page
    assert "no item" not in cli("check", path, "--outline", "summary").err


def test_an_id_that_matches_nothing_warns(tmp_path):
    ran = cli("check", written(tmp_path, HEAD + "accepted:\n  default-00000-0000:\n"))
    assert ran.code == 0
    assert "plant.yaml:4: accepted.default-00000-0000: warning: no item" in ran.err


def test_a_bare_id_goes_through_a_workbook_with_no_warning(tmp_path):
    path = written(tmp_path, HEAD + "accepted: [default-00000-0000]\n")
    assert cli("convert", path, book := tmp_path / "plant.xlsx").code == 0
    again = declare.load(book)
    assert (list(again.accepted), again.origin.warnings) == (["default-00000-0000"], ())


def test_the_checklist_never_replaces_a_users_file(tmp_path):
    path, first = written(tmp_path, HEAD), tmp_path / "page.checklist.txt"
    report(path)
    report(path, "--lang", "uk")
    assert "Контрольний перелік" in first.read_text(encoding="utf-8")
    first.write_bytes(noted := b"Asked Olena\n" + first.read_bytes())
    report(path)
    assert first.read_bytes() == noted
    assert ids((tmp_path / "page.checklist-2.txt").read_text(encoding="utf-8"))


def test_no_checklist_beside_a_summary_or_from_the_api_unless_asked(tmp_path):
    path = written(tmp_path, HEAD)
    assert "data-draft" in report(path, "--outline", "summary")
    result = declare.assess(declare.load(path))
    declare.write_report(result, tmp_path / "api.html")
    assert not list(tmp_path.glob("*.txt"))
    declare.write_report(result, tmp_path / "api.html", checklist=True)
    assert [own.name for own in tmp_path.glob("*.txt")] == ["api.checklist.txt"]


def test_a_users_page_template_cannot_lose_the_mark(tmp_path):
    options = own_outline(tmp_path, "narrative.aims, warnings")
    written(tmp_path, "<html><body>{% block body %}{% endblock %}</body></html>", "ours/page.html")
    assert "<body data-draft=" in report(written(tmp_path, HEAD), *options)


def test_each_page_of_a_draft_is_marked_and_it_verifies(tmp_path):
    import pypdf

    assert cli("report", written(tmp_path, HEAD), "-o", pdf := tmp_path / "a.pdf").code == 0
    pages = [page.extract_text() for page in pypdf.PdfReader(pdf).pages]
    assert len(pages) > 3
    assert all("DRAFT — not for signing" in page for page in pages)
    assert cli("verify", pdf).code == 0


def test_a_final_document_verifies(tmp_path):
    import pypdf

    path = written(tmp_path, HEAD)
    gaps = "".join(f"  {key}: Not needed\n" for key in ids(cli("check", path).out))
    written(tmp_path, f"{HEAD}accepted:\n{gaps}")
    assert cli("report", path, "-o", pdf := tmp_path / "a.pdf").code == 0
    assert not any("DRAFT" in page.extract_text() for page in pypdf.PdfReader(pdf).pages)
    assert cli("verify", pdf).code == 0
