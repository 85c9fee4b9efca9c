"""What a class still needs before its race can be scored."""

from scoring import Handicap, IncompleteCourse, Method, check_setup
from service.base.messages import race_setup as words
from service.racing.postponements import unstarted
from service.results.races.roster import event_series, handicap_of
from service.schemas.race_documents import course_of, method_of
from service.store.tables.races import Race, Start
from service.store.work import Work
from vpp.message import message_of


def club_handicaps(work: Work, event_id: int, race: Race | None) -> dict[int, list[str]]:
    """The classes that need no ORC method, with the titles of the handicaps that score them.

    Without `race` it answers for a new one, which only a series of every race will take.
    """
    titles: dict[int, list[str]] = {}
    on_orc = set()
    for series in event_series(work.session, event_id):
        if series.race_ids is None or (race and race.id in series.race_ids):
            handicap = handicap_of(series)
            for class_id in series.class_ids:
                if handicap is None:
                    on_orc.add(class_id)
                elif handicap.title not in titles.setdefault(class_id, []):
                    titles[class_id].append(handicap.title)
    return {class_id: names for class_id, names in titles.items() if class_id not in on_orc}


def missing_for_scoring(work: Work, race: Race) -> dict[int, str]:
    """By class id, the first thing that one of its series is waiting for."""
    missing = unstarted(work, race)
    for series in event_series(work.session, race.event_id):
        for start in race.starts if series.takes(race) else ():
            sails = start.class_id in series.class_ids and not start.abandoned
            if sails and (lack := _lack(start, handicap_of(series))):
                missing.setdefault(start.class_id, lack)
    return missing


def _lack(start: Start, handicap: Handicap | None) -> str | None:
    if handicap is None and "method" not in start.scoring:
        return words.scoring_method_not_chosen()
    method: Method | Handicap = handicap or method_of(start.scoring)
    try:
        check_setup(course_of(start.scoring), method)
    except IncompleteCourse as missing:
        return message_of(missing)
    return None
