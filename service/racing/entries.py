"""Entering boats, and correcting, moving or withdrawing them."""

from collections import defaultdict
from collections.abc import Sequence

from sqlalchemy import select

from service.base.errors import ConflictError, InvalidError
from service.base.etags import etag_of
from service.base.fields import given
from service.base.messages import race_setup as words
from service.certificates.reading import find_certificate, newer_certificates, stored_certificates
from service.formats.finishes.matching import sail_key
from service.racing.entry_details import for_the_record, forget_people, hidden_details
from service.racing.estimated_entries import rate_entered_boat
from service.results.races.raced import raced
from service.results.rescoring import rescore
from service.schemas.entry_details import DETAILS
from service.schemas.events import (
    EntryIn,
    EntryOut,
    EntryPatch,
    RatingChangeIn,
    RatingChangeOut,
    Split,
    SplitOut,
)
from service.store.tables.events import Entry, Event, RacingClass, Rated, RatingChange
from service.store.tables.races import Race
from service.store.work import Work


def entries_of(work: Work, event: Event, class_id: int | None = None) -> list[Entry]:
    query = select(Entry).filter_by(event_id=event.id, deleted=False).order_by(Entry.id)
    return list(work.session.scalars(query.filter_by(class_id=class_id) if class_id else query))


def entries_out(work: Work, entries: Sequence[Entry]) -> list[EntryOut]:
    """The entries with the figures of their certificates, in a fixed number of queries."""
    changes = defaultdict(list)
    for change, _ in sorted(
        work.session.execute(
            select(RatingChange, Race)
            .join(Race, Race.id == RatingChange.from_race_id)
            .where(RatingChange.entry_id.in_([entry.id for entry in entries]))
            .where(~RatingChange.deleted)
        ),
        key=lambda row: row[1].order(),
    ):
        changes[change.entry_id].append(RatingChangeOut.model_validate(change))
    lines = [EntryOut.model_validate(entry) for entry in entries]
    for line, entry in zip(lines, entries, strict=True):
        line.rating_changes = changes[line.id]
        for name in hidden_details(work, entry.event):
            setattr(line, name, None)
    refs = [line.in_use.certificate_ref for line in lines]
    certificates, newer = stored_certificates(work, refs), newer_certificates(work, refs)
    for line, ref_no in zip(lines, refs, strict=True):
        if ref_no is not None:
            stored = certificates[ref_no]
            line.boat_class, line.aph, line.cdl = stored.boat_class, stored.aph, stored.cdl
            line.is_estimate, line.newer_certificate_ref = stored.is_estimate, newer.get(ref_no)
    return lines


def entry_out(work: Work, entry: Entry) -> EntryOut:
    return entries_out(work, [entry])[0]


def create_entry(work: Work, class_id: int, request: EntryIn) -> Entry:
    return create_entries(work, [(class_id, request)], request.reason)[0]


def create_entries(
    work: Work, requests: Sequence[tuple[int, EntryIn]], reason: str | None = None
) -> list[Entry]:
    """Enter boats in classes of one event, and rescore it once.

    An estimate of a boat that is entered already rates that entry.
    """
    event = _event_of(work, requests)
    known = stored_certificates(work, (request.certificate_ref for _, request in requests))
    estimated = {
        index: entry
        for index, (class_id, request) in enumerate(requests)
        if (certificate := known.get(request.certificate_ref or "")) and certificate.is_estimate
        if (
            entry := rate_entered_boat(
                work, entries_of(work, event), certificate, class_id, request
            )
        )
    }
    others = [each for index, each in enumerate(requests) if index not in estimated]
    added = iter(add_entries(work, others) if others else ())
    rescore(work, event, reason)
    return [estimated.get(index) or next(added) for index in range(len(requests))]


def _event_of(work: Work, requests: Sequence[tuple[int, EntryIn]]) -> Event:
    events = {work.find(RacingClass, class_id).event for class_id in dict(requests)}
    if len(events) != 1:
        raise InvalidError(words.entries_need_one_event())
    return events.pop()


def add_entries(work: Work, requests: Sequence[tuple[int, EntryIn]]) -> list[Entry]:
    """Enter boats without rescoring, for a caller that has more to change first."""
    event = _event_of(work, requests)
    taken = {_identity(entry): entry for entry in entries_of(work, event)}
    known = stored_certificates(work, (request.certificate_ref for _, request in requests))
    entries = []
    for class_id, request in requests:
        fields = request.model_dump(exclude={"reason", "certificate_ref"})
        entry = Entry(event_id=event.id, class_id=class_id, **fields)
        if ref_no := request.certificate_ref:
            certificate = known.get(ref_no) or find_certificate(work, ref_no, "certificate_ref")
            entry.certificate_ref, entry.certificate_digest = certificate.ref_no, certificate.digest
            entry.sail_number = entry.sail_number or certificate.sail_number
            entry.name = entry.name or certificate.name
        _require_new(entry, taken.get(_identity(entry)))
        taken[_identity(entry)] = entry
        entries.append(entry)
    work.session.add_all(entries)
    work.session.flush()
    for entry, (class_id, request) in zip(entries, requests, strict=True):
        detail = for_the_record(request.model_dump(exclude_defaults=True)) | {"boat": entry.label}
        work.record("entry.create", entry.id, event.id, class_id=class_id, **detail)
    return entries


