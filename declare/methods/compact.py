"""Holding many large tables in little memory, with no figure changed."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

Owner = TypeVar("Owner")
_LONGEST_RUN = 255  # which one byte holds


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
