"""Stage 3: the integral index J0, from the experts' scores and weights."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from declare.dossier.experts import Expert, Experts
from declare.messages import Notice, notice, rounded
from declare.methods import concordance

_WEIGHT_TOLERANCE = 1e-3  # weights are typed to three places at most


@dataclass(frozen=True)
class Panel:
    ranks: Mapping[str, tuple[float, ...]]  # each expert's mid-ranks, in the order of the scores
    competence: Mapping[str, float]  # each expert's weight, 1 to 2
    mean_ranks: tuple[float, ...]
    concordance: float | None  # None where no expert tells the factors apart
    weighted_concordance: float | None
    chi_square: float | None
    critical: float | None

    @property
    def freedom(self) -> int:
        return len(self.mean_ranks) - 1

    @property
    def too_small(self) -> bool:
        """Even full agreement could not pass the test."""
        return self.critical is not None and len(self.ranks) * self.freedom <= self.critical

    @property
    def agreed(self) -> bool:
        return (
            self.chi_square is not None
            and self.critical is not None
            and self.chi_square > self.critical
        )


@dataclass(frozen=True)
class IndexResult:
    scores: Mapping[str, float]
    weights: Mapping[str, float]
    panel: Panel | None

    @property
    def j0(self) -> float:
        return concordance.integral_index(
            list(self.scores.values()), [self.weights[f] for f in self.scores]
        )

    @property
    def parts(self) -> dict[str, float]:
        return {
            f: concordance.integral_index([score], [self.weights[f]])
            for f, score in self.scores.items()
        }

    @property
    def weight_sum(self) -> float:
        return math.fsum(self.weights.values())

    @property
    def on_usual_scale(self) -> bool:
        return abs(self.weight_sum - concordance.WEIGHT_SUM) <= _WEIGHT_TOLERANCE

    @property
    def warnings(self) -> tuple[Notice, ...]:
        return tuple(self._warnings())

    def _warnings(self) -> Iterator[Notice]:
        if not self.on_usual_scale:
            yield notice(
                ("experts", "weights"),
                "the weights sum to {total}, not 5, so J0 is on another scale and cannot be "
                "compared with other facilities",
                total=self.weight_sum,
            )
        path, panel = ("experts", "panel"), self.panel
        if panel is None or panel.agreed:
            return
        if panel.chi_square is None or panel.critical is None:
            yield notice(
                path,
                "no expert ranks one factor above another, so the weights are equal and agreement "
                "cannot be tested",
            )
        elif len(panel.ranks) == 1:
            yield notice(
                path,
                "the panel is too small: the weights are one expert's opinion, and agreement "
                "cannot be tested",
            )
        elif panel.too_small:
            yield notice(
                path,
                "the panel is too small: even full agreement could not pass the χ² test, so add "
                "experts",
            )
        else:
            yield notice(
                path,
                "the experts do not agree (χ² is {value}, and must pass {critical}): the method "
                "asks for a new poll",
                value=rounded(panel.chi_square),
                critical=rounded(panel.critical),
            )

    def to_dict(self) -> dict[str, Any]:
        result: dict[str, Any] = {"j0": self.j0, "weights": self.weights, "parts": self.parts}
        if self.panel:
            keys = ("concordance", "weighted_concordance", "chi_square", "agreed")
            result |= {key: getattr(self.panel, key) for key in keys}
        return result


def assess_index(experts: Experts) -> IndexResult:
    if experts.panel is None:
        return IndexResult(experts.scores, experts.weights or {}, None)
    return _by_panel(experts.scores, experts.panel)


def _by_panel(scores: Mapping[str, float], experts: Mapping[str, Expert]) -> IndexResult:
    ranks = concordance.mid_ranks(
        np.array([[e.ranks[factor] for factor in scores] for e in experts.values()])
    )
    trust = concordance.expert_weights(np.array([e.competence or 0.0 for e in experts.values()]))
    plain = concordance.concordance(ranks, np.ones(len(experts)))
    freedom = len(scores) - 1
    panel = Panel(
        ranks=dict(zip(experts, map(tuple, ranks.tolist()), strict=True)),
        competence=dict(zip(experts, trust.tolist(), strict=True)),
        mean_ranks=tuple((trust @ ranks / trust.sum()).tolist()),
        concordance=plain,
        weighted_concordance=concordance.concordance(ranks, trust),
        chi_square=None if plain is None else len(experts) * freedom * plain,
        critical=concordance.critical_chi_square(freedom) if freedom else None,
    )
    weights = concordance.factor_weights(ranks, trust).tolist()
    return IndexResult(scores, dict(zip(scores, weights, strict=True)), panel)
