"""What all charts share: the page's font and size, axes, and turning a figure into HTML."""

import base64
import io
import math
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any, Literal

import matplotlib
from markupsafe import Markup
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from declare.report.charts.svg import inline_svg
from declare.report.language import Voice, as_mathtext
from declare.report.measure_text import TEXT_WIDTH, text_width, wrapped
from declare.resources import FONTS

INK, ACCENT, PALE, ALARM = "#1a1a1a", "#27527d", "#c9d6e3", "#a52a1d"
DASHES: tuple[Any, ...] = (
    "-",
    (0, (6, 2)),
    (0, (6, 2, 1, 2)),
    (0, (2, 1.5)),
    (0, (1, 2.5)),
    (0, (8, 2, 1, 2, 1, 2)),
)
MARKERS = "os^Dvp"
_NUMBER_STYLE: dict[str, Any] = {"va": "center", "size": 8.5}
_FACE = "Liberation Serif"
_STYLE = {
    "font.family": _FACE,
    "font.size": 9.5,
    "text.parse_math": False,  # a name may hold a dollar sign
    "mathtext.fontset": "custom",
    **{f"mathtext.{kind}": _FACE for kind in ("rm", "it", "bf", "sf", "tt", "cal", "bfit")},
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "grid.color": "#d8d8d8",
    "grid.linewidth": 0.4,
    "lines.linewidth": 1.3,
    "patch.linewidth": 0.6,
    "hatch.linewidth": 0.5,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "legend.handlelength": 3,
}
_lock = threading.Lock()  # Matplotlib's settings, fonts and formula parser serve the whole process


@cache
def _register_font() -> None:
    font_manager.fontManager.addfont(FONTS / "LiberationSerif-Regular.ttf")


@contextmanager
def _styled() -> Iterator[None]:
    usual: Any = {
        key: value
        for key, value in matplotlib.rcParamsDefault.items()
        if key not in ("backend", "interactive")
    }
    with _lock, matplotlib.rc_context(usual | _STYLE), warnings.catch_warnings():
        _register_font()
        # The page's own fallback font draws it.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def picture(draw: Callable[[], Figure], kind: str) -> bytes:
    """A file of its own: "png", "svg" or "pdf"."""
    content = io.BytesIO()
    with _styled():
        draw().savefig(content, format=kind, dpi=200)
    return content.getvalue()


def rendered(draw: Callable[[], Figure], salt: str, *, as_png: bool) -> Markup:
    """An inline SVG, whose text takes the page's font, or a PNG for Word."""
    with _styled():
        figure = draw()
        if not as_png:
            return Markup(inline_svg(figure, salt, _FACE))
        content = io.BytesIO()
        figure.savefig(content, format="png", dpi=200, metadata={"Software": None})
    return Markup('<img alt="" data-width="{:.1f}" src="data:image/png;base64,{}">').format(
        figure.get_figwidth() * 25.4, base64.b64encode(content.getvalue()).decode()
    )


def sheet(height: float) -> Figure:
    return Figure(figsize=(TEXT_WIDTH / 25.4, height / 25.4))


def axes_at(figure: Figure, left: float, bottom: float, right: float = 3, top: float = 3) -> Axes:
    """With these margins, in millimetres."""
    height = figure.get_figheight() * 25.4
    return figure.add_axes(
        (
            left / TEXT_WIDTH,
            bottom / height,
            1 - (left + right) / TEXT_WIDTH,
            1 - (bottom + top) / height,
        )
    )


def drawing(height: float) -> tuple[Figure, Axes]:
    """A blank sheet in millimetres, y running down."""
    figure = sheet(height)
    axes = axes_at(figure, 0, 0, 0, 0)
    axes.set(xlim=(0, TEXT_WIDTH), ylim=(height, 0))
    axes.set_axis_off()
    return figure, axes


def number_label(
    axes: Axes,
    text: str,
    at: tuple[float, float],
    offset: tuple[float, float] = (0, 0),
    **style: Any,
) -> None:
    """Text of ours that may hold a power of ten. Never the user's."""
    axes.annotate(
        as_mathtext(text),
        at,
        xytext=offset,
        textcoords="offset points",
        parse_math=True,
        annotation_clip=False,
        **_NUMBER_STYLE | style,
    )


def log_axis(
    axes: Axes,
    side: Literal["x", "y"],
    values: Sequence[float],
    voice: Voice,
    most_decades: int = 12,
    *,
    room: float = 1.0,
) -> float:
    """Whole decades that hold the values, and `room` times the largest. Gives the lower end."""
    shown = [value for value in values if 0 < value < math.inf] or [1.0]
    top = math.ceil(math.log10(max(shown) * room) + 1e-9)
    bottom = max(math.floor(math.log10(min(shown)) - 0.05), top - most_decades)
    powers = range(top, bottom - 1, -1 if top - bottom <= 10 else -2)
    plain = bottom >= -2 and top <= 4
    labels = [
        voice.plain(10.0**power, 1) if plain else f"10$^{{\\mathrm{{{power}}}}}$".replace("-", "−")
        for power in powers
    ]
    axes.set(**{f"{side}scale": "log", f"{side}lim": (10.0**bottom, 10.0**top)})
    axis = getattr(axes, f"{side}axis")
    axis.set_ticks([10.0**power for power in powers], labels, parse_math=True)
    axis.set_ticks([], minor=True)
    axes.grid(axis=side)
    return 10.0**bottom


def linear_axis(axes: Axes, side: Literal["x", "y"], voice: Voice, *, grid: bool = True) -> None:
    """Label the ticks of the present range in the report's language."""
    axis = getattr(axes, f"{side}axis")
    low, high = axis.get_view_interval()
    ticks = [
        float(tick)
        for tick in axis.get_majorticklocs()
        if low - 1e-9 * abs(high) <= tick <= high + 1e-9 * abs(high)
    ]
    axis.set_ticks(
        ticks,
        [
            as_mathtext(voice.plain(0 if abs(tick) < 1e-9 * (high - low) else tick, 6, trim=True))
            for tick in ticks
        ],
        parse_math=True,
    )
    if grid:
        axes.grid(axis=side)


def bar_sheet(
    labels: Sequence[str], title: str, *, legend: float = 0, roomy: bool = False
) -> tuple[Figure, Axes]:
    """Axes with a labelled row for each bar, from the top, and `legend` millimetres free above."""
    texts = [wrapped(label, 68, 9, 2) for label in labels]
    left = 4 + max([10, *(text_width(line, 9) for text in texts for line in text.split("\n"))])
    tall = any("\n" in text for text in texts) or len(labels) < 5
    row = 8.2 if tall else 6  # mm
    figure = sheet(14 + legend + len(labels) * (9.5 if roomy else row))
    axes = axes_at(figure, left, 12, 5, 2 + legend)
    axes.set_yticks(range(len(labels)), texts, size=9, linespacing=0.95)
    axes.set(ylim=(len(labels) - 0.4, -0.6), xlabel=title)
    axes.tick_params(axis="y", length=0)
    return figure, axes


def legend_above(
    figure: Figure, handles: Sequence[Any], labels: Sequence[str], columns: int = 3
) -> None:
    figure.legend(
        handles, labels, loc="upper center", ncols=columns, borderaxespad=0, columnspacing=1.2
    )
