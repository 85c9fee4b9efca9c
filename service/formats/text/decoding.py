"""Turn a text file's bytes into text, whatever encoding it was saved in."""

import codecs
import re
from collections.abc import Iterable
from typing import NamedTuple

from service.base.file_errors import FormatError
from service.base.messages import file_reading as messages
from service.formats.text import code_pages
from service.formats.text.limits import check_file_size

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_OTHER_SCRIPTS = ["cp932", "gb18030", "cp949", "big5"]
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7", "undefined")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_STRAY_AS_CP1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)
}
_SAMPLE_BYTES = 65_536


class Decoded(NamedTuple):
    """A text, and the code page it was taken to be in where the file does not say."""

    text: str
    guessed_encoding: str | None = None


def decode(data: bytes, encoding: str | None = None, *, known: Iterable[str] = ()) -> str:
    """The text of a file, without its byte-order mark.

    A byte-order mark decides, then `encoding`, then the content. `known` are headers and names
    that the file is likely to hold: they tell one legacy code page from another.
    """
    return decode_and_tell(data, encoding, known=known).text


def decode_and_tell(
    data: bytes, encoding: str | None = None, *, known: Iterable[str] = ()
) -> Decoded:
    """As `decode`, and names the code page if it had to be inferred."""
    check_file_size(data)
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if marked == "utf-8":
        text, guessed = _mend_utf8(data), None
    elif name := marked or encoding or _wide_encoding(data):
        text, guessed = _decode_as(data, name), None
    else:
        text, guessed = _decode_unmarked(data, known)
    # Files joined end to end keep their marks; DOS ends a file with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x00\x1a")
    sample = text[:_SAMPLE_BYTES]
    if len(_CONTROL.findall(sample)) > 2 + len(sample) // 100:
        raise FormatError(messages.file_not_text())
    return Decoded(text.replace("\x00", ""), guessed)


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        if codecs.lookup(encoding).name in _NOT_FOR_FILES:
            raise LookupError(encoding)
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise FormatError(messages.line_not_in_encoding(line, encoding)) from None
    except (LookupError, ValueError):
        raise FormatError(messages.encoding_unknown(encoding)) from None


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32 without a mark: digits and separators leave zero bytes in step."""
    sample = data[:4096].rstrip(b"\x00")
    zeros = [sample[offset::4].count(0) / max(len(sample[offset::4]), 1) for offset in range(4)]
    if len(data) % 4 == 0 and min(zeros[2:]) > 0.9 > zeros[0]:
        return "utf-32-le"
    if len(data) % 4 == 0 and min(zeros[:2]) > 0.9 > zeros[3]:
        return "utf-32-be"
    even, odd = (zeros[0] + zeros[2]) / 2, (zeros[1] + zeros[3]) / 2
    if len(data) % 2 == 0 and max(even, odd) > 0.1 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_unmarked(data: bytes, known: Iterable[str]) -> Decoded:
    try:
        return Decoded(data.decode("utf-8"))
    except UnicodeDecodeError:
        pass
    if _mostly_utf8(data):
        return Decoded(_mend_utf8(data), "utf-8 mixed with cp1252")
    name, reads_well = code_pages.likeliest(data, known)
    if not reads_well and re.search(rb"(?:[\x80-\xff].){4}", data[:_SAMPLE_BYTES]):
        import charset_normalizer  # Slow to load, and few files need it.

        sample = data[:_SAMPLE_BYTES]
        other = charset_normalizer.from_bytes(sample, cp_isolation=_OTHER_SCRIPTS).best()
        if other:
            name = other.encoding
    return Decoded(data.decode(name, errors="replace"), name)


def _mostly_utf8(data: bytes) -> bool:
    """A UTF-8 file with a stray byte, or to which an old program added a line."""
    first = len(data) - len(data.lstrip(bytes(range(128))))
    sample = data[first : first + _SAMPLE_BYTES].decode("utf-8", errors="surrogateescape")
    stray = len(_STRAY_BYTE.findall(sample))
    return len(re.findall(r"[^\x00-\x7f]", sample)) - stray > stray


def _mend_utf8(data: bytes) -> str:
    text = data.decode("utf-8", errors="surrogateescape")
    return text.translate(_STRAY_AS_CP1252) if _STRAY_BYTE.search(text) else text
