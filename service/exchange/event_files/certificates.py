"""Taking in the certificates of an event file, as the very copies that it was scored with."""

from collections.abc import Iterator
from dataclasses import dataclass

from pydantic import BaseModel, JsonValue, ValidationError

from scoring import Certificate, ScoringError
from service.base.documents import Document
from service.base.errors import Fault, InvalidError, as_refusal
from service.base.file_errors import FormatError
from service.base.messages import event_import as words
from service.certificates.copies import (
    PROTEST_ESTIMATE,
    STORED_ESTIMATE,
    copy_row,
    parsed_certificates,
)
from service.certificates.reading import stored_certificates
from service.certificates.storing import differing_ratings, overwrite, store_certificates
from service.formats.certificates import clean_certificate
from service.schemas.event_files import EventFile
from service.schemas.import_reports import Difference
from service.store.database import insert_new
from service.store.tables.certificates import CertificateCopy
from service.store.work import Work

_LONGEST_REFERENCE = 60


class _EstimateFields(BaseModel):
    """What an estimate has beyond a certificate's fields, which cleaning would drop."""

    model_version: str | None = None
    estimated_fields: list[str] | None = None
    warnings: list[str] | None = None
    plain_warnings: list[str] | None = None
    error_range: dict[str, float | list[float] | None] | None = None
    trim: dict[str, dict[str, list[JsonValue]]] | None = None
    aph_change_range_percent: list[float] | None = None
    sisters_used: list[str] | None = None
    sister_shares: list[float] | None = None
    inputs: dict[str, bool | int | float | str | list[dict[str, JsonValue]] | None] | None = None


@dataclass(frozen=True)
class Copy:
    """A protest's estimate is a copy alone; every other is also `listed` among the certificates."""

    ref_no: str
    digest: str
    listed: bool


def take_certificates(
    work: Work, event_id: int, file: EventFile
) -> tuple[dict[str, Copy], list[Difference]]:
    """Each key's copy, and where a copy's ratings are not those already stored here."""
    cleaned, faults = {}, []
    for key, document in file.certificates.items():
        try:
            cleaned[key] = _cleaned(document)
        except (FormatError, ScoringError, ValidationError) as error:
            faults.append(Fault(field=f"certificates.{key}", detail=as_refusal(error).detail))
    if faults:
        raise InvalidError.of(faults)
    rows = {key: copy_row(document) for key, document in cleaned.items()}
    copies = {
        key: Copy(row["ref_no"], row["digest"], not row["ref_no"].endswith(PROTEST_ESTIMATE))
        for key, row in rows.items()
    }
    # What no admin has accepted must not reach other events by way of a copy or a file.
    own = {
        copy.ref_no: cleaned[key]
        for key, copy in copies.items()
        if copy.ref_no in file.own_certificates
    }
    overwrite(work, list(own.values()), event_id)
    shared = {key: copy for key, copy in copies.items() if copy.ref_no not in own}
    listed = [(None, cleaned[key]) for key, copy in shared.items() if copy.listed]
    if rejected := store_certificates(work, listed).rejected:
        raise InvalidError.of([Fault(field="certificates", detail=e.reason) for e in rejected])
    if rows:
        work.session.execute(insert_new(work.session, CertificateCopy), list(rows.values()))
    return copies, list(_other_ratings(work, list(shared.values())))


def _cleaned(document: Document) -> Document:
    cleaned = clean_certificate(document)
    ref_no = cleaned.get("RefNo") or ""
    if not 0 < len(ref_no) <= _LONGEST_REFERENCE:
        raise FormatError(words.event_file_reference_invalid(_LONGEST_REFERENCE))
    # The reference decides, so that no edit passes an estimate off as ORC's, or marks ORC's as one.
    if ref_no.upper().startswith(STORED_ESTIMATE) or ref_no.endswith(PROTEST_ESTIMATE):
        extras = _EstimateFields.model_validate(document).model_dump(exclude_unset=True)
        for value in (extras.get("inputs") or {}).values():
            if isinstance(value, list):
                value[:] = map(clean_certificate, value)
        switches = {name: value for name, value in document.items() if isinstance(value, bool)}
        cleaned = switches | cleaned | extras | {"Estimate": True}
    elif document.get("Estimate"):
        raise FormatError(words.event_file_estimate_reference_invalid(STORED_ESTIMATE))
    Certificate.from_orc(cleaned)
    return cleaned


def _other_ratings(work: Work, copies: list[Copy]) -> Iterator[Difference]:
    stored = stored_certificates(work, (copy.ref_no for copy in copies))
    pairs = [
        (copy, stored[copy.ref_no].digest)
        for copy in copies
        if copy.listed and copy.digest != stored[copy.ref_no].digest
    ]
    digests = [digest for copy, other in pairs for digest in (copy.digest, other)]
    parsed = parsed_certificates(work.session, digests)
    for copy, other in pairs:
        for field, here, rating in differing_ratings(parsed[other], parsed[copy.digest]):
            yield Difference(
                kind="certificate",
                detail=words.event_file_rating_differs(copy.ref_no, field, rating, here),
                field=field,
                in_file=rating,
                here=here,
            )
