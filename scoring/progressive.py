"""Ratings that move after each race: ECHO, and NHC as Sailwave's NHC1 works it out."""

from dataclasses import dataclass, replace

import numpy as np

from scoring.curve import Flags
from scoring.fleet import Fleet
from scoring.handicap import Handicap
from scoring.rating import RATING_SYSTEMS
from scoring.rounding import round_half_up
from vpp.polar import Floats

FEWEST_FINISHERS = 3

# An NHC outlier did this many standard deviations better, or worse, than the mean.
_OUTLIER_ABOVE, _OUTLIER_BELOW = 1.5, 1.0
_NHC_RATE_UP, _NHC_RATE_DOWN = 0.30, 0.15
_FLOAT_NOISE = 1e-12


@dataclass(frozen=True)
class RatingUpdate:
    """Next ratings and the figures behind them. Arrays are NaN for a boat that does not count.

    Attributes:
        counted: The boats whose results move ratings, if there are enough of them.
        next_rating: For every boat that has a rating; hers as it was if she does not count.
        constant: `k`, the sum of the ratings over the sum of 1 / elapsed seconds.
        achieved: `k / elapsed`: the ratings on which all would have tied.
        target: What her rating moves towards, and `rate` the share of the way that it goes.
        moved: Her rating after that, unrounded.
        usual_ratios: NHC: outside this range of achieved / rating, a boat is an outlier.
        base_sum: NHC: the counted boats' ratings at the start of the series, summed.
        held: The boats whose next rating is held at the end of the system's range.
    """

    counted: Flags
    next_rating: Floats
    constant: float
    achieved: Floats
    target: Floats
    rate: Floats
    moved: Floats
    outlier: Flags
    held: Flags
    usual_ratios: tuple[float, float] = (np.nan, np.nan)
    base_sum: float = np.nan

    @property
    def has_moved(self) -> bool:
        """Whether enough boats finished for any rating to move."""
        return int(self.counted.sum()) >= FEWEST_FINISHERS


def update_ratings(fleet: Fleet, handicap: Handicap, rating: Floats, place: Floats) -> RatingUpdate:
    """The next ratings of the boats that have a place, from the times that they sailed."""
    counted = np.isfinite(place + fleet.course_s + rating)
    counted &= np.array([boat.moves_rating for boat in fleet.boats], bool)
    blank, nobody = fleet.blank(), np.zeros(len(fleet), dtype=bool)
    update = RatingUpdate(counted, rating, np.nan, blank, blank, blank, blank, nobody, nobody)
    if not update.has_moved:
        return update
    elapsed_s = np.where(counted, fleet.course_s, np.nan)
    constant = _constant(rating[counted], elapsed_s[counted])
    update = replace(update, constant=constant, achieved=constant / elapsed_s)
    if handicap.system == "nhc":
        update = _towards_nhc_targets(update, rating, elapsed_s)
    else:
        update = replace(update, target=update.achieved, rate=np.full(len(fleet), handicap.rate))
    moved = unrounded = rating + update.rate * (update.target - rating)
    if handicap.system == "nhc":
        base = np.array([boat.base_rating for boat in fleet.boats], dtype=float)
        update = replace(
            update, base_sum=float(np.where(np.isnan(base), rating, base)[counted].sum())
        )
        unrounded = moved * update.base_sum / moved[counted].sum()
    # One mistyped time must not give a rating that the next race would refuse.
    _, lowest, highest, decimals = RATING_SYSTEMS[handicap.system]
    rounded = round_half_up(unrounded, decimals)
    return replace(
        update,
        moved=moved,
        next_rating=np.where(counted, np.clip(rounded, lowest, highest), rating),
        held=(rounded < lowest) | (rounded > highest),
    )


def _constant(rating: Floats, elapsed_s: Floats) -> float:
    return float(rating.sum() / (1 / elapsed_s).sum())


def _towards_nhc_targets(update: RatingUpdate, rating: Floats, elapsed_s: Floats) -> RatingUpdate:
    ratio = update.achieved / rating
    mean, deviation = float(ratio[update.counted].mean()), float(ratio[update.counted].std())
    low, high = mean - _OUTLIER_BELOW * deviation, mean + _OUTLIER_ABOVE * deviation
    outlier = (ratio < low - _FLOAT_NOISE) | (ratio > high + _FLOAT_NOISE)
    usual = update.counted & ~outlier
    target = np.where(
        outlier, update.achieved, _constant(rating[usual], elapsed_s[usual]) / elapsed_s
    )
    rate = np.where(target > rating, _NHC_RATE_UP, _NHC_RATE_DOWN) * np.where(outlier, 0.5, 1.0)
    return replace(update, target=target, rate=rate, outlier=outlier, usual_ratios=(low, high))
