"""The field of one release in one weather: the clouds of its jet and of its pool, together."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from declare.methods.atmosphere import Air
from declare.methods.chance import Floats
from declare.methods.dispersion import tuned
from declare.methods.dispersion.march import Track, cubic_sum, march
from declare.methods.dispersion.profile import Places, Profile
from declare.methods.fluids import gas_density
from declare.methods.polar import bilinear
from declare.methods.sources.release import Release
from declare.methods.sources.room import escaping, fillings_of
from declare.methods.sources.vapour import Purpose, Vapour, vapours

AVERAGING: dict[Purpose, float] = {"fire": 1.0, "dose": 600.0}  # s (PB)
_AIMED = 4.4  # times the duration of a burst, at which 95 % of the momentum is a jet's
_ALONG, _ACROSS = 0.05, 0.08  # the steps of a table, as shares of the distance


class Dispersal(NamedTuple):
    release: Release
    air: Air
    purpose: Purpose
    thinnest: float  # the volume fraction to which it is followed


class _Table:
    """A field on the ground, which is smooth in its logarithm and quick to look up."""

    def __init__(
        self,
        field: Callable[[Places], Floats],
        upwind: float,
        downwind: float,
        side: float,
        core: float,
    ) -> None:
        self._core, self._first = core, math.floor(-math.asinh(upwind / core) / _ALONG)
        rows = np.arange(self._first, math.asinh(downwind / core) / _ALONG + 2)
        self.x = core * np.sinh(_ALONG * rows)
        self.y = core * np.sinh(_ACROSS * np.arange(math.asinh(side / core) / _ACROSS + 2))
        self._logs = np.log(field(Places(self.x, self.y, grid=True)) + 1e-60).astype(np.float32)

    def at(self, x: Floats, y: Floats) -> Floats:
        values, side = np.zeros(x.shape), np.abs(y)
        within = (x >= self.x[0]) & (x <= self.x[-1]) & (side <= self.y[-1])
        rows = np.maximum(np.arcsinh(x[within] / self._core) / _ALONG - self._first, 0)
        columns = np.arcsinh(side[within] / self._core) / _ACROSS
        values[within] = np.exp(bilinear(self._logs, rows, columns))
        return values


class Cloud:
    """With no z, a figure is that of the worst height for a person, and comes from a table."""

    def __init__(
        self, parts: Sequence[tuple[Vapour, Track]], averaging: float, *, twinned: bool = False
    ) -> None:
        """If `twinned`, the last part is the first one let out slower, and the worse one counts."""
        self.parts, self._averaging, self._twinned = parts, averaging, twinned
        self._profiles = [Profile(track, own.mass, own.seconds, averaging) for own, track in parts]
        self._doses: dict[float, _Table] = {}

    def _counted(self, values: Iterable[Floats | float]) -> Floats:
        found = np.array(list(values))
        if self._twinned:
            found[0] = np.maximum(found[0], found[-1])
        return found[: len(found) - self._twinned]

    def _table(self, field: Callable[[Places], Floats]) -> _Table:
        upwind, downwind, side = np.max([own.extent for own in self._profiles], axis=0).tolist()
        source = min(float(track.width[0]) for _, track in self.parts)
        return _Table(field, upwind, downwind, side, max(source / 2, min(downwind / 200, 2.0)))

    def _peak(self, places: Places) -> Floats:
        peaks = (
            Profile(track.refined(3), own.mass, own.seconds, self._averaging).peak(places)
            for own, track in self.parts
        )
        return np.asarray(np.minimum(self._counted(peaks).sum(axis=0), 1.0))

    @cached_property
    def _peaks(self) -> _Table:
        return self._table(self._peak)

    def peak(self, x: Floats, y: Floats, z: Floats | None = None) -> Floats:
        """The highest volume fraction that passes."""
        return self._peaks.at(x, y) if z is None else self._peak(Places(x, y, z))[:, 0]

    def _dose(self, places: Places, power: float) -> Floats:
        """Two clouds are taken to pass together, which gives the most."""
        doses = self._counted(own.dose(places, power) for own in self._profiles)
        return np.asarray(doses[0] if len(doses) == 1 else (doses ** (1 / power)).sum(0) ** power)

    def dose(self, x: Floats, y: Floats, z: Floats | None, power: float) -> Floats:
        """∫ cⁿ dt, in seconds."""
        if z is not None:
            return self._dose(Places(x, y, z), power)[:, 0]
        if power not in self._doses:
            self._doses[power] = self._table(lambda places: self._dose(places, power))
        return self._doses[power].at(x, y)

    def averaged(self, seconds: float) -> "Cloud":
        """The same, with the meander of another averaging time."""
        return Cloud(self.parts, seconds, twinned=self._twinned)

    def mean(self, x: Floats, y: Floats, z: Floats | None, seconds: float) -> Floats:
        """The highest mean volume fraction over so long. Clean air thins a cloud that is brief."""
        cloud = self.averaged(seconds)
        peak = cloud.peak(x, y, z)
        if seconds <= 1:
            return peak
        return peak / cubic_sum(np.ones(1), seconds * peak / (cloud.dose(x, y, z, 1) + 1e-70))

    def passage(self, x: Floats) -> Floats:
        """Seconds that it takes to pass."""
        return np.asarray(np.max([own.passage(x) for own in self._profiles], axis=0))

    def mass_between(self, lower: float, upper: float) -> float:
        """The most kg between these volume fractions at one time."""
        return float(self._counted(own.mass_between(lower, upper) for own in self._profiles).sum())


def _slower(first: Vapour, case: Dispersal) -> list[Vapour]:
    """The same mass as a jet, if it comes so fast that it would burst.

    No trial tests a burst, which thins itself by its own speed, and a real one can be aimed or
    obstructed. A gas's dose goes on growing as it slows, so that is taken over ten minutes. Ours.
    """
    held, air = case.release.contents, case.air
    if not (first.speed and held.flash):
        return []
    volume = first.mass / gas_density(held.fluid.molar_mass, air.temperature, air.pressure)
    seconds = _AIMED * math.cbrt(volume) / tuned.BURST_SPEED.value
    if case.purpose == "dose" and not held.liquid:
        seconds = max(seconds, AVERAGING["dose"])
    return [replace(first, seconds=seconds)] if first.seconds < seconds else []


def disperse(cases: Sequence[Dispersal]) -> list[Cloud]:
    """All in one batch, which takes little longer than one."""
    fillings_of([case.release for case in cases if case.release.room])  # at once, for `escaping`
    open_air = iter(vapours([case[:3] for case in cases if not case.release.room]))
    sources = [escaping(*case[:3]) if case.release.room else next(open_air) for case in cases]
    twins = [_slower(parts[0], case) for case, parts in zip(cases, sources, strict=True)]
    sources = [[*parts, *twin] for parts, twin in zip(sources, twins, strict=True)]
    pairs = zip(cases, sources, strict=True)
    tracks = iter(march([(own, case.air, case.thinnest) for case, parts in pairs for own in parts]))
    return [
        Cloud([(own, next(tracks)) for own in parts], AVERAGING[case.purpose], twinned=bool(twin))
        for case, parts, twin in zip(cases, sources, twins, strict=True)
    ]
