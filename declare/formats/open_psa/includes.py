"""XInclude 1.0, for XML files within one folder."""

import posixpath
import re
from pathlib import Path
from urllib.parse import unquote

from declare.formats import limits
from declare.formats.document import too_many_values
from declare.formats.files import Folder, real_path, record_read
from declare.formats.open_psa.xml_tree import FALLBACK, INCLUDE, Element, parse
from declare.messages import DossierError, Notice, notice_at

_STEP = re.compile(r"""/(\*|node\(\)|[\w.-]+)(?:\[\s*@name\s*=\s*(?:'([^']*)'|"([^"]*)")\s*\])?""")
_POINTER = re.compile(rf"xpointer\(\s*((?:{_STEP.pattern})+)\s*\)")
_URL = re.compile(r"[A-Za-z][\w+.-]*:")
_ANY = ("*", "node()")


class Includes:
    """One named file with all that it includes, which together keep to the limits of one file."""

    def __init__(self, folder: Folder, warnings: list[Notice]) -> None:
        self._folder, self._warnings = folder, warnings
        self._bytes = self._elements = self._count = 0
        self._open: list[Path] = []
        self.included: dict[Path, str] = {}  # each file, and where it is first included

    def read(self, file: str, content: bytes, named_at: str = "") -> Element:
        if (size := self._bytes + len(content)) > limits.FILE_BYTES:
            raise _past_limits(named_at)
        self._bytes = size
        root = parse(content, file)
        self._elements += sum(1 for _ in root.walk())
        if self._elements > limits.VALUES:
            raise too_many_values(named_at)
        self._open.append(real_path(Path(file)))
        self._expand(root, Path(file).parent.relative_to(self._folder.path).as_posix())
        self._open.pop()
        return root

    def _expand(self, root: Element, base: str) -> None:
        if root.tag in (INCLUDE, FALLBACK):
            raise root.unsupported()
        waiting = [(root, "xml:base" in root.attributes)]
        while waiting:
            parent, rebased = waiting.pop()
            children, parent.children = parent.children[::-1], []
            while children:
                child = children.pop()
                moved = rebased or "xml:base" in child.attributes
                if child.tag == FALLBACK:
                    raise child.unsupported()
                if child.tag != INCLUDE:
                    parent.children.append(child)
                    waiting.append((child, moved))
                elif moved or child.attributes.get("parse", "xml") != "xml":
                    raise DossierError(
                        notice_at(
                            child.place,
                            "only XML is included, by its path from this file: take out 'parse' "
                            "and 'xml:base'",
                        )
                    )
                elif self._folder.has(name := self._name(child, base)):
                    parent.children += self._included(child, name)
                else:
                    children += self._fallback(child, name)[::-1]

    def _name(self, include: Element, base: str) -> str:
        """The file's path from the folder."""
        self._count += 1
        if self._count > limits.INCLUDES or len(self._open) > limits.NESTING:
            raise _past_limits(include.place)
        href = include.need("href")
        name = posixpath.normpath(posixpath.join(base, unquote(href).replace("\\", "/")))
        if _URL.match(href) or self._folder.is_outside(name):
            raise DossierError(
                notice_at(
                    include.place,
                    "'{name}' lies outside the model's folder: put the file there or below, and "
                    "give its path from this file",
                    name=href,
                )
            )
        if "#" in href:  # or else a fallback would stand in for a file that is there
            raise _unknown_pointer(include, href[href.index("#") :])
        return name

    def _included(self, include: Element, name: str) -> list[Element]:
        if (path := real_path(self._folder.path / name)) in self._open:
            raise DossierError(
                notice_at(include.place, "'{name}' includes itself: break the cycle", name=name)
            )
        self.included.setdefault(path, include.place)
        root = self.read(*self._folder.read(name, include.place), include.place)
        return [
            part
            for element in _selected(include, root)
            for part in (element.content if element.tag == "opsa-mef" else [element])
        ]

    def _fallback(self, include: Element, name: str) -> list[Element]:
        record_read(self._folder.path / name)
        if [child.tag for child in include.children] != [FALLBACK]:
            raise DossierError(
                notice_at(
                    include.place,
                    "there is no file '{name}' in the model's folder: check the name",
                    name=name,
                )
            )
        self._warnings.append(
            notice_at(
                include.place,
                "there is no file '{name}', so its fallback is read instead: check that this is "
                "meant",
                name=name,
            )
        )
        return include.children[0].children


def _selected(include: Element, root: Element) -> list[Element]:
    if other := next((child for child in include.children if child.tag != FALLBACK), None):
        raise other.unsupported()
    if (pointer := include.attributes.get("xpointer")) is None:
        return [root]
    if not (path := _POINTER.fullmatch(pointer.strip())):
        raise _unknown_pointer(include, pointer)
    found = [Element("", {}, "", [root])]
    steps = _STEP.findall(path[1])
    for number, (tag, *quoted) in enumerate(steps, 1):
        name = "".join(quoted)
        found = [
            child
            for parent in found
            for child in parent.children
            if tag in (*_ANY, child.tag) and name in ("", child.attributes.get("name"))
        ]
        # All of nothing is what an empty part of a model gives.
        if not found and (name or tag not in _ANY or number < len(steps)):
            raise DossierError(
                notice_at(
                    include.place,
                    "'{pointer}' finds nothing in '{name}': correct it",
                    pointer=pointer,
                    name=include.need("href"),
                )
            )
    return found


def _unknown_pointer(include: Element, pointer: str) -> DossierError:
    return DossierError(
        notice_at(
            include.place,
            "the pointer '{pointer}' is not supported: give a path of tags, as in "
            'xpointer="xpointer(/opsa-mef/*)"',
            pointer=pointer,
        )
    )


def _past_limits(place: str) -> DossierError:
    return DossierError(
        notice_at(
            place,
            "the includes pass the limit of {size} MB in all, {count} files or {depth} levels: "
            "name the model's files instead",
            size=limits.FILE_BYTES // limits.MEGABYTE,
            count=limits.INCLUDES,
            depth=limits.NESTING,
        )
    )
