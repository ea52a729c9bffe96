"""The manual's examples, run page by page in an empty folder.

A `yaml` or `csv` block that starts with `# FILE` is added to that file. Each line of a `text`
block must be in what the commands before it printed.
"""

import importlib
import json
import re
import shlex
import shutil

import pypdf
import pytest

import declare
from declare.report import write
from declare.report.documents import RESULT
from declare.report.pdf import to_pdf
from tests.support import ROOT, cli, close
from tools.docs import pages
from tools.samples import SAMPLES

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
RUN_BY_CI = ("python3 run.py test", "pip install .", ".ci/run")


def run(line):
    match shlex.split(line, comments=True):
        case words if " ".join(words) in RUN_BY_CI:
            return ""
        case ["hazdeclare", *arguments] | ["python3", "run.py", *arguments]:
            # The page would not end; tests/web runs it.
            ran = cli(*arguments, *["--help"] * (arguments[0] == "serve"))
            assert ran.code == 0, (line, ran.err)
            return ran.out + ran.err
        case ["python", "-m", module, *_]:
            # A benchmark takes minutes, so it is only loaded.
            assert callable(importlib.import_module(module).main)
            return ""
    pytest.fail(f"no test runs: {line}")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_examples_run_and_the_links_lead_somewhere(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "inputs", "inputs")
    text, printed = page.read_text(encoding="utf-8"), ""
    if "\nhazdeclare verify" not in text:
        # Nothing reads the pages then, and laying them out is most of the time.
        monkeypatch.setattr(write, "to_pdf", lambda _, *others: to_pdf("", *others))
    for kind, block in re.findall(r"^```(\w*)\n(.*?)^```", text, flags=re.DOTALL | re.MULTILINE):
        if kind in ("yaml", "csv"):
            name, _, content = block.removeprefix("# ").partition("\n")
            (path := tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            with path.open("a", encoding="utf-8") as file:
                file.write(content)
        elif kind == "sh":
            printed = " ".join("".join(map(run, block.splitlines())).split())
        elif kind == "text":
            assert [
                line for line in block.splitlines() if " ".join(line.split()) not in printed
            ] == []
        elif kind == "python":
            exec(block, {"__name__": "example"})
    for file, anchor in re.findall(r"\]\(([^)#]*)(?:#([^)]*))?\)", text):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall("^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", own.lower()).replace(" ", "-") for own in headings
            ]


def test_the_generated_pages_are_current():
    """`python -m tools.docs` writes them."""
    assert {path: path.read_text(encoding="utf-8") for path in pages()} == pages()


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_is_of_the_present_example_and_no_draft(name):
    """`python -m tools.samples` writes them."""
    reader = pypdf.PdfReader(ROOT / "reports" / name)
    attached, source = reader.attachments, ROOT / "inputs" / SAMPLES[name][0]
    assert attached[source.name][0].splitlines() == source.read_bytes().splitlines()
    now = declare.assess(declare.load(source)).collective_risk
    assert json.loads(attached[RESULT][0])["collective_risk"] == close(now, 1e-5)
    assert not re.search("not for signing|не для підписання", reader.pages[0].extract_text(), re.I)


def test_every_command_and_option_is_in_the_manual():
    text = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    commands = re.findall(r"^  (\w+)  ", cli("--help").out.partition("Commands:")[2], re.MULTILINE)
    assert "report" in commands
    for command in commands:
        options = set(re.findall(r"--[a-z-]+", cli(command, "--help").out))
        assert [word for word in (f"`{command}", *options) if word not in text] == []
