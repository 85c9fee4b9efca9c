"""Gathering every fact of an event, with its results and their history, into one file."""

from collections import defaultdict
from collections.abc import Container, Iterable
from importlib.metadata import version

import orjson
from pydantic import BaseModel
from sqlalchemy import select

from service.base.documents import Document
from service.certificates.copies import documents
from service.certificates.reading import stored_certificates
from service.exchange.event_files.cases import export_cases
from service.exchange.event_files.line import export_line
from service.exchange.event_files.profiles import export_profile
from service.exchange.event_files.series import series_documents, written_terms
from service.exchange.exports.files import ExportedFile, named_file
from service.racing.eligibility.transfer import export_facts
from service.racing.entries import entries_of
from service.racing.events import classes_of
from service.racing.races import race_out, races_of
from service.racing.series import series_of
from service.racing.wind.records import export_winds
from service.results.standings.reading import all_standings
from service.schemas.event_files import (
    FORMAT,
    VERSION,
    FileDecision,
    FileEntry,
    FileFinish,
    FileProtest,
    FileRaceRating,
    FileRatingChange,
    FileResult,
    FileRevision,
    FileSeriesRevision,
    FileStanding,
)
from service.schemas.events import EventIn
from service.store.tables.audit import AuditRecord
from service.store.tables.certificates import EventCertificate
from service.store.tables.events import Event, Rated, RatingChange
from service.store.tables.protests import Protest, WindEffect
from service.store.tables.races import Finish, Race, RaceRating, RecordedDecision
from service.store.tables.results import Revision, SeriesRevision
from service.store.work import Work

IMPORT_ACTION = "event.import"


def export_event(work: Work, event_id: int) -> ExportedFile:
    """For officials: it holds drafts and open protests too."""
    event = work.find(Event, event_id, officials_only=True)
    data = orjson.dumps(event_document(work, event), option=orjson.OPT_UTC_Z)
    return named_file(data, "json", event.name, "polarscore")


def event_document(work: Work, event: Event) -> Document:
    """In the form of `schemas.EventFile`."""
    live = {"event_id": event.id, "deleted": False}
    entries = entries_of(work, event)
    entry_ids = {entry.id for entry in entries}
    query = select(RatingChange).filter_by(**live).order_by(RatingChange.id)
    changes = [each for each in work.session.scalars(query) if each.entry_id in entry_ids]
    races = sorted(races_of(work, event), key=lambda race: race.id)
    protests = _protests(work, event, entry_ids, races, {change.id for change in changes})
    in_file = {race.id for race in races}, entry_ids, {each["id"] for each in protests}
    cases = export_cases(work, event, *in_file)
    rated: list[Rated] = [*entries, *changes]
    keys = [*(each.certificate_digest for each in rated), *_certificate_keys(protests)]
    certificates = dict(sorted(documents(work.session, filter(None, keys)).items()))
    own = set(work.session.scalars(select(EventCertificate.ref_no).filter_by(event_id=event.id)))
    return {
        "format": FORMAT,
        "version": VERSION,
        "exported_at": work.now,
        "software": f"Polarscore {version('polarscore')}",
        "event": _fields(EventIn, event),
        "classes": [{"id": c.id, "name": c.name} | c.rules for c in classes_of(work, event)],
        "entries": [_fields(FileEntry, e, certificate=e.certificate_digest) for e in entries],
        "rating_changes": [
            _fields(FileRatingChange, each, certificate=each.certificate_digest) for each in changes
        ],
        "races": _races(work, event, races, entry_ids),
        "series": _series(work, event, races, entry_ids),
        "protests": protests,
        "cases": [each.model_dump(mode="json") for each in cases],
        "profile": export_profile(work, event),
        "standings": standing_lines(work, event),
        "eligibility": export_facts(work, event).model_dump(mode="json"),
        "winds": [each.model_dump(mode="json") for each in export_winds(work, races)],
        "certificates": certificates,
        "own_certificates": sorted(own & {each["RefNo"] for each in certificates.values()}),
    }


def _fields(schema: type[BaseModel], row: object, **own: object) -> Document:
    """The row's values for the schema's fields, without the nulls."""
    values = {
        name: own[name] if name in own else getattr(row, name) for name in schema.model_fields
    }
    return {name: value for name, value in values.items() if value is not None}


def standing_lines(work: Work, event: Event) -> list[Document]:
    """Each boat in her class's standings, with drafts counted."""
    return [
        {name: value for name, value in boat.items() if name in FileStanding.model_fields}
        for table in all_standings(work, event, drafts=True)
        if len(table["class_ids"]) == 1 and not table["division"]
        for boat in table["boats"]
    ]


def result_lines(work: Work, event: Event) -> dict[int, list[Document]]:
    """Each race's latest results, by its id."""
    query = (
        select(Race.id, Revision.results)
        .join(Revision, (Race.id == Revision.race_id) & (Race.revision == Revision.number))
        .where(Race.event_id == event.id, ~Race.deleted)
    )
    return {
        race_id: [
            {name: boat[name] for name in FileResult.model_fields}
            for table in orjson.loads(results)["classes"]
            for boat in table["boats"]
        ]
        for race_id, results in work.session.execute(query)
    }


