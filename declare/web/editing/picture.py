"""The picture of the site: where it lies, and its scale from two points."""

import io
import math
from typing import Any, NamedTuple

from PIL import Image

from declare.dossier.paths import value_at
from declare.formats.files import read_bytes
from declare.formats.load import check_picture
from declare.report.pictures import upright
from declare.web.editing.shapes import Points, pair_at
from declare.web.editing.values import Changes, number_at
from declare.web.workspace import Workspace

_PLAN = ("site", "plan")
_SHOWN_PIXELS = 4096  # along the longer side


class Placing(NamedTuple):
    image: str
    metres_per_pixel: float
    corner: tuple[float, float]

    def scaled(self, ends: Points, metres: float) -> "Placing":
        """So that the two points lie that far apart. The site's own corner stays where it is."""
        factor = metres / math.dist(*ends)
        corner = (self.corner[0] * factor, self.corner[1] * factor)
        return Placing(self.image, self.metres_per_pixel * factor, corner)

    def with_origin_at(self, point: Points) -> "Placing":
        [(x, y)] = point
        return self._replace(corner=(self.corner[0] - x, self.corner[1] - y))

    def changes(self) -> Changes:
        return [
            ((*_PLAN, "image"), self.image),
            ((*_PLAN, "metres_per_pixel"), float(f"{self.metres_per_pixel:.6g}")),
            ((*_PLAN, "corner"), [round(own, 2) + 0.0 for own in self.corner]),
        ]


def placing_of(data: dict[str, Any]) -> Placing | None:
    image, scale = value_at(data, (*_PLAN, "image")), number_at(data, (*_PLAN, "metres_per_pixel"))
    if not (isinstance(image, str) and scale and scale > 0):
        return None
    return Placing(image.strip(), scale, pair_at(data, (*_PLAN, "corner")) or (0.0, 0.0))


def shown_picture(workspace: Workspace, name: str) -> tuple[bytes, tuple[int, int]]:
    """As a PNG that is turned as the report turns it; and its size before it was shrunk."""
    content, shown = read_bytes(workspace.path(name)), io.BytesIO()
    check_picture(content, name, name)
    image = upright(content)
    size = image.size
    image.thumbnail((_SHOWN_PIXELS, _SHOWN_PIXELS), Image.Resampling.LANCZOS)
    image.save(shown, "PNG", compress_level=1)
    return shown.getvalue(), size
