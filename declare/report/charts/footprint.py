"""One zone from above, and how it falls with the distance downwind."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from declare.methods.chance import Floats
from declare.methods.fields import Levels
from declare.methods.harm.lethality import LETHALITY_LEVELS
from declare.report.charts.canvas import (
    ACCENT,
    DASHES,
    INK,
    axes_at,
    linear_axis,
    log_axis,
    sheet,
)
from declare.report.language import Voice
from declare.report.measure_text import TEXT_WIDTH, wrapped
from declare.report.names import Names
from declare.report.words import FIGURES
from declare.studies.single_zone import SingleZone

_FILLS = ("#d9604a", "#f4a582", "#fde3c8")  # darker for more lethal, in grey too
_PLAN_HEIGHT, _CURVE_HEIGHT, _LEFT, _RIGHT = 72.0, 42.0, 20.0, 5.0  # mm
_CELLS = 361
_LEAST_REACH = 5.0  # m, so that a zone of nothing still has axes


def footprint(names: Names, found: SingleZone) -> Figure:
    voice, levels = names.voice, _levels(found)
    window = _window(levels, max(_LEAST_REACH, *found.distances.values()))
    x = np.linspace(*window[:2], 600)
    curves = found.figures(x, np.zeros_like(x), None)
    curves.pop("heat_dose", None)
    height = 52 + _PLAN_HEIGHT + len(curves) * (_CURVE_HEIGHT + 6)
    figure = sheet(height)
    figure.text(0.5, 1 - 2 / height, _title(names, found), ha="center", va="top", size=10.5)
    plan = axes_at(figure, _LEFT, height - 15 - _PLAN_HEIGHT, _RIGHT, 15)
    legend = _draw_plan(plan, names, found, levels, window)
    figure.legend(
        legend.values(),
        legend,
        loc="upper center",
        bbox_to_anchor=(0.55, 1 - (25 + _PLAN_HEIGHT) / height),
        ncols=4,
        handlelength=2.2,
        columnspacing=1.0,
    )
    for place, (key, values) in enumerate(reversed(curves.items())):
        bottom = 12 + place * (_CURVE_HEIGHT + 6)
        axes = axes_at(figure, _LEFT, bottom, _RIGHT, height - bottom - _CURVE_HEIGHT)
        _draw_curve(axes, voice, key, x, values)
        axes.set_xlim(window[:2])
        linear_axis(axes, "x", voice)
        axes.set_xlabel("" if place else voice.say("Downwind of the source, m"))
    return figure


def _title(names: Names, found: SingleZone) -> str:
    what = wrapped(names.of_scenario(found.accident, found.scenario), TEXT_WIDTH - 10, 10.5, 1)
    return "\n".join([what, names.weather(found.wind)]) if found.wind else what


def _levels(found: SingleZone) -> list[Levels]:
    if found.impact:
        return found.impact.levels
    return [Levels(lambda x, y: found.figures(x, y, None)["lethality"], LETHALITY_LEVELS)]


def _window(levels: list[Levels], reach: float) -> tuple[float, float, float]:
    """Upwind, downwind and to each side: all of the zones, with one scale for x and y."""
    span = np.linspace(-2 * reach, 2 * reach, 201)
    x, y = (own.ravel() for own in np.meshgrid(span, span[100:]))
    within = np.any([own.field(x, y) >= min(own.values.values()) for own in levels], axis=0)
    low, high = float(x[within].min(initial=0.0)), max(reach, float(x[within].max(initial=0.0)))
    shape = _PLAN_HEIGHT / (TEXT_WIDTH - _LEFT - _RIGHT)
    length = 1.12 * max(high - low, 2 * float(y[within].max(initial=0.0)) / shape)
    return (low + high - length) / 2, (low + high + length) / 2, shape * length / 2


def _draw_plan(
    axes: Axes,
    names: Names,
    found: SingleZone,
    levels: list[Levels],
    window: tuple[float, float, float],
) -> dict[str, Any]:
    """The lethality is filled, and each level of the field is a line. Gives the legend."""
    voice, legend = names.voice, dict[str, Any]()
    x, y = np.meshgrid(np.linspace(*window[:2], 2 * _CELLS), np.linspace(-1, 1, _CELLS) * window[2])
    dashes = iter(DASHES)
    for place, own in enumerate(levels):
        values = np.log(np.clip(own.field(x.ravel(), y.ravel()), 1e-30, 1e30)).reshape(x.shape)
        for fill, (name, level) in zip(_FILLS, own.values.items(), strict=False):
            if not (values >= np.log(level)).any():
                continue
            label = names.word(name)
            if reached := found.distances.get(name):
                label = voice.say("{level}: {length} m", level=label, length=voice.plain(reached))
            if place:
                style: dict[str, Any] = {
                    "colors": INK,
                    "linewidths": 0.8,
                    "linestyles": [dash := next(dashes)],
                }
                axes.contour(x, y, values, [np.log(level)], zorder=3, **style)
                legend[label] = axes.plot([], [], color=INK, linewidth=0.8, linestyle=dash)[0]
            else:
                axes.contourf(x, y, values, [np.log(level), 99], colors=fill, zorder=1 + level)
                legend[label] = Patch(facecolor=fill)
    legend[voice.say("source")] = axes.plot(0, 0, "s", color=INK, markersize=4, zorder=4)[0]
    if found.receptors:
        points = np.array(found.receptors)[:, :2].T
        legend[voice.say("chosen point")] = axes.plot(*points, "x", color=ACCENT, zorder=4)[0]
    axes.set(xlim=window[:2], ylim=(-window[2], window[2]), ylabel=voice.say("Across the wind, m"))
    axes.set_xlabel(voice.say("Downwind of the source, m"))
    linear_axis(axes, "x", voice)
    linear_axis(axes, "y", voice)
    return legend


def _draw_curve(axes: Axes, voice: Voice, key: str, x: Floats, values: Floats) -> None:
    """Within a flame the flux is infinite, and leaves a gap."""
    axes.plot(x, np.where(np.isfinite(values), values, np.nan), color=ACCENT)
    if key == "lethality":
        axes.set_ylim(-0.03, 1.03)
        linear_axis(axes, "y", voice)
    else:
        log_axis(axes, "y", values.tolist(), voice, 5)
    axes.set_ylabel(wrapped(voice.text(FIGURES[key]), _CURVE_HEIGHT + 2, 9.5, 2))
