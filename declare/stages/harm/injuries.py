"""The dead and the injured of one zone, in each weather, wind and part of the year."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from declare.methods.chance import Floats
from declare.methods.dispersion.cloud import disperse
from declare.methods.fluids import gas_density
from declare.methods.harm.injury import Exceedance, struck
from declare.methods.harm.shelter import dose_share
from declare.methods.polar import Footprint
from declare.methods.sources.room import filling_of
from declare.stages.consequences.climate import PERIODS, Wind
from declare.stages.consequences.impact import Impact
from declare.stages.consequences.zones import ComputedZone
from declare.stages.harm.levels import Level
from declare.stages.risk.occupancy import Occupancy
from declare.stages.risk.views import View

# Only to choose the case that is shown. Ours, after the local level of resolution 368.
INJURED_TO_A_DEATH = 20
_FOLLOWED_TO = 1 / 4  # of the least level, since a jet's cloud and its pool's add up


class Case(NamedTuple):
    """One weather and one time slot; the counts are by the bearing to which the wind blows."""

    wind: Wind
    impact: Impact
    slot: int
    deaths: Floats
    injured: Floats
    most_deaths: float  # in any wind, with the staff at their posts
    most_injured: float

    @property
    def severity(self) -> Floats:
        return self.deaths + self.injured / INJURED_TO_A_DEATH


class Injuries:
    def __init__(self, zone: ComputedZone, levels: Sequence[Level], occupancy: Occupancy) -> None:
        self._zone, self._occupancy = zone, occupancy
        injuring = [level for level in levels if level.injures]
        self._limits = [limit for level in injuring for limit in level.limits]
        self._pressure = min(
            (1e3 * own.value for own in injuring if own.quantity == "overpressure"),
            default=math.inf,
        )
        self._impacts = list(dict.fromkeys(impact for _, impact in zone.impacts))
        self.clouds: Mapping[Impact, Exceedance] = dict(self._followed(levels))
        # With no level for a poison, its injured cannot be counted.
        self.counted = bool(self._limits or not self._impacts[0].harm.poison)

    def _followed(self, levels: Sequence[Level]) -> Iterator[tuple[Impact, Exceedance]]:
        """The risk's own clouds end where they cease to kill."""
        least = min((own for level in levels for _, own in level.limits), default=None)
        if least and (dispersal := self._zone.effect.dispersal):
            needs = [dispersal(impact.conditions) for impact in self._impacts]
            needs = [n._replace(thinnest=min(n.thinnest, _FOLLOWED_TO * least)) for n in needs]
            yield from zip(self._impacts, map(Exceedance, disperse(needs)), strict=True)

    def cases(self) -> Iterator[Case]:
        occupancy, zone = self._occupancy, self._zone
        places = np.flatnonzero(occupancy.counts)
        sources = np.tile(zone.source, (len(places), 1))
        view = View(occupancy, places, sources, zone.interior)
        whole = zone.interior and replace(zone.interior, lethality=1.0)
        filled, chances = View(occupancy, places, sources, whole), {}
        for impact in self._impacts:
            dies = view.states(impact)[1:]
            hurt = np.maximum(dies, self._harmed(view, impact, occupancy.air_changes[places]))
            if self._hurts_inside(impact):
                hurt = np.maximum(hurt, filled.states(impact)[1:])
            chances[impact] = dies, hurt - dies
        for wind, impact in zone.impacts:
            for place, slot in enumerate(occupancy.slots):
                if wind.shares[PERIODS.index(slot.period)] or not any(wind.shares):
                    there = (occupancy.counts * occupancy.presence[place])[places]
                    inside = occupancy.indoors[place, places]
                    states = np.array([1 - inside, inside])
                    deaths, injured, most_deaths, most_injured = (
                        np.tensordot(people * states, own, 2)
                        for people in (there, occupancy.most_present[place, places])
                        for own in chances[impact]
                    )
                    most = float(most_deaths.max()), float(most_injured.max())
                    yield Case(wind, impact, place, deaths, injured, *most)

    def _hurts_inside(self, impact: Impact) -> bool:
        """Whether all in the room or the bund that it fills are harmed."""
        if not (interior := self._zone.interior):
            return False
        if impact.harm.poison and impact.release and impact.release.room and self._limits:
            air, fluid = impact.conditions.air, impact.release.contents.fluid
            pure = gas_density(fluid.molar_mass, air.temperature, air.pressure)
            # They leave within minutes, so the level of the shortest time applies.
            least = min(own for time, own in self._limits if time == min(self._limits)[0])
            if filling_of(impact.release).peak >= least * pure:
                return True
        return interior.lethality >= impact.harm.least

    def _harmed(self, view: View, impact: Impact, air_changes: Floats) -> Floats:
        """Injured or killed: outdoors and indoors, by group and bearing."""
        harm, rates = impact.harm, sorted(set(air_changes.tolist()) - {0.0})

        def layers(x: Floats, y: Floats) -> Floats:
            dies = harm.by_state(x, y)[1:]
            if not harm.poison:
                return np.maximum(dies, struck(harm.field, self._pressure, x, y))
            if not (self._limits and impact.cloud):
                return dies
            over, power = self.clouds[impact].of(self._limits, x, y), harm.poison.probit.n
            passage = self.clouds[impact].cloud.passage(x)
            housed = [over * dose_share(passage, rate, power) ** (1 / power) >= 1 for rate in rates]
            outdoors = np.maximum(dies[0], over >= 1)
            # The share that walls leave of deaths; but all, where that share of the gas injures.
            share = harm.poison.indoor_share
            return np.array([outdoors, np.maximum(share * outdoors, share * over >= 1), *housed])

        found = view.sample(Footprint.of(layers))
        for rate, housed in zip(rates, found[2:], strict=False):
            found[1, air_changes == rate] = housed[air_changes == rate]
        return found[:2]
