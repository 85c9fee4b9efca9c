"""Putting a course on a race's starts, and changing it as the race turned out."""

from collections.abc import Mapping, Sequence
from typing import cast

from service.base.errors import InvalidError
from service.base.messages import race_setup as words
from service.base.messages.marks import lap_names_unknown_legs
from service.formats import courses
from service.racing.events import class_names
from service.racing.races import race_out, races_of, update_race
from service.schemas.courses import (
    CourseChange,
    CourseImport,
    CourseOptions,
    CourseReading,
    ImportedCourse,
    LapRepeat,
    LegSplit,
    LegWinds,
    NewCourse,
    Reuse,
    Shortening,
    UsedCourse,
    Wind,
)
from service.schemas.race_documents import CourseIn, course_of
from service.schemas.races import RacePatch, StartPatch
from service.store.documents.facts import StoredCourse
from service.store.tables.events import Event
from service.store.tables.races import Race, Start
from service.store.work import Work

_WEATHER = {"wind_direction_deg", "wind_speed_kt", "current_speed_kt", "current_direction_deg"}


def read_course(data: bytes, options: CourseOptions) -> CourseReading:
    """Legs or marks from a spreadsheet, text, course JSON or GPX. Nothing is stored."""
    names = CourseOptions.model_fields.keys() - {"sheet"}
    read = courses.read_course(data, sheet_name=options.sheet, **options.model_dump(include=names))
    course = CourseIn.model_validate(read.document())
    return CourseReading(
        course=course,
        name=read.name,
        distance_nm=length_nm(cast(StoredCourse, course.model_dump(exclude_none=True))) or 0,
        warnings=list(read.warnings),
    )


def import_course(work: Work, race_id: int, data: bytes, options: CourseImport) -> ImportedCourse:
    reading = read_course(data, options)
    request = NewCourse(course=reading.course, class_ids=options.class_ids, reason=options.reason)
    if options.dry_run:
        current = work.find(Race, race_id).revision
        with work.trial():
            tried = set_course(work, race_id, request.model_copy(update={"reason": "Dry run"}))
            race = race_out(tried).model_copy(update={"revision": current})
    else:
        race = race_out(set_course(work, race_id, request))
    return ImportedCourse(**dict(reading), dry_run=options.dry_run, race=race)


def set_course(work: Work, race_id: int, request: NewCourse) -> Race:
    return _put(work, work.find(Race, race_id), request.course.model_dump(), request)


def split_leg(work: Work, race_id: int, request: LegSplit) -> Race:
    race = work.find(Race, race_id)
    course = one_course(race, request.class_ids, "class_ids")
    wind = _weather(course, request)
    split = courses.split_leg(course, request.leg, request.at_nm, **wind)
    for leg in split["legs"][request.leg :] if request.later_legs else ():
        leg.update(wind)
    return _put(work, race, split, request)


def repeat_lap(work: Work, race_id: int, request: LapRepeat) -> Race:
    """The copies come straight after the lap, and so before any leg to the finish."""
    race = work.find(Race, race_id)
    course = one_course(race, request.class_ids, "class_ids")
    legs = course.get("legs", [])
    last = request.to_leg or len(legs)
    if not request.from_leg <= last <= len(legs):
        raise InvalidError.at("to_leg", lap_names_unknown_legs(len(legs)))
    lap = legs[request.from_leg - 1 : last]
    courses.check_leg_count(len(legs) + len(lap) * (request.laps - 1))
    sailed = legs[: request.from_leg - 1] + lap * request.laps + legs[last:]
    return _put(work, race, {**course, "legs": sailed}, request)


def shorten(work: Work, race_id: int, request: Shortening) -> Race:
    race = work.find(Race, race_id)
    course = one_course(race, request.class_ids, "class_ids")
    if request.leg is not None:
        return _put(work, race, courses.shorten(course, request.leg, request.at_nm), request)
    if course.get("legs"):
        raise InvalidError.at("distance_nm", words.shortening_needs_leg())
    return _put(work, race, {**course, "distance_nm": request.distance_nm}, request)


