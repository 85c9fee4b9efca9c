"""Static files, with media types and caching that do not depend on the machine."""

from pathlib import PurePosixPath

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

# Python takes media types from the Windows registry, where some programs set `.js` to plain text.
# Under `nosniff` a browser then runs no script.
MEDIA_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".ico": "image/vnd.microsoft.icon",
    ".js": "text/javascript; charset=utf-8",
    ".json": "application/json",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".webmanifest": "application/manifest+json",
    ".woff2": "font/woff2",
}


def with_static_headers(files: ASGIApp) -> ASGIApp:
    """An address with `?v=` changes with its file, so its answer may be kept for a year."""

    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start" and message["status"] < 400:
                headers = MutableHeaders(scope=message)
                versioned = scope["query_string"].startswith(b"v=")
                headers["Cache-Control"] = "max-age=31536000" if versioned else "no-cache"
                media_type = MEDIA_TYPES.get(PurePosixPath(scope["path"]).suffix.lower())
                # An answer of several ranges is multipart, whatever the file is.
                if media_type and (message["status"] == 200 or "content-range" in headers):
                    headers["Content-Type"] = media_type
            await send(message)

        await files(scope, receive, send_with_headers)

    return serve
