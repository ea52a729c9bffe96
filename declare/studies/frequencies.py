"""Every scenario's frequency for many sets of inputs at once, on the compiled trees."""

from collections.abc import Callable

import numpy as np

from declare.assessment import Stages
from declare.methods.chance import HOURS_PER_YEAR, Chance, Floats
from declare.methods.fault_tree.compiled import CompiledTree
from declare.stages.frequency.accidents import AccidentResult

# Gives an event of the logic its probability and complement as two rows, from its usual chance.
Variation = Callable[[str, Chance], Floats]

LEAST_SURVIVAL = 2.0**-53  # stands for 0, where a sample makes an accident certain


def unvaried(chance: Chance) -> Floats:
    return np.array(chance)[:, None]


def accident_samples(
    result: AccidentResult, vary: Variation, scale: Floats, count: int
) -> tuple[Floats, Floats, Floats]:
    """The accident's probability, its frequency, and a row of frequencies for each scenario.

    `scale` multiplies the figure of an accident that has no tree.
    """
    accident = result.accident

    def sampled(tree: CompiledTree) -> Floats:
        usual = result.forest.chances([tree], accident.period_hours)
        return tree.sampled({key: vary(key, chance) for key, chance in usual.items()}, count)

    top: Floats = np.ones(count)
    if not accident.is_modelled:
        frequency = result.frequency * scale * top
        probability = -np.expm1(-frequency)
    else:
        if result.tree:
            top, survival = sampled(result.tree)
            probability = top
        else:
            probability = np.minimum(result.probability * scale * top, 1.0)
            survival = np.where(scale == 1, result.chance.no, 1 - probability)
        if accident.demands_per_year is None:
            hazard = np.where(
                probability < 0.5,
                -np.log1p(-np.minimum(probability, 0.5)),
                -np.log(np.maximum(survival, LEAST_SURVIVAL)),
            )
            frequency = hazard * HOURS_PER_YEAR / accident.period_hours
        else:
            frequency = probability * accident.demands_per_year
    rows = np.empty((len(result.paths), count))
    for row, path in zip(rows, result.paths.values(), strict=True):
        row[:] = frequency * path.factor
        if path.joint:
            row *= np.divide(sampled(path.joint)[0], top, out=np.zeros(count), where=top > 0)
    return probability, frequency, rows


class KnockOns:
    """The domino accidents, whose frequencies are sums over those of their causes."""

    def __init__(self, stages: Stages) -> None:
        outcomes = stages.risk.outcomes
        place = {(own.accident, own.scenario): row for row, own in enumerate(outcomes)}
        order = {key: row for row, key in enumerate(stages.accidents)}
        self._sums = [
            (
                order[key],
                [place[cause] for cause in own.causes],
                np.array(list(own.causes.values())),
                [place[key, name] for name in stages.accidents[key].shares],
                np.array(list(stages.accidents[key].shares.values())),
            )
            for key, own in stages.knock_ons.items()
        ]

    def follow(self, outcomes: Floats) -> dict[int, Floats]:
        """Sets their columns of the outcomes' frequencies. Gives their own, by accident's place."""
        found = {}
        for accident, causes, chances, ways, shares in self._sums:
            found[accident] = outcomes[:, causes] @ chances
            outcomes[:, ways] = np.outer(found[accident], shares)
        return found

    def charged_to_causes(self, weights: Floats) -> Floats:
        """What each outcome costs with all that it sets off, which then costs nothing itself."""
        charged = weights.astype(float)
        for _, causes, chances, ways, shares in self._sums:
            charged[causes] += chances * (weights[ways] @ shares)
            charged[ways] = 0.0
        return charged
