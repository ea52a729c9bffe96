"""The worst point of each populated area or road: of location risk, and of a person's own."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Literal

import numpy as np

from declare.methods.chance import Floats
from declare.methods.worst_point import Region
from declare.stages.consequences.zones import DangerZone
from declare.stages.risk.exposure import exposure_to
from declare.stages.risk.field import RiskField
from declare.stages.risk.occupancy import Group, Occupancy, TimeSlot
from declare.stages.sharing import shared

Layer = Literal["unprotected", "death"]
_LAYERS: tuple[Layer, ...] = ("unprotected", "death")


def _region(group: Group) -> Region:
    if group.route:
        return Region(group.route + group.route[::-1], filled=False)
    return Region(group.polygon or ())


class WorstPoints:
    """They move with the frequencies, so they stay out of the tables that what-ifs share."""

    def __init__(
        self,
        zones: tuple[DangerZone | None, ...],
        frequencies: tuple[float, ...],
        slots: tuple[TimeSlot, ...],
        areas: tuple[Group, ...],
    ) -> None:
        self._zones, self._occupancy = zones, Occupancy(slots, areas)
        self._groups = {group.key: group for group in areas}
        self._found: dict[tuple[str, Layer], tuple[Floats, float]] = {}
        self._weighted = [
            (zone, often) for zone, often in zip(zones, frequencies, strict=True) if zone
        ]

    @classmethod
    def of(
        cls, zones: Sequence[DangerZone | None], frequencies: Floats, occupancy: Occupancy
    ) -> "WorstPoints":
        """Neither head counts nor the people at points play any part."""
        areas = tuple(replace(own, count=0) for own in occupancy.groups if own.polygon or own.route)
        return shared(cls, tuple(zones), tuple(frequencies.tolist()), occupancy.slots, areas)

    def __contains__(self, key: str) -> bool:
        return key in self._groups and bool(self._weighted)

    def _fields(self) -> Iterator[tuple[RiskField, list[tuple[str, Layer]], list[Region]]]:
        """One for each building that is named, with two searches to an area, one for each layer."""
        for housing in dict.fromkeys(
            (own.building, own.air_changes) for own in self._groups.values()
        ):
            searches = [
                (key, layer)
                for key, own in self._groups.items()
                if own.building == housing[0]
                for layer in _LAYERS
            ]
            regions = [_region(self._groups[key]) for key, _ in searches]
            timetables = [
                self._occupancy.timetable(self._groups[key] if layer == "death" else None)
                for key, layer in searches
            ]
            yield (
                RiskField(self._weighted, np.array(timetables), regions, *housing),
                searches,
                regions,
            )

    def _search(
        self, field: RiskField, searches: list[tuple[str, Layer]], regions: list[Region]
    ) -> None:
        if any(own not in self._found for own in searches):
            points, risks = field.highest(regions)
            self._found |= zip(searches, zip(points, risks.tolist(), strict=True), strict=True)

    def risk(self, key: str, layer: Layer) -> float:
        if (key, layer) not in self._found:
            for own in self._fields():
                self._search(*own)
        return self._found[key, layer][1]

    @cached_property
    def _tables(self) -> tuple[Occupancy, dict[Layer, Floats]]:
        groups: dict[tuple[str, float, float], Group] = {}
        for field, searches, regions in self._fields():
            # Fields are too large to keep, so each serves both searches while it is there.
            self._search(field, searches, regions)
            for (key, layer), others in zip(searches, field.worst_by_source(regions), strict=True):
                group = replace(
                    self._groups[key], role="dwelling", count=0, polygon=None, route=None
                )
                for x, y in np.vstack([self._found[key, layer][0], others]).tolist():
                    if (key, x, y) not in groups:
                        groups[key, x, y] = replace(group, at=(x, y))
        occupancy = Occupancy(self._occupancy.slots, tuple(groups.values()))
        exposures = [zone and exposure_to(zone, occupancy) for zone in self._zones]
        nothing = np.zeros(len(groups))
        return occupancy, {
            layer: np.array([getattr(own, layer, nothing) for own in exposures])
            for layer in _LAYERS
        }

    def table(self, key: str, layer: Layer) -> Floats:
        """By outcome and point: the worst points, and those that other frequencies may make so."""
        occupancy, tables = self._tables
        return tables[layer][:, occupancy.places("dwelling", key)]
