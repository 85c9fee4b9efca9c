"""Split text into rows and cells, finding the separator from the text itself."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from service.base.file_errors import FormatError, RowError
from service.base.messages import file_reading as messages
from service.formats.text.limits import MAX_COLUMNS, MAX_LINES

SPACES = " "

_SEPARATORS = "\t;|,"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*(?:\n|$)', re.IGNORECASE)
_LINE_END = re.compile("\r\r\n|[\r\u2028\u2029\x85\x0b\x0c]\n?")
_RULER = re.compile(r"[\s|+:]*[-=_]{3}[-=_\s|+:]*")
_FENCE = re.compile(r"^```\w*$", re.MULTILINE)
_FILLED_LINE = re.compile(r'[^\s,;|"][^\n]*')
_DECIMAL_COMMA = re.compile(r"(?<![^\s])[-+]?[\d:.]*\d,\d+(?![^\s])")
_LONE_QUOTE = re.compile(r'(?<![^\s,;|])"(?![^\s,;|])')
_GAP = re.compile(r"\S\s{2,}(?=\S)")
_MOST_DITTOS = 10_000
_SAMPLE_CHARACTERS = 200_000
_SAMPLE_ROWS = 200
_FEWEST_ALIGNED = 3  # rows


def split_text(text: str) -> tuple[str, Iterator[tuple[int, list[str]]]]:
    """The separator, and each row with its number. A row may be empty."""
    text = _LINE_END.sub("\n", text) if not text.isascii() else _plain_line_ends(text)
    text = _without_empty_tail(_FENCE.sub("", text) if "```" in text else text)
    text = _with_ditto_marks(text)
    if declared := _DECLARED.match(text):
        separator, text = declared[1], "\n" + text[declared.end() :]
        if separator == '"':
            separator = _find_separator(text)
    else:
        separator = _find_separator(text)
    if separator == SPACES:
        return separator, _split_at_spaces(text)
    return separator, _split_at(text, separator)


def _with_ditto_marks(text: str) -> str:
    """Where every quote stands alone, none opens a cell: each repeats the cell above."""
    count = text.count('"')
    if not 0 < count < _MOST_DITTOS:
        return text
    marked, lone = _LONE_QUOTE.subn("〃", text)
    return marked if lone == count and not _DECLARED.match(text) else text


def _plain_line_ends(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _without_empty_tail(text: str) -> str:
    end = text.find("\n", len(text.rstrip(" \t\n,;|")))
    return text if end < 0 else text[:end]


def is_too_long(text: str) -> bool:
    ends = text.count("\n") or text.count("\r")
    return ends + (not text.endswith(("\n", "\r"))) > MAX_LINES


def _reader(text: str, separator: str, *, strict: bool = False) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="\n")
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _find_separator(text: str) -> str:
    """The separator that splits the most rows into the same number of cells."""
    start = first.start() if (first := _FILLED_LINE.search(text)) else 0
    sample = text[text.rfind("\n", 0, start) + 1 :][:_SAMPLE_CHARACTERS]
    fits = {separator: _fit(sample, separator) for separator in _SEPARATORS if separator in sample}
    if "," in fits and _commas_are_decimal(sample):
        del fits[","]
    if not fits or max(fits.values()) < 0.5:
        return SPACES
    # A comma also occurs inside numbers and names, so it has to fit clearly better to win.
    return max(fits, key=lambda each: fits[each] - (0.2 if each == "," else 0.0))


def _fit(sample: str, separator: str) -> float:
    """From 0 to 1: the share of rows that are split, the more so if into equally many cells."""
    try:
        rows = (row for row in _reader(sample, separator) if any(map(str.strip, row)))
        widths = [len(row) for row in islice(rows, _SAMPLE_ROWS)]
    except csv.Error:
        return 0.0
    split = [width for width in widths if width > 1]
    if not split:
        return 0.0
    # A few title lines may stand above the table.
    titles = min(widths.index(split[0]), 6)
    alike = Counter(split).most_common(1)[0][1]
    return (0.7 * len(split) + 0.3 * alike) / (len(widths) - 0.8 * titles)


def _commas_are_decimal(sample: str) -> bool:
    """Whether, as in `2507 13:43:27,5` or `2,09 162 160`, spaces divide and commas do not."""
    lines = [line.strip() for line in sample.split("\n", _SAMPLE_ROWS)[:_SAMPLE_ROWS]]
    return all(
        "," not in _DECIMAL_COMMA.sub("", line)
        and len(line.split()) > 1
        and not re.search(r",\d{4}", line)
        for line in lines
        if "," in line
    )


def _split_at(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    if _has_open_quote(text, separator):
        # Read as CSV, the quote would swallow the rows below it.
        rows = (_split_line(line, separator) for line in io.StringIO(text, newline="\n"))
        yield from enumerate(rows, start=1)
        return
    number = 0
    try:
        for number, cells in enumerate(_reader(text, separator), start=1):
            if not (separator == "|" and _RULER.fullmatch("|".join(cells)[:500])):
                yield number, cells
    except csv.Error:
        detail = messages.cell_too_long(number + 1)
        raise FormatError(detail, [RowError(number + 1, detail)]) from None


def _has_open_quote(text: str, separator: str) -> bool:
    """Whether a cell runs over several lines in a text whose quotes do not pair up."""
    if '"' not in text:
        return False
    try:
        for _ in _reader(text, separator, strict=True):
            pass
    except csv.Error:
        return text.count('"') % 2 == 1 or not _breaks_only_in_closed_cells(text, separator)
    return False


def _breaks_only_in_closed_cells(text: str, separator: str) -> bool:
    edge = re.escape(separator)
    closed = re.compile(rf'(?<![^{edge}\n]) *+"(?:[^"]++|"")*+" *+(?![^{edge}\n])')
    return not re.search(rf'(?<![^{edge}\n]) *+"', closed.sub("", text))


def _split_line(line: str, separator: str) -> list[str]:
    if line.count('"') % 2 == 0 and len(line) < csv.field_size_limit():
        return next(_reader(line, separator), [])
    return [cell.strip().strip('"') for cell in line.split(separator, MAX_COLUMNS)]


def _split_at_spaces(text: str) -> Iterator[tuple[int, list[str]]]:
    """At wide gaps if the text is laid out in columns, else at every space outside quotes."""
    lines = [line for line in text[:_SAMPLE_CHARACTERS].split("\n") if line.strip()]
    starts = Counter(tuple(x.end() for x in _GAP.finditer(line)) for line in lines[:_SAMPLE_ROWS])
    plain = starts.pop((), 0)
    # Titles and footnotes may outnumber the rows of a short table, whose columns still line up.
    is_aligned = len(starts) == 1 and starts.total() >= _FEWEST_ALIGNED
    in_columns = plain < starts.total() / 2 or is_aligned
    cell = re.compile(r"\S+(?: \S+)*" if in_columns else r'"[^"]{0,200}"(?!\S)|\S+')
    for number, line in enumerate(io.StringIO(text, newline="\n"), start=1):
        if not _RULER.fullmatch(line[:500]):
            found = islice(cell.finditer(line), MAX_COLUMNS + 1)
            yield number, [match[0].strip('"') for match in found]
