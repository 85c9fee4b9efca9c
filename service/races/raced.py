"""Which boats have taken part in a race, and so cannot simply leave the series (RRS A2.2)."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from service.races.tables import Finish, Race, RecordedDecision


def raced_entry_ids(session: Session, event_id: int) -> set[int]:
    """Those with a finish, a code other than DNC, or a decision in force."""
    live = (Race.event_id == event_id) & ~Race.deleted
    on_a_sheet = select(Finish.entry_id).join(Race).where(live, Finish.code.is_distinct_from("DNC"))
    judged = select(RecordedDecision.entry_id).filter_by(withdrawn_at=None).join(Race).where(live)
    return set(session.scalars(on_a_sheet.union(judged)))
