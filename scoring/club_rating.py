"""Scoring on a club handicap: a factor, a yardstick number, or PHRF."""

import numpy as np

from scoring.course import Course
from scoring.fleet import Fleet, Handicaps, indices_of
from scoring.handicap import YARDSTICK_BASE, YARDSTICK_SYSTEMS, Handicap
from scoring.messages import handicaps as words
from scoring.rating import RATING_SYSTEMS
from scoring.rounding import round_half_up
from vpp.polar import TOT_CONSTANT


def by_club_rating(fleet: Fleet, course: Course, handicap: Handicap) -> Handicaps:
    """Each boat's factor or, under PHRF on distance, her allowance against a rating of 0."""
    system = handicap.rating_system or ""
    rating = np.array([boat.rating_in(system) for boat in fleet.boats], dtype=float)
    missing = words.unrated_in_system(RATING_SYSTEMS[system].title)
    race = Handicaps(
        factor=rating,
        allowance_s=np.zeros(len(fleet)),
        rating=rating,
        sources="own",
        lacking=dict.fromkeys(indices_of(np.isnan(rating)), missing),
    )
    if handicap.takes_places and fleet.untimed.any():
        race.ranks_by_position, race.lacking = True, {}
    if handicap.system == "phrf_tod":
        race.factor, race.tod, race.pace = np.ones(len(fleet)), rating, handicap.b + rating
        race.allowance_s = rating * (course.length_nm or 0.0)
        return race
    if handicap.system == "phrf_tot":
        pace = handicap.b + rating
        for index in indices_of(pace <= 0):
            race.lacking[index] = words.unrated_by_phrf_constant(float(rating[index]), handicap.b)
        race.factor = round_half_up(handicap.a / np.where(pace > 0, pace, np.nan), 4)
    elif handicap.system in YARDSTICK_SYSTEMS:
        race.factor, race.factor_ratio = YARDSTICK_BASE / rating, (YARDSTICK_BASE, rating)
    race.tot, race.pace = race.factor, TOT_CONSTANT / race.factor
    return race
