"""Weather routing scoring, from the factors that ORC sends or from predicted times."""

import math

import numpy as np

from scoring.course import Course
from scoring.fleet import Fleet, Handicaps, indices_of, lowest
from scoring.messages import unscored
from scoring.method import Method
from scoring.single_number import on_time
from vpp.polar import Floats


def by_weather_routing(fleet: Fleet, course: Course, method: Method) -> Handicaps:
    """A boat's ToT is ORC's factor for her, else the scratch boat's predicted time over her own."""
    predicted_s = np.array([boat.predicted_s for boat in fleet.boats], dtype=float)
    sent = _sent_factors(fleet, method, predicted_s)
    has_factor = np.isfinite(sent)
    if has_factor.any():
        # The organiser may choose the scratch boat, so only a boat with both shows the scale.
        products_s = (sent * predicted_s)[has_factor & np.isfinite(predicted_s)]
        scratch_s = float(np.median(products_s)) if len(products_s) else math.nan
        scratch = lowest(np.where(sent == 1, 0.0, np.nan))
        reason = unscored.unrated_without_routing_factor()
    else:
        scratch = lowest(predicted_s)
        scratch_s = math.nan if scratch is None else float(predicted_s[scratch])
        reason = unscored.unrated_without_predicted_time()
    race = on_time(scratch_s, np.where(has_factor, np.nan, predicted_s))
    race.tot = race.factor = np.where(has_factor, sent, race.factor)
    race.scratch, race.sources = scratch, "predicted"
    race.lacking = dict.fromkeys(indices_of(np.isnan(race.factor)), reason)
    return race


def _sent_factors(fleet: Fleet, method: Method, predicted_s: Floats) -> Floats:
    """Beside predicted times, a bare `rating` is a club's own number and no factor of ORC's."""
    takes_bare = not method.first_release_rules and bool(np.isnan(predicted_s).all())
    factors = [
        boat.rating_in("wrs") or (boat.rating_in("tot") if takes_bare else None)
        for boat in fleet.boats
    ]
    return np.array(factors, dtype=float)
