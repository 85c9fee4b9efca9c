"""Open XLSX, XLS and ODS workbooks, refusing those that would unpack to too much."""

import io
import json
import re
import subprocess
import sys
import zipfile
import zlib
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from service.base.file_errors import FormatError, TooLarge
from service.base.messages import file_reading as messages
from service.formats.text import limits
from service.formats.text.numbers import NumberCell

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_MAIN_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_MOST_PARTS = 5_000
_TIME_LIMIT_S = 30
# A cell with a value from column BAA or row 100,000 on. An empty, formatted cell ends in "/>".
_FAR_CELL = re.compile(rb'c r="(?:[B-Z][A-Z]{2}\d+|[A-Z]{1,3}\d{6,})"[^>/]{0,80}>')

_DAMAGED = messages.workbook_damaged()


class Merge(NamedTuple):
    """A block of merged cells, with both corners. Rows count from 1 and columns from 0."""

    first_row: int
    first_column: int
    last_row: int
    last_column: int


class Sheet(NamedTuple):
    name: str
    hidden: bool
    rows: list[tuple[int, list[str]]]
    merged: Sequence[Sequence[int]] = ()
    hidden_rows: Sequence[int] = ()
    hidden_columns: Sequence[int] = ()
    struck: Sequence[tuple[int, int]] = ()
    flagged: Sequence[tuple[int, int]] = ()
    formats: Sequence[tuple[int, int, str]] = ()
    comments: Sequence[tuple[int, int, str]] = ()
    margins: Sequence[str] = ()


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(data: bytes, max_rows: int, spare_rows: int) -> list[Sheet]:
    """Each sheet's rows that are not empty, with their numbers and their cells as text."""
    if data.startswith(_ZIP):
        _check_archive(data)
    bounds = (max_rows + spare_rows, limits.MAX_COLUMNS, limits.MAX_SHEETS)
    # -P keeps this folder off the path, where numbers.py would hide Python's own.
    command = [sys.executable, "-P", str(Path(__file__).with_name("workbook_cells.py"))]
    try:
        run = subprocess.run(
            [*command, *map(str, bounds)], input=data, capture_output=True, timeout=_TIME_LIMIT_S
        )
    except subprocess.TimeoutExpired:
        raise _too_far(None) from None
    if run.returncode:
        raise _too_far(None) if b"memory" in run.stderr.lower() else FormatError(_DAMAGED)
    answer = json.loads(run.stdout)
    if "refused" in answer:
        raise _refusal(answer["refused"], answer.get("sheet"), max_rows)
    return [
        Sheet(name, hidden, [(at, [_text(cell) for cell in cells]) for at, cells in rows], **marks)
        for name, hidden, rows, marks in answer["sheets"]
    ]


def _text(cell: str | float) -> str:
    return cell if isinstance(cell, str) else NumberCell(f"{cell:.15g}")


def _check_archive(data: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
            unpacked = sum(part.file_size for part in parts)
            if unpacked > limits.MAX_UNPACKED_BYTES or len(parts) > _MOST_PARTS:
                raise TooLarge(
                    messages.workbook_unpacks_too_large(limits.MAX_UNPACKED_BYTES // limits.MB)
                )
            if not _MAIN_PARTS & {part.filename.lower().replace("\\", "/") for part in parts}:
                raise FormatError(messages.archive_not_a_workbook())
            for part in parts:
                if part.filename.startswith("xl/worksheets/"):
                    _check_sheet_part(archive, part)
    except FormatError:
        raise
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError):
        raise FormatError(_DAMAGED) from None


def _check_sheet_part(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> None:
    if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise FormatError(_DAMAGED)
    # In pieces, because the size that an archive declares may be false.
    with archive.open(part) as stream:
        while piece := stream.read(limits.MB):
            if _FAR_CELL.search(piece):
                raise _too_far(None)


def _too_far(sheet: str | None) -> TooLarge:
    return TooLarge(messages.sheet_too_large(sheet, limits.MAX_WORKBOOK_ROW, limits.MAX_COLUMNS))


def _refusal(cause: str, sheet: str | None, max_rows: int) -> FormatError:
    match cause:
        case "rows":
            return limits.too_many_rows(max_rows, sheet)
        case "size":
            return _too_far(sheet)
        case "sheets":
            return TooLarge(messages.workbook_too_many_sheets(limits.MAX_SHEETS))
        case "password":
            return FormatError(messages.workbook_has_password())
    return FormatError(_DAMAGED)
