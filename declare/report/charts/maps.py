"""The site plan, alone or with contours of risk."""

import math
from collections.abc import Sequence
from functools import lru_cache
from pathlib import PureWindowsPath
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch, Polygon
from matplotlib.path import Path
from PIL import Image

from declare.assessment import Stages
from declare.methods.chance import Floats
from declare.methods.routes import middle_of
from declare.report.charts.canvas import (
    ACCENT,
    DASHES,
    INK,
    axes_at,
    linear_axis,
    number_label,
    sheet,
)
from declare.report.language import as_mathtext
from declare.report.measure_text import TEXT_WIDTH, text_width, wrapped
from declare.report.names import Names
from declare.report.pictures import upright
from declare.stages.risk.map import LEVELS, Grid, Window
from declare.studies.what_if import Effect

# By the power of ten. Darker for higher risk, in grey too, and the same on every map.
_FILLS = {
    -1: "#8e2a24",
    -2: "#b5402f",
    -3: "#d45c45",
    -4: "#e97f68",
    -5: "#f6b08c",
    -6: "#fbd5b0",
    -7: "#feebd0",
    -8: "#fff9ee",
    -9: "#e4edf5",
    -10: "#f3f7fb",
}
_PLAN_PIXELS = 1800
_PLAN_INK = 0.6  # how opaque its black is
_MOST_LABELS = 80
_SIDES = ((1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1))  # by preference
_GAPS, _LED_GAPS = (1.2, 3.5), (6.0, 10.0, 15.0)  # mm from a point to its label, and with a leader
_SMALL = 25.0  # mm; a label would hide much of an area under it
_FEW_DECADES = 100.0  # the highest risk on a map over the lowest
HALO = {"facecolor": "white", "edgecolor": "none", "alpha": 0.75, "pad": 0.4}
_BUILDING: dict[str, Any] = {"facecolor": "#00000022", "edgecolor": "#444444", "zorder": 3}
_BUND: dict[str, Any] = {
    "fill": False,
    "edgecolor": "#444444",
    "linestyle": (0, (4, 1, 1, 1)),
    "zorder": 3,
}
_ROUTE = "#1d6b45"


