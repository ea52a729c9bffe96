"""The map of order 1000, in the colours of its annex 12."""

import math
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon

from declare.assessment import Stages
from declare.methods.order_1000.zone import fan
from declare.report.charts.canvas import ACCENT, ALARM, INK, axes_at, sheet
from declare.report.charts.maps import Map, legend_below
from declare.report.measure_text import wrapped
from declare.report.names import Names
from declare.stages.risk.map import Window
from declare.stages.ukraine.forecast import UnitForecast

_MARGIN = 1.22  # the map's half side over the zone's depth


def forecast_map(names: Names, stages: Stages, unit: UnitForecast) -> Figure:
    say, plain = names.voice.say, names.voice.plain
    zone, stored, source = unit.clouds.zone, unit.clouds.stored, unit.toll.source
    figure, half = sheet(190), _MARGIN * 1e3 * zone.depth
    window = Window.around(np.array(source) + np.array([[-half], [half]]))
    picture = Map(names, stages, axes_at(figure, 1, 25, 1, 1), window)
    axes, outline = picture.axes, zone.shape(source, unit.toll.bearing).exterior.coords
    legend: dict[str, Any] = {
        say("ЗМХЗ, {area} km²", area=plain(zone.possible_area)): axes.add_artist(
            Circle(
                source, 1e3 * zone.depth, facecolor="#ffffdc", ec=ACCENT, ls="--", lw=1.2, zorder=1
            )
        ),
        say("ПЗХЗ, {area} km²", area=plain(zone.area)): axes.add_artist(
            Polygon(outline, facecolor="#fff27a", edgecolor=ACCENT, lw=1, zorder=1.1)
        ),
        say("accident area, {radius} km", radius=plain(zone.accident_radius, trim=True)): (
            axes.add_artist(
                Circle(
                    source, 1e3 * zone.accident_radius, facecolor="#ffa630", ec=ACCENT, zorder=1.3
                )
            )
        ),
    }
    for depth, sector in zip(unit.clouds.depths, zone.sectors, strict=True):
        first = depth.cloud == "primary"
        legend[say("primary cloud") if first else say("secondary cloud")] = axes.plot(
            *np.vstack([fan(source, unit.toll.bearing, sector), source]).T,
            color=ALARM if first else INK,
            linestyle=(0, (5, 2)) if first else (0, (1, 1.5)),
            linewidth=1.2 if first else 2,
            zorder=1.2,
        )[0]
    legend[say("place of the accident")] = picture.mark(np.array([source]), "s", INK)
    held = say(
        "{substance}, {tonnes} t",
        substance=names.substance(stored.substance),
        tonnes=plain(stored.tonnes, trim=True, smallest=1e-4),
    )
    picture.label(wrapped(held, 40, 9, 2), source, 9, above=True, led=True)
    picture.draw_neighbours()
    _draw_depth(picture, unit)
    _draw_weather(picture, unit.toll.bearing)
    picture.finish(with_axes=False)
    legend_below(figure, legend | picture.legend)
    return figure


def _step(bearing: float) -> Any:
    return np.array([math.sin(math.radians(bearing)), math.cos(math.radians(bearing))])


def _draw_depth(picture: Map, unit: UnitForecast) -> None:
    """Upwind, where the sector leaves room."""
    voice, depth = picture.names.voice, unit.clouds.zone.depth
    source = np.array(unit.toll.source)
    edge = source - 1e3 * depth * _step(unit.toll.bearing)
    arrow = {"arrowstyle": "->", "color": ACCENT, "shrinkA": 0, "shrinkB": 0}
    picture.axes.annotate("", tuple(edge), tuple(source), arrowprops=arrow)
    text = voice.say("Г = {depth} km", depth=voice.plain(depth))
    picture.label(text, (0.3 * source + 0.7 * edge).tolist(), 9, above=True)


def _draw_weather(picture: Map, bearing: float) -> None:
    names, air, mm = picture.names, picture.stages.forecast.air, picture.scale
    corner = np.array([picture.window.west, picture.window.north])
    middle, step = corner + np.array([10, -10]) * mm, 8 * mm * _step(bearing)
    arrow = {"arrowstyle": "-|>", "color": INK, "linewidth": 1.5, "shrinkA": 0, "shrinkB": 0}
    picture.axes.annotate("", tuple(middle + step), tuple(middle - step), arrowprops=arrow)
    speed = names.voice.plain(air.wind, trim=True)
    ring = {"boxstyle": "circle", "facecolor": "white", "edgecolor": INK}
    picture.axes.text(middle[0], middle[1], speed, ha="center", va="center", bbox=ring, zorder=8)
    text = names.voice.say(
        "Wind {speed} m/s from {azimuth}°",
        speed=speed,
        azimuth=round(bearing + 180) % 360,
    )
    text += f"\n{names.word(air.stability)}, {names.voice.plain(air.celsius, trim=True)} °C"
    x, y = (corner + np.array([20, -7]) * mm).tolist()
    picture.axes.text(x, y, text, va="center", size=9, zorder=8)
