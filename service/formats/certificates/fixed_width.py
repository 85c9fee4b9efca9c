"""Cut the lines of an old `.rms` file into the same cells as ORC's CSV has."""

import bisect
import functools
import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise

from service.base.file_errors import FormatError
from service.base.messages import certificate_files as messages
from service.formats.certificates import columns
from service.formats.certificates.cleaning import OLD_WINDS_KT
from service.formats.certificates.sheet import Layout, Record, cut_off
from vpp.polar import WIND_ANGLES_DEG

_HEADER = re.compile(
    r"(?<![^\r\n])NATCERTN\.FILE_ID +SAILNUMB [^\r\n]{0,1000}DD_MM_yyYY HH:MM:SS[^\r\n]{0,9000}",
    re.IGNORECASE,
)
_HEADER_WITHIN = 20_000
_HEADING = re.compile(r"^NAT|CERTN\.|DD_MM_yyYY HH:MM:SS|\S+", re.IGNORECASE)
_ISSUED = re.compile(r"\d\d[ ./-]\d\d[ ./-]\d{4} \d\d:\d\d:\d\d")
_LINE = re.compile(r"([^\r\n]*)(\r{0,2}\n|\r|$)")
_MISALIGNED = messages.rms_line_misaligned()

# The columns of a line that comes without its header, and their widths. Each year's lines begin as
# the year before's did: those of 2016 end at ASYM, and those of 2017 to 2019 at GDHTOT.
_TEXT_COLUMNS = (
    "NATCERTN.FILE_ID:17 SAILNUMB:12 NAME:24 TYPE:18 BUILDER:18 DESIGNER:18 YEAR:5 CLUB:36 "
    "OWNER:36 ADRS1:36 ADRS2:36 C_Type:9 D:2 CREW:5"
)
_FIRST_FIGURES = (
    "LOA:7 IMSL:7 DRAFT:6 BMAX:6 DSPL:8 INDEX:6 DA:7 GPH:7 TMF:7 ILCGA:7 PLT-O:7 PLD-O:7"
)
_TABLE_ROWS = (
    *("WL", "OL", "CR", "NSP", "OC", "UA", "DA", "UP"),
    *(f"R{angle}" for angle in WIND_ANGLES_DEG),
    "D",
)
_LAST_FIGURES = (
    "OTNLOW:7 OTNMED:8 OTNHIG:8 ITNLOW:8 ITNMED:8 ITNHIG:8 DH_TOD:7 DH_TOT:7 PLT-I:7 PLD-I:6 "
    "TMF-OF:7 PLT2H:7 PLD2H:6 OSN:7 ReferenceNo:12 CDL:7 DSPS:8 WSS:8 MAIN:8 GENOA:8 SYM:8 ASYM:8 "
    "OTDLOW:7 OTDMED:7 OTDHIG:7 ITDLOW:7 ITDMED:7 ITDHIG:7 NS_TOD:7 NS_TOT:7 GNSTOD:7 GNSTOT:7 "
    "GDHTOD:7 GDHTOT:7"
)
_DATE_HEADING = "DD_MM_yyYY HH:MM:SS"


@dataclass(frozen=True)
class _Ruler:
    """Text starts under its heading and may touch the next. Figures, after the date, do not."""

    layout: Layout
    text_starts: list[int]
    figure_middles: list[float]
    width: int


def has_header(text: str) -> bool:
    return _HEADER.search(text[:_HEADER_WITHIN].replace("\xa0", " ")) is not None


def is_line(text: str) -> bool:
    """Whether this is one certificate's line, as ORC Scorer and ORC's service hold them."""
    return not text.startswith(("{", "[")) and _ISSUED.search(text[:400]) is not None


def line_record(line: str) -> Record:
    """The cells of a line that has no header. Columns newer than those of 2019 are left out."""
    line = re.sub(r"\s", " ", line).rstrip()
    date_at = _usual_ruler(0).text_starts[-1]
    if not (date := _ISSUED.search(line)):
        return Record(_usual_ruler(0).layout, fault=_MISALIGNED)
    figures = line[date.end() :]
    ends = list(accumulate(width for _, width in _figure_columns()))
    count = bisect.bisect(ends, len(figures))
    if count < len(ends) - len(_LAST_FIGURES.split()):
        return Record(_usual_ruler(0).layout, fault=messages.rms_line_cut_off(len(line)))
    ruler, texts = _usual_ruler(count), line[: date.start()]
    if len(texts.encode(errors="replace")) != date_at:
        # Another code page can change the length of a name or address, so align on the date.
        last = ruler.text_starts[-1] - ruler.text_starts[-4]
        texts = texts[:-last].ljust(date_at - last)[: date_at - last] + texts[-last:].rjust(last)
    return _record(ruler, texts + date[0] + figures[: ends[count - 1]])


def _columns(listed: str) -> list[tuple[str, int]]:
    return [(name, int(width)) for name, width in (each.split(":") for each in listed.split())]


def _figure_columns() -> list[tuple[str, int]]:
    table = [
        (f"{row}{wind_kt}", 6 if row in ("UA", "DA") else 7)
        for row in _TABLE_ROWS
        for wind_kt in OLD_WINDS_KT
    ]
    return [*_columns(_FIRST_FIGURES), *table, *_columns(_LAST_FIGURES)]


@functools.cache
def _usual_ruler(figures: int) -> _Ruler:
    """For a line with so many figures after its date, or with 0 for one that has all."""
    texts = "".join(name.ljust(width) for name, width in _columns(_TEXT_COLUMNS))
    named = _figure_columns()[: figures or None]
    return _ruler(texts + _DATE_HEADING + "".join(name.rjust(width) for name, width in named))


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
    offset = ruler.text_starts[-1] + len(_DATE_HEADING)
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
