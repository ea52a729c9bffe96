"""Time from an edit in Chromium until the verdicts and the contours on the page are its own."""

import shutil
import statistics
import tempfile
import time

from benchmarks.measure import header, row
from declare.resources import EXAMPLES
from tests.web.serving import chromium, field, mark, served, settled, window

_REPEATS = 5
# The unit to select, then each key to edit, with its first value and its step.
_EDITS = {
    "filling-station": ("LPG tank", "lpg_tank", {("at", 0): (69, -1), ("volume_m3",): (11, 1)}),
    "ammonia-plant": ("Line receiver", "receiver", {("at", 0): (77, 1), ("tonnes",): (6.1, 0.1)}),
}
_TITLES = {
    "at": "Move a vessel",
    "volume_m3": "Change its contents",
    "tonnes": "Change its contents",
}
# It also gives the longest time for which the page did not answer.
_TIMER = """() => new Promise(done => {
    const start = performance.now();
    let [seen, last, stall] = [false, start, 0];
    const timer = setInterval(() => {
        const now = performance.now();
        [stall, last] = [Math.max(stall, now - last), now];
        const marked = document.querySelectorAll("[aria-busy=true]");
        const busy = [...marked].some(own => own.offsetParent);
        if (seen && !busy) { clearInterval(timer); done([(now - start) / 1e3, stall / 1e3]); }
        seen ||= busy;
    }, 5);
    document.activeElement.dispatchEvent(new Event('change'));
})"""


def _timed(page, path, first, step):
    for number in range(_REPEATS):
        field(page, *path).fill(f"{first + number * step:g}")
        yield page.evaluate(_TIMER)
        time.sleep(0.3)


def main() -> None:
    header(["Dossier", "Edit", "Median, s", "Longest, s", "Longest stall, s"])
    with tempfile.TemporaryDirectory() as folder, chromium(shutil.which("chromium")) as browser:
        for name, (label, unit, edits) in _EDITS.items():
            file = shutil.copy(EXAMPLES / f"{name}.yaml", folder)
            with served(file, "--lang", "en") as server, window(browser) as context:
                page = context.new_page()
                page.goto(server.address)
                mark(page, label).click()
                settled(page)
                runs = {
                    _TITLES[keys[0]]: list(_timed(page, ("equipment", unit, *keys), *values))
                    for keys, values in edits.items()
                }
                page.get_by_role("tab", name="Data").click()
                page.get_by_role("button", name="Weather", exact=True).click()
                runs["Change the air's temperature, and so every zone"] = list(
                    _timed(page, ("weather", "temperature_c"), 11, 1)
                )
                for title, own in runs.items():
                    seconds, stalls = zip(*own, strict=True)
                    row(name, title, statistics.median(seconds), max(seconds), max(stalls))


if __name__ == "__main__":
    main()
