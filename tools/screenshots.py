"""Take the manual's pictures of the page: python -m tools.screenshots"""

import io
import shutil
import tempfile
from pathlib import Path

from PIL import Image

from declare.formats.starter import starter_yaml
from declare.messages import Language
from tests.web.serving import chromium, served, settled, window

DOCS = Path(__file__).resolve().parent.parent / "docs"
_PICTURES: dict[Language, tuple[str, str]] = {
    "en": ("page.png", "filling-station.yaml"),
    "uk": ("page.uk.png", "азс.yaml"),
}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, chromium(shutil.which("chromium")) as browser:
        for language, (picture, name) in _PICTURES.items():
            (file := Path(folder, name)).write_bytes(starter_yaml("filling-station", language))
            with served(file, "--lang", language) as server, window(browser) as context:
                page = context.new_page()
                page.goto(server.address)
                page.locator(".legend").wait_for()
                page.mouse.click(600, 400)
                page.locator(".side .figures").wait_for()
                settled(page)
                shot = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
                shot.quantize(128, Image.Quantize.FASTOCTREE).save(DOCS / picture, optimize=True)


if __name__ == "__main__":
    main()
