"""The register of cases: who brought each, its hearing, and what was found and decided."""

from collections.abc import Sequence

from sqlalchemy import select

from service.base import times
from service.base.errors import ConflictError, InvalidError
from service.base.etags import etag_of
from service.base.fields import given
from service.base.messages import cases as words
from service.racing.decisions import decision_out
from service.racing.races import races_of
from service.schemas.cases import CaseIn, CaseOut, Consequence
from service.store.tables.cases import Case
from service.store.tables.events import Entry, Event
from service.store.tables.protests import Protest
from service.store.tables.races import Race, RecordedDecision
from service.store.work import Work
from vpp.message import plain

COMMITTEE_NAMES = {
    "race": "Race committee",
    "protest": "Protest committee",
    "technical": "Technical committee",
}


def cases_of(work: Work, event: Event) -> Sequence[Case]:
    query = select(Case).filter_by(event_id=event.id, deleted=False)
    return work.session.scalars(query.order_by(Case.number)).all()


def case_of_protest(work: Work, protest_id: int) -> Case | None:
    return work.session.scalar(select(Case).filter_by(protest_id=protest_id, deleted=False))


def create_case(work: Work, event_id: int, request: CaseIn, *, imported: bool = False) -> Case:
    """An `imported` case may lack its party, whose entry can have been deleted since."""
    event = work.find(Event, event_id)
    case = Case(event_id=event.id, **request.model_dump())
    if not imported:
        _require_party(case)
    _settle(work, event, case)
    work.add(case)
    work.record("case.create", case.id, event.id, number=case.number, status=case.status)
    return case


def update_case(work: Work, case_id: int, request: CaseIn) -> Case:
    case = work.find(Case, case_id)
    work.require_unchanged(etag_of(case_out(work, case)), "case")
    changes, event = given(request), case.event
    with work.session.no_autoflush:
        for name, value in changes.items():
            setattr(case, name, value)
        _require_party(case)
        _settle(work, event, case)
    # Only the fields' names: the record cannot be changed, and their text may name people.
    detail = {"number": case.number, "status": case.status, "fields": sorted(changes)}
    work.record("case.update", case.id, event.id, **detail)
    return case


def add_consequence(work: Work, case_id: int, decision: RecordedDecision) -> None:
    case = work.part_of(decision.event, Case, case_id, "case_id")
    update_case(work, case.id, CaseIn(decision_ids=[*case.decision_ids, decision.id]))


def delete_case(work: Work, case_id: int) -> None:
    """For one entered in error."""
    case = work.find(Case, case_id)
    if case.status == "decided":
        raise ConflictError(words.case_decided_cannot_be_deleted(case.number))
    case.deleted, case.panel = True, []
    work.record("case.delete", case.id, case.event_id, number=case.number)


def _require_party(case: Case) -> None:
    if case.by_entry_id is None and case.by_committee is None:
        raise InvalidError.at("by_entry_id", words.case_without_party())


def _settle(work: Work, event: Event, case: Case) -> None:
    """Check a case as it now stands, and fill in what follows from it."""
    others = [each for each in cases_of(work, event) if each is not case]
    if not case.number:
        case.number = max((each.number for each in others), default=0) + 1
    if any(each.number == case.number for each in others):
        raise InvalidError.at("number", words.case_number_taken(case.number))
    if case.by_entry_id is not None and case.by_committee is not None:
        raise InvalidError.at("by_committee", words.case_has_two_initiators())
    if case.status == "decided" and not (case.decision or case.protest_id):
        raise InvalidError.at("decision", words.case_decided_without_decision())
    _require_own_records(work, event, case)
    for each in others:
        if set(each.decision_ids) & set(case.decision_ids):
            raise InvalidError.at("decision_ids", words.case_decision_of_other_case(each.number))
        if case.protest_id is not None and each.protest_id == case.protest_id:
            raise InvalidError.at("protest_id", words.case_decision_of_other_case(each.number))
    case.hearing_at = case.hearing_at and times.instant(case.hearing_at, event.zone, "hearing_at")
    case.decided_at = (case.decided_at or work.now) if case.status == "decided" else None


def _require_own_records(work: Work, event: Event, case: Case) -> None:
    """A record that was deleted after the case named it may stay named."""
    for field, table, ids in (
        ("race_id", Race, [case.race_id]),
        ("by_entry_id", Entry, [case.by_entry_id]),
        ("against_entry_ids", Entry, case.against_entry_ids),
        ("decision_ids", RecordedDecision, case.decision_ids),
        ("protest_id", Protest, [case.protest_id]),
    ):
        for row_id in ids:
            row = None if row_id is None else work.session.get(table, row_id)
            if row_id is not None and (row is None or row.event_id != event.id):
                work.part_of(event, table, row_id, field)


def consequences(work: Work, event: Event) -> list[Consequence]:
    """Every penalty and redress that the caller may see, withdrawn ones too, oldest first."""
    races = _readable_races(work, event)
    query = select(RecordedDecision, Entry).join(Entry).where(RecordedDecision.race_id.in_(races))
    return [
        Consequence(**dict(decision_out(each)), boat=entry.label, race=races[each.race_id])
        for each, entry in work.session.execute(query.order_by(RecordedDecision.id))
    ]


def _readable_races(work: Work, event: Event) -> dict[int, str]:
    official = work.officiates(event.id)
    return {
        each.id: each.name for each in races_of(work, event) if official or each.status != "draft"
    }


def case_out(work: Work, case: Case) -> CaseOut:
    return cases_out(work, case.event, [case])[0]


def cases_out(work: Work, event: Event, cases: Sequence[Case]) -> list[CaseOut]:
    """The public sees each hearing, its findings once decided, and no race that is a draft."""
    races, caused = _readable_races(work, event), consequences(work, event)
    entries = work.session.scalars(select(Entry).filter_by(event_id=event.id))
    boats = {each.id: each.label for each in entries}
    lines = [CaseOut.model_validate(case) for case in cases]
    for line in lines:
        if line.protest_id is not None:
            _follow_protest(line, work.session.get_one(Protest, line.protest_id))
        if line.status != "decided" and not work.officiates(event.id):
            line.facts_found = line.rules = line.decision = line.protest_id = None
        line.race = races.get(line.race_id or 0)
        line.race_id = line.race_id if line.race else None
        line.brought_by = boats.get(line.by_entry_id or 0) or COMMITTEE_NAMES.get(
            line.by_committee or ""
        )
        line.against = [boats[entry_id] for entry_id in line.against_entry_ids]
        line.consequences = [
            each
            for each in caused
            if each.id in line.decision_ids
            or (each.protest_id is not None and each.protest_id == line.protest_id)
        ]
        line.decision_ids = [each.id for each in caused if each.id in line.decision_ids]
    return lines


def _follow_protest(line: CaseOut, protest: Protest) -> None:
    """A case that hears a rule 305 protest is decided when that is, and has its ruling."""
    if protest.deleted:
        line.protest_id = None
    elif protest.status == "open":
        line.status = "withdrawn" if line.status == "withdrawn" else "open"
    else:
        line.status, line.decided_at = "decided", protest.decided_at
        line.facts_found = line.facts_found or protest.decision_reason
        line.rules = line.rules or f"ORC {protest.ruling['rule']}"
        line.decision = line.decision or plain(protest.ruling["finding"])
        if protest.status == "reversed":
            line.decision += f"\nReversed on appeal: {protest.reversal_reason}"
