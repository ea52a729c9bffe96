"""A fault tree as it is written: named gates over named events."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Literal, NamedTuple, TypeVar

Connective = Literal["and", "or", "atleast", "not", "xor"]
Key = TypeVar("Key", bound=Hashable)


class Gate(NamedTuple):
    """An AND of no inputs is always true, and an OR of no inputs is always false."""

    connective: Connective
    inputs: tuple[str, ...]
    minimum: int = 0  # the k of "at least k"


def inputs_first(tops: Iterable[Key], inputs_of: Callable[[Key], Iterable[Key]]) -> list[Key]:
    """All that lies under `tops`, depth first, each item once and after its inputs.

    It does not recurse, since trees may be thousands of gates deep.
    """
    order: list[Key] = []
    seen: set[Key] = set()
    for top in tops:
        if top in seen:
            continue
        seen.add(top)
        stack = [(top, iter(inputs_of(top)))]
        while stack:
            item, remaining = stack[-1]
            for child in remaining:
                if child not in seen:
                    seen.add(child)
                    stack.append((child, iter(inputs_of(child))))
                    break
            else:
                order.append(item)
                stack.pop()
    return order


def ids_under(tops: Iterable[str], gates: Mapping[str, Gate]) -> list[str]:
    """The gates and events under `tops`, inputs first. An id that is no gate is an event."""
    return inputs_first(tops, lambda name: gates[name].inputs if name in gates else ())
