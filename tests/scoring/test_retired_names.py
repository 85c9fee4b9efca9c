"""Names of release 1.0 still work where they were, with a warning."""

import numpy as np
import pytest

from scoring import (
    Boat,
    Course,
    Method,
    fleet,
    plausibility,
    race_warnings,
    rounding,
    single_number,
)
from scoring.points import BoatPoints

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")


def test_the_arithmetic():
    with pytest.warns(DeprecationWarning, match="scoring.rounding.corrected_seconds"):
        corrected = rounding.corrected_seconds(np.array([1000.0]), np.array([1.0005]), np.zeros(1))
    assert corrected.tolist() == [1001]  # 1000.5 goes up.
    # 2.5 NM: 1500.5 s is 1501, and 1526.25 s is 1526.
    tod = np.array([600.2, 610.5])
    assert fleet.separately_rounded_allowance_s(tod, 0, 2.5).tolist() == [0, 25]


def test_a_race_scored_step_by_step():
    boats = fleet.Fleet(
        [Boat("B", elapsed_s=3000, predicted_s=3000), Boat("A", elapsed_s=30, predicted_s=6000)]
    )
    course = Course(distance_nm=5)
    handicaps = single_number.by_predicted_time(boats, course, Method("weather_routing"))
    corrected_s = handicaps.corrected_s(boats)
    assert corrected_s.tolist() == [3000, 15]
    assert fleet.places(boats, handicaps, corrected_s).tolist() == [2, 1]
    [doubt] = plausibility.implausible_times(boats, course, handicaps, corrected_s)
    assert doubt.startswith("A")
    assert race_warnings.named(boats, [0, 1]) == "A, B"


def test_a_score_still_unpacks_into_six():
    score = BoatPoints(3, "DNF", out_of=5)._replace(discardable=False)
    assert (tuple(score), score.out_of) == ((3, "DNF", False, "", (), None), 5)
