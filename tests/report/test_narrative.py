"""No figure or sign that a user typed may change, and ordinary Markdown still works."""

import datetime
import html
import io
import random
import re

import docx
import pypdf
import pytest

from declare.report.narrative import to_html
from declare.report.pdf import to_pdf
from declare.report.word import to_docx
from tests.support import cli, written

DATE = datetime.date(2026, 3, 31)
TYPED = [
    "Обвалування 12*8*1,5 м",
    "5*10^-6 та 3*10^-4",
    "2**3 and 4**5",
    "(a+b)*c*(d+e), a*b*c, 12 *8* 1,5",
    "10* and 20*, (*) and (*)",
    "> 10 т\n>= 5\n<5",
    "- 5 °C\n- 10 °C",
    "Мороз\n- 5 °C",
    "+ 5",
    "+ ПДВ",
    "12\n* 8",
    "- -5\n- (5)\n-",
    "1986. Аварія\n1991. Пожежа",
    "3) третє\n7) сьоме",
    "1. one\n1. one\n007. seven",
    "1. one\n2. two\n\ntext\n\n3. three",
    "2. outer\n   - 5\n   - 6\n\n   after 7\n3. last",
    "#5",
    "# 5 резервуар",
    "#",
    "a_1_b and x_1 + y_2_",
    r"C:\data\*.csv, \\server\1, 5\-6, 7\.",
    "5\\\n6",
    "R&D &#53; &amp; &lt;5 &plusmn;",
    "~5 ~~6~~",
    "~~~ 10 т\n20",
    "``` 10 т",
    "об`єкт на п`ять т, 5` 6`",
    "10 т\n---\n2",
    "10 + 5\n===",
    "t\n-",
    "[1]: x",
    "[5](6) ![7](8) <http://9>",
    "«___» ______ 2026\n\n_____",
    "    5*6*7",
    "- " * 30 + "5",
    "<!-- 5 --> <b>6</b>",
]


def squeezed(text):
    return re.sub(r"\s", "", text)


def in_html(text):
    """As a browser shows it, which numbers an ordered list's items."""
    counts, shown = [], ""
    for part in re.split("(<[^>]*>)", str(to_html(text))):
        if re.match("<[ou]l", part):
            counts.append(0 if part == "<ol>" else None)
        elif part in ("</ol>", "</ul>"):
            counts.pop()
        elif part == "<li>" and counts[-1] is not None:
            counts[-1] += 1
            shown += f"{counts[-1]}. "
        elif not part.startswith("<"):
            shown += html.unescape(part)
    return shown


def in_word(text):
    body = docx.Document(io.BytesIO(to_docx(str(to_html(text)), "uk", DATE))).element.body
    return "".join(body.xpath(".//w:t/text()"))


@pytest.mark.parametrize("text", TYPED)
def test_it_comes_out_as_typed(text):
    assert squeezed(in_html(text)) == squeezed(text)


def test_in_word_and_pdf_too(tmp_path):
    # The parts stand apart, and the deepest list is wider than a page.
    text = "\n\nДалі\n\n".join(own for own in TYPED if len(own) < 60)
    assert squeezed(in_word(text)) == squeezed(text)
    source = written(tmp_path, {"narrative": {"process": text}})
    assert cli("report", source, "-o", tmp_path / "a.pdf").code == 0
    pages = [page.extract_text() for page in pypdf.PdfReader(tmp_path / "a.pdf").pages]
    printed = "".join(re.sub(rf"\s{number}\s*$", "", own) for number, own in enumerate(pages, 1))
    # The text layer has the numbers that the layout gives a list out of their place.
    for own in TYPED:
        assert len(own) >= 60 or own.startswith("1. one\n2.") or squeezed(own) in squeezed(printed)


