"""A question about a column or a row of a finish sheet, with the answers on offer."""

from collections.abc import Iterable

from service.base.file_errors import RowError, Suggestion
from service.base.messages import sheet_doubts as messages
from service.formats.finishes.columns import Column

KEEP, SKIP = "keep", "skip"


def column_question(detail: str, column: Column, meanings: Iterable[str]) -> RowError:
    offers = (
        Suggestion(f"{column.key}:{each}", messages.column_meaning(each))
        for each in dict.fromkeys([*meanings, "ignore"])
    )
    return RowError(None, detail, tuple(offers), "columns")


def row_question(row: int, detail: str, keep: str) -> RowError:
    """`keep` is the label of the answer that takes the row as it was read."""
    offers = ((KEEP, keep), (SKIP, messages.answer_leave_row_out()))
    return RowError(row, detail, tuple(Suggestion(f"{row}:{key}", x) for key, x in offers), "rows")
