"""Line charts."""

import itertools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from declare.assessment import Stages
from declare.dossier.criteria import SocialLevels
from declare.methods.chance import HOURS_PER_YEAR, Floats
from declare.report.charts.canvas import (
    ACCENT,
    ALARM,
    DASHES,
    INK,
    MARKERS,
    PALE,
    axes_at,
    legend_above,
    linear_axis,
    log_axis,
    sheet,
)
from declare.report.language import Voice
from declare.report.measure_text import wrapped
from declare.report.names import Names
from declare.stages.frequency.reliability import survival
from declare.stages.risk.verdicts import Rule
from declare.studies.comparison import Ranking
from declare.studies.portfolio import Proposal
from declare.studies.uncertainty import Uncertainty
from declare.studies.what_if import Effect

MOST_LINES = 6
_COLOURS = (INK, ACCENT, "#777777")
_DECADES = 8  # of frequency on an F-N chart

Curve = tuple[str, Floats, Floats]  # its label, x and y


def _plot(x_title: str, y_title: str, legend_rows: int, height: float = 78) -> tuple[Figure, Axes]:
    figure = sheet(height + 5.2 * legend_rows)
    axes = axes_at(figure, 20, 12, 6, 3 + 5.2 * legend_rows)
    axes.set(xlabel=x_title, ylabel=y_title)
    return figure, axes


def _style(place: int) -> dict[str, Any]:
    return {"color": _COLOURS[place % len(_COLOURS)], "linestyle": DASHES[place % len(DASHES)]}


def _legend(figure: Figure, axes: Axes, columns: int = 2) -> None:
    # Handles are passed by hand: matplotlib skips a label that starts with an underscore.
    drawn = [artist for artist in (*axes.lines, *axes.collections) if artist.get_gid()]
    legend_above(
        figure,
        drawn,
        [wrapped(str(artist.get_gid()), 150 / columns - 8, 9, 1) for artist in drawn],
        columns,
    )
    for artist in drawn:
        artist.set_gid(None)


def _social_plot(
    voice: Voice, curves: Sequence[Curve], rule: Rule | None, band: Uncertainty | None = None
) -> Figure:
    levels = rule.levels if rule and isinstance(rule.levels, SocialLevels) else None
    limits = (
        [
            (voice.say("intolerable above"), levels.intolerable),
            (voice.say("negligible below"), levels.negligible),
            (voice.say("conditionally acceptable above"), levels.conditional),
        ]
        if levels
        else []
    )
    limits = [(label, level) for label, level in limits if level]
    figure, axes = _plot(
        voice.say("Number of deaths N"),
        voice.say("Frequency of N or more deaths, 1/year"),
        math.ceil((len(curves) + len(limits) + bool(band)) / 2),
    )
    tops = [own.p95 for own in band.social.values()] if band else []
    floor = log_axis(
        axes,
        "y",
        [
            *(value for *_, often in curves for value in often.tolist()),
            *(level or 0 for _, level in limits),
            *tops,
        ],
        voice,
        _DECADES,
    )
    most = max(
        [
            9,
            levels.deaths if levels else 1,
            *(deaths[often >= floor].max(initial=1) for _, deaths, often in curves),
        ]
    )
    log_axis(axes, "x", [1.2, most], voice)
    axes.set_xlim(left=0.9)
    if band:
        spreads = band.social.values()
        axes.fill_between(
            list(band.social),
            [s.p05 for s in spreads],
            [s.p95 for s in spreads],
            color=PALE,
            gid=voice.say("5 % to 95 %"),
        )
    for place, (label, deaths, often) in enumerate(curves):
        marker = MARKERS[place % len(MARKERS)] if (often >= floor).sum() <= 25 else None
        axes.plot(deaths, often, marker=marker, markersize=3.5, gid=label, **_style(place))
    for (label, level), shape in zip(limits, ("v", "^", "d"), strict=False):
        if rule and levels and level:
            style: dict[str, Any] = {
                "color": ALARM,
                "linewidth": 1 if shape == "v" else 0.6,
                "gid": label,
                "marker": shape,
                "markevery": [0],
            }
            deaths = np.array(
                [levels.deaths]
                if levels.slope is None
                else [levels.deaths, levels.cutoff or 1e7, (levels.cutoff or 1e7) * 1.001],
                dtype=float,
            )
            axes.plot(
                deaths,
                rule.social_line(deaths, level),
                linestyle="none" if levels.slope is None else "-",
                **style,
            )
    _legend(figure, axes)
    return figure


