"""Bring templates/translations/uk.po up to date with the source: python -m tools.translations

New messages get an empty translation, which a test then asks you to fill in.
"""

import ast
import io
from collections.abc import Iterator
from pathlib import Path

import jinja2
from babel.messages import Catalog, pofile

ROOT = Path(__file__).resolve().parent.parent
CATALOGUE = ROOT / "templates" / "translations" / "uk.po"
# The place of the message among each function's arguments.
_MESSAGE_AT = {"Message": 0, "RefusalError": 0, "about": 0, "say": 0, "notice": 1, "notice_at": 1}
_HEADER = r"""# The Ukrainian text of reports and messages. It is model-translated.
msgid ""
msgstr ""
"Language: uk\n"
"Content-Type: text/plain; charset=utf-8\n"
"Plural-Forms: nplurals=3; plural=n%10==1 && n%100!=11 ? 0 : "
"n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2;\n"

"""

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
        texts = [
            argument.value for argument in call.args if isinstance(argument, jinja2.nodes.Const)
        ]
        if (name := getattr(call.node, "name", "")) in ("_", "ngettext"):
            yield texts[0] if name == "_" else (texts[0], texts[1])


def read_catalogue() -> Catalog:
    with CATALOGUE.open("rb") as file:
        return pofile.read_po(file, locale="uk")


def write_catalogue(known: Catalog) -> None:
    updated = Catalog("uk")
    for text in source_messages():
        old = known.get(text if isinstance(text, str) else text[0])
        updated.add(
            text, old.string if old else "" if isinstance(text, str) else ("", "", "")
        ).flags.clear()
    content = io.BytesIO()
    pofile.write_po(content, updated, width=100, omit_header=True)
    CATALOGUE.write_bytes(_HEADER.encode() + content.getvalue().rstrip() + b"\n")


if __name__ == "__main__":
    write_catalogue(read_catalogue())
