"""Recording one finish late in a season against recording it early, for a fleet in three series.

python -m benchmarks.recording
"""

import random
import statistics
import tempfile
import time
from contextlib import ExitStack, closing

from benchmarks.rescoring import COURSE, invented_certificates
from service.base.settings import Settings
from service.certificates.storing import store_certificates
from service.racing.entries import create_entries
from service.racing.events import create_class, create_event
from service.racing.finishes import record_finishes
from service.racing.races import create_race
from service.racing.series import create_series
from service.results.standings.reading import packed_standings
from service.schemas.events import ClassIn, EntryIn, EventIn
from service.schemas.races import RaceIn, SheetIn, SheetPatch
from service.schemas.series import SeriesIn
from service.store.database import Database
from service.store.migrating import migrate
from service.store.work import working

BOATS, EARLY, LATE, ROUNDS, TARGET = 200, 5, 50, 15, 1.3
DISCARDS = [{"from_races": 5, "count": 2}]


def set_up(work, certificates, races):
    """The class's own series under ORC, an IRC series and a Portsmouth series."""
    luck = random.Random(1)
    store_certificates(work, [(None, each) for each in certificates])
    event = create_event(work, EventIn(name="Season", timezone="UTC"))
    class_id = create_class(work, event.id, ClassIn(name="Fleet", discards=DISCARDS)).id
    entering = [
        EntryIn(
            certificate_ref=each["RefNo"],
            ratings={
                "irc": round(600 / each["ILCWA"], 3),
                "portsmouth": round(1.6 * each["ILCWA"]),
            },
        )
        for each in certificates
    ]
    entry_ids = [each.id for each in create_entries(work, [(class_id, e) for e in entering])]
    for system in ("irc", "portsmouth"):
        choices = {"class_ids": [class_id], "handicap": {"system": system}, "discards": DISCARDS}
        series = create_series(work, event.id, SeriesIn(name=system, **choices))
    for number in range(races):
        start_time = f"2026-{4 + number // 25:02}-{1 + number % 25:02}T12:00"
        start = {"class_id": class_id, "start_time": start_time, "method": "pcs", "course": COURSE}
        race = create_race(work, event.id, RaceIn(name=f"{number + 1}", starts=[start]))
        rows = [
            {"entry_id": entry_id, "elapsed_s": round(each["ILCWA"] * luck.uniform(9.3, 10.8))}
            for entry_id, each in zip(entry_ids, certificates, strict=True)
        ]
        record_finishes(work, race.id, SheetIn(finishes=rows))
    return race.id, entry_ids[0], series.id


def costs(database, settings, ids, elapsed_s):
    """Processor time for the finish, and then for the first and the next read of standings."""
    race_id, entry_id, series_id = ids
    marks = [time.process_time()]
    with working(database, settings, writes=True) as work:
        finish = {"entry_id": entry_id, "elapsed_s": elapsed_s}
        revision = record_finishes(work, race_id, SheetPatch(finishes=[finish])).revision
    marks.append(time.process_time())
    for _ in range(2):
        with working(database, settings, writes=False) as work:
            packed_standings(work, series_id)
        marks.append(time.process_time())
    return revision, [marks[at + 1] - marks[at] for at in range(3)]


def main():
    certificates, seasons, rounds = invented_certificates(BOATS), {}, {EARLY: [], LATE: []}
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        for races in rounds:
            settings = Settings(database_url=f"sqlite:///{folder}/{races}.db")
            database = stack.enter_context(closing(Database(settings.database_url)))
            migrate(database)
            with working(database, settings, writes=True) as work:
                seasons[races] = database, settings, set_up(work, certificates, races)
        for number in range(ROUNDS):
            for races, found in rounds.items():
                found.append(costs(*seasons[races], 7000 + number))
    print(f"{BOATS} boats in three series, median of {ROUNDS} rounds")
    recording = {}
    for races, found in rounds.items():
        if found[-1][0] - found[0][0] != ROUNDS - 1:
            raise SystemExit("Not every finish made a revision.")
        medians = [1000 * statistics.median(each[at] for _, each in found) for at in range(3)]
        recording[races] = medians[0]
        print(
            f"{races} races: a finish {medians[0]:.0f} ms; one series' standings "
            f"{medians[1]:.0f} ms at the first read, then {medians[2]:.1f} ms"
        )
    print(f"Ratio: {recording[LATE] / recording[EARLY]:.2f} (target: at most {TARGET})")


if __name__ == "__main__":
    main()
