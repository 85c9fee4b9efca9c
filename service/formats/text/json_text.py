"""Parse JSON that came in a file, with errors a person can act on."""

import json
import re

from service.base.file_errors import FormatError, TooLarge
from service.base.messages import file_reading as messages

# Each costs some 70 bytes of memory. A certificate has about 25.
_MOST_CONTAINERS = 1_000_000
_WRAPPING = re.compile(r"(?:\s*+(?:```|//)[^\n]*+\n){1,20}")
_START = re.compile(r'\s*(?:\{\s*(?:["}]|$)|\[\s*(?:[\[{\]"]|-?\d+\s*[,\]]|null|$))')


def looks_like_json(text: str) -> bool:
    """A title such as `[Draft] Race 1` does not."""
    return bool(_START.match(_unwrapped(text[:2000])))


def _unwrapped(text: str) -> str:
    """Without the code fence or comment lines that a chat or an editor puts round it."""
    if not (top := _WRAPPING.match(text)):
        return text
    return "\n" * top[0].count("\n") + text[top.end() :].rstrip().removesuffix("```")


def parse_json(text: str) -> object:
    """The value. It may hold NaN or Infinity, which the caller refuses by name."""
    if text.count("{") + text.count("[") > _MOST_CONTAINERS:
        raise TooLarge(messages.json_too_many_containers(_MOST_CONTAINERS))
    try:
        return json.loads(_unwrapped(text), strict=False)
    except json.JSONDecodeError as error:
        raise FormatError(_explained(error)) from None
    except (ValueError, RecursionError):
        raise FormatError(messages.json_too_complex()) from None


def _explained(error: json.JSONDecodeError) -> str:
    rest = error.doc[error.pos :].strip()
    ends_inside = error.msg.startswith("Unterminated") or not re.search(r"[\]}]", rest)
    if ends_inside and not error.msg.startswith("Extra data"):
        return messages.json_cut_off()
    return messages.json_invalid(error.lineno, error.colno, error.msg)
