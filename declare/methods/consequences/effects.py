"""What a release does to people in one weather. x is downwind and y across, in metres."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache, reduce
from typing import NamedTuple

import numpy as np

from declare.methods.chance import Floats
from declare.methods.consequences import explosion, fire, gaussian, harm
from declare.methods.consequences.clouds import Cloud, cloud_of
from declare.methods.consequences.fluids import AIR_VISCOSITY, Air, gas_density
from declare.methods.consequences.release import Release
from declare.methods.consequences.settings import Kind, Limit, Settings
from declare.methods.polar import FARTHEST, bilinear

LETHALITY_LEVELS = {"lethality_99": 0.99, "lethality_50": 0.5, "lethality_1": 0.01}
HEAT_LEVELS = {"heat_35": 35_000.0, "heat_12_5": 12_500.0, "heat_4": 4_000.0}  # W/m²
BLAST_LEVELS = {"blast_0_3": 30_000.0, "blast_0_1": 10_000.0, "blast_0_03": 3_000.0}  # Pa
_AXIS = np.geomspace(0.05, FARTHEST, 900)
_GAPS = np.geomspace(0.02, 400, 36)  # from a burning pool's edge, in its radii
_ANGLES = math.pi * np.linspace(0, 1, 13) ** 1.5
_HYDROCARBON_HEAT = (40e6, 51e6)  # J/kg, from benzene to methane


def reach(
    field: Callable[[Floats, Floats], Floats], levels: Mapping[str, float]
) -> dict[str, float]:
    """The furthest distance downwind at which the field has each level; 0 if it never has."""
    values = field(_AXIS, np.zeros_like(_AXIS))
    found = dict.fromkeys(levels, 0.0)
    for name, level in levels.items():
        if len(hits := np.flatnonzero(values >= level)):
            fine = np.linspace(_AXIS[hits[-1]], _AXIS[min(hits[-1] + 1, len(_AXIS) - 1)], 40)
            found[name] = float(
                fine[field(fine, np.zeros_like(fine)) >= level].max(initial=fine[0])
            )
    return found


class Effect(ABC):
    is_round = False

    def __init__(self, release: Release, air: Air, settings: Settings) -> None:
        self.release, self.air, self.settings = release, air, settings
        self.fluid = release.contents.fluid

    @abstractmethod
    def _harm(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """The lethality for an unprotected person, and the part of it that nothing prevents."""

    def layers(self, x: Floats, y: Floats) -> Floats:
        """The unprotected lethality, and as few more fields as `mixing` needs."""
        bare, certain = self._harm(x, y)
        return np.stack([np.where(bare >= self.settings.least_lethality, bare, certain), certain])

    @property
    def mixing(self) -> Floats:
        """From the layers to the lethality for someone unprotected, clothed, and indoors."""
        clothed = self.settings.clothed_share
        return np.array([[1.0, 0.0], [clothed, 1 - clothed], [0.0, 1.0]])

    def lethality(self, x: Floats, y: Floats) -> Floats:
        return np.asarray(self.mixing @ self.layers(x, y))

    @cached_property
    def distances(self) -> dict[str, float]:
        return reach(lambda x, y: self._harm(x, y)[0], LETHALITY_LEVELS) | self._own_distances()

    @property
    def limits(self) -> set[Limit]:
        return set()

    def _own_distances(self) -> dict[str, float]:
        return {}


class _OfClouds(Effect):
    @cached_property
    def clouds(self) -> list[Cloud]:
        return [
            cloud_of(v, self.air)
            for v in self.release.vapours(self.air, self.settings.longest_release)
        ]

    @property
    def limits(self) -> set[Limit]:
        found = {limit for cloud in self.clouds for limit in cloud.limits}
        furthest = self.distances.get("flammable", self.distances["lethality_1"])
        if furthest > gaussian.LONGEST_RANGE:
            found.add(Limit.LONG_RANGE)
        if 0 < furthest < gaussian.SHORTEST_RANGE and not any(
            cloud.is_dense for cloud in self.clouds
        ):
            found.add(Limit.SHORT_RANGE)
        return found


class ToxicExample(NamedTuple):
    distance: float
    dose: float  # in the probit's units
    probit: float
    lethality: float


class Toxic(_OfClouds):
    def __init__(self, release: Release, air: Air, settings: Settings) -> None:
        super().__init__(release, air, settings)
        if self.fluid.probit is None:
            raise ValueError("a toxic cloud needs a probit")
        self.probit = self.fluid.probit

    def _load(self, x: Floats, y: Floats) -> Floats:
        dose = sum((cloud.dose(x, y, self.probit.n) for cloud in self.clouds), np.zeros(x.shape))
        return self.probit.load(dose, gas_density(self.fluid.molar_mass, self.air.temperature))

    def _harm(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        return self.probit.lethality(self._load(x, y)), np.zeros(x.shape)

    def layers(self, x: Floats, y: Floats) -> Floats:
        return super().layers(x, y)[:1]

    @property
    def mixing(self) -> Floats:
        return np.array([[1.0], [1.0], [self.settings.indoor_toxic_share]])

    @property
    def example(self) -> ToxicExample | None:
        """A point on the axis, for a worked line."""
        distance = float(f"{self.distances['lethality_1'] / 2:.1g}")
        load = self._load(np.array([distance]), np.zeros(1))
        if not (distance and load[0]):
            return None
        probit = self.probit.a + self.probit.b * math.log(load[0])
        return ToxicExample(distance, load[0], probit, self.probit.lethality(load)[0])


class _Flame(Effect):
    seconds = harm.LONGEST_HEAT_EXPOSURE

    @abstractmethod
    def flux(self, x: Floats, y: Floats) -> Floats:
        """W/m², and infinite within the flame."""

    def _harm(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        flux = self.flux(x, y)
        certain = (flux >= harm.CERTAIN_HEAT).astype(float)
        bare, open_ = certain.copy(), flux < harm.CERTAIN_HEAT
        bare[open_] = harm.heat_lethality(flux[open_], self.seconds)
        return bare, certain

    def _own_distances(self) -> dict[str, float]:
        return reach(self.flux, HEAT_LEVELS)

    def _through_air(self, path: Floats) -> Floats:
        return fire.transmissivity(self.settings.water_vapour_pressure, path)

    def _fuel_limits(self) -> set[Limit]:
        lowest, highest = _HYDROCARBON_HEAT
        return (
            set() if lowest <= self.fluid.combustion_heat <= highest else {Limit.NOT_A_HYDROCARBON}
        )


class PoolFire(_Flame):
    """A pool that a leak feeds is no larger than can burn the flow."""

    @cached_property
    def flame(self) -> fire.PoolFlame:
        fluid, release = self.fluid, self.release
        largest = fluid.burning_rate or math.nan
        fed = release.pool_mass / release.seconds / largest if release.seconds else math.inf
        diameter = math.sqrt(4 * min(release.pool_area, fed) / math.pi)
        return fire.pool_flame(
            diameter,
            fire.burning_rate(largest, fluid.extinction, diameter),
            fluid.combustion_heat,
            wind=self.air.wind,
            air_density=self.air.density,
            viscosity=AIR_VISCOSITY,
            radiated_share=self.settings.pool_radiated_share,
            soot_share=fluid.soot_share,
        )

    @cached_property
    def _log_view(self) -> Floats:
        return _log_view(self.flame)

    def flux(self, x: Floats, y: Floats) -> Floats:
        radius = self.flame.diameter / 2
        gap = np.maximum(np.hypot(x, y) - radius, 0)
        rows = np.log(np.clip(gap / radius, _GAPS[0], _GAPS[-1]) / _GAPS[0]) / math.log(
            _GAPS[1] / _GAPS[0]
        )
        columns = np.interp(np.abs(np.arctan2(y, x)), _ANGLES, np.arange(len(_ANGLES)))
        beyond = np.minimum(1.0, _GAPS[-1] * radius / np.maximum(gap, 1e-9)) ** 2
        view = np.exp(bilinear(self._log_view, rows, columns)) * beyond
        return np.where(gap > 0, self.flame.emission * view * self._through_air(gap), math.inf)


@lru_cache(maxsize=64)
def _log_view(flame: fire.PoolFlame) -> Floats:
    """The view factor is smooth, so it is worked out at few points and interpolated."""
    ring = flame.diameter / 2 * (1 + _GAPS[:, None])
    x, y = (ring * np.cos(_ANGLES)).ravel(), (ring * np.sin(_ANGLES)).ravel()
    view = np.hypot(*fire.cylinder_view(flame.diameter / 2, flame.length, flame.tilt, x, y))
    return np.asarray(np.log(np.clip(view, 1e-30, 1)).reshape(len(_GAPS), -1))


class JetFire(_Flame):
    """A level flame that points downwind, and radiates from its middle."""

    def __init__(self, release: Release, air: Air, settings: Settings) -> None:
        super().__init__(release, air, settings)
        self.seconds = release.seconds
        factor = (
            fire.JET_LIQUEFIED_VAPOUR if self.fluid.can_be_liquid(air.temperature) else fire.JET_GAS
        )
        self.factor = fire.JET_LIQUID if release.contents.liquid else factor
        self.length = fire.jet_length(self.factor, release.rate)
        self.power = settings.jet_radiated_share * release.rate * self.fluid.combustion_heat

    def flux(self, x: Floats, y: Floats) -> Floats:
        distance = np.hypot(x - self.length / 2, y)
        inside = (x >= 0) & (x <= self.length) & (np.abs(y) <= fire.JET_WIDTH * self.length / 2)
        return np.where(
            inside,
            math.inf,
            fire.point_source_flux(self.power, distance) * self._through_air(distance),
        )

    @property
    def limits(self) -> set[Limit]:
        return self._fuel_limits()


class Fireball(_Flame):
    """All that is released burns in it."""

    is_round = True

    def __init__(self, release: Release, air: Air, settings: Settings) -> None:
        super().__init__(release, air, settings)
        fluid, held = self.fluid, release.contents
        spent = (
            fluid.latent_heat + fire.FIREBALL_WARMING * fluid.liquid_heat_capacity
            if held.liquid
            else 0
        )
        self.ball = fire.fireball(release.mass, held.pressure, fluid.combustion_heat - spent)
        self.seconds = self.ball.seconds

    def flux(self, x: Floats, y: Floats) -> Floats:
        ball, ground = self.ball, np.hypot(x, y)
        path = np.hypot(ground, 2 * ball.radius) - ball.radius
        return np.where(
            ground <= ball.radius,
            math.inf,
            ball.emission * ball.view(ground) * self._through_air(path),
        )

    @property
    def limits(self) -> set[Limit]:
        return self._fuel_limits()


class FlashFire(_OfClouds):
    """Certain death wherever the cloud reaches its lower flammable limit.

    It lights the pool too.
    """

    def __init__(self, release: Release, air: Air, settings: Settings) -> None:
        super().__init__(release, air, settings)
        self.limit = self.fluid.flammable_limit or math.inf
        burns = release.pool_mass > 0 and self.fluid.burning_rate
        self.pool = PoolFire(release, air, settings) if burns else None

    def _fraction(self, x: Floats, y: Floats) -> Floats:
        return reduce(np.maximum, (cloud.peak(x, y) for cloud in self.clouds), np.zeros(x.shape))

    def _harm(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        inside = (self._fraction(x, y) >= self.limit).astype(float)
        bare, core = self.pool._harm(x, y) if self.pool else (inside, inside)
        return np.maximum(inside, bare), np.maximum(inside, core)

    def _own_distances(self) -> dict[str, float]:
        return reach(self._fraction, {"flammable": self.limit})

    @property
    def limits(self) -> set[Limit]:
        return super().limits | (set() if self.distances["flammable"] else {Limit.NO_CLOUD})


class Explosion(FlashFire):
    """The flash fire, and a blast from the nearest point between the source and the cloud's middle.

    From the middle alone, a larger cloud would spare the people beside the source.
    """

    def __init__(self, release: Release, air: Air, settings: Settings) -> None:
        super().__init__(release, air, settings)
        lengths = [reach(cloud.peak, {"": self.limit})[""] for cloud in self.clouds]
        self.fuel = sum(
            cloud.mass_within(length)
            for cloud, length in zip(self.clouds, lengths, strict=True)
            if length
        )
        self.centre = max(lengths, default=0.0) / 2
        self.tnt = explosion.tnt_mass(
            self.fuel, self.fluid.combustion_heat, settings.tnt_yield, settings.tnt_energy
        )

    def overpressure(self, x: Floats, y: Floats) -> Floats:
        if not self.tnt:
            return np.zeros(x.shape)
        return explosion.free_air_overpressure(
            self.settings.ground_burst * self.tnt, np.hypot(x - np.clip(x, 0, self.centre), y)
        )

    def _harm(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        bare, core = super()._harm(x, y)
        pressure = self.overpressure(x, y)
        if self.settings.blast_probit:
            blast = harm.blast_lethality(pressure)
            blast[blast < self.settings.least_lethality] = 0.0
        else:
            blast = (pressure > harm.CERTAIN_BLAST).astype(float)
        return np.maximum(bare, blast), np.maximum(core, blast)

    def layers(self, x: Floats, y: Floats) -> Floats:
        """The third is the lethality indoors, where a damaged building kills too."""
        bare, certain = super().layers(x, y)
        damaged = (self.overpressure(x, y) > harm.INDOOR_BLAST) & (not self.settings.blast_probit)
        return np.stack([bare, certain, np.maximum(certain, harm.INDOOR_BLAST_LETHALITY * damaged)])

    @property
    def mixing(self) -> Floats:
        return np.vstack([np.pad(super().mixing[:2], ((0, 0), (0, 1))), [0.0, 0.0, 1.0]])

    def _own_distances(self) -> dict[str, float]:
        return super()._own_distances() | reach(self.overpressure, BLAST_LEVELS)


EFFECTS: Mapping[Kind, Callable[[Release, Air, Settings], Effect]] = {
    "toxic": Toxic,
    "pool_fire": PoolFire,
    "jet_fire": JetFire,
    "fireball": Fireball,
    "flash_fire": FlashFire,
    "explosion": Explosion,
}
