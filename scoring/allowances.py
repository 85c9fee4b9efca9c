"""Time allowances before the race: the scratch sheet, and start times for a pursuit race."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from scoring.boat import LONGEST_TIME_S, Boat
from scoring.course import Course, check_course
from scoring.errors import IncompleteCourse, ScoringError, check_number
from scoring.fleet import lowest
from scoring.handicap import Handicap
from scoring.messages import race_input as words
from scoring.messages.handicaps import pursuit_needs_duration
from scoring.method import POLAR_CURVE_METHODS, Method
from scoring.race import ScoredRace, plain
from scoring.rounding import round_half_up
from vpp.polar import TOT_CONSTANT, Floats


@dataclass(frozen=True)
class ScratchRow:
    """One boat. `index` is her position in the boats given.

    Attributes:
        allowance_s: The time that the scratch boat gives her.
        gives_s: The time that she gives each boat of the sheet, in its order; negative if she
            receives. Under time on time it is for each hour that she herself sails.
        unrated: Why she has no figures.
    """

    index: int
    sail_number: str | None
    name: str | None
    tod: float | None
    tot: float | None
    allowance_s: float | None
    gives_s: tuple[float | None, ...]
    unrated: str | None


@dataclass(frozen=True)
class ScratchSheet:
    """Fastest boat first. Allowances are seconds `per` course, mile or hour, to a tenth."""

    per: Literal["course", "mile", "hour"]
    distance_nm: float | None
    wind_kt: float | None
    boats: tuple[ScratchRow, ...]


@dataclass(frozen=True)
class PursuitStart:
    """How long after the first start she starts, and the time that she is expected to sail."""

    index: int
    sail_number: str | None
    name: str | None
    delay_s: int | None
    expected_elapsed_s: int | None
    unrated: str | None


def scratch_sheet(
    boats: Sequence[Boat],
    course: Course | None,
    method: Method | Handicap,
    wind_kt: float | None = None,
) -> ScratchSheet:
    """The allowances between all boats.

    Polar curve scoring needs a wind: `wind_kt`, else the committee's, else the finishers'.
    The other arguments are `score_race`'s. Without a distance, allowances on distance are per mile.
    """
    course, method = course or Course(), Method.of(method)
    check_course(course)
    per_mile = method.kind == "tod" and course.length_nm is None
    race = _rated(boats, replace(course, distance_nm=1) if per_mile else course, method, wind_kt)
    pace = _pace(race)
    order = np.argsort(pace, kind="stable")
    pace = pace[order]
    if method.kind == "tod":
        gives_s = race.handicaps.allowance_s[order] - race.handicaps.allowance_s[order, None]
    else:
        gives_s = 3600 * (pace / pace[:, None] - 1)
    count = len(boats)
    indices: list[int] = order.tolist()
    gives = [tuple(plain(row, count)) for row in np.sign(gives_s) * round_half_up(abs(gives_s), 1)]
    tod, tot = plain(race.handicaps.tod, count), plain(race.handicaps.tot, count)
    return ScratchSheet(
        per="mile" if per_mile else "course" if method.kind == "tod" else "hour",
        distance_nm=course.length_nm,
        wind_kt=race.handicaps.scoring_wind_kt,
        boats=tuple(
            ScratchRow(
                index,
                *boats[index].identity,
                tod=tod[index],
                tot=tot[index],
                allowance_s=gives[0][row],
                gives_s=gives[row],
                unrated=race.handicaps.lacking.get(index),
            )
            for row, index in enumerate(indices)
        ),
    )


def pursuit_starts(
    boats: Sequence[Boat],
    course: Course | None,
    method: Method | Handicap,
    wind_kt: float | None = None,
    duration_s: float | None = None,
) -> tuple[PursuitStart, ...]:
    """Starts, slowest boat first, at which boats that sail to their ratings finish together.

    Under time on time, `duration_s` is how long the slowest boat is to sail. Without it her time
    is predicted from the course's length and `600 / ToT`, or is the router's; a club handicap
    needs it. `wind_kt` is as for `scratch_sheet`, and the other arguments are `score_race`'s.
    """
    race = _rated(boats, course or Course(), Method.of(method), wind_kt)
    expected_s = _expected_s(race, duration_s)
    longest_s = np.fmax.reduce(expected_s, initial=np.nan)
    delay_s = round_half_up(longest_s - expected_s)
    delays = plain(delay_s, len(boats), int)
    sails_s = plain(round_half_up(longest_s) - delay_s, len(boats), int)
    lacking = race.handicaps.lacking
    order: list[int] = np.argsort(delay_s, kind="stable").tolist()
    return tuple(
        PursuitStart(
            index, *boats[index].identity, delays[index], sails_s[index], lacking.get(index)
        )
        for index in order
    )


def _rated(
    boats: Sequence[Boat], course: Course, method: Method, wind_kt: float | None
) -> ScoredRace:
    if method.name not in POLAR_CURVE_METHODS:
        return ScoredRace.of(boats, course, method)
    wind_kt = method.wind_override_kt if wind_kt is None else wind_kt
    race = ScoredRace.of(boats, course, replace(method, name="pcs", wind_override_kt=wind_kt))
    if race.handicaps.scoring_wind_kt is None:
        raise IncompleteCourse(words.allowances_need_wind())
    return race


def _pace(race: ScoredRace) -> Floats:
    """Seconds a mile by her rating."""
    if race.handicaps.pace is not None:
        return race.handicaps.pace
    if race.method.kind == "tod" and race.handicaps.tod is not None:
        return race.handicaps.tod
    return TOT_CONSTANT / race.handicaps.factor


def _expected_s(race: ScoredRace, duration_s: float | None) -> Floats:
    handicaps, pace = race.handicaps, _pace(race)
    if duration_s is not None:
        check_number(duration_s, "duration_s", 1, LONGEST_TIME_S)
        if race.method.kind == "tod":
            raise ScoringError(words.pursuit_on_distance_has_duration())
        slowest = lowest(-pace)
        return pace if slowest is None else duration_s * pace / pace[slowest]
    if race.method.name == "weather_routing":
        predicted_s = np.array([boat.predicted_s for boat in race.fleet.boats], dtype=float)
        if np.isfinite(predicted_s).any() or np.isnan(pace).all():
            from_factor_s = (handicaps.tot_constant or np.nan) / handicaps.factor
            return np.where(np.isnan(predicted_s), from_factor_s, predicted_s)
        raise IncompleteCourse(words.pursuit_on_factors_needs_duration())
    if race.method.kind == "tot" and race.method.handicap is not None:
        raise IncompleteCourse(pursuit_needs_duration(race.method.handicap.system))
    if race.course.length_nm is None:
        raise IncompleteCourse(words.pursuit_needs_distance_or_duration())
    if race.method.kind == "tot":
        pace = (handicaps.tot_constant or TOT_CONSTANT) / handicaps.factor
    return pace * race.course.length_nm
