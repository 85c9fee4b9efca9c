"""Recording finishes, and the ratings and predicted times that hold for one race."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace
from datetime import datetime, time
from zoneinfo import ZoneInfo

from sqlalchemy import delete, insert, select

from scoring.code_scores import CodeBook
from scoring.codes import UnknownCodeError
from service.base import times
from service.base.errors import Fault, InvalidError
from service.base.file_errors import FormatError, RowError
from service.base.messages import finish_records as words
from service.formats.finishes.matching import Matcher
from service.formats.finishes.reading import Finish as Outcome
from service.formats.finishes.reading import Starter, read_finishes
from service.racing.entries import entries_of, entries_out
from service.racing.events import class_names
from service.racing.postponements import require_closable, require_started
from service.racing.races import race_to_change
from service.results.races.raced import in_the_series
from service.results.races.reading import readable_race
from service.results.races.roster import event_codes
from service.results.rescoring import rescore
from service.schemas.race_documents import course_of
from service.schemas.races import (
    BoatReference,
    FinishIn,
    FinishOut,
    RaceRatingIn,
    RaceRatings,
    SheetIn,
    SheetPatch,
)
from service.store.tables.races import Finish, Race, RaceRating
from service.store.work import Work
from vpp.message import message_of


class Starters:
    """The entries whose class has a start in a race: those that a finish sheet can name."""

    def __init__(self, work: Work, race: Race) -> None:
        self.race, self.zone = race, race.event.zone
        names = class_names(work, race.event)
        starts = {start.class_id: start for start in race.starts}
        lengths = {key: course_of(start.scoring).length_nm for key, start in starts.items()}
        starting = [entry for entry in entries_of(work, race.event) if entry.class_id in starts]
        entries = in_the_series(work.session, race.event_id, starting)
        self.class_of = {entry.id: entry.class_id for entry in entries}
        self.by_id = {
            entry.id: Starter(
                entry.id,
                entry.sail_number,
                entry.name,
                entry.bow_number,
                names[entry.class_id] if len(starts) > 1 else None,
                other_sail_numbers=tuple(entry.other_sail_numbers),
                start_time=starts[entry.class_id].start_time,
                distance_nm=lengths[entry.class_id],
                tod_s_per_nm=entry.aph,
            )
            for entry in entries_out(work, entries)
        }
        self.codes = event_codes(work.session, race.event_id)
        self._matchers: dict[int | None, Matcher[Starter]] = {}

    def find(self, boat: BoatReference) -> Starter:
        """Raises `FormatError` with one error, which has any likely entries."""
        if boat.entry_id is not None:
            if boat.entry_id in self.by_id and boat.class_id in (
                None,
                self.class_of[boat.entry_id],
            ):
                return _as_named(self.by_id[boat.entry_id], boat.sail_number)
            raise FormatError(
                words.entry_does_not_start(boat.entry_id, self.race.name, boat.class_id)
            )
        if boat.class_id not in self._matchers:
            fleet = [
                starter
                for entry_id, starter in self.by_id.items()
                if boat.class_id in (None, self.class_of[entry_id])
            ]
            self._matchers[boat.class_id] = Matcher(fleet)
        match = self._matchers[boat.class_id].match(sail_number=boat.sail_number)
        if match.candidate is None:
            detail = (
                words.boat_needs_class_or_entry(match.detail) if match.ambiguous else match.detail
            )
            raise FormatError(detail, [RowError(None, detail, match.suggestions)])
        return match.candidate

    def each_once(
        self, boats: Sequence[BoatReference], field: str
    ) -> tuple[dict[int, Starter], list[Fault]]:
        """The starter at each position, and a fault for each that is unknown or doubled."""
        found: dict[int, Starter] = {}
        first: dict[int | str, int] = {}
        faults = []
        for index, boat in enumerate(boats):
            try:
                starter = self.find(boat)
                if (earlier := first.setdefault(starter.key, index)) != index:
                    raise FormatError(words.finish_given_twice(starter.label, earlier + 1))
                found[index] = starter
            except FormatError as error:
                faults.append(_fault(error, field, index))
        return found, faults


def _as_named(starter: Starter, sail_number: str | None) -> Starter:
    if sail_number in (None, starter.sail_number) or Matcher([starter]).fits(sail_number or ""):
        return starter
    raise FormatError(words.entry_and_sail_number_differ(starter.key, starter.label, sail_number))


def _fault(error: FormatError, field: str, index: int) -> Fault:
    fault = Fault.of_row(error.errors[0] if error.errors else RowError(None, error.detail))
    return fault.model_copy(update={"field": f"{field}[{index}]", "row": index + 1})


def list_finishes(work: Work, race_id: int) -> list[FinishOut]:
    race = readable_race(work, race_id)
    starters = Starters(work, race).by_id
    query = select(Finish).filter_by(race_id=race.id).order_by(Finish.entry_id)
    rows = work.session.scalars(query)
    return [FinishOut.model_validate(row) for row in rows if row.entry_id in starters]


def record_finishes(work: Work, race_id: int, sheet: SheetIn | SheetPatch) -> Race:
    """A `SheetIn` replaces the whole sheet; a `SheetPatch` changes only the boats it names."""
    race = race_to_change(work, race_id)
    starters = Starters(work, race)
    _require_known_codes(sheet.finishes, starters.codes)
    found, faults = starters.each_once(sheet.finishes, "finishes")
    stored = (
        laps_and_own_starts(work, race, found.values()) if isinstance(sheet, SheetPatch) else {}
    )
    rows = {}
    for index, starter in found.items():
        try:
            finish = sheet.finishes[index]
            rows[index] = _lasting(finish, starter, stored.get(starter.key), starters.zone)
        except FormatError as error:
            faults.append(_fault(error, "finishes", index))
    # Her time is read, and checked, against her own start if she had one.
    timed = {index: _from_her_start(found[index], row) for index, row in rows.items()}
    outcomes, read = {}, _read_together(sheet.finishes, timed, starters.zone)
    for index, starter in timed.items():
        try:
            outcome = _outcome(sheet.finishes[index], rows[index], starter, read.get(index))
            outcomes[int(starter.key)] = _checked(outcome, starter, starters)
        except FormatError as error:
            faults.append(_fault(error, "finishes", index))
    if faults:
        raise InvalidError.of(sorted(faults, key=lambda fault: fault.row or 0))
    clocked = {starters.class_of[key] for key, each in outcomes.items() if each.finish_time}
    require_started(work, race, clocked)
    if sheet.close_finishing:
        require_closable(work, race)
    for index, starter in found.items():
        if predicted_s := sheet.finishes[index].predicted_s:
            _race_rating(work, race, starter).predicted_s = predicted_s
    cleared = starters.by_id if isinstance(sheet, SheetIn) else sheet.remove_entry_ids
    store_finishes(work, race, outcomes, cleared, reason=sheet.reason)
    race.finishing_closed |= sheet.close_finishing
    rescore(work, race.event, sheet.reason, race=race)
    return race


def record_finish(
    work: Work, race_id: int, entry_id: int, finish: Outcome, reason: str | None
) -> None:
    """Record one boat's finish that is already parsed. An empty one takes her off the sheet."""
    race = race_to_change(work, race_id)
    outcomes = {}
    if finish != Outcome():
        starters = Starters(work, race)
        try:
            starter = starters.find(BoatReference(entry_id=entry_id))
            outcomes[entry_id] = _checked(finish, _from_her_start(starter, finish), starters)
        except FormatError as error:
            raise InvalidError.of([_fault(error, "finishes", 0)]) from None
    had_sheet = race.has_sheet
    store_finishes(work, race, outcomes, [entry_id], reason=reason)
    if not outcomes:  # Taking back her own start does not mean that the race has been sailed.
        race.has_sheet = had_sheet
    rescore(work, race.event, reason, race=race)


