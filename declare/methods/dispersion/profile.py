"""How one cloud's mass lies about its centre. x is downwind, y across and z up, in metres.

Across the wind it is a low dome with Gaussian flanks, and along it level with Gaussian ends. As
the flanks grow it becomes a Gaussian. Upwards it is exp(-|z/Z|^1.5), with its image in the ground
(van Ulden; recalled). The dome and the puff's round outline are ours, and keep the box's mass.
"""

import math
from typing import NamedTuple

import numpy as np

from declare.methods.chance import Floats, Integers
from declare.methods.dispersion.closures import ROOT_TWO_PI
from declare.methods.dispersion.march import Track
from declare.methods.fields import HEAD_HEIGHT, LONGEST_TOXIC_EXPOSURE

_SHAPE = 1.5
_FILL = 2 * math.gamma(1 + 1 / _SHAPE)  # the area under exp(-|s|^1.5)
_DOME = 0.35  # ln of the concentration on the axis over that at a sharp edge; ours
_DISC = 2 / math.sqrt(math.pi)  # the diameter of a circle, over the side of a square of its area
_INSTANT = 18.75  # s, an averaging time that takes in no meander (Yellow Book; recalled)
_FLANK = 4.5  # σ, past which nothing counts
_CHORDS = 6
_NOTHING = -200.0  # a logarithm


class Places(NamedTuple):
    """Points; or with `grid`, a row for each x and a column for each y, at the worst height."""

    x: Floats
    y: Floats
    z: Floats | None = None
    grid: bool = False

    def pick(self, by_y: Floats, row: Integers, step: Integers) -> Floats:
        """From figures by step and y, those for each pair of an x and a step, as rows."""
        return by_y[step] if self.grid else by_y[step, row][:, None]

    def gather(self, join: np.ufunc, terms: Floats, row: Integers, empty: float) -> Floats:
        """The terms of each x as one row. They come in the order of `row`."""
        joined = np.full((len(self.x), terms.shape[1]), empty)
        rows, first = np.unique(row, return_index=True)
        if len(rows):
            joined[rows] = join.reduceat(terms, first)
        return joined


def meander(across: Floats, averaging: float) -> Floats:
    """σy² ((t/18.75 s)^0.4 - 1), m², for m and s.

    σy grows as the fifth root of the averaging time (Yellow Book; recalled).
    """
    return across**2 * (math.pow(max(averaging, _INSTANT) / _INSTANT, 0.4) - 1)


def _highest_on_grid(across: Floats, off: Floats, top: Floats) -> Floats:
    """The most over the steps of across - max(off - top, 0)², by x and y.

    `off` is by x and step, and infinite out of reach. The others are by step and y. One x at a
    time needs only a slice of the steps, which stays in the processor's cache.
    """
    highest, near = np.full((len(off), across.shape[1]), _NOTHING), np.isfinite(off)
    firsts, ends = near.argmax(axis=1), near.shape[1] - near[:, ::-1].argmax(axis=1)
    across, top = np.ascontiguousarray(across.T), np.ascontiguousarray(top.T)
    for row in np.flatnonzero(near.any(axis=1)).tolist():
        steps = slice(firsts[row], ends[row])
        logs = off[row, steps] - top[:, steps]
        np.square(np.maximum(logs, 0.0, out=logs), out=logs)
        highest[row] = np.subtract(across[:, steps], logs, out=logs).max(axis=1)
    return highest


