"""Messages that outlive the process that worded them."""

from collections.abc import Iterable
from typing import Any, Self, TypedDict

from vpp.message import Message, code_of


class CodedText(TypedDict):
    code: str
    text: str


class Wording(CodedText):
    """Both wordings of a message, as they stood when it was stored."""

    plain: str


class StoredMessage(Message):
    """A message read back. It keeps its code and its wordings, but not its values."""

    _plain: str

    def __new__(cls, code: str, text: str, plain: str) -> Self:
        self = str.__new__(cls, text)
        self.code, self._plain = code, plain
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return StoredMessage, (self.code, str(self), self._plain)

    @property
    def values(self) -> dict[str, Any]:
        return {}

    @property
    def plain(self) -> str:
        return self._plain


def coded(texts: Iterable[str]) -> list[CodedText]:
    return [{"code": code_of(text), "text": text} for text in texts]


def wording_of(text: object) -> Wording | None:
    """What to store beside a message's text. None if pages show that text as it is."""
    if not isinstance(text, Message) or (plain := text.plain) == text:
        return None
    return {"code": text.code, "text": str(text), "plain": plain}
