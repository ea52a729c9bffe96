"""A figure as SVG to stand inside a page.

Matplotlib's own SVG has four times the elements, each with a `style` that WeasyPrint parses twice.
This draws what our charts use: paths, hatches, images, and text in the page's regular face.
"""

import base64
import io
from html import escape
from typing import Any

import numpy as np
from matplotlib.backend_bases import FigureCanvasBase, GraphicsContextBase, RendererBase
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Transform
from PIL import Image

from declare.report.charts import lettering

_POINTS = 72  # to an inch; the unit of the drawing, and the side of a hatch's tile
_IMAGE_DPI = 150
# A command, and how many vertices it takes.
_COMMANDS: dict[int, tuple[str, int]] = {
    int(Path.MOVETO): ("M", 1),
    int(Path.LINETO): ("L", 1),
    int(Path.CURVE3): ("Q", 2),
    int(Path.CURVE4): ("C", 3),
}
_CLOSE, _STOP = int(Path.CLOSEPOLY), int(Path.STOP)
_ANCHORS = {"center": ' text-anchor="middle"', "right": ' text-anchor="end"', "left": ""}


def inline_svg(figure: Figure, name: str, face: str) -> str:
    """Its ids start with `name`, which no other chart of the page may have."""
    figure.set_dpi(_POINTS)
    width, height = (figure.get_size_inches() * _POINTS).tolist()
    renderer = _Renderer(width, height, name)
    _Canvas(figure, renderer)
    figure.draw(renderer)
    mm = 25.4 / _POINTS
    return (
        f'<svg style="width:{width * mm:.1f}mm;height:{height * mm:.1f}mm" '
        f'viewBox="0 0 {width:g} {height:g}" xmlns="http://www.w3.org/2000/svg" '
        f'font-family="{face}" stroke-linejoin="round">{renderer.finished()}</svg>'
    )


class _Canvas(FigureCanvasBase):
    """Without it, an artist that measures itself would do so with another renderer."""

    def __init__(self, figure: Figure, renderer: RendererBase) -> None:
        super().__init__(figure)
        self._renderer = renderer

    def get_renderer(self) -> RendererBase:
        return self._renderer


