"""How large a file may be. Each limit is well above anything a real event needs."""

from service.base.file_errors import TooLarge

MB = 1024 * 1024

MAX_FILE_BYTES = 32 * MB
MAX_UNPACKED_BYTES = 128 * MB
MAX_ROWS = 5_000
MAX_COLUMNS = 1_000
MAX_SHEETS = 200
MAX_LEGS = 200


def check_file_size(data: bytes) -> None:
    if len(data) > MAX_FILE_BYTES:
        raise TooLarge(
            f"The file is larger than the limit of {MAX_FILE_BYTES // MB} MB. "
            "Check that it is the right file, or split it."
        )


def too_many_rows(max_rows: int = MAX_ROWS, sheet: str | None = None) -> TooLarge:
    where = f'Sheet "{sheet}"' if sheet else "The sheet"
    return TooLarge(
        f"{where} has more than the limit of {max_rows:,} rows. "
        "Check that it is the right file, or split it."
    )
