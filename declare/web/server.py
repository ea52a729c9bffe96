"""Listen on this machine alone, and serve the page until Ctrl-C."""

import os
import secrets
import socket
from collections.abc import Callable
from pathlib import Path
from urllib.parse import urlencode

from declare.formats.files import read_bytes, require_suffix
from declare.formats.load import DOSSIER_SUFFIXES
from declare.messages import DossierError, Language, notice
from declare.web.workspace import UNSAVED, Workspace

_LOOPBACK = "127.0.0.1"


def serve(
    start: Path, port: int, language: Language | None, announce: Callable[[str, Path], None]
) -> None:
    """`start` is a folder, or a dossier in it. `announce` gets the address and the folder."""
    query = {"token": (token := secrets.token_urlsafe(24))}
    if not start.is_dir():
        read_bytes(start)
        require_suffix(start, DOSSIER_SUFFIXES)
        query["file"] = start.name
    workspace = Workspace(start if start.is_dir() else start.parent)
    # NiceGUI reads this as it is imported, and would use the current folder.
    os.environ["NICEGUI_STORAGE_PATH"] = str(workspace.path(UNSAVED))
    try:
        listener = socket.create_server((_LOOPBACK, port))
    except OSError:
        raise DossierError(
            notice(
                ("--port",),
                "port {port} is taken or not allowed: name another, or leave the option out",
                port=port,
            )
        ) from None
    with listener:
        import uvicorn

        from declare.web.guard import LONGEST_MESSAGE, Guard
        from declare.web.routes import application

        port = listener.getsockname()[1]
        config = uvicorn.Config(
            Guard(application(workspace, language), token, port),
            log_level="error",
            access_log=False,  # it would print the token
            proxy_headers=False,
            ws_max_size=LONGEST_MESSAGE,
            timeout_graceful_shutdown=1,
        )
        announce(f"http://{_LOOPBACK}:{port}/?{urlencode(query)}", workspace.folder)
        uvicorn.Server(config).run([listener])
