"""Who may talk to the page: only a browser on this machine that has its token.

The token is the first part of every path, and not a cookie, since a browser would send a cookie to
every other port of this machine too.
"""

import secrets

from starlette.datastructures import Headers, MutableHeaders, QueryParams
from starlette.exceptions import HTTPException
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from declare import messages
from declare.formats import limits

LONGEST_MESSAGE = 2 * limits.FILE_BYTES  # bytes; leaves the readers to refuse in their own words
_REFUSAL = messages.Message(
    "This address is not that of the page, or is out of date: open the one that "
    "'hazdeclare serve' printed."
)
# Vue compiles its templates in the browser, which takes eval.
_POLICY = (
    "default-src 'self'; script-src 'self' 'unsafe-inline' 'unsafe-eval'; "
    "style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self' data:; "
    "connect-src 'self' ws://{host}; frame-ancestors 'none'; form-action 'none'; "
    "base-uri 'none'; object-src 'none'"
)


class Guard:
    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self._app, self._token = app, token
        names = ("127.0.0.1", "localhost")
        self._hosts = {f"{name}:{port}" for name in names} | set(names if port == 80 else ())

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self._app(scope, receive, send)
        elif path := self._admitted(scope):
            # No proxy stands before it, so none of their headers is believed.
            kept = [own for own in scope["headers"] if not own[0].startswith(b"x-forwarded-")]
            inner = {**scope, "path": path, "root_path": f"/{self._token}", "headers": kept}
            await self._app(inner, _bounded(receive), _headed(send, Headers(scope=scope)["host"]))
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close", "code": 1008})
        else:
            text = f"{_REFUSAL.text('uk')}\n\n{_REFUSAL.text('en')}\n"
            await PlainTextResponse(text, 403)(scope, receive, send)

    def _admitted(self, scope: Scope) -> str | None:
        """The path to serve, with the token at its start."""
        headers, path = Headers(scope=scope), str(scope["path"])
        hosts = headers.getlist("host")
        if len(hosts) != 1 or hosts[0] not in self._hosts:
            return None
        if any(origin != f"http://{hosts[0]}" for origin in headers.getlist("origin")):
            return None
        if path == "/":
            path = f"/{QueryParams(scope['query_string']).get('token', '')}/"
        given = path[: len(self._token) + 2].encode(errors="replace")
        return path if secrets.compare_digest(given, f"/{self._token}/".encode()) else None


def _bounded(receive: Receive) -> Receive:
    taken = 0

    async def counted() -> Message:
        nonlocal taken
        message = await receive()
        taken += len(message.get("body", b""))
        if taken > LONGEST_MESSAGE:
            raise HTTPException(413)
        return message

    return counted


def _headed(send: Send, host: str) -> Send:
    async def with_headers(message: Message) -> None:
        if message["type"] == "http.response.start":
            message["headers"] = list(message.get("headers", ()))
            headers = MutableHeaders(scope=message)
            headers["Content-Security-Policy"] = _POLICY.format(host=host)
            headers["X-Content-Type-Options"] = "nosniff"
            headers["Referrer-Policy"] = "same-origin"
            headers["Cross-Origin-Resource-Policy"] = "same-origin"
        await send(message)

    return with_headers
