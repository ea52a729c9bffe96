"""The six importance measures of every event, with no loss of digits to subtraction."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from declare.methods.chance import Chance, Floats
from declare.methods.fault_tree.compiled import CompiledTree
from declare.methods.fault_tree.diagram import ONE, ZERO, Diagram

# Binary places for the differences P(high) - P(low). The second covers all that a float can hold.
_PLACES = (192, 1152)
_GUARD_PLACES = 80
_TIE = 1e-9  # relative; the events of one cut set agree far closer than this


@dataclass(frozen=True)
class Importance:
    """F is the top probability, F(0) and F(1) its values with the event impossible and certain.

    A ratio is infinite where only its divisor is 0, and NaN where both parts are.
    """

    birnbaum: float  # F(1) - F(0)
    fussell_vesely: float  # RRI / F
    rrr: float  # F / F(0)
    rri: float  # F - F(0)
    rir: float  # F(1) / F
    rii: float  # F(1) - F


class _Influence(NamedTuple):
    """The top probability with a node certain and impossible, and their exact difference."""

    certain: float
    impossible: float
    birnbaum: float


def importances(tree: CompiledTree, events: Mapping[str, Chance]) -> dict[str, Importance]:
    """One pass down the modules: an event's effect on the top is its module's times its own."""
    chances = tree.node_chances(events)
    top = chances[abs(tree.top)].yes if tree.top > 0 else chances[-tree.top].no
    influence = {
        abs(tree.top): _Influence(1.0, 0.0, 1.0) if tree.top > 0 else _Influence(0.0, 1.0, -1.0)
    }
    for node, module in reversed(list(tree.modules.items())):
        outer = influence[node]
        yes, no = module.probabilities(chances)
        diagram = module.diagram
        reach = _reach(diagram, yes, no)
        # The top probability given that the walk has come to each node.
        onward = outer.certain * diagram.reaching(ONE, yes, no)
        onward += outer.impossible * diagram.reaching(ZERO, yes, no)
        certain, impossible = _conditioned(diagram, reach, onward, yes, no)
        birnbaum = outer.birnbaum * _birnbaum(diagram, reach, yes, no)
        columns = zip(certain.tolist(), impossible.tolist(), birnbaum.tolist(), strict=True)
        influence.update(zip(module.variables, map(_Influence._make, columns), strict=True))

    result = {}
    for node, name in tree.events.items():
        own = influence.get(node, _Influence(top, top, 0.0))
        reduction = own.birnbaum * events[name].yes + 0.0
        result[name] = Importance(
            birnbaum=own.birnbaum + 0.0,
            fussell_vesely=_ratio(reduction, top),
            rrr=_ratio(top, own.impossible),
            rri=reduction,
            rir=_ratio(own.certain, top),
            rii=own.birnbaum * events[name].no + 0.0,
        )
    return result


def attack_order(measures: Mapping[str, Importance]) -> list[str]:
    """Events by Fussell-Vesely, each tie standing as its member with the highest Birnbaum value.

    The events of one cut set tie, and that member is the safeguard, not the everyday condition.
    Members that tie on both measures all stand.
    """
    ranked = sorted(
        (name for name, own in measures.items() if own.fussell_vesely > 0),
        key=lambda name: -measures[name].fussell_vesely,
    )
    ties: list[list[str]] = []
    for name in ranked:
        share = measures[name].fussell_vesely
        if ties and math.isclose(share, measures[ties[-1][0]].fussell_vesely, rel_tol=_TIE):
            ties[-1].append(name)
        else:
            ties.append([name])
    order = []
    for tie in ties:
        highest = max(measures[name].birnbaum for name in tie)
        order += sorted(n for n in tie if math.isclose(measures[n].birnbaum, highest, rel_tol=_TIE))
    return order


def _ratio(dividend: float, divisor: float) -> float:
    if divisor:
        return dividend / divisor
    return math.copysign(math.inf, dividend) if dividend else math.nan


def _reach(diagram: Diagram, yes: Sequence[float], no: Sequence[float]) -> Floats:
    """The probability that the walk from the root passes each node."""
    reach = np.zeros(len(diagram.variable))
    reach[diagram.root] = 1.0
    for variable, nodes in diagram.top_down():
        np.add.at(reach, diagram.high[nodes], yes[variable] * reach[nodes])
        np.add.at(reach, diagram.low[nodes], no[variable] * reach[nodes])
    return reach


def _conditioned(
    diagram: Diagram, reach: Floats, onward: Floats, yes: Sequence[float], no: Sequence[float]
) -> tuple[Floats, Floats]:
    """F(1) and F(0) of each variable, as sums: the paths that test it and those that skip it."""
    certain, impossible = np.zeros(len(yes)), np.zeros(len(yes))
    landing = np.zeros(len(yes) + 1)  # what the edges from above carry, by where they land
    landing[diagram.variable[diagram.root]] = onward[diagram.root]
    nodes_of = dict(diagram.levels)
    for variable in range(len(yes)):
        certain[variable] = impossible[variable] = landing[variable + 1 :].sum()
        if nodes := nodes_of.get(variable):
            for total, edges, odds in ((certain, diagram.high, yes), (impossible, diagram.low, no)):
                carried = reach[nodes] * onward[edges[nodes]]
                total[variable] += carried.sum()
                np.add.at(landing, diagram.variable[edges[nodes]], odds[variable] * carried)
    return certain, impossible


def _birnbaum(diagram: Diagram, reach: Floats, yes: Sequence[float], no: Sequence[float]) -> Floats:
    """Σ reach · (P(high) - P(low)), in long integers, since in floats the difference cancels."""
    birnbaum = np.zeros(len(yes))
    for places in _PLACES:
        value = np.zeros(len(diagram.variable), dtype=object)
        value[ONE] = 1 << places
        for variable, nodes in diagram.levels:
            high, low = value[diagram.high[nodes]], value[diagram.low[nodes]]
            gap = high - low
            rare = yes[variable] <= no[variable]
            numerator, denominator = float(
                yes[variable] if rare else no[variable]
            ).as_integer_ratio()
            step = gap * numerator >> (denominator.bit_length() - 1)
            value[nodes] = low + step if rare else high - step
            birnbaum[variable] = (reach[nodes] * (gap / value[ONE]).astype(float)).sum()
        if all(abs(birnbaum[v]) > 2.0 ** (_GUARD_PLACES - _PLACES[0]) for v, _ in diagram.levels):
            break
    return birnbaum
