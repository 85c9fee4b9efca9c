"""Storing a VPP estimate, so that a boat without a certificate can be entered."""

import vpp
from service.base.documents import Document
from service.base.errors import InvalidError
from service.base.messages import certificate_store as words
from service.certificates.copies import STORED_ESTIMATE, copy_row
from service.certificates.reading import certificate_document
from service.certificates.sisters import find_sisters
from service.certificates.storing import store_certificates
from service.schemas.estimates import EstimateIn
from service.store.work import Work
from vpp.message import plain

# More sisters than the most alike dozen add little, and each is stored with the estimate.
_MOST_USED = 12


def rate_boat(measurements: Document) -> Document:
    """One boat's estimate. A fault is named by its field alone, as there is no list."""
    try:
        return vpp.predict([measurements])[0]
    except vpp.BoatError as error:
        raise vpp.BoatError(None, error.field, error.problem) from None


def rate_with_sisters(work: Work, measurements: Document, boat_class: str | None) -> Document:
    """One boat's estimate, started from the stored certificates of her class.

    Its `inputs` are the boat, with those sisters, from which `vpp.predict` gives it again.
    """
    sisters = find_sisters(work.session, boat_class or "", measurements.get("Family"))
    inputs = measurements | {"sisters": sisters}
    answer = rate_boat(inputs)
    if spare := set(answer["sisters_used"][_MOST_USED:]):
        inputs["sisters"] = [each for each in sisters if each["RefNo"] not in spare]
        answer = rate_boat(inputs)
    return answer | {"inputs": inputs}


def store_estimate(work: Work, request: EstimateIn) -> Document:
    """Its allowances are stored with the model's version, so that nothing later moves them."""
    known = {field.name for field in vpp.FIELDS}
    if unknown := sorted(request.measurements.keys() - known):
        raise InvalidError.at(f"measurements.{unknown[0]}", words.estimate_input_unknown())
    identity = {
        "SailNo": request.sail_number,
        "YachtName": request.name,
        "Class": request.boat_class,
    }
    boat_class = request.boat_class if request.use_sisters else None
    answer = rate_with_sisters(work, request.measurements, boat_class)
    estimate: Document = request.measurements | answer | identity
    # Named by its content: rating the same boat again stores nothing new.
    ref_no = STORED_ESTIMATE + copy_row(estimate | {"RefNo": ""})["digest"][:10].upper()
    # JSON keeps only a message's text for the API, so the pages' wording is stored beside it.
    estimate["plain_warnings"] = [plain(warning) for warning in estimate["warnings"]]
    stored = store_certificates(work, [(None, estimate | {"RefNo": ref_no})], for_everyone=True)
    if stored.rejected:
        raise InvalidError(words.estimate_not_raceable(stored.rejected[0].reason))
    if stored.new:
        work.record("certificates.estimate", None, None, ref_no=ref_no, **request.model_dump())
    return certificate_document(work, ref_no)
