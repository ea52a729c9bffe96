"""Which old entry each new one is, so that it keeps its comments and its layout."""

from difflib import SequenceMatcher
from typing import Any, Self

_WORTH_COMPARING = 250_000  # pairs of items, past which lists are paired by position


class Renamed(str):
    """A key that takes the place of another."""

    was: str

    @classmethod
    def of(cls, was: str, new: str) -> Self:
        key = cls(new)
        key.was = was
        return key


class Items(list[Any]):
    """A copy of a list that knows where each of its items stood in the first one."""

    def __init__(self, items: list[Any]) -> None:
        super().__init__(items)
        self.first: list[Any] = items.first if isinstance(items, Items) else items
        self.origins: list[int | None] = (
            list(items.origins) if isinstance(items, Items) else list(range(len(items)))
        )


def old_key(key: str) -> str:
    return key.was if isinstance(key, Renamed) else key


def origins(old: list[Any], new: list[Any]) -> list[int | None]:
    """For each new item the place of the old one that it is, if any."""
    if isinstance(new, Items) and new.first is old:
        return new.origins
    if len(old) * len(new) > _WORTH_COMPARING:
        return [place if place < len(old) else None for place in range(len(new))]
    before, after = list(map(repr, old)), list(map(repr, new))
    found: list[int | None] = [None] * len(new)
    if sorted(before) == sorted(after):
        for place, item in enumerate(before):
            found[moved := after.index(item)] = place
            after[moved] = ""
        return found
    for _, start, end, first, last in SequenceMatcher(None, before, after, False).get_opcodes():
        for was, place in zip(range(start, end), range(first, last), strict=False):
            found[place] = was
    return found


def same(one: Any, other: Any) -> bool:
    """Equal, and in the same order: that of an event tree's branches has a meaning."""
    if one is other:
        return True
    if isinstance(one, dict) and isinstance(other, dict):
        return list(one) == list(other) and all(map(same, one.values(), other.values()))
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(same, one, other))
    return bool(one == other)
