"""Score one race: the single function behind stored results, previews and what-ifs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from typing import Any, Self, TypeAlias

import numpy as np

from scoring import race_warnings
from scoring.boat import Boat
from scoring.club_rating import by_club_rating
from scoring.constructed import by_leg_winds
from scoring.course import Course
from scoring.curve import Flags
from scoring.errors import IncompleteCourse, ScoringError
from scoring.fleet import Fleet, Handicaps, indices_of
from scoring.handicap import Handicap
from scoring.messages.race_input import finisher_cannot_be_scored
from scoring.messages.race_warnings import current_models_disagree, finisher_is_unscored
from scoring.messages.unscored import unscored_without_time
from scoring.method import Method, MethodName, check_setup, rating_field_for
from scoring.places import places
from scoring.plausibility import doubts_about_times
from scoring.polar_curve import by_implied_wind, by_scoring_wind
from scoring.progressive import RatingUpdate, update_ratings
from scoring.result import BoatResult, RaceResult, RatingSource, boat_results
from scoring.single_number import by_elapsed_time, by_single_number
from scoring.weather_routing import by_weather_routing
from vpp.polar import Floats

_Tuples: TypeAlias = list[tuple[float, ...] | None]

_METHODS: dict[MethodName, Callable[[Fleet, Course, Method], Handicaps]] = {
    "pcs": by_scoring_wind,
    "pcs_implied_wind": by_implied_wind,
    "constructed_tod": by_leg_winds,
    "constructed_tot": by_leg_winds,
    "tod": by_single_number,
    "tot": by_single_number,
    "triple_number": by_single_number,
    "weather_routing": by_weather_routing,
    "scratch": by_elapsed_time,
}


def score_race(
    boats: Sequence[Boat], course: Course | None, method: Method | Handicap, *, strict: bool = True
) -> RaceResult:
    """Corrected times and places, with the boats in the order given.

    Args:
        boats: All that are scored together, finishers or not: one that did not finish can still be
            the scratch boat.
        course: None if the method needs none.
        method: One of ORC's methods (rules 402 and 403), or a club's handicap.
        strict: Refuse a finisher who lacks what the method needs. Otherwise she is left unscored,
            with a warning, and the rest are scored.

    Raises:
        IncompleteCourse: The method needs a distance, legs or a wind that the course lacks.
        ScoringError: For any other bad input.
    """
    race = ScoredRace.of(boats, course, method)
    if strict:
        for index, reason in race.unscored.items():
            her = race.fleet.boats[index].label_with_position(index)
            raise ScoringError(finisher_cannot_be_scored(her, reason))
    return race.result()


def doubtful_times(
    boats: Sequence[Boat], course: Course | None = None, method: Method | Handicap | None = None
) -> dict[int, str]:
    """The warnings of `score_race` about finish times, by each boat's position in `boats`.

    A time is doubtful if it is implausible for the distance, or far from the fleet's. Without a
    method, or while the course is not enough for it, elapsed times are compared.
    """
    try:
        race = ScoredRace.of(boats, course, method or Method("scratch"))
    except IncompleteCourse:
        method = Method.of(method or Method("scratch"))
        race = ScoredRace.of_checked(Fleet(boats, method), course or Course(), Method("scratch"))
    return doubts_about_times(race.fleet, race.course, race.handicaps, race.corrected_s)


@dataclass(frozen=True)
class ScoredRace:
    """A race's arrays, before they are put into words. What-ifs rescore at this level."""

    fleet: Fleet
    course: Course
    method: Method
    handicaps: Handicaps
    corrected_s: Floats
    place: Floats

    @classmethod
    def of(cls, boats: Sequence[Boat], course: Course | None, method: Method | Handicap) -> Self:
        """Check the input, and score it."""
        method = Method.of(method)
        check_setup(course, method)
        if method.scoring_wind_from == "placed":
            boats = [replace(b, sets_scoring_wind=False) if b.is_disqualified else b for b in boats]
        return cls.of_checked(Fleet(boats, method), course or Course(), method)

    @classmethod
    def of_checked(cls, fleet: Fleet, course: Course, method: Method) -> Self:
        """Score input that is known to be sound."""
        if handicap := method.club_handicap:
            handicaps = by_club_rating(fleet, course, handicap)
        else:
            handicaps = _METHODS[method.name](fleet, course, method)
        corrected_s = handicaps.corrected_s(fleet)
        place = places(fleet, handicaps, corrected_s)
        return cls(fleet, course, method, handicaps, corrected_s, place)

    @cached_property
    def unscored(self) -> dict[int, str]:
        """The finishers who have no result, and why."""
        lacking, untimed = self.handicaps.lacking, indices_of(self.fleet.untimed)
        if untimed and not self.handicaps.ranks_by_position:
            lacking = dict.fromkeys(untimed, unscored_without_time()) | lacking
        return {index: lacking[index] for index in sorted(lacking) if self.fleet.finished[index]}

    @cached_property
    def rating_update(self) -> RatingUpdate | None:
        """The next ratings, under a handicap whose ratings move."""
        handicap, rating = self.method.handicap, self.handicaps.rating
        if handicap is None or rating is None or not handicap.is_progressive:
            return None
        return update_ratings(self.fleet, handicap, rating, self.place)

    def result(self) -> RaceResult:
        """The race in plain values, with its warnings."""
        turning = self.handicaps.curves.warnings() if self.handicaps.curves else {}
        return RaceResult(
            scoring_wind_kt=self.handicaps.scoring_wind_kt,
            warnings=tuple(self._warnings(turning)),
            boats=self._boat_results(turning),
            distance_nm=self.course.length_nm,
            rating_field=self._rating_field(),
            scratch_index=self.handicaps.scratch,
        )

    def _rating_field(self) -> str | None:
        own = 0 if self.handicaps.own is None else int(self.handicaps.own.sum())
        all_are_own = own and own + len(self.handicaps.lacking) == len(self.fleet)
        if all_are_own and not self.method.first_release_rules:
            return None
        return rating_field_for(self.course, self.method)

    def _warnings(self, turning: dict[int, str]) -> Iterator[str]:
        fleet, handicaps = self.fleet, self.handicaps
        for index, reason in self.unscored.items():
            yield finisher_is_unscored(fleet.label(index), reason)
        yield from doubts_about_times(fleet, self.course, handicaps, self.corrected_s).values()
        yield from race_warnings.about_the_finishes(fleet, handicaps)
        yield from race_warnings.about_own_ratings(fleet, self.course, self.method, handicaps)
        yield from race_warnings.about_the_next_ratings(fleet, self.rating_update)
        yield from race_warnings.about_the_options(self.method)
        yield from race_warnings.about_the_course(fleet, self.course, self.method)
        yield from race_warnings.about_the_certificates(fleet, self.method, handicaps)
        yield from race_warnings.about_the_scratch_boat(fleet, self.method, handicaps)
        yield from race_warnings.about_the_committee_wind(self.method, handicaps)
        yield from race_warnings.about_the_order(handicaps, self.place, self.corrected_s)
        if self.method.uses_polars and self.course.has_current:
            yield from self._about_the_other_current_model()
        yield from race_warnings.about_the_curves(fleet, handicaps, turning)

    def _about_the_other_current_model(self) -> Iterator[str]:
        used = self.method.current_model
        other = replace(self.method, current_model="vector" if used == "orc" else "orc")
        place = ScoredRace.of_checked(self.fleet, self.course, other).place
        if moved := self.fleet.labels(np.nan_to_num(place) != np.nan_to_num(self.place)):
            yield current_models_disagree(used, other.current_model, moved)

    def _boat_results(self, turning: dict[int, str]) -> tuple[BoatResult, ...]:
        handicaps, boats, count = self.handicaps, self.fleet.boats, len(self.fleet)
        winner_s = np.fmin.reduce(self.corrected_s[self.place == 1], initial=np.nan)
        tod, tot = plain(handicaps.tod, count), plain(handicaps.tot, count)
        rating = tot if self.method.kind == "tot" else tod
        identities, sources = [boat.identity for boat in boats], self._sources()
        (curves, curve_winds_kt), update = self._curves(), self.rating_update
        elapsed_s: list[object] = [boat.elapsed_s for boat in boats]
        return boat_results(
            sail_number=[sail_number for sail_number, _ in identities],
            name=[name for _, name in identities],
            place=plain(self.place, count, int),
            elapsed_s=[each.item() if isinstance(each, np.generic) else each for each in elapsed_s],
            corrected_s=plain(self.corrected_s, count, int),
            corrected_delta_s=plain(self.corrected_s - winner_s, count, int),
            implied_wind_kt=plain(handicaps.implied_wind_kt, count),
            tod=tod,
            tot=tot,
            code=[boat.code for boat in boats],
            warning=list(map(turning.get, range(count))),
            curve=curves,
            curve_winds_kt=curve_winds_kt,
            unscored=list(map(self.unscored.get, range(count))),
            rating_source=sources,
            is_estimate=[
                boat.certificate is not None
                and boat.certificate.is_estimate
                and source in ("printed", "derived", "polar")
                for boat, source in zip(boats, sources, strict=True)
            ],
            rating=rating if handicaps.rating is None else plain(handicaps.rating, count),
            next_rating=plain(update.next_rating if update else None, count),
            laps=[boat.laps for boat in boats],
            position=[boat.position for boat in boats],
        )

    def _sources(self) -> Sequence[RatingSource | None]:
        sources, lacking = self.handicaps.sources, self.handicaps.lacking
        if sources is None or isinstance(sources, str):
            return [None if index in lacking else sources for index in range(len(self.fleet))]
        return sources

    def _curves(self) -> tuple[_Tuples, _Tuples]:
        """Each boat's course allowances and the winds they stand at."""
        curves, tod = self.handicaps.curves, self.handicaps.tod
        if curves is not None:
            allowances = curves.allowances
        elif self.method.name == "constructed_tod" and tod is not None:
            allowances = tod[:, None] + 0 * self.fleet.polars.winds_kt
        else:
            return [None] * len(self.fleet), [None] * len(self.fleet)
        kept = np.isfinite(allowances)
        return _kept_values(allowances, kept), _kept_values(self.fleet.polars.winds_kt, kept)


def _kept_values(values: Floats, kept: Flags) -> _Tuples:
    if np.count_nonzero(kept) == kept.size:
        return list(map(tuple, values.tolist()))
    rows = zip(values.tolist(), kept.tolist(), strict=True)
    return [tuple(compress(row, keep)) or None for row, keep in rows]


def plain(values: Floats | None, count: int, kind: type = float) -> list[Any]:
    """Python numbers, with None for NaN."""
    if values is None:
        return [None] * count
    known = np.isfinite(values)
    numbers: list[Any] = np.where(known, values, 0).astype(kind).tolist()
    for index in indices_of(~known):
        numbers[index] = None
    return numbers
