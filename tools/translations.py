"""Bring templates/translations/uk.po up to date with the source: python -m tools.translations

New messages get an empty translation, which a test then asks you to fill in.
"""

import ast
from collections.abc import Iterator
from pathlib import Path

import jinja2
from babel.messages import Catalog, pofile

ROOT = Path(__file__).resolve().parent.parent
CATALOGUE = ROOT / "templates" / "translations" / "uk.po"
# The place of the message among each function's arguments.
_MESSAGE_AT = {"Message": 0, "RefusalError": 0, "about": 0, "say": 0, "notice": 1, "notice_at": 1}

MessageId = str | tuple[str, str]


def source_messages() -> list[MessageId]:
    found: list[MessageId] = []
    for path in sorted((ROOT / "declare").rglob("*.py")):
        found += _in_python(path.read_text(encoding="utf-8"))
    for path in sorted((ROOT / "templates").rglob("*.html")):
        found += _in_template(path.read_text(encoding="utf-8"))
    return list(dict.fromkeys(found))


def _in_python(source: str) -> Iterator[MessageId]:
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        place = _MESSAGE_AT.get(getattr(call.func, "id", None) or getattr(call.func, "attr", ""))
        if place is not None and isinstance(text := call.args[place], ast.Constant):
            yield str(text.value)
        elif getattr(call.func, "attr", "") == "counted":
            yield ast.literal_eval(call.args[0]), ast.literal_eval(call.args[1])


def _in_template(source: str) -> Iterator[MessageId]:
    for call in jinja2.Environment().parse(source).find_all(jinja2.nodes.Call):
        texts = [argument.value for argument in call.args if isinstance(argument, jinja2.nodes.Const)]
        if (name := getattr(call.node, "name", "")) in ("_", "ngettext"):
            yield texts[0] if name == "_" else (texts[0], texts[1])


def read_catalogue() -> Catalog:
    with CATALOGUE.open("rb") as file:
        return pofile.read_po(file, locale="uk")


def write_catalogue(known: Catalog) -> None:
    header = "# The Ukrainian text of reports and messages. It is model-translated."
    updated = Catalog("uk", header_comment=header, project="hazard-declare", version="", fuzzy=False, creation_date=known.creation_date, last_translator="", language_team="uk", msgid_bugs_address="")
    updated.revision_date = known.creation_date
    for text in source_messages():
        old = known.get(text if isinstance(text, str) else text[0])
        updated.add(text, old.string if old else "" if isinstance(text, str) else ("", "", "")).flags.clear()
    with CATALOGUE.open("wb") as file:
        pofile.write_po(file, updated, width=100)


if __name__ == "__main__":
    write_catalogue(read_catalogue())
