"""Storing certificates: a reference keeps the ratings and time allowances that it first had."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import delete, insert, select, update

from scoring import Certificate, ScoringError
from service.base.documents import Document
from service.base.messages import certificate_store as words
from service.certificates.copies import all_purpose_handicap, copy_row, documents
from service.certificates.search import search_terms
from service.formats.certificates import merge_copies, same_allowances
from service.schemas.certificates import Rejection
from service.store.database import insert_new, take_turn
from service.store.tables.certificates import (
    CertificateCopy,
    EventCertificate,
    SearchTerm,
    StoredCertificate,
)
from service.store.work import Work
from vpp.message import message_of

_BATCH = 250
Rows = Sequence[tuple[int | None, Document]]
Listing = dict[str, Any]


@dataclass
class Stored:
    """What became of each certificate, by reference.

    Attributes:
        rejected: Unsound, or with other time allowances than the stored copy.
        rated_otherwise: With the stored copy's time allowances, but other ratings. Not stored.
    """

    new: list[str] = field(default_factory=list)
    completed: list[str] = field(default_factory=list)
    unchanged: int = 0
    rejected: list[Rejection] = field(default_factory=list)
    rated_otherwise: list[Rejection] = field(default_factory=list)


def store_certificates(work: Work, rows: Rows, *, for_everyone: bool = False) -> Stored:
    """Store documents that a reader has cleaned, each with its row in the file.

    Unless `for_everyone`, what an official of one event brings serves that event alone.
    """
    take_turn(work.session.connection(), "certificates")
    event_id = None if for_everyone else work.official.event_id
    stored = Stored()
    for first in range(0, len(rows), _BATCH):
        _store_batch(work, rows[first : first + _BATCH], event_id, stored)
    return stored


def _store_batch(work: Work, rows: Rows, event_id: int | None, stored: Stored) -> None:
    known = known_documents(work, {document["RefNo"] for _, document in rows}, event_id)
    before, summaries = set(known), {}
    for row, document in rows:
        ref_no = document["RefNo"]
        earlier = known.get(ref_no)
        try:
            if earlier is not None and (difference := difference_between(earlier, document)):
                alike = same_allowances(earlier, document)
                reason = words.certificate_rejected(ref_no, difference)
                refused = stored.rated_otherwise if alike else stored.rejected
                refused.append(Rejection(row=row, reason=reason))
                continue
            fullest = (
                document
                if earlier is None or earlier == document
                else merge_copies(earlier, document)
            )
            if fullest != earlier:
                summaries[ref_no] = _summary(fullest)
        except ScoringError as error:
            reason = words.certificate_rejected(ref_no, message_of(error))
            stored.rejected.append(Rejection(row=row, reason=reason))
            continue
        known[ref_no] = fullest
        if earlier is None:
            stored.new.append(ref_no)
        else:
            stored.unchanged += 1
    _write(work, [(known[ref_no], summary) for ref_no, summary in summaries.items()], event_id)
    stored.completed += [ref_no for ref_no in summaries if ref_no in before]


def known_documents(
    work: Work, refs: Collection[str], event_id: int | None = None
) -> dict[str, Document]:
    """The server's certificates of these references or, where it has its own, the event's."""
    shared = select(StoredCertificate.ref_no, StoredCertificate.digest)
    rows = list(work.session.execute(shared.where(StoredCertificate.ref_no.in_(refs))))
    if event_id is not None:
        own = select(EventCertificate.ref_no, EventCertificate.digest).filter_by(event_id=event_id)
        rows += work.session.execute(own.where(EventCertificate.ref_no.in_(refs)))
    digests = {row.ref_no: row.digest for row in rows}.values()
    return {each["RefNo"]: each for each in documents(work.session, digests).values()}


def difference_between(stored: Document, other: Document) -> str | None:
    """How two copies of one reference would score differently, if they would."""
    if stored == other:
        return None
    if not same_allowances(stored, other):
        return words.certificate_differs_from_stored()
    differing = list(differing_ratings(Certificate.from_orc(stored), Certificate.from_orc(other)))
    return (
        words.certificate_rated_otherwise(*differing[0], len(differing) - 1) if differing else None
    )


def differing_ratings(
    stored: Certificate, other: Certificate
) -> Iterator[tuple[str, float, float]]:
    """Each rating that both print but not alike: its field, the stored figure and the other."""
    for name, rating in other.ratings.items():
        if stored.ratings.get(name, rating) != rating:
            yield name, stored.ratings[name], rating


def overwrite(work: Work, replacements: Sequence[Document], event_id: int | None = None) -> None:
    """Store these for the server, or for one event, whatever is there under their references."""
    take_turn(work.session.connection(), "certificates")
    for first in range(0, len(replacements), _BATCH):
        batch = replacements[first : first + _BATCH]
        _write(work, [(document, _summary(document)) for document in batch], event_id)
    work.session.expire_all()


def _write(work: Work, batch: Sequence[tuple[Document, Listing]], event_id: int | None) -> None:
    if not batch:
        return
    copies = [copy_row(document) for document, _ in batch]
    work.session.execute(insert_new(work.session, CertificateCopy), copies)
    lines = {
        copy["ref_no"]: summary | {"digest": copy["digest"]}
        for copy, (_, summary) in zip(copies, batch, strict=True)
    }
    if event_id is None:
        _list_for_everyone(work, lines)
    else:
        _list_for_event(work, lines, event_id)


def _list_for_everyone(work: Work, lines: Mapping[str, Listing]) -> None:
    session = work.session
    query = select(StoredCertificate.ref_no).where(StoredCertificate.ref_no.in_(lines))
    before = set(session.scalars(query))
    if new := [lines[ref] | {"imported_at": work.now} for ref in lines if ref not in before]:
        session.connection().execute(insert(StoredCertificate), new)
    if before:
        session.execute(update(StoredCertificate), [lines[ref_no] for ref_no in before])
        session.execute(delete(SearchTerm).where(SearchTerm.ref_no.in_(before)))
    terms = [
        {"term": term, "ref_no": ref_no}
        for ref_no, line in lines.items()
        for term in search_terms(ref_no, line["sail_number"], line["name"], line["boat_class"])
    ]
    session.connection().execute(insert(SearchTerm), terms)


def _list_for_event(work: Work, lines: Mapping[str, Listing], event_id: int) -> None:
    earlier = delete(EventCertificate).filter_by(event_id=event_id)
    work.session.execute(earlier.where(EventCertificate.ref_no.in_(lines)))
    origin = {"event_id": event_id, "imported_at": work.now, "imported_by": work.official.name}
    rows = [line | origin for line in lines.values()]
    work.session.connection().execute(insert(EventCertificate), rows)


def _summary(document: Document) -> Listing:
    certificate = Certificate.from_orc(document)
    return {
        "ref_no": document["RefNo"],
        "sail_number": _text(document, "SailNo"),
        "name": _text(document, "YachtName"),
        "boat_class": _text(document, "Class"),
        "boat_id": _text(document, "BIN"),
        "country": _text(document, "NatAuth"),
        "family": _text(document, "Family") or "ORC",
        "issued_at": _issued_at(document),
        "vpp_year": certificate.vpp_year,
        "vpp_year_guessed": certificate.vpp_year_is_guessed,
        "aph": all_purpose_handicap(certificate),
        "cdl": _positive(document.get("CDL")),
        "is_estimate": certificate.is_estimate,
    }


def _text(document: Document, name: str) -> str | None:
    return " ".join(str(document.get(name) or "").split())[:200] or None


def _positive(value: object) -> float | None:
    return float(value) if isinstance(value, int | float) and value > 0 else None


def _issued_at(document: Document) -> datetime | None:
    try:
        moment = datetime.fromisoformat(str(document.get("IssueDate")))
        return moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
    except (ValueError, OverflowError):
        return None
