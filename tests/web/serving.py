"""The page as a user has it: a server in its own process, and Chromium."""

import contextlib
import os
import subprocess
import sys

from playwright.sync_api import expect, sync_playwright

from tests.support import ROOT

PATIENCE = 120_000  # ms; only a failing test waits so long
expect.set_options(timeout=PATIENCE)


@contextlib.contextmanager
def served(*arguments):
    """Gives the process, whose `address` is the first line that it printed."""
    command = [sys.executable, "-m", "declare", "serve", *map(str, arguments), "--no-browser"]
    environment = {key: own for key, own in os.environ.items() if key != "PYTEST_CURRENT_TEST"}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, encoding="utf-8", cwd=ROOT, env=environment
    ) as server:
        try:
            server.address = server.stdout.readline().strip()
            yield server
        finally:
            server.terminate()


@contextlib.contextmanager
def chromium(path):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@contextlib.contextmanager
def window(browser):
    """Of the smallest size that is promised. It records the script's errors, and each request."""
    with browser.new_context(
        viewport={"width": 1280, "height": 720}, permissions=["clipboard-read", "clipboard-write"]
    ) as context:
        context.set_default_timeout(PATIENCE)
        context.faults, context.asked = [], []
        context.on("weberror", lambda error: context.faults.append(error.error.stack))
        context.on("request", lambda request: context.asked.append(request.url))
        yield context


def settled(page):
    """Until the results in view are those of the present dossier."""
    page.wait_for_function(
        """() => document.querySelector('.tiles[aria-busy=false]')
            && ![...document.querySelectorAll('[aria-busy=true]')].some(own => own.offsetParent)"""
    )


def field(page, *path):
    key = ",".join(f'"{own}"' if isinstance(own, str) else str(own) for own in path)
    return page.locator(f"[data-path='[{key}]']:visible")


def enter(page, text, *path):
    field(page, *path).fill(text)
    field(page, *path).press("Enter")


def mark(page, name):
    return page.locator(".plan").get_by_role("button", name=name, exact=True)


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, locator, right, down):
    x, y = centre(locator)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + right, y + down, steps=4)
    page.mouse.up()
