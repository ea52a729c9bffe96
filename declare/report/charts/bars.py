"""Bar charts."""

from collections.abc import Mapping, Sequence

from matplotlib.figure import Figure

from declare.assessment import Stages
from declare.methods.fault_tree.importance import Importance
from declare.report.charts.canvas import (
    ACCENT,
    ALARM,
    DASHES,
    INK,
    PALE,
    bar_sheet,
    legend_above,
    linear_axis,
    log_axis,
    number_label,
)
from declare.report.language import Voice
from declare.report.names import Names
from declare.stages.index import IndexResult
from declare.stages.risk.verdicts import Measure
from declare.studies.uncertainty import Uncertainty
from declare.studies.what_if import Effect

MOST_BARS = 20
_ON_WHITE = {"facecolor": "white", "edgecolor": "none", "pad": 0.6}


def _bars(voice: Voice, title: str, bars: Sequence[tuple[str, float]]) -> Figure:
    bars = bars[:MOST_BARS]
    figure, axes = bar_sheet([label for label, _ in bars], title)
    values = [value for _, value in bars]
    axes.barh(range(len(bars)), values, height=0.62, color=ACCENT)
    axes.set_xlim(1.05 * min([0, *values]), 1.2 * max([*values, 0]) or 1)
    linear_axis(axes, "x", voice)
    for place, value in enumerate(values):
        number_label(axes, voice.plain(value), (max(value, 0), place), (3, 0))
    return figure


def importance(names: Names, measures: Mapping[str, Importance]) -> Figure:
    bars = [(names.label(key), 100 * own.fussell_vesely) for key, own in measures.items()]
    return _bars(names.voice, names.voice.say("Fussell–Vesely importance, %"), bars[:10])


def index(names: Names, result: IndexResult) -> Figure:
    return _bars(
        names.voice,
        names.voice.say("Part of the index"),
        [(names.factor(key), part) for key, part in result.parts.items()],
    )


def scenario_shares(names: Names, stages: Stages) -> Figure:
    risk = stages.risk
    bars = [
        (names.outcome(own), 100 * (risk.share_of(own) or 0))
        for own in risk.harmful[:5]
        if own.fatalities
    ]
    return _bars(names.voice, names.voice.say("Share of the collective risk, %"), bars)


def individual_risk(names: Names, stages: Stages, section: str) -> Figure:
    """Of the staff or of the population, with the limits that it is judged by."""
    voice, risk = names.voice, stages.risk
    found = (
        (key, risk.individual("staff" if section == "staff" else "dwelling", key) or 0.0)
        for key in getattr(stages.dossier, section)
    )
    people = sorted(found, key=lambda entry: -entry[1])[:MOST_BARS]
    measure: Measure = "worker" if section == "staff" else "public"
    rule = stages.judgement.rules.get(measure)
    limits = (
        {
            voice.say("intolerable above"): rule.levels.intolerable,
            voice.say("absolutely acceptable up to")
            if rule.levels.conditional
            else voice.say("negligible below"): rule.levels.negligible,
            voice.say("conditionally acceptable above"): rule.levels.conditional,
        }
        if rule
        else {}
    )
    limits = {label: level for label, level in limits.items() if level}
    figure, axes = bar_sheet(
        [names.of(section, key) for key, _ in people],
        voice.say("Individual risk, 1/year"),
        legend=(11 if len(limits) > 2 else 6) if limits else 0,
    )
    floor = log_axis(
        axes,
        "x",
        [
            *(8 * value for _, value in people),
            *(value for _, value in people),
            *filter(None, limits.values()),
        ],
        voice,
        9,
    )
    axes.barh(
        range(len(people)),
        [max(value - floor, 0) for _, value in people],
        left=floor,
        height=0.62,
        color=ACCENT,
    )
    lines = [
        axes.axvline(level or 0, color=colour, linestyle=dash)
        for level, colour, dash in zip(
            limits.values(), (ALARM, INK, ALARM), (*DASHES[1:4:2], DASHES[2]), strict=False
        )
    ]
    for place, (_, value) in enumerate(people):
        number_label(axes, voice.plain(value), (max(value, floor), place), (3, 0), bbox=_ON_WHITE)
    if rule:
        legend_above(
            figure,
            lines,
            [
                label
                if rule.binding
                else voice.say("{limit} (British, for information)", limit=label)
                for label in limits
            ],
            columns=2,
        )
    return figure


def before_and_after(voice: Voice, title: str, rows: Sequence[tuple[str, float, float]]) -> Figure:
    rows = rows[:MOST_BARS]
    figure, axes = bar_sheet([label for label, _, _ in rows], title, legend=6, roomy=True)
    places = range(len(rows))
    before = axes.barh(
        [place - 0.19 for place in places],
        [row[1] for row in rows],
        height=0.38,
        color=PALE,
        edgecolor=INK,
    )
    after = axes.barh(
        [place + 0.19 for place in places],
        [row[2] for row in rows],
        height=0.38,
        color=ACCENT,
        edgecolor=INK,
    )
    axes.set_xlim(0, 1.25 * max(max(row[1:]) for row in rows) or 1)
    axes.locator_params(axis="x", nbins=5)
    linear_axis(axes, "x", voice)
    for place, (_, old, new) in enumerate(rows):
        for value, shift in ((old, -0.19), (new, 0.25)):
            number_label(axes, voice.plain(value), (value, place + shift), (3, 0), size=7.5)
    legend_above(figure, [before, after], [voice.say("before"), voice.say("after")])
    return figure


def measures(names: Names, effects: Mapping[str, Effect]) -> Figure:
    voice, first = names.voice, next(iter(effects.values()))
    title = (
        voice.say("Collective risk, deaths/year")
        if first.before.risk.collective
        else voice.say("Frequency of all accidents, 1/year")
    )
    ranked = sorted(effects.items(), key=lambda entry: entry[1].headlines[1])
    return before_and_after(
        voice, title, [(names.of("measures", key), *effect.headlines) for key, effect in ranked]
    )


def cut_set_shares(names: Names, effect: Effect, accident: str) -> Figure:
    rows = [
        ("; ".join(map(names.label, events)), 100 * before, 100 * after)
        for events, before, after in effect.cut_set_shares(accident)
    ]
    return before_and_after(
        names.voice, names.voice.say("Share of the accident's probability, %"), rows
    )


def tornado(names: Names, result: Uncertainty) -> Figure:
    voice, swings = names.voice, result.swings[:12]
    labels = [names.input(*own.input[:2]) for own in swings]
    title = (
        voice.say("Collective risk, deaths/year")
        if result.collective and result.collective.mean
        else voice.say("Frequency of all accidents, 1/year")
    )
    figure, axes = bar_sheet(labels, title, legend=6)
    ends = [
        axes.barh(
            range(len(swings)),
            [getattr(own, end) - result.headline for own in swings],
            left=result.headline,
            height=0.62,
            color=colour,
            edgecolor=INK,
        )
        for end, colour in (("low", PALE), ("high", ACCENT))
    ]
    line = axes.axvline(result.headline, color=INK, linewidth=0.8)
    axes.use_sticky_edges = False
    axes.locator_params(axis="x", nbins=5)
    linear_axis(axes, "x", voice)
    legend_above(
        figure,
        [*ends, line],
        [
            voice.say("input at its 5 % point"),
            voice.say("input at its 95 % point"),
            voice.say("as given"),
        ],
    )
    return figure
