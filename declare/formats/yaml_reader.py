"""YAML and JSON to plain data with line numbers.

It is built from the parser's events, because stock loading reads `1e-5` as text, `no` as false
and `00123456` as octal, and lets a second key win.
"""

import json
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import yaml

from declare.formats import limits
from declare.formats.document import Document, given_twice, too_many_values
from declare.formats.files import not_text
from declare.messages import DossierError, KeyPath, Message, Notice, notice, notice_at

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
NULLS = ("", "~", "null", "Null", "NULL")
_STANDARD_TAG = re.compile(r"!|tag:yaml\.org,2002:(str|int|float|bool|null|seq|map|merge)")
# Word's no-break spaces, where YAML needs plain ones.
_HARD_SPACES = re.compile(
    r"^[ \u00a0\u202f]+|(?<=[:,])[\u00a0\u202f]|(?<=-)[\u00a0\u202f]", re.MULTILINE
)
_SURROGATES = re.compile(r"(?<!\\)\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w")
_FENCE = re.compile(r"\A\s*?^```\w*$|^```\s*\Z", re.MULTILINE)  # around text that was pasted
_NO_KEY = object()


@dataclass
class _Open:
    """A mapping or list that is being read."""

    value: Any
    path: KeyPath
    anchor: str | None
    values_before: int
    key: Any = _NO_KEY
    merged: tuple[Any, ...] = ()
    split_number: tuple[str, str] | None = None  # the place and the text of a comma between digits
    spaced: bool = False  # whether some comma has a space after it
    last_scalar: Any = None


def _blanked(text: str) -> str:
    text = _HARD_SPACES.sub(lambda found: " " * len(found[0]), text)
    return _FENCE.sub(lambda found: re.sub(".", " ", found[0]), text)


def as_parsed(text: str) -> str:
    """What the parser can take, with every character in the place that it has in `text`."""
    return _SURROGATES.sub(lambda found: "x" * len(found[0]), _blanked(text))


def events_of(text: str) -> Iterator[Any]:
    yield from yaml.parse(text, Loader=_Loader)


def read_key(typed: str) -> str:
    return unicodedata.normalize("NFC", typed).replace("\u200b", "").strip()


def read_scalar(event: Any) -> str | None:
    return None if event.value in NULLS and not event.style else str(event.value)


def read_yaml(text: str, file: str, events: list[Any] | None = None) -> Document:
    """`events` is filled with the parser's, for a caller that would else parse again."""
    # JSON writes a rare letter as two escapes, which YAML does not allow.
    text = _SURROGATES.sub(lambda found: str(json.loads(f'"{found[0]}"')), _blanked(text))
    builder = _Builder(text, file)
    try:
        for event in events_of(text):
            builder.take(event)
            if events is not None:
                events.append(event)
    except yaml.MarkedYAMLError as error:
        raise DossierError(*builder.document.faults, _syntax_fault(error, text, file)) from None
    except (yaml.YAMLError, UnicodeError):
        raise not_text(file) from None
    return builder.document


def read_json(text: str, file: str) -> Document:
    """Through the YAML reader, which knows lines and forgives a last comma, but in JSON's terms."""
    try:
        return read_yaml(text, file)
    except DossierError as refused:
        try:
            json.loads(text, parse_int=str)
        except json.JSONDecodeError as error:
            raise DossierError(
                notice_at(
                    f"{file}:{error.lineno}",
                    "this is not valid JSON ({problem}, column {column}): check the commas, "
                    "quotes and brackets here and on the line above",
                    problem=error.msg.removesuffix(" at"),
                    column=error.colno,
                )
            ) from None
        except RecursionError:
            raise refused from None
    # Sound JSON has a tab only between its values, where YAML may not allow one.
    return read_yaml(text.replace("\t", " "), file)


def _syntax_fault(error: yaml.MarkedYAMLError, text: str, file: str) -> Any:
    lines = text.split("\n")
    line = min(error.problem_mark.line if error.problem_mark else 0, len(lines) - 1)
    context = error.context or ""
    if re.match(r" *\t", lines[line]):
        return notice_at(
            f"{file}:{line + 1}",
            "there is a tab in the indent, which YAML does not allow: use spaces",
        )
    if error.context_mark and re.search("flow|quoted|simple key", context):
        line = error.context_mark.line
    cure = Message("check the indent, and put a text that holds ': ', '#' or brackets in quotes")
    if "flow" in context or "quoted" in context:
        cure = Message(
            "close the bracket or quote that opens on this line, and part the items with commas"
        )
    return notice_at(
        f"{file}:{line + 1}",
        "this is not valid YAML ({problem}): {cure}",
        problem=error.problem,
        cure=cure,
    )


