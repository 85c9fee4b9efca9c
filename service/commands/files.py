"""Files named on the command line."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from service.base.errors import BAD_INPUT, InvalidError, TooLargeError, as_refusal
from service.formats.text.limits import MAX_FILE_BYTES


@contextmanager
def reading(path: Path) -> Iterator[bytes]:
    """The file's bytes. Whatever is refused inside the block is reported with the file's name."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InvalidError(f"{path}: {error.strerror}. Check the file's name.") from None
    if len(data) > MAX_FILE_BYTES:
        raise TooLargeError(f"{path} is larger than {MAX_FILE_BYTES // 2**20} MB. Split it.")
    try:
        yield data
    except BAD_INPUT as error:
        refusal = as_refusal(error)
        untold = [f"  {each}" for each in refusal.faults if each.detail[:-1] not in refusal.detail]
        raise InvalidError("\n".join([f"{path}: {refusal.detail}", *untold])) from None
