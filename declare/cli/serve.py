"""Start the page, and open it in the browser."""

import contextlib
import threading
import webbrowser
from pathlib import Path

from declare.cli.console import console
from declare.messages import Language, Message
from declare.web.server import serve


def serve_page(start: Path, port: int, language: Language | None, *, browser: bool) -> None:
    def announce(address: str, folder: Path) -> None:
        print(address, flush=True)
        console.tell(
            Message(
                "The page works in {folder}. Keep this window open; Ctrl-C stops it.", folder=folder
            )
        )
        if browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    with contextlib.suppress(KeyboardInterrupt):
        serve(start, port, language, announce)
