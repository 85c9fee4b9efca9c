"""What a scorer says about a sheet's columns and rows, and what is said back about its columns."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from scoring.code_scores import CodeBook
from service.base.file_errors import FormatError, RowError
from service.base.messages import sheet_doubts as messages
from service.formats.finishes.columns import AUTOMATIC, MEANINGS, Answers, Column, answer_key
from service.formats.finishes.lines import Line
from service.formats.finishes.questions import KEEP, SKIP

_ROW_ANSWER = re.compile(rf"\s*([0-9]{{1,7}})\s*:\s*({KEEP}|{SKIP})\s*")


@dataclass(frozen=True)
class ColumnRead:
    """`meaning` is None where the cells alone decided. `source` is who gave it."""

    key: str
    letter: str
    header: str
    meaning: str | None
    source: str  # "header", "answer" or "remembered"
    example: str


@dataclass(frozen=True)
class ScorerAnswers:
    columns: Answers
    given: Mapping[str, str]  # the keys of this sheet's own answers, as they were typed
    rows: Mapping[int, bool]  # whether each row is kept

    @classmethod
    def of(
        cls,
        columns: Sequence[str],
        rows: Sequence[str],
        remembered: Mapping[str, str],
        book: CodeBook,
    ) -> Self:
        """A later answer replaces an earlier one. Raises FormatError for one that is malformed."""
        meanings = {key: x for key, x in remembered.items() if x in MEANINGS or book.read(x)}
        given, kept = {}, {}
        for text in columns:
            key, _, typed = (part.strip() for part in text.rpartition(":"))
            if not key:
                raise _refusal(messages.column_answer_malformed(text), "columns")
            meaning = typed.lower() if typed.lower() in (AUTOMATIC, *MEANINGS) else book.read(typed)
            if not meaning:
                raise _refusal(messages.column_meaning_unknown(typed, [*MEANINGS]), "columns")
            meanings[answer_key(key)], given[answer_key(key)] = meaning, key
        for text in rows:
            if not (found := _ROW_ANSWER.fullmatch(text)):
                raise _refusal(messages.row_answer_malformed(text), "rows")
            kept[int(found[1])] = found[2] == KEEP
        return cls(Answers(meanings), given, kept)

    def unused(self) -> list[RowError]:
        return [
            RowError(None, messages.column_not_in_sheet(typed), field="columns")
            for key, typed in self.given.items()
            if key not in self.columns.used
        ]

    def describe(self, lines: Sequence[Line]) -> list[ColumnRead]:
        """Each column that has a header or a cell, with its first cell."""
        examples: dict[str, tuple[Column, str]] = {}
        for line in lines:
            for column in line.columns:
                if not examples.get(column.key, (column, ""))[1]:
                    examples[column.key] = column, "".join(line.cells[column.index :][:1])
        return [
            ColumnRead(key, each.letter, each.header, each.meaning, self._source(each), example)
            for key, (each, example) in examples.items()
            if example or each.header
        ]

    def notes(self, columns: Sequence[ColumnRead]) -> list[str]:
        return [
            messages.column_as_remembered(each.key, messages.column_meaning(each.meaning))
            for each in columns
            if each.source == "remembered" and each.example and each.meaning
        ]

    def _source(self, column: Column) -> str:
        letter = column.letter.lower()
        if self.given.keys() & {answer_key(column.header), letter, f"column {letter}"}:
            return "answer" if column.stated else "header"
        return "remembered" if column.stated else "header"


def _refusal(detail: str, field: str) -> FormatError:
    return FormatError(detail, [RowError(None, detail, field=field)])
