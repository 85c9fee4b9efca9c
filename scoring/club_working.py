"""The steps of a boat's working under a club handicap."""

from collections.abc import Iterator

import numpy as np

from scoring.fleet import value_of
from scoring.handicap import YARDSTICK_SYSTEMS, Handicap
from scoring.messages import handicaps as words
from scoring.messages.race_working import step_corrected_time
from scoring.progressive import FEWEST_FINISHERS
from scoring.race import ScoredRace
from scoring.rating import RATING_SYSTEMS
from scoring.step import Step


def rating_steps(race: ScoredRace, handicap: Handicap, index: int) -> Iterator[Step]:
    """Her rating and, under PHRF, the factor or allowance that follows from it."""
    handicaps, system = race.handicaps, RATING_SYSTEMS[handicap.rating_system or ""]
    rating, by_hand = value_of(handicaps.rating, index), race.fleet.boats[index].rating_set_by_hand
    yield Step("Rating", words.step_club_rating(system.title, rating, system.decimals, by_hand))
    if handicap.system == "phrf_tot":
        factor = value_of(handicaps.factor, index)
        yield Step("Time on time", words.step_phrf_factor(handicap.a, handicap.b, rating, factor))
    elif handicap.system == "phrf_tod":
        allowance_s, distance_nm = value_of(handicaps.allowance_s, index), race.course.length_nm
        yield Step("Allowance", words.step_phrf_allowance(rating, distance_nm or 0.0, allowance_s))


def correction_step(race: ScoredRace, handicap: Handicap, index: int) -> Step:
    """From a finisher's elapsed time to her corrected time."""
    fleet, handicaps = race.fleet, race.handicaps
    elapsed_s, factor = value_of(fleet.elapsed_s, index), value_of(handicaps.factor, index)
    allowance_s = value_of(handicaps.allowance_s, index)
    adjustment_s = value_of(fleet.corrected_adjustment_s, index)
    unrounded_s = factor * elapsed_s - allowance_s + adjustment_s
    outcome = adjustment_s, unrounded_s, value_of(race.corrected_s, index)
    if handicap.system in YARDSTICK_SYSTEMS:
        rating = value_of(handicaps.rating, index)
        text = words.step_corrected_by_yardstick(elapsed_s, rating, *outcome)
    elif handicap.system == "phrf_tod":
        text = step_corrected_time(elapsed_s, None, allowance_s, *outcome)
    else:
        text = step_corrected_time(elapsed_s, factor, None, *outcome)
    return Step("Corrected time", text)


def next_rating_steps(race: ScoredRace, handicap: Handicap, index: int) -> Iterator[Step]:
    """Under ECHO and NHC, how her rating moves or why it stays."""
    update, rating = race.rating_update, value_of(race.handicaps.rating, index)
    if update is None:
        return
    if not (update.counted[index] and update.has_moved):
        yield Step("Next rating", _why_it_stays(race, index, rating))
        return
    elapsed_s, achieved, target, rate, moved = (
        value_of(each, index)
        for each in (race.fleet.course_s, update.achieved, update.target, update.rate, update.moved)
    )
    boats = int(update.counted.sum())
    text = words.step_achieved_rating(boats, update.constant, elapsed_s, achieved)
    yield Step("Achieved rating", text)
    if update.outlier[index]:
        yield Step("Target", words.step_nhc_outlier(achieved / rating, *update.usual_ratios))
    elif handicap.system == "nhc":
        text = words.step_nhc_target(achieved / rating, *update.usual_ratios, elapsed_s, target)
        yield Step("Target", text)
    yield Step("Moved rating", words.step_rating_moved(rating, rate, target, moved))
    if handicap.system == "nhc":
        moved_sum = float(np.nansum(update.moved))
        yield Step("Realigned", words.step_nhc_realigned(moved, update.base_sum, moved_sum))
    next_rating = value_of(update.next_rating, index)
    yield Step("Next rating", words.step_next_rating(next_rating, bool(update.held[index])))


def _why_it_stays(race: ScoredRace, index: int, rating: float) -> str:
    if np.isnan(race.place[index]):
        return words.step_rating_stays_without_place(rating)
    if not race.fleet.boats[index].moves_rating:
        return words.step_rating_stays_left_out(rating)
    return words.step_rating_stays_few_finishers(rating, FEWEST_FINISHERS)
