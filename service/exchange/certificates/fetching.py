"""Fetching a country's certificates, or one boat's, from ORC."""

from dataclasses import dataclass, field

from service.base.errors import NotFoundError, UnavailableError
from service.base.file_errors import FormatError, TooLarge
from service.base.messages import certificate_store as words
from service.base.settings import Settings
from service.exchange.certificates.downloading import Limits, Progress, download
from service.exchange.certificates.importing import import_certificates
from service.schemas.certificates import ImportReport
from service.schemas.orc import FetchIn
from service.store.work import Work

LIMITS = Limits()


@dataclass(frozen=True)
class Fetched:
    """Its repr is only what was asked for, which is what an Idempotency-Key is held against."""

    request: FetchIn
    data: bytes = field(repr=False)


def fetch(settings: Settings, request: FetchIn, progress: Progress | None = None) -> Fetched:
    """Download certificates from ORC. This needs no database."""
    if request.ref_no is not None:
        query = {"action": "DownBoatRMS", "RefNo": request.ref_no}
    else:
        query = {"action": "DownRMS", "CountryId": request.country or ""}
        query |= {} if request.family == "ORC" else {"Family": request.family}
    return Fetched(request, download(settings.orc_url, query | {"ext": "json"}, LIMITS, progress))


def store_fetched(work: Work, fetched: Fetched) -> ImportReport:
    label = fetched.request.label
    nothing = NotFoundError(words.orc_has_no_certificate(label, bool(fetched.request.ref_no)))
    if not fetched.data.removeprefix(b"\xef\xbb\xbf").strip():
        raise nothing
    try:
        report = import_certificates(work, fetched.data, f"ORC's server ({label})")
    except TooLarge:
        raise
    except FormatError:
        raise UnavailableError(words.orc_answer_not_certificates(label)) from None
    if not (report.imported or report.unchanged or report.rejected):
        raise nothing
    return report
