"""Storing certificates: a reference always keeps the time allowances it first came with."""

from collections.abc import Sequence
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
from service.store.tables.certificates import CertificateCopy, SearchTerm, StoredCertificate
from service.store.work import Work
from vpp.message import message_of

_BATCH = 250


@dataclass
class Stored:
    """What became of each certificate, by reference."""

    new: list[str] = field(default_factory=list)
    completed: list[str] = field(default_factory=list)
    unchanged: int = 0
    rejected: list[Rejection] = field(default_factory=list)


def store_certificates(work: Work, rows: Sequence[tuple[int | None, Document]]) -> Stored:
    """Store documents that a reader has cleaned, each with its row in the file."""
    take_turn(work.session.connection(), "certificates")
    stored = Stored()
    for first in range(0, len(rows), _BATCH):
        _store_batch(work, rows[first : first + _BATCH], stored)
    return stored


def _store_batch(work: Work, rows: Sequence[tuple[int | None, Document]], stored: Stored) -> None:
    session = work.session
    digests = session.scalars(
        select(StoredCertificate.digest).where(
            StoredCertificate.ref_no.in_({document["RefNo"] for _, document in rows})
        )
    )
    known = {document["RefNo"]: document for document in documents(session, digests).values()}
    before, summaries = set(known), {}
    for row, document in rows:
        ref_no = document["RefNo"]
        earlier = known.get(ref_no)
        try:
            fullest = document if earlier is None else _completed(earlier, document)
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
    if not summaries:
        return
    copies = [copy_row(known[ref_no]) for ref_no in summaries]
    session.execute(insert_new(session, CertificateCopy), copies)
    lines = [summaries[copy["ref_no"]] | {"digest": copy["digest"]} for copy in copies]
    if new := [line | {"imported_at": work.now} for line in lines if line["ref_no"] not in before]:
        session.connection().execute(insert(StoredCertificate), new)
    if fuller := [line for line in lines if line["ref_no"] in before]:
        refs = [line["ref_no"] for line in fuller]
        session.execute(update(StoredCertificate), fuller)
        session.execute(delete(SearchTerm).where(SearchTerm.ref_no.in_(refs)))
        stored.completed += refs
    terms = [
        {"term": term, "ref_no": line["ref_no"]}
        for line in lines
        for term in search_terms(
            line["ref_no"], line["sail_number"], line["name"], line["boat_class"]
        )
    ]
    session.connection().execute(insert(SearchTerm), terms)


def _completed(earlier: Document, document: Document) -> Document:
    if document == earlier:
        return earlier
    if not same_allowances(earlier, document):
        raise ScoringError(words.certificate_differs_from_stored())
    return merge_copies(earlier, document)


def _summary(document: Document) -> dict[str, Any]:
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
