"""Numbers, references and the contents as fields, each with its result already in place."""

import re
from collections.abc import Mapping
from dataclasses import replace

from declare.report.word.content import Paragraph, Run, Text, paragraphs

CONTENTS = r'TOC \o "1-2" \h \z'
_NUMBER = r"(?P<number>(?:(?P<chapter>\w+)\.)?(?P<count>\d+))"
_CAPTION = re.compile(rf"(?P<label>[^\W\d]+)\s{_NUMBER}(?=\s|$)")
_FORMULA = re.compile(rf"\t\({_NUMBER}\)$")


def number_and_link(text: Text) -> None:
    everything = list(paragraphs(text.blocks))
    targets = {anchor: own for own in everything for anchor in own.anchors}
    numbers = _Numbers()
    for paragraph in everything:
        numbers.count(paragraph)
    for paragraph in everything:
        # Bookmarking may split this paragraph's own runs, so it goes first.
        wanted = [run for run in paragraph.runs if run.link in targets and not paragraph.entry]
        names = {run: numbers.bookmark(targets[run.link], run.text) for run in wanted}
        for place, run in enumerate(paragraph.runs):
            if name := names.get(run):
                run = replace(run, link="", instruction=rf"REF {name} \h \* MERGEFORMAT")
            elif run.link in targets:
                text.bookmarks.setdefault(run.link, f"_Toc{len(text.bookmarks) + 1:09}")
            else:
                run = replace(run, link="")
            paragraph.runs[place] = run
        if paragraph.entry not in targets:
            paragraph.entry = ""


def fill_contents(text: Text, pages: Mapping[str, int]) -> None:
    for paragraph in paragraphs(text.blocks):
        if anchor := paragraph.entry:
            instruction = rf"PAGEREF {text.bookmarks[anchor]} \h"
            paragraph.runs += [
                Run("\t", link=anchor),
                Run(str(pages[anchor]), link=anchor, instruction=instruction),
            ]


class _Numbers:
    def __init__(self) -> None:
        self._heading: Paragraph | None = None
        self._counts: dict[str, int] = {}  # within the chapter, by label
        self._names: dict[tuple[Paragraph, str], str] = {}

    def count(self, paragraph: Paragraph) -> None:
        """In "Table 2.3", 2 refers to the heading's number and 3 is of a sequence."""
        if paragraph.style == "heading 1":
            self._heading, self._counts = paragraph, {}
        if not paragraph.numbered:
            return
        text, formula = paragraph.text, paragraph.numbered == "formula"
        if not (found := _FORMULA.search(text) if formula else _CAPTION.match(text)):
            return
        label, count = "Equation" if formula else found["label"], int(found["count"])
        # LibreOffice ignores \s, the restart at each chapter, and needs \r.
        restart = "" if self._counts.get(label) == count - 1 else rf" \r {count}"
        self._counts[label] = count
        _change(paragraph, found.span("count"), rf"SEQ {label} \* ARABIC \s 1{restart}")
        if self._heading and (name := self.bookmark(self._heading, found["chapter"] or "")):
            _change(paragraph, found.span("chapter"), rf"REF {name} \* MERGEFORMAT")
        self._name(paragraph, found["number"], found.span("number"))

    def bookmark(self, target: Paragraph, number: str) -> str:
        """The name of one round that number of a caption or heading; empty if it has none."""
        if number and (target, number) not in self._names and target.form.outline is not None:
            found = re.match(rf"(?:\w+\s)??({re.escape(number)})\.?(\s|$)", target.text)
            if found and not any(run.bookmark for run in target.runs):
                self._name(target, number, found.span(1))
        return self._names.get((target, number), "")

    def _name(self, paragraph: Paragraph, number: str, span: tuple[int, int]) -> None:
        name = self._names[paragraph, number] = f"_Ref{len(self._names) + 1:09}"
        _change(paragraph, span, bookmark=name)


def _change(
    paragraph: Paragraph, span: tuple[int, int], instruction: str = "", bookmark: str = ""
) -> None:
    """Cuts that stretch of the text into runs of its own, and makes them a field or a bookmark."""
    runs, place = [], 0
    for run in paragraph.runs:
        start, end = (max(edge - place, 0) for edge in span)
        parts = (
            replace(run, text=run.text[:start]),
            replace(
                run,
                text=run.text[start:end],
                instruction=instruction or run.instruction,
                bookmark=bookmark or run.bookmark,
            ),
            replace(run, text=run.text[end:]),
        )
        runs += [part for part in parts if part.text]
        place += len(run.text)
    paragraph.runs = runs
