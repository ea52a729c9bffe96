"""One polar grid about a source, on which turning a zone with the wind is a circular convolution.

So an effect is worked out once for its weather, and never again for a direction or a map cell.
Bearings are in degrees clockwise from north, one to a column.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from declare.methods.chance import Floats, Integers
from declare.methods.compact import Recent, Runs

FARTHEST = 30_000.0  # m; nothing is followed further
BEARINGS = 360
# The rings are 0.12 m apart near the source, and 2 % apart far from it.
_CORE, _STEP = 6.0, 0.02
RADII = _CORE * np.sinh(_STEP * np.arange(2 + int(math.asinh(FARTHEST / _CORE) / _STEP)))

_HALF = BEARINGS // 2 + 1  # a zone is the same on both sides of the wind
_SCOUT_ROWS, _SCOUT_COLUMNS = 8, 6  # rings and degrees between the points that look for the zone
_LEVEL = 1e-5  # relative: between scouted points that agree so well, nothing more is worked out
_KINK = 0.02  # of a ring's highest value: a bend this sharp is an edge, and is sampled closer
_EDGE_SAMPLES = 8
_NOISE = 1e-12  # what the Fourier transform leaves where the answer is 0
_FAINT = 1e-22  # a share of a position that cannot show above that, even on every cell
_POINTS = 2048  # that stand for a position too small for the grid
_WIDE = 0.04  # σ over distance, from which the grid resolves a Gaussian
SPAN = 6.0  # σ, past which the grid puts nobody
_AT_ONCE = 8192  # points, whose figures stay in the processor's cache


def bilinear(table: NDArray[np.floating], rows: Floats, columns: Floats) -> Floats:
    """The table at fractional indices into its last two axes."""
    *layers, height, width = table.shape
    row = np.minimum(rows.astype(int), height - 2)
    column = np.minimum(columns.astype(int), width - 2)
    down, right = rows - row, columns - column
    flat, at = table.reshape(*layers, -1), row * width + column
    left = 1 - right
    near, far = (
        flat.take(own, axis=-1) * left + flat.take(own + 1, axis=-1) * right
        for own in (at, at + width)
    )
    return np.asarray(near * (1 - down) + far * down)


def grid_position(east: Floats, north: Floats) -> tuple[Floats, Floats]:
    """The fractional ring and bearing of points, given from the source."""
    ring = np.minimum(np.arcsinh(np.sqrt(east**2 + north**2) / _CORE) / _STEP, len(RADII) - 1)
    return ring, 180 + np.degrees(np.arctan2(-east, -north))


def blowing_towards(wind_from: Sequence[float]) -> Floats:
    """A rose of where the wind comes from, starting at north, by degree of where it goes."""
    width = BEARINGS / len(wind_from)
    shares = np.tile(wind_from, 3) / math.fsum(wind_from)
    edges = (np.arange(len(shares) + 1) - 0.5) * width - BEARINGS
    so_far = np.interp(np.arange(BEARINGS + 1) - 0.5, edges, np.append(0, np.cumsum(shares)))
    return np.asarray(np.roll(np.diff(so_far), BEARINGS // 2))


@dataclass(frozen=True, eq=False)
class Scatter:
    """Where a person may be: probabilities on some rings of the grid."""

    first: int
    bearings: Integers  # on which the person can be: few, when seen from afar
    shares: Floats  # by ring and each of those

    @classmethod
    def _of_rings(cls, first: int, shares: Floats) -> "Scatter":
        bearings = np.flatnonzero(shares.max(axis=0) > _FAINT)
        return cls(first, bearings, shares[:, bearings])

    @property
    def nbytes(self) -> int:
        return self.bearings.nbytes + self.shares.nbytes

    def _spectrum(self) -> Floats:
        """By ring and wave; the real parts, then the imaginary ones."""
        rings = np.zeros((len(self.shares), BEARINGS))
        rings[:, self.bearings] = self.shares
        # A footprint's spectrum is real, and products of reals are several times quicker.
        spectrum = np.fft.rfft(rings)
        return np.array([spectrum.real, spectrum.imag])

    @classmethod
    def of_points(cls, east: Floats, north: Floats, shares: Floats) -> "Scatter":
        """`shares` may be on any scale."""
        return cls.of_each(np.zeros(len(east), dtype=np.int64), east, north, shares)[0]

    @classmethod
    def of_each(
        cls, owner: Integers, east: Floats, north: Floats, shares: Floats
    ) -> list["Scatter"]:
        """Many at once. The points come in the order of their owners, who count from 0."""
        ring, bearing = grid_position(east, north)
        row, column = ring.astype(int), bearing.astype(int)
        starts = np.flatnonzero(np.diff(owner, prepend=-1))
        first = np.minimum.reduceat(row, starts)
        ends = np.cumsum(depth := np.maximum.reduceat(row, starts) - first + 2)
        line, weights = row + (ends - depth - first)[owner], np.zeros(ends[-1] * BEARINGS)
        for down, row_share in ((0, 1 - (ring - row)), (1, ring - row)):
            for right, share in ((0, 1 - (bearing - column)), (1, bearing - column)):
                cell = (line + down) * BEARINGS + (column + right) % BEARINGS
                weights += np.bincount(cell, shares * row_share * share, len(weights))
        tables = np.split(weights.reshape(-1, BEARINGS), ends[:-1])
        return [
            cls._of_rings(least, table / total)
            for least, table, total in zip(
                first.tolist(), tables, np.add.reduceat(shares, starts), strict=True
            )
        ]

    @classmethod
    def of_gaussian(cls, east: float, north: float, spread: float) -> "Scatter":
        distance = math.hypot(east, north)
        if spread < max(_WIDE * distance, 4 * RADII[1]) or distance + SPAN * spread > FARTHEST:
            # A sunflower's seeds, at the radii that part the Gaussian into equal shares.
            seed = np.arange(_POINTS) + 0.5
            radius, turn = (
                spread * np.sqrt(-2 * np.log(seed / _POINTS)),
                seed * math.pi * (3 - math.sqrt(5)),
            )
            return cls.of_points(
                east + radius * np.cos(turn), north + radius * np.sin(turn), np.ones(_POINTS)
            )
        first, last = np.searchsorted(
            RADII, [distance - SPAN * spread, distance + SPAN * spread]
        ).tolist()
        ring, bearing = RADII[first : last + 1, None], np.radians(np.arange(BEARINGS))
        squared = (ring * np.sin(bearing) - east) ** 2 + (ring * np.cos(bearing) - north) ** 2
        area = np.diff(np.append(0, np.append((RADII[1:] + RADII[:-1]) / 2, RADII[-1])) ** 2)
        weights = np.exp(-squared / (2 * spread**2)) * area[first : last + 1, None]
        return cls._of_rings(first, weights / weights.sum())


class Footprint:
    """Layers of lethality by ring and by angle from the wind. The last ring is empty."""

    def __init__(self, layers: NDArray[np.float32]) -> None:
        self._runs = Runs(layers)
        self.depth, self.rings = int(layers.shape[0]), int(layers.shape[1])

    @property
    def layers(self) -> NDArray[np.float32]:
        return _layers.of(self._runs)

    @classmethod
    def of(cls, lethality: Callable[[Floats, Floats], Floats]) -> "Footprint":
        """`lethality` takes the distances downwind and across. A cell is a degree's mean."""

        def sample(radius: Floats, degrees: Floats) -> Floats:
            angle = np.radians(degrees)
            return lethality(radius * np.cos(angle), radius * np.sin(angle))

        radius, degrees = np.meshgrid(
            RADII[::_SCOUT_ROWS], np.arange(0.0, _HALF, _SCOUT_COLUMNS), indexing="ij"
        )
        scouted = sample(radius.ravel(), degrees.ravel()).reshape(-1, *radius.shape)
        changing = _changes_nearby(scouted)
        used = np.flatnonzero((changing | scouted.any(axis=0)).any(axis=1)).max(initial=0) + 1
        rings = min(used * _SCOUT_ROWS, len(RADII) - 1)

        def to_cells(table: NDArray[Any]) -> NDArray[Any]:
            fine = table[..., :used, :].repeat(_SCOUT_ROWS, axis=-2).repeat(_SCOUT_COLUMNS, axis=-1)
            return fine[..., :rings, :_HALF]

        layers = np.zeros((len(scouted), rings + 1, _HALF), dtype=np.float32)
        layers[:, :rings] = to_cells(scouted)
        rows, columns = np.nonzero(to_cells(changing))
        angles = np.radians(np.arange(_HALF))
        layers[:, rows, columns] = lethality(
            RADII[rows] * np.cos(angles)[columns], RADII[rows] * np.sin(angles)[columns]
        )
        whole = np.pad(layers.sum(axis=0), ((0, 0), (1, 1)), mode="reflect")
        rows, columns = np.nonzero(
            np.abs(np.diff(whole, 2)) > _KINK * whole.max(axis=1, keepdims=True)
        )
        offsets = (np.arange(_EDGE_SAMPLES) + 0.5) / _EDGE_SAMPLES - 0.5
        close = sample(RADII[rows].repeat(_EDGE_SAMPLES), (columns[:, None] + offsets).ravel())
        layers[:, rows, columns] = close.reshape(len(layers), -1, _EDGE_SAMPLES).mean(axis=2)
        return cls(layers[:, : np.flatnonzero(layers.any(axis=(0, 2))).max(initial=0) + 2])

    @property
    def end(self) -> float:
        """The distance from which it is empty."""
        return float(RADII[self.rings - 1])

    def outline(self, level: float) -> Floats:
        """The furthest radius with this lethality at each angle from the wind, 0 to 180°."""
        return np.asarray(((self.layers[0] >= level) * RADII[: self.rings, None]).max(axis=0))

    def at_points(self, east: Floats, north: Floats, bearings: int = BEARINGS) -> Floats:
        """Each layer at each point, for each bearing towards which the wind can blow."""
        ring, bearing = grid_position(east, north)
        values = np.zeros((self.depth, len(east), bearings))
        if len(inside := np.flatnonzero(ring < self.rings - 1)):
            off_wind = np.abs(bearing[inside, None] - np.arange(bearings))
            off_wind = np.minimum(off_wind, BEARINGS - off_wind)
            values[:, inside] = bilinear(self.layers, ring[inside, None], off_wind)
        return values

    def means_at_points(self, east: Floats, north: Floats, roses: Floats) -> Floats:
        """The same, but summed over the bearings with the weights in each row of `roses`.

        Each ring is turned once, however many points lie on it.
        """
        ring, bearing = grid_position(east, north)
        values = np.zeros((self.depth, len(east), len(roses)))
        if len(inside := np.flatnonzero(ring < self.rings - 1)):
            row = ring[inside].astype(int)
            used = np.union1d(row, row + 1)
            rings = self.layers[:, used].reshape(-1, _HALF)
            width = int(np.flatnonzero(rings.any(axis=0)).max(initial=0)) + 1
            rings = rings[:, :width].astype(float)
            rows = np.searchsorted(used, row) + (ring[inside] - row)
            for place, rose in enumerate(roses):
                turned = rings @ _turning(rose.tobytes())[:width]
                table = turned.reshape(self.depth, len(used), -1)
                values[:, inside, place] = bilinear(table, rows, bearing[inside])
        return values

    def over(self, scatters: Sequence[Scatter]) -> Floats:
        """Each layer for each bearing, as a mean over where each person may be."""
        found = np.zeros((self.depth, len(scatters), BEARINGS))
        reached = [place for place, scatter in enumerate(scatters) if scatter.first < self.rings]
        if not reached:
            return found
        used = np.zeros(self.rings, dtype=bool)
        for place in reached:
            used[scatters[place].first :][: len(scatters[place].shares)] = True
        own, rows = _transformed(self.layers[:, used]), np.cumsum(used) - 1
        spectra = np.empty((2, self.depth, len(reached), _HALF))
        for column, place in enumerate(reached):
            first = scatters[place].first
            theirs = _spectra.of(scatters[place])[:, : self.rings - first]
            rings = own[:, rows[first] :][:, : theirs.shape[1]]
            spectra[:, :, column] = np.einsum("lrk,prk->plk", rings, theirs)
        values = np.fft.irfft(spectra[0] + 1j * spectra[1], BEARINGS)
        found[:, reached] = np.minimum(denoised(values, 1.0), 1.0)
        return found


