"""Headings, tables, figures and formulas, numbered by chapter.

One numbering serves every format.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from markupsafe import Markup

from declare.messages import Message
from declare.report.columns import column_shares
from declare.report.language import Figure, Voice

# ДСТУ 3008 leaves out the letters that could be misread.
_APPENDIX_LETTERS = {"uk": "АБВГДЕЖИКЛМНПРСТУФХЦШЩЮЯ", "en": "ABCDEFGHJKLMNPQRSTUVWXYZ"}
# The user's text is escaped, so it cannot hold these tags.
_REFERENCE = re.compile(r"<ref-to (\d+)>")
_UNIT = re.compile(r"(?<![</\w])\w+/\w+")  # such as 1/year, which must not break
_UNBROKEN = r'<span class="unit">\g<0></span>'
_SHORT_ROWS, _SHORT_TEXT = 8, 700  # a table within both is not split over pages
_LONG_ROWS = 30  # a chapter's table of more goes to an appendix
_SOURCES = Markup("<source-list>")
_POINTER = Message("See table {table} in the appendix: “{caption}”.")
CONTENTS = Markup("<contents-list>")


class Numbering:
    def __init__(self, voice: Voice, *, moves_long_tables: bool = False) -> None:
        self._voice, self._moves_long_tables = voice, moves_long_tables
        self._moved: list[Callable[[], Markup]] = []
        self._works: Mapping[str, Any] = {}
        self._copies: Mapping[str, str] = {}
        self._chapter = ""
        self._counts: Counter[str] = Counter()
        self._totals: Counter[str] = Counter()
        self._headings: list[tuple[str, str, Markup]] = []  # class, anchor, text
        self._targets: dict[str, tuple[str, str]] = {}  # anchor and number, by key
        self._wanted: list[str] = []
        self.cited: dict[str, int] = {}

    def unnumbered(self, title: Any, kind: str = "front") -> Markup:
        self._start("")
        return self._heading(1, kind, self._voice.html(title))

    def chapter(self, title: Any) -> Markup:
        self._start(str(self._next("chapter", self._totals)))
        return self._heading(
            1, "chapter", Markup("{} {}").format(self._chapter, self._voice.html(title))
        )

    def appendix(self, title: Any, key: str) -> Markup:
        self._start(
            _APPENDIX_LETTERS[self._voice.language][self._next("appendix", self._totals) - 1]
        )
        label = self._voice.say("Appendix {letter}", letter=self._chapter)
        heading = self._heading(
            1,
            "appendix",
            Markup('<span class="label">{}</span> {}').format(label, self._voice.html(title)),
        )
        self._targets[key] = self._headings[-1][1], self._chapter
        return heading

    def section(self, title: Any, key: str = "") -> Markup:
        self._counts["subsection"] = 0
        number = self._number("section")
        heading = self._heading(
            2,
            "section",
            Markup("{} {}").format(number if self._chapter else "", self._voice.html(title)),
        )
        self._targets[key] = self._headings[-1][1], number
        return heading

    def subsection(self, title: Any) -> Markup:
        number = (
            f"{self._chapter}.{self._counts['section']}.{self._next('subsection', self._counts)}"
        )
        return Markup("<h3>{} {}</h3>\n").format(number, self._voice.html(title))

    def table(
        self,
        key: str,
        caption: Any,
        columns: Sequence[tuple[Any, float]],
        *,
        caller: Callable[[], str],
        left_out: int = 0,
        merge: bool = False,
        stay: bool = False,
    ) -> Markup:
        """`columns` are headers with their relative widths. `left_out` rows get a note.

        With `merge`, rows that differ only in their first cell become one. A long table goes to
        an appendix, unless it is to `stay`.
        """
        rows = _merged(str(caller())) if merge else str(caller())
        is_long = rows.count("</tr>") > _LONG_ROWS
        if stay or not (is_long and self._moves_long_tables and self._chapter.isdecimal()):
            return self._table([key], caption, columns, rows, left_out)
        own = f"moved {len(self._moved)}"
        self._moved.append(partial(self._table, [key, own], caption, columns, rows, left_out))
        return Markup("<p>{}</p>\n").format(
            self._voice.markup(
                _POINTER.template,
                table=self.ref(own),
                caption=caption,
            )
        )

    def _table(
        self,
        keys: Sequence[str],
        caption: Any,
        columns: Sequence[tuple[Any, float]],
        rows: str,
        left_out: int,
    ) -> Markup:
        voice, (anchor, number) = self._voice, self._target("table", keys[0])
        self._targets |= dict.fromkeys(keys, (anchor, number))
        titles = [str(voice.html(title)).replace(" %", "\u00a0%") for title, _ in columns]
        shares = column_shares(titles, [width for _, width in columns], rows)
        head = "".join(
            f'<th scope="col" style="width:{100 * share:.2f}%">{_UNIT.sub(_UNBROKEN, title)}</th>'
            for title, share in zip(titles, shares, strict=True)
        )
        continued = Markup('<tr data-continued="{}">').format(
            voice.say("Table {number}, continued", number=number)
        )
        rows = rows.replace("<tr>", continued, 1)
        note = voice.counted(
            "{count} more row is not shown.",
            "{count} more rows are not shown.",
            left_out,
        )
        return Markup(
            '<div class="table{short}" tabindex="0" role="region" '
            'aria-labelledby="{anchor}"><table><caption id="{anchor}">{label} — '
            "{caption}</caption>"
            "<thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table></div><div "
            'class="table-end"></div>{note}\n'
        ).format(
            anchor=anchor,
            short=" short"
            if rows.count("</tr>") <= _SHORT_ROWS and len(re.sub("<[^>]*>", "", rows)) < _SHORT_TEXT
            else "",
            label=voice.say("Table {number}", number=number),
            caption=voice.html(caption),
            head=Markup(head),
            rows=Markup(rows),
            note=Markup('<p class="note">{}</p>').format(note) if left_out > 0 else "",
        )

    def row(self, *cells: Any) -> Markup:
        parts = (
            Markup(
                '<td class="number">{}</td>'
                if isinstance(cell, Figure) or cell is None
                else "<td>{}</td>"
            ).format(self._voice.html(cell))
            for cell in cells
        )
        return Markup("<tr>{}</tr>\n").format(Markup("").join(parts))

    def figure(self, key: str, caption: Any, picture: Markup) -> Markup:
        anchor, number = self._target("figure", key)
        return Markup(
            '<figure id="{0}"><div class="picture" tabindex="0" role="img" '
            'aria-labelledby="{0}-caption">{1}</div><figcaption id="{0}-caption">{2} — '
            "{3}</figcaption></figure>\n"
        ).format(
            anchor,
            picture,
            self._voice.say("Figure {number}", number=number),
            self._voice.html(caption),
        )

    def formula(
        self,
        key: str,
        notation: str,
        where: Mapping[str, Any] | Iterable[tuple[str, Any]] = (),
    ) -> Markup:
        """_{…} is a subscript, ^{…} a superscript, and 0.5 takes the language's decimal mark.

        `where` gives each symbol's meaning and unit.
        """
        anchor, number = self._target("formula", key)
        shown = Markup(
            '<p class="formula" id="{}"><span class="math">{}</span> <span '
            'class="tag">({})</span></p>\n'
        ).format(anchor, self.math(notation), number)
        if not where:
            return shown
        meanings = Markup("; ").join(
            Markup("{} — {}").format(self.math(symbol), self._voice.html(meaning))
            for symbol, meaning in dict(where).items()
        )
        return shown + Markup('<p class="where">{} {}{}</p>\n').format(
            self._voice.say("where"), meanings, "" if meanings.endswith(".") else "."
        )

    def math(self, notation: str) -> Markup:
        text = str(Markup.escape(notation)).replace(";   ", ";\u2003\u2003")
        text = re.sub(r"(?<=\d)\.(?=\d)", "," if self._voice.language == "uk" else ".", text)
        text = re.sub(r"(?<![A-Za-z&])[A-Za-z](?![A-Za-z])", r"<i>\g<0></i>", text)
        while (
            nested := re.sub(
                r"_\{([^{}]*)\}",
                r"<sub>\1</sub>",
                re.sub(r"\^\{([^{}]*)\}", r"<sup>\1</sup>", text),
            )
        ) != text:
            text = nested
        return Markup(text)

    def ref(self, key: str) -> Markup:
        """The number of something that may come later."""
        self._wanted.append(key)
        return Markup("<ref-to {}>").format(len(self._wanted) - 1)

    def is_shown(self, key: str) -> bool:
        """Whether something with this key has come already."""
        return key in self._targets

    def cite(self, *keys: str) -> str:
        return str(sorted(self.cited.setdefault(key, len(self.cited) + 1) for key in keys))

    def bibliography(self, works: Mapping[str, Any], copies: Mapping[str, str]) -> Markup:
        """The works that are cited, before or after. `copies` says in which work each was read."""
        self._works, self._copies = works, copies
        return _SOURCES

    def _sources(self) -> Markup:
        entries: list[Markup] = []
        while len(entries) < len(self.cited):  # citing a copy adds to them
            key = list(self.cited)[len(entries)]
            entry = self._voice.html(self._works[key])
            if key in self._copies:
                entry += " " + self._voice.say(
                    "As given in {copy}.", copy=self.cite(self._copies[key])
                )
            entries.append(Markup("<li>{}</li>").format(entry))
        return Markup("<ol>{}</ol>").format(Markup("").join(entries)) if entries else Markup("")

    def finished(self, html: str) -> str:
        """With references and contents filled in. A reference to nothing is a `LookupError`."""
        if self._moved:
            heading = self.appendix(self._voice.say("Detailed tables"), "appendix-tables")
            tables = "".join([heading, *(table() for table in self._moved)])
            before, end, after = html.partition("</main>")
            html = before + tables + end + after
        if _SOURCES in html:
            html = html.replace(_SOURCES, self._sources())

        def link(found: re.Match[str]) -> str:
            return Markup('<a href="#{}">{}</a>').format(
                *self._targets[self._wanted[int(found[1])]]
            )

        entries = (
            Markup('<li class="{}"><a href="#{}">{}</a></li>').format(*heading)
            for heading in self._headings
        )
        return _REFERENCE.sub(link, html).replace(CONTENTS, "\n".join(entries))

    def _start(self, chapter: str) -> None:
        self._chapter = chapter
        self._counts.clear()

    @staticmethod
    def _next(kind: str, counts: Counter[str]) -> int:
        counts[kind] += 1
        return counts[kind]

    def _number(self, kind: str) -> str:
        if not self._chapter:
            return str(self._next(f"unnumbered {kind}", self._totals))
        return f"{self._chapter}.{self._next(kind, self._counts)}"

    def _target(self, kind: str, key: str) -> tuple[str, str]:
        self._targets[key] = f"{kind}-{self._next(kind, self._totals)}", self._number(kind)
        return self._targets[key]

    def _heading(self, level: int, kind: str, text: Markup) -> Markup:
        anchor = f"heading-{len(self._headings) + 1}"
        self._headings.append((kind, anchor, text))
        return Markup('<h{0} class="{1}" id="{2}">{3}</h{0}>\n').format(level, kind, anchor, text)


def _merged(rows: str) -> str:
    """The first cells of like rows are listed in one."""
    alike: dict[str, list[str]] = {}
    for first, rest in re.findall(r"<tr><td[^>]*>(.*?)</td>(.*?)</tr>", rows, re.DOTALL):
        alike.setdefault(rest, []).append(first)
    return "".join(f"<tr><td>{'; '.join(own)}</td>{rest}</tr>\n" for rest, own in alike.items())
