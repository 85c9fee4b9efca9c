"""Parse JSON that came in a file, with errors a person can act on."""

import json
import re

from service.base.file_errors import FormatError, TooLarge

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
        raise TooLarge(
            f"The JSON has more than the limit of {_MOST_CONTAINERS:,} lists and objects. "
            "Check that it is the right file, or split it."
        )
    try:
        return json.loads(_unwrapped(text), strict=False)
    except json.JSONDecodeError as error:
        raise FormatError(_explained(error)) from None
    except (ValueError, RecursionError):
        raise FormatError(
            "The JSON is nested too deeply, or holds a number thousands of digits long. "
            "Check that it is the right file."
        ) from None


def _explained(error: json.JSONDecodeError) -> str:
    rest = error.doc[error.pos :].strip()
    ends_inside = error.msg.startswith("Unterminated") or not re.search(r"[\]}]", rest)
    if ends_inside and not error.msg.startswith("Extra data"):
        return "The JSON is cut off before its end. Download or save it again."
    return (
        f"The JSON is not valid at line {error.lineno}, column {error.colno} ({error.msg}). "
        "Correct it there, or download it again."
    )
