import re

from PIL import Image

from tests.support import WORKSHOP, written


def with_files_beside(folder):
    """A dossier that has its plan, and a staff list longer than a page, in files beside it."""
    text = re.sub(r"staff:\n(  .*\n)+", "staff: tables/staff.csv\n", WORKSHOP.read_text("utf-8"))
    text = text.replace("width: 40", "width: 40, plan: {image: plan.png, metres_per_pixel: 1}")
    Image.linear_gradient("L").resize((60, 40)).save(folder / "plan.png")
    rows = "".join(f"w{n};{n};5;0,2\n" for n in range(45))
    written(folder, f"id;x;y;presence\nfitter;35;22;0,2\n{rows}", "tables/staff.csv")
    return written(folder, text)
