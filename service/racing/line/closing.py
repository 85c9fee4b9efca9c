"""Closing the finish from the line."""

from service.base.errors import ConflictError
from service.base.messages import line as words
from service.base.time_text import time_of_day
from service.racing.finishes import Starters, list_finishes, record_finishes
from service.racing.line.check_ins import checked_in
from service.racing.line.unnamed_times import unnamed_times
from service.racing.postponements import require_closable
from service.racing.races import update_race
from service.schemas.races import FinishIn, RacePatch, SheetPatch
from service.store.tables.races import Race
from service.store.work import Work


def close_finish(work: Work, race: Race, code: str | None, reason: str | None) -> None:
    """Boats still racing get `code`. If any boat checked in, only those that did are racing.

    Without a code those boats are DNF, and the rest have no finish and so are DNC.
    """
    if times := unnamed_times(work, race):
        shown = [time_of_day(each.at, race.event.zone) for each in times[:10]]
        raise ConflictError(words.closing_with_unnamed_times(shown))
    require_closable(work, race)
    sailing = {start.class_id for start in race.starts if not start.abandoned}
    class_of = Starters(work, race).class_of
    came = checked_in(work, race) & class_of.keys()
    done = {
        each.entry_id
        for each in list_finishes(work, race.id)
        if each.finish_time or each.elapsed_s or each.code or each.position
    }
    code = code or ("DNF" if came else None)
    racing = [each for each in sorted(came or class_of) if class_of[each] in sailing]
    rows = [FinishIn(entry_id=each, code=code) for each in racing if code and each not in done]
    if rows:
        record_finishes(work, race.id, SheetPatch(finishes=rows, reason=reason))
    update_race(work, race.id, RacePatch(finishing_closed=True, reason=reason))
