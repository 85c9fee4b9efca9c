"""Time allowances and pursuit starts, from the entries as they stand: the race need not be over."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import select

import scoring
from scoring import Boat, Course, Method, Rating, ScoringError
from scoring.method import POLAR_CURVE_METHODS, rating_field_for
from service.base.errors import ConflictError, InvalidError, NotFoundError, TooLargeError
from service.base.messages import exports as words
from service.base.messages.results import results_lack_class
from service.certificates.copies import parsed_certificates
from service.results.races.reading import results, series_with
from service.results.races.roster import Roster, handicap_of
from service.results.ratings import ratings_in
from service.schemas.exports import (
    AllowanceOptions,
    PursuitClass,
    PursuitOptions,
    PursuitStarts,
    RatedClass,
    ScratchClass,
    ScratchOptions,
    ScratchSheets,
)
from service.schemas.race_documents import course_of, method_of
from service.schemas.ratings import HandicapIn
from service.store.tables.events import Entry
from service.store.tables.races import Race, RaceRating
from service.store.tables.series import Series
from service.store.work import Work
from vpp.message import message_of

MOST_BOATS_IN_A_GRID = 100
MOST_BOATS_ON_A_SHEET = 1000


@dataclass(frozen=True)
class _Fleet:
    heading: RatedClass
    entries: list[Entry]
    boats: list[Boat]
    course: Course
    method: Method

    def line(self, row: scoring.ScratchRow | scoring.PursuitStart) -> dict[str, object]:
        entry, boat = self.entries[row.index], self.boats[row.index]
        return vars(row) | {
            "entry_id": entry.id,
            "bow_number": entry.bow_number,
            "is_estimate": boat.certificate is not None and boat.certificate.is_estimate,
        }


def scratch_sheet(work: Work, race_id: int, options: ScratchOptions | None = None) -> ScratchSheets:
    options = options or ScratchOptions()
    race = work.find(Race, race_id)
    if options.entry_id is not None:
        entry = work.part_of(race.event, Entry, options.entry_id, "entry_id")
        options = options.model_copy(update={"class_id": entry.class_id})
    classes = [_scratch_class(fleet, options.entry_id) for fleet in _fleets(work, race, options)]
    return ScratchSheets(race_id=race.id, name=race.name, classes=classes)


def _scratch_class(fleet: _Fleet, entry_id: int | None) -> ScratchClass:
    if len(fleet.boats) > MOST_BOATS_ON_A_SHEET:
        raise TooLargeError(
            words.scratch_sheet_too_long(MOST_BOATS_ON_A_SHEET, fleet.heading.class_name)
        )
    with _errors_naming_class(fleet):
        sheet = scoring.scratch_sheet(
            fleet.boats, fleet.course, fleet.method, fleet.heading.wind_kt
        )
    lines = [fleet.line(row) for row in sheet.boats]
    for line in lines:
        if len(lines) > MOST_BOATS_IN_A_GRID and line["entry_id"] != entry_id:
            line["gives_s"] = None
    return ScratchClass.model_validate(dict(fleet.heading) | {"per": sheet.per, "boats": lines})


def pursuit_starts(
    work: Work, race_id: int, options: PursuitOptions | None = None
) -> PursuitStarts:
    options = options or PursuitOptions()
    race = work.find(Race, race_id)
    classes = [_pursuit_class(fleet, options.duration_s) for fleet in _fleets(work, race, options)]
    return PursuitStarts(race_id=race.id, name=race.name, classes=classes)


def _pursuit_class(fleet: _Fleet, duration_s: float | None) -> PursuitClass:
    first = fleet.heading.start_time
    with _errors_naming_class(fleet):
        starts = scoring.pursuit_starts(
            fleet.boats, fleet.course, fleet.method, fleet.heading.wind_kt, duration_s
        )
    lines = [
        fleet.line(row)
        | {"start_time": None if row.delay_s is None else first + timedelta(seconds=row.delay_s)}
        for row in starts
    ]
    return PursuitClass.model_validate(dict(fleet.heading) | {"boats": lines})


@contextmanager
def _errors_naming_class(fleet: _Fleet) -> Iterator[None]:
    try:
        yield
    except ScoringError as error:
        raise InvalidError(
            words.allowances_fail_for_class(fleet.heading.class_name, message_of(error))
        ) from None


def _fleets(work: Work, race: Race, options: AllowanceOptions) -> Iterator[_Fleet]:
    chosen = None if options.series_id is None else series_with(work, options.series_id, race)
    starts = [
        each
        for each in race.starts
        if options.class_id in (None, each.class_id)
        and (chosen is None or each.class_id in chosen.class_ids)
    ]
    if not starts:
        raise NotFoundError(results_lack_class(options.class_id, race.name))
    facts, winds = Roster(work.session, race.event), _scoring_winds(work, race, chosen)
    for start in starts:
        class_name = facts.classes[start.class_id].name
        series = chosen or facts.own_series[start.class_id]
        handicap = handicap_of(series)
        if handicap is None and "method" not in start.scoring:
            raise ConflictError(words.allowances_lack_method(class_name, race.name))
        course = course_of(start.scoring)
        method = Method.of(handicap or method_of(start.scoring))
        wind_kt = options.wind_kt or method.wind_override_kt or winds.get(start.class_id)
        heading = RatedClass(
            class_id=start.class_id,
            class_name=class_name,
            start_time=start.start_time,
            method=method.name,
            handicap=HandicapIn(**series.handicap) if series.handicap else None,
            rating_field=rating_field_for(course, method),
            wind_band=method.wind_band,
            distance_nm=course.length_nm,
            wind_kt=wind_kt if method.name in POLAR_CURVE_METHODS else None,
        )
        members = facts.members(series).boats
        entries = [e for e in members if e.class_id == start.class_id and not e.withdrawn]
        if handicap is None:
            boats = _boats(work, facts, race, entries)
        else:
            drafts = work.officiates(race.event_id)
            ratings = ratings_in(facts, series, handicap, race, drafts=drafts)
            boats = [Boat(e.sail_number, e.name, rating=ratings.get(e.id)) for e in entries]
        yield _Fleet(heading, entries, boats, course, method)


def _scoring_winds(work: Work, race: Race, series: Series | None) -> dict[int, float | None]:
    """A draft's scoring wind is part of its results, so only officials get it."""
    if race.status == "draft" and not work.officiates(race.event_id):
        return {}
    tables = results(work, race.id, series_id=series.id if series else None).classes
    return {class_id: each.scoring_wind_kt for each in tables for class_id in each.class_ids}


def _boats(work: Work, facts: Roster, race: Race, entries: list[Entry]) -> list[Boat]:
    query = select(RaceRating).filter_by(race_id=race.id)
    in_race = {row.entry_id: row for row in work.session.scalars(query)}
    ratings = [facts.rating_in(race, entry) for entry in entries]
    digests = filter(None, (rated.certificate_digest for rated in ratings))
    certificates = parsed_certificates(work.session, digests)
    unset = RaceRating()
    return [
        Boat(
            sail_number=entry.sail_number,
            name=entry.name,
            certificate=certificates.get(rated.certificate_digest or ""),
            rating=in_race.get(entry.id, unset).rating or rated.rating or _aph(facts, race, entry),
            predicted_s=in_race.get(entry.id, unset).predicted_s,
        )
        for entry, rated in zip(entries, ratings, strict=True)
    ]


def _aph(facts: Roster, race: Race, entry: Entry) -> Rating | None:
    aph = facts.named_in(race, entry, "aph").ratings.get("aph")
    return None if aph is None else Rating("aph", aph)
