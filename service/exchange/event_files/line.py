"""The line's notes in an event file."""

from collections.abc import Sequence

from sqlalchemy import select

from service.base.documents import Document
from service.exchange.event_files.links import Links
from service.schemas.event_files import FileRace
from service.store.tables.line import CheckIn, StartSignal, UnnamedTime
from service.store.tables.races import Race
from service.store.work import Work


def export_line(work: Work, races: Sequence[Race], entry_ids: set[int]) -> dict[int, Document]:
    """By race id, in the form of `FileRace`."""
    lines: dict[int, Document] = {
        race.id: {"check_ins": [], "signals": [], "unnamed_times": []} for race in races
    }
    starts = {(each.race_id, each.class_id): each.start_time for r in races for each in r.starts}
    came = select(CheckIn).where(CheckIn.race_id.in_(lines)).order_by(CheckIn.entry_id)
    for boat in work.session.scalars(came):
        if boat.entry_id in entry_ids:
            lines[boat.race_id]["check_ins"].append(boat.entry_id)
    made = select(StartSignal).where(StartSignal.race_id.in_(lines)).order_by(StartSignal.class_id)
    for row in work.session.scalars(made):
        if starts.get((row.race_id, row.class_id)) == row.start_time:
            lines[row.race_id]["signals"].append({"class_id": row.class_id, "signal": row.signal})
    taken = select(UnnamedTime).where(UnnamedTime.race_id.in_(lines)).order_by(UnnamedTime.at)
    for time in work.session.scalars(taken):
        lines[time.race_id]["unnamed_times"].append(time.at)
    return lines


def restore_line(work: Work, race: Race, in_file: FileRace, links: Links, where: str) -> None:
    for entry_id in set(in_file.check_ins):
        entry = links.entries.named(entry_id, f"{where}.check_ins")
        work.session.add(CheckIn(race_id=race.id, entry_id=entry.id))
    for class_id, signal in {each.class_id: each.signal for each in in_file.signals}.items():
        if start := race.start_of(links.classes.named(class_id, f"{where}.signals").id):
            key = {"race_id": race.id, "class_id": start.class_id}
            work.session.add(StartSignal(**key, signal=signal, start_time=start.start_time))
    for index, at in enumerate(in_file.unnamed_times):
        work.session.add(UnnamedTime(race_id=race.id, key=f"imported-{index:05}", at=at))