class Map:
    """One map on axes whose place on the sheet is given in millimetres.

    Shapes go in by `add_artist`: `add_patch` would walk every segment for limits that we set.
    """

    def __init__(self, names: Names, stages: Stages, axes: Axes, window: Window) -> None:
        self.names, self.stages, self.axes = names, stages, axes
        box, figure = axes.get_position(), axes.get_figure(root=True)
        self.width, self.height = (
            box.width * TEXT_WIDTH,
            box.height * 25.4 * (figure.get_figheight() if figure else 0),
        )
        # m to a mm
        self.scale = max(
            (window.east - window.west) / self.width, (window.north - window.south) / self.height
        )
        centre, half = (
            window.corners.mean(axis=0),
            np.array([self.width, self.height]) * self.scale / 2,
        )
        self.window = Window.around(np.array([centre - half, centre + half]))
        self.legend: dict[str, Any] = {}
        self._taken: list[tuple[float, float, float, float]] = []
        self._spared = np.empty((0, 2))  # mm
        self._draw_ground()

    def _draw_ground(self) -> None:
        dossier, axes, say = self.stages.dossier, self.axes, self.names.voice.say
        if site := dossier.site:
            if plan := site.plan:
                image, size = _plan_image(
                    dossier.origin.contents[PureWindowsPath(plan.image).as_posix()]
                )
                (west, south), (east, north) = (
                    plan.corner,
                    np.array(plan.corner) + np.array(size) * plan.metres_per_pixel,
                )
                axes.imshow(image, extent=(west, east, south, north), aspect="auto", zorder=1.5)
            for outline in site.outlines.values():
                axes.add_artist(
                    Polygon(
                        outline.points,
                        closed=outline.closed,
                        fill=False,
                        edgecolor="#666666",
                        zorder=3,
                    )
                )
            fence = Polygon(
                [(0, 0), (site.length, 0), (site.length, site.width), (0, site.width)],
                fill=False,
                edgecolor=INK,
                linewidth=1.6,
                zorder=4,
            )
            self.legend[say("site boundary")] = axes.add_artist(fence)
            self._keep_in_sight(np.array(fence.get_xy()))
        self._draw_works()
        self._draw_neighbouring_sites()
        for people in dossier.population.values():
            corners = np.array(people.corners(dossier.buildings))
            if self.overlaps(Window.around(corners)):
                if people.polygon:
                    self._keep_in_sight(corners)
                    self.legend[say("populated area")] = axes.add_artist(
                        Polygon(corners, fill=False, hatch="///", edgecolor=ACCENT, zorder=3)
                    )
                elif people.route:
                    [self.legend[say("people on a road")]] = axes.plot(
                        *corners.T, color=ACCENT, linewidth=2, linestyle=(0, (3, 1)), zorder=3
                    )
                else:
                    self.legend[say("neighbours")] = self.mark(corners, "p", ACCENT)

    def _draw_neighbouring_sites(self) -> None:
        say = self.names.voice.say
        for own in self.stages.dossier.neighbouring_sites.values():
            corners = np.array(own.corners)
            if not self.overlaps(Window.around(corners)):
                continue
            if own.polygon:
                self._keep_in_sight(corners)
                self.legend[say("land of a neighbouring site")] = self.axes.add_artist(
                    Polygon(corners, fill=False, hatch="xx", edgecolor="#666666", zorder=3)
                )
            else:
                self.legend[say("neighbouring site")] = self.mark(corners, "D", "#999999")

    def _keep_in_sight(self, corners: Floats) -> None:
        box = Window.around(corners / self.scale)
        if box.size < _SMALL:
            self._taken.append((box.west, box.south, box.east, box.north))

    def spare(self, outline: Floats) -> None:
        """A neighbour's name stands off this line where it can."""
        self._spared = np.vstack([self._spared, outline / self.scale])

    def _draw_works(self) -> None:
        """Buildings, bunds and the routes of units."""
        dossier, say = self.stages.dossier, self.names.voice.say
        for title, table, style in (
            (say("building"), dossier.buildings, _BUILDING),
            (say("bund"), dossier.bunds, _BUND),
        ):
            for own in table.values():
                if self.overlaps(Window.around(np.array(own.polygon))):
                    self.legend[title] = self.axes.add_artist(Polygon(own.polygon, **style))
        for unit in dossier.equipment.values():
            if unit.route and self.overlaps(Window.around(np.array(unit.route))):
                [self.legend[say("route of a unit")]] = self.axes.plot(
                    *np.array(unit.route).T, color=_ROUTE, linewidth=1.1, zorder=4
                )

    def _middle_in_view(self, route: Sequence[tuple[float, float]]) -> tuple[float, float]:
        import shapely

        parts = shapely.get_parts(shapely.clip_by_rect(shapely.LineString(route), *self.window))
        return middle_of(max(parts, key=lambda own: own.length).coords[:] if len(parts) else route)

    def _centre_in_view(self, corners: Sequence[tuple[float, float]]) -> Sequence[float]:
        import shapely

        if len(corners) < 3:
            return corners[0]
        part = shapely.clip_by_rect(shapely.Polygon(corners), *self.window)
        return corners[0] if part.is_empty else tuple(part.centroid.coords[0])

    def overlaps(self, other: Window) -> bool:
        own = self.window
        return (
            other.east >= own.west
            and other.west <= own.east
            and other.north >= own.south
            and other.south <= own.north
        )

    def keep_free(self, left: float, bottom: float, width: float, height: float) -> None:
        """No label goes in this box, in millimetres from the map's south-west corner."""
        x, y = self.window.west / self.scale + left, self.window.south / self.scale + bottom
        self._taken += [(x, y, x + width, y + height)] * 3

    def mark(self, points: Floats, shape: str, colour: str) -> Line2D:
        for x, y in (points / self.scale).tolist():
            self._taken.append((x - 1, y - 1, x + 1, y + 1))
        return self.axes.plot(
            *points.T,
            shape,
            markerfacecolor=colour,
            markeredgecolor=INK,
            markeredgewidth=0.6,
            markersize=5,
            zorder=6,
        )[0]

    def label(
        self,
        text: str,
        at: Sequence[float],
        size: float = 8,
        *,
        above: bool = False,
        led: bool = False,
    ) -> None:
        """Beside the point, on the first side that is free. If `led`, further off if need be."""
        if not self.overlaps(Window(*at, *at)):
            return
        lines = text.split("\n")
        half = np.array(
            [max(text_width(line, size) for line in lines) / 2 + 0.3, 0.19 * size * len(lines)]
        )
        preferred: Sequence[tuple[int, int]] = _SIDES[1:] if above else _SIDES
        if led and (site := self.stages.dossier.site):
            # On the site's other side, a name would put its place there.
            east, north = at[0] - site.length / 2, at[1] - site.width / 2
            axis, away = (0, east) if abs(east) > abs(north) else (1, north)
            preferred = tuple(side for side in preferred if side[axis] * away >= 0)
        gaps = _GAPS + _LED_GAPS if led else _GAPS
        sides = [np.array(side) * (half + gap) for gap in gaps for side in preferred]
        boxes = [
            (*(middle - half), *(middle + half))
            for middle in (np.array(at) / self.scale + side for side in sides)
        ]
        west, south, east, north = np.array(self.window) / self.scale

        def clashes(box: tuple[float, ...]) -> float:
            outside = box[0] < west or box[1] < south or box[2] > east or box[3] > north
            hides = led and ((self._spared > box[:2]) & (self._spared < box[2:])).all(axis=1).any()
            return (
                9 * bool(outside)
                + 0.5 * bool(hides)
                + sum(
                    box[0] < o[2] and o[0] < box[2] and box[1] < o[3] and o[1] < box[3]
                    for o in self._taken
                )
            )

        best = min(boxes, key=clashes)
        self._taken.append((best[0], best[1], best[2], best[3]))
        if led and boxes.index(best) >= len(preferred):
            end = np.clip(at, np.array(best[:2]) * self.scale, np.array(best[2:]) * self.scale)
            self.axes.plot([at[0], end[0]], [at[1], end[1]], color=INK, linewidth=0.4, zorder=5.5)
        self.axes.text(
            (best[0] + best[2]) / 2 * self.scale,
            (best[1] + best[3]) / 2 * self.scale,
            text,
            size=size,
            ha="center",
            va="center",
            bbox=HALO,
            zorder=7,
            clip_on=True,
        )

    def draw_plant(self) -> None:
        dossier, names = self.stages.dossier, self.names
        units = {
            str(number): unit.at
            for number, unit in enumerate(dossier.equipment.values(), 1)
            if unit.at
        }
        places = {
            names.workplace_mark(key): at
            for key, person in dossier.staff.items()
            if (at := person.position(dossier.buildings))
        }
        routes = {
            str(number): self._middle_in_view(unit.route)
            for number, unit in enumerate(dossier.equipment.values(), 1)
            if unit.route
        }
        for title, points, shape, colour in (
            (names.voice.say("equipment"), units, "s", INK),
            (names.voice.say("workplace"), places, "^", "white"),
        ):
            if seen := [at for at in points.values() if self.overlaps(Window(*at, *at))]:
                self.legend[title] = self.mark(np.array(seen), shape, colour)
        for text, at in (
            (units | routes | places).items() if len(units) + len(places) <= _MOST_LABELS else ()
        ):
            self.label(text, at, above=text in routes)
        for section in ("buildings", "bunds"):
            for key, own in getattr(dossier, section).items():
                top = own.centre[0], max(y for _, y in own.polygon)
                self.label(wrapped(names.of(section, key), 32, 7.5, 2), top, 7.5, above=True)
        for key, outline in dossier.site.outlines.items() if dossier.site else ():
            if outline.name:
                self.label(
                    wrapped(outline.label(key, names.voice.language), 32, 7.5, 2),
                    max(outline.points, key=lambda point: (point[1], -point[0]))
                    if not outline.closed
                    else (
                        float(np.mean(outline.points, axis=0)[0]),
                        max(y for _, y in outline.points),
                    ),
                    7.5,
                    above=True,
                )

    def draw_neighbours(self) -> None:
        dossier, names = self.stages.dossier, self.names
        points = {
            key: point.at
            for key, point in dossier.points.items()
            if self.overlaps(Window(*point.at, *point.at))
        }
        if points:
            self.legend[names.voice.say("named point")] = self.mark(
                np.array(list(points.values())), "X", "white"
            )
        for key, people in dossier.population.items():
            self.label(
                wrapped(names.of("population", key), 30, 8, 2),
                self._middle_in_view(people.route)
                if people.route
                else self._centre_in_view(people.corners(dossier.buildings)),
                above=bool(people.route),
                led=True,
            )
        for key, at in points.items():
            self.label(wrapped(names.of("points", key), 30, 8, 2), at, led=True)
        for key, own in dossier.neighbouring_sites.items():
            name = own.label(key, names.voice.language)
            self.label(wrapped(name, 30, 8, 2), self._centre_in_view(own.corners), led=True)

    def draw_risk(self, *, fitted: bool = False) -> None:
        """With `fitted`, at the levels that part this map, and not at the usual ones."""
        grid = self.stages.risk_map.grid(self.window)
        levels = grid.levels() if fitted else LEVELS
        for level in reversed(levels):
            power = round(math.log10(level))
            fill, dash = _FILLS[power], DASHES[(-4 - power) % len(DASHES)]
            if rings := [ring for area in grid.areas_above(level) for ring in area]:
                style: dict[str, Any] = {
                    "facecolor": fill,
                    "edgecolor": INK,
                    "linestyle": dash,
                    "linewidth": 0.8,
                }
                self.axes.add_artist(
                    PathPatch(
                        Path.make_compound_path(*(Path(ring, closed=True) for ring in rings)),
                        zorder=1,
                        **style,
                    )
                )
                self.legend[
                    self.names.voice.say(
                        "{risk} a year or more",
                        risk=self.names.voice.plain(level, 1).removeprefix("1·"),
                    )
                ] = Patch(**style)
        self._draw_finer_contours(grid, levels)

    def _draw_finer_contours(self, grid: Grid, levels: Sequence[float]) -> None:
        """Where whole decades alone would leave the map nearly one colour."""
        low, high = np.percentile(grid.risk, [2, 99]).tolist()
        for level in (step * decade for decade in levels for step in (2, 5)):
            if not low < level < high < _FEW_DECADES * low:
                continue
            rings = [ring for area in grid.areas_above(level) for ring in area]
            for ring in rings:
                self.axes.plot(*ring.T, color="#555555", linewidth=0.4, zorder=2)
            points = np.vstack(rings)
            inner = self.window.corners + np.array([[6], [-6]]) * self.scale
            points = points[((points > inner[0]) & (points < inner[1])).all(axis=1)]
            if len(points):
                x, y = points[points[:, 1].argmin()].tolist()
                text = self.names.voice.plain(level, 1)
                number_label(self.axes, text, (x, y), ha="center", size=7.5, bbox=HALO, zorder=5)

    def finish(self, *, with_axes: bool) -> None:
        """The north arrow and the scale bar."""
        axes, voice, window, mm = self.axes, self.names.voice, self.window, self.scale
        axes.set(xlim=(window.west, window.east), ylim=(window.south, window.north))
        if with_axes:
            linear_axis(axes, "x", voice, grid=False)
            linear_axis(axes, "y", voice, grid=False)
            axes.set(xlabel=voice.say("x, m"), ylabel=voice.say("y, m"))
        else:
            axes.set(xticks=[], yticks=[])
        x, y = window.east - 4 * mm, window.north - 5 * mm
        axes.add_artist(
            Polygon(
                [(x, y), (x - 1.3 * mm, y - 6 * mm), (x, y - 4.5 * mm), (x + 1.3 * mm, y - 6 * mm)],
                color=INK,
                zorder=8,
            )
        )
        axes.text(x, y, voice.say("N"), ha="center", va="bottom", zorder=8)
        power = 10 ** math.floor(math.log10(self.width * mm / 4))
        length = max(step * power for step in (1, 2, 5) if step * power <= self.width * mm / 4)
        x, y = window.west + 3 * mm, window.south + 2 * mm
        axes.plot(
            [x, x + length], [y, y], color=INK, linewidth=2.2, solid_capstyle="butt", zorder=8
        )
        axes.text(
            x + length + mm,
            y,
            voice.say("{length} m", length=voice.plain(length, trim=True)),
            va="center",
            size=8.5,
            bbox=HALO,
            zorder=8,
        )


