"""New values as YAML that the reader gives back letter for letter."""

import re
from dataclasses import dataclass
from typing import Any

from declare.formats.yaml_reader import NULLS

STEP = 2
_WIDTH = 100
_UNPRINTABLE = "\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff"
# What YAML cannot hold as it is, and what the reader would take for a slip and mend.
_NEEDS_ESCAPE = re.compile(
    f"[{_UNPRINTABLE}]|(?:^ *|[:,-])[\u00a0\u202f]|" r"\\u[dD][89abAB]", re.MULTILINE
)
_ESCAPED = re.compile(f'[{_UNPRINTABLE}\n"\\\\]|(?<=[:,-])[\u00a0\u202f]')
_SHORT = {"\n": "\\n", "\t": "\\t", "\r": "\\r", '"': '\\"', "\\": "\\\\"}
_NOT_PLAIN = re.compile(r"""^[\s?:,\[\]{}#&*!|>'"%@`]|^-(?:\s|$|--)|^\.\.\.|:\s|\s#|[\s:]$|\n""")
_NOT_PLAIN_IN_FLOW = re.compile(r"[,\[\]{}?:]")
_JSON_WORD = re.compile(r"true|false|-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")


@dataclass(frozen=True)
class Spelling:
    json: bool = False  # a JSON file is to stay one
    literals: bool = True

    def key(self, key: str, *, flow: bool) -> str:
        return _quoted(key) if self.json else _scalar(key, flow=flow)

    def inline(self, value: Any, *, flow: bool) -> str:
        """On one line; `flow` if it stands inside brackets."""
        if isinstance(value, dict):
            return "{" + ", ".join(self.pair(key, own) for key, own in value.items()) + "}"
        if isinstance(value, list):
            return "[" + ", ".join(self.inline(own, flow=True) for own in value) + "]"
        if value is None:
            return "null"
        if self.json and not _JSON_WORD.fullmatch(value):
            return _quoted(value)
        return _scalar(value, flow=flow)

    def pair(self, key: str, value: Any) -> str:
        return f"{self.key(key, flow=True)}: {self.inline(value, flow=True)}"

    def entry(self, key: str | None, value: Any, indent: int) -> str:
        """The whole lines of a key with its value, or of a list's item."""
        lead = "-" if key is None else f"{self.key(key, flow=False)}:"
        first, rest = self.after(value, indent, is_item=key is None)
        return f"{' ' * indent}{lead}{first}\n{rest}"

    def after(self, value: Any, indent: int, *, is_item: bool) -> tuple[str, str]:
        """What follows a colon or a dash: on its line, and on the lines below."""
        inner = indent + STEP
        if self._is_literal(value):
            lines = value.removesuffix("\n").split("\n")
            return (
                " |" if value.endswith("\n") else " |-",
                "".join(f"{' ' * inner}{line}\n" if line else "\n" for line in lines),
            )
        if self._fits_a_line(value):
            return f" {self.inline(value, flow=False)}", ""
        pairs = value.items() if isinstance(value, dict) else ((None, own) for own in value)
        below = "".join(self.entry(key, own, inner) for key, own in pairs)
        if not is_item:
            return "", below
        first, _, rest = below.partition("\n")
        return f" {first[inner:]}", rest

    def _is_literal(self, value: Any) -> bool:
        return (
            self.literals
            and isinstance(value, str)
            and "\n" in value
            and not (value[0].isspace() or value.endswith("\n\n") or _NEEDS_ESCAPE.search(value))
            and not value.removesuffix("\n").rpartition("\n")[2].isspace()
        )

    def _fits_a_line(self, value: Any) -> bool:
        """Points, polygons and lists of ids do, and so does a short name in two languages."""
        if isinstance(value, list):
            return all(not isinstance(own, dict) and self._fits_a_line(own) for own in value)
        if isinstance(value, dict):
            return (
                value.keys() <= {"en", "uk"}
                and all(isinstance(own, str) and "\n" not in own for own in value.values())
                and sum(map(len, value.values())) < _WIDTH
            )
        return not self._is_literal(value)


def _scalar(text: str, *, flow: bool) -> str:
    unsafe = text in NULLS or _NOT_PLAIN.search(text) or _NEEDS_ESCAPE.search(text)
    return _quoted(text) if unsafe or (flow and _NOT_PLAIN_IN_FLOW.search(text)) else text


def _quoted(text: str) -> str:
    escaped = _ESCAPED.sub(lambda found: _SHORT.get(found[0], f"\\u{ord(found[0]):04x}"), text)
    return f'"{escaped}"'
