"""Setting up series, and the committee's say in the ratings of their races."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import delete, select

from scoring import IncompleteCourse, Rating, ScoringError, check_setup
from service.base.errors import ConflictError, InvalidError
from service.base.etags import etag_of
from service.base.fields import given
from service.base.messages import series as words
from service.racing.events import update_class
from service.racing.races import races_of
from service.results.races.reading import readable_race, series_with
from service.results.races.roster import Roster, event_series, handicap_of, left_out_of
from service.results.rescoring import require_reason_if_final, rescore
from service.schemas.events import ClassPatch, changed_rules
from service.schemas.race_documents import course_of
from service.schemas.series import SeriesIn, SeriesOut, SeriesPatch, SeriesRatingIn, SeriesRatings
from service.store.tables.events import Entry, Event, RacingClass
from service.store.tables.races import Race
from service.store.tables.series import Series, SeriesRating
from service.store.work import Work
from vpp.message import message_of

_CHOICES = ("class_ids", "race_ids", "entry_ids", "handicap")


def series_of(work: Work, event: Event) -> list[Series]:
    """In the order in which they were made, the classes' own among them."""
    return event_series(work.session, event.id)


def series_out(work: Work, series: Sequence[Series]) -> list[SeriesOut]:
    """Series of one event. A race or entry that was deleted since it was chosen is left out."""
    if not series:
        return []
    roster = Roster(work.session, series[0].event)
    race_ids = {race.id for race in roster.races}
    entry_ids = {entry.id for entry in roster.all_entries}
    return [
        SeriesOut.model_validate(
            {
                **each.stored_rules,
                "id": each.id,
                "event_id": each.event_id,
                "name": each.title,
                "class_id": each.class_id,
                "class_ids": each.class_ids,
                "race_ids": each.race_ids and sorted(race_ids.intersection(each.race_ids)),
                "entry_ids": each.entry_ids and sorted(entry_ids.intersection(each.entry_ids)),
                "handicap": each.handicap,
                "boat_ids": [entry.id for entry in roster.members(each).boats],
                "left_out": list(map(left_out_of, roster.members(each).left_out)),
            }
        )
        for each in series
    ]


def create_series(work: Work, event_id: int, request: SeriesIn) -> Series:
    series = add_series(work, work.find(Event, event_id), request)
    _require_distances(work, series)
    rescore(work, series.event, request.reason)
    return series


def add_series(work: Work, event: Event, request: SeriesIn) -> Series:
    """Add a series without rescoring, for a caller that has more to add first."""
    choices = request.model_dump(include=set(_CHOICES))
    _require_parts(work, event, choices, request.class_ids)
    _require_free_name(work, event, request.name)
    series = work.add(
        Series(
            event=event, name=request.name, rules=request.stored(), updated_at=work.now, **choices
        )
    )
    work.record("series.create", series.id, event.id, **request.model_dump(exclude_defaults=True))
    return series


def update_series(work: Work, series_id: int, request: SeriesPatch) -> Series:
    series = work.find(Series, series_id)
    event, reason = series.event, request.reason
    work.require_unchanged(etag_of(series_out(work, [series])[0]), "series")
    changes = given(request, never_null=("name", "class_ids"))
    work.record("series.update", series.id, event.id, **changes, reason=reason)
    choices = {name: changes.pop(name) for name in _CHOICES if name in changes}
    choices = {name: value for name, value in choices.items() if value != getattr(series, name)}
    if series.is_own and (fixed := choices.keys() & {"class_ids", "race_ids"}):
        raise InvalidError.at(min(fixed), words.own_series_is_its_class(series.title))
    _require_parts(work, event, choices, choices.get("class_ids", series.class_ids))
    races, before = _races(work, series), series.stored_rules
    for name, value in choices.items():
        setattr(series, name, value)
    if "handicap" in choices:
        _require_distances(work, series)
    if series.class_id is not None:
        update_class(work, series.class_id, ClassPatch(**changes, reason=reason))
        return series
    series.name = changes.pop("name", series.name)
    _require_free_name(work, event, series.title, series)
    series.rules = changed_rules(before, changes)
    # Discards, or a race taken out, move the standings without making a revision of any race.
    for race in races:
        if series.rules != before or not series.takes(race):
            require_reason_if_final(race.name, race.status, reason)
    rescore(work, event, reason)
    return series


