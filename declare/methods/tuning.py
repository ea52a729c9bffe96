"""A constant that was fitted, and not taken from a publication."""

from typing import NamedTuple


class Tuned(NamedTuple):
    """docs/validation.md lists each one that a model's module holds."""

    value: float
    meaning: str
    published: str  # the range that other models use, as recalled; empty where there is none
    tuned_on: str
