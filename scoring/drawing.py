"""The fleet's course curves, sampled closely enough to draw."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from scoring.boat import Boat
from scoring.course import Course
from scoring.errors import IncompleteCourse, check_number
from scoring.handicap import Handicap
from scoring.messages import race_input as words
from scoring.method import POLAR_CURVE_METHODS, Method
from scoring.race import ScoredRace, plain


@dataclass(frozen=True)
class BoatCurve:
    """A boat's allowance (s/NM) and speed over the course, against the wind across her table.

    `index` is her position in the boats given. `sailed_allowance` is her elapsed time over the
    distance: under polar curve scoring it meets her curve at `implied_wind_kt`.
    """

    index: int
    sail_number: str | None
    name: str | None
    winds_kt: tuple[float, ...]
    allowances: tuple[float, ...]
    speeds_kt: tuple[float, ...]
    sailed_allowance: float | None
    implied_wind_kt: float | None


@dataclass(frozen=True)
class FleetCurves:
    """A curve for each boat that has a polar."""

    scoring_wind_kt: float | None
    boats: tuple[BoatCurve, ...]


def fleet_curves(
    boats: Sequence[Boat], course: Course | None, method: Method | Handicap, step_kt: float = 0.25
) -> FleetCurves:
    """Curves on the course's legs or model; without either, on the all-purpose course.

    `step_kt`, from 0.05 to 4, is the wind between samples. The other arguments are `score_race`'s.
    """
    check_number(step_kt, "step_kt", 0.05, 4)
    race = ScoredRace.of(boats, course, method)
    method = race.method
    if any(leg.wind_direction_deg is None for leg in race.course.legs):
        raise IncompleteCourse(words.curves_need_wind_direction())
    curves = race.fleet.polars.course_curves(race.course, method.current_model)
    rows = np.flatnonzero(curves.exists)
    lightest, strongest = curves.lightest_kt[rows, None], curves.strongest_kt[rows, None]
    steps = np.arange(np.ceil((strongest - lightest).max(initial=0) / step_kt) + 1)
    winds_kt = np.minimum(lightest + steps * step_kt, strongest)
    allowances = curves.allowance(winds_kt.ravel(), rows.repeat(len(steps))).reshape(winds_kt.shape)
    drawn = np.isfinite(allowances) & (np.diff(winds_kt, axis=1, prepend=0) > 0)

    count, is_implied = len(boats), method.name in POLAR_CURVE_METHODS
    sailed = plain(race.fleet.course_s / (race.course.length_nm or np.nan), count)
    implied_kt = plain(race.handicaps.implied_wind_kt if is_implied else None, count)
    return FleetCurves(
        race.handicaps.scoring_wind_kt,
        tuple(
            BoatCurve(
                index,
                *boats[index].identity,
                winds_kt=tuple(compress(winds_kt[row].tolist(), drawn[row])),
                allowances=tuple(compress(allowances[row].tolist(), drawn[row])),
                speeds_kt=tuple(compress((3600 / allowances[row]).tolist(), drawn[row])),
                sailed_allowance=sailed[index],
                implied_wind_kt=implied_kt[index],
            )
            for row, index in enumerate(rows.tolist())
        ),
    )
