"""Routes for the record of who changed what."""

from service.access.roles import ADMIN, OFFICIAL
from service.audit import logic
from service.audit.schemas import AuditRecordOut
from service.fields import Id, Page
from service.http.routing import PageQuery, allow, api_router
from service.work import Work

router = api_router("Audit")


@router.get("/audit")
@allow(ADMIN)
def list_all_changes(work: Work, paging: PageQuery) -> Page[AuditRecordOut]:
    """Every change, newest first, with imports of certificates and changes of access."""
    return logic.list_records(work, None, paging)


@router.get("/events/{event_id}/audit")
@allow(OFFICIAL)
def list_event_changes(work: Work, event_id: Id, paging: PageQuery) -> Page[AuditRecordOut]:
    """Every change to one event, newest first."""
    return logic.list_records(work, event_id, paging)