@lru_cache(maxsize=1)
def _plan_image(content: bytes) -> tuple[Any, tuple[int, int]]:
    """As grey ink through which the contours show; and its size before it was shrunk."""
    image = upright(content)
    size = image.size
    image.thumbnail((_PLAN_PIXELS, _PLAN_PIXELS))
    grey = np.asarray(
        Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("L")
    )
    ink = np.zeros((*grey.shape, 4), dtype=np.uint8)
    ink[..., 3] = (255 - grey) * _PLAN_INK
    return ink, size


def legend_below(figure: Figure, entries: dict[str, Any]) -> None:
    legend = figure.legend(
        entries.values(),
        list(map(as_mathtext, entries)),
        loc="lower center",
        ncols=3,
        borderaxespad=0,
        handlelength=2.6,
        labelspacing=0.25,
    )
    for text in legend.get_texts():
        text.set_parse_math(True)


def site_map(names: Names, stages: Stages, view: str) -> Figure:
    """`view` is "plan" for the site alone, "near" for its risk, or "far" for all the contours."""
    window = stages.risk_map.window() if view == "far" else stages.risk_map.site.widened(0.07)
    dossier = stages.dossier
    routes = [own.route for own in dossier.equipment.values()]
    routes += [own.route for own in dossier.population.values()]
    more = any(routes) or dossier.bunds or dossier.buildings
    legend = (8 if view == "plan" else 19) + (7 if more else 0)
    figure = sheet(
        14
        + legend
        + float(np.clip(150 * (window.north - window.south) / (window.east - window.west), 60, 128))
    )
    picture = Map(names, stages, axes_at(figure, 17, 12 + legend, 3, 2), window)
    if view != "plan":
        picture.draw_risk(fitted=view == "near")
    if view != "far":
        picture.draw_plant()
    picture.draw_neighbours()
    picture.finish(with_axes=True)
    legend_below(figure, picture.legend)
    return figure


def map_change(names: Names, effect: Effect) -> Figure:
    window = Window.around(
        np.vstack(
            [stages.risk_map.window(LEVELS[-2]).corners for stages in (effect.before, effect.after)]
        )
    )
    figure, legend = sheet(106), dict[str, Any]()
    for stages, title, left in (
        (effect.before, names.voice.say("before"), 1),
        (effect.after, names.voice.say("after"), 86),
    ):
        picture = Map(names, stages, axes_at(figure, left, 17, TEXT_WIDTH - left - 83, 6), window)
        picture.draw_risk()
        picture.finish(with_axes=False)
        picture.axes.set_title(title, size=10)
        legend |= picture.legend
    legend_below(figure, legend)
    return figure
