"""Importing certificate files, and reading what is stored."""

from collections.abc import Iterable, Sequence

from sqlalchemy import select
from sqlalchemy.orm import aliased

from service.base.documents import Document
from service.base.errors import InvalidError, NotFoundError
from service.base.fields import Page
from service.base.messages import certificate_store as words
from service.certificates.copies import documents
from service.certificates.search import search
from service.schemas.certificates import (
    CertificateItem,
    CertificateSearch,
    CertificateSummary,
    ScoringOptionOut,
)
from service.store.tables.certificates import ScoringOption, StoredCertificate
from service.store.work import Work


def search_certificates(work: Work, query: CertificateSearch) -> Page[CertificateItem]:
    found = search(work.session, query.q, offset=query.cursor, limit=query.limit + 1)
    return query.page([_item(each) for each in found])


def _item(stored: StoredCertificate) -> CertificateItem:
    return CertificateItem(
        **dict(CertificateSummary.model_validate(stored)),
        RefNo=stored.ref_no,
        SailNo=stored.sail_number,
        YachtName=stored.name,
        Class=stored.boat_class,
    )


def find_certificate(work: Work, ref_no: str, field: str | None = None) -> StoredCertificate:
    """`field` names where in a request the reference stood, if it was not in the address."""
    session = work.session
    found = session.get(StoredCertificate, ref_no) or session.get(StoredCertificate, ref_no.upper())
    if found is not None:
        return found
    detail = words.certificate_not_stored(ref_no)
    raise InvalidError.at(field, detail) if field else NotFoundError(detail)


def certificate_document(work: Work, ref_no: str) -> Document:
    digest = find_certificate(work, ref_no).digest
    return documents(work.session, [digest])[digest]


def stored_certificates(work: Work, refs: Iterable[str | None]) -> dict[str, StoredCertificate]:
    query = select(StoredCertificate).where(StoredCertificate.ref_no.in_(set(filter(None, refs))))
    return {each.ref_no: each for each in work.session.scalars(query)}


def newer_certificates(work: Work, refs: Iterable[str | None]) -> dict[str, str]:
    """For each reference that has one, the same boat's latest later certificate of that family."""
    old, new = aliased(StoredCertificate), aliased(StoredCertificate)
    rows = work.session.execute(
        select(old.ref_no, new.ref_no)
        .join(new, new.boat_id == old.boat_id)
        .where(old.ref_no.in_(set(filter(None, refs))), ~new.is_estimate)
        .where(new.country.is_not_distinct_from(old.country))  # A BIN is unique within a country.
        .where(new.family == old.family, new.issued_at > old.issued_at)
        .order_by(new.issued_at)
    )
    return dict(rows.all())


def scoring_options(work: Work) -> Sequence[ScoringOptionOut]:
    query = select(ScoringOption).order_by(ScoringOption.country, ScoringOption.field)
    return [ScoringOptionOut.model_validate(each) for each in work.session.scalars(query)]
