"""The page at the given address draws a dossier's contours and gives its verdicts."""

import shutil
import sys

from playwright.sync_api import sync_playwright

with sync_playwright() as playwright:
    page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
    page.set_default_timeout(120_000)
    page.goto(sys.argv[1])
    page.locator(".tile-collective").wait_for()
    page.locator(".legend").wait_for()
