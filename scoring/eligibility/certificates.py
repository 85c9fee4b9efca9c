"""Whether an entry's certificate is valid for the event (ORC 301, 303.4, 303.5)."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from datetime import date
from typing import NamedTuple

from scoring.certificate import year_of_issue
from scoring.eligibility.records import CertificateFacts, Fault
from scoring.messages import eligibility as say
from scoring.messages.eligibility import FAMILY_NAMES as FAMILY_NAMES


class EventYear(NamedTuple):
    """The VPP year that all boats need, and whether it rests on guesses alone."""

    year: int
    guessed: bool


def guess_vpp_year(certificate: CertificateFacts) -> int | None:
    """The stated VPP year (303.4), else the year of issue; Australia's begins in mid-May."""
    if certificate.vpp_year is not None or certificate.issued_on is None:
        return certificate.vpp_year
    issued = certificate.issued_on
    return year_of_issue(
        issued.year, issued.month, issued.day, australian=_is_australian(certificate)
    )


def guess_expiry(certificate: CertificateFacts) -> date | None:
    """The last valid day (303.4) as stated, else the end of her VPP year.

    That is 31 December, or in Australia the next 30 June. None without a year or date of issue.
    """
    year = guess_vpp_year(certificate)
    if certificate.expires_on is not None or year is None or not date.min.year <= year < 9999:
        return certificate.expires_on
    return date(year + 1, 6, 30) if _is_australian(certificate) else date(year, 12, 31)


def _is_australian(certificate: CertificateFacts) -> bool:
    return (certificate.authority or "").upper() == "AUS"


def fleet_year(certificates: Iterable[CertificateFacts], last_day: date) -> EventYear | None:
    """The VPP year that most boats have (303.4). Of equals: the latest begun by `last_day`."""
    issued = [certificate for certificate in certificates if not certificate.estimate]
    years = Counter(year for each in issued if (year := guess_vpp_year(each)) is not None)
    if not years:
        return None
    year = max(years, key=lambda year: (years[year], year <= last_day.year, year))
    return EventYear(year, guessed=all(each.vpp_year != year for each in issued))


def check_validity(
    certificate: CertificateFacts, last_day: date, event_year: EventYear | None
) -> Iterator[Fault]:
    """An estimate; or a certificate that is expired, superseded or of another VPP year.

    Args:
        certificate: hers (303.4, 303.5).
        last_day: the event's last day of racing.
        event_year: the VPP year that all boats need, if it is known.
    """
    if certificate.estimate:
        yield Fault("estimate", "fails", say.finding_estimate(), (certificate.ref_no,))
        return
    yield from _check_expiry(certificate, last_day)
    if event_year is not None:
        yield from _check_year(certificate, event_year)
    ref_no, by, on = certificate.ref_no, certificate.superseded_by, certificate.superseded_on
    if by and (on is None or on <= last_day):
        detail = say.finding_superseded(ref_no, by, str(on) if on else None)
        yield Fault("superseded", "fails", detail, (ref_no, by))


def _check_expiry(certificate: CertificateFacts, last_day: date) -> Iterator[Fault]:
    ref_no, expiry = certificate.ref_no, guess_expiry(certificate)
    if expiry is None or expiry >= last_day:
        return
    if certificate.expires_on is not None:
        detail = say.finding_expired(ref_no, str(expiry), str(last_day))
        yield Fault("expired", "fails", detail, (ref_no, expiry))
    else:
        detail = say.finding_probably_expired(
            ref_no, str(expiry), str(last_day), certificate.vpp_year, str(certificate.issued_on)
        )
        yield Fault("expired", "unknown", detail, (ref_no, expiry))


def _check_year(certificate: CertificateFacts, event: EventYear) -> Iterator[Fault]:
    year, guessed = guess_vpp_year(certificate), certificate.vpp_year is None
    if year is None or year == event.year:
        return
    issued_on = str(certificate.issued_on) if guessed else None
    yield Fault(
        "vpp_year",
        "unknown" if guessed or event.guessed else "fails",
        say.finding_other_vpp_year(certificate.ref_no, year, issued_on, event.year, event.guessed),
        (certificate.ref_no, year, event.year),
    )


def check_family(
    family: str | None, admitted: Collection[str], entered_with: Collection[str]
) -> Iterator[Fault]:
    """Her family against those `admitted`, and all that this boat is `entered_with` (301.5)."""
    if admitted and (family or "").upper() not in {each.upper() for each in admitted}:
        detail = say.finding_family_not_admitted(family, sorted(admitted))
        yield Fault(
            "wrong_family", "fails" if family else "unknown", detail, (family, *sorted(admitted))
        )
    if family and len(entered_with) > 1:
        families = tuple(sorted(entered_with))
        yield Fault("two_families", "fails", say.finding_two_families(families), families)


def check_odd_family(family: str | None, in_class: Counter[str]) -> Iterator[Fault]:
    """For a class that names no families: hers against the commonest `in_class` (301.5).

    Of equally common families, the regular one is taken.
    """
    usual = max(sorted(in_class), key=lambda each: (in_class[each], each == "ORC"), default=None)
    if family and usual and family.upper() != usual:
        detail = say.finding_odd_family(family, usual, in_class[usual], in_class.total())
        yield Fault("wrong_family", "unknown", detail, (family, usual))
