"""The site plan, with an arrow from each unit to those that it can destroy."""

import math
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch

from declare.assessment import Stages
from declare.dossier.base import Point
from declare.dossier.equipment import Unit
from declare.report.charts.canvas import ACCENT, axes_at, sheet
from declare.report.charts.maps import Map, legend_below
from declare.report.measure_text import wrapped
from declare.report.names import Names
from declare.stages.risk.map import Window

_MOST_ARROWS = 40  # as many as the table has rows
_MARGIN = 15.0  # m, at least
_LEGEND = 14  # mm
_STYLES: dict[str, tuple[str, Any]] = {
    "fire": ("#b5301c", "solid"),
    "blast": (ACCENT, (0, (3, 1.5))),
}


def _ends(source: Unit, target: Unit) -> tuple[Point, Point]:
    """On a route, where it comes nearest to the other."""
    import shapely

    shapes = [
        shapely.LineString(own.route) if own.route else shapely.Point(own.at or (0.0, 0.0))
        for own in (source, target)
    ]
    start, end = shapely.shortest_line(*shapes).coords
    return (start[0], start[1]), (end[0], end[1])


def domino_map(names: Names, stages: Stages) -> Figure:
    """An arrow is wider for each decade of frequency. A ring is round a unit that is destroyed."""
    units, say = stages.dossier.equipment, names.voice.say
    links = stages.domino.links[:_MOST_ARROWS]
    ends = [_ends(units[link.source], units[link.target]) for link in links]
    points = np.array(ends).reshape(-1, 2)
    margin = max(_MARGIN, 0.2 * float(np.ptp(points, axis=0).max()))
    window = Window.around(np.vstack([points - margin, points + margin]))
    shape = (window.north - window.south) / (window.east - window.west)
    figure = sheet(14 + _LEGEND + float(np.clip(150 * shape, 60, 120)))
    picture = Map(names, stages, axes_at(figure, 17, 12 + _LEGEND, 3, 2), window)
    places: dict[str, Point] = {}
    for link, (start, end) in zip(links, ends, strict=True):
        places = {link.source: start, link.target: end} | places
        colour, dash = _STYLES[link.chief.by]
        [picture.legend[say("Unit destroyed").lower()]] = picture.axes.plot(
            *end, "o", markerfacecolor="none", markeredgecolor="#444444", markersize=11, zorder=5
        )
        if start == end:
            continue
        width = max(0.5, 2.2 + 0.5 * math.log10(link.frequency / links[0].frequency))
        picture.axes.add_artist(
            FancyArrowPatch(
                start,
                end,
                arrowstyle="-|>",
                connectionstyle="arc3,rad=0.2",  # so that two opposite arrows lie apart
                mutation_scale=14,
                shrinkA=4,
                shrinkB=6,
                color=colour,
                linestyle=dash,
                linewidth=width,
                zorder=5,
            )
        )
        title = say("fire") if link.chief.by == "fire" else say("blast")
        picture.legend[title] = Line2D([], [], color=colour, linestyle=dash, linewidth=1.5)
    picture.legend[say("equipment")] = picture.mark(np.array(list(places.values())), "s", "black")
    for x, y in (np.array(list(places.values())) / picture.scale).tolist():
        picture._taken.append((x - 2.2, y - 2.2, x + 2.2, y + 2.2))  # mm: labels clear the rings
    for key, at in places.items():
        picture.label(wrapped(names.of("equipment", key), 28, 8, 2), at, above=True)
    picture.finish(with_axes=True)
    legend_below(figure, picture.legend)
    return figure