def _curve(label: str, often: Floats) -> Curve:
    return label, np.arange(1.0, len(often) + 1), often


def social_risk(names: Names, stages: Stages) -> Figure:
    voice, risk = names.voice, stages.risk
    curves = [
        _curve(voice.say("Staff"), risk.social("staff")),
        _curve(voice.say("Public"), risk.social("public")),
    ]
    curves = [curve for curve in curves if curve[2].any()]
    together = [_curve(voice.say("Together"), risk.social())] if len(curves) > 1 else []
    return _social_plot(
        voice, together + curves, stages.judgement.rules.get("societal") if risk.has_zones else None
    )


def social_change(names: Names, effect: Effect) -> Figure:
    voice = names.voice
    return _social_plot(
        voice,
        [
            _curve(voice.say("before"), effect.before.risk.social()),
            _curve(voice.say("after"), effect.after.risk.social()),
        ],
        None,
    )


def social_band(names: Names, result: Uncertainty) -> Figure:
    deaths = np.array(list(result.social), dtype=float)
    curves = [
        (label, deaths, np.array([getattr(own, key) for own in result.social.values()]))
        for key, label in (("p50", names.voice.say("median")), ("mean", names.voice.say("mean")))
    ]
    return _social_plot(names.voice, curves, None, result)


def social_comparison(voice: Voice, ranking: Ranking) -> Figure:
    riskiest = sorted(
        (own for own in ranking.facilities if own.social),
        key=lambda own: -(own.collective_risk or 0),
    )[:MOST_LINES]
    labels = {
        own.file: f"{place}. {voice.text(own.name)}"
        for place, own in enumerate(ranking.facilities, 1)
    }
    return _social_plot(
        voice,
        [
            (
                labels[own.file],
                np.array([n for n, _ in own.social], dtype=float),
                np.array([f for _, f in own.social]),
            )
            for own in ranking.facilities
            if own in riskiest
        ],
        None,
    )


def loss_curve(names: Names, stages: Stages) -> Figure:
    voice = names.voice
    figure, axes = _plot(
        voice.say("Loss G, {currency}", currency=names.currency),
        voice.say("Frequency of G or more, 1/year"),
        0,
        66,
    )
    losses, often = map(list, zip(*stages.risk.loss_curve, strict=True))
    left, floor = log_axis(axes, "x", losses, voice), log_axis(axes, "y", often, voice)
    axes.step(
        [left, *losses, losses[-1]],
        [often[0], *often, floor],
        where="pre",
        color=ACCENT,
        marker="o",
        markersize=3.5,
        markevery=slice(1, -1),
    )
    return figure


def reliability(names: Names, stages: Stages) -> Figure:
    """The units that are likeliest to fail in the coming year, and any line of units."""
    voice, result = names.voice, stages.reliability
    running = {key: unit for key, unit in result.units.items() if unit.event.follows_period}
    weakest = sorted(running, key=lambda key: -running[key].yearly_probability)
    lines = [
        (names.of("accidents", key), line.units) for key, line in result.lines.items() if line.units
    ][:1]
    shown = [*lines, *((names.label(key), [running[key].aged]) for key in weakest)][:MOST_LINES]
    figure, axes = _plot(
        voice.say("Time from now, years"),
        voice.say("Probability of no failure"),
        math.ceil(len(shown) / 2),
        66,
    )
    years = stages.dossier.facility.horizon_years * np.linspace(0, 1, 80) ** 2
    for place, (label, units) in enumerate(shown):
        axes.plot(years, survival(units, years * HOURS_PER_YEAR), gid=label, **_style(place))
    axes.set_xlim(0, years[-1])
    linear_axis(axes, "x", voice)
    linear_axis(axes, "y", voice)
    _legend(figure, axes)
    return figure


