"""One trial's time, weather and positions, and whom a scenario then kills."""

import math
from collections.abc import Sequence
from itertools import compress
from typing import Any

import numpy as np

from declare.assessment import Stages
from declare.dossier.base import Point
from declare.methods.chance import Flags, Floats
from declare.stages.consequences.impact import Impact
from declare.stages.consequences.zones import ComputedZone, DangerZone, TypedZone
from declare.stages.risk.indoors import is_named, lie_within, shelter_from
from declare.stages.risk.occupancy import Group
from declare.stages.risk.outcomes import Outcome

_FEW_GROUPS = 50  # who are all given a position, even where they are out of reach


def _harmless_from(impact: Impact) -> float:
    """Metres. Well past the footprint, so that a fault in that would still show."""
    return 1.5 * max(impact.footprint.end, *impact.distances.values())


class Scene:
    def __init__(self, stages: Stages, generator: np.random.Generator) -> None:
        self._stages, self._generator = stages, generator
        self._slots = stages.risk.occupancy.slots
        groups = stages.risk.occupancy.groups
        self._places = [n for n, own in enumerate(groups) if own.role in ("staff", "public")]
        self.people = [groups[place] for place in self._places]
        self._areas: dict[tuple[Point, ...], tuple[Any, Floats, Floats]] = {}

    def lethality(self, outcome: Outcome, count: int) -> Floats:
        """For one person of each group, a row each, in `count` occurrences."""
        personal = (
            self._stages.dossier.accidents[outcome.accident].scenarios[outcome.scenario].personal
        )
        if (zone := outcome.zone) is None or not self.people:
            hit = [
                personal.lethality
                if personal and group.role == "staff" and group.key in personal.staff
                else 0.0
                for group in self.people
            ]
            return np.outer(hit, np.ones(count))
        near = np.ones(len(self.people), dtype=bool)
        if (
            len(near) > _FEW_GROUPS
            and isinstance(zone, ComputedZone)
            and not (zone.route or zone.interior)
        ):
            reach = max(_harmless_from(impact) for _, impact in zone.impacts)
            near = self._stages.risk.occupancy.within(reach, zone.source)[self._places]
        found = np.zeros((len(near), count))
        if people := list(compress(self.people, near)):
            found[near] = self._of_zone(zone, people, count)
        return found

    def _of_zone(self, zone: DangerZone, people: Sequence[Group], count: int) -> Floats:
        shares = np.array([slot.share for slot in self._slots])
        slot = self._generator.choice(len(shares), count, p=shares / shares.sum())
        positions = np.array([self._position(group, count) for group in people])
        source = self._on(zone.route, count) if zone.route else zone.source
        east, north = (positions - source).transpose(2, 0, 1)
        presence = np.array([group.presence for group in people])[:, slot]
        if isinstance(zone, TypedZone):
            return np.asarray(presence * zone.shape.at(np.hypot(east, north)))
        at_night = np.array([own.period == "night" for own in self._slots])[slot]
        inside = np.zeros((2, *east.shape), dtype=bool)  # when outdoors, and when indoors
        if zone.interior:
            inside[:] = lie_within(zone.interior, positions[..., 0], positions[..., 1])
            named = [is_named(zone.interior, group.building) for group in people]
            inside[0, named], inside[1, named] = False, True
        outdoors, indoors = self._in_weather(zone, people, at_night, east, north, inside)
        return np.asarray(
            presence
            * (
                outdoors
                + np.array([group.indoors for group in people])[:, slot] * (indoors - outdoors)
            )
        )

    def _on(self, route: tuple[Point, ...], count: int) -> Floats:
        starts, steps = np.array(route[:-1]), np.diff(route, axis=0)
        lengths = np.hypot(*steps.T)
        side = self._generator.choice(len(lengths), count, p=lengths / lengths.sum())
        return np.asarray(starts[side] + self._generator.random((count, 1)) * steps[side])

    def _position(self, group: Group, count: int) -> Floats:
        if group.route:
            return self._on(group.route, count)
        if not group.polygon:
            return np.asarray(
                np.array(group.at) + group.spread * self._generator.standard_normal((count, 2))
            )
        import shapely

        if group.polygon not in self._areas:
            shapely.prepare(area := shapely.Polygon(group.polygon))
            self._areas[group.polygon] = area, np.array(area.bounds[:2]), np.array(area.bounds[2:])
        (area, low, high), found = self._areas[group.polygon], np.empty((0, 2))
        while len(found) < count:
            tries = low + (high - low) * self._generator.random((2 * count + 100, 2))
            for own in (tries[:count], tries[count:]):
                if len(found) < count:
                    found = np.vstack([found, own[shapely.contains_xy(area, *own.T)]])
        return found[:count]

    def _in_weather(
        self,
        zone: ComputedZone,
        people: Sequence[Group],
        at_night: Floats,
        east: Floats,
        north: Floats,
        inside: Flags,
    ) -> Floats:
        generator, layers = self._generator, np.zeros((2, *east.shape))
        for period in (0, 1):
            trials = np.flatnonzero(at_night == period)
            weather = generator.choice(
                len(zone.impacts), len(trials), p=[wind.shares[period] for wind, _ in zone.impacts]
            )
            for place, (wind, impact) in enumerate(zone.impacts):
                own, rose = trials[weather == place], np.array(wind.roses[period])
                sector = generator.choice(len(rose), len(own), p=rose / rose.sum())
                comes_from = (
                    2 * math.pi * (sector + generator.uniform(-0.5, 0.5, len(own))) / len(rose)
                )
                sin, cos = np.sin(comes_from), np.cos(comes_from)
                downwind, across = (
                    -east[:, own] * sin - north[:, own] * cos,
                    east[:, own] * cos - north[:, own] * sin,
                )
                row, trial = near = np.nonzero(
                    downwind**2 + across**2 <= _harmless_from(impact) ** 2
                )
                layers[:, row, own[trial]] = impact.harm.by_state(downwind[near], across[near])[1:]
                for number, group in enumerate(people):
                    if shelter := shelter_from(impact, group.air_changes):
                        layers[1, number, own] = shelter.lethality(downwind[number], across[number])
                if zone.interior:
                    field = layers[0][:, own] * (not zone.interior.sealed)
                    filled = np.maximum(field, zone.interior.lethality)
                    layers[:, :, own] = np.where(inside[:, :, own], filled, layers[:, :, own])
                towards = np.rint(np.degrees(comes_from) + 180).astype(int) % len(wind.weights)
                layers[:, :, own] *= np.array(wind.weights)[towards]
        return layers
