"""A form that brings either a file or pasted text."""

from typing import Annotated

from fastapi import Form, UploadFile

from service.errors import InvalidError
from service.http.bodies import file_name, uploaded

PastedText = Annotated[str | None, Form(description="Pasted rows, in place of a file.")]


def file_or_text(file: UploadFile | None, text: str | None) -> tuple[bytes, str]:
    """The bytes, and what to call them in a message."""
    if file is not None and text is None:
        return uploaded(file), file_name(file)
    if text is not None and file is None:
        return text.encode("utf-8-sig", "replace"), "the pasted text"
    raise InvalidError.at("file", "send a file in the form field `file`, or else rows as `text`")