class _Renderer(RendererBase):
    def __init__(self, width: float, height: float, name: str) -> None:
        super().__init__()
        self._width, self._height, self._name = width, height, name
        self._flip = Affine2D().scale(1, -1).translate(0, height)
        self._ids: dict[tuple[str, str], str] = {}  # of each definition, by its tag and the rest
        self._parts: list[str] = []
        self._clip = ""  # of the group that is open

    def finished(self) -> str:
        self._clip_to("")
        defined = "".join(
            f'<{tag} id="{key}"{rest}</{tag}>' for (tag, rest), key in self._ids.items()
        )
        return (f"<defs>{defined}</defs>" if defined else "") + "".join(self._parts)

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self._width, self._height

    def get_image_magnification(self) -> float:
        return _IMAGE_DPI / _POINTS

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: Any
    ) -> tuple[float, float, float]:
        return lettering.extent(s, prop.get_size_in_points(), has_powers=bool(ismath))

    def draw_path(
        self, gc: GraphicsContextBase, path: Path, transform: Transform, rgbFace: Any = None
    ) -> None:
        # Only a line can be cut at the sheet's edge and thinned out without changing its look.
        is_line = rgbFace is None and gc.get_hatch() is None
        data = _path_data(
            path,
            transform + self._flip,
            clip=(0, 0, self._width, self._height) if is_line else None,
            simplify=is_line and path.should_simplify,
        )
        if data:
            self._add(gc, f'<path d="{data}"{self._paint(gc, rgbFace)}/>')

    def draw_markers(
        self,
        gc: GraphicsContextBase,
        marker_path: Path,
        marker_trans: Transform,
        path: Path,
        trans: Transform,
        rgbFace: Any = None,
    ) -> None:
        paint, margin = self._paint(gc, rgbFace), _POINTS
        shape = marker_trans.transform(marker_path.vertices)
        for x, y in trans.transform(path.vertices).tolist():
            if -margin < x < self._width + margin and -margin < y < self._height + margin:
                data = _path_data(Path(shape + np.array([x, y]), marker_path.codes), self._flip)
                self._add(gc, f'<path d="{data}"{paint}/>')

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        size, anchor, colour = prop.get_size_in_points(), "", gc.get_rgb()
        runs, _ = lettering.set_in_runs(s, size, has_powers=bool(ismath))
        if mtext and not ismath and (not angle or mtext.get_rotation_mode() == "anchor"):
            # From its anchor, it stays in place even where the page needs a fallback font.
            at = mtext.get_transform().transform(mtext.get_unitless_position())
            along = np.array([np.cos(np.radians(angle)), -np.sin(np.radians(angle))])
            x, y = (along * (along @ [at[0] - x, self._height - at[1] - y]) + (x, y)).tolist()
            anchor = _ANCHORS[mtext.get_horizontalalignment()]
        style = anchor + (_colour("fill", colour) if tuple(colour) != (0, 0, 0, 1) else "")
        style += f' transform="rotate({-angle:g} {x:.2f} {y:.2f})"' if angle else ""
        set_runs = [
            (
                f'x="{x + run.x:.2f}" y="{y - run.rise:.2f}" font-size="{run.size:g}"',
                # SVG would drop the space that follows a power.
                escape(run.text.replace(" ", "\u00a0") if len(runs) > 1 else run.text, quote=False),
            )
            for run in runs
        ]
        if s.strip():
            (place, text), *others = set_runs
            text += "".join(f"<tspan {at}>{own}</tspan>" for at, own in others)
            self._add(gc, f"<text {place}{style}>{text}</text>")

    def draw_image(
        self, gc: GraphicsContextBase, x: float, y: float, im: Any, transform: Any = None
    ) -> None:
        if not im.size:
            return
        height, width = (side * _POINTS / _IMAGE_DPI for side in im.shape[:2])
        Image.fromarray(im[::-1]).save(content := io.BytesIO(), "PNG")
        # PDF/A forbids a smoothed image, and WeasyPrint takes this from the attribute alone.
        self._add(
            gc,
            f'<image image-rendering="crisp-edges" x="{x:g}" y="{self._height - y - height:g}" '
            f'width="{width:g}" height="{height:g}" '
            f'href="data:image/png;base64,{base64.b64encode(content.getvalue()).decode()}"/>',
        )

    def _add(self, gc: Any, element: str) -> None:
        (path, transform), box = gc.get_clip_path(), gc.get_clip_rectangle()
        if path is not None and transform is not None:
            self._clip_to(f'<path d="{_path_data(path, transform + self._flip)}"/>')
        elif box is not None:
            x, y, width, height = box.bounds
            top = self._height - y - height
            self._clip_to(f'<rect x="{x:g}" y="{top:g}" width="{width:g}" height="{height:g}"/>')
        else:
            self._clip_to("")
        self._parts.append(element)

    def _clip_to(self, shape: str) -> None:
        """Neighbours that are clipped alike share a group."""
        if shape == self._clip:
            return
        if self._clip:
            self._parts.append("</g>")
        if shape:
            self._parts.append(f'<g clip-path="{self._defined("clipPath", ">" + shape)}">')
        self._clip = shape

    def _defined(self, tag: str, rest: str) -> str:
        return f"url(#{self._ids.setdefault((tag, rest), f'{self._name}-{len(self._ids)}')})"

    def _paint(self, gc: Any, face: Any) -> str:
        if gc.get_hatch() is not None:
            paint = f' fill="{self._hatch(gc, face)}"'
        elif face is None:
            paint = ' fill="none"'
        else:
            paint = _colour("fill", (*face[:3], gc.get_alpha()) if gc.get_forced_alpha() else face)
        if not (width := gc.get_linewidth()):
            return paint
        paint += f'{_colour("stroke", gc.get_rgb())} stroke-width="{width:g}"'
        offset, dashes = gc.get_dashes()
        if dashes is not None:
            paint += f' stroke-dasharray="{",".join(f"{own:g}" for own in dashes)}"'
            paint += f' stroke-dashoffset="{offset:g}"' if offset else ""
        if (join := gc.get_joinstyle()) != "round":
            paint += f' stroke-linejoin="{join}"'
        if (cap := gc.get_capstyle()) != "butt":
            paint += f' stroke-linecap="{"square" if cap == "projecting" else cap}"'
        return paint

    def _hatch(self, gc: Any, face: Any) -> str:
        tile = Affine2D().scale(_POINTS, -_POINTS).translate(0, _POINTS)
        side, colour = f'width="{_POINTS}" height="{_POINTS}"', gc.get_hatch_color()
        ground = "" if face is None else f"<rect {side}{_colour('fill', face)}/>"
        return self._defined(
            "pattern",
            f' patternUnits="userSpaceOnUse" x="0" y="0" {side}>{ground}'
            f'<path d="{_path_data(gc.get_hatch_path(), tile)}"{_colour("fill", colour)}'
            f'{_colour("stroke", colour)} stroke-width="{gc.get_hatch_linewidth():g}"/>',
        )


def _colour(part: str, colour: Any) -> str:
    is_opaque = len(colour) < 4 or colour[3] == 1
    opacity = "" if is_opaque else f' {part}-opacity="{colour[3]:.3g}"'
    return f' {part}="{to_hex(tuple(colour[:3]))}"{opacity}'


def _path_data(path: Path, transform: Transform, **cleaning: Any) -> str:
    """To a hundredth of a point."""
    cleaned: Any = path.cleaned(transform, remove_nans=True, curves=True, **cleaning)
    words, left = [], 0
    for (x, y), code in zip(cleaned.vertices.tolist(), cleaned.codes.tolist(), strict=True):
        if code == _STOP:
            break
        if code == _CLOSE:
            words.append("z")
            continue
        command = " "
        if not left:
            command, left = _COMMANDS[code]
        words.append(f"{command}{x:.2f} {y:.2f}")
        left -= 1
    return "".join(words)
