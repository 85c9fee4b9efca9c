"""Reading the record of changes. `Work.record` writes it."""

from sqlalchemy import select

from service.audit.schemas import AuditRecordOut
from service.audit.tables import AuditRecord
from service.events.tables import Event
from service.fields import Page, Paging
from service.work import Work


def list_records(work: Work, event_id: int | None, paging: Paging) -> Page[AuditRecordOut]:
    """Newest first: of one event, or of all that the official may see."""
    query = select(AuditRecord).order_by(AuditRecord.id.desc())
    event_id = work.official.event_id if event_id is None else event_id
    if event_id is not None:
        work.find(Event, event_id, officials_only=True)
        query = query.where(AuditRecord.event_id == event_id)
    rows = work.session.scalars(query.offset(paging.cursor).limit(paging.limit + 1))
    return paging.page([AuditRecordOut.model_validate(row) for row in rows])
