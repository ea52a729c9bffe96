"""Holding many large tables in little memory, with no figure changed."""

from collections import OrderedDict
from collections.abc import Callable, Iterable
from typing import Any, Generic, TypeVar
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from declare.methods.chance import Integers

Owner = TypeVar("Owner")
_LONGEST_RUN = 255  # which one byte holds


def spans(start: Integers, size: Integers) -> Integers:
    """`size[0]` numbers from `start[0]` on, then `size[1]` from `start[1]`, and so on."""
    return np.repeat(start - np.cumsum(size) + size, size) + np.arange(size.sum())


class Runs:
    """A table as its runs of equal figures: most of a zone is empty, certain death, or round."""

    def __init__(self, table: NDArray[Any]) -> None:
        self.shape, flat = table.shape, table.ravel()
        changes = np.append(True, flat[1:] != flat[:-1])
        changes[::_LONGEST_RUN] = True
        starts = np.flatnonzero(changes)
        self._figures = flat[starts]
        self._lengths = np.diff(starts, append=len(flat)).astype(np.uint8)

    def table(self) -> NDArray[Any]:
        return self._figures.repeat(self._lengths).reshape(self.shape)


class Recent(Generic[Owner]):
    """The tables made lately, up to so many bytes. Each is also freed with its owner."""

    def __init__(self, make: Callable[[Owner], NDArray[Any]], most: int) -> None:
        self._make, self._most, self._bytes = make, most, 0
        self._tables: WeakKeyDictionary[Owner, NDArray[Any]] = WeakKeyDictionary()

    def of(self, owner: Owner) -> NDArray[Any]:
        if (table := self._tables.get(owner)) is None:
            table = self._make(owner)
            table.flags.writeable = False
            if self._bytes > self._most:
                self._tables, self._bytes = WeakKeyDictionary(), 0
            self._tables[owner] = table
            self._bytes += table.nbytes
        return table


class Latest:
    """It holds what was used last, up to so many bytes, and lets the rest go."""

    def __init__(self, most: int) -> None:
        self._room = most
        self._held: OrderedDict[int, Any] = OrderedDict()

    def hold(self, things: Iterable[Any]) -> None:
        """Each has `nbytes`."""
        for own in things:
            if id(own) not in self._held:
                self._held[id(own)] = own
                self._room -= own.nbytes
            self._held.move_to_end(id(own))
        while self._room < 0:
            self._room += self._held.popitem(last=False)[1].nbytes
