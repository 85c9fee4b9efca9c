"""Importing a file of certificates, and what that means for boats already entered."""

from collections.abc import Sequence

from sqlalchemy import select

from service.base.documents import Document
from service.base.messages import certificate_store as words
from service.certificates.reading import newer_certificates, stored_certificates
from service.certificates.storing import store_certificates
from service.formats.certificates import read_certificates
from service.results.rescoring import rescore
from service.schemas.certificates import ImportReport, Rejection
from service.store.database import insert_new
from service.store.tables.certificates import ScoringOption
from service.store.tables.events import Entry, Event, RatingChange
from service.store.tables.races import Race
from service.store.work import Work

_RECENT_ENTRIES = 5000  # Older ones show their newer certificate in their event's entry list.


def import_certificates(work: Work, data: bytes, source: str) -> ImportReport:
    """Store a file's good certificates and list the others. `source` names it in the record."""
    file = read_certificates(data)  # Before the first query, so that no writer waits for it.
    stored = store_certificates(work, [(each.row, each.document) for each in file.certificates])
    _store_options(work, file.scoring_options)
    if stored.new or stored.completed:
        counts = {"imported": len(stored.new), "completed": len(stored.completed)}
        work.record("certificates.import", None, None, source=source, **counts)
    rejected = [Rejection(row=each.row, reason=each.detail) for each in file.rejected]
    if stored.completed:
        _use_fuller_copies(work, set(stored.completed))
    return ImportReport(
        imported=len(stored.new),
        unchanged=stored.unchanged,
        completed=len(stored.completed),
        rejected=sorted(rejected + stored.rejected, key=lambda each: each.row or 0),
        notices=file.notes + (_newer_notices(work, set(stored.new)) if stored.new else []),
    )


def _store_options(work: Work, options: Sequence[Document]) -> None:
    names = {"field": "Fieldname", "country": "CountryId", "kind": "Kind", "name": "Name"}
    rows = [{ours: each.get(orcs) for ours, orcs in names.items()} for each in options]
    if rows := [row for row in rows if all(isinstance(value, str) for value in row.values())]:
        work.session.execute(insert_new(work.session, ScoringOption), rows)


def _use_fuller_copies(work: Work, refs: set[str]) -> None:
    """Rescore with the fuller copies, in the importer's own events unless results are final."""
    session = work.session
    settled = select(Race.event_id).where(Race.status == "final", ~Race.deleted)
    event_ids = {
        event_id
        for table in (Entry, RatingChange)
        for event_id, ref_no in session.execute(
            select(table.event_id, table.certificate_ref).where(table.event_id.not_in(settled))
        )
        if ref_no in refs and work.officiates(event_id)
    }
    for event_id in sorted(event_ids):
        event = session.get_one(Event, event_id)
        if event.deleted:
            continue
        work.find(Event, event_id)
        rated: list[Entry | RatingChange] = [
            *session.scalars(select(Entry).filter_by(event_id=event_id)),
            *session.scalars(select(RatingChange).filter_by(event_id=event_id)),
        ]
        latest = stored_certificates(work, (each.certificate_ref for each in rated))
        for each in rated:
            if each.certificate_ref in refs:
                each.certificate_digest = latest[each.certificate_ref].digest
        work.record("certificates.complete", None, event_id, refs=sorted(refs & latest.keys()))
        rescore(work, event, "Fuller copies of certificates were imported.")


def _newer_notices(work: Work, new_refs: set[str]) -> list[str]:
    entered = work.session.execute(
        select(Entry, Event.name)
        .join(Entry.event)
        .where(~Entry.deleted, ~Event.deleted, Entry.certificate_ref.is_not(None))
        .order_by(Entry.id.desc())
        .limit(_RECENT_ENTRIES)
    ).all()
    newer = newer_certificates(work, (entry.certificate_ref for entry, _ in entered))
    return [
        words.newer_certificate_imported(entry.label, event_name, entry.certificate_ref, ref_no)
        for entry, event_name in entered
        if (ref_no := newer.get(entry.certificate_ref or "")) in new_refs
        and work.officiates(entry.event_id)
    ]
