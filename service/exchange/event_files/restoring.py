"""Making a new event from the facts of an event file. Its results are computed anew."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import insert

from service.base.documents import Document
from service.base.errors import InvalidError, RefusedError
from service.exchange.event_files.cases import import_cases
from service.exchange.event_files.certificates import take_certificates
from service.exchange.event_files.line import restore_line
from service.exchange.event_files.links import Linked, Links, require_distinct
from service.exchange.event_files.profiles import import_profile
from service.exchange.event_files.protests import restore_protests
from service.exchange.event_files.series import relinked_terms, restore_series
from service.exchange.event_files.writing import IMPORT_ACTION
from service.racing.eligibility.transfer import import_facts
from service.racing.events import add_class, create_event
from service.racing.races import add_race
from service.racing.wind.records import import_winds
from service.results.rescoring import rescore
from service.schemas.event_files import (
    EventFile,
    FileFinish,
    FileRace,
    FileRaceRating,
    FileRating,
)
from service.schemas.import_reports import Difference
from service.schemas.races import RaceIn
from service.store.tables.events import Entry, Event, RatingChange
from service.store.tables.races import Finish, RaceRating, RecordedDecision
from service.store.work import Work


def restore(work: Work, file: EventFile, source: str) -> tuple[Event, Links, list[Difference]]:
    """The differences are those of its certificates from the ones stored here."""
    for part in ("classes", "entries", "rating_changes", "races", "series", "protests"):
        require_distinct((f"id {each.id}" for each in getattr(file, part)), part)
    require_distinct((each.name.casefold() for each in file.classes), "classes")
    event = create_event(work, file.event)
    copies, differences = take_certificates(work, event.id, file)
    links = Links(Linked(copies))
    _add_classes_and_entries(work, event, file, links)
    for index, race in enumerate(file.races):
        _add_race(work, event, race, links, f"races[{index}]")
        links.races[race.id].first_release_rules = race.first_release_rules or file.version == 1
    _add_rating_changes(work, event, file, links)
    restore_series(work, event, file.series, links)
    restore_protests(work, event, file.protests, links)
    for index, race in enumerate(file.races):
        _add_decisions(work, event, race, links, f"races[{index}].decisions")
    import_cases(work, event, file.cases, links)
    import_profile(work, event, file.profile)
    if file.eligibility is not None:
        class_ids = {in_file: each.id for in_file, each in links.classes.items()}
        entry_ids = {in_file: each.id for in_file, each in links.entries.items()}
        import_facts(work, event, file.eligibility, class_ids, entry_ids)
    import_winds(work, file.winds, links.races, links.classes)
    history = {str(links.races[race.id].id): race.history for race in file.races if race.history}
    work.record(
        IMPORT_ACTION,
        event.id,
        event.id,
        source=source,
        exported_at=file.exported_at,
        entries=len(file.entries),
        certificates=sorted({copy.ref_no for copy in copies.values()}),
        history=history,
        series_history=_series_history(file, links),
    )
    rescore(work, event, f"Imported from {source}.")
    return event, links, differences


def _series_history(file: EventFile, links: Links) -> dict[str, list[Document]]:
    return {
        str(links.series[series.id].id): [
            dict(each) | {"race_id": links.races.named(each.race_id, f"series[{index}].history").id}
            for each in series.history
        ]
        for index, series in enumerate(file.series)
        if series.history
    }


def _rated(rated: FileRating, links: Links, where: str) -> Document:
    own = {"rating": rated.rating, "ratings": rated.ratings}
    if rated.certificate is None:
        return own
    copy = links.raced_on(rated.certificate, f"{where}.certificate")
    return own | {"certificate_ref": copy.ref_no, "certificate_digest": copy.digest}


def _add_classes_and_entries(work: Work, event: Event, file: EventFile, links: Links) -> None:
    for each in file.classes:
        links.classes[each.id] = add_class(work, event, each.name, each.stored())
    for index, entry in enumerate(file.entries):
        links.entries[entry.id] = Entry(
            event_id=event.id,
            class_id=links.classes.named(entry.class_id, f"entries[{index}].class_id").id,
            **entry.model_dump(exclude={"id", "class_id", *FileRating.model_fields}),
            **_rated(entry, links, f"entries[{index}]"),
        )
    work.session.add_all(links.entries.values())
    work.session.flush()


def _add_race(work: Work, event: Event, in_file: FileRace, links: Links, where: str) -> None:
    fields = {name: getattr(in_file, name) for name in RaceIn.model_fields}
    fields["starts"] = [
        start.model_copy(
            update={"class_id": links.classes.named(start.class_id, f"{where}.starts").id}
        )
        for start in in_file.starts
    ]
    try:
        race = links.races[in_file.id] = add_race(work, event, RaceIn(**fields))
    except RefusedError as error:
        raise InvalidError.at(where, error.detail) from None
    race.abandoned, race.finishing_closed = in_file.abandoned, in_file.finishing_closed
    race.has_sheet = in_file.has_sheet or bool(in_file.finishes or in_file.decisions)
    _add_lines(work, Finish, race.id, in_file.finishes, links, f"{where}.finishes")
    _add_lines(work, RaceRating, race.id, in_file.ratings, links, f"{where}.ratings")
    restore_line(work, race, in_file, links, where)


def _add_lines(
    work: Work,
    table: type[Finish | RaceRating],
    race_id: int,
    lines: Sequence[FileFinish | FileRaceRating],
    links: Links,
    where: str,
) -> None:
    require_distinct((f"entry {line.entry_id}" for line in lines), where)
    rows: list[dict[str, Any]] = [
        dict(line) | {"race_id": race_id, "entry_id": links.entries.named(line.entry_id, where).id}
        for line in lines
    ]
    if rows:
        work.session.connection().execute(insert(table), rows)


def _add_rating_changes(work: Work, event: Event, file: EventFile, links: Links) -> None:
    for index, change in enumerate(file.rating_changes):
        where = f"rating_changes[{index}]"
        links.changes[change.id] = RatingChange(
            event_id=event.id,
            entry_id=links.entries.named(change.entry_id, f"{where}.entry_id").id,
            from_race_id=links.races.named(change.from_race_id, f"{where}.from_race_id").id,
            **_rated(change, links, where),
        )
    work.session.add_all(links.changes.values())
    work.session.flush()


def _add_decisions(work: Work, event: Event, race: FileRace, links: Links, where: str) -> None:
    for decision in race.decisions:
        protest_id = decision.protest_id
        linked = {
            "entry_id": links.entries.named(decision.entry_id, where).id,
            "protest_id": None
            if protest_id is None
            else links.protests.named(protest_id, where).id,
            "terms": relinked_terms(decision.terms.terms(), links, where),
        }
        where_it_is = {"event_id": event.id, "race_id": links.races[race.id].id}
        work.session.add(RecordedDecision(**dict(decision) | linked | where_it_is))
