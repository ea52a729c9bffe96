"""A text with other data in it, in which all that can stay as it was typed does."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from declare.formats.splicing.pairing import old_key, origins, same
from declare.formats.splicing.spans import MERGE, Entry, Node, Source, merged
from declare.formats.splicing.spelling import Spelling
from declare.messages import KeyPath

_CLOSING = re.compile(r"^(?:\.\.\.\s*)?(?:```\s*)?\Z", re.MULTILINE)
_BLANK_LINES = re.compile(r"\A(?:[ \r]*\n)+")


class _Planned(NamedTuple):
    """An entry of the new text."""

    place: int | None  # among the old entries
    key: str | None
    value: Any
    step: str | int  # of its path


@dataclass
class _Gap:
    """What stands between two things inside brackets."""

    to_comma: str
    comma: bool
    trailing: str  # the rest of that line, if the next thing is on another
    leading: str


class Splicer:
    """Makes one text, from top to bottom. The nodes at `afresh` are written anew."""

    def __init__(self, source: Source, afresh: Collection[KeyPath], *, literals: bool) -> None:
        self._source, self._text, self._afresh = source, source.text, afresh
        self._above_afresh = {path[:depth] for path in afresh for depth in range(len(path) + 1)}
        root = source.root
        json = bool(
            root and root.flow and root.entries and source.view[root.entries[0].head] == '"'
        )
        self._spelling = Spelling(json, literals)
        self._anchors: dict[str, Any] = {}  # what each stands for in the text made so far

    def text(self, new: Any) -> str:
        source, text, root = self._source, self._text, self._source.root
        if root is None:
            closing = _CLOSING.search(text)
            at = closing.start() if closing else len(text)
            return text[:at] + self._sections(new) + text[at:]
        if not self._keeps_form(root, new, ()):
            start = source.line_start(root.start)
            stop = source.line_end(root.end) + 1
            comments = "".join(f"{own}\n" for own in source.comments(root, start, stop))
            return text[:start] + comments + self._sections(new) + text[stop:]
        if root.flow:
            return text[: root.start] + self._flow(root, new, ()) + text[root.end :]
        # The comments above the first key are the whole file's.
        start, stop, lines = self._block(root, new, (), source.line_start(root.entries[0].head))
        return text[:start] + lines + ("" if new else "{}\n") + text[stop:]

    def _sections(self, new: Any) -> str:
        if not (new and isinstance(new, dict)):
            return f"{self._spelling.inline(new, flow=False)}\n"
        return "\n".join(self._spelling.entry(key, value, 0) for key, value in new.items())

    def _stays(self, node: Node, new: Any, path: KeyPath) -> bool:
        if path in self._above_afresh:
            return False
        if node.alias:
            return node.alias in self._anchors and same(self._anchors[node.alias], new)
        if (node.linked and node.entries) or not same(node.data, new):
            return False
        self._note(node, new)
        return True

    def _note(self, node: Node, new: Any) -> None:
        if node.anchor:
            self._anchors[node.anchor] = new

    def _keeps_form(self, node: Node, new: Any, path: KeyPath) -> bool:
        """Whether it can be changed entry by entry."""
        if not node.entries or path in self._afresh or not isinstance(new, type(node.data)):
            return False
        if node.flow:  # the pair in `[a: b]` has no brackets of its own
            return self._source.content(node) < node.entries[0].head
        return self._source.view[self._source.content(node)] != "?" or same(node.data, new)

    def _plan(self, node: Node, new: Any) -> Iterator[_Planned]:
        if isinstance(new, list):
            for step, place in enumerate(origins(node.data, new)):
                yield _Planned(place, None, new[step], step)
            return
        places = {entry.key: place for place, entry in enumerate(node.entries)}
        if MERGE in places or len(places) < len(node.entries):
            yield from self._plan_in_place(node, new, places)
        else:
            for key, value in new.items():
                yield _Planned(places.get(old_key(key)), key, value, key)

    def _plan_in_place(
        self, node: Node, new: dict[str, Any], places: dict[str, int]
    ) -> Iterator[_Planned]:
        """For a mapping with a merge, or with a key given twice.

        It is lazy, since a merge may use an anchor of the entry just above it.
        """
        own = {old_key(key): key for key in new if old_key(key) in places}
        in_order = iter(own) if len(places) == len(node.entries) else None
        left = {key: value for key, value in new.items() if old_key(key) not in places}
        given: dict[str, Any] = {}
        for place, entry in enumerate(node.entries):
            value = entry.value.data
            if entry.key in own:
                was = next(in_order) if in_order else entry.key
                key, at = own[was], places[was] if in_order else place
                yield _Planned(at, key, new[key] if at == places[was] else value, key)
            elif entry.key == MERGE:
                if isinstance(value, dict) and not entry.value.alias:
                    value = {key: kept for key, kept in value.items() if key in new}
                keys = merged(value)
                if keys.keys() <= new.keys() and self._is_intact(entry.value):
                    given = keys | given
                    yield _Planned(place, MERGE, value, MERGE)
                    continue
                # The first key takes over the merge's line, and so its comments.
                for count, key in enumerate([key for key in keys if key in left]):
                    yield _Planned(None if count else place, key, left.pop(key), key)
        for key, value in left.items():
            if key not in given or not same(given[key], value):
                yield _Planned(None, key, value, key)

    def _is_intact(self, node: Node) -> bool:
        return not node.alias or same(self._anchors.get(node.alias), node.data)

    def _key(self, entry: Entry, key: str | None, *, flow: bool) -> tuple[str, int]:
        """The key as it is to be written, and where the old one ends."""
        node = entry.key_node
        if node is None or key is None:
            return "", entry.head
        if key != entry.key or not self._is_intact(node):
            return self._spelling.key(key, flow=flow), node.end
        self._note(node, node.data)
        return self._text[node.start : node.end], node.end

    def _block(self, node: Node, new: Any, path: KeyPath, floor: int) -> tuple[int, int, str]:
        """Where the entries' lines start and stop, and what takes their place."""
        source, text, entries = self._source, self._text, node.entries
        indent = source.column(entries[0].head)
        stops = [source.stop(entry) for entry in entries]
        tops = list(map(source.top, entries, [floor, *stops]))
        after_dash = bool(source.view[source.line_start(entries[0].head) : entries[0].head].strip())
        made: list[tuple[int | None, str]] = []
        for planned in self._plan(node, new):
            if (place := planned.place) is None:
                blank = "\n" if made and not path else ""
                made.append(
                    (None, blank + self._spelling.entry(planned.key, planned.value, indent))
                )
                continue
            entry = entries[place]
            above = " " * indent if after_dash and not place else text[tops[place] : entry.head]
            made.append((place, above + self._lines(entry, planned, stops[place], path)))
        gaps = ["", *(text[stop:top] for stop, top in zip(stops, tops[1:], strict=False))]
        lines = _with_gaps(made, gaps)
        self._note(node, new)
        if after_dash:
            return entries[0].head, stops[-1], lines.removeprefix(" " * indent)
        return tops[0], stops[-1], lines

    def _lines(self, entry: Entry, planned: _Planned, stop: int, above: KeyPath) -> str:
        """An entry of a block, from its key or dash to `stop`."""
        text, node, new, path = self._text, entry.value, planned.value, (*above, planned.step)
        key, at = self._key(entry, planned.key, flow=False)
        if self._stays(node, new, path):
            return key + text[at:stop]
        if not self._keeps_form(node, new, path) or (entry.key == MERGE != planned.key):
            return key + self._replaced(entry, new, at, stop, path)
        if node.flow:
            return key + text[at : node.start] + self._flow(node, new, path) + text[node.end : stop]
        start, end, lines = self._block(node, new, path, at)
        if new:
            return key + text[at:start] + lines + text[end:stop]
        lead, comment = re.split(r"(?=\s+#|\s*\Z)", text[at:start], maxsplit=1)
        comment = comment if "\n" in comment else "\n"
        return (
            f"{key}{lead} {self._spelling.inline(new, flow=False)}{comment}{lines}{text[end:stop]}"
        )

    def _replaced(self, entry: Entry, new: Any, at: int, stop: int, path: KeyPath) -> str:
        """From the end of the key on, with a value that is written anew."""
        source, text, node = self._source, self._text, entry.value
        indent, is_item = source.column(entry.head), entry.key_node is None
        first, rest = self._spelling.after(new, indent, is_item=is_item)
        if node.alias and source.anchored[node.alias].flow and path[-1] != MERGE != entry.key:
            first, rest = f" {self._spelling.inline(new, flow=False)}", ""
        if node.anchor and not (rest or (is_item and isinstance(new, dict))):
            first = f" &{node.anchor}{first}"
            self._note(node, new)
        has_comments = node.flow and source.comments(node, node.start, node.end)
        if not (rest or node.is_block or node.header or has_comments or path in self._afresh):
            space = " " if node.start == node.end else ""
            return text[at : node.start] + space + first[1:] + text[node.end : stop]
        end = source.line_end(node.end)
        comments = source.comments(node, at, end)
        line = text[at : source.line_end(at)].rstrip()
        beside = ""
        if comments and line.endswith(comments[0]):
            beside = line[len(line.removesuffix(comments.pop(0)).rstrip()) :]
        # In line with the key, where a block of text cannot swallow them.
        comments += [own.strip() for own in text[end + 1 : stop].split("\n") if own]
        below = "".join(f"{' ' * indent}{own}\n" for own in comments)
        return f"{'-' if is_item else ':'}{first}{beside}\n{rest}{below}"

    def _gap(self, start: int, end: int) -> _Gap:
        at = self._source.next_token(start)
        comma = at < end and self._source.view[at] == ","
        trailing, line_break, leading = self._text[at + 1 if comma else start : end].partition("\n")
        if not line_break:
            trailing, leading = "", trailing
        return _Gap(self._text[start:at] if comma else "", comma, trailing, line_break + leading)

    def _flow(self, node: Node, new: Any, path: KeyPath) -> str:
        entries, opening = node.entries, self._source.content(node) + 1
        ends = [opening, *(self._flow_end(entry) for entry in entries)]
        gaps = list(map(self._gap, ends, [*(entry.head for entry in entries), node.end - 1]))
        usual = _uncommented(gaps[-2].leading)
        if len(entries) == 1 and "\n" not in usual:
            usual = " "
        made = [
            (planned.place, self._flow_entry(node, planned, path))
            for planned in self._plan(node, new)
        ]
        self._note(node, new)
        parts, trailing = [self._text[node.start : opening]], gaps[0].trailing
        for count, (place, body) in enumerate(made):
            leading = usual if place is None else gaps[place].leading
            if "\n" not in leading and not count:
                leading = _uncommented(gaps[0].leading)
            elif "\n" not in leading and place == 0:
                leading = usual
            if "#" in trailing and "\n" not in leading:
                leading = "\n" + " " * self._source.column(entries[0].head)
            gap = _Gap("", False, "", "") if place is None else gaps[place + 1]
            comma = "," if count < len(made) - 1 or gaps[-1].comma else ""
            parts += [trailing, leading, body, gap.to_comma, comma]
            trailing = gap.trailing
        closing = gaps[-1].leading
        if "#" in trailing and "\n" not in closing:
            closing = "\n" + " " * self._source.column(opening)
        if not (made or "#" in trailing + closing):
            trailing = closing = ""
        return "".join([*parts, trailing, closing, self._text[node.end - 1]])

    def _flow_end(self, entry: Entry) -> int:
        """The parser puts a missing value at the next token, past any comment."""
        node = entry.value
        if node.start < node.end or entry.key_node is None:
            return node.end
        colon = self._source.next_token(entry.key_node.end)
        return colon + 1 if self._source.view[colon] == ":" else entry.key_node.end

    def _flow_entry(self, holder: Node, planned: _Planned, above: KeyPath) -> str:
        spelling, new, path = self._spelling, planned.value, (*above, planned.step)
        if planned.place is None:
            if planned.key is None:
                return spelling.inline(new, flow=True)
            return spelling.pair(planned.key, new)
        entry = holder.entries[planned.place]
        node, (key, at) = entry.value, self._key(entry, planned.key, flow=True)
        between = self._text[at : node.start]
        if between == ":" and not key.endswith('"'):  # only a quoted key may touch its value
            between = ": "
        if self._stays(node, new, path):
            if node.start == node.end:
                return key + self._text[at : self._flow_end(entry)]
            return key + between + self._text[node.start : node.end]
        if self._keeps_form(node, new, path):
            return key + between + self._flow(node, new, path)
        if key and node.start == node.end:
            between = ": "
        self._note(node, new)
        anchor = f"&{node.anchor} " if node.anchor else ""
        line_break = "\n" + " " * self._source.column(node.start)
        comments = "".join(
            own + line_break for own in self._source.comments(node, node.start, node.end)
        )
        return key + between + comments + anchor + spelling.inline(new, flow=True)


def _uncommented(leading: str) -> str:
    return leading[leading.rfind("\n") :] if "\n" in leading else leading


def _with_gaps(made: list[tuple[int | None, str]], gaps: list[str]) -> str:
    """Blank lines and loose comments stay where they are, whatever becomes of the entries."""
    slots = iter(sorted(place for place, _ in made if place is not None))
    parts: list[str] = []
    done = 0
    for place, lines in made:
        if place is not None:
            slot = next(slots)
            gap = _joined(gaps[done : slot + 1])
            parts.append(gap if parts else _BLANK_LINES.sub("", gap))
            done = slot + 1
        parts.append(lines)
    if (last := _joined(gaps[done:])).strip():
        parts.append(last.rstrip() + "\n")
    return "".join(parts)


def _joined(gaps: list[str]) -> str:
    """Where an entry between two blank lines goes, one of them goes with it."""
    joined = ""
    for gap in gaps:
        ends_blank = joined and not joined[:-1].rpartition("\n")[2].strip()
        joined += _BLANK_LINES.sub("", gap) if ends_blank else gap
    return joined
