"""Cut the lines of an old `.rms` file into the same cells as ORC's CSV has."""

import bisect
import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from service.base.file_errors import FormatError
from service.base.messages import certificate_files as messages
from service.formats.certificates import columns
from service.formats.certificates.sheet import Layout, Record, cut_off

_HEADER = re.compile(
    r"(?<![^\r\n])NATCERTN\.FILE_ID +SAILNUMB [^\r\n]{0,1000}DD_MM_yyYY HH:MM:SS[^\r\n]{0,9000}",
    re.IGNORECASE,
)
_HEADER_WITHIN = 20_000
_HEADING = re.compile(r"^NAT|CERTN\.|DD_MM_yyYY HH:MM:SS|\S+", re.IGNORECASE)
_ISSUED = re.compile(r"\d\d[ ./-]\d\d[ ./-]\d{4} \d\d:\d\d:\d\d")
_LINE = re.compile(r"([^\r\n]*)(\r{0,2}\n|\r|$)")
_MISALIGNED = messages.rms_line_misaligned()


@dataclass(frozen=True)
class _Ruler:
    """Text starts under its heading and may touch the next. Figures, after the date, do not."""

    layout: Layout
    text_starts: list[int]
    figure_middles: list[float]
    width: int


def has_header(text: str) -> bool:
    return _HEADER.search(text[:_HEADER_WITHIN].replace("\xa0", " ")) is not None


def records(text: str) -> Iterator[tuple[int, Record]]:
    lines = _LINE.finditer(text.replace("\xa0", " "))
    ruler = None
    broken: tuple[int, str] | None = None
    for number, (line, end) in enumerate((each.groups() for each in lines), 1):
        if header := _HEADER.match(line):
            ruler = _ruler(header[0])
        elif ruler and line.strip():
            if broken and _text_cells(ruler, broken[1] + line):  # An address held a line break.
                number, line = broken[0], broken[1] + line
            elif broken:
                yield broken[0], Record(ruler.layout, fault=_MISALIGNED)
            broken = None
            if not end and len(line) < ruler.width - 1:
                raise cut_off(number)
            if len(line) < ruler.text_starts[-1]:
                broken = number, line + end
            else:
                yield number, _record(ruler, line)
    if ruler and broken:
        yield broken[0], Record(ruler.layout, fault=_MISALIGNED)


def _ruler(header: str) -> _Ruler:
    headings = list(_HEADING.finditer(header))
    names = [heading[0] for heading in headings]
    keys = [columns.key(name) for name in names]
    if columns.ISSUED not in keys[:-1]:
        raise FormatError(messages.rms_header_damaged())
    texts = keys.index(columns.ISSUED) + 1
    return _Ruler(
        Layout.of(names if columns.REFERENCE in keys else [*names, "ReferenceNo"]),
        [heading.start() for heading in headings[:texts]],
        [sum(heading.span()) / 2 for heading in headings[texts:]],
        headings[-1].end(),
    )


def _record(ruler: _Ruler, line: str) -> Record:
    cut = _text_cells(ruler, line)
    figures = _figure_cells(ruler, cut[1]) if cut else None
    if not cut or not figures:
        return Record(ruler.layout, fault=_MISALIGNED)
    cells = [*cut[0], *figures, ""]
    place = ruler.layout.places[columns.REFERENCE]
    cells[place] = cells[place] or _made_reference(cut[0])
    return Record(ruler.layout, cells)


def _text_cells(ruler: _Ruler, line: str) -> tuple[list[str], str] | None:
    """The cells up to the date and the rest of the line, if the date is where it should be."""
    spans = list(pairwise(ruler.text_starts))
    date_at = ruler.text_starts[-1]
    if date := _ISSUED.match(line, date_at):
        return [*(line[start:end].strip() for start, end in spans), date[0]], line[date.end() :]
    raw = line.encode(errors="replace")  # Some writers pad UTF-8 by bytes, not by letters.
    rest = raw[date_at:].decode(errors="ignore")
    if date := _ISSUED.match(rest):
        texts = [raw[start:end].decode(errors="ignore").strip() for start, end in spans]
        return [*texts, date[0]], rest[date.end() :]
    return None


def _figure_cells(ruler: _Ruler, rest: str) -> list[str] | None:
    middles = ruler.figure_middles
    figures = rest.split(maxsplit=len(middles))
    if len(figures) >= len(middles):
        return figures if len(figures) == len(middles) else None
    # Some are blank, so each of the others goes to the heading above it.
    offset = ruler.text_starts[-1] + len("DD_MM_yyYY HH:MM:SS")
    borders = [(left + right) / 2 for left, right in pairwise(middles)]
    cells = [""] * len(middles)
    for figure in re.finditer(r"\S+", rest):
        place = bisect.bisect(borders, offset + sum(figure.span()) / 2)
        if cells[place]:
            return None
        cells[place] = figure[0]
    return cells if offset + len(rest) > middles[-1] else None


def _made_reference(texts: list[str]) -> str:
    """Country, certificate number and a digest that tells a reissue from the first."""
    country, number, file_id, sail_number = texts[:4]
    digest = hashlib.sha256("|".join([*texts[:3], sail_number, texts[-1]]).encode(errors="replace"))
    words = re.findall(r"[A-Z0-9]+", f"{country} {number or file_id}".upper())
    return "-".join([*words, digest.hexdigest()[:6].upper()])
