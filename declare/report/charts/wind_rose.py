"""How often the wind comes from each direction."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from declare.report.charts.canvas import ACCENT, PALE, sheet
from declare.report.content.setting import COMPASS, Climate
from declare.report.language import Voice


def wind_rose(voice: Voice, climate: Climate) -> Figure:
    """By day and by night; one rose where they are the same."""
    figure, roses = sheet(82), climate.roses
    titles = [voice.say("day"), voice.say("night")]
    if np.allclose(roses[0], roses[1]):
        roses, titles = roses[:1], [""]
    for place, (rose, title) in enumerate(zip(roses, titles, strict=True)):
        left = 0.31 if len(roses) == 1 else 0.06 + place / 2
        axes: Any = figure.add_axes((left, 0.09, 0.38, 0.76), projection="polar")
        axes.set_theta_zero_location("N")
        axes.set_theta_direction(-1)
        width = 2 * np.pi / len(rose)
        axes.bar(
            np.arange(len(rose)) * width,
            100 * np.array(rose),
            0.8 * width,
            color=PALE,
            edgecolor=ACCENT,
        )
        axes.set_xticks(np.radians(np.arange(0, 360, 45)), [voice.text(own) for own in COMPASS])
        axes.set_ylim(0, 105 * np.max(roses))
        axes.set_yticks(MaxNLocator(4, integer=True).tick_values(0, 100 * np.max(roses))[1:-1])
        axes.yaxis.set_major_formatter("{x:.0f} %")
        axes.tick_params(axis="y", labelsize=8)
        axes.set_axisbelow(False)
        axes.set_title(title, size=10, loc="left")
    return figure
