"""A program that prints the cells of the workbook on its standard input, as JSON.

calamine allocates whatever a file's dimensions claim, and a failed allocation ends the process.
So it runs here, apart from the server and with a cap on its memory. To start fast, this file
imports nothing from the project.
"""

import contextlib
import datetime as dt
import io
import json
import runpy
import sys
from pathlib import Path

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

_MEMORY_BYTES = 1024**3
_LAST_ROW = 99_999  # limits.MAX_WORKBOOK_ROW
_MOST_CELLS = 6_000_000


class _PastLimitError(Exception):
    """Its arguments are the limit's name and the sheet's."""


def _clock(seconds: float) -> str:
    # A spreadsheet's times are binary fractions of a day: 13:43:27 can be 13:43:26.9999997.
    whole, hundredths = divmod(round(abs(seconds) * 100), 100)
    fraction = f".{hundredths:02}".rstrip("0") if hundredths else ""
    sign = "-" if seconds < 0 else ""
    return f"{sign}{whole // 3600:02}:{whole // 60 % 60:02}:{whole % 60:02}{fraction}"


def _cell(value: object) -> str | float:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return value
    if isinstance(value, dt.timedelta):
        return _clock(value.total_seconds())
    if isinstance(value, dt.datetime):
        value += dt.timedelta(milliseconds=5)
        time = value.time().replace(microsecond=value.microsecond // 10_000 * 10_000)
        return f"{value.date().isoformat()} {_cell(time)}"
    if isinstance(value, dt.time):
        seconds = value.hour * 3600 + value.minute * 60 + value.second
        return _clock(seconds + value.microsecond / 1e6)
    return str(value)


def _rows(book: CalamineWorkbook, name: str, max_rows: int, max_columns: int) -> list[object]:
    sheet = book.get_sheet_by_name(name)
    if sheet.end is None:
        return []
    height, width = sheet.end[0] + 1, sheet.end[1] + 1
    if width > max_columns or height > _LAST_ROW or height * width > _MOST_CELLS:
        raise _PastLimitError("size", name)
    rows: list[object] = []
    for number, values in enumerate(sheet.to_python(skip_empty_area=False), start=1):
        if values.count("") < len(values):
            rows.append([number, [_cell(value) for value in values]])
        if len(rows) > max_rows:
            raise _PastLimitError("rows", name)
    return rows


def _read(data: bytes, max_rows: int, max_columns: int, max_sheets: int) -> list[object]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    if len(book.sheet_names) > max_sheets:
        raise _PastLimitError("sheets", None)
    sheets = [
        (
            sheet.name,
            sheet.visible != SheetVisibleEnum.Visible,
            _rows(book, sheet.name, max_rows, max_columns),
        )
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
    ]
    marks = _marks(data)
    return [[*sheet, marks.get(sheet[0], {})] for sheet in sheets]


def _marks(data: bytes) -> dict[str, dict[str, object]]:
    read_marks = runpy.run_path(str(Path(__file__).with_name("workbook_marks.py")))["read_marks"]
    try:
        return {name: vars(marks) for name, marks in read_marks(data).items()}
    except MemoryError:
        raise
    except Exception:  # Some programs write sound values with styles that no reader accepts.
        return {}


def _cap_memory() -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))


def main() -> None:
    _cap_memory()
    answer: dict[str, object]
    try:
        answer = {"sheets": _read(sys.stdin.buffer.read(), *map(int, sys.argv[1:]))}
    except _PastLimitError as error:
        answer = {"refused": error.args[0], "sheet": error.args[1]}
    except PasswordError:
        answer = {"refused": "password"}
    except MemoryError:
        answer = {"refused": "size"}
    except BaseException:  # A panic in calamine is not an Exception.
        answer = {"refused": "damaged"}
    sys.stdout.write(json.dumps(answer))


if __name__ == "__main__":
    main()