def experience(names: Names, stages: Stages) -> Figure:
    """A curve for each pattern of sensitivity, with the operators marked on it."""
    voice, career = names.voice, stages.human_factor.career
    patterns: dict[tuple[Any, ...], set[float]] = {}
    for unit in stages.human_factor.units.values():
        patterns.setdefault(tuple(sorted(unit.sensitive_to)), set()).add(unit.years)
    figure, axes = _plot(
        voice.say("Operator's experience, years"),
        voice.say("Safety coefficient"),
        math.ceil(len(patterns) / 2),
        82,
    )
    last = 1.1 * max(2 * career.veteran_years, *(max(years) for years in patterns.values()))
    bounds = [0, career.novice_years, career.veteran_years, last]
    # The curve jumps between the stages of a career, so each is drawn apart.
    years = np.concatenate(
        [
            np.append(np.linspace(low + 1e-9, high - 1e-9, 40), math.nan)
            for low, high in itertools.pairwise(bounds)
        ]
    )
    for place, (pattern, marked) in enumerate(patterns.items()):
        label = ", ".join(map(names.word, pattern)) or voice.say("not sensitive")
        values = [
            math.nan if math.isnan(t) else career.safety_coefficient(t, pattern)
            for t in years.tolist()
        ]
        axes.plot(years, values, gid=label, **_style(place))
        axes.plot(
            sorted(marked),
            [career.safety_coefficient(t, pattern) for t in sorted(marked)],
            "o",
            color=_style(place)["color"],
            markersize=4.5,
        )
    marks: dict[float, set[str]] = {}
    for unit in stages.human_factor.units.values():
        marks.setdefault(unit.years, set()).add(names.workplace_mark(unit.operator))
    for time, own in marks.items():
        axes.axvline(time, color="#999999", linewidth=0.4)
        axes.text(
            time,
            1.04,
            ", ".join(sorted(own)),
            ha="center",
            va="bottom",
            size=8.5,
            bbox={"facecolor": "white", "edgecolor": "none", "pad": 0.5},
        )
    axes.set(xlim=(0, last), ylim=(0, 1.13))
    linear_axis(axes, "x", voice, grid=False)
    linear_axis(axes, "y", voice)
    _legend(figure, axes)
    return figure


def frontier(names: Names, proposal: Proposal) -> Figure:
    voice, chosen = names.voice, proposal.chosen
    title = (
        voice.say("Loss, {currency}/year", currency=names.currency)
        if proposal.goal == "loss"
        else voice.say("Collective risk, deaths/year")
    )
    figure, axes = _plot(voice.say("Cost, {currency}", currency=names.currency), title, 1, 70)
    axes.set_position(axes.get_position().translated(0.03, 0).shrunk(0.96, 1))
    costs, values = ([option[part] for option in proposal.frontier] for part in (0, 1))
    axes.step(
        costs,
        values,
        where="post",
        color=ACCENT,
        marker="o",
        markersize=3,
        gid=voice.say("best set for its cost"),
    )
    value = (
        chosen.after.risk.total_loss if proposal.goal == "loss" else chosen.after.risk.collective
    )
    axes.plot(
        [chosen.cost or 0],
        [value or 0],
        "D",
        color=INK,
        markerfacecolor="white",
        markersize=8,
        gid=voice.say("chosen set"),
    )
    if proposal.budget is not None and proposal.budget <= 2 * float(proposal.frontier[-1].cost):
        axes.axvline(proposal.budget, color=ALARM, linestyle=DASHES[1], gid=voice.say("budget"))
    axes.set_ylim(bottom=0)
    axes.locator_params(nbins=6)
    linear_axis(axes, "x", voice)
    linear_axis(axes, "y", voice)
    _legend(figure, axes, 3)
    return figure
