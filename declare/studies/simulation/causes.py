"""Likely ways to an accident. They steer the sampling, and cannot bias it.

A way that is missed is still sampled, but so seldom that the interval comes out too narrow.
So two searches are joined: one keeps the likeliest ways to each gate, and one walks at random.
"""

import heapq
import math
import random
from collections.abc import Iterable, Iterator

from declare.methods.fault_tree.logic import Gate
from declare.studies.simulation.states import Coins

Cause = frozenset[tuple[int, bool]]  # coins, and how each must fall
_Wanted = tuple[str, bool]  # a gate or event, and whether it is to happen
_WALKS, _WIDEST_BEAM = 400, 1000
_MOST_STEPS = 200_000  # of each search, which bounds the time on a huge tree


def likely_causes(coins: Coins, seed: int) -> dict[Cause, float]:
    """Each with a rough weight."""
    causes: dict[Cause, float] = {}
    for place, stage in enumerate(coins.accident.stages or ()):
        for row in stage.accident_if:
            cause = frozenset((coins.coins_of[place, system][0], True) for system in row.failed)
            causes[cause] = causes.get(cause, 0.0) + row.probability * chance_of(coins, cause)
    if top := coins.accident.tree:
        for cause in (*_likeliest(coins, top), *_walked(coins, top, random.Random(seed))):
            causes[cause] = chance_of(coins, cause)
    return {cause: weight for cause, weight in causes.items() if weight > 0}


def chance_of(coins: Coins, cause: Cause) -> float:
    if len({coin for coin, _ in cause}) < len(cause):
        return 0.0
    return math.prod(
        float(coins.odds[coin] if heads else 1 - coins.odds[coin]) for coin, heads in sorted(cause)
    )


def _votes(gate: Gate, happens: bool) -> list[tuple[int, list[_Wanted]]]:
    """Any one of these votes gives the gate that state: so many of those states of its inputs."""
    if gate.connective == "not":
        return [(1, [(gate.inputs[0], not happens)])]
    if gate.connective == "xor":
        one, other = gate.inputs
        return [(2, [(one, first), (other, first != happens)]) for first in (True, False)]
    needed = {"and": len(gate.inputs), "or": 1}.get(gate.connective, gate.minimum)
    count = needed if happens else len(gate.inputs) - needed + 1
    return [(count, [(node, happens) for node in gate.inputs])]


def _of_event(coins: Coins, key: str, happens: bool) -> list[Cause]:
    own = coins.coins_of[key]
    if happens:
        return [frozenset({(coin, True)}) for coin in own]
    return [frozenset((coin, False) for coin in own)]


def _states(coins: Coins) -> Iterator[tuple[_Wanted, Gate | None]]:
    """Inputs first. With no negation, only what happens matters."""
    gates = [coins.dossier.logic.get(key) for key in coins.order]
    negated = any(gate and gate.connective in ("not", "xor") for gate in gates)
    for key, gate in zip(coins.order, gates, strict=True):
        for happens in (True, False) if negated else (True,):
            yield (key, happens), gate


def _likeliest(coins: Coins, top: str) -> list[Cause]:
    steps = sum(
        count * (len(inputs) - count + 1)
        for (_, happens), gate in _states(coins)
        for count, inputs in (_votes(gate, happens) if gate else ())
    )
    width = max(1, min(_WIDEST_BEAM, _MOST_STEPS // (10 * steps + 1)))
    chances: dict[Cause, float] = {}

    def best(causes: Iterable[Cause]) -> list[Cause]:
        distinct = dict.fromkeys(causes)
        chances.update({own: chance_of(coins, own) for own in distinct if own not in chances})
        return heapq.nlargest(width, distinct, key=chances.__getitem__)

    def of_vote(count: int, inputs: list[_Wanted]) -> list[Cause]:
        with_votes: list[list[Cause]] = [[frozenset()], *[[]] * count]
        for done, wanted in enumerate(inputs, 1):
            for votes in range(min(done, count), max(0, count - len(inputs) + done - 1), -1):
                joined = (
                    own | other
                    for rank, own in enumerate(with_votes[votes - 1], 1)
                    for other in ways[wanted][: width // rank]
                )
                with_votes[votes] = best([*with_votes[votes], *joined])
        return with_votes[-1]

    ways: dict[_Wanted, list[Cause]] = {}
    for (key, happens), gate in _states(coins):
        ways[key, happens] = best(
            [cause for vote in _votes(gate, happens) for cause in of_vote(*vote)]
            if gate
            else _of_event(coins, key, happens)
        )
    return ways[top, True]


def _walked(coins: Coins, top: str, generator: random.Random) -> Iterator[Cause]:
    """From the top down, choosing at random among the inputs that would do."""
    rough: dict[_Wanted, float] = {}  # as if no event were repeated

    def odds_of(vote: tuple[int, list[_Wanted]]) -> float:
        odds = sorted((rough[wanted] for wanted in vote[1]), reverse=True)
        return sum(odds) if vote[0] == 1 else math.prod(odds[: vote[0]])

    def lot(weight: float) -> float:
        # The square root lets the rarer ways be found too.
        return generator.expovariate(1) / math.sqrt(max(weight, 1e-300))

    for (key, happens), gate in _states(coins):
        rough[key, happens] = min(
            1.0,
            sum(map(odds_of, _votes(gate, happens)))
            if gate
            else sum(chance_of(coins, cause) for cause in _of_event(coins, key, happens)),
        )
    for _ in range(max(1, min(_WALKS, _MOST_STEPS // len(coins.order)))):
        cause: Cause = frozenset()
        waiting, seen = [(top, True)], set()
        while waiting:
            key, happens = wanted = waiting.pop()
            if wanted in seen:
                continue
            seen.add(wanted)
            if gate := coins.dossier.logic.get(key):
                count, inputs = min(_votes(gate, happens), key=lambda vote: lot(odds_of(vote)))
                waiting += heapq.nsmallest(count, inputs, key=lambda own: lot(rough[own]))
            else:
                options = _of_event(coins, key, happens)
                cause |= min(options, key=lambda own: lot(chance_of(coins, own)))
        yield cause
