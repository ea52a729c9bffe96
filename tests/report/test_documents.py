import datetime
import html
import re

import docx
import pytest
from PIL import Image

import declare
from declare.messages import Message
from declare.report.language import Voice
from declare.report.sandbox import Sandbox
from tests.support import FEW_EXAMPLES, HEAD, LPG, ROOT, SHOCK, WORKSHOP, cli, written

WHOLE = ROOT / "tests" / "format-1" / "dossier.yaml"
ODD = "<b>{{ 6*7 }} $x^$"


def page(folder, *arguments, command="report"):
    ran = cli(command, *arguments, "-o", path := folder / "page.html")
    assert ran.code == 0, ran.err
    return path.read_text(encoding="utf-8")


def text_of(source):
    source = re.sub("<style.*?</style>", "", source, flags=re.DOTALL)
    return html.unescape(re.sub("<[^>]*>", "", source.replace("<sup>", "^").replace("<t", " <t")))


@pytest.mark.parametrize(
    ("value", "english", "ukrainian"),
    [
        (1.3549e-5, "1.35·10⁻⁵", "1,35·10⁻⁵"),
        (9.996e-6, "1.00·10⁻⁵", "1,00·10⁻⁵"),
        (0.5, "0.500", "0,500"),
        (0.99996, "0.99996", "0,99996"),
        (1_234_567, "1,230,000", "1\u00a0230\u00a0000"),
        (float("inf"), "∞", "∞"),
    ],
)
def test_numbers_as_engineers_write_them(value, english, ukrainian):
    assert (Voice("en").plain(value), Voice("uk").plain(value)) == (english, ukrainian)


@pytest.mark.parametrize("path", FEW_EXAMPLES, ids=lambda path: path.stem)
def test_an_example_in_ukrainian_is_whole_and_has_no_english(tmp_path, path):
    source = page(tmp_path, path, "--lang", "uk")
    anchors = re.findall(r' id="([^"]+)"', source)
    assert len(anchors) == len(set(anchors))
    assert set(re.findall(r'href="#([^"]+)"', source)) <= set(anchors)
    assert not re.search(r'(src|href)="(?!#|data:)|url\((?!#|data:)', source)
    text = re.sub(
        "Перелік джерел посилання(?!.*Перелік).*?Додаток А", "", text_of(source), flags=re.S
    )
    assert not re.search(r"\b(the|of|and|is|year|None|nan|inf)\b|\de-\d", text)


def test_the_declaration_prints_the_papers_figures(tmp_path):
    text = text_of(page(tmp_path, SHOCK))
    assert "probability of 9.92·10^−6" in text
    assert "7.49·10^−6" in text
    assert "first: “Voltage switched on by mistake”, “Earthing fails or is absent”." in text


@pytest.mark.parametrize("outline", ["declaration", "safety-report", "summary"])
@pytest.mark.parametrize("language", ["en", "uk"])
def test_the_least_dossier_shows_its_gaps(tmp_path, outline, language):
    path = written(tmp_path, HEAD)
    assert 'class="gap"' in page(tmp_path, path, "--outline", outline, "--lang", language)
    assert "narrative." in cli("check", path, "--outline", outline).out


def test_the_summary_gives_away_no_stock_or_position(tmp_path):
    source = page(tmp_path, LPG, "--outline", "summary")
    assert "<svg" not in source
    assert not re.search(r"\d (t|kg|m)\b", text_of(source))
    assert "lower tier" in text_of(source)


def oddly_named(node, key=None):
    if isinstance(node, dict):
        return {own: oddly_named(value, own) for own, value in node.items()}
    return ODD if key in ("name", "source", "currency", "process") else node


def test_names_print_as_typed(tmp_path):
    data = oddly_named(declare.load(WHOLE).plain())
    for section in ("events", "gates", "staff", "equipment", "accidents", "measures", "population"):
        for entry in data[section].values():
            entry["name"] = ODD
    path = written(tmp_path, data)
    source = page(tmp_path, path, "--outline", "safety-report")
    assert "<b>{{" not in source
    assert html.escape(ODD) in "".join(re.findall("<svg.*?</svg>", source, flags=re.DOTALL))
    assert f"<p>{html.escape(ODD)}</p>" in source
    cli("report", path, "-o", word := tmp_path / "page.docx")
    assert ODD in [paragraph.text for paragraph in docx.Document(word).paragraphs]


def test_the_verdicts_are_in_the_terms_of_their_criteria(tmp_path):
    assert "conditionally acceptable" in page(tmp_path, WORKSHOP)
    own = declare.load(WORKSHOP).plain() | {"criteria": {"worker": {"intolerable": 1e-4}}}
    assert "conditionally acceptable" not in page(tmp_path, written(tmp_path, own))


def test_a_large_tree_is_split_and_its_tables_are_cut(tmp_path):
    events = {f"e{n}": {"probability": 1e-3 / (n + 1)} for n in range(60)}
    gates = {f"g{n}": {"and": [f"e{2 * n}", f"e{2 * n + 1}"]} for n in range(30)}
    sections = {"events": events, "gates": gates | {"top": {"or": list(gates)}}}
    text = text_of(
        page(tmp_path, written(tmp_path, sections | {"accidents": {"a": {"tree": "top"}}}))
    )
    assert "sheet 2 of" in text
    assert "35 more rows are not shown" in text


def test_a_plan_image_lies_under_the_map(tmp_path):
    Image.new("RGB", (120, 80), "green").save(tmp_path / "plan.png")
    data = declare.load(WORKSHOP).plain()
    data["site"]["plan"] = {"image": "plan.png", "metres_per_pixel": 0.5}
    assert "data:image/png" in page(tmp_path, path := written(tmp_path, data))
    written(tmp_path, "not a picture", "plan.png")
    assert "not a whole PNG" in cli("check", path).err


