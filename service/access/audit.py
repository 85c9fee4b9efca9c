"""Reading the record of changes. `Work.record` writes it."""

from sqlalchemy import select

from service.base.fields import Page, Paging
from service.schemas.audit import AuditRecordOut
from service.store.tables.audit import AuditRecord
from service.store.tables.events import Event
from service.store.work import Work


def list_records(work: Work, event_id: int | None, paging: Paging) -> Page[AuditRecordOut]:
    """Newest first: of one event, or of all that the official may see."""
    query = select(AuditRecord).order_by(AuditRecord.id.desc())
    event_id = work.official.event_id if event_id is None else event_id
    if event_id is not None:
        work.find(Event, event_id, officials_only=True)
        query = query.where(AuditRecord.event_id == event_id)
    rows = work.session.scalars(query.offset(paging.cursor).limit(paging.limit + 1))
    return paging.page([AuditRecordOut.model_validate(row) for row in rows])