def _require_known_codes(finishes: Sequence[FinishIn], codes: CodeBook) -> None:
    faults = []
    for index, finish in enumerate(finishes):
        try:
            if finish.code is not None:
                codes.normalise(finish.code)
        except UnknownCodeError as error:
            faults.append(Fault(field=f"finishes[{index}].code", detail=message_of(error)))
    if faults:
        raise InvalidError.of(faults)


def laps_and_own_starts(
    work: Work, race: Race, boats: Iterable[Starter]
) -> dict[int | str, Outcome]:
    """The laps and own start that the sheet has for each of these boats."""
    query = select(Finish.entry_id, Finish.laps, Finish.start_time).filter_by(race_id=race.id)
    rows = work.session.execute(query.where(Finish.entry_id.in_([each.key for each in boats])))
    return {entry_id: Outcome(laps=laps, start_time=start) for entry_id, laps, start in rows}


def _lasting(finish: FinishIn, starter: Starter, stored: Outcome | None, zone: ZoneInfo) -> Outcome:
    """Her laps and her own start: as given, or else as stored."""
    row, given = stored or Outcome(), finish.model_fields_set
    if "laps" in given:
        row = replace(row, laps=finish.laps)
    if "start_time" in given:
        own = None if finish.start_time is None else own_start(finish.start_time, starter, zone)
        row = replace(row, start_time=own)
    return row


def own_start(text: str, starter: Starter, zone: ZoneInfo) -> datetime:
    """A time of day is taken on the day of her class's start."""
    if (stated := _full_time(text)) is None:
        try:
            clock = time.fromisoformat(text if text[1:2] != ":" else f"0{text}")
        except ValueError:
            raise FormatError(words.own_start_unreadable(starter.label, text)) from None
        stated = datetime.combine(starter.start_time.astimezone(zone).date(), clock)
    try:
        return times.instant(stated, zone, "start_time")
    except InvalidError as error:
        detail = words.finish_in_clock_change(starter.label, error.faults[0].detail)
        raise FormatError(detail) from None


def _from_her_start(starter: Starter, row: Outcome) -> Starter:
    return replace(starter, start_time=row.start_time) if row.start_time else starter