class Profile:
    def __init__(self, track: Track, mass: float, seconds: float, averaging: float) -> None:
        """For `mass` kg released over `seconds`, with the meander of `averaging` seconds."""
        self.track, self._mass, self._seconds = track, mass, seconds
        wander = meander(track.across, min(averaging, seconds))
        width = np.sqrt(track.width**2 + 2 * math.pi * wander)
        self._centre = track.fraction * track.width / width
        self._core, image = track.height * (1 - track.contact), track.contact
        for _ in range(4):
            self._scale = track.depth * (1 + image) / _FILL
            image = np.exp(-((2 * self._core / self._scale) ** _SHAPE))

        self._flank = np.minimum(np.sqrt(track.edge**2 + wander), width / ROOT_TWO_PI)
        self._level = level = np.maximum(1 - ROOT_TWO_PI * self._flank / width, 0)
        self._round = level * (track.own_length / track.length) ** 3
        self._dome = _DOME * (level - self._round)
        domed = width * (1 + (_DISC - 1) * self._round)
        domed -= np.exp(-self._dome) * ROOT_TWO_PI * self._flank
        self._half_top = np.maximum(domed / (1 - self._dome / 3 + self._dome**2 / 10) / 2, 1e-9)

        # The part of the length that is the box's own, and not drawn out by the release.
        own = np.clip(1 - track.drift * seconds / track.length, 1e-4, 1)
        self._ends = np.minimum(np.hypot(track.along, track.edge), track.own_length / ROOT_TWO_PI)
        self._length, self._end = own * track.own_length, own * self._ends
        self._reach = _DISC * self._length / 2 + _FLANK * self._end

    @property
    def extent(self) -> tuple[float, float, float]:
        """How far it goes upwind, downwind and to each side."""
        x, side = self.track.x, self._half_top + _FLANK * self._flank
        return float((self._reach - x).max()), float((self._reach + x).max()), float(side.max())

    def _log_across(self, places: Places) -> Floats:
        """ln of the volume fraction abreast of the centre, by step and y."""
        core, scale, top = self._core[:, None], self._scale[:, None], self._half_top[:, None]
        z, y = np.minimum(core, HEAD_HEIGHT) if places.z is None else places.z, np.abs(places.y)
        upright = sum(np.exp(-((np.abs(z - own) / scale) ** _SHAPE)) for own in (core, -core))
        centre = (self._centre * self.track.depth)[:, None] / (_FILL * scale) * upright
        dome = self._dome[:, None] * np.minimum(y / top, 1) ** 2
        flank = (np.maximum(y - top, 0) / self._flank[:, None]) ** 2 / 2
        return np.asarray(np.log(centre + math.exp(_NOTHING)) - dome - flank)

    def _chord(self, places: Places) -> Floats:
        """A puff's length at each y over its mean length, by step and y."""
        radius = (self._half_top + ROOT_TWO_PI * self._flank / 2)[:, None]
        disc = _DISC * np.sqrt(np.maximum(1 - (places.y / radius) ** 2, 1e-6))
        return np.asarray(1 + self._round[:, None] * (disc - 1))

    def peak(self, places: Places) -> Floats:
        """The highest volume fraction: at any step, or between two as the centre passes."""
        centres, across = self.track.x, self._log_across(places)
        off = np.abs(places.x[:, None] - centres)
        # The level top reaches so far from the centre, by step and y.
        top = self._length[:, None] * self._chord(places) - ROOT_TWO_PI * self._end[:, None]
        top, scale = np.maximum(top, 0) / 2, math.sqrt(2) * self._end
        if places.grid:
            off = np.where(off < self._reach, off / scale, np.inf)
            highest = _highest_on_grid(across, off, top / scale[:, None])
        else:
            row, step = near = np.nonzero(off < self._reach)
            past = np.maximum(off[near][:, None] - places.pick(top, row, step), 0)
            logs = places.pick(across, row, step) - (past / scale[step, None]) ** 2
            highest = places.gather(np.maximum, logs, row, _NOTHING)

        row = np.flatnonzero((places.x >= 0) & (places.x <= centres[-1]))
        step = np.clip(np.searchsorted(centres, places.x[row]), 1, len(centres) - 1) - 1
        share = ((places.x[row] - centres[step]) / (np.diff(centres)[step] + 1e-30))[:, None]
        before, after = (places.pick(across, row, own) for own in (step, step + 1))
        highest[row] = np.maximum(highest[row], before + share * (after - before))
        return np.exp(highest)

    def dose(self, places: Places, power: float) -> Floats:
        """∫ cⁿ dt, in seconds: each step adds for the time that it lasts, wherever it lies."""
        from scipy.special import ndtr

        track, stride = self.track, np.gradient(self.track.x)
        length = track.length - ROOT_TWO_PI * self._ends * (1 - power**-0.5)
        length = np.minimum(length, LONGEST_TOXIC_EXPOSURE * track.speed)
        spans = np.diff(track.time, prepend=0, append=track.time[-1])
        chord = self._chord(places)
        weights = ((spans[1:] + spans[:-1]) / 2 * length)[:, None] * chord
        weights *= np.exp(np.maximum(power * self._log_across(places), _NOTHING))
        # Along the wind it is a box with blurred ends and an area of 1, no shorter than the step.
        top = np.sqrt(np.maximum(self._length**2 - 2 * math.pi * self._end**2, 0))
        blur = np.sqrt(self._end**2 / power + (0.4 * stride) ** 2)
        off = np.abs(places.x[:, None] - track.x)
        row, step = near = np.nonzero(off < np.maximum(_DISC * top, stride) / 2 + _FLANK * blur)
        away, blurred = off[near][:, None], blur[step, None]

        def box(chords: Floats) -> Floats:
            half = np.maximum(top[step, None] * chords, stride[step, None]) / 2 + 1e-12
            ends = ndtr((half - away) / blurred) - ndtr((-half - away) / blurred)
            return np.asarray(ends / (2 * half))

        if not places.grid:
            terms = box(places.pick(chord, row, step)) * places.pick(weights, row, step)
            return places.gather(np.add, terms, row, 0.0)
        # On a grid a few lengths stand for all, and the sum is a product of matrices.
        count = _CHORDS if self._round.max() > 1e-3 else 1
        least, span = chord.min(axis=1)[:, None], np.ptp(chord, axis=1)[:, None] + 1e-12
        boxes = np.zeros((count, *off.shape))
        boxes[:, row, step] = box((least + span * np.linspace(0, 1, count))[step]).T
        place = (chord - least) / span * (count - 1)
        shares = np.maximum(1 - np.abs(place - np.arange(count)[:, None, None]), 0)
        return np.asarray((boxes @ (shares * weights)).sum(axis=0))

    def passage(self, x: Floats) -> Floats:
        """Seconds that the cloud takes to pass."""
        return np.asarray(np.interp(x, self.track.x, self.track.length / self.track.speed))

    def mass_between(self, lower: float, upper: float) -> float:
        """The most kg that lie between two volume fractions at one time. The dome is left out.

        By mass, ln(centre/c) is a sum of gamma variables: of shape 2/3 upwards, and of shape 1/2
        for each flank or end that the mass is in.
        """
        from scipy.special import gammainc

        track, flank = self.track, 1 - self._level
        end = ROOT_TWO_PI * self._ends / track.length
        weights = [(1 - flank) * (1 - end), flank + end - 2 * flank * end, flank * end]
        shapes = 1 / _SHAPE + np.array([[0.0], [0.5], [1.0]])
        lean, rich = (
            gammainc(shapes, np.maximum(np.log(self._centre / limit), 0))
            for limit in (lower, upper)
        )
        within = ((lean - rich) * weights).sum(axis=0)
        # What is in the air at one time has ages that span the length of the release.
        so_far = np.append(0, np.cumsum(np.diff(track.time) * (within[1:] + within[:-1]) / 2))
        span = max(self._seconds, 1e-3)
        most = (np.interp(track.time + span, track.time, so_far) - so_far).max()
        return self._mass * float(most) / span
