"""How many die in one accident, where each person dies independently (Poisson-binomial).

Only sums and products of positive terms are used, so the far tail is as precise as the head.
"""

import numpy as np

from declare.methods.chance import Floats, Integers

_NEGLIGIBLE = 1e-40  # a probability that cannot show in a frequency of 1e-15 a year
_SMALL_GROUP = 24  # people; a larger group is quicker taken as a binomial
_LARGE_GROUP = 3000  # people; past it, only the likely numbers of deaths are worked out
_FEW_DEATHS = 150  # expected in a case; up to it, cases are quicker taken together
_CASES_AT_ONCE = 1200
_FEW_CASES = 2000  # that are not worth thinning


def at_least(lethality: Floats, counts: Floats, weights: Floats) -> Floats:
    """P(N or more die) for N = 1, 2, …, mixed over cases.

    `lethality` has a row for each case and a column for each group of `counts` people.
    `weights` has a row for each mixture wanted, and a column for each case.
    A count of 6.5 is six people, and a seventh who is there half of the time.
    """
    whole = np.floor(counts).astype(np.int64)
    if len(parted := np.flatnonzero(counts > whole)):
        lethality = np.hstack([lethality, lethality[:, parted] * (counts - whole)[parted]])
        whole = np.append(whole, np.ones(len(parted), dtype=np.int64))
    return _at_least(lethality, whole, weights)


