"""Whether an entry's certificate is valid for the event (ORC 301, 303.4, 303.5)."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from datetime import date
from typing import NamedTuple

from scoring.certificate import year_of_issue
from scoring.eligibility.records import CertificateFacts, Fault

FAMILY_NAMES = {"ORC": "regular", "DH": "double-handed", "NS": "non-spinnaker"}


class EventYear(NamedTuple):
    """The VPP year that all boats need, and whether it rests on guesses alone."""

    year: int
    guessed: bool


def guess_vpp_year(certificate: CertificateFacts) -> int | None:
    """The stated VPP year, else the year of issue; Australia's year begins in mid-May."""
    if certificate.vpp_year is not None or certificate.issued_on is None:
        return certificate.vpp_year
    issued = certificate.issued_on
    return year_of_issue(
        issued.year, issued.month, issued.day, australian=_is_australian(certificate)
    )


def guess_expiry(certificate: CertificateFacts) -> date | None:
    """The stated last day, else 31 December of her VPP year; in Australia, the next 30 June."""
    year = guess_vpp_year(certificate)
    if certificate.expires_on is not None or year is None or not date.min.year <= year < 9999:
        return certificate.expires_on
    return date(year + 1, 6, 30) if _is_australian(certificate) else date(year, 12, 31)


def _is_australian(certificate: CertificateFacts) -> bool:
    return (certificate.authority or "").upper() == "AUS"


def fleet_year(certificates: Iterable[CertificateFacts], last_day: date) -> EventYear | None:
    """The VPP year most boats have. Of equals: the latest that has begun by the event."""
    issued = [certificate for certificate in certificates if not certificate.estimate]
    years = Counter(year for each in issued if (year := guess_vpp_year(each)) is not None)
    if not years:
        return None
    year = max(years, key=lambda year: (years[year], year <= last_day.year, year))
    return EventYear(year, guessed=all(each.vpp_year != year for each in issued))


def check_validity(
    certificate: CertificateFacts, last_day: date, event_year: EventYear | None
) -> Iterator[Fault]:
    """An estimate; or a certificate that is expired, superseded or of another VPP year."""
    if certificate.estimate:
        detail = "Her rating is a VPP estimate, not an ORC certificate."
        yield Fault("estimate", "fails", detail, (certificate.ref_no,))
        return
    name = f"Certificate {certificate.ref_no}" if certificate.ref_no else "Her certificate"
    yield from _check_expiry(certificate, name, last_day)
    if event_year is not None:
        yield from _check_year(certificate, name, event_year)
    replaced_on = certificate.superseded_on
    if certificate.superseded_by and (replaced_on is None or replaced_on <= last_day):
        when = f" on {replaced_on}" if replaced_on else ""
        yield Fault(
            "superseded",
            "fails",
            f"{name} was replaced by {certificate.superseded_by}{when}. Only her latest is valid.",
            (certificate.ref_no, certificate.superseded_by),
        )


def _check_expiry(certificate: CertificateFacts, name: str, last_day: date) -> Iterator[Fault]:
    expiry = guess_expiry(certificate)
    if expiry is None or expiry >= last_day:
        return
    figures = certificate.ref_no, expiry
    if certificate.expires_on is not None:
        detail = f"{name} runs to {expiry}; the event runs to {last_day}."
        yield Fault("expired", "fails", detail, figures)
    else:
        yield Fault(
            "expired",
            "unknown",
            f"{name} probably expired by {expiry}, a guess from {_basis(certificate)}; "
            f"the event runs to {last_day}. Check the printed date.",
            figures,
        )


def _check_year(certificate: CertificateFacts, name: str, event: EventYear) -> Iterator[Fault]:
    year, guessed = guess_vpp_year(certificate), certificate.vpp_year is None
    if year is None or year == event.year:
        return
    hers = f"{year} (a guess from {_basis(certificate)})" if guessed else str(year)
    theirs = f"{event.year} (a guess from dates of issue)" if event.guessed else str(event.year)
    yield Fault(
        "vpp_year",
        "unknown" if guessed or event.guessed else "fails",
        f"{name} is of VPP year {hers}; the event's VPP year is {theirs}.",
        (certificate.ref_no, year, event.year),
    )


def _basis(certificate: CertificateFacts) -> str:
    if certificate.vpp_year is not None:
        return f"its VPP year, {certificate.vpp_year}"
    return f"its issue on {certificate.issued_on}"


def check_family(
    family: str | None, admitted: Collection[str], entered_with: Collection[str]
) -> Iterator[Fault]:
    """Her family against those her class admits, and all that this boat is `entered_with`."""
    takes = f"her class takes {_named(admitted, 'or')} certificates"
    figures = family, *sorted(admitted)
    if admitted and not family:
        detail = f"Her certificate's family is not known; {takes}."
        yield Fault("wrong_family", "unknown", detail, figures)
    elif admitted and family and family.upper() not in {each.upper() for each in admitted}:
        detail = f"She has a {_named([family], 'or')} certificate; {takes}."
        yield Fault("wrong_family", "fails", detail, figures)
    if family and len(entered_with) > 1:
        yield Fault(
            "two_families",
            "fails",
            f"She is entered with {_named(entered_with, 'and')} certificates. "
            "A boat uses one family at an event.",
            tuple(sorted(entered_with)),
        )


def check_odd_family(family: str | None, in_class: Counter[str]) -> Iterator[Fault]:
    """For a class that names no families: hers against the commonest; of equals, the regular."""
    usual = max(sorted(in_class), key=lambda each: (in_class[each], each == "ORC"), default=None)
    if family and usual and family.upper() != usual:
        yield Fault(
            "wrong_family",
            "unknown",
            f"She has a {_named([family], 'or')} certificate; {in_class[usual]} of "
            f"{in_class.total()} in her class are {_named([usual], 'or')}. Record the families "
            "that the class takes.",
            (family, usual),
        )


def _named(families: Iterable[str], conjunction: str) -> str:
    names = sorted(FAMILY_NAMES.get(family.upper(), family) for family in families)
    return f" {conjunction} ".join(names)
