"""Routes for correcting and erasing a person's name."""

from service.base.roles import SCORER
from service.http.routing import allow, api_router
from service.racing.entry_details import rename_sailor
from service.schemas.entry_details import Sailor, SailorCorrection, SailorEntries
from service.store.work import Work

router = api_router("Events")


@router.post("/sailors/correct")
@allow(SCORER)
def correct_sailor(work: Work, body: SailorCorrection) -> SailorEntries:
    """Correct a skipper's or owner's name in every event of the caller. It makes no revision."""
    return rename_sailor(work, body.name, body.new_name, dry_run=body.dry_run)


@router.post("/sailors/erase")
@allow(SCORER)
def erase_sailor(work: Work, body: Sailor) -> SailorEntries:
    """Erase a skipper's or owner's name from every event of the caller. It makes no revision."""
    return rename_sailor(work, body.name, None, dry_run=body.dry_run)
