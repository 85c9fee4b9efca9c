"""Reading certificates: the server's, and before them those of the event in hand."""

from collections.abc import Hashable, Iterable, Sequence
from operator import itemgetter

from sqlalchemy import select

from service.base.documents import Document
from service.base.errors import InvalidError, NotFoundError
from service.base.fields import Page
from service.base.messages import certificate_store as words
from service.certificates.copies import documents
from service.certificates.search import search, search_among
from service.schemas.certificates import (
    CertificateItem,
    CertificateSearch,
    CertificateSummary,
    ScoringOptionOut,
)
from service.store.tables.certificates import (
    EventCertificate,
    ListedCertificate,
    ScoringOption,
    StoredCertificate,
)
from service.store.work import Work


def search_certificates(work: Work, query: CertificateSearch) -> Page[CertificateItem]:
    found = matching_certificates(work, query.q, offset=query.cursor, limit=query.limit + 1)
    return query.page([_item(each) for each in found])


def matching_certificates(
    work: Work, text: str, *, offset: int = 0, limit: int
) -> list[ListedCertificate]:
    own = search_among(event_certificates(work), text)
    if not own:
        return list(search(work.session, text, offset=offset, limit=limit))
    replaced = {each.ref_no for each in own}
    shared = search(work.session, text, offset=0, limit=offset + limit + len(own))
    found = [*own, *(each for each in shared if each.ref_no not in replaced)]
    return found[offset : offset + limit]


def event_certificates(work: Work) -> Sequence[EventCertificate]:
    """Those that serve the event in hand alone."""
    if work.event_id is None:
        return []
    query = select(EventCertificate).filter_by(event_id=work.event_id)
    return work.session.scalars(query.order_by(EventCertificate.ref_no)).all()


def _item(stored: ListedCertificate) -> CertificateItem:
    return CertificateItem(
        **dict(CertificateSummary.model_validate(stored)),
        RefNo=stored.ref_no,
        SailNo=stored.sail_number,
        YachtName=stored.name,
        Class=stored.boat_class,
    )


def find_certificate(work: Work, ref_no: str, field: str | None = None) -> ListedCertificate:
    """`field` names where in a request the reference stood, if it was not in the address."""
    known = stored_certificates(work, [ref_no, ref_no.upper()])
    if found := known.get(ref_no) or known.get(ref_no.upper()):
        return found
    detail = words.certificate_not_stored(ref_no)
    raise InvalidError.at(field, detail) if field else NotFoundError(detail)


def certificate_document(work: Work, ref_no: str) -> Document:
    digest = find_certificate(work, ref_no).digest
    return documents(work.session, [digest])[digest]


def stored_certificates(work: Work, refs: Iterable[str | None]) -> dict[str, ListedCertificate]:
    return {each.ref_no: each for each in _where(work, "ref_no", refs)}


def newer_certificates(work: Work, refs: Iterable[str | None]) -> dict[str, str]:
    """For each reference that has one, the same boat's latest later certificate of that family."""
    asked = stored_certificates(work, refs).values()
    issued = [
        (each.issued_at, each.ref_no, _boat(each))
        for each in _where(work, "boat_id", (each.boat_id for each in asked))
        if each.issued_at and not each.is_estimate
    ]
    latest = {
        boat: (issued_at, ref_no)
        for issued_at, ref_no, boat in sorted(issued, key=itemgetter(0, 1))
    }
    return {
        each.ref_no: newest[1]
        for each in asked
        if (newest := latest.get(_boat(each))) and each.issued_at and newest[0] > each.issued_at
    }


def _boat(certificate: ListedCertificate) -> Hashable:
    """A BIN is unique only within a country."""
    return certificate.boat_id, certificate.country, certificate.family


def _where(work: Work, column: str, values: Iterable[str | None]) -> Iterable[ListedCertificate]:
    wanted = set(filter(None, values))
    if not wanted:
        return []
    shared = select(StoredCertificate).where(getattr(StoredCertificate, column).in_(wanted))
    found: list[ListedCertificate] = list(work.session.scalars(shared))
    if work.event_id is not None:
        own = select(EventCertificate).where(getattr(EventCertificate, column).in_(wanted))
        found += work.session.scalars(own.filter_by(event_id=work.event_id))
    return {each.ref_no: each for each in found}.values()


def scoring_options(work: Work) -> Sequence[ScoringOptionOut]:
    query = select(ScoringOption).order_by(ScoringOption.country, ScoringOption.field)
    return [ScoringOptionOut.model_validate(each) for each in work.session.scalars(query)]
