"""No page has an id, a key, a command, a doubt or a symbol that it does not define."""

import datetime
import html
import re
from functools import cache

import pytest
from markupsafe import Markup

import declare
from declare.dossier.assumptions import default_rows
from declare.formats.tables.layout import entries_along, sheets
from declare.report.documents import Options, declaration
from declare.report.html import render
from declare.report.language import Voice
from declare.report.numbering import Numbering
from declare.resources import TEMPLATES
from declare.studies.what_if import study
from tests.support import ROOT

OUTLINES = sorted(path.stem for path in (TEMPLATES / "outlines").glob("*.yaml"))
FORBIDDEN = re.compile(
    r"json|hazdeclare|dossier|досьє|(?<![\w-])--[a-z]+|\b[a-z]+_[a-z_0-9]+\b"
    r"|recalled|not (?:been )?(?:verified|checked|consulted)|unofficial"
    r"|published (?:method|formula)"
    r"|з пам’яті|не перевірен|неперевірен|не звір|неофіційн|опублікован\w+ (?:методи|формул)"
    r"|\d bar\b|, bar\b|\d бар\b(?!’)|, бар\b(?!’)",
    re.IGNORECASE,
)
OPERATORS = {"ln", "exp", "max", "min", "Σ", "Π", "π"}


@cache
def findings(name):
    return study(declare.load(ROOT / "inputs" / f"{name}.yaml")).with_usual_uncertainty()


def words_of(page):
    """With the text of its charts, which is kept in comments."""
    page = re.sub(r"<style.*?</style>|URL: \S+", "", page, flags=re.DOTALL)
    return html.unescape(re.sub("<[^>]*>", " ", re.sub("<!--(.*?)-->", r"\1", page)))


def ids_of(dossier):
    """Those that no name or sentence could hold by chance."""
    data = dossier.plain()
    found = {
        ids[-1]
        for sheet in sheets().values()
        if not sheet.is_form and sheet.key not in ("substances", "classes")
        for ids, entry in entries_along(data, sheet.route)
        if entry.get("name") and ids[-1] not in str(entry["name"])
    }
    return {key for key in found if re.fullmatch(r"\w+[_.]\w+|[A-Za-z]+\d+", key)}


def undefined_symbols(page):
    """A symbol is defined if the text about its formula has it, or an earlier `where` does."""
    blocks = re.findall(r"<(?:p|h\d)\b.*?</(?:p|h\d)>", page, re.DOTALL)
    missing, known = [], set(OPERATORS)
    for place, block in enumerate(blocks):
        if block.startswith("<h"):
            known = set(OPERATORS)
        if block.startswith('<p class="where"'):
            known |= symbols(block, r"(?:^|;|\s)([^;]*?)\u00a0—")
        if block.startswith('<p class="formula"'):
            near = [
                own for own in blocks[max(place - 2, 0) : place + 3] if "formula" not in own[:20]
            ]
            said = symbols(" ".join(near))
            own = symbols(block.partition('<span class="tag"')[0])
            missing += [(words_of(block), symbol) for symbol in sorted(own - said - known)]
    return missing


def symbols(markup, within="(.+)"):
    """Letters with their subscripts; an index does not count."""
    text = re.sub(r"<sub>(?:<i>)?[ijks](?:</i>)?</sub>|</?i>", "", markup)
    text = re.sub("<sub>(.*?)</sub>", lambda found: "_" + found[1], text)
    text = " ".join(re.findall(within, html.unescape(re.sub("<[^>]*>", " ", text)), re.DOTALL))
    text = re.sub(r"\bd(?=[A-Za-z]\b)", "", text)  # of a derivative
    return set(re.findall(r"Δ?(?:[A-Za-z]+|[α-ωΑ-Ω])(?:_\w+)?", text))


@pytest.mark.parametrize("language", ["en", "uk"])
@pytest.mark.parametrize(
    ("name", "outline"),
    [
        *(("electric-shock", outline) for outline in OUTLINES),
        ("rescuer", "declaration"),
        ("lpg-depot", "safety-report"),
    ],
)
def test_a_page_can_be_signed(name, outline, language):
    found = findings(name)
    page = render(declaration(found, Options(language, datetime.date(2026, 1, 1), outline)).page)
    text = " ".join(words_of(page).split())
    faults = {text[max(own.start() - 40, 0) : own.end() + 20] for own in FORBIDDEN.finditer(text)}
    keys = ids_of(found.stages.dossier) | {key for key in default_rows() if "_" in key}
    faults |= keys & set(re.findall(r"\w+(?:\.\w+)*", text))
    assert sorted(faults) + undefined_symbols(page) == []


def test_every_shipped_formula_defines_its_symbols():
    """Also those that no quick example reaches."""
    numbering, checked = Numbering(Voice("en")), 0
    for path in sorted(TEMPLATES.rglob("*.html")):
        source, page = path.read_text(encoding="utf-8"), ""
        for notation, rest in re.findall(r'formula\("[\w-]+", "([^"]*)"(.*?)\}\}', source, re.S):
            if where := re.findall(r'"([^"]+)"[:,] _\(', rest):
                page += numbering.formula("", notation, dict.fromkeys(where, "…"))
                checked += 1
        assert undefined_symbols(page) == [], path.name
    assert checked > 20


def test_an_undefined_symbol_is_noticed():
    page = Numbering(Voice("en")).formula("", "E = m c^{2} + T_{b}", {"E": "…", "m, T": "…"})
    assert [symbol for _, symbol in undefined_symbols(page)] == ["T_b", "c"]


def test_a_long_table_goes_to_an_appendix_unless_its_rows_merge():
    def page(values):
        numbering = Numbering(Voice("en"), moves_long_tables=True)
        rows = "".join(numbering.row(f"Drum {n}", value) for n, value in enumerate(values))
        text = numbering.chapter("Leaks") + numbering.table(
            "leaks", "Leaks", [("Unit", 1), ("Hole", 1)], caller=lambda: rows, merge=True
        )
        return numbering.finished(str(Markup("<main>{}</main>").format(text)))

    assert re.search(r">A\.1</a> in the appendix.*Appendix A.*Table A\.1", page(range(40)), re.S)
    merged = page([10] * 40)
    assert "Table 1.1" in merged
    assert "<td>Drum 0; Drum 1; " in merged


def test_a_work_cited_after_the_list_is_in_it_with_its_copy():
    numbering = Numbering(Voice("en"))
    page = numbering.bibliography({"a": "A.", "b": "B.", "c": "C."}, {"b": "c"})
    assert numbering.cite("b") == "[1]"
    assert numbering.finished(str(page)) == "<ol><li>B. As given in [2].</li><li>C.</li></ol>"