def test_a_pdf_keeps_a_lists_own_numbers():
    content = to_pdf(str(to_html("1986. Fire\n1991. Leak")), {}, DATE)
    assert squeezed(pypdf.PdfReader(io.BytesIO(content)).pages[0].extract_text()) == (
        "1986.Fire1991.Leak"
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "*слово*, **10 т** і _так_",
            "<p><em>слово</em>, <strong>10 т</strong> і <em>так</em></p>",
        ),
        ("**т**/рік, **5**%", "<p><strong>т</strong>/рік, <strong>5</strong>%</p>"),
        ("(***both***)", "<p>(<em><strong>both</strong></em>)</p>"),
        ("**a *b* c**", "<p><strong>a <em>b</em> c</strong></p>"),
        ("**Увага:** *5*10^-6 на рік*", "<p><strong>Увага:</strong> <em>5*10^-6 на рік</em></p>"),
        ("- one\n- **two**", "<ul><li>one</li><li><strong>two</strong></li></ul>"),
        ("1. 5 t\n2. b\n   * c", "<ol><li>5 t</li><li>b<ul><li>c</li></ul></li></ol>"),
        ("# 1 Вступ\n## Tank #\n### b ###", "<h4>1 Вступ</h4><h4>Tank #</h4><h4>b</h4>"),
        ("Process\n===\n\n---", "<h4>Process</h4><hr>"),
        (
            "`a*b`\n```text\n*x*\n```",
            '<p><code>a*b</code></p><pre><code class="language-text">*x*</code></pre>',
        ),
        ("10\n200 t\n> 5", "<p>10<br>200 t<br>&gt; 5</p>"),
        (
            "| a | b |\n|---|---|\n| 1 | 2 | 3 | 4 |",
            "<table><thead><tr><th>a</th><th>b</th></tr></thead>"
            "<tbody><tr><td>1</td><td>2 | 3 | 4</td></tr></tbody></table>",
        ),
    ],
)
def test_ordinary_markdown(text, expected):
    assert str(to_html(text)).replace("\n", "") == expected


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        (r"12\*8\*1,5 м", "12*8*1,5 м"),
        (r"\*бак\* a\_1\_b", "*бак* a_1_b"),
        (r"\> 10 т, \<5 \[1\]", "> 10 т, <5 [1]"),
        (r"\- 5 °C", "- 5 °C"),
        (r"1986\. Аварія", "1986. Аварія"),
        (r"**12\*8**", "12*8"),
    ],
)
def test_an_escaped_mark_is_printed_without_its_backslash(typed, printed):
    assert squeezed(in_html(typed)) == squeezed(in_word(typed)) == squeezed(printed)


def test_word_keeps_the_order_of_an_items_blocks():
    text = "1. a 1\n   - b 2\n\n   c 3\n\n   | 4 | 5 |\n   |---|---|\n   | 6 | 7 |\n2. d 8"
    assert squeezed(in_word(text)) == "1.a1b2c345672.d8"


def random_narrative(generator):
    """The text, and what must be printed of it: all but the markup that was meant."""

    def figures():
        text = str(generator.randint(0, 2000))
        for _ in range(generator.randint(0, 4)):
            sign = generator.choice([*"*_^-+<>=~&#\\/`.,)[]%", "**", "__", "*10^-", "&#"])
            gap = generator.choice(["", "", " "])
            text += f"{gap}{sign}{gap}{generator.randint(0, 99)}"
        return text

    def phrase():
        mark = generator.choice(["", "", "*", "**", "_"])
        parts = figures(), figures()
        return f"{parts[0]} {mark}бак{mark} {parts[1]}", f"{parts[0]} бак {parts[1]}"

    starts = ["", "", "- ", "+ ", "* ", "> ", ">", "<", "#", "# ", "1. ", "2. ", "3) ", "1986. "]
    starts += ["[1]: ", "~~~ ", "- - ", "1. - ", "\\", "= "]
    pairs = []
    for _ in range(generator.randint(3, 12)):
        start = " " * generator.choice([0, 0, 2, 3, 4]) + generator.choice(starts)
        pairs.append(tuple(start + own for own in phrase()))
        match generator.randrange(8):
            case 0:
                pairs.append((generator.choice(["---", "===", "-", "="]),) * 2)
            case 1:
                pairs.append(("", ""))
            case 2:
                cells = [figures() for _ in range(generator.randint(1, 4))]
                table = f"\n| a | b |\n|---|---|\n| {' | '.join(cells)} |\n"
                pairs.append((table, f"a b {cells[0]} {'|'.join(cells[1:])}"))
    return ["\n".join(side) for side in zip(*pairs, strict=True)]


@pytest.mark.parametrize("seed", range(8))
def test_every_digit_and_sign_comes_out_in_order(seed):
    generator = random.Random(seed)
    for _ in range(60):
        text, expected = random_narrative(generator)
        assert squeezed(in_html(text)) == squeezed(expected), text
    assert squeezed(in_word(text)) == squeezed(expected), text
