"""The worst point of each populated area: of the location risk, and of a resident's own risk."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Literal

import numpy as np

from declare.methods.chance import Floats
from declare.methods.worst_point import Region
from declare.stages.consequences.zones import DangerZone
from declare.stages.risk.exposure import exposure_to
from declare.stages.risk.field import RiskField
from declare.stages.risk.occupancy import Occupancy

Layer = Literal["unprotected", "death"]
_LAYERS: tuple[Layer, ...] = ("unprotected", "death")


class WorstPoints:
    """They move with the frequencies, so they stay out of the tables that what-ifs share."""

    def __init__(
        self, zones: Sequence[DangerZone | None], frequencies: Floats, occupancy: Occupancy
    ) -> None:
        self._zones, self._occupancy = zones, occupancy
        self._groups = {group.key: group for group in occupancy.groups if group.polygon}
        # Two searches to an area, one for each layer.
        self._searches = [(key, layer) for key in self._groups for layer in _LAYERS]
        self._regions = [Region(self._groups[key].polygon or ()) for key, _ in self._searches]
        self._weighted = [
            (zone, often) for zone, often in zip(zones, frequencies.tolist(), strict=True) if zone
        ]

    def __contains__(self, key: str) -> bool:
        return key in self._groups and bool(self._weighted)

    def _field(self) -> RiskField:
        timetables = [
            self._occupancy.timetable(self._groups[key] if layer == "death" else None)
            for key, layer in self._searches
        ]
        return RiskField(self._weighted, np.array(timetables), self._regions)

    @cached_property
    def _found(self) -> dict[tuple[str, Layer], tuple[Floats, float]]:
        points, risks = self._field().highest(self._regions)
        return dict(zip(self._searches, zip(points, risks.tolist(), strict=True), strict=True))

    def risk(self, key: str, layer: Layer) -> float:
        return self._found[key, layer][1]

    @cached_property
    def _tables(self) -> tuple[Occupancy, dict[Layer, Floats]]:
        field, groups = self._field(), {}
        for number, (key, layer) in enumerate(self._searches):
            others = field.worst_by_source(self._regions[number], number)
            for x, y in np.vstack([self._found[key, layer][0], others]).tolist():
                group = replace(self._groups[key], role="dwelling", count=0, polygon=None)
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
