"""Which entries race on a certificate, and moving them to its present copy."""

from collections.abc import Collection

from sqlalchemy import select, union

from service.certificates.reading import stored_certificates
from service.results.rescoring import rescore
from service.schemas.certificates import CertificateUse
from service.store.tables.events import Entry, Event, RatingChange
from service.store.work import Work


def events_using(work: Work, refs: Collection[str]) -> list[int]:
    if not refs:
        return []
    # Filtered here, since a whole country's references are too many for one statement.
    pairs = union(
        *(
            select(table.event_id, table.certificate_ref)
            .join(table.event)
            .where(~table.deleted, ~Event.deleted)
            for table in (Entry, RatingChange)
        )
    )
    return sorted({event_id for event_id, ref_no in work.session.execute(pairs) if ref_no in refs})


def uses_of(work: Work, ref_no: str) -> list[CertificateUse]:
    """The entries that have it, from the start or from some race on, in the caller's events."""
    changed = select(RatingChange.entry_id).filter_by(certificate_ref=ref_no, deleted=False)
    rows = work.session.execute(
        select(Entry, Event.name)
        .join(Entry.event)
        .where(~Entry.deleted, ~Event.deleted)
        .where((Entry.certificate_ref == ref_no) | Entry.id.in_(changed))
        .order_by(Entry.event_id, Entry.id)
    )
    return [
        CertificateUse(
            event_id=entry.event_id, event_name=name, entry_id=entry.id, boat=entry.label
        )
        for entry, name in rows
        if work.officiates(entry.event_id)
    ]


def use_present_copies(
    work: Work, event_id: int, refs: Collection[str], action: str, reason: str
) -> None:
    """Give an event's entries the copies that now stand under these references, and rescore it."""
    event = work.find(Event, event_id)
    rated: list[Entry | RatingChange] = [
        *work.session.scalars(select(Entry).filter_by(event_id=event_id)),
        *work.session.scalars(select(RatingChange).filter_by(event_id=event_id)),
    ]
    present = stored_certificates(work, (each.certificate_ref for each in rated))
    moved = set()
    for each in rated:
        copy = present.get(each.certificate_ref or "")
        if copy and copy.ref_no in refs and each.certificate_digest != copy.digest:
            each.certificate_digest = copy.digest
            moved.add(copy.ref_no)
    if moved:
        work.record(action, None, event_id, refs=sorted(moved), reason=reason)
        rescore(work, event, reason)
