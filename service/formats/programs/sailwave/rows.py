"""The rows of a `.blw` file, gathered by the boat, race or scoring system that they describe."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from scoring.codes import CODES
from service.base.file_errors import FormatError, TooLarge
from service.base.messages import sailwave_files as messages
from service.formats.certificates.cleaning import plain_text
from service.formats.text.decoding import decode
from service.formats.text.limits import MAX_ROWS

Fields = dict[str, str]

_MOST_RACES = 1000
_MOST_RESULTS = 200_000
_LONGEST_VALUE = 1000
_CODE_SYSTEM = 14  # Where a code's row names its scoring system.
_KEY = re.compile(r"[a-z][a-z0-9_]{1,59}")
_ID = re.compile(r"(?:-?[0-9]{1,18})?")
_OPENING = re.compile(rb'(?:^|[\r\n])"?(?:ser|scr|comp)[a-z0-9]+"?,')
_BYTES_SNIFFED = 2000


@dataclass
class Rows:
    """Keys lack their prefix: `sailno` for `compsailno`. Results are by boat and race."""

    series: Fields = field(default_factory=dict)
    systems: dict[str, Fields] = field(default_factory=lambda: defaultdict(dict))
    codes: dict[str, list[list[str]]] = field(default_factory=lambda: defaultdict(list))
    boats: dict[str, Fields] = field(default_factory=lambda: defaultdict(dict))
    races: dict[str, Fields] = field(default_factory=lambda: defaultdict(dict))
    starts: dict[str, list[list[str]]] = field(default_factory=lambda: defaultdict(list))
    results: dict[tuple[str, str], Fields] = field(default_factory=lambda: defaultdict(dict))
    other_keys: set[str] = field(default_factory=set)
    last_key: str = ""

    @property
    def main_system(self) -> str | None:
        roots = [key for key, each in self.systems.items() if each.get("parent", "0") == "0"]
        named = self.series.get("scoringhandle")
        return named if named in self.systems else next(iter(roots), None)


def looks_like_sailwave(data: bytes) -> bool:
    head = data[:_BYTES_SNIFFED].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return _OPENING.search(head) is not None


def read_rows(data: bytes) -> Rows:
    """Raises FormatError for a file that is not Sailwave's, or is damaged or cut off."""
    if not looks_like_sailwave(data):
        raise FormatError(messages.not_a_sailwave_file())
    rows = Rows()
    for key, value, boat, race in _cells(_decoded(data)):
        rows.last_key = key
        if key == "scrcode":
            parts = [part.strip() for part in value.split("|")]
            rows.codes[parts[_CODE_SYSTEM] if len(parts) > _CODE_SYSTEM else boat].append(parts)
        elif key == "racestart":
            rows.starts[race].append([part.strip() for part in value.split("|")])
        elif boat and race:
            rows.results[boat, race][key] = value
        elif key.startswith("ser"):
            rows.series[key[3:]] = value
        elif key.startswith("scr"):
            rows.systems[boat][key[3:]] = value
        elif key.startswith("comp") and boat:
            rows.boats[boat][key[4:]] = value
        elif key.startswith("race") and race:
            rows.races[race][key[4:]] = value
        else:
            rows.other_keys.add(key)
    boats, races = len(rows.boats), len(rows.races)
    if boats > MAX_ROWS or races > _MOST_RACES or boats * races > _MOST_RESULTS:
        raise TooLarge(messages.sailwave_series_too_large(boats, races))
    _check_is_whole(rows)
    return rows


def _decoded(data: bytes) -> str:
    """Sailwave writes Windows-1252, but an editor may have saved the file again."""
    if b"\0" not in data[:_BYTES_SNIFFED]:
        for encoding in ("utf-8", "cp1252"):
            try:
                data.decode(encoding)
            except UnicodeDecodeError:
                continue
            return decode(data, encoding)
    return decode(data)


def _cells(text: str) -> Iterator[tuple[str, str, str, str]]:
    last_line = text.rstrip().rpartition("\n")[2]
    if text.startswith('"') and not re.search(r',"\w*","\w*"$|^,*$', last_line):
        raise FormatError(messages.sailwave_file_cut_off("row"))
    reader = csv.reader(io.StringIO(text, newline=""))
    try:
        for cells in reader:
            if not any(map(str.strip, cells)):
                continue
            key = cells[0].strip().lower()
            ids = [cell.strip() for cell in cells[-2:]]
            if len(cells) < 4 or not _KEY.fullmatch(key) or not all(map(_ID.fullmatch, ids)):
                raise FormatError(messages.sailwave_row_damaged(reader.line_num))
            # A quotation mark that was not doubled splits a value into more cells.
            value = plain_text(",".join(cells[1:-2])[:_LONGEST_VALUE])
            yield key, value, ids[0], ids[1]
    except csv.Error:
        raise FormatError(messages.sailwave_row_damaged(reader.line_num)) from None


def _check_is_whole(rows: Rows) -> None:
    """No row marks the end. Sailwave writes either its codes or its screen's columns last."""
    main = rows.main_system
    if not rows.boats:
        raise FormatError(messages.sailwave_file_cut_off("boats"))
    if main is None:
        raise FormatError(messages.sailwave_file_cut_off("scoring"))
    if "column" in rows.other_keys:
        if rows.last_key.startswith("scr") and _lacks_codes(rows, main):
            raise FormatError(messages.sailwave_file_cut_off("scoring"))
    elif "ui" in rows.other_keys and not rows.last_key.startswith("scr"):
        raise FormatError(messages.sailwave_file_cut_off("end"))
    elif not rows.results and any(
        boat.get("total", "").strip("0.") for boat in rows.boats.values()
    ):
        raise FormatError(messages.sailwave_file_cut_off("results"))


def _lacks_codes(rows: Rows, main: str) -> bool:
    """Each system is followed by its codes, in alphabetical order, which go at least as far as RDG.

    A cut just after a system's last few codes leaves a file that could be whole.
    """
    if rows.last_key != "scrcode":
        return True
    system, codes = next(reversed(rows.codes.items()))
    names, usual = ([parts[0] for parts in each] for each in (codes, rows.codes.get(main, [])))
    follows = rows.systems.get(system, {}).get("followcodes") == "1"
    used = {each.get("rcod", "") for each in rows.results.values() if each.get("rrestyp") == "3"}
    expected = used & CODES | {"RDG"} if not follows else set()
    is_prefix = follows and len(names) < len(usual) and names == usual[: len(names)]
    return is_prefix or any(code > max(names) for code in expected)
