"""The record of where a class's wind came from, for the public and for event files."""

from collections.abc import Mapping, Sequence

from sqlalchemy import select

from scoring.wind import scoring_wind_doubt
from service.base.errors import InvalidError
from service.base.messages import event_import
from service.results.races.fleets import class_fleets
from service.results.races.reading import find_revision
from service.results.storage.stored import inputs_of, results_of
from service.schemas.race_documents import course_of
from service.schemas.wind import FileEnd, FileWind, RecordedWind, WindEvidence
from service.store.documents.facts import StoredSetup
from service.store.tables.events import RacingClass
from service.store.tables.races import Race
from service.store.tables.wind import Roundings, StoredEnd, WindRecord
from service.store.work import Work
from vpp.message import plain


def store_record(
    work: Work, race: Race, class_id: int, revision: int, evidence: WindEvidence
) -> None:
    worded = {name: list(map(plain, getattr(evidence, name))) for name in ("notes", "warnings")}
    data = evidence.model_copy(update=worded).model_dump_json().encode()
    work.session.merge(
        WindRecord(race_id=race.id, class_id=class_id, revision=revision, evidence=data)
    )


def doubt_about(
    setup: StoredSetup, scoring_wind_kt: float | None, evidence: WindEvidence
) -> str | None:
    """A scoring wind that the committee set says nothing of the distance or the start time."""
    if setup.get("wind_override_kt"):
        return None
    return scoring_wind_doubt(scoring_wind_kt, evidence.measured_wind_kt)


def _evidence(work: Work, race_id: int, revision: int) -> dict[int, WindEvidence]:
    """Each class's latest, as of that revision."""
    query = select(WindRecord).filter_by(race_id=race_id).where(WindRecord.revision <= revision)
    rows = work.session.scalars(query.order_by(WindRecord.revision))
    latest = {row.class_id: row.evidence for row in rows}
    return {class_id: WindEvidence.model_validate_json(latest[class_id]) for class_id in latest}


def recorded_winds(work: Work, race_id: int, number: int | None = None) -> dict[int, RecordedWind]:
    """By class, for those of a revision that sail legs whose wind was taken from a log."""
    revision = find_revision(work, race_id, number)
    if not (evidence := _evidence(work, race_id, revision.number)):
        return {}
    tables = {table["class_id"]: table for table in results_of(revision)["classes"]}
    recorded = {}
    for fleet in class_fleets(inputs_of(revision)):
        class_id, legs = fleet.class_ids[0], course_of(fleet.setup).legs
        if legs and (own := evidence.get(class_id)):
            saved = [leg.model_dump() for leg in own.course.legs or ()]
            wind_kt = tables[class_id]["scoring_wind_kt"]
            recorded[class_id] = RecordedWind(
                class_id=class_id,
                is_changed=saved != [vars(leg) for leg in legs],
                scoring_wind_kt=wind_kt,
                doubt=doubt_about(fleet.setup, wind_kt, own),
                evidence=own,
            )
    return recorded


def export_winds(work: Work, races: Sequence[Race]) -> list[FileWind]:
    """The logs stay behind, as no result needs them."""
    winds = []
    for race in races:
        evidence = _evidence(work, race.id, race.revision)
        for start in race.starts:
            roundings = work.session.get(Roundings, (race.id, start.class_id))
            if roundings or start.class_id in evidence:
                ends = [FileEnd(**end) for end in roundings.ends] if roundings else []
                own = evidence.get(start.class_id)
                winds.append(
                    FileWind(race_id=race.id, class_id=start.class_id, ends=ends, evidence=own)
                )
    return winds


def import_winds(
    work: Work,
    winds: Sequence[FileWind],
    races: Mapping[int, Race],
    classes: Mapping[int, RacingClass],
) -> None:
    """Into a new event. The maps lead from the file's ids to this event's records."""
    for wind in winds:
        for noun, old_id, known in (
            ("race", wind.race_id, races),
            ("class", wind.class_id, classes),
        ):
            if old_id not in known:
                fault = event_import.event_file_names_missing_record(noun, old_id)
                raise InvalidError.at("winds", fault)
        race, class_id = races[wind.race_id], classes[wind.class_id].id
        ends = [
            StoredEnd(bearing_deg=end.bearing_deg, at_s=end.at_s, by=end.by) for end in wind.ends
        ]
        work.session.merge(Roundings(race_id=race.id, class_id=class_id, ends=ends))
        if wind.evidence:
            store_record(work, race, class_id, 0, wind.evidence)
        work.session.flush()
