"""An admin's say over certificates: accepting an event's own, and replacing or removing one."""

from collections.abc import Collection

from sqlalchemy import delete, select

from service.base.errors import ConflictError, ForbiddenError, InvalidError, NotFoundError
from service.base.messages import certificate_store as words
from service.certificates.copies import documents
from service.certificates.storing import (
    difference_between,
    known_documents,
    overwrite,
    store_certificates,
)
from service.exchange.certificates.uses import events_using, use_present_copies, uses_of
from service.formats.certificates import merge_copies, read_certificates
from service.schemas.certificates import (
    CertificateSummary,
    CertificateUse,
    EventCertificateOut,
    ImportReport,
)
from service.store.tables.certificates import EventCertificate, SearchTerm, StoredCertificate
from service.store.tables.events import Event
from service.store.work import Work


def require_whole_server(work: Work) -> None:
    if work.official.event_id is not None:
        raise ForbiddenError(words.certificates_need_server_admin())


def events_with_own_certificates(work: Work) -> list[Event]:
    query = select(Event).where(Event.id.in_(select(EventCertificate.event_id)), ~Event.deleted)
    events = work.session.scalars(query.order_by(Event.id))
    return [each for each in events if work.officiates(each.id)]


def own_certificates(work: Work, event_id: int) -> list[EventCertificateOut]:
    """An event's own certificates, each with how it differs from the server's."""
    work.find(Event, event_id, officials_only=True)
    rows = _own(work, event_id)
    own = documents(work.session, (each.digest for each in rows))
    shared = known_documents(work, [each.ref_no for each in rows])
    return [
        EventCertificateOut(
            **dict(CertificateSummary.model_validate(each)),
            imported_by=each.imported_by,
            imported_at=each.imported_at,
            difference=difference_between(shared[each.ref_no], own[each.digest])
            if each.ref_no in shared
            else None,
        )
        for each in rows
    ]


def _own(work: Work, event_id: int, refs: Collection[str] | None = None) -> list[EventCertificate]:
    query = select(EventCertificate).filter_by(event_id=event_id).order_by(EventCertificate.ref_no)
    rows = {each.ref_no: each for each in work.session.scalars(query)}
    for ref_no in set(refs or ()) - rows.keys():
        raise NotFoundError(words.event_has_no_such_certificate(ref_no))
    return [each for each in rows.values() if refs is None or each.ref_no in refs]


def accept(work: Work, event_id: int, refs: Collection[str] | None) -> ImportReport:
    """Let every event use them. One that contradicts the server's copy stays the event's own."""
    require_whole_server(work)
    work.find(Event, event_id)
    rows = _own(work, event_id, refs)
    own = documents(work.session, (each.digest for each in rows))
    stored = store_certificates(work, [(None, own[each.digest]) for each in rows])
    accepted, _ = settle_event_copies(work, {each.ref_no for each in rows})
    work.record("certificates.accept", None, event_id, refs=sorted(accepted))
    return ImportReport(
        imported=len(stored.new),
        unchanged=stored.unchanged,
        completed=len(stored.completed),
        rejected=stored.rejected + stored.rated_otherwise,
    )


def settle_event_copies(work: Work, refs: Collection[str]) -> tuple[set[str], list[str]]:
    """Drop the events' own copies that say nothing beyond the server's.

    Returns their references, and a notice of each copy that contradicts the server's.
    """
    query = select(EventCertificate, Event.name).join(Event).where(~Event.deleted)
    rows = [(each, name) for each, name in work.session.execute(query) if each.ref_no in refs]
    own = documents(work.session, (each.digest for each, _ in rows))
    shared = known_documents(work, {each.ref_no for each, _ in rows})
    dropped, notices = set(), list[str]()
    for each, event_name in rows:
        ours, theirs = shared.get(each.ref_no), own[each.digest]
        if ours is None:
            continue
        if difference_between(ours, theirs):
            notices.append(words.event_uses_other_copy(event_name, each.ref_no))
        elif merge_copies(ours, theirs) == ours:
            work.session.delete(each)
            dropped.add(each.ref_no)
    work.session.flush()
    return dropped, notices


def discard(work: Work, event_id: int, ref_no: str, reason: str) -> None:
    """Take away an event's own copy. Its entries move to the server's, and are rescored."""
    work.find(Event, event_id)
    [own] = _own(work, event_id, [ref_no])
    boats = [each.boat for each in uses_of(work, ref_no) if each.event_id == event_id]
    if boats and work.session.get(StoredCertificate, ref_no) is None:
        raise ConflictError(words.own_certificate_in_use(ref_no, boats))
    work.session.delete(own)
    work.session.flush()
    work.record("certificates.discard", None, event_id, refs=[ref_no], reason=reason)
    use_present_copies(work, event_id, {ref_no}, "certificates.replace", reason)


def replace(work: Work, ref_no: str, data: bytes, reason: str) -> list[CertificateUse]:
    """Put a file's copy in place of the server's, and rescore the events that raced on that."""
    file = read_certificates(data)
    _require_changeable(work, ref_no)
    found = [each.document for each in file.certificates if each.document["RefNo"] == ref_no]
    if not found:
        raise InvalidError.at("file", words.file_lacks_certificate(ref_no))
    overwrite(work, found[:1])
    work.record("certificates.replace", None, None, refs=[ref_no], reason=reason)
    settle_event_copies(work, {ref_no})
    for event_id in events_using(work, {ref_no}):
        use_present_copies(work, event_id, {ref_no}, "certificates.replace", reason)
    return uses_of(work, ref_no)


def remove(work: Work, ref_no: str, reason: str) -> list[CertificateUse]:
    """No other event can then use it. Those that do keep it as their own, so no result moves."""
    _require_changeable(work, ref_no)
    for event_id in events_using(work, {ref_no}):
        work.find(Event, event_id)
        overwrite(work, [known_documents(work, [ref_no], event_id)[ref_no]], event_id)
        work.record("certificates.delete", None, event_id, refs=[ref_no], reason=reason)
    work.session.execute(delete(SearchTerm).filter_by(ref_no=ref_no))
    work.session.execute(delete(StoredCertificate).filter_by(ref_no=ref_no))
    work.record("certificates.delete", None, None, refs=[ref_no], reason=reason)
    return uses_of(work, ref_no)


def _require_changeable(work: Work, ref_no: str) -> None:
    require_whole_server(work)
    if work.session.get(StoredCertificate, ref_no) is None:
        raise NotFoundError(words.certificate_not_stored(ref_no))
