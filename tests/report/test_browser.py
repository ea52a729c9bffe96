import pytest
from playwright.sync_api import sync_playwright

from tests.support import WORKSHOP, cli, program


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    """The page in an offline Chromium, and all that it asked for."""
    path = tmp_path_factory.mktemp("browser") / "page.html"
    cli("report", WORKSHOP, "--lang", "uk", "-o", path)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program("chromium"))
        page, asked = browser.new_page(offline=True), []
        page.on("request", lambda request: asked.append(request.url))
        page.goto(path.as_uri())
        yield page, asked
        browser.close()


def test_it_needs_no_other_file(opened):
    page, asked = opened
    assert [url for url in asked if not url.startswith("data:")] == [page.url.partition("#")[0]]
    assert page.evaluate("[...document.fonts].some(font => font.status == 'loaded')")


def test_a_phone_does_not_scroll_sideways(opened):
    page, _ = opened
    page.set_viewport_size({"width": 360, "height": 740})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_the_side_navigation_works_by_keyboard(opened):
    page, _ = opened
    page.set_viewport_size({"width": 1400, "height": 900})
    for _ in range(6):
        page.keyboard.press("Tab")
    target = page.evaluate("document.activeElement.getAttribute('href')")
    page.keyboard.press("Enter")
    assert abs(page.locator(target).bounding_box()["y"]) < 60
    side = page.locator("nav").bounding_box()
    assert side["y"] == 0
    assert side["width"] <= page.locator("main").bounding_box()["x"]