# Zones are worked through source by source, so only the latest are needed in full.
_layers = Recent(Runs.table, 12_000_000)
_spectra = Recent(Scatter._spectrum, 20_000_000)


@lru_cache(maxsize=32)
def _turning(rose: bytes) -> Floats:
    """By angle from the wind and by bearing, 0 to 360°: the weight of the winds that pass so."""
    weights = np.frombuffer(rose)
    bearing, angle = np.arange(BEARINGS + 1), np.arange(_HALF)[:, None]
    both = weights[(bearing - angle) % BEARINGS] + weights[(bearing + angle) % BEARINGS]
    return np.asarray(np.where(angle % (_HALF - 1), both, both / 2))


def _changes_nearby(scouted: Floats) -> NDArray[np.bool_]:
    """Whether any layer differs between the corners of a scouted cell and those around it."""
    padded = np.pad(scouted, ((0, 0), (1, 2), (1, 2)), mode="edge")
    rows, columns = scouted.shape[1:]

    def nearby(join: np.ufunc) -> Floats:
        down = reduce(join, (padded[:, i : i + rows] for i in range(4)))
        return reduce(join, (down[..., j : j + columns] for j in range(4)))

    return np.asarray((nearby(np.maximum) - nearby(np.minimum) > _LEVEL * scouted).any(axis=0))


