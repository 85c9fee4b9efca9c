"""A finish sheet's penalties, which are decisions and so must not be recorded twice."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from sqlalchemy import select

from scoring.codes import PENALTIES, REDRESS
from service.base.messages import sheet_doubts as words
from service.formats.finishes.reading import FinishRow
from service.racing.decisions import add_decision, mark_withdrawn
from service.racing.finishes import Starters
from service.schemas.races import DecisionTerms
from service.store.tables.races import RecordedDecision
from service.store.work import Work


def record_penalties(
    work: Work,
    starters: Starters,
    rows: Mapping[int, FinishRow],
    cleared: Iterable[int],
    notes: list[str],
) -> set[int]:
    """Replace the penalties of these boats' earlier sheets, without rescoring.

    Returns the boats whose code is now a decision's, and so must stay off their finish.
    """
    race, standing = starters.race, defaultdict(list)
    query = select(RecordedDecision).filter_by(race_id=race.id, withdrawn_at=None)
    for decision in work.session.scalars(query.order_by(RecordedDecision.id)):
        standing[decision.entry_id].append(decision)
    decided = set()
    for entry_id in sorted({*rows, *cleared}):
        row = rows.get(entry_id)
        same = next((each for each in standing[entry_id] if row and _says(row, each)), None)
        for decision in standing[entry_id]:
            if decision.from_sheet and decision is not same:
                mark_withdrawn(work, decision, words.penalty_is_off_the_sheet())
        if same and not same.from_sheet:
            boat = starters.by_id[entry_id].label
            notes.append(words.sheet_penalty_already_recorded(boat, same.terms["code"]))
        if row and row.penalty and not same:
            amount = {"code": row.code, row.penalty.unit or "": row.penalty.size}
            terms = DecisionTerms.model_validate(amount).terms()
            same = add_decision(work, race, entry_id, terms, words.penalty_is_on_the_sheet())
            same.from_sheet, same.by_jury = True, False
        if same:
            decided.add(entry_id)
    return decided


def _says(row: FinishRow, decision: RecordedDecision) -> bool:
    """Whether a row just repeats a decision. A bare code does, as in our own exports."""
    terms = decision.terms
    if row.code != terms["code"] or row.code not in (*PENALTIES, REDRESS):
        return False
    return not row.penalty or terms.get(row.penalty.unit or "") == row.penalty.size