class _Builder:
    def __init__(self, text: str, file: str) -> None:
        self.document = Document()
        self._lines, self._file = text.split("\n"), file
        self._open: list[_Open] = []
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._values = 0

    def take(self, event: Any) -> None:
        kind = type(event)
        if kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
            self._close()
        elif isinstance(event, yaml.NodeEvent):
            self._node(event, f"{self._file}:{event.start_mark.line + 1}")  # type: ignore[union-attr]

    def _node(self, event: Any, place: str) -> None:
        kind = type(event)
        self._values += 1
        if getattr(event, "tag", None) and not _STANDARD_TAG.fullmatch(event.tag):
            raise DossierError(
                notice_at(
                    place, "YAML tags are not read: put a text that starts with '!' in quotes"
                )
            )
        if kind is yaml.ScalarEvent:
            value: Any = read_scalar(event)
            if self._open and not event.style:
                self._watch(event, place)
            if event.anchor:
                self._anchors[event.anchor] = value, 1
            self._add(value, place, event.value)
        elif kind is yaml.AliasEvent:
            if event.anchor not in self._anchors:
                raise DossierError(
                    notice_at(
                        place,
                        "no anchor '&{name}' stands above: define it first, or put a text that "
                        "starts with '*' in quotes",
                        name=event.anchor,
                    )
                )
            value, size = self._anchors[event.anchor]
            self._values += size
            self._add(value, place, value)
        else:
            if len(self._open) >= limits.NESTING:
                raise DossierError(
                    notice_at(
                        place,
                        "the file is nested over {limit} levels deep, which no dossier needs: "
                        "check the brackets",
                        limit=limits.NESTING,
                    )
                )
            value = {} if kind is yaml.MappingStartEvent else []
            self._open.append(
                _Open(value, self._add(value, place, value), event.anchor, self._values)
            )
        if self._values > limits.VALUES:
            raise too_many_values(place)

    def _add(self, value: Any, place: str, as_key: Any) -> KeyPath:
        """Put a node where it belongs, and give its path."""
        document = self.document
        if not self._open:
            if value is not None and document.data is not None:
                raise DossierError(
                    notice_at(
                        place,
                        "a second YAML document starts here: delete the '---' above, or split the "
                        "file",
                    )
                )
            if value is not None:
                document.data, document.places[()] = value, place
            return ()
        parent = self._open[-1]
        if isinstance(parent.value, list):
            parent.value.append(value)
            document.places[(*parent.path, len(parent.value) - 1)] = place
            return (*parent.path, len(parent.value) - 1)
        if parent.key is _NO_KEY:
            if not isinstance(as_key, str):
                raise DossierError(
                    notice_at(
                        place,
                        "a text is needed here: put it in quotes if it holds a colon or brackets",
                    )
                )
            parent.key = read_key(as_key)
            path = (*parent.path, parent.key)
            if parent.key in parent.value:
                document.fault(
                    place,
                    Notice(path, given_twice(parent.key, document.places[path])),
                )
            document.places[path] = place
            return path
        key, parent.key = parent.key, _NO_KEY
        if key == "<<":
            parent.merged += (value,)
        else:
            parent.value[key] = value
        return (*parent.path, key)

    def _watch(self, event: Any, place: str) -> None:
        """Look for what YAML reads without complaint, but not as it was meant."""
        parent, text, end = self._open[-1], event.value, event.end_mark
        last, parent.last_scalar = parent.last_scalar, event
        line = self._lines[end.line] if end.line < len(self._lines) else ""
        if text and re.match(r" #\d", line[end.column : end.column + 3]):
            path = (*parent.path, *([] if parent.key is _NO_KEY else [parent.key]))
            self.document.warn(
                place,
                notice(
                    path,
                    "YAML drops the rest of this line from the '#' on: put the text in quotes to "
                    "keep it",
                ),
            )
        if last is None or last.end_mark.line != event.start_mark.line:
            return
        between = line[last.end_mark.column : event.start_mark.column]
        if between == "," and last.value[-1:].isdigit() and text[:1].isdigit():
            parent.split_number = place, f"{last.value},{text}"
            if isinstance(parent.value, dict) and not line[end.column :].startswith(":"):
                self._refuse_comma(parent)
        elif between.startswith(", "):
            parent.spaced = True

    def _refuse_comma(self, parent: _Open) -> None:
        place, number = parent.split_number or ("", "")
        self.document.fault(
            place,
            notice(
                parent.path,
                "inside brackets a comma parts items, so {number} is read as two: write {mended}, "
                "or put it in quotes",
                number=number,
                mended=number.replace(",", "."),
            ),
        )

    def _close(self) -> None:
        done = self._open.pop()
        if isinstance(done.value, list) and done.split_number and done.spaced:
            self._refuse_comma(done)
        for merged in done.merged:
            for source in merged if isinstance(merged, list) else [merged]:
                if not isinstance(source, dict):
                    raise DossierError(
                        notice_at(
                            self.document.places[(*done.path, "<<")],
                            "'<<' takes the alias of a mapping, as in '<<: *name'",
                        )
                    )
                for key, value in source.items():
                    done.value.setdefault(key, value)
        if done.anchor:
            self._anchors[done.anchor] = done.value, self._values - done.values_before
