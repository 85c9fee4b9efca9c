"""An exported file as an answer."""

from typing import Any, get_args
from urllib.parse import quote

from fastapi import Response

from service.exchange.exports.files import ExportedFile
from service.schemas.exports import Format

_MEDIA_TYPES = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "html": "text/html",
    "pdf": "application/pdf",
    "json": "application/json",
    "txt": "text/plain",
    "pol": "text/plain",
}


def download(file: ExportedFile) -> Response:
    """The name goes out twice (RFC 6266): whole in UTF-8, and in ASCII for old programs."""
    disposition = (
        f'attachment; filename="{file.ascii_stem}.{file.extension}"; '
        f"filename*=UTF-8''{quote(file.stem, safe='')}.{file.extension}"
    )
    headers = {"Content-Disposition": disposition, "X-Content-Type-Options": "nosniff"}
    charset = f"; charset={file.charset}" if file.charset else ""
    return Response(file.data, 200, headers, _MEDIA_TYPES[file.extension] + charset)


def described(*extensions: str) -> dict[str, Any]:
    """The arguments with which a route tells OpenAPI that it answers with such a file."""
    file = {"schema": {"type": "string", "format": "binary"}}
    content = {_MEDIA_TYPES[extension]: file for extension in extensions or get_args(Format)}
    return {
        "response_class": Response,
        "responses": {200: {"description": "The file.", "content": content}},
    }