def delete_series(work: Work, series_id: int, reason: str | None = None) -> None:
    """The finishes and decisions stay, since they belong to the races."""
    series = work.find(Series, series_id)
    if series.is_own:
        raise ConflictError(words.own_series_goes_with_its_class(series.title))
    for race in _races(work, series):
        require_reason_if_final(race.name, race.status, reason)
    series.deleted = True
    work.record("series.delete", series.id, series.event_id, name=series.title, reason=reason)
    rescore(work, series.event, reason)


def _races(work: Work, series: Series) -> list[Race]:
    return [race for race in races_of(work, series.event) if series.takes(race)]


def _require_parts(
    work: Work, event: Event, choices: dict[str, Any], class_ids: Sequence[int]
) -> None:
    for class_id in choices.get("class_ids", ()):
        work.part_of(event, RacingClass, class_id, "class_ids")
    for race_id in choices.get("race_ids") or ():
        work.part_of(event, Race, race_id, "race_ids")
    for entry_id in choices.get("entry_ids") or ():
        entry = work.part_of(event, Entry, entry_id, "entry_ids")
        if entry.class_id not in class_ids:
            raise InvalidError.at("entry_ids", words.boat_not_in_series_classes(entry.label))


def _require_free_name(work: Work, event: Event, name: str, own: Series | None = None) -> None:
    """It may be named like a class, whose own series is always shown as the class."""
    for other in series_of(work, event):
        if other is not own and not other.is_own and other.title.casefold() == name.casefold():
            raise ConflictError(words.series_name_taken(other.title))


def _require_distances(work: Work, series: Series) -> None:
    """A race still to be sailed may get its distance later, as it may its course."""
    if (handicap := handicap_of(series)) is None:
        return
    for race in _races(work, series):
        for start in race.starts if race.has_sheet and not race.abandoned else ():
            try:
                if start.class_id in series.class_ids and not start.abandoned:
                    check_setup(course_of(start.scoring), handicap)
            except IncompleteCourse as error:
                detail = words.series_cannot_score_race(race.name, message_of(error))
                raise InvalidError.at("handicap", detail) from None


def series_ratings(work: Work, series_id: int, race_id: int) -> SeriesRatings:
    series = series_with(work, series_id, readable_race(work, race_id))
    query = select(SeriesRating).filter_by(series_id=series.id, race_id=race_id)
    rows = work.session.scalars(query.join(Entry).where(~Entry.deleted).order_by(Entry.id))
    return SeriesRatings(
        ratings=[SeriesRatingIn.model_validate(row, from_attributes=True) for row in rows],
        moves_ratings=race_id not in series.races_without_update,
    )


def set_series_ratings(work: Work, series_id: int, race_id: int, request: SeriesRatings) -> None:
    """Replace what the committee has set for this race. Later races follow."""
    race = work.find(Race, race_id)
    series = series_with(work, series_id, race)
    work.require_unchanged(etag_of(series_ratings(work, series_id, race_id)), "series")
    _require_usable(work, series, request)
    key = {"series_id": series.id, "race_id": race.id}
    work.session.execute(delete(SeriesRating).filter_by(**key))
    work.session.add_all(
        SeriesRating(**key, **line.model_dump())
        for line in request.ratings
        if line.rating is not None or not line.moves_rating
    )
    frozen = set(series.races_without_update) - {race.id}
    series.races_without_update = sorted(frozen if request.moves_ratings else frozen | {race.id})
    work.record("series.ratings", series.id, race.event_id, race_id=race.id, **request.model_dump())
    rescore(work, race.event, request.reason)


def _require_usable(work: Work, series: Series, request: SeriesRatings) -> None:
    handicap = handicap_of(series)
    if handicap is None or handicap.rating_system is None:
        raise ConflictError(words.series_has_no_ratings(series.title))
    updates = [request.moves_ratings, *(line.moves_rating for line in request.ratings)]
    if not (handicap.is_progressive or all(updates)):
        raise InvalidError(words.series_ratings_do_not_move(series.title))
    seen = set()
    for index, line in enumerate(request.ratings):
        field = f"ratings[{index}]"
        entry = work.part_of(series.event, Entry, line.entry_id, f"{field}.entry_id")
        chosen = series.entry_ids is None or entry.id in series.entry_ids
        if entry.class_id not in series.class_ids or not chosen:
            raise InvalidError.at(field, words.boat_not_in_series(entry.label, series.title))
        if entry.id in seen:
            raise InvalidError.at(field, words.boat_rated_twice(entry.label))
        seen.add(entry.id)
        try:
            if line.rating is not None:
                Rating(handicap.rating_system, line.rating)
        except ScoringError as error:
            detail = words.rating_impossible_in_series(entry.label, series.title, message_of(error))
            raise InvalidError.at(f"{field}.rating", detail) from None
