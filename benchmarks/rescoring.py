"""Rescoring a series against the least that it could cost: scoring each race and writing it once.

python -m benchmarks.rescoring
"""

import gc
import random
import statistics
import tempfile
import time
from contextlib import closing

import orjson
from sqlalchemy import text

import vpp
from scoring import Boat, Certificate, Method, score_race
from service.base.settings import Settings
from service.certificates.storing import store_certificates
from service.racing.entries import create_entries, update_entry
from service.racing.events import create_class, create_event
from service.racing.finishes import record_finishes
from service.racing.races import create_race, races_of
from service.schemas.events import ClassIn, EntryIn, EntryPatch, EventIn
from service.schemas.race_documents import course_of
from service.schemas.races import RaceIn, SheetIn
from service.store.database import Database
from service.store.migrating import migrate
from service.store.work import working

RACES, BOATS, ROUNDS, TARGET = 20, 200, 9, 3
COURSE = {
    "legs": [
        {"distance_nm": 1.4, "bearing_deg": bearing, "wind_direction_deg": 165}
        for bearing in (162, 60, 340, 161, 60, 340, 316)
    ]
}


def invented_certificates(count):
    lengths = [8 + 6 * number / count for number in range(count)]
    boats = [
        {"LOA": loa, "MB": 0.32 * loa, "Draft": 0.2 * loa, "Dspl_Measurement": 4.4 * loa**3}
        | {"Area_Main": 0.36 * loa**2, "Area_Jib": 0.3 * loa**2, "Area_Asym": 0.9 * loa**2}
        for loa in lengths
    ]
    return [
        estimate | {"RefNo": f"BENCH{number}", "SailNo": f"B {number}"}
        for number, estimate in enumerate(vpp.predict(boats))
    ]


def set_up(work, certificates, sheets):
    store_certificates(work, [(None, each) for each in certificates])
    event = create_event(work, EventIn(name="Series", timezone="UTC"))
    rules = ClassIn(name="Fleet", discards=[{"from_races": 5, "count": 2}])
    class_id = create_class(work, event.id, rules).id
    entering = [(class_id, EntryIn(certificate_ref=each["RefNo"])) for each in certificates[:BOATS]]
    entries = create_entries(work, entering)
    for day, sheet in enumerate(sheets, start=1):
        start = {"class_id": class_id, "start_time": f"2026-06-{day:02}T12:00", "method": "pcs"}
        race = create_race(
            work, event.id, RaceIn(name=f"{day}", starts=[start | {"course": COURSE}])
        )
        rows = [{"entry_id": e.id, "elapsed_s": s} for e, s in zip(entries, sheet, strict=True)]
        record_finishes(work, race.id, SheetIn(finishes=rows))
    work.session.execute(text("CREATE TABLE plain (results BLOB)"))
    return entries[0].id


def score_and_write(database, fleet, sheets):
    """The floor: certificates already parsed, no points, no series, no record; one commit."""
    course = course_of({"course": COURSE})
    with database.writing_engine.begin() as connection:
        for sheet in sheets:
            boats = [Boat(certificate=c, elapsed_s=s) for c, s in zip(fleet, sheet, strict=True)]
            data = orjson.dumps(score_race(boats, course, Method("pcs")))
            connection.execute(text("INSERT INTO plain VALUES (:data)"), {"data": data})


def rescore_all(database, settings, entry_id, ref_no):
    """A new certificate for one boat, as after rule 305.2(b): every race gets a revision."""
    with working(database, settings, writes=True) as work:
        entry = update_entry(work, entry_id, EntryPatch(certificate_ref=ref_no))
        return sum(race.revision for race in races_of(work, entry.event))


def timed(function, *arguments):
    start = time.perf_counter()
    answer = function(*arguments)
    return time.perf_counter() - start, answer


def main():
    gc.freeze()  # As the server does once its libraries are loaded.
    certificates, luck = invented_certificates(BOATS + 1), random.Random(1)
    sheets = [
        [round(each["ILCWA"] * 9.8 * luck.uniform(0.95, 1.1)) for each in certificates[:BOATS]]
        for _ in range(RACES)
    ]
    fleet = [Certificate.from_orc(each) for each in certificates[:BOATS]]
    with tempfile.TemporaryDirectory() as folder:
        settings = Settings(database_url=f"sqlite:///{folder}/benchmark.db")
        with closing(Database(settings.database_url)) as database:
            migrate(database)
            with working(database, settings, writes=True) as work:
                entry_id = set_up(work, certificates, sheets)
            floors, costs, revisions = [], [], []
            for number in range(ROUNDS):
                floors.append(timed(score_and_write, database, fleet, sheets)[0])
                ref_no = certificates[0 if number % 2 else BOATS]["RefNo"]
                cost, total = timed(rescore_all, database, settings, entry_id, ref_no)
                costs.append(cost)
                revisions.append(total)
    if revisions[-1] - revisions[0] != RACES * (ROUNDS - 1):
        raise SystemExit("Not every race was rescored.")
    floor, cost = statistics.median(floors), statistics.median(costs)
    print(f"{RACES} polar curve races of {BOATS} boats, median of {ROUNDS} rounds")
    print(f"Scoring and one write of each: {floor * 1000:.0f} ms")
    print(f"Rescoring, with points and revisions: {cost * 1000:.0f} ms")
    print(f"Ratio: {cost / floor:.2f} (target: at most {TARGET})")


if __name__ == "__main__":
    main()
