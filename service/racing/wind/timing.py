"""When each leg was sailed: by the committee's roundings, a track, or the first finisher."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from scoring import Boat, Certificate, ScoringError
from scoring.wind import WindSeries, roundings_from_track, share_time
from scoring.wind.timing import check_roundings
from service.base.errors import InvalidError
from service.base.messages import wind_logs as words
from service.racing.wind.logs import track_of
from service.racing.wind.roundings import committee_ends_s, stored_ends, typed_ends_s
from service.results.races.explaining import stored_class
from service.schemas.race_documents import course_of
from service.store.tables.races import Race, Start
from service.store.tables.wind import EndedBy, WindLog
from service.store.work import Work
from vpp.message import message_of

# A racing boat's track ends within these multiples of the first and last elapsed times.
_EARLIEST, _LATEST = 0.9, 1.25
_LONGEST_RACE_S = 12 * 3600
_TOGETHER_S = 10 * 60


@dataclass
class Timing:
    start_s: float
    ends_s: list[float]
    ended_by: list[EndedBy]
    certificate: Certificate | None = None
    timed_boat: str | None = None
    warnings: list[str] = field(default_factory=list)


def time_legs(
    work: Work,
    race: Race,
    starts: Sequence[Start],
    log: WindLog,
    series: WindSeries,
    typed: Sequence[str | None] | None,
    to_true_deg: float,
) -> Timing:
    """The classes share a course, and are timed from the first of their starts."""
    start = min(starts, key=lambda each: each.start_time)
    together = [each for each in starts if each.start_time == start.start_time]
    legs, start_s = course_of(start.scoring).legs, start.start_time.timestamp()
    finishers = _finishers(work, race, together)
    leader = finishers[0][1] if finishers else None
    timing = Timing(start_s, [], ["polar"] * len(legs), leader.certificate if leader else None)
    if (apart_s := max(each.start_time for each in starts).timestamp() - start_s) > _TOGETHER_S:
        timing.warnings.append(words.classes_start_apart(round(apart_s / 60)))
    ends_s: list[float | None] = [None] * len(legs)

    def fill(offered_s: Sequence[float | None], by: Sequence[EndedBy]) -> None:
        """Take each offered time for a leg that has none, if it keeps the legs in order."""
        for leg, at_s in enumerate(offered_s):
            if ends_s[leg] is None and at_s is not None:
                with suppress(ScoringError):
                    check_roundings(legs, start_s, [*ends_s[:leg], at_s, *ends_s[leg + 1 :]])
                    ends_s[leg], timing.ended_by[leg] = at_s, by[leg]

    if typed is None:
        own_s = max((committee_ends_s(work, each) for each in together), key=_count)
    else:
        own_s = typed_ends_s(race, start.start_time, typed)
        own_s += [None] * (len(own_s) == len(legs) - 1)
    try:
        check_roundings(legs, start_s, own_s)
        fill(own_s, ["committee"] * len(legs))
        if None in ends_s:
            elapsed_s = [seconds for seconds, _ in finishers]
            tracked_s = _tracked_s(start, log, elapsed_s, to_true_deg, timing.warnings)
            fill(tracked_s, ["track"] * len(legs))
            found = [end if end["by"] != "committee" else None for end in stored_ends(work, start)]
            fill(
                [end and end["at_s"] for end in found],
                [end["by"] if end else "polar" for end in found],
            )
        if ends_s[-1] is None and finishers:
            ends_s[-1], timing.ended_by[-1] = start_s + finishers[0][0], "finish"
        timing.ends_s = share_time(series, legs, start_s, ends_s, timing.certificate)
    except ScoringError as error:
        raise InvalidError.at("roundings", message_of(error)) from None
    if leader and {"finish", "polar"} & {*timing.ended_by}:
        timing.timed_boat = leader.name or leader.sail_number
    if "polar" in timing.ended_by and not (timing.certificate and timing.certificate.polar):
        timing.warnings.append(words.time_shared_by_distance())
    return timing


def _count(ends_s: Sequence[float | None]) -> int:
    return sum(end is not None for end in ends_s)


def _finishers(work: Work, race: Race, starts: Sequence[Start]) -> list[tuple[float, Boat]]:
    """The boats that sailed the course, with their elapsed times, in the order of finishing."""
    boats = (boat for start in starts for boat in stored_class(work, race.id, start.class_id).boats)
    timed = [(boat.elapsed_s, boat) for boat in boats if boat.elapsed_s and not boat.code]
    return sorted(timed, key=lambda each: (each[1].disqualified, each[0]))


def _tracked_s(
    start: Start, log: WindLog, elapsed_s: list[float], to_true_deg: float, warnings: list[str]
) -> list[float]:
    """The roundings of the log's track, or none. Only a GPX track is expected to have them."""
    if (track := track_of(log)) is None:
        return []
    start_s, legs = start.start_time.timestamp(), course_of(start.scoring).legs
    latest_s = start_s + (_LATEST * max(elapsed_s) if len(elapsed_s) > 1 else _LONGEST_RACE_S)
    found_s = roundings_from_track(track, legs, start_s, latest_s, to_true_deg)
    if found_s and found_s[-1] - start_s >= _EARLIEST * min(elapsed_s, default=0):
        return found_s
    if log.track_source == "gpx":
        warnings.append(words.track_misses_the_marks())
    return []