@cache
def _cosines() -> Floats:
    """A zone is symmetric, so its Fourier transform is a cosine one."""
    steps = np.arange(_HALF)
    both_sides = np.where(steps % (_HALF - 1), 2.0, 1.0)[:, None]
    return np.asarray(both_sides * np.cos(np.radians(np.outer(steps, steps) % BEARINGS)))


def _transformed(table: NDArray[np.floating]) -> Floats:
    """The spectrum of each ring."""
    rings = table.reshape(-1, _HALF)
    # Angles that the zone never reaches add nothing.
    width = int(np.flatnonzero(rings.any(axis=0)).max(initial=0)) + 1
    return np.asarray(rings[:, :width].astype(float) @ _cosines()[:width]).reshape(table.shape)


def denoised(values: Floats, scale: float | Floats) -> Floats:
    return np.where(values > _NOISE * scale, values, 0.0)


class PolarMap:
    """Maps of risk about one source: footprints turned by their wind roses, and added."""

    def __init__(
        self,
        weathers: Iterable[tuple[Floats, Sequence[tuple[Floats, Footprint]]]],
        nearest: float,
        furthest: float,
        *,
        signed: bool = False,
        short: bool = False,
    ) -> None:
        """They hold only from `nearest` to `furthest`. A `signed` one is a change of risk.

        A `short` one keeps seven digits, in half of the memory.

        A weather has its shares by map, state of protection and bearing, and its footprints. Each
        of those has the weights that turn its layers into the risk in each state.
        """
        weathers = list(weathers)
        first, last = np.searchsorted(RADII, [nearest, furthest]).tolist()
        last = min(last + 2, max(own.rings for _, parts in weathers for _, own in parts))
        self._first = first = min(max(first - 2, 0), last - 2)
        spectrum = np.zeros((len(weathers[0][0]), last - first, _HALF), dtype=complex)
        for shares, parts in weathers:
            used = shares.any(axis=(0, 2))
            risk = np.zeros((used.sum(), last - first, _HALF))
            for weights, own in parts:
                if own.rings > first:
                    layers = own.layers[:, first:last]
                    flat = layers.astype(float).reshape(len(layers), -1)
                    risk[:, : layers.shape[1]] += np.dot(weights[used], flat).reshape(
                        -1, *layers.shape[1:]
                    )
            roses, risk = np.fft.rfft(shares[:, used]), _transformed(risk)
            for place, state in np.argwhere(roses.any(axis=2)).tolist():
                spectrum[place] += risk[state] * roses[place, state]
        risk = np.fft.irfft(spectrum, BEARINGS)
        risk = risk if signed else denoised(risk, risk.max(axis=2, keepdims=True))
        self._risk = np.concatenate([risk, risk[..., :1]], 2, dtype=np.float32 if short else float)
        self.end = float(RADII[last - 1])

    def at(self, east: Floats, north: Floats, which: Integers | None = None) -> Floats:
        """A row for each map; or just one, from the map that `which` names for each point."""
        shape, east, north = east.shape, east.ravel(), north.ravel()
        maps, rings, _ = self._risk.shape
        table = self._risk if which is None else self._risk.reshape(1, maps * rings, -1)
        risk = np.zeros((len(table), len(east)))
        near = np.flatnonzero(east**2 + north**2 < self.end**2)
        for first in range(0, len(near), _AT_ONCE):
            own = near[first : first + _AT_ONCE]
            ring, bearing = grid_position(east[own], north[own])
            ring = np.clip(ring - self._first, 0, rings - 1)
            if which is not None:
                ring += rings * which[own]
            risk[:, own] = bilinear(table, ring, bearing)
        return risk.reshape(len(risk), *shape)
