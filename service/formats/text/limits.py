"""How large a file may be. Each limit is well above anything a real event needs."""

from service.base.file_errors import TooLarge
from service.base.messages import file_reading as messages

MB = 1024 * 1024

MAX_FILE_BYTES = 32 * MB
MAX_UNPACKED_BYTES = 128 * MB
MAX_ROWS = 5_000
# Empty rows count against these two. Excel writes all its 1,048,576 rows as text once a whole
# column is formatted, while a workbook's reader allocates every row down to the last filled one.
MAX_LINES = 1_100_000
MAX_WORKBOOK_ROW = 99_999
MAX_COLUMNS = 1_000
MAX_SHEETS = 200
MAX_LEGS = 200


def check_file_size(data: bytes) -> None:
    if len(data) > MAX_FILE_BYTES:
        raise TooLarge(messages.file_too_large(MAX_FILE_BYTES // MB))


def too_many_rows(max_rows: int = MAX_ROWS, sheet: str | None = None) -> TooLarge:
    return TooLarge(messages.sheet_too_many_rows(max_rows, sheet))