def _full_time(text: str) -> datetime | None:
    try:
        stated = datetime.fromisoformat(text) if len(text) >= 16 and text[4] == "-" else None
    except ValueError:
        return None
    return stated if stated and 1900 <= stated.year <= 2200 else None


def _read_together(
    finishes: Sequence[FinishIn], found: dict[int, Starter], zone: ZoneInfo
) -> dict[int, Outcome | FormatError]:
    """Times without a full date are read as a sheet's column is, where the others show a slip."""
    texts = {index: text for index in found if (text := finishes[index].finish_time)}
    if all(map(_full_time, texts.values())):
        return {}
    typed = [(text, found[index]) for index, text in texts.items()]
    return dict(zip(texts, read_finishes(typed, zone, time_kind="finish"), strict=True))


def _outcome(
    finish: FinishIn, lasting: Outcome, starter: Starter, read: Outcome | FormatError | None
) -> Outcome:
    finish_time = _full_time(finish.finish_time or "")
    if finish_time is None and read is not None:
        if isinstance(read, FormatError):
            raise read
        if read.finish_time is None or read.code is not None:
            raise FormatError(words.code_given_as_finish_time(starter.label, read.code))
        finish_time = read.finish_time
    given = finish.model_dump(include={"elapsed_s", "code", "position"})
    return replace(lasting, finish_time=finish_time, **given)


def _checked(finish: Outcome, starter: Starter, starters: Starters) -> Outcome:
    """The finish with its time in UTC, if it is one that this boat can have."""
    try:
        code = finish.code and starters.codes.normalise(finish.code)
    except UnknownCodeError as error:
        raise FormatError(message_of(error)) from None
    if finish.finish_time is not None:
        if finish.elapsed_s is not None:
            raise FormatError(words.finish_has_two_times())
        moment = _after_her_start(finish.finish_time, starter, starters.zone)
        return replace(finish, finish_time=moment)
    if finish.elapsed_s is None and finish.position is None and code in starters.codes.penalties:
        raise FormatError(words.penalty_code_needs_finish(starter.label, finish.code))
    return finish


def _after_her_start(stated: datetime, starter: Starter, zone: ZoneInfo) -> datetime:
    try:
        moment = times.instant(stated, zone, "finish_time")
    except InvalidError as error:
        raise FormatError(
            words.finish_in_clock_change(starter.label, error.faults[0].detail)
        ) from None
    if (moment - starter.start_time).total_seconds() < 1:
        start = starter.start_time.astimezone(zone)
        raise FormatError(
            words.recorded_finish_before_start(starter.label, stated, start, zone.key)
        )
    return moment


def store_finishes(
    work: Work, race: Race, outcomes: dict[int, Outcome], cleared: Iterable[int], **detail: object
) -> None:
    """Put these boats on the sheet and take the `cleared` off it, without rescoring."""
    session = work.session
    gone = Finish.entry_id.in_({*cleared, *outcomes})
    session.execute(delete(Finish).where(Finish.race_id == race.id, gone))
    rows = [
        {"race_id": race.id, "entry_id": entry_id} | asdict(outcome)
        for entry_id, outcome in outcomes.items()
        if outcome != Outcome()
    ]
    if rows:
        session.connection().execute(insert(Finish), rows)
    # A sheet of predicted times or own starts alone does not mean that the race has been sailed.
    sailed = (replace(each, start_time=None) != Outcome() for each in outcomes.values())
    race.has_sheet = race.has_sheet or any(sailed) or not outcomes
    work.record("finishes.record", race.id, race.event_id, boats=len(rows), **detail)


def _race_rating(work: Work, race: Race, starter: Starter) -> RaceRating:
    key = {"race_id": race.id, "entry_id": starter.key}
    return work.session.get(RaceRating, key) or work.add(RaceRating(**key))


def list_race_ratings(work: Work, race_id: int) -> RaceRatings:
    race = work.find(Race, race_id)
    query = select(RaceRating).filter_by(race_id=race.id).order_by(RaceRating.entry_id)
    return RaceRatings(
        ratings=[
            RaceRatingIn(entry_id=row.entry_id, rating=row.rating, predicted_s=row.predicted_s)
            for row in work.session.scalars(query)
        ]
    )


def set_race_ratings(work: Work, race_id: int, request: RaceRatings) -> Race:
    race = race_to_change(work, race_id)
    found, faults = Starters(work, race).each_once(request.ratings, "ratings")
    if faults:
        raise InvalidError.of(faults)
    work.session.execute(delete(RaceRating).filter_by(race_id=race.id))
    work.session.add_all(
        RaceRating(
            race_id=race.id,
            entry_id=starter.key,
            rating=request.ratings[index].rating,
            predicted_s=request.ratings[index].predicted_s,
        )
        for index, starter in found.items()
    )
    work.record("race.ratings", race.id, race.event_id, boats=len(found), reason=request.reason)
    race.first_release_rules = False  # Those rules took no routing factors.
    rescore(work, race.event, request.reason, race=race)
    return race
