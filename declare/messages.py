"""What the program says, kept as a template and its values until the language is known."""

import gettext
import json
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from declare.resources import TEMPLATES

Language = Literal["en", "uk"]
KeyPath = tuple[str | int, ...]
Places = Mapping[KeyPath, str]  # FILE:LINE or FILE:SHEET!CELL of each key
Progress = Callable[[int, int], None]  # is told how much is done, of how much

_LONGEST_LIST = 12  # items that a message names before it trails off
_LONGEST_VALUE = 300  # characters of the user's own text that a message repeats


def in_language(value: Any, language: Language) -> str:
    """A message, a name or an error in that language; anything else as it prints."""
    translates = callable(getattr(type(value), "text", None))
    return str(value.text(language) if translates else value)


class _Catalogue(gettext.NullTranslations):
    """Read straight from a `.po` file, as Babel would add a third of a second to every run."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self._forms: dict[str, list[str]] = {}
        for keyword, line in re.findall(r'^(msg\S+) (".*")$', text.replace('"\n"', ""), re.M):
            if keyword == "msgid":
                forms = self._forms[json.loads(line)] = []
            elif keyword.startswith("msgstr") and line != '""':
                forms.append(json.loads(line))
        self._plural = gettext.c2py(re.findall("plural=(.*);", self._forms.pop("")[0])[0])

    def gettext(self, message: str) -> str:
        return (self._forms.get(message) or [message])[0]

    def ngettext(self, msgid1: str, msgid2: str, n: int) -> str:
        forms = self._forms.get(msgid1)
        return forms[self._plural(n)] if forms else super().ngettext(msgid1, msgid2, n)


@cache
def catalogue(language: Language) -> gettext.NullTranslations:
    if language == "en":
        return gettext.NullTranslations()
    return _Catalogue((TEMPLATES / "translations" / f"{language}.po").read_text("utf-8"))


class Message:
    """A `str.format` template in English, which is also its key in the catalogue."""

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values

    def text(self, language: Language = "en") -> str:
        values = {key: _spell(value, language) for key, value in self.values.items()}
        return catalogue(language).gettext(self.template).format(**values)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and self.text() == other.text()

    def __hash__(self) -> int:
        return hash(self.template)

    def __repr__(self) -> str:
        return f"Message({self.text()!r})"


def _spell(value: object, language: Language) -> str:
    if isinstance(value, float):
        written = f"{value:.6g}".replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")
        return written.replace(".", ",") if language == "uk" else written
    if isinstance(value, list | tuple):
        shown = ", ".join(_spell(item, language) for item in value[:_LONGEST_LIST])
        return shown + (", …" if len(value) > _LONGEST_LIST else "")
    if isinstance(value, Message | Notice):
        return value.text(language)
    written = " ".join(in_language(value, language).splitlines())
    return written if len(written) <= _LONGEST_VALUE else written[:_LONGEST_VALUE] + "…"


def rounded(value: float) -> float:
    """A computed figure as a message should quote it: to three digits."""
    return float(f"{value:.3g}")


def dotted_path(path: KeyPath) -> str:
    return ".".join(map(str, path))


@dataclass(frozen=True)
class Notice:
    """An error or a warning about one place in the input."""

    path: KeyPath
    message: Message
    place: str = ""  # FILE:LINE or FILE:SHEET!CELL, once it is known

    @property
    def dotted(self) -> str:
        return dotted_path(self.path)

    def text(self, language: Language = "en") -> str:
        return ": ".join(filter(None, [self.dotted, self.message.text(language)]))

    def line(self, language: Language = "en") -> str:
        return ": ".join(filter(None, [self.place, self.text(language)]))


def notice(path: KeyPath, template: str, /, **values: object) -> Notice:
    return Notice(path, Message(template, **values))


def notice_at(place: str, template: str, /, **values: object) -> Notice:
    """For a fault of the file itself, where there is no key to name."""
    return Notice((), Message(template, **values), place)


class DossierError(Exception):
    """The input is wrong. `str(error)` lists every fault, one a line, with its place and cure."""

    def __init__(self, *notices: Notice) -> None:
        super().__init__(*notices)
        self._notices = notices

    def __str__(self) -> str:
        return self.text()

    def text(self, language: Language = "en") -> str:
        """The same list in English or Ukrainian."""
        return "\n".join(found.line(language) for found in self._notices)


def faults_of(error: DossierError) -> tuple[Notice, ...]:
    return error._notices


def distinct(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    return tuple(dict.fromkeys(notices))


class OutputError(OSError):
    """A file could not be written. Nothing of it was left behind."""

    def __init__(self, found: Notice) -> None:
        super().__init__(found)
        self.notice = found

    def __str__(self) -> str:
        return self.notice.line()


def failure(error: Exception) -> Notice:
    if isinstance(error, MemoryError):
        return notice(
            (),
            "there is too little memory: close other programs, or raise the limit on memory "
            "(ulimit -v)",
        )
    return notice(
        (),
        "hazdeclare has failed ({problem}). This is a fault of the program: set "
        "HAZDECLARE_DEBUG=1 to see where, and report it",
        problem=repr(error),
    )
