"""The errors that readers raise, for programs that use `service.formats`."""

from service.base.file_errors import FormatError, RowError, Suggestion, TooLarge
from service.base.messages.quoting import quoted

__all__ = ["FormatError", "RowError", "Suggestion", "TooLarge", "quoted"]
