"""One full-width map of zones about one source, to scale and over the plan."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyArrow, PathPatch
from matplotlib.path import Path

from declare.assessment import Stages
from declare.dossier.base import Point
from declare.methods.chance import Floats
from declare.report.charts.canvas import ACCENT, DASHES, INK, axes_at, sheet
from declare.report.charts.maps import HALO, Map
from declare.report.measure_text import TEXT_WIDTH, wrapped
from declare.report.names import Names
from declare.stages.risk.map import Window

_HEIGHT, _EDGE, _INSET = 112.0, 0.5, 50.0  # mm
_LEAST_VIEW = 12.0  # m about the source
_TOO_SMALL = 5.0  # mm; a zone under it gets a close-up
_READABLE_SITE = 50.0  # mm, from which the units are numbered
_LEGEND_SIZE, _LEGEND_LINE = 9.0, 4.1  # pt, and mm


class MapZone(NamedTuple):
    label: str  # for the legend, with its distance
    rings: Sequence[Floats]  # rows of x and y in the site's metres; a hole runs the other way round
    filled: bool = True  # else a dashed line


class MapWind(NamedTuple):
    towards: float  # degrees clockwise from north
    label: str


class Swept(NamedTuple):
    """The circle that a zone sweeps as the wind turns."""

    radius: float  # m
    label: str


def sector(source: Point, radius: float, towards: float = 0.0, angle: float = 360.0) -> Floats:
    """The ring of a circle, or of a sector so many degrees wide about a bearing."""
    turn = np.radians(towards + np.linspace(angle, -angle, 121) / 2)
    arc = np.array(source) + radius * np.column_stack([np.sin(turn), np.cos(turn)])
    return np.asarray(arc if angle >= 360 else np.vstack([source, arc, source]))


def zone_map(
    names: Names,
    stages: Stages,
    source: Point,
    zones: Sequence[MapZone],
    wind: MapWind | None = None,
    swept: Swept | None = None,
) -> Figure:
    """`zones` come the most severe first. Those too small to see get a close-up in a corner."""
    zones = [zone for zone in zones if len(zone.rings)]
    points = [np.array([source]), *(ring for zone in zones for ring in zone.rings)]
    points += [sector(source, swept.radius)] if swept else []
    window = Window.around(np.vstack(points)).widened(0.06, _LEAST_VIEW)
    small = [zone for zone in zones if _span(zone).size < _TOO_SMALL * window.size / _HEIGHT]
    # The close-up stands upwind, beside the zones.
    on_left = not wind or wind.towards % 360 < 180
    if small:
        room = window.size * _INSET / _HEIGHT
        window = window._replace(
            west=window.west - room * on_left, east=window.east + room * (not on_left)
        )
    figure = sheet(_HEIGHT + 2 * _EDGE)
    picture = Map(names, stages, axes_at(figure, _EDGE, _EDGE, _EDGE, _EDGE), window)
    picture.keep_free(0, 0, 55, 5)
    picture.keep_free(picture.width - 8, picture.height - 12, 8, 12)
    legend = _draw_zones(picture, zones)
    if swept:
        circle = Circle(
            source, swept.radius, fill=False, color=ACCENT, ls=DASHES[2], lw=1.0, zorder=5
        )
        picture.axes.add_artist(circle)
        [legend[swept.label]] = picture.axes.plot([], [], color=ACCENT, ls=DASHES[2], lw=1.0)
    if wind:
        legend[wind.label] = _draw_wind(picture, wind)
    if small:
        _draw_close_up(picture, figure, source, zones, small, on_left=on_left)
    legend[names.voice.say("place of the accident")] = _draw_source(picture, source)
    picture.draw_neighbours()
    if stages.risk_map.site.size > _READABLE_SITE * picture.scale:
        picture.draw_plant()
    picture.finish(with_axes=False)
    _add_legend(figure, legend | picture.legend)
    return figure


def _span(zone: MapZone) -> Window:
    return Window.around(np.vstack(zone.rings))


def _draw_zones(picture: Map, zones: Sequence[MapZone]) -> dict[str, Any]:
    """Darker for the more severe, in grey too."""
    count = sum(zone.filled for zone in zones)
    shades = iter(np.linspace(0.62 if count > 2 else 0.5, 0.1, count).tolist())
    legend, lines = dict[str, Any](), 0
    for place, zone in enumerate(zones):
        path = Path.make_compound_path(*(Path(ring, closed=True) for ring in zone.rings))
        picture.spare(np.vstack(zone.rings))
        if zone.filled:
            fill = colormaps["YlOrRd"](next(shades))
            patch = PathPatch(path, fc=fill, ec="#6b2a1a", lw=0.5, zorder=1 - place / 1000)
            legend[zone.label] = picture.axes.add_artist(patch)
        else:
            style: dict[str, Any] = {"color": INK, "lw": 1.0, "ls": DASHES[(1, 3, 5, 4)[lines % 4]]}
            picture.axes.add_artist(PathPatch(path, fill=False, zorder=5, **style))
            [legend[zone.label]] = picture.axes.plot([], [], **style)
            lines += 1
    return legend


def _draw_source(picture: Map, source: Point) -> Any:
    mark = picture.mark(np.array([source]), "*", "white")
    mark.set(markersize=9, zorder=6.5)
    return mark


def _draw_wind(picture: Map, wind: MapWind) -> Any:
    mm, angle = picture.scale, math.radians(wind.towards)
    centre = np.array([picture.window.west + 9 * mm, picture.window.north - 8 * mm])
    along = 11 * mm * np.array([math.sin(angle), math.cos(angle)])
    (x, y), (east, north) = centre - along / 2, along
    picture.axes.add_artist(
        FancyArrow(
            x, y, east, north, width=0.8 * mm, length_includes_head=True, color=ACCENT, zorder=8
        )
    )
    text = picture.names.voice.say("wind")
    picture.axes.text(centre[0], centre[1] - 9 * mm, text, ha="center", bbox=HALO, zorder=8)
    picture.keep_free(0, picture.height - 19, 17, 19)
    return picture.axes.plot([], [], color=ACCENT, lw=2, marker=">", markersize=5)[0]


def _draw_close_up(
    whole: Map,
    figure: Figure,
    source: Point,
    zones: Sequence[MapZone],
    small: Sequence[MapZone],
    *,
    on_left: bool,
) -> None:
    rings = [np.array([source]), *(ring for zone in small for ring in zone.rings)]
    window = Window.around(np.vstack(rings)).widened(0.2, 3.0)
    left, bottom = 2.0 if on_left else TEXT_WIDTH - _INSET - 2, 9.0
    axes = axes_at(figure, left, bottom, TEXT_WIDTH - left - _INSET, _HEIGHT - bottom - _INSET)
    picture = Map(whole.names, whole.stages, axes, window)
    _draw_zones(picture, zones)
    _draw_source(picture, source)
    picture.finish(with_axes=False)
    axes.set_title(whole.names.voice.say("Near the source"), size=8.5, pad=3, y=1, bbox=HALO)
    whole.keep_free(left, bottom, _INSET, _INSET + 5)
    whole.legend = picture.legend | whole.legend


def _add_legend(figure: Figure, entries: dict[str, Any]) -> None:
    """The sheet grows downwards by as much as the legend takes."""
    labels = [wrapped(label, TEXT_WIDTH / 2 - 14, _LEGEND_SIZE, 3) for label in entries]
    lines, half = [label.count("\n") + 1 for label in labels], math.ceil(len(labels) / 2)
    before = figure.get_figheight() * 25.4
    height = before + 3 + _LEGEND_LINE * max(sum(lines[:half]), sum(lines[half:]))
    figure.set_figheight(height / 25.4)
    for axes in figure.axes:
        box, share = axes.get_position(), before / height
        axes.set_position((box.x0, 1 - (1 - box.y0) * share, box.width, box.height * share))
    figure.legend(
        entries.values(),
        labels,
        loc="upper left",
        bbox_to_anchor=(0, 1 - before / height),
        ncols=2,
        fontsize=_LEGEND_SIZE,
        borderaxespad=0.1,
        handlelength=2.4,
        labelspacing=0.25,
        columnspacing=1.2,
    )
