"""Routes for the boats that came to a race's starting area."""

from service.base.fields import Id
from service.base.roles import OFFICIAL, SCORER
from service.http.routing import allow, api_router
from service.racing.line.check_ins import change_check_ins, checked_in
from service.schemas.check_ins import CheckInPatch, CheckIns
from service.store.tables.races import Race
from service.store.work import Work

router = api_router("Races")


@router.get("/races/{race_id}/check-ins")
@allow(OFFICIAL)
def list_check_ins(work: Work, race_id: Id) -> CheckIns:
    race = work.find(Race, race_id, officials_only=True)
    return CheckIns(entry_ids=sorted(checked_in(work, race)))


@router.patch("/races/{race_id}/check-ins")
@allow(SCORER)
def update_check_ins(work: Work, race_id: Id, body: CheckInPatch) -> CheckIns:
    """Once the finish is closed, a boat that came and has no finish or code scores DNF."""
    race = work.find(Race, race_id)
    change_check_ins(work, race, body)
    return CheckIns(entry_ids=sorted(checked_in(work, race)))
