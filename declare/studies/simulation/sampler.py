"""Importance sampling of the coins, so that a one-in-a-million accident comes up in most trials."""

import numpy as np

from declare.methods.chance import Flags, Floats
from declare.studies.simulation.causes import chance_of, likely_causes
from declare.studies.simulation.states import Coins

# The shares of trials that are tossed fairly, with loaded coins, and with a likely cause forced.
# The fair ones bound every weight, whatever the search for causes has missed.
_MIXTURE = np.array([0.15, 0.15, 0.7])


class Sampler:
    def __init__(self, coins: Coins, generator: np.random.Generator) -> None:
        self._odds, self._generator = coins.odds[:, None], generator
        causes = likely_causes(coins, int(generator.integers(2**62))) or {frozenset(): 1.0}
        self._heads, self._tails = (
            np.zeros((len(causes), len(coins.odds)), dtype=bool) for _ in range(2)
        )
        for place, cause in enumerate(causes):
            for coin, heads in cause:
                (self._heads if heads else self._tails)[place, coin] = True
        self._choice = np.array(list(causes.values())) / sum(causes.values())
        self._boost = self._choice / np.array([chance_of(coins, cause) for cause in causes])
        # A loaded coin falls heads as often as it does in the likely causes.
        involved = np.maximum(self._choice @ self._heads, 0.5 * self._heads.mean(axis=0))[:, None]
        self._loaded = self._odds + (1 - self._odds) * 0.9 * involved

    def toss(self, count: int) -> tuple[Flags, Floats]:
        """A row of tosses for each coin, and each trial's fair probability over its own."""
        generator = self._generator
        way = generator.choice(len(_MIXTURE), count, p=_MIXTURE)
        tosses = generator.random((len(self._odds), count)) < np.where(
            way == 1, self._loaded, self._odds
        )
        forced = np.flatnonzero(way == 2)
        cause = generator.choice(len(self._choice), len(forced), p=self._choice)
        tosses[:, forced] = (tosses[:, forced] | self._heads[cause].T) & ~self._tails[cause].T

        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            ratios = np.where(
                tosses, self._loaded / self._odds, (1 - self._loaded) / (1 - self._odds)
            )
            loaded = np.exp(np.log(ratios).sum(axis=0))
        marks = tosses.astype(np.float32)
        misses = (
            self._heads.astype(np.float32) @ (1 - marks) + self._tails.astype(np.float32) @ marks
        )
        return tosses, 1 / (
            _MIXTURE[0] + _MIXTURE[1] * loaded + _MIXTURE[2] * (self._boost @ (misses == 0))
        )
