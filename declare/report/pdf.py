"""HTML to PDF/A-3, with attachments."""

import contextlib
import datetime
import io
import sys
import threading
from collections.abc import Mapping
from typing import Any

from declare.messages import OutputError, notice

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
    """Without Pango its import prints to standard output, and raises `OSError`."""
    try:
        with _lock, contextlib.ExitStack() as stack:
            if "weasyprint" not in sys.modules:
                stack.enter_context(contextlib.redirect_stdout(_Muted(sys.stdout)))
                stack.enter_context(contextlib.redirect_stderr(_Muted(sys.stderr)))
            import weasyprint
    except (OSError, ImportError):
        command = _INSTALL_PANGO.get(sys.platform, _INSTALL_PANGO["linux"])
        raise OutputError(
            notice(
                (),
                "a PDF needs the Pango library, which is missing (HTML and Word do not): install "
                "it with {command}",
                command=command,
            )
        ) from None
    return weasyprint


def to_pdf(html: str, attachments: Mapping[str, bytes], date: datetime.date) -> bytes:
    """The same input and date give the same bytes."""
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
        # A name tree is in the order of its keys' bytes (ISO 32000-1, 7.9.6), and WeasyPrint
        # writes the keys in UTF-8, in the order given.
        for name, content in sorted(
            attachments.items(), key=lambda entry: entry[0].encode(errors="ignore")
        )
    ]
    with _lock:
        return bytes(
            library.HTML(string=html, url_fetcher=fetcher).write_pdf(
                pdf_variant="pdf/a-3b", attachments=attached, finisher=_unstamp_fonts
            )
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
