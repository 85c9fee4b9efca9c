"""Every eligibility check, run over an event's entries."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterator, Sequence
from datetime import date

from scoring.eligibility.certificates import (
    EventYear,
    check_family,
    check_odd_family,
    check_validity,
    fleet_year,
    guess_vpp_year,
)
from scoring.eligibility.limits import check_class_bands, check_crew, check_sails, check_stability
from scoring.eligibility.records import (
    EDITION,
    KINDS,
    CertificateFacts,
    EntryFacts,
    EntryKey,
    Fault,
    Finding,
)
from scoring.messages import eligibility as say
from scoring.rounding import figure_text

_INSPECTIONS = {"minor": say.finding_minor_breach(), "major": say.finding_major_breach()}


def check_entries(
    entries: Sequence[EntryFacts[EntryKey]],
    last_day: date,
    vpp_year: int | None = None,
    *,
    by_edition: bool = False,
) -> list[Finding[EntryKey]]:
    """The findings on all entries of one event, in their order.

    Args:
        entries: all that have not withdrawn, since some checks compare boats.
        last_day: the event's last day of racing (303.4).
        vpp_year: the event's; by default the one that most of its boats have.
        by_edition: the sail and minimum crew limits of 2022 (200, 206) bind only certificates up
            to that VPP year. A later boat beyond them is "unknown", unless her own limit is
            given. If false, as in release 1.0, they bind every boat.
    """
    certificates = [entry.certificate for entry in entries if entry.certificate]
    year = EventYear(vpp_year, False) if vpp_year else fleet_year(certificates, last_day)
    families: defaultdict[Hashable, set[str]] = defaultdict(set)
    in_class: defaultdict[Hashable, Counter[str]] = defaultdict(Counter)
    for entry in entries:
        if entry.certificate and entry.certificate.family:
            family = entry.certificate.family.upper()
            if entry.boat is not None:
                families[entry.boat].add(family)
            if entry.racing_class is not None and not entry.limits.families:
                in_class[entry.racing_class][family] += 1

    def faults(entry: EntryFacts[EntryKey]) -> Iterator[Fault]:
        hers = guess_vpp_year(entry.certificate) if entry.certificate else None
        rule_year = hers or (year.year if year else last_day.year)
        yield from _certificate_faults(
            entry, last_day, year, families[entry.boat], in_class[entry.racing_class]
        )
        yield from _boat_faults(entry, rule_year if by_edition else None)

    return [_finding(entry.key, fault) for entry in entries for fault in faults(entry)]


def _finding(key: EntryKey, fault: Fault) -> Finding[EntryKey]:
    rule = KINDS[fault.kind]
    edition = EDITION if rule[0].isdigit() else None
    return Finding(key, fault.kind, rule, fault.status, fault.detail, _figures(fault), edition)


def _figures(fault: Fault) -> str:
    return "|".join(
        figure_text(each) if isinstance(each, int | float) else str(each or "")
        for each in fault.figures
    )


def _certificate_faults(
    entry: EntryFacts[EntryKey],
    last_day: date,
    year: EventYear | None,
    families: Collection[str],
    in_class: Counter[str],
) -> Iterator[Fault]:
    certificate = entry.certificate or CertificateFacts()
    yield from check_validity(certificate, last_day, year)
    yield from check_family(certificate.family, entry.limits.families, families)
    yield from check_odd_family(certificate.family, in_class)
    yield from check_class_bands(certificate, entry.limits)


def _boat_faults(entry: EntryFacts[EntryKey], vpp_year: int | None) -> Iterator[Fault]:
    certificate = entry.certificate or CertificateFacts()
    yield from check_stability(certificate, entry.limits, entry.movable_ballast)
    yield from check_crew(certificate, entry.limits, entry.crew_kg, vpp_year)
    yield from check_sails(certificate, entry.limits, entry.sails, vpp_year)
    if entry.inspection in _INSPECTIONS:
        yield Fault("inspection", "fails", _INSPECTIONS[entry.inspection], (entry.inspection,))
    if entry.barred:
        yield Fault(
            "barred",
            "fails",
            say.finding_barred(entry.barred_difference),
            (certificate.ref_no, entry.barred_difference),
        )
