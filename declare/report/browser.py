"""Find the machine's Edge, Chrome or Chromium, and have it print a page with its network off."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from declare.messages import Message, OutputError, notice

SETTING = "HAZDECLARE_BROWSER"
_ON_WINDOWS = (
    "Microsoft/Edge/Application/msedge.exe",
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
)
_ON_MACOS = ("Microsoft Edge", "Google Chrome", "Chromium")
_ON_THE_PATH = ("microsoft-edge", "google-chrome", "chromium", "chromium-browser")
_OPTIONS = (
    "--headless",
    "--disable-gpu",
    "--disable-extensions",
    "--no-first-run",
    "--no-pdf-header-footer",
    "--disable-pdf-tagging",
    "--use-mock-keychain",
    "--password-store=basic",
    # No name or address resolves, and the browser's own traffic is off.
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--no-proxy-server",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
)
# It comes first, so no template can loosen it: no script runs, and no file or address is read.
_START = (
    '<!DOCTYPE html><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:\">"
)
_OLDEST = 131  # the first version to print in a page's margins: its number, and a draft's mark
_PATIENCE, _AFTER_EXIT = 600.0, 60.0  # s


def browsers() -> list[str]:
    """The one that the setting names, or else all that are installed."""
    if named := os.environ.get(SETTING):
        return [named]
    return list(dict.fromkeys(str(path) for path in _usual_places() if path.is_file()))


def _usual_places() -> Iterator[Path]:
    if sys.platform == "win32":  # where a search of the path would begin in the current folder
        roots = map(os.environ.get, ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA"))
        folders = list(filter(None, roots))
        yield from (Path(folder, own) for own in _ON_WINDOWS for folder in folders)
    else:
        yield from (Path(f"/Applications/{own}.app/Contents/MacOS/{own}") for own in _ON_MACOS)
        yield from map(Path, filter(None, map(shutil.which, _ON_THE_PATH)))


def printed(browser: str, html: str) -> bytes:
    # A `meta` could send the browser on to another file, which the policy does not stop.
    html = _START + re.sub(r"(?i)<meta\b", "<link", html)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        page, output = Path(folder, "page.html"), Path(folder, "page.pdf")
        page.write_bytes(html.encode(errors="replace"))
        as_root = hasattr(os, "geteuid") and os.geteuid() == 0
        command = [
            browser,
            *_OPTIONS,
            *(["--no-sandbox"] if as_root else []),  # it will not start as root with one
            f"--user-data-dir={Path(folder, 'profile')}",
            f"--print-to-pdf={output}",
            page.as_uri(),
        ]
        quiet = subprocess.DEVNULL
        try:
            subprocess.run(
                command, stdin=quiet, stdout=quiet, stderr=quiet, timeout=_PATIENCE, check=True
            )
        except subprocess.CalledProcessError as error:
            raise _failed(
                browser, Message("it ended with code {code}", code=error.returncode)
            ) from None
        except subprocess.TimeoutExpired:
            raise _failed(browser, Message("it wrote nothing")) from None
        except OSError as error:
            raise _failed(browser, error.strerror or error) from None
        content = _once_whole(output)
    if content is None:
        raise _failed(browser, Message("it wrote nothing"))
    if (version := re.search(rb"Skia/PDF m(\d+)", content)) and int(version[1]) < _OLDEST:
        raise _failed(browser, Message("it is older than version {version}", version=_OLDEST))
    return content


def _once_whole(output: Path) -> bytes | None:
    """On Windows the program that was started may hand its work to another, and end."""
    deadline = time.monotonic() + _AFTER_EXIT * (sys.platform == "win32")
    while True:
        try:
            if (content := output.read_bytes()).rstrip().endswith(b"%%EOF"):
                return content
        except OSError:
            pass
        if time.monotonic() >= deadline:
            return None
        time.sleep(0.2)


def _failed(browser: str, reason: object) -> OutputError:
    return OutputError(
        notice(
            (),
            "the browser {browser} did not print the PDF ({reason}): update it, or name another in "
            "{setting}. Word and HTML need none",
            browser=browser,
            reason=reason,
            setting=SETTING,
        )
    )
