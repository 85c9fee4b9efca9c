"""Request bodies, read within their limits."""

from collections.abc import Callable
from typing import Annotated, Any

import anyio
from fastapi import Form, Request, UploadFile
from starlette.types import Message

from service.base.errors import InvalidError, RefusedError, TooLargeError, as_refusal
from service.base.file_errors import FormatError
from service.base.messages import requests as words
from service.formats.text.json_document import read_json
from service.formats.text.limits import MAX_FILE_BYTES

MB = 1024 * 1024
OFFICIAL_BYTES = MAX_FILE_BYTES + MB  # The largest file, and the form around it.
ANONYMOUS_BYTES = 8 * MB  # 100 whole certificates are under 2 MB, even indented.
ANONYMOUS_FORM_BYTES = MB // 4  # Where nothing is computed, as in signing in.
BODY_PAUSE_S = 60
FORM_FILES = 50
FORM_FIELDS = 1000
OFFICIAL_FORM_FIELDS = 50_000  # Several for each row of the longest finish sheet.
_PARSE_AT_ONCE_BYTES = 64 * 1024


class UnfinishedError(RefusedError):
    status = 408


PastedText = Annotated[str | None, Form(description="Pasted rows, in place of a file.")]


class BodyLimit:
    """An ASGI `receive` that stops a body at its limit, whatever its Content-Length claimed."""

    def __init__(self, request: Request, *, official: bool, heavy: bool) -> None:
        self._receive, self._official, self._received = request.receive, official, 0
        self._limit = (
            OFFICIAL_BYTES if official else ANONYMOUS_BYTES if heavy else ANONYMOUS_FORM_BYTES
        )
        self._complete = False
        self.on_bytes: Callable[[int], None] | None = None
        declared = request.headers.get("content-length", "")
        if declared.isdecimal():
            self._require_within_limit(int(declared))

    def _require_within_limit(self, size: int) -> None:
        if size > self._limit:
            raise TooLargeError(
                words.request_too_large(MAX_FILE_BYTES // MB)
                if self._official
                else words.anonymous_request_too_large(self._limit / MB)
            )

    async def __call__(self) -> Message:
        if self._complete:  # All that can follow is that the caller has left.
            return await self._receive()
        try:
            with anyio.fail_after(BODY_PAUSE_S):
                message = await self._receive()
        except TimeoutError:
            message = {"type": "http.disconnect"}
        if message["type"] == "http.disconnect":
            raise UnfinishedError(words.request_incomplete())
        self._received += len(message.get("body", b""))
        self._require_within_limit(self._received)
        if self.on_bytes is not None:
            self.on_bytes(len(message.get("body", b"")))
        self._complete = not message.get("more_body")
        return message


class BoundedRequest(Request):
    """A request whose body, form and JSON are read within the caller's limits.

    FastAPI parses a body by calling `form` or `json`, and a request class of one's own is its
    documented way to change them. Its own limits cannot depend on who is calling.
    """

    def __init__(self, request: Request, *, official: bool, heavy: bool = True) -> None:
        self.body_limit = BodyLimit(request, official=official, heavy=heavy)
        self.max_fields = OFFICIAL_FORM_FIELDS if official else FORM_FIELDS
        super().__init__(request.scope, self.body_limit)

    def form(self, **_: Any) -> Any:
        return super().form(
            max_files=FORM_FILES, max_fields=self.max_fields, max_part_size=ANONYMOUS_BYTES
        )

    async def json(self) -> Any:
        body = await self.body()
        try:
            if len(body) < _PARSE_AT_ONCE_BYTES:
                return read_json(body)
            return await anyio.to_thread.run_sync(read_json, body)
        except FormatError as error:
            raise as_refusal(error) from None


def file_or_text(file: UploadFile | None, text: str | None) -> tuple[bytes, str]:
    """The bytes, and what to call them in a message."""
    if file is not None and text is None:
        return uploaded(file), file_name(file)
    if text is not None and file is None:
        return text.encode("utf-8-sig", "replace"), "the pasted text"
    raise InvalidError.at("file", words.upload_file_or_text_needed())


def uploaded(file: UploadFile) -> bytes:
    file.file.seek(0)
    data = file.file.read(MAX_FILE_BYTES + 1)
    if len(data) > MAX_FILE_BYTES:
        raise TooLargeError(words.upload_too_large(MAX_FILE_BYTES // MB))
    return data


def file_name(file: UploadFile) -> str:
    """The upload's name, fit to be stored and shown."""
    return "".join(filter(str.isprintable, file.filename or ""))[:200] or "the upload"
