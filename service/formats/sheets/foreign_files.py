"""Recognise a file of another kind, which a reader of tables would take for rows of boats."""

import re
from collections.abc import Collection

from service.base.file_errors import FormatError
from service.base.messages import file_reading as messages

_SAMPLE_BYTES = 16_384
_SIGNS = {
    "sailwave": r'(?:^"?(?:ser|scr|comp|race|ui|column)[a-z\d]*"?,.*,"?\d*"?,"?\d*"?\s*$\n?){5}',
    "orc_scorer": r"\A\s*(?:<\?xml[^>]*>\s*)?<event\b",
    "certificates": r'\A\s*NATCERTN\.FILE_ID|\A[^\n]*\bSAILNUMB\b|^\W*"rms" ?:|"RefNo" ?:',
    "route": r"<gpx\b|orc-constructed-course",
    "instrument_log": r"(?:^[^$!\n]{0,40}[$!][A-Z]{5},.*\n){3}|\A!Boat,Utc",
    "calendar": r"\ABEGIN:VCALENDAR",
    "json": r'\A\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:',
}
_PATTERNS = {kind: re.compile(sign, re.MULTILINE) for kind, sign in _SIGNS.items()}


def refuse_foreign_file(data: bytes, wanted: str, *, allowed: Collection[str] = ()) -> None:
    """Raise FormatError, naming the file's kind, if it is known to be something else.

    `wanted` is "finishes" or "entries". `allowed` names the kinds that the caller can read.
    """
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return
    # The signs are all ASCII, so dropping other bytes serves UTF-16 and every code page.
    sample = data[:_SAMPLE_BYTES].replace(b"\x00", b"").decode("ascii", "ignore")
    sample = "\n".join(line[:400] for line in sample.splitlines())
    kind = next((kind for kind, pattern in _PATTERNS.items() if pattern.search(sample)), None)
    if kind and kind not in allowed:
        raise FormatError(messages.file_of_another_kind(kind, wanted))
