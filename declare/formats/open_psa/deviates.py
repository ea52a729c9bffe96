"""A model's random deviates as error factors, with a warning for whatever that loses.

A dossier's event is lognormal about its mean, and is drawn apart from the others. That is the
model's own law where the probability is in proportion to lognormal deviates that no other shares.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from statistics import NormalDist

from declare.formats.open_psa.values import Values
from declare.formats.open_psa.xml_tree import Element
from declare.messages import DossierError, Notice, notice_at

LEVEL = 0.95  # of a dossier's error factor
Z95 = NormalDist().inv_cdf(LEVEL)
_LARGEST_SIGMA = math.log(1000.001) / Z95  # a dossier takes error factors up to 1000
# Of the 5 % and 95 % points, relative: what passes without a word, and what is still kept.
_CLOSE, _ROUGH = 0.02, 0.25


class Deviates:
    def __init__(self, values: Values) -> None:
        self._values = values
        # The ids of the events and groups that each deviate is kept for, roughly kept, or lost.
        self._kept, self._rough, self._lost = (
            defaultdict[Element, list[str]](list) for _ in range(3)
        )

    def error_factor(self, key: str, expression: Element, scope: str) -> float | None:
        """Of a probability. The logarithms of independent factors add, and so their variances."""
        value, sigmas = self._values.of(expression, scope), list[float]()
        for deviate, own_scope in value.deviates.items() if 0 < value.number <= 1 else ():
            sigma = self._sigma(deviate, own_scope)
            if sigma is None or math.hypot(sigma, *sigmas) > _LARGEST_SIGMA:
                self.lose(key, [deviate])
                continue
            of_probability, of_hazard = self._misfits(expression, scope, deviate, sigma)
            if min(of_probability, of_hazard) > _ROUGH:
                self.lose(key, [deviate])
                continue
            sigmas.append(sigma)
            self._kept[deviate].append(key)
            if of_probability > _CLOSE:
                self._rough[deviate].append(key)
        # Rounded, so that a factor of 10 stays 10.
        return min(round(math.exp(Z95 * math.hypot(*sigmas)), 10), 1000.0) if sigmas else None

    def lose(self, key: str, deviates: Iterable[Element]) -> None:
        for deviate in deviates:
            if key not in self._lost[deviate][-1:]:
                self._lost[deviate].append(key)

    def warnings(self) -> Iterator[Notice]:
        for deviate, keys in self._lost.items():
            yield notice_at(
                deviate.place,
                "the uncertainty of this <{tag}> cannot be kept for {events}, and only its mean "
                "is used: to keep it, write the probability as a <lognormal-deviate>",
                tag=deviate.tag,
                events=keys,
            )
        for deviate, keys in self._rough.items():
            yield notice_at(
                deviate.place,
                "this error factor is put on the probability of {events}, which is not quite in "
                "proportion to it, so the percentiles are approximate: for exact ones, give "
                "'failure_rate' and 'error_factor' in the dossier",
                events=keys,
            )
        for deviate, keys in self._kept.items():
            if len(keys) > 1:
                yield notice_at(
                    deviate.place,
                    "{events} share this uncertain parameter, but each is drawn on its own: the "
                    "spread may be too narrow, and the mean too low where they must fail together",
                    events=keys,
                )

    def _sigma(self, deviate: Element, scope: str) -> float | None:
        """Of its logarithm: given, or ln(EF)/z(level) (Open-PSA MEF, "lognormal-deviate")."""
        if deviate.tag != "lognormal-deviate":
            return None
        spread, *level = (self._values.of(part, scope).number for part in deviate.content[1:])
        if not level:
            return spread if spread >= 0 else None
        if spread < 1 or not 0.5 < level[0] < 1:
            return None
        return math.log(spread) / NormalDist().inv_cdf(level[0])

    def _misfits(
        self, expression: Element, scope: str, deviate: Element, sigma: float
    ) -> tuple[float, float]:
        """How far the probability is from following the deviate, and how far its hazard is."""
        usual = self._values.of(expression, scope).number
        scales = [math.exp(z * sigma - sigma**2 / 2) for z in (-Z95, Z95)]
        try:
            found = [self._values.scaled(deviate, own).of(expression, scope) for own in scales]
        except DossierError:
            return math.inf, math.inf

        def misfit(expected: Iterable[float]) -> float:
            return max(
                abs(min(value.number, 1) - own) / own if own else math.inf
                for value, own in zip(found, expected, strict=True)
            )

        hazard = -math.log1p(-usual) if usual < 1 else math.inf
        return (
            misfit(min(usual * own, 1) for own in scales),
            misfit(-math.expm1(-hazard * own) for own in scales),
        )
