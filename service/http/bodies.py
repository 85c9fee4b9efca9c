"""Request bodies, read within their limits."""

from typing import Any

import anyio
from fastapi import Request, UploadFile
from starlette.types import Message

from service.errors import TooLargeError, as_refusal
from service.formats.errors import FormatError
from service.formats.json_document import read_json
from service.formats.limits import MAX_FILE_BYTES

MB = 1024 * 1024
OFFICIAL_BYTES = MAX_FILE_BYTES + MB  # The largest file, and the form around it.
ANONYMOUS_BYTES = 8 * MB  # 100 whole certificates are under 2 MB, even indented.
_PARSE_AT_ONCE_BYTES = 64 * 1024


class BoundedRequest(Request):
    """Stops reading a body at the limit, whatever its Content-Length claimed."""

    def __init__(self, request: Request, *, official: bool) -> None:
        limit = OFFICIAL_BYTES if official else ANONYMOUS_BYTES
        refusal = TooLargeError(
            f"The request is larger than {MAX_FILE_BYTES // MB} MB. Send it in parts."
            if official
            else f"Without a token a request may be {limit // MB} MB. Send a token, or less."
        )
        declared = request.headers.get("content-length", "")
        if declared.isdecimal() and int(declared) > limit:
            raise refusal
        received = 0

        async def receive() -> Message:
            nonlocal received
            message = await request.receive()
            received += len(message.get("body", b""))
            if received > limit:
                raise refusal
            return message

        super().__init__(request.scope, receive)

    async def json(self) -> Any:
        body = await self.body()
        try:
            if len(body) < _PARSE_AT_ONCE_BYTES:
                return read_json(body)
            return await anyio.to_thread.run_sync(read_json, body)
        except FormatError as error:
            raise as_refusal(error) from None


def uploaded(file: UploadFile) -> bytes:
    file.file.seek(0)
    data = file.file.read(MAX_FILE_BYTES + 1)
    if len(data) > MAX_FILE_BYTES:
        raise TooLargeError(f"The file is larger than {MAX_FILE_BYTES // MB} MB. Send it in parts.")
    return data


def file_name(file: UploadFile) -> str:
    """The upload's name, fit to be stored and shown."""
    return "".join(filter(str.isprintable, file.filename or ""))[:200] or "the upload"
