"""The definitions of an Open-PSA model, and what a reference means where it stands."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from declare.dossier.spelling import suggestion
from declare.formats.document import given_twice
from declare.formats.open_psa.xml_tree import Element
from declare.messages import DossierError, Message, Notice, notice_at

_CONTAINERS = ("define-fault-tree", "define-component")
_DEFINITIONS = (
    "define-gate",
    "define-basic-event",
    "define-house-event",
    "define-parameter",
    "define-CCF-group",
)


@dataclass(frozen=True, eq=False)
class Definition:
    element: Element
    scope: str  # the dotted path of its fault tree and components
    private: bool

    @property
    def path(self) -> str:
        return ".".join(filter(None, [self.scope, self.element.need("name")]))

    @property
    def id(self) -> str:
        return self.path if self.private else self.element.need("name")


def definitions(elements: Sequence[Element], faults: list[DossierError]) -> Iterator[Definition]:
    """A role that is not stated is that of the container."""
    waiting = [(child, "", False) for child in reversed(elements)]
    while waiting:
        element, scope, private = waiting.pop()
        role = element.attributes.get("role", "").strip()
        own = Definition(element, scope, role == "private" if role else private)
        if element.tag in _DEFINITIONS:
            yield own
        elif element.tag in (*_CONTAINERS, "model-data"):
            inner = own.path if element.tag in _CONTAINERS else scope
            waiting += [(child, inner, own.private) for child in reversed(element.content)]
        else:
            faults.append(element.unsupported())


class Namespace:
    """Gates and events share one; parameters have their own."""

    def __init__(self, kind: Message) -> None:
        self._kind = kind
        self.by_id: dict[str, Definition] = {}
        self._by_path: dict[str, Definition] = {}

    def add(self, definition: Definition) -> None:
        if first := self.by_id.get(definition.id):
            raise DossierError(
                Notice(
                    (), given_twice(definition.id, first.element.place), definition.element.place
                )
            )
        self.by_id[definition.id] = self._by_path[definition.path] = definition

    def find(self, reference: Element, scope: str) -> Definition:
        """The container's own, then a public name or a full path, then an outer container's."""
        name = reference.need("name")
        found = (
            self._by_path.get(f"{scope}.{name}") or self.by_id.get(name) or self._by_path.get(name)
        )
        while not found and (scope := scope.rpartition(".")[0]):
            found = self._by_path.get(f"{scope}.{name}")
        if not found:
            cure = suggestion(name, self.by_id)
            if not cure.values.get("name"):
                cure = Message("define it, or name the file that does as well")
            raise DossierError(
                notice_at(
                    reference.place,
                    "there is no {kind} '{name}': {cure}",
                    kind=self._kind,
                    name=name,
                    cure=cure,
                )
            )
        return found