def _races(work: Work, event: Event, races: list[Race], entry_ids: set[int]) -> list[Document]:
    race_ids = [race.id for race in races]
    series_ids = {series.id for series in series_of(work, event)}
    parts = defaultdict[tuple[int, str], list[Document]](list)
    for name, table, schema, order in (
        ("finishes", Finish, FileFinish, Finish.entry_id),
        ("ratings", RaceRating, FileRaceRating, RaceRating.entry_id),
        ("decisions", RecordedDecision, FileDecision, RecordedDecision.id),
    ):
        query = select(table.race_id, table).where(table.race_id.in_(race_ids)).order_by(order)
        for race_id, row in work.session.execute(query):
            if (line := _fields(schema, row))["entry_id"] in entry_ids:
                if "terms" in line:
                    line["terms"] = written_terms(line["terms"], race_id, race_ids, series_ids)
                parts[race_id, name].append(line)
    results, history = result_lines(work, event), _history(work, event, race_ids)
    lines = export_line(work, races, entry_ids)
    return [
        race_out(race).model_dump(exclude={"event_id", "revision"}, exclude_none=True)
        | {name: parts[race.id, name] for name in ("finishes", "ratings", "decisions")}
        | lines[race.id]
        | {"first_release_rules": race.first_release_rules and race.has_sheet}
        | {"results": results[race.id], "history": history[race.id]}
        for race in races
    ]


def _history(work: Work, event: Event, race_ids: list[int]) -> dict[int, list[Document]]:
    """Who changed each race, when and why: first on the servers that the event came from."""
    history = defaultdict[int, list[Document]](list)
    for detail in _imports(work, event):
        for race_id, earlier in detail["history"].items():
            history[int(race_id)] += earlier
    query = select(Revision).where(Revision.race_id.in_(race_ids)).order_by(Revision.number)
    for revision in work.session.scalars(query):
        history[revision.race_id].append(_fields(FileRevision, revision, revision=revision.number))
    return history


def _series(work: Work, event: Event, races: list[Race], entry_ids: set[int]) -> list[Document]:
    """A further series has a history of its own, which begins as a race's does."""
    race_ids, history = {race.id for race in races}, defaultdict[int, list[Document]](list)
    for detail in _imports(work, event):
        for series_id, earlier in detail.get("series_history", {}).items():
            history[int(series_id)] += (each for each in earlier if each["race_id"] in race_ids)
    query = select(SeriesRevision).where(SeriesRevision.race_id.in_(race_ids))
    for row in work.session.scalars(query.order_by(SeriesRevision.race_id, SeriesRevision.number)):
        history[row.series_id].append(_fields(FileSeriesRevision, row, revision=row.number))
    documents = series_documents(work, event, entry_ids)
    return [each | {"history": history[each["id"]]} for each in documents]


def _imports(work: Work, event: Event) -> Iterable[Document]:
    query = select(AuditRecord.detail).filter_by(event_id=event.id, action=IMPORT_ACTION)
    return work.session.scalars(query)


def _protests(
    work: Work, event: Event, entry_ids: set[int], races: list[Race], change_ids: Container[int]
) -> list[Document]:
    query = select(Protest).filter_by(event_id=event.id, deleted=False).order_by(Protest.id)
    protests = [each for each in work.session.scalars(query) if each.entry_id in entry_ids]
    protested = stored_certificates(work, (each.certificate_ref for each in protests))
    race_ids = {race.id for race in races}
    effects = defaultdict[int, list[Document]](list)
    for effect in work.session.scalars(
        select(WindEffect).where(WindEffect.race_id.in_(race_ids)).order_by(WindEffect.race_id)
    ):
        effects[effect.protest_id].append(
            {name: getattr(effect, name) for name in ("race_id", "recomputed", "stops_setting")}
            | {"held_with": effect.held_with_digest, "scored_with": effect.scored_with_digest}
        )
    return [
        _fields(
            FileProtest,
            protest,
            request=_request(protest, race_ids),
            certificate=protested[protest.certificate_ref].digest,
            remeasured=protest.remeasured_digest,
            race_ids=[each for each in protest.race_ids if each in race_ids],
            preview=orjson.loads(protest.preview),
            replaced=[
                {"rating_change_id": place["rating_change_id"], "certificate": place["digest"]}
                for place in protest.replaced
                if place["rating_change_id"] is None or place["rating_change_id"] in change_ids
            ],
            wind_effects=effects[protest.id],
        )
        for protest in protests
    ]


def _request(protest: Protest, race_ids: Container[int]) -> Document:
    named = [each for each in protest.request.get("race_ids", ()) if each in race_ids]
    return protest.request | {"race_ids": named or None}


def _certificate_keys(protests: list[Document]) -> Iterable[str | None]:
    for protest in protests:
        yield from (protest["certificate"], protest.get("remeasured"))
        yield from (place["certificate"] for place in protest["replaced"])
        for effect in protest["wind_effects"]:
            yield from (effect["held_with"], effect["scored_with"])
