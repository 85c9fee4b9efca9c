"""A file as an answer: its media type, and a name that is safe in a header and on any disk."""

import re
import unicodedata
from typing import Any, Literal
from urllib.parse import quote

from fastapi import Response

from service.formats.exports import Report, to_csv, to_html, to_pdf, to_xlsx

Format = Literal["csv", "xlsx", "html", "pdf"]
ResultsFormat = Literal["csv", "xlsx", "html", "pdf", "sailwave"]
PolarFormat = Literal["expedition", "opencpn"]

_WRITERS = {"csv": to_csv, "xlsx": to_xlsx, "html": to_html, "pdf": to_pdf}
_MEDIA_TYPES = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "html": "text/html",
    "pdf": "application/pdf",
    "json": "application/json",
    "txt": "text/plain",
    "pol": "text/plain",
}
_LONGEST_PART_BYTES = 60


def report_download(report: Report, format: Format, *name_parts: str | None) -> Response:
    return download(_WRITERS[format](report), format, *name_parts)


def download(data: bytes, extension: str, *name_parts: str | None) -> Response:
    """The name goes out twice (RFC 6266): whole in UTF-8, and in ASCII for old programs."""
    name = _stem("-".join(_short(part) for part in name_parts if part))
    plain = _stem(unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode())
    disposition = (
        f'attachment; filename="{plain}.{extension}"; '
        f"filename*=UTF-8''{quote(name, safe='')}.{extension}"
    )
    headers = {"Content-Disposition": disposition, "X-Content-Type-Options": "nosniff"}
    return Response(data, 200, headers, _MEDIA_TYPES[extension])


def _short(part: str) -> str:
    composed = unicodedata.normalize("NFC", part).encode(errors="ignore")
    return composed[:_LONGEST_PART_BYTES].decode(errors="ignore")


def _stem(text: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", text)) or "export"


def described(*extensions: str) -> dict[str, Any]:
    """The arguments with which a route tells OpenAPI that it answers with such a file."""
    file = {"schema": {"type": "string", "format": "binary"}}
    content = {_MEDIA_TYPES[extension]: file for extension in extensions or _WRITERS}
    return {
        "response_class": Response,
        "responses": {200: {"description": "The file.", "content": content}},
    }
