"""Entering the boats of an earlier event, with the ratings that they ended it on."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import replace

from sqlalchemy import select

from scoring import Handicap
from service.base.errors import InvalidError, NotFoundError
from service.base.messages import entries as words
from service.formats.text.boat_keys import name_key, sail_key
from service.racing.entries import create_entries, entries_of, entries_out
from service.racing.events import classes_of
from service.racing.races import races_of
from service.racing.series import series_of
from service.results.standings.reading import series_standings
from service.schemas.entry_details import EntryDetails
from service.schemas.events import EntryIn, EntryOut
from service.schemas.seasons import CopiedEntries, EarlierEntries
from service.store.tables.events import Entry, Event, RacingClass
from service.store.work import Work
from vpp.message import message_of

_CARRIED = {"sail_number", "name", "divisions", *EntryDetails.model_fields}


def earlier_events(work: Work, event: Event) -> list[Event]:
    """The other events with boats that the official may read, newest first."""
    with_boats = Event.id.in_(select(Entry.event_id).where(~Entry.deleted))
    query = select(Event).where(~Event.deleted, Event.id != event.id, with_boats)
    events = work.session.scalars(query.order_by(Event.id.desc()))
    return [each for each in events if each.public or work.officiates(each.id)]


def for_reading(work: Work) -> Work:
    """The same transaction, for reading an event that the official may not change."""
    return replace(work, writes=False)


def entered_already(work: Work, event: Event, boats: Iterable[EntryOut]) -> set[int]:
    """The ids of those earlier entries whose boats are in this event."""
    here = {(sail_key(e.sail_number), name_key(e.name)) for e in entries_of(work, event)}
    return {boat.id for boat in boats if (sail_key(boat.sail_number), name_key(boat.name)) in here}


def moved_ratings(
    work: Work, event: Event, entry_ids: Container[int]
) -> tuple[dict[int, dict[str, float]], list[str]]:
    """The next ECHO and NHC ratings of these entries, and notes on those that have two.

    Where several series move one rating, that with the latest race counts, and then the longest.
    """
    sailed = [race for race in races_of(work, event) if race.has_sheet and not race.abandoned]
    moving = []
    for series in series_of(work, event):
        handicap = Handicap(**series.handicap) if series.handicap else None
        races = [race.order() for race in sailed if series.takes(race)]
        if handicap and handicap.is_progressive and races:
            moving.append(((max(races), len(races)), series, handicap.rating_name or ""))
    figures = defaultdict[tuple[int, str], dict[str, float]](dict)
    for _, series, name in sorted(moving, key=lambda each: each[0], reverse=True):
        for boat in series_standings(work, series.id).boats:
            if boat.entry_id in entry_ids and boat.next_rating is not None:
                figures[boat.entry_id, name][series.title] = boat.next_rating
    ratings, notes = defaultdict[int, dict[str, float]](dict), list[str]()
    for (entry_id, name), by_series in figures.items():
        ratings[entry_id][name] = next(iter(by_series.values()))
        if len(set(by_series.values())) > 1:
            boat_label = work.session.get_one(Entry, entry_id).label
            notes.append(words.earlier_ratings_differ(boat_label, name, by_series))
    return ratings, notes


def enter_earlier_boats(work: Work, event_id: int, request: EarlierEntries) -> CopiedEntries:
    """Each with her latest certificate. Bow numbers belong to one event, and stay behind."""
    reader, by_event = for_reading(work), defaultdict[Event, list[Entry]](list)
    for entry_id in dict.fromkeys(request.entry_ids):
        try:
            entry = reader.find(Entry, entry_id)
        except NotFoundError as error:
            raise InvalidError.at("entry_ids", message_of(error)) from None
        by_event[entry.event].append(entry)
    event = work.find(Event, event_id)
    classes, requests, notes = classes_of(work, event), [], list[str]()
    for earlier, entries in by_event.items():
        reader.find(Event, earlier.id)  # Its own certificates are looked up with it in hand.
        boats, moved = entries_out(reader, entries), dict[int, dict[str, float]]()
        if request.carry_ratings:
            moved, differing = moved_ratings(reader, earlier, {each.id for each in boats})
            notes += differing
        here = entered_already(work, event, boats)
        for entry, boat in zip(entries, boats, strict=True):
            if boat.id in here:
                notes.append(words.earlier_boat_entered_already(entry.label))
                continue
            class_id = request.class_id or _class_for(work, entry, classes)
            work.part_of(event, RacingClass, class_id, "class_id")
            requests.append((class_id, _request(boat, moved.get(boat.id, {}))))
    entered = create_entries(work, requests, request.reason) if requests else []
    return CopiedEntries(entered=entries_out(work, entered), notes=notes)


def _class_for(work: Work, entry: Entry, classes: Sequence[RacingClass]) -> int:
    name = work.session.get_one(RacingClass, entry.class_id).name
    fitting = [each for each in classes if name_key(each.name) == name_key(name)] or classes
    if len(fitting) != 1:
        raise InvalidError.at("class_id", words.earlier_entry_needs_class(entry.label, name))
    return fitting[0].id


def _request(boat: EntryOut, moved: dict[str, float]) -> EntryIn:
    """Not validated again: a boat from an entry list may have a name and nothing else."""
    return EntryIn.model_construct(
        certificate_ref=boat.newer_certificate_ref or boat.in_use.certificate_ref,
        rating=boat.in_use.rating,
        ratings=boat.latest_ratings | moved,
        **boat.model_dump(include=_CARRIED),
    )