def test_own_templates_logo_and_outline(tmp_path):
    written(tmp_path, "<p>Ours: {{ stages.index.j0 | n }}</p>", "own/chapters/ours.html")
    outline = "title: Memo\nchapters:\n  - {title: One, blocks: [ours, narrative.aims]}\n"
    written(tmp_path, outline, "own/outlines/memo.yaml")
    Image.new("RGB", (40, 20)).save(tmp_path / "own" / "logo.png")
    source = page(tmp_path, WORKSHOP, "--templates", tmp_path / "own", "--outline", "memo")
    assert "Ours: 0.748" in source
    assert '<img src="data:image/png' in source


@pytest.mark.parametrize(
    "template",
    [
        "{{ dossier.__class__ }}",
        "{{ risk.frequencies.tofile('x') }}",
        "{% include '../plant.yaml' %}",
        "{% if %}",
    ],
)
def test_a_template_stays_in_its_sandbox(tmp_path, monkeypatch, template):
    monkeypatch.chdir(tmp_path)
    written(tmp_path, template, "own/chapters/summary.html")
    ran = cli("report", written(tmp_path, HEAD), "--templates", "own", "-o", "page.html")
    assert ran.code == 2
    assert "summary.html:1" in ran.err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["own", "plant.yaml"]


@pytest.mark.parametrize("language", ["en", "uk"])
def test_the_proposal_and_the_comparison(tmp_path, language):
    options = ("--lang", language)
    proposal = text_of(page(tmp_path, SHOCK, "--budget", 140_000, *options, command="optimise"))
    assert re.search(r"138.000", proposal)  # the RCD and the interlock
    text = WORKSHOP.read_text(encoding="utf-8").replace("count: 3", "count: 4")
    revised = page(tmp_path, WORKSHOP, written(tmp_path, text), *options, command="compare")
    assert "3 → 4" in text_of(revised)


def test_word_has_real_styles_tables_and_figures(tmp_path):
    result, date = declare.assess(declare.load(WORKSHOP)), datetime.date(2026, 3, 31)
    for suffix in ("docx", "html"):
        declare.write_report(result, tmp_path / f"page.{suffix}", language="uk", date=date)
    word, source = (
        docx.Document(tmp_path / "page.docx"),
        (tmp_path / "page.html").read_text("utf-8"),
    )
    styles = [paragraph.style.name for paragraph in word.paragraphs]
    assert styles.count("Heading 1") == styles.count("toc 1") == source.count("<h1")
    assert styles.count("Caption") == source.count("<caption") + source.count("<figcaption")
    assert (len(word.tables), len(word.inline_shapes)) == (
        source.count("<table"),
        source.count("<svg"),
    )
    assert any("31.03.2026" in paragraph.text for paragraph in word.paragraphs)


@pytest.mark.parametrize(
    ("kind", "substance"),
    [("pressure_vessel", "chlorine"), ("tank", "petrol"), ("tank", "ammonia")],
)
def test_one_unit_alone_gives_a_whole_declaration(tmp_path, kind, substance):
    unit = {"at": [0, 0], "type": kind, "substance": substance, "tonnes": 20}
    sections = {"equipment": {"u": unit}, "staff": {"w": {"at": [15, 0]}}}
    text = text_of(page(tmp_path, written(tmp_path, sections)))
    for words in ("Distances of harm", "Location risk on the site", "Default figures"):
        assert words in text


def test_a_class_that_cannot_be_set_names_what_a_higher_one_needs(tmp_path):
    path = written(tmp_path, {"substances": {"s": {"tonnes": 60, "categories": ["H2"]}}})
    text = text_of(page(tmp_path, path))
    assert "class cannot be set" in text
    assert "Classes 1 and 2 need a safety report" in text


def test_a_warning_that_opens_with_an_id_keeps_its_case():
    assert Voice("en").sentence(Message("{id} is unused", id="pump")) == "pump is unused."
    assert Voice("en").sentence(Message("{text}", text=Message("too few"))) == "Too few."


def test_the_summary_says_what_its_deaths_are_a_mean_over(tmp_path):
    """The zone is 50 m wide each way and 30 m off, so 80 m of the 10 km reach the 100 people."""
    zone = {"profile": [[50, 1], [50.01, 0]]}
    plant = {
        "equipment": {"line": {"route": [[-5000, 0], [5000, 0]]}},
        "population": {"houses": {"at": [0, 30], "count": 100}},
        "accidents": {
            "leak": {"equipment": "line", "frequency": 0.002, "scenarios": {"s": {"zone": zone}}},
            "bang": {"frequency": 0.01, "loss": 1000},
        },
    }
    text = " ".join(text_of(page(tmp_path, written(tmp_path, plant), "--lang", "en")).split())
    assert "Only its loss is counted" in text
    assert re.search(r"with 0\.800 deaths expected each time\. [^.]* along the route\.", text)
    assert "with every post manned, 100 deaths are expected" in text
    assert "may kill more in its own worst conditions" in text


def test_a_template_that_was_compiled_before_follows_the_language_and_its_own_text(tmp_path):
    def rendered(language):
        voice = Voice(language)
        sandbox = Sandbox(tmp_path, voice.html)
        sandbox.filters["n"] = voice.number
        return sandbox.get_template("own.html").render()

    written(tmp_path, "{{ 0.125 | n }} {% set half = 0.5 | n %}{{ half }}", "own.html")
    assert (rendered("en"), rendered("uk")) == ("0.125 0.500", "0,125 0,500")
    written(tmp_path, "{{ 0.375 | n }}", "own.html")
    assert rendered("en") == "0.375"
