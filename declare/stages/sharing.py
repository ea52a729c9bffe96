"""Reuse of costly results between the assessments of one study."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar
from weakref import WeakValueDictionary

Result = TypeVar("Result")
_alive: WeakValueDictionary[Hashable, Any] = WeakValueDictionary()


def shared(make: Callable[..., Result], *inputs: Hashable) -> Result:
    """`make(*inputs)`, unless some result still holds the same.

    So a what-if reuses all that its measure leaves alone, and memory is freed with the results.
    """
    key = (make, *inputs)
    found: Result | None = _alive.get(key)
    if found is None:
        found = _alive[key] = make(*inputs)
    return found
