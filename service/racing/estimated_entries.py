"""Giving a VPP estimate to the entry that the boat has already. A second would raise every DNC."""

from collections.abc import Sequence

from rapidfuzz import fuzz

from service.base.errors import ConflictError
from service.base.messages import entries as words
from service.certificates.reading import stored_certificates
from service.formats.text.boat_keys import name_key, sail_key, short_sail_keys
from service.racing.entry_details import for_the_record
from service.schemas.entry_details import EntryDetails
from service.schemas.events import EntryIn
from service.store.tables.certificates import ListedCertificate
from service.store.tables.events import Entry
from service.store.work import Work

_ALIKE_PERCENT = 80


def rate_entered_boat(
    work: Work, entries: Sequence[Entry], estimate: ListedCertificate, class_id: int, boat: EntryIn
) -> Entry | None:
    """Her entry, now on the estimate and still in her class. None if she has none to rate."""
    sail_number, name = boat.sail_number or estimate.sail_number, boat.name or estimate.name
    hers = [each for each in entries if not each.withdrawn and _is_her(each, sail_number, name)]
    hers = [each for each in hers if each.class_id == class_id] or hers
    if len(hers) > 1:
        raise ConflictError(words.estimate_for_several_entries(hers[0].label))
    if not hers or (hers[0].class_id, hers[0].certificate_ref) == (class_id, estimate.ref_no):
        return None
    entry = hers[0]
    held = stored_certificates(work, [entry.certificate_ref]).get(entry.certificate_ref or "")
    if held is not None and not held.is_estimate:
        raise ConflictError(words.estimate_for_certified_boat(entry.label, held.ref_no))
    # A rating of her own would take the place of every figure of the estimate.
    after = {"certificate_ref": estimate.ref_no, "rating": boat.rating}
    before = {field: getattr(entry, field) for field in after}
    added = {"bow_number", "divisions", *EntryDetails.model_fields}
    changes = after | boat.model_dump(include=added, exclude_defaults=True)
    for field, value in changes.items():
        setattr(entry, field, value)
    entry.certificate_digest, entry.ratings = estimate.digest, entry.ratings | boat.ratings
    entry.sail_number, entry.name = entry.sail_number or sail_number, entry.name or name
    recorded = for_the_record(changes) | {"ratings": boat.ratings}
    work.record(
        "entry.update", entry.id, entry.event_id, before=before, after=recorded, reason=boat.reason
    )
    return entry


def _is_her(entry: Entry, sail_number: str | None, name: str | None) -> bool:
    """Fleets repeat sail numbers, so another name is another boat unless it is a slip."""
    names = name_key(entry.name), name_key(name)
    if not (entry.sail_number and sail_number):
        return all(names) and names[0] == names[1]
    typed = {sail_key(sail_number), *short_sail_keys(sail_number)}
    numbered = any(
        sail_key(number) in typed or sail_key(sail_number) in short_sail_keys(number)
        for number in (entry.sail_number, *entry.other_sail_numbers)
    )
    return numbered and (not all(names) or fuzz.ratio(*names) >= _ALIKE_PERCENT)
