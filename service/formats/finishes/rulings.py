"""Find what a workbook's other sheets, such as a list of protests, say of a race's boats."""

from service.formats.finishes import column_words, remarks
from service.formats.finishes.vocabulary import Vocabulary
from service.formats.sheets.headers import exact_role_of, race_number_in
from service.formats.sheets.prose import Threshold
from service.formats.sheets.tables import Row, Table

_TITLE_ROWS = 3


def rulings_on(table: Table, vocabulary: Vocabulary, race: int | None) -> dict[int, str]:
    """By number, the rows that name a boat and could change her score, but for other races'."""
    top = table.rows[:_TITLE_ROWS]
    titles = [table.name or "", *(row.cells[0] for row in top if len(row.cells) == 1)]
    if table.hidden or not any(map(column_words.RULINGS.within, titles)):
        return {}
    races = (
        at for row in top for at, cell in enumerate(row.cells) if exact_role_of(cell) == "race"
    )
    column, found = next(races, None), {}
    for row in table.rows:
        text = ", ".join(filter(None, row.cells))
        is_telling = remarks.names_a_boat(text, vocabulary)
        is_telling = is_telling and remarks.may_change_the_race(text, vocabulary, Threshold.HIGH)
        if is_telling and (race is None or _race_of(row, column) in (None, race)):
            found[row.number] = text
    return found


def _race_of(row: Row, column: int | None) -> int | None:
    cell = row.cell(column)
    return race_number_in(f"Race {cell}" if cell.isdecimal() else cell or " ".join(row.cells))
