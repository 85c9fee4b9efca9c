"""Answering a request that was written for ORC's polar curve service."""

from scoring import Boat, Certificate, score_race
from service.formats.programs.orc_pcs import read_pcs_request, write_pcs_response
from service.results.stateless import require_token_for
from service.store.work import Work


def answer_pcs(work: Work, xml: bytes) -> bytes:
    request = read_pcs_request(xml)
    require_token_for(work, len(request.boats))
    boats = [
        Boat(certificate=Certificate.from_orc(boat.certificate), elapsed_s=boat.elapsed_s)
        for boat in request.boats
        if not boat.error
    ]
    result = score_race(boats, request.course, request.method, strict=False)
    return write_pcs_response(request, result.boats)
