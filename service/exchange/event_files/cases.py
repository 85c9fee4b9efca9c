"""The register of cases as it goes into an event file, and comes out of one."""

from collections.abc import Container, Sequence

from sqlalchemy import select

from service.base.errors import InvalidError, RefusedError
from service.exchange.event_files.links import Linked, Links
from service.racing.cases import cases_of, create_case
from service.schemas.cases import CaseIn, FileCase, FileConsequence
from service.store.tables.events import Event
from service.store.tables.races import RecordedDecision
from service.store.work import Work


def export_cases(
    work: Work,
    event: Event,
    races: Container[int],
    entries: Container[int],
    protests: Container[int],
) -> list[FileCase]:
    """The arguments hold the ids of the records that are in the file. A case names no others."""
    decisions = {
        each.id: _key(each)
        for each in _decisions(work, event)
        if each.race_id in races and each.entry_id in entries
    }
    cases = []
    for row in cases_of(work, event):
        case = FileCase(
            **{name: getattr(row, name) for name in (*CaseIn.model_fields, "decided_at")}
        )
        case.consequences = [decisions[each] for each in case.decision_ids if each in decisions]
        case.decision_ids = []
        case.race_id = case.race_id if case.race_id in races else None
        case.protest_id = case.protest_id if case.protest_id in protests else None
        case.against_entry_ids = [each for each in case.against_entry_ids if each in entries]
        case.by_entry_id = case.by_entry_id if case.by_entry_id in entries else None
        cases.append(case)
    return cases


def import_cases(work: Work, event: Event, cases: Sequence[FileCase], links: Links) -> None:
    decisions = Linked({_key(each).model_dump_json(): each for each in _decisions(work, event)})
    for index, case in enumerate(cases):
        where = f"cases[{index}]"
        here = {
            "race_id": case.race_id and links.races.named(case.race_id, where).id,
            "by_entry_id": case.by_entry_id and links.entries.named(case.by_entry_id, where).id,
            "against_entry_ids": [links.entries.named(n, where).id for n in case.against_entry_ids],
            "protest_id": case.protest_id and links.protests.named(case.protest_id, where).id,
            "decision_ids": [
                decisions.named(_moved(each, links, where).model_dump_json(), where).id
                for each in case.consequences
            ],
        }
        request = CaseIn(**{name: getattr(case, name) for name in CaseIn.model_fields} | here)
        try:
            added = create_case(work, event.id, request, imported=True)
        except RefusedError as error:
            raise InvalidError.at(where, error.detail) from None
        added.decided_at = added.decided_at and (case.decided_at or added.decided_at)


def _decisions(work: Work, event: Event) -> Sequence[RecordedDecision]:
    return work.session.scalars(select(RecordedDecision).filter_by(event_id=event.id)).all()


def _key(decision: RecordedDecision) -> FileConsequence:
    return FileConsequence(
        race_id=decision.race_id,
        entry_id=decision.entry_id,
        code=decision.terms["code"],
        decided_at=decision.decided_at,
    )


def _moved(consequence: FileConsequence, links: Links, where: str) -> FileConsequence:
    return consequence.model_copy(
        update={
            "race_id": links.races.named(consequence.race_id, where).id,
            "entry_id": links.entries.named(consequence.entry_id, where).id,
        }
    )