def thinned(lethality: Floats, counts: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """Fewer cases and their weights, with the same deaths expected.

    Of the cases whose deaths have nearly the same mean (within 2 %, from 0.1 up) and scatter, one
    stands for all. It is a real case, as a mean of several would spread their deaths too thinly.
    """
    mean = lethality @ counts
    live = np.flatnonzero((mean > _NEGLIGIBLE) & (weights > 0))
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


def _at_least(lethality: Floats, counts: Integers, weights: Floats) -> Floats:
    live = lethality[:, counts > 0].any(axis=1)
    lethality, weights = lethality[live], weights[:, live]
    large = counts > _SMALL_GROUP
    few = _person_by_person(lethality[:, ~large], counts[~large])
    hit = (lethality[:, large] > 0).sum(axis=1)
    parts = [weights[:, hit == 0] @ few[hit == 0]]
    if len(weights) == 1 and hit.any():
        mean = (lethality @ counts)[cases := np.flatnonzero(hit)]
        cases = cases[mean <= _FEW_DEATHS]
        for first in range(0, len(cases), _CASES_AT_ONCE):
            own = cases[first : first + _CASES_AT_ONCE]
            weighted = np.ascontiguousarray(few[own].T) * weights[0, own]
            parts.append(_with_groups(weighted, counts[large], lethality[own][:, large]))
        hit[cases] = 0
    for column in np.flatnonzero(large) if hit.any() else ():
        alone = (hit == 1) & (lethality[:, column] > 0)
        if len(weights) == 1 and counts[column] <= _LARGE_GROUP and alone.any():
            parts.append(
                _with_group(
                    weights[0, alone, None] * few[alone],
                    int(counts[column]),
                    lethality[alone, column],
                )
            )
            hit[alone] = 0
    mixed = np.zeros((len(weights), max(part.shape[1] for part in parts)))
    for part in parts:
        mixed[:, : part.shape[1]] += part
    for case in np.flatnonzero(hit):
        least, chances = _trimmed(0, few[case])
        for count, p in zip(counts[large].tolist(), lethality[case, large].tolist(), strict=True):
            start, group = _binomial(count, p)
            least, chances = _trimmed(least + start, np.convolve(chances, group))
        if (missing := least + len(chances) - mixed.shape[1]) > 0:
            mixed = np.pad(mixed, ((0, 0), (0, missing)))
        for mixture in np.flatnonzero(weights[:, case]):
            mixed[mixture, least : least + len(chances)] += weights[mixture, case] * chances
    return np.cumsum(mixed[:, :0:-1], axis=1)[:, ::-1]


def _person_by_person(lethality: Floats, counts: Integers) -> Floats:
    """P(exactly N die) for each case."""
    chances = np.zeros((int(counts.sum()) + 1, len(lethality)))
    chances[0] = 1.0
    most = 0
    for dies, count in zip(np.ascontiguousarray(lethality.T), counts.tolist(), strict=True):
        for _ in range(count if dies.any() else 0):
            one_more = chances[: most + 1] * dies
            chances[: most + 1] *= 1 - dies
            chances[1 : most + 2] += one_more
            if chances[most + 1].max() > _NEGLIGIBLE:
                most += 1
            else:
                chances[most + 1] = 0.0
    return chances[: most + 1].T


def _with_groups(weighted: Floats, counts: Integers, lethality: Floats) -> Floats:
    """One row: the cases' distributions, each convolved with those of more groups, and summed.

    `weighted` has a column for each case, and is overwritten.
    """
    shares = weighted.sum(axis=0)
    *others, last = np.argsort(lethality.sum(axis=0) * counts, kind="stable").tolist()
    for group in others:
        if len(hit := np.flatnonzero(lethality[:, group])):
            both = _convolved(weighted[:, hit], _binomials(counts[group], lethality[hit, group]))
            both = both[: np.flatnonzero((both >= _NEGLIGIBLE * shares[hit]).any(axis=1))[-1] + 1]
            if (more := len(both) - len(weighted)) > 0:
                weighted = np.vstack([weighted, np.zeros((more, len(shares)))])
            weighted[: len(both), hit], weighted[len(both) :, hit] = both, 0.0
    # For the group that loses most, the sum over cases comes first, as a product of matrices.
    joint = weighted @ _binomials(counts[last], lethality[:, last]).T
    deaths = np.add.outer(*map(np.arange, joint.shape))
    total = np.bincount(deaths.ravel(), joint.ravel()).astype(float)
    return total[None, : np.flatnonzero(total > _NEGLIGIBLE * shares.min()).max(initial=0) + 1]


def _convolved(one: Floats, other: Floats) -> Floats:
    """Column by column."""
    short, long = sorted((one, other), key=len)
    padded = np.zeros((len(long) + 2 * (len(short) - 1), long.shape[1]))
    padded[len(short) - 1 :][: len(long)] = long
    windows = np.lib.stride_tricks.sliding_window_view(padded, len(short), axis=0)
    return np.asarray(np.einsum("nck,kc->nc", windows, np.ascontiguousarray(short[::-1])))


def _binomials(count: int, lethality: Floats) -> Floats:
    """P(exactly N die), a column for each case, as far as it is not negligible in them all."""
    least, likely = _binomial(count, float(lethality.max()))
    deaths = np.arange(least + len(likely), dtype=float)
    ways = np.append(0.0, np.cumsum(np.log((count - deaths[:-1]) / deaths[1:])))
    with np.errstate(divide="ignore"):
        logs = np.log(lethality), np.log1p(-np.minimum(lethality, 1.0))
    terms = np.array([np.ones(len(lethality)), *np.maximum(logs, -700.0)])
    found = np.column_stack([ways, deaths, count - deaths]) @ terms
    shows = found > np.log(_NEGLIGIBLE)
    return np.asarray(np.exp(found, out=np.zeros_like(found), where=shows))


def _with_group(weighted: Floats, count: int, lethality: Floats) -> Floats:
    """One row: the cases' distributions, each convolved with that of one more group, and summed."""
    from scipy.special import gammaln

    deaths = np.arange(count + 1.0)
    ways = gammaln(count + 1) - gammaln(deaths + 1) - gammaln(count - deaths + 1)
    dies, lives = (np.log(np.maximum(p, 1e-300))[:, None] for p in (lethality, 1 - lethality))
    logs = ways + deaths * dies + (count - deaths) * lives
    joint = weighted.T @ np.exp(logs, out=np.zeros_like(logs), where=logs > np.log(_NEGLIGIBLE))
    total = np.zeros((1, count + len(joint)))
    for others, row in enumerate(joint):
        total[0, others : others + count + 1] += row
    return total[:, : np.flatnonzero(total).max(initial=0) + 1]


def _binomial(count: int, p: float) -> tuple[int, Floats]:
    """The least number that is not negligible, and the chances from it on."""
    if p <= 0 or p >= 1:
        return (count if p >= 1 else 0), np.ones(1)
    likeliest = int(count * p)
    span = int(15 * (count * p * (1 - p)) ** 0.5) + 45
    least, most = max(0, likeliest - span), min(count, likeliest + span)
    deaths = np.arange(least, most)
    logs = np.concatenate(
        [[0.0], np.cumsum(np.log((count - deaths) / (deaths + 1)) + np.log(p / (1 - p)))]
    )
    chances = np.exp(logs - logs.max())
    return _trimmed(least, chances / chances.sum())


def _trimmed(least: int, chances: Floats) -> tuple[int, Floats]:
    kept = np.flatnonzero(chances > _NEGLIGIBLE)
    return least + int(kept[0]), chances[kept[0] : kept[-1] + 1]
