"""How many die in one accident, where each person dies independently (Poisson-binomial)."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from declare.methods.chance import Flags, Floats, Integers
from declare.methods.compact import spans
from declare.methods.death_numbers import NEGLIGIBLE, Numbers, binomials, joined, likely, summed

_AT_ONCE = 1_000_000  # chances in the binomials of one batch of cases
_FEW_CASES = 2000  # that are not worth thinning


class Cases(NamedTuple):
    """A table of lethality by case and group, without its zeros: a cloud misses most of a town."""

    sizes: Integers  # how many groups each case harms
    groups: NDArray[Any]  # which they are, case after case
    lethality: Floats

    @classmethod
    def of(cls, table: Floats, groups: Integers | None = None) -> "Cases":
        """`table` has a row for each case, and a column for each of the `groups`."""
        harms = table > 0
        groups = np.arange(table.shape[1]) if groups is None else groups
        short = groups.astype(np.min_scalar_type(groups.max(initial=0)))
        found = np.broadcast_to(short, table.shape)[harms]
        return cls(harms.sum(axis=1), found, np.minimum(table[harms], 1.0))

    @classmethod
    def of_all(cls, parts: Sequence["Cases"]) -> "Cases":
        return cls(*map(np.concatenate, zip(*parts or [cls.of(np.empty((0, 0)))], strict=True)))

    @property
    def owners(self) -> Integers:
        """The case of each figure."""
        return np.repeat(np.arange(len(self.sizes)), self.sizes)

    def totals(self, figures: NDArray[Any]) -> Floats:
        """The sum of each case's own."""
        return np.asarray(np.bincount(self.owners, figures, len(self.sizes)), dtype=float)

    def only(self, which: Integers) -> "Cases":
        own = spans((np.cumsum(self.sizes) - self.sizes)[which], self.sizes[which])
        return Cases(self.sizes[which], self.groups[own], self.lethality[own])

    def among(self, wanted: Flags) -> "Cases":
        """With the other groups unharmed."""
        if (kept := wanted[self.groups]).all():
            return self
        return Cases(self.totals(kept).astype(np.int64), self.groups[kept], self.lethality[kept])


def at_least(lethality: Floats | Cases, counts: Floats, weights: Floats) -> Floats:
    """P(N or more die) for N = 1, 2, …, mixed over cases. All are pure numbers.

    `lethality` has a row for each case and a column for each group of `counts` people.
    `weights` has a row for each mixture wanted, and a column for each case.
    A count of 6.5 is six people, and a seventh who is there half of the time.

    In a case, P(n die) is the coefficient of zⁿ in Π (1 − p + pz) over the people: the
    Poisson-binomial law, as in "Social risk" of docs/methods.md.
    """
    cases = lethality if isinstance(lethality, Cases) else Cases.of(lethality)
    cases, mixed = cases.among(counts > 0), np.zeros((len(weights), 1))
    for batch in _batches(cases, counts, _marks(cases)):
        mixed = _added(mixed, _deaths(cases.only(batch), counts), weights[:, batch])
    return _tails(mixed)


def at_least_with_others(cases: Cases, counts: Floats, part: Flags, weights: Floats) -> Floats:
    """The same for one mixture, in two rows: among `part` of the groups, and among them all.

    The part's distributions are worked out once for both.
    """
    cases = cases.among(counts > 0)
    own, others = cases.among(part), cases.among(~part)
    mixed = np.zeros((2, 1))
    for batch in _batches(cases, counts, _marks(own)):
        first = _deaths(own.only(batch), counts)
        both = summed(joined([first, _deaths(others.only(batch), counts)]))
        mixed = _added(mixed, first, np.outer([1.0, 0.0], weights[batch]))
        mixed = _added(mixed, both, np.outer([0.0, 1.0], weights[batch]))
    return _tails(mixed)


