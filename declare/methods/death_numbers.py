"""Many distributions of a number of deaths at once: binomials, and their convolutions.

Only sums, products and quotients of positive terms are used, so the far tail is as precise as the
head. Each distribution is cut at both ends, which can only lower P(N or more die):

- above, where a chance is under `NEGLIGIBLE`. Each chance so dropped takes no more than itself.
- below, where it is under `_UNSEEN`. Fewer deaths in one part make N or more in the whole less
  likely, so each chance so dropped takes no more than that share of the result, however far out.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import as_strided

from declare.methods.chance import Floats, Integers
from declare.methods.compact import spans

NEGLIGIBLE = 1e-40  # a probability that cannot show in a frequency of 1e-15 a year
_UNSEEN = 1e-18  # a share that is lost in rounding
_AT_ONCE = 60_000  # chances, which stay in the processor's cache
_LONG = 12_000  # products in one convolution, from which it is quicker taken alone
_FEW = 60_000  # products that take less time than the calls for one more block would


class Numbers(NamedTuple):
    """In distribution i, `chances[start[i] + k]` is that of `least[i] + k` deaths, for k < size."""

    case: Integers  # to which each belongs
    least: Integers
    size: Integers
    start: Integers
    chances: Floats

    def only(self, which: Integers) -> "Numbers":
        return Numbers(
            self.case[which], self.least[which], self.size[which], self.start[which], self.chances
        )


def joined(parts: Sequence[Numbers]) -> Numbers:
    if len(parts) == 1:
        return parts[0]
    before = np.cumsum([0, *(len(own.chances) for own in parts[:-1])])
    moved = [own._replace(start=own.start + by) for own, by in zip(parts, before, strict=True)]
    return Numbers(*map(np.concatenate, zip(*moved, strict=True)))


def likely(count: Integers, p: Floats) -> tuple[Integers, Integers]:
    """The first number of successes whose chance may be `NEGLIGIBLE` or more, and how many may.

    Bernstein's inequality: P(X − np ≥ t) ≤ exp(−t² / (2np(1 − p) + 2t/3)), and the same below.
    """
    third, mean = -np.log(NEGLIGIBLE) / 3, count * p
    span = third + np.sqrt(third**2 + 6 * third * mean * (1 - p))
    first = np.maximum(mean - span, 0).astype(np.int64)
    return first, np.minimum(mean + span + 1, count).astype(np.int64) - first + 1


def binomials(case: Integers, count: Integers, lethality: Floats) -> Numbers:
    """Of n people who each die with chance p, by P(k + 1)/P(k) = (n − k)p/((k + 1)(1 − p))."""
    # The rarer of death and survival is counted, so that the running product cannot overflow.
    most_die, rarer = lethality > 0.5, np.minimum(lethality, 1 - lethality)
    first, size = likely(count, rarer)
    parts = []
    for own in _blocks(2 * _grade(size) + most_die, size):
        number = first[own] + np.arange(size[own].max(), dtype=float)[:, None]
        chances = np.ones(number.shape)
        chances[1:] = np.maximum(count[own] - number[:-1], 0) / number[1:]
        chances[1:] *= rarer[own] / (1 - rarer[own])
        np.cumprod(chances, axis=0, out=chances)
        chances /= chances.sum(axis=0)
        if most_die[own[0]]:
            least = count[own] - first[own] - len(chances) + 1
            parts.append(_trimmed(case[own], least, chances[::-1]))
        else:
            parts.append(_trimmed(case[own], first[own], chances))
    return joined(parts)


def summed(numbers: Numbers) -> Numbers:
    """One distribution for each case: that of the sum of its own, which are independent.

    They are convolved in pairs of like length, and then the results are. A sum's spread grows only
    as the root of its terms, so each round costs about the same, and there are log₂ of them.
    """
    done: list[Numbers] = []
    while True:
        order = np.argsort(numbers.case * (numbers.size.max() + 1) + numbers.size, kind="stable")
        in_case = np.bincount(numbers.case)
        ends = np.cumsum(in_case)
        if len(alone := order[ends[in_case == 1] - 1]) == len(order):
            return joined([*done, numbers])
        if len(alone):
            done.append(_packed(numbers.only(alone)))
        rank = spans(np.zeros_like(in_case), in_case // 2)
        pairs = np.repeat(ends - in_case, in_case // 2) + 2 * rank
        parts = list(_convolved(numbers.only(order[pairs]), numbers.only(order[pairs + 1])))
        if len(odd := order[ends[(in_case % 2 == 1) & (in_case > 1)] - 1]):
            parts.append(_packed(numbers.only(odd)))
        numbers = joined(parts)


def _convolved(short: Numbers, long: Numbers) -> Iterator[Numbers]:
    """Pair by pair."""
    grades = _grade(short.size) * 1000 + _grade(long.size)
    for own in _blocks(grades, short.size + long.size, short.size):
        one, other = short.only(own), long.only(own)
        few, many = int(one.size.max()), int(other.size.max())
        if few * many > _LONG:
            chances = np.zeros((len(own), few + many - 1))
            for row, a, m, b, n in zip(
                chances, one.start, one.size, other.start, other.size, strict=True
            ):
                row[: m + n - 1] = np.convolve(one.chances[a : a + m], other.chances[b : b + n])
            chances = chances.T
        else:
            padded = np.zeros((many + 2 * (few - 1), len(own)))
            padded[few - 1 :][:many] = _columns(other, many)
            down, across = padded.strides
            windows = as_strided(padded, (few, few + many - 1, len(own)), (down, down, across))
            chances = np.einsum("knc,kc->nc", windows, _columns(one, few)[::-1].copy())
        yield _trimmed(one.case, one.least + other.least, chances)


def _grade(size: Integers) -> Integers:
    """The same for sizes that differ by under a third or so."""
    return np.asarray(np.log(size + 4) * 3.5).astype(np.int64)


def _blocks(grades: Integers, size: Integers, times: Integers | int = 1) -> Iterator[Integers]:
    """The places of each grade, few enough at a time. Each takes `size` x `times` products."""
    if np.ndim(times) and len(size) * size.max() * np.max(times) <= _FEW:
        yield np.arange(len(size))
        return
    order = np.argsort(grades, kind="stable")
    for alike in np.split(order, np.flatnonzero(np.diff(grades[order])) + 1):
        step = max(1, _AT_ONCE // int(size[alike].max()))
        for first in range(0, len(alike), step):
            yield alike[first : first + step]


def _columns(numbers: Numbers, height: int) -> Floats:
    row = np.arange(height)[:, None]
    chances = numbers.chances.take(numbers.start + row, mode="clip")
    chances *= row < numbers.size
    return np.asarray(chances)


def _trimmed(case: Integers, least: Integers, columns: Floats) -> Numbers:
    rows = np.ascontiguousarray(columns.T)
    first = (rows > _UNSEEN).argmax(axis=1)
    end = rows.shape[1] - (rows > NEGLIGIBLE)[:, ::-1].argmax(axis=1)
    start = np.arange(len(rows)) * rows.shape[1] + first
    return Numbers(case, least + first, end - first, start, rows.ravel())


def _packed(numbers: Numbers) -> Numbers:
    """Without the chances of others."""
    chances = numbers.chances[spans(numbers.start, numbers.size)]
    return numbers._replace(start=np.cumsum(numbers.size) - numbers.size, chances=chances)
