"""Where each value of a YAML text stands, counted in characters."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import yaml

from declare.formats.yaml_reader import as_parsed, events_of, read_key, read_scalar

MERGE = "<<"
_PROPERTIES = re.compile(r"(?:&[\w-]+|!\S*|\s+|#.*)*")
_SPACE = re.compile(r"(?:\s+|#.*)*")
_COMMENT_LINE = re.compile(r"( *)#.*\n")


@dataclass(slots=True)
class Node:
    start: int  # at its anchor or tag, if it has one
    end: int
    data: Any
    anchor: str | None = None
    alias: str | None = None
    flow: bool = False
    header: int | None = None  # where the `|` or `>` of a block of text stands
    linked: bool = False  # there is an anchor or an alias in it
    entries: list["Entry"] = field(default_factory=list)

    @property
    def is_block(self) -> bool:
        return bool(self.entries) and not self.flow

    def below(self) -> Iterator["Node"]:
        """Itself and all that it holds, in the text's order."""
        yield self
        for entry in self.entries:
            if entry.key_node:
                yield entry.key_node
            yield from entry.value.below()


@dataclass(slots=True)
class Entry:
    """A key with its value, or a list's item."""

    head: int  # at its key, or its dash
    value: Node
    key: str = ""
    key_node: Node | None = None


class Source:
    """A text that ends in a line break, with the events that the reader got from it."""

    def __init__(self, text: str, events: list[Any]) -> None:
        self.text, self.view = text, as_parsed(text)
        # The reader shortens JSON's escapes, which moves the marks after them.
        marked = list(events_of(self.view)) if "\\u" in text else events
        self._events = zip(events, marked, strict=True)
        self.anchored: dict[str, Node] = {}
        roots = [self._node(*pair) for pair in self._events if isinstance(pair[0], yaml.NodeEvent)]
        self.root = next(
            (root for root in roots if root.data is not None or root.end > root.start), None
        )

    def _node(self, event: Any, marked: Any) -> Node:
        node = Node(marked.start_mark.index, marked.end_mark.index, None)
        if type(event) is yaml.AliasEvent:
            node.data, node.alias, node.linked = (
                self.anchored[str(event.anchor)].data,
                event.anchor,
                True,
            )
            return node
        if type(event) is yaml.ScalarEvent:
            node.data = read_scalar(event)
            if event.style in ("|", ">"):
                self._trim(node)
        else:
            node.flow = bool(event.flow_style)
            self._fill(node, is_mapping=type(event) is yaml.MappingStartEvent)
        if event.anchor:
            node.anchor, node.linked, self.anchored[event.anchor] = event.anchor, True, node
        return node

    def _trim(self, node: Node) -> None:
        """The parser counts the blank lines after a block of text as its own."""
        node.header = self.content(node)
        if "+" in self.view[node.header : node.header + 3]:
            node.end -= 1
        else:
            last = node.start + len(self.view[node.start : node.end].rstrip(" \r\n"))
            node.end = self.line_end(last)

    def _fill(self, node: Node, *, is_mapping: bool) -> None:
        entries = node.entries
        for event, marked in self._events:
            if isinstance(event, yaml.CollectionEndEvent):
                node.end = marked.end_mark.index if node.flow else entries[-1].value.end
                break
            first = self._node(event, marked)
            if is_mapping:
                key = read_key(first.data if first.alias else event.value)
                entries.append(Entry(first.start, self._node(*next(self._events)), key, first))
            elif node.flow:
                entries.append(Entry(first.start, first))
            else:
                dash = self.next_token(entries[-1].value.end) if entries else self.content(node)
                entries.append(Entry(dash, first))
            node.linked = node.linked or first.linked or entries[-1].value.linked
        if not is_mapping:
            node.data = [entry.value.data for entry in entries]
            return
        node.data = {entry.key: entry.value.data for entry in entries if entry.key != MERGE}
        for entry in entries:
            for key, value in merged(entry.value.data).items() if entry.key == MERGE else ():
                node.data.setdefault(key, value)

    def content(self, node: Node) -> int:
        """Where it starts, past its anchor and tag."""
        return _past(_PROPERTIES, self.view, node.start)

    def next_token(self, at: int) -> int:
        return _past(_SPACE, self.view, at)

    def line_start(self, at: int) -> int:
        return self.view.rfind("\n", 0, at) + 1

    def line_end(self, at: int) -> int:
        return self.view.index("\n", at)

    def column(self, at: int) -> int:
        return at - self.line_start(at)

    def top(self, entry: Entry, floor: int) -> int:
        """Where its lines start, with the comments directly above it and in line with it."""
        top, indent = self.line_start(entry.head), self.column(entry.head)
        while top > floor:
            found = _COMMENT_LINE.match(self.view, self.line_start(top - 1))
            if not found or len(found[1]) != indent:
                break
            top = found.start()
        return top

    def stop(self, entry: Entry) -> int:
        """Where its lines end, with the comments directly below it that are indented further."""
        stop, indent = self.line_end(entry.value.end) + 1, self.column(entry.head)
        while (found := _COMMENT_LINE.match(self.view, stop)) and len(found[1]) > indent:
            stop = found.end()
        return stop

    def comments(self, node: Node, start: int, end: int) -> list[str]:
        """Those between two places, around and within a node."""
        between = []
        for own in node.below():
            if own.start >= start and not (own.entries or own.flow):
                between.append(
                    self.text[start : self.line_end(own.header) if own.header else own.start]
                )
                start = own.end
        between.append(self.text[start:end])
        return [found.rstrip() for part in between for found in re.findall("#.*", part)]


def merged(given: Any) -> dict[str, Any]:
    """The keys that the value of a `<<` gives."""
    keys: dict[str, Any] = {}
    for source in given if isinstance(given, list) else [given]:
        for key, value in source.items():
            keys.setdefault(key, value)
    return keys


def _past(pattern: re.Pattern[str], text: str, at: int) -> int:
    found = pattern.match(text, at)
    return found.end() if found else at
