"""Storing the certificates of an ORC Scorer event."""

from collections.abc import Sequence

from service.base.documents import Document
from service.base.messages import event_import as words
from service.certificates.copies import copy_row, documents
from service.certificates.reading import stored_certificates
from service.certificates.storing import store_certificates
from service.formats.programs.orc_scorer import ScorerBoat
from service.store.work import Work

_LONGEST_REFERENCE = 40


def take_certificates(
    work: Work, boats: Sequence[ScorerBoat], unread: list[str]
) -> dict[str, Document]:
    """By boat, the fullest copy of her certificate. What is left out is added to `unread`."""
    refs, rows = {}, []
    for index, boat in enumerate(boats):
        refs[boat.key] = boat.reference
        if boat.certificate:
            refs[boat.key] = _reference(boat.certificate)
            rows.append((index, boat.certificate | {"RefNo": refs[boat.key]}))
    for rejection in store_certificates(work, rows).rejected:
        label = boats[rejection.row or 0].label
        unread.append(words.certificate_of_file_left_out(label, rejection.reason))
    stored = stored_certificates(work, refs.values())
    fullest = documents(work.session, (each.digest for each in stored.values()))
    unread += [
        words.certificate_of_file_missing(boat.label, boat.reference)
        for boat in boats
        if boat.reference and refs[boat.key] not in stored
    ]
    return {key: fullest[stored[ref].digest] for key, ref in refs.items() if ref in stored}


def _reference(certificate: Document) -> str:
    """One that has no usable reference is named by its content."""
    ref_no: str = certificate.get("RefNo") or ""
    if 0 < len(ref_no) <= _LONGEST_REFERENCE and ref_no.replace("-", "").isalnum():
        return ref_no
    return "SCORER-" + str(copy_row(certificate | {"RefNo": ""})["digest"])[:10].upper()
