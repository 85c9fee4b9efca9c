"""Importing a file of certificates, and what that means for boats already entered."""

from collections.abc import Sequence

from sqlalchemy import select

from service.base.documents import Document
from service.base.messages import certificate_store as words
from service.certificates.reading import newer_certificates
from service.certificates.storing import store_certificates
from service.exchange.certificates.reviewing import settle_event_copies
from service.exchange.certificates.uses import events_using, use_present_copies
from service.formats.certificates import read_certificates
from service.schemas.certificates import ImportReport, Rejection
from service.store.database import insert_new
from service.store.tables.certificates import ScoringOption
from service.store.tables.events import Entry, Event
from service.store.tables.races import Race
from service.store.work import Work

_RECENT_ENTRIES = 5000  # Older ones show their newer certificate in their event's entry list.


def import_certificates(work: Work, data: bytes, source: str) -> ImportReport:
    """Store a file's good certificates and list the others. `source` names it in the record."""
    file = read_certificates(data)  # Before the first query, so that no writer waits for it.
    stored = store_certificates(work, [(each.row, each.document) for each in file.certificates])
    event_id, notices = work.official.event_id, list(file.notes)
    changed = {*stored.new, *stored.completed}
    if changed:
        counts = {"imported": len(stored.new), "completed": len(stored.completed)}
        work.record("certificates.import", None, event_id, source=source, **counts)
    fuller = set(stored.completed)
    if event_id is None:
        _store_options(work, file.scoring_options)
        merged, disputed = settle_event_copies(work, changed)
        fuller, notices = fuller | merged, notices + disputed
    elif changed:
        notices.append(words.certificates_for_own_event(len(changed)))
    _use_fuller_copies(work, fuller)
    rejected = [Rejection(row=each.row, reason=each.detail) for each in file.rejected]
    rejected += stored.rejected + stored.rated_otherwise
    return ImportReport(
        imported=len(stored.new),
        unchanged=stored.unchanged,
        completed=len(stored.completed),
        rejected=sorted(rejected, key=lambda each: each.row or 0),
        notices=notices + (_newer_notices(work, set(stored.new)) if stored.new else []),
    )


def _store_options(work: Work, options: Sequence[Document]) -> None:
    names = {"field": "Fieldname", "country": "CountryId", "kind": "Kind", "name": "Name"}
    rows = [{ours: each.get(orcs) for ours, orcs in names.items()} for each in options]
    if rows := [row for row in rows if all(isinstance(value, str) for value in row.values())]:
        work.session.execute(insert_new(work.session, ScoringOption), rows)


def _use_fuller_copies(work: Work, refs: set[str]) -> None:
    """Rescore with the fuller copies, in the importer's own events unless results are final."""
    final = select(Race.event_id).where(Race.status == "final", ~Race.deleted)
    settled = set(work.session.scalars(final)) if refs else set()
    for event_id in events_using(work, refs):
        if work.officiates(event_id) and event_id not in settled:
            reason = "Fuller copies of certificates were imported."
            use_present_copies(work, event_id, refs, "certificates.complete", reason)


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
