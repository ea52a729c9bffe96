"""Reuse of costly results between the assessments of one study, or of a series of edits."""

import hashlib
from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeVar, cast
from weakref import WeakValueDictionary

import numpy as np

from declare.methods.chance import Floats

Input = TypeVar("Input", bound=Hashable)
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


def shared_by_content(make: Callable[..., Result], *arrays: Floats) -> Result:
    """The same for arrays. The key has a digest of each, so that it keeps no copy."""
    digests = (hashlib.sha256(np.asarray(own, dtype=float).tobytes()).digest() for own in arrays)
    key = (make, *(own.shape for own in arrays), *digests)
    found: Result | None = _alive.get(key)
    if found is None:
        found = _alive[key] = make(*arrays)
    return found


def shared_batch(
    make: Callable[[Sequence[Input]], Sequence[Result]], inputs: Sequence[Input]
) -> list[Result]:
    """The same, where many results are made at once far quicker than one by one."""
    found = {own: _alive.get((make, own)) for own in inputs}
    if missing := [own for own, result in found.items() if result is None]:
        for own, result in zip(missing, make(missing), strict=True):
            found[own] = _alive[make, own] = result
    return [cast(Result, found[own]) for own in inputs]
