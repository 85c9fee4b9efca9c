"""Who came to the starting area. Once the finish is closed, it tells DNF from DNC (RRS A10)."""

from sqlalchemy import delete, select

from service.base.errors import InvalidError
from service.base.messages import finish_records
from service.base.messages import line as words
from service.racing.finishes import Starters
from service.results.rescoring import rescore
from service.schemas.check_ins import CheckInPatch
from service.store.tables.line import CheckIn
from service.store.tables.races import Race
from service.store.work import Work


def checked_in(work: Work, race: Race) -> set[int]:
    return set(work.session.scalars(select(CheckIn.entry_id).filter_by(race_id=race.id)))


def change_check_ins(work: Work, race: Race, patch: CheckInPatch) -> None:
    came, absent, starters = set(patch.entry_ids), set(patch.remove_entry_ids), Starters(work, race)
    for entry_id in came - starters.by_id.keys():
        detail = finish_records.entry_does_not_start(entry_id, race.name, None)
        raise InvalidError.at("entry_ids", detail)
    for entry_id in came & absent:
        raise InvalidError.at("remove_entry_ids", words.checked_in_and_out(entry_id))
    before = checked_in(work, race)
    came, absent = came - before, absent & before
    if not (came or absent):
        return
    work.session.add_all(CheckIn(race_id=race.id, entry_id=entry_id) for entry_id in came)
    work.session.execute(
        delete(CheckIn).filter_by(race_id=race.id).where(CheckIn.entry_id.in_(absent))
    )
    for action, boats in (("race.check_in", came), ("race.undo_check_in", absent)):
        if boats:
            work.record(action, race.id, race.event_id, entry_ids=sorted(boats))
    if race.finishing_closed or race.status == "final":
        rescore(work, race.event, patch.reason, race=race)
