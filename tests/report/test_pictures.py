import base64
import io
import re

import docx
import numpy as np
import pypdf
import pytest
from PIL import Image

import declare
from declare.report.pictures import upright
from tests.support import WORKSHOP, cli, written

GREYS = np.kron([[0, 64, 128], [192, 255, 32]], np.ones((16, 16))).astype(np.uint8)
# What a camera stores for each value of the EXIF orientation, to be shown as GREYS.
STORED = {
    1: GREYS,
    2: GREYS[:, ::-1],
    3: GREYS[::-1, ::-1],
    4: GREYS[::-1],
    5: GREYS.T,
    6: np.rot90(GREYS),
    7: GREYS[::-1, ::-1].T,
    8: np.rot90(GREYS, -1),
}


def saved(mode, kind, turn=1, **options):
    exif, content, levels = Image.Exif(), io.BytesIO(), STORED[turn].copy()
    exif[0x0112] = turn
    deep = mode == "I;16"
    image = Image.fromarray(levels.astype(np.uint16) * 257 if deep else levels)
    (image if deep else image.convert(mode)).save(content, kind, exif=exif, quality=100, **options)
    return content.getvalue()


def differs(image, expected=GREYS):
    return np.abs(np.asarray(image.convert("L")).astype(int) - expected).max() > 2


@pytest.mark.parametrize("turn", STORED)
@pytest.mark.parametrize(
    ("mode", "kind"),
    [
        *((mode, "PNG") for mode in ("I;16", "L", "LA", "P", "RGB", "RGBA")),
        *((mode, "JPEG") for mode in ("L", "RGB", "CMYK")),
    ],
)
def test_every_mode_and_turn_gives_the_same_picture(mode, kind, turn):
    assert not differs(upright(saved(mode, kind, turn)))


@pytest.mark.parametrize(("mode", "clear"), [("I;16", 64 * 257), ("L", 64), ("P", 64)])
def test_a_clear_colour_stays_clear(mode, clear):
    alpha = np.asarray(upright(saved(mode, "PNG", transparency=clear)))[..., 3]
    assert (alpha == np.where(GREYS == 64, 0, 255)).all()


def test_a_damaged_profile_or_exif_is_passed_over():
    assert not differs(upright(saved("CMYK", "JPEG", icc_profile=b"damaged")))
    Image.fromarray(GREYS).save(content := io.BytesIO(), "PNG", exif=b"Exif\0\0damaged")
    assert not differs(upright(content.getvalue()))


def test_the_plan_and_the_logo_in_each_format(tmp_path):
    """A deep, turned picture gives just what the plain one does."""
    data = declare.load(WORKSHOP).plain()
    data["site"]["plan"] = {"image": "plan.png", "metres_per_pixel": 1}
    written(tmp_path, "title: Memo\nchapters: [{title: A, blocks: [site]}]", "outlines/memo.yaml")
    options = ["--templates", tmp_path, "--outline", "memo"]
    options += [f"--output={tmp_path}/a.{suffix}" for suffix in ("html", "docx", "pdf")]
    found = []
    for content in (saved("L", "PNG"), saved("I;16", "PNG", 6)):
        written(tmp_path, content, "plan.png")
        written(tmp_path, content, "logo.png")
        assert cli("report", written(tmp_path, data), *options).code == 0
        sources = re.findall('image/png;base64,([^"]+)', (tmp_path / "a.html").read_text("utf-8"))
        word = docx.Document(tmp_path / "a.docx")
        pages = pypdf.PdfReader(tmp_path / "a.pdf").pages
        found.append(
            [
                [base64.b64decode(own) for own in sources],
                [part.blob for part in word.part.package.image_parts],
                [own.data for page in pages for own in page.images],
            ]
        )
    assert found[0] == found[1]
    for logo, *maps in found[1]:
        assert maps
        assert not differs(Image.open(io.BytesIO(logo)))
    logo = word.inline_shapes[0]
    assert (round(logo.width.mm), round(logo.height.mm)) == (30, 20)
