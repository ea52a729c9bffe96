"""HTML to a PDF with attachments: PDF/A-3 by WeasyPrint, or else through a browser."""

import contextlib
import datetime
import io
import os
import sys
import threading
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from declare.messages import Message, OutputError, notice
from declare.report import browser
from declare.report.layout import laid_out

_INSTALL_PANGO = {
    "linux": (
        "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 "
        "libharfbuzz-subset0 (Fedora: sudo dnf install pango)"
    ),
    "darwin": "brew install pango",
    "win32": "MSYS2 (msys2.org): pacman -S mingw-w64-ucrt-x86_64-pango",
}
_lock = threading.Lock()  # WeasyPrint and Pango make no promise about threads


class _Muted:
    """A stream that drops what the thread that made it writes, and passes on the rest."""

    def __init__(self, stream: Any) -> None:
        self._stream, self._thread = stream, threading.get_ident()

    def write(self, text: str) -> int:
        muted = threading.get_ident() == self._thread or self._stream is None
        return len(text) if muted else int(self._stream.write(text))

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


def weasyprint() -> Any:
    """None without Pango, where its import prints to standard output and raises `OSError`."""
    try:
        with _lock, contextlib.ExitStack() as stack:
            if "weasyprint" not in sys.modules:
                stack.enter_context(contextlib.redirect_stdout(_Muted(sys.stdout)))
                stack.enter_context(contextlib.redirect_stderr(_Muted(sys.stderr)))
            import weasyprint
    except (OSError, ImportError):
        return None
    return weasyprint


def needs_browser() -> bool:
    return bool(os.environ.get(browser.SETTING)) or weasyprint() is None


def notes_on(written: Iterable[Path]) -> list[Message]:
    if not (any(path.suffix.lower() == ".pdf" for path in written) and needs_browser()):
        return []
    return [
        Message(
            "A browser printed the PDF, so it is not PDF/A. If an archive asks for that, write it "
            "again after you install Pango: {command}",
            command=_install_pango(),
        )
    ]


def _install_pango() -> str:
    return _INSTALL_PANGO.get(sys.platform, _INSTALL_PANGO["linux"])


def to_pdf(html: str, attachments: Mapping[str, bytes], date: datetime.date) -> bytes:
    """The same input and date give the same bytes."""
    # A name tree is in the order of its keys' bytes (ISO 32000-1, 7.9.6), and WeasyPrint writes
    # the keys in UTF-8, in the order given.
    listed = dict(sorted(attachments.items(), key=lambda entry: entry[0].encode(errors="ignore")))
    return (_by_browser if needs_browser() else _by_weasyprint)(html, listed, date)


def _by_browser(html: str, attachments: Mapping[str, bytes], date: datetime.date) -> bytes:
    from declare.report.browser_pdf import through_browser

    failures = []
    for found in browser.browsers():
        try:
            return through_browser(found, html, attachments, date)
        except OutputError as error:
            failures.append(error)
    none = notice(
        (),
        "a PDF needs Edge, Chrome or Chromium, or the Pango library, and none is found (HTML and "
        "Word need none): install a browser, or Pango with {command}",
        command=_install_pango(),
    )
    raise failures[0] if failures else OutputError(none)


def _by_weasyprint(html: str, attachments: Mapping[str, bytes], date: datetime.date) -> bytes:
    library = weasyprint()
    midnight = datetime.datetime.combine(date, datetime.time(), datetime.UTC)
    # The page can reach neither the network nor a local file.
    fetcher = library.URLFetcher(allowed_protocols={"data"})
    attached = [
        library.Attachment(
            file_obj=io.BytesIO(content),
            name=name,
            description=name,
            created=midnight,
            modified=midnight,
            relationship="Source",
        )
        for name, content in attachments.items()
    ]
    with _lock:
        return laid_out(
            library,
            html,
            fetcher,
            pdf_variant="pdf/a-3b",
            attachments=attached,
            finisher=_unstamp_fonts,
        )


def _unstamp_fonts(document: Any, pdf: Any) -> None:
    """fontTools stamps the time on a font that it cuts down, so no two runs would be alike."""
    from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

    embedded = {font.file_content for font in document.fonts.values()}
    for stream in pdf.objects:
        parts = getattr(stream, "stream", [])
        if len(parts) == 1 and isinstance(parts[0], bytes) and parts[0] in embedded:
            font = TTFont(
                io.BytesIO(parts[0]), recalcBBoxes=False, recalcTimestamp=False, fontNumber=0
            )
            font["head"].modified = font["head"].created
            font.save(content := io.BytesIO())
            stream.stream = [content.getvalue()]
            if "Length1" in stream.extra:
                stream.extra["Length1"] = len(stream.stream[0])
