"""Routes for the record of who changed what."""

from service.access import audit
from service.base.fields import Id, Page
from service.base.roles import ADMIN, OFFICIAL
from service.http.routing import PageQuery, allow, api_router
from service.schemas.audit import AuditRecordOut
from service.store.work import Work

router = api_router("Audit")


@router.get("/audit")
@allow(ADMIN)
def list_all_changes(work: Work, paging: PageQuery) -> Page[AuditRecordOut]:
    """Every change, newest first, with imports of certificates and changes of access."""
    return audit.list_records(work, None, paging)


@router.get("/events/{event_id}/audit")
@allow(OFFICIAL)
def list_event_changes(work: Work, event_id: Id, paging: PageQuery) -> Page[AuditRecordOut]:
    """Every change to one event, newest first."""
    return audit.list_records(work, event_id, paging)