def set_wind(work: Work, race_id: int, request: LegWinds) -> Race:
    """The wind, the current or both, on some legs or all."""
    race = work.find(Race, race_id)
    course = one_course(race, request.class_ids, "class_ids")
    legs = [dict(leg) for leg in course.get("legs", ())]
    if not legs:
        raise InvalidError(words.wind_needs_legs())
    last = request.to_leg or len(legs)
    if not request.from_leg <= last <= len(legs):
        raise InvalidError.at("to_leg", words.wind_names_unknown_legs(len(legs)))
    weather = _weather(course, request)
    for leg in legs[request.from_leg - 1 : last]:
        leg.update(weather)
    return _put(work, race, {**course, "legs": legs}, request)


def reuse_course(work: Work, race_id: int, request: Reuse) -> Race:
    race = work.find(Race, race_id)
    source = work.part_of(race.event, Race, request.from_race_id, "from_race_id")
    class_ids = None if request.from_class_id is None else [request.from_class_id]
    course = one_course(source, class_ids, "from_class_id")
    keep_wind = source is race if request.keep_wind is None else request.keep_wind
    return _put(work, race, course if keep_wind else without_weather(course), request)


def without_weather(course: StoredCourse) -> StoredCourse:
    legs = [
        {name: value for name, value in leg.items() if name not in _WEATHER}
        for leg in course.get("legs", ())
    ]
    return cast(StoredCourse, {**course, "legs": legs}) if legs else course


def list_courses(work: Work, event_id: int) -> list[UsedCourse]:
    """Each race's courses, in the order of the races."""
    event = work.find(Event, event_id)
    names = class_names(work, event)
    return [
        UsedCourse(
            race_id=race.id,
            race_name=race.name,
            class_ids=class_ids,
            class_names=[names[class_id] for class_id in class_ids],
            distance_nm=length_nm(course),
            course=CourseIn.model_validate(course),
        )
        for race in races_of(work, event)
        for course, class_ids in _distinct(race.starts)
    ]


def length_nm(course: StoredCourse) -> float | None:
    return course_of({"course": course}).length_nm


def _distinct(starts: Sequence[Start]) -> list[tuple[StoredCourse, list[int]]]:
    found: list[tuple[StoredCourse, list[int]]] = []
    for start in starts:
        if course := start.scoring.get("course"):
            if not any(course == known for known, _ in found):
                found.append((course, []))
            next(ids for known, ids in found if known == course).append(start.class_id)
    return found


def chosen_starts(race: Race, class_ids: Sequence[int] | None, field: str) -> list[Start]:
    for class_id in class_ids or ():
        if race.start_of(class_id) is None:
            raise InvalidError.at(field, words.class_has_no_start_in_race(class_id, race.name))
    return [start for start in race.starts if not class_ids or start.class_id in class_ids]


def one_course(race: Race, class_ids: Sequence[int] | None, field: str) -> StoredCourse:
    """A leg's number means the same to several classes only if they sail one course."""
    starts = chosen_starts(race, class_ids, field)
    found = _distinct(starts)
    if not found:
        raise InvalidError(words.race_has_no_course(race.name))
    if len(found[0][1]) < len(starts):
        raise InvalidError.at(field, words.classes_sail_different_courses(race.name))
    return found[0][0]


def _weather(course: StoredCourse, wind: Wind) -> dict[str, float]:
    """What is given of wind and current, with directions from the course's own north."""
    weather = wind.model_dump(include=_WEATHER, exclude_none=True)
    for name in [name for name in weather if name.endswith("_deg")]:
        weather[name] = round((weather[name] + _turn_deg(course.get("north"), wind)) % 360, 6)
    return weather


def _turn_deg(north: str | None, wind: Wind) -> float:
    if north == wind.north:
        return 0
    if north is None:
        raise InvalidError.at("north", words.course_north_unstated())
    if wind.north is None:
        raise InvalidError.at("north", words.wind_north_unstated(north))
    if wind.variation_deg is None:
        raise InvalidError.at("variation_deg", words.wind_needs_variation(north, wind.north))
    return wind.variation_deg if north == "true" else -wind.variation_deg


def _put(work: Work, race: Race, course: Mapping[str, object], change: CourseChange) -> Race:
    checked = CourseIn.model_validate(course)
    starts = [
        StartPatch(class_id=start.class_id, course=checked)
        for start in chosen_starts(race, change.class_ids, "class_ids")
    ]
    return update_race(work, race.id, RacePatch(starts=starts, reason=change.reason))
