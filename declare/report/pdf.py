"""HTML to PDF/A-3, with attachments."""

import contextlib
import datetime
import io
import os
import sys
from collections.abc import Iterator, Mapping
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


def weasyprint() -> Any:
    """Without Pango its import prints to standard output, and raises `OSError`."""
    try:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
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
        for name, content in attachments.items()
    ]
    with _fixed_clock(midnight):
        return bytes(
            library.HTML(string=html, url_fetcher=fetcher).write_pdf(
                pdf_variant="pdf/a-3b", attachments=attached
            )
        )


@contextlib.contextmanager
def _fixed_clock(moment: datetime.datetime) -> Iterator[None]:
    """fontTools stamps each embedded font with this variable, or else with the time."""
    usual = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = str(max(0, int(moment.timestamp())))
    try:
        yield
    finally:
        if usual is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = usual
