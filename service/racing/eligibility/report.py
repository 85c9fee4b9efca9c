"""An event's eligibility report, in a fixed number of queries."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime

from sqlalchemy import select

from scoring.eligibility import (
    CertificateFacts,
    ClassLimits,
    EntryFacts,
    Finding,
    Sails,
    check_entries,
)
from service.base.documents import Document
from service.certificates.copies import documents
from service.certificates.reading import stored_certificates
from service.formats.text.boat_keys import name_key, sail_key
from service.racing.eligibility.checks import CheckedEntry, checked_entries
from service.racing.eligibility.requirements import (
    class_limits,
    class_requirements,
    event_requirements,
)
from service.racing.eligibility.support_boats import forecast_of, support_boats_out
from service.racing.entries import entries_of
from service.racing.races import races_of
from service.schemas.eligibility import EligibilityReport, FindingOut, PrintedFigures, WaiverOut
from service.schemas.events import EntryOut
from service.store.tables.certificates import ListedCertificate
from service.store.tables.eligibility import Waiver
from service.store.tables.events import Event
from service.store.work import Work


def eligibility_report(work: Work, event_id: int) -> EligibilityReport:
    event = work.find(Event, event_id, officials_only=True)
    required = event_requirements(work, event)
    limits = {
        class_id: class_limits(required, own)
        for class_id, own in class_requirements(work, event).items()
    }
    last_day = required.last_day or _last_race_day(work, event)
    fleet = checked_entries(work, [each for each in entries_of(work, event) if not each.withdrawn])
    facts = _entry_facts(work, fleet, limits, open_after=None if required.last_day else last_day)
    entries = {each.entry.id: each.entry for each in fleet}
    waivers: dict[tuple[int, str], list[Waiver]] = {}
    for waiver in waivers_of(work, event):
        if waiver.withdrawn_at is None:
            waivers.setdefault((waiver.entry_id, waiver.kind), []).append(waiver)
    findings = [
        _finding_out(each, entries[each.entry], waivers.get((each.entry, each.kind), []))
        for each in check_entries(facts, last_day, required.vpp_year, by_edition=True)
    ]
    return EligibilityReport(
        findings=[each for each in findings if each.waiver is None],
        waived=[each for each in findings if each.waiver is not None],
        entries_checked=len(fleet),
        last_day=last_day,
        forecast=forecast_of(work, event),
        support_boats=support_boats_out(work, event),
    )


def waivers_of(work: Work, event: Event) -> Sequence[Waiver]:
    """An event's waivers, oldest first, including withdrawn and lapsed ones."""
    query = select(Waiver).filter_by(event_id=event.id).order_by(Waiver.id)
    return work.session.scalars(query).all()


def _last_race_day(work: Work, event: Event) -> date:
    starts = (start.start_time for race in races_of(work, event) for start in race.starts)
    return max(starts, default=work.now).astimezone(event.zone).date()


def _entry_facts(
    work: Work,
    fleet: Sequence[CheckedEntry],
    limits: Mapping[int, ClassLimits],
    open_after: date | None,
) -> list[EntryFacts[int]]:
    """`open_after` is the last race so far, if more may follow."""
    own = [each.certificate_ref for each in fleet]
    stored = stored_certificates(work, own + [each.entry.newer_certificate_ref for each in fleet])
    copies = documents(work.session, (stored[ref_no].digest for ref_no in own if ref_no))
    facts = []
    for each in fleet:
        entry, checks, bar = each.entry, each.checks, each.barred_by
        hers = stored.get(each.certificate_ref or "")
        certificate = _from_file(hers, copies[hers.digest]) if hers else CertificateFacts()
        if newer := stored.get(entry.newer_certificate_ref or ""):
            issued_on = _issued_on(newer)
            if open_after and issued_on and issued_on > open_after:
                issued_on = None  # It still matters for the races to come.
            certificate = replace(certificate, superseded_by=newer.ref_no, superseded_on=issued_on)
        printed = checks.model_dump(include=set(PrintedFigures.model_fields), exclude_none=True)
        printed["max_sails"] = Sails(*(printed.pop(f"max_{kind}", None) for kind in Sails._fields))
        facts.append(
            EntryFacts(
                key=entry.id,
                certificate=replace(certificate, **printed),
                limits=limits[entry.class_id],
                boat=hers and _boat(hers),
                racing_class=entry.class_id,
                movable_ballast=checks.movable_ballast,
                crew_kg=checks.crew_kg,
                sails=Sails(checks.mainsails, checks.headsails, checks.spinnakers),
                inspection=checks.inspection,
                barred=bar is not None,
                barred_difference=bar.ruling["difference_text"] if bar else None,
            )
        )
    return facts


def _from_file(stored: ListedCertificate, document: Document) -> CertificateFacts:
    def number(name: str) -> float | None:
        value = document.get(name)
        return value if isinstance(value, int | float) and not isinstance(value, bool) else None

    expiry = document.get("Expiry")
    return CertificateFacts(
        ref_no=stored.ref_no,
        family=stored.family,
        authority=stored.country,
        issued_on=_issued_on(stored),
        expires_on=datetime.fromisoformat(expiry).date() if expiry else None,
        vpp_year=None if stored.vpp_year_guessed else stored.vpp_year,
        estimate=stored.is_estimate,
        cdl_m=stored.cdl,
        aph_s_per_nm=stored.aph,
        stability_index=number("Stability_Index"),
        max_crew_kg=number("CrewWT"),
    )


def _issued_on(stored: ListedCertificate) -> date | None:
    return stored.issued_at.date() if stored.issued_at else None


def _boat(stored: ListedCertificate) -> Hashable | None:
    """A BIN is unique within a country. Sail numbers repeat, so one needs her name beside it."""
    if stored.boat_id:
        return stored.country, stored.boat_id
    if stored.sail_number and stored.name:
        return stored.country, sail_key(stored.sail_number), name_key(stored.name)
    return None


def _finding_out(finding: Finding[int], entry: EntryOut, waivers: Sequence[Waiver]) -> FindingOut:
    line = FindingOut(
        rule=finding.rule,
        edition=finding.edition,
        entry_id=entry.id,
        detail=finding.detail,
        kind=finding.kind,
        status=finding.status,
        figures=finding.figures,
        class_id=entry.class_id,
        sail_number=entry.sail_number,
        name=entry.name,
    )
    if covering := [each for each in waivers if each.figures == finding.figures]:
        line.waiver = WaiverOut.model_validate(covering[-1])
    elif waivers:
        line.lapsed_waiver = WaiverOut.model_validate(waivers[-1])
    return line