def _identity(entry: Entry) -> tuple[object, ...]:
    """Real fleets repeat sail numbers, so only an entry alike in all of these is a double."""
    boat = entry.certificate_ref or (entry.name or "").casefold()
    return entry.class_id, sail_key(entry.sail_number or ""), boat, entry.bow_number


def _require_new(entry: Entry, twin: Entry | None) -> None:
    if twin is not None and twin is not entry:
        if twin.id is None:
            raise ConflictError(words.entry_given_twice(entry.label))
        raise ConflictError(words.boat_already_entered(twin.label, twin.id, twin.withdrawn))


def update_entry(work: Work, entry_id: int, request: EntryPatch) -> Entry:
    entry = work.find(Entry, entry_id)
    work.require_unchanged(etag_of(entry_out(work, entry)), "entry")
    changes = given(request, never_null=("class_id", "withdrawn"))
    before = {name: getattr(entry, name) for name in changes}
    # A form sends every field, and the record would not show which of her details it changed.
    for detail in DETAILS:
        if detail in changes and changes[detail] == before[detail]:
            del changes[detail], before[detail]
    others = {_identity(each): each for each in entries_of(work, entry.event) if each is not entry}
    if "class_id" in changes:
        work.part_of(entry.event, RacingClass, changes["class_id"], "class_id")
    for name, value in changes.items():
        if name == "certificate_ref":
            _certify(work, entry, value)
        else:
            setattr(entry, name, value)
    if not (entry.sail_number or entry.name or entry.certificate_ref):
        raise InvalidError.at("sail_number", words.entry_needs_identity())
    _require_new(entry, others.get(_identity(entry)))
    work.record(
        "entry.update",
        entry.id,
        entry.event_id,
        before={name: value for name, value in before.items() if name not in DETAILS},
        after=for_the_record(changes),
        reason=request.reason,
    )
    rescore(work, entry.event, request.reason)
    return entry


def _certify(work: Work, rated: Rated, ref_no: str | None) -> None:
    certificate = None if ref_no is None else find_certificate(work, ref_no, "certificate_ref")
    rated.certificate_ref = certificate.ref_no if certificate else None
    rated.certificate_digest = certificate.digest if certificate else None


def delete_entry(work: Work, entry_id: int, reason: str | None = None) -> None:
    """Delete an entry made in error. One that has raced can only be withdrawn."""
    entry = work.find(Entry, entry_id)
    sailed = raced(Race.event_id == entry.event_id).c
    hers = select(sailed.race_id).where(sailed.entry_id == entry.id)
    races = select(Race.name).where(Race.id.in_(hers))
    if names := work.session.scalars(races.order_by(Race.id)).all():
        raise ConflictError(words.entry_has_raced(entry.label, list(names)))
    entry.deleted = True
    forget_people(entry)
    work.record("entry.delete", entry.id, entry.event_id, boat=entry.label, reason=reason)
    rescore(work, entry.event, reason)


def change_rating(work: Work, entry_id: int, request: RatingChangeIn) -> RatingChange:
    """A new certificate or rating from one race on. Earlier races are not touched."""
    entry = work.find(Entry, entry_id)
    race = work.part_of(entry.event, Race, request.from_race_id, "from_race_id")
    where = {"entry_id": entry.id, "from_race_id": race.id}
    change = RatingChange(event_id=entry.event_id, **where, rating=request.rating)
    _certify(work, change, request.certificate_ref)
    change.ratings = request.ratings
    # It replaces an earlier change from the same race, and keeps what it does not speak of.
    for earlier in work.session.scalars(select(RatingChange).filter_by(**where, deleted=False)):
        if change.is_orc or not earlier.is_orc:
            earlier.deleted, change.ratings = True, earlier.ratings | change.ratings
    work.add(change)
    work.record("entry.change_rating", entry.id, entry.event_id, **request.model_dump())
    rescore(work, entry.event, request.reason)
    return change


def delete_rating_change(work: Work, change_id: int, reason: str | None = None) -> None:
    change = work.find(RatingChange, change_id)
    change.deleted = True
    work.record("entry.undo_rating_change", change.entry_id, change.event_id, reason=reason)
    rescore(work, change.event, reason)


def split_into_classes(work: Work, event_id: int, request: Split) -> SplitOut:
    event = work.find(Event, event_id)
    for index, band in enumerate(request.bands):
        work.part_of(event, RacingClass, band.class_id, f"bands[{index}].class_id")
    everyone = entries_of(work, event)
    sources = request.from_class_ids
    entries = [each for each in everyone if sources is None or each.class_id in sources]
    moved, unplaced = [], []
    for entry, line in zip(entries, entries_out(work, entries), strict=True):
        figure = getattr(line, request.by)
        fits = {band.class_id for band in request.bands if band.holds(figure)}
        if len(fits) > 1:
            raise InvalidError.at("bands", words.rating_bands_overlap(entry.label, figure))
        if not fits:
            unplaced.append(line)
        elif entry.class_id not in fits:
            entry.class_id = line.class_id = fits.pop()
            moved.append(line)
    seen: dict[object, Entry] = {}
    for entry in everyone:
        _require_new(entry, seen.setdefault(_identity(entry), entry))
    moves = {str(line.id): line.class_id for line in moved}
    work.record("entries.split", None, event.id, **request.model_dump(), moved=moves)
    rescore(work, event, request.reason)
    return SplitOut(moved=moved, unplaced=unplaced)
