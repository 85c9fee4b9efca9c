"""Waiving a finding, and taking that back."""

from service.base.errors import ConflictError, InvalidError
from service.base.messages import eligibility_records as words
from service.racing.eligibility.report import eligibility_report
from service.schemas.eligibility import WaiverIn
from service.store.tables.eligibility import Waiver
from service.store.tables.events import Entry, Event
from service.store.work import Work


def waive(work: Work, event_id: int, request: WaiverIn) -> Waiver:
    event = work.find(Event, event_id)
    entry = work.part_of(event, Entry, request.entry_id, "entry_id")
    report = eligibility_report(work, event_id)
    hers = {
        each.kind: each for each in report.findings + report.waived if each.entry_id == entry.id
    }
    finding = hers.get(request.kind)
    if finding is None:
        raise InvalidError.at("kind", words.finding_not_found(entry.label, list(hers)))
    if finding.waiver is not None:
        raise ConflictError(words.finding_already_waived(finding.waiver.waived_by))
    if request.figures not in (None, finding.figures):
        raise ConflictError(words.finding_changed(finding.detail))
    terms = finding.model_dump(include={"entry_id", "kind", "detail"}) | {"reason": request.reason}
    waiver = Waiver(
        event_id=event.id,
        figures=finding.figures,
        waived_by=work.official.name,
        waived_at=work.now,
        **terms,
    )
    work.record("waiver.create", work.add(waiver).id, event.id, boat=entry.label, **terms)
    return waiver


def withdraw_waiver(work: Work, waiver_id: int, reason: str) -> Waiver:
    waiver = work.find(Waiver, waiver_id)
    if waiver.withdrawn_at is not None:
        raise ConflictError(words.waiver_already_withdrawn(waiver.withdrawn_by))
    waiver.withdrawn_by, waiver.withdrawn_at = work.official.name, work.now
    waiver.withdrawn_reason = reason
    work.record("waiver.withdraw", waiver.id, waiver.event_id, reason=reason)
    return waiver