def thinned(lethality: Floats, counts: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """Fewer cases and their weights, with the same deaths expected.

    Of the cases whose deaths have nearly the same mean (within 2 %, from 0.1 up) and scatter, one
    stands for all. It is a real case, as a mean of several would spread their deaths too thinly.
    """
    mean = lethality @ counts
    live = np.flatnonzero((mean > NEGLIGIBLE) & (weights > 0))
    lethality, weights, mean = lethality[live], weights[live], mean[live]
    if len(live) <= _FEW_CASES:
        return lethality, weights
    usual = lethality**2 @ counts / mean  # the lethality of those who die
    size = np.log(mean / 0.1)
    marks = (size / np.where(size > 0, 0.02, 0.2), np.log(mean / usual + 1e-9) / 0.1, usual / 0.04)
    keys = np.rint(marks).astype(np.int64).T @ [1_000_000, 100, 1]
    order = np.lexsort((mean, keys))
    starts = np.flatnonzero(np.diff(keys[order], prepend=keys.min() - 1))
    chosen = order[(starts + np.append(starts[1:], len(order))) // 2]
    return lethality[chosen], np.add.reduceat((weights * mean)[order], starts) / mean[chosen]


def _marks(cases: Cases) -> Floats:
    """A figure that equal cases share, and others seldom do."""
    return cases.totals(cases.lethality * np.sqrt(cases.groups + np.float64(np.pi)))


def _batches(cases: Cases, counts: Floats, marks: Floats) -> Iterator[Integers]:
    """The harmful cases, few enough at a time, and with like marks together."""
    order = np.argsort(marks, kind="stable")
    if len(order := order[cases.sizes[order] > 0]):
        widest = likely(np.ceil(counts).astype(np.int64), np.full(len(counts), 0.5))[1]
        batch = np.cumsum(cases.totals(widest[cases.groups])[order]) // _AT_ONCE
        yield from np.split(order, np.flatnonzero(np.diff(batch)) + 1)


def _first_alike(cases: Cases) -> Integers:
    """For each case, one that equals it, or itself. A shift changes nothing for the public."""
    _, firsts, which = np.unique(_marks(cases), return_index=True, return_inverse=True)
    own = np.arange(len(which))
    alike = np.where(cases.sizes[firsts[which]] == cases.sizes, firsts[which], own)
    theirs = cases.only(alike)
    differ = (theirs.groups != cases.groups) | (theirs.lethality != cases.lethality)
    return np.where(cases.totals(differ) > 0, own, alike)


def _deaths(cases: Cases, counts: Floats) -> Numbers:
    """The distribution of each case, in their order."""
    distinct, which = np.unique(_first_alike(cases), return_inverse=True)
    cases = cases.only(distinct)
    owner, (part, whole) = cases.owners, np.modf(counts[cases.groups])
    parted, spared = np.flatnonzero(part), np.flatnonzero(cases.sizes == 0)
    found = summed(
        binomials(
            np.concatenate([owner, owner[parted], spared]),
            np.concatenate([whole, np.ones(len(parted) + len(spared))]).astype(np.int64),
            np.concatenate([cases.lethality, (cases.lethality * part)[parted], 0.0 * spared]),
        )
    )
    return found.only(np.argsort(found.case)[which])._replace(case=np.arange(len(which)))


def _added(mixed: Floats, numbers: Numbers, weights: Floats) -> Floats:
    """`mixed` has P(exactly N die) by mixture and N."""
    mixture, place = np.nonzero(weights[:, numbers.case])
    own = numbers.only(place)
    width = int((own.least + own.size).max(initial=mixed.shape[1]))
    terms = own.chances[spans(own.start, own.size)] * weights[mixture, own.case].repeat(own.size)
    total = np.bincount(spans(mixture * width + own.least, own.size), terms, len(mixed) * width)
    table = total.reshape(-1, width).astype(float)
    table[:, : mixed.shape[1]] += mixed
    return table


def _tails(mixed: Floats) -> Floats:
    return np.cumsum(mixed[:, :0:-1], axis=1)[:, ::-1]
