"""All that the page answers to: itself, uploads, the picture of the site, and finished files."""

import asyncio
from pathlib import Path

from fastapi import FastAPI, Request
from fastapi.responses import FileResponse, JSONResponse, PlainTextResponse, Response
from nicegui import app, core, ui

from declare.formats import limits
from declare.messages import DossierError, Language, Notice, OutputError, failure, faults_of
from declare.web.guard import LONGEST_MESSAGE
from declare.web.page.frame import show_editor
from declare.web.page.start import show_start
from declare.web.page.widgets import page_head, tell_of
from declare.web.services import Services
from declare.web.workspace import REPORTS, Workspace

_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><circle cx="8" cy="8" r="8" '
    'fill="#fdb444"/><circle cx="7" cy="9" r="4" fill="#c51b1d"/></svg>'
)


def application(workspace: Workspace, usual: Language | None) -> FastAPI:
    """There can be one in a process, since NiceGUI's routes are global."""
    services, outer = Services(workspace), FastAPI(openapi_url=None)

    def language_of(request: Request) -> Language:
        preferred = request.headers.get("accept-language", "").lower()
        asked = request.query_params.get("lang") or usual or ("uk" if "uk" in preferred else "en")
        return "uk" if asked == "uk" else "en"

    @ui.page("/", response_timeout=120)
    async def page(request: Request, file: str = "", screen: str = "") -> None:
        language = language_of(request)
        faults: tuple[Notice, ...] = ()
        page_head(language, request.scope["root_path"])
        ui.on_exception(lambda error: tell_of([failure(error)], language))
        if file:
            try:
                show_editor(services, await services.draft(file), language, screen)
                return
            except DossierError as error:
                faults = faults_of(error)
            except OutputError as error:
                faults = (error.notice,)
        await show_start(services, language, faults)

    @app.post("/upload")
    async def upload(request: Request, name: str) -> Response:
        content = bytearray()
        async for chunk in request.stream():
            content += chunk
            if len(content) > limits.FILE_BYTES:
                break
        try:
            return JSONResponse({"name": workspace.add(name, bytes(content))})
        except DossierError as error:
            return JSONResponse({"fault": error.text(language_of(request))}, 400)
        except OutputError as error:
            return JSONResponse({"fault": error.notice.line(language_of(request))}, 400)

    @app.get("/picture")
    async def picture(name: str) -> Response:
        try:
            content, _ = await asyncio.to_thread(services.picture, name)
        except DossierError as error:
            return PlainTextResponse(str(error), 404)
        return Response(content, media_type="image/png")

    @app.get("/download")
    def download(name: str) -> Response:
        try:
            path = workspace.path(f"{REPORTS}/{name}")
        except DossierError as error:
            return PlainTextResponse(str(error), 404)
        if not path.is_file():
            return PlainTextResponse("", 404)
        return FileResponse(path, filename=Path(name).name, headers={"Cache-Control": "no-store"})

    app.on_startup(services.start)
    app.on_shutdown(services.stop)
    core.sio.eio.max_http_buffer_size = LONGEST_MESSAGE
    ui.run_with(
        outer,
        title="hazard-declare",
        favicon=_ICON,
        tailwind=False,
        binding_refresh_interval=None,
        reconnect_timeout=30,
        gzip_middleware_factory=None,
        show_welcome_message=False,
    )
    return outer
