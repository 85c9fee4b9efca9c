"""Answers with an ETag, so that a reader who has the latest gets a 304."""

from fastapi import Request, Response
from pydantic import BaseModel

from service.base.etags import etag_of


def json_answer(
    content: BaseModel | bytes, *, etag: str | None = None, status: int = 200
) -> Response:
    """`content` is a schema, or stored JSON that goes out as it is."""
    data = content if isinstance(content, bytes) else content.model_dump_json().encode()
    return Response(data, status, {"ETag": etag or etag_of(data)}, "application/json")


def is_known(etag: str, if_none_match: str) -> bool:
    return etag in (tag.strip().removeprefix("W/") for tag in if_none_match.split(","))


def conditional(request: Request, response: Response) -> Response:
    """The answer to a GET: caches may keep it, but must ask whether it is still the latest."""
    if response.status_code != 200 or not hasattr(response, "body"):
        return response
    headers = response.headers
    etag = headers.get("ETag") or headers.setdefault("ETag", etag_of(bytes(response.body)))
    headers.setdefault("Cache-Control", "private, no-cache" if request.state.actor else "no-cache")
    if is_known(etag, request.headers.get("if-none-match", "")):
        return Response(None, 304, {"ETag": etag, "Cache-Control": headers["Cache-Control"]})
    return response
