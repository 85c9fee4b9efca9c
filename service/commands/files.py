"""Files named on the command line."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from service.base.errors import BAD_INPUT, InvalidError, TooLargeError, as_refusal
from service.base.messages import command_line as words
from service.formats.text.limits import MAX_FILE_BYTES


@contextmanager
def reading(path: Path) -> Iterator[bytes]:
    """The file's bytes. Whatever is refused inside the block is reported with the file's name."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InvalidError(words.file_not_opened(str(path), error.strerror)) from None
    if len(data) > MAX_FILE_BYTES:
        raise TooLargeError(words.local_file_too_large(str(path), MAX_FILE_BYTES // 2**20))
    try:
        yield data
    except BAD_INPUT as error:
        refusal = as_refusal(error)
        untold = [fault.located for fault in refusal.unmentioned_faults()]
        raise InvalidError(words.file_refused(str(path), refusal.detail, untold)) from None
