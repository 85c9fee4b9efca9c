"""Marks from lines without a header, each holding a name and a position."""

import re
from collections.abc import Iterator, Sequence

from service.base.file_errors import FormatError, RowError, TooLarge
from service.base.messages import course_files as messages
from service.formats.certificates.cleaning import plain_text
from service.formats.courses.legs import LONGEST_NAME, refuse_rows
from service.formats.courses.marks import Mark, MarkList
from service.formats.courses.positions import parse_position

_DATE = re.compile(r"(?<![\d.,])\d\d?[./]\d\d?[./]\d{2,4}(?![\d.,]| ?[NSEW]\b)")
_PIECE_OF_A_POSITION = re.compile(r"\d[°º˚]|\d[.,]\d|\d[ '′\"″]{0,3}[NS]\b.{0,30}\d")
_LETTERED = re.compile(r"[NSZСЮ].*[EWOВЗ]|[EWOВЗ].*[NSZСЮ]", re.IGNORECASE)
_DECIMAL_DEGREES = re.compile(r"\(?[-+−]?\d+[.,](\d+)°? [-+−]?\d+[.,](\d+)°?\)?")
_LONGEST_LINE = 200
_MOST_WORDS = 24
_LINES_TO_TELL = 20
_MOST_LINES = 500


def could_be_a_position(line: str) -> bool:
    return bool(_PIECE_OF_A_POSITION.search(_DATE.sub("", line[:_LONGEST_LINE])))


def read_mark_lines(lines: Sequence[tuple[int, str]]) -> MarkList | None:
    """None unless some line near the top holds what can only be a position."""
    if not any(_is_surely_a_mark(line) for _, line in lines[:_LINES_TO_TELL]):
        return None
    if len(lines) > _MOST_LINES:
        raise TooLarge(messages.mark_list_needs_header(_MOST_LINES))
    listed = MarkList([])
    errors = []
    for number, line in lines:
        if mark := _mark_in(line, f"Mark {len(listed.marks) + 1}"):
            listed.marks.append(mark)
        elif could_be_a_position(line) or (listed.marks and len(re.findall(r"\d+", line)) > 1):
            errors.append(RowError(number, _why_no_mark(line)))
        elif listed.marks:
            listed.warnings.append(messages.course_row_without_position(number))
    refuse_rows(errors)
    return listed


def _spans(line: str) -> Iterator[tuple[str, str]]:
    """Each run of words that is spelt like a position, longest first, and the words outside it."""
    line = line[:_LONGEST_LINE]
    commas = "," if re.search(r"\d\.\d", line) else r"(?<!\d),|,(?!\d)"
    words = re.sub(rf"[;|]|{commas}", " ", line).split()[:_MOST_WORDS]
    has_minutes = bool(re.search(r"[\d°]\s*['′NSEWO](?!\w)", line))
    for length in range(min(len(words), 8), 0, -1):
        for start in range(len(words) - length, -1, -1):
            span, after = " ".join(words[start : start + length]), words[start + length :]
            is_bare = not has_minutes and not any(word[0].isdigit() for word in after)
            if _LETTERED.search(span) or (is_bare and _DECIMAL_DEGREES.fullmatch(span)):
                yield span, " ".join(words[:start] or after)


def _is_surely_a_mark(line: str) -> bool:
    """A leg's distance and bearing have no hemisphere, no minus sign and few decimals."""
    for span, _ in _spans(line):
        if decimals := _DECIMAL_DEGREES.fullmatch(span):
            if min(map(len, decimals.groups())) > 3 or re.search("[-−]", span):
                return True
        elif _position(span.upper().replace("O", "E")):
            return True
    return False


def _position(span: str) -> tuple[float, float] | None:
    try:
        return parse_position(span)
    except FormatError:
        return None


def _mark_in(line: str, default_name: str) -> Mark | None:
    for span, name in _spans(line):
        # What is left over must not be a piece of a mistyped position.
        if (position := _position(span)) and not could_be_a_position(name):
            return Mark(plain_text(name.strip('":')[:LONGEST_NAME]) or default_name, *position)
    return None


def _why_no_mark(line: str) -> str:
    if re.search(r"\d\W{0,3}O\b|\bO ?\d", line[:_LONGEST_LINE]):
        return messages.mark_line_hemisphere_ambiguous()
    return messages.mark_line_without_position(line)
