"""XML to elements that know their line. Entities are refused, never expanded."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from declare.formats import limits
from declare.formats.document import too_many_values
from declare.messages import DossierError, notice_at

INCLUDE, FALLBACK = "xi:include", "xi:fallback"  # whatever prefix the file gives them
_XINCLUDE = ("http://www.w3.org/2001/XInclude", "http://www.w3.org/2003/XInclude")
_DESCRIPTIONS = ("label", "attributes")


@dataclass(eq=False)
class Element:
    tag: str
    attributes: dict[str, str]
    place: str
    children: list["Element"] = field(default_factory=list)
    text: str = ""

    @property
    def content(self) -> list["Element"]:
        """The children that bear on the result."""
        return [child for child in self.children if child.tag not in _DESCRIPTIONS]

    @property
    def label(self) -> str:
        return " ".join(
            word for child in self.children if child.tag == "label" for word in child.text.split()
        )

    def walk(self) -> Iterator["Element"]:
        """Itself and all within it, in the order of the file."""
        waiting = [self]
        while waiting:
            yield (element := waiting.pop())
            waiting += reversed(element.children)

    def need(self, attribute: str) -> str:
        if not (value := self.attributes.get(attribute, "").strip()):
            raise DossierError(
                notice_at(
                    self.place,
                    "<{tag}> lacks its '{attribute}': add it",
                    tag=self.tag,
                    attribute=attribute,
                )
            )
        return value

    def only_child(self) -> "Element":
        if len(self.content) != 1:
            raise self.wrong_count()
        return self.content[0]

    def wrong_count(self) -> DossierError:
        return DossierError(
            notice_at(
                self.place,
                "<{tag}> cannot take {count} arguments: correct it",
                tag=self.tag,
                count=len(self.content),
            )
        )

    def unsupported(self) -> DossierError:
        return DossierError(
            notice_at(
                self.place,
                "<{tag}> is not supported here, and skipping it could change the result: take it "
                "out of the model, or write its effect as gates and events",
                tag=self.tag,
            )
        )


def parse(content: bytes, file: str) -> Element:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    stack = [Element("", {}, file)]
    count = 0
    including: set[str] = set()  # the attributes that bind a prefix to XInclude

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal count
        if attributes:
            including.update(key for key, value in attributes.items() if value in _XINCLUDE)
        if including and tag.endswith(("include", "fallback")):
            prefix, _, local = tag.rpartition(":")
            if f"xmlns:{prefix}".rstrip(":") in including:
                tag = f"xi:{local}"
        stack.append(Element(tag, attributes, f"{file}:{parser.CurrentLineNumber}"))
        stack[-2].children.append(stack[-1])
        if (count := count + 1) > limits.VALUES:
            raise too_many_values(stack[-1].place)

    def text(characters: str) -> None:
        if stack[-1].tag == "label":
            stack[-1].text += characters

    def entity(*_: object) -> NoReturn:
        raise DossierError(
            notice_at(
                f"{file}:{parser.CurrentLineNumber}",
                "XML entities are not expanded: write out what the entity stands for",
            )
        )

    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    parser.EndElementHandler = lambda _: stack.pop()
    parser.EntityDeclHandler = parser.SkippedEntityHandler = entity
    try:
        parser.Parse(content, True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        raise DossierError(
            notice_at(
                f"{file}:{parser.CurrentLineNumber}",
                "this is not well-formed XML ({problem}): mend it",
                problem=error,
            )
        ) from None
    return stack[0].children[0]
