"""One Sailwave fleet as a series of ours: its handicap, ratings and rules."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from scoring import Handicap, HandicapSystem, Rating, ScoringError
from scoring.points import BoatFinish, race_points
from scoring.series_rules import PointsSystem, SeriesRules
from service.base.documents import Document
from service.base.messages import import_report as words
from service.exchange.other_programs.sailwave.codes import SailwaveCodes, penalty_readings
from service.exchange.other_programs.sailwave.corrections import (
    Correction,
    distance_nm,
    phrf_on_time,
)
from service.exchange.other_programs.sailwave.outcomes import Outcome, outcomes_of
from service.formats.programs.sailwave import (
    SailwaveBoat,
    SailwaveFinish,
    SailwaveFleet,
    SailwaveRace,
)

# Sailwave's ECHO does not move.
_RATING_SYSTEMS: dict[str, HandicapSystem] = {
    "none": "scratch",
    "tcf": "tcf",
    "echo": "tcf",
    "irc": "irc",
    "vprs": "vprs",
    "py": "portsmouth",
    "ytc": "ytc",
    "nhc1": "nhc",
    "phrftod": "phrf_tod",
    "phrftot": "phrf_tot",
}
_MOST_DISCARD_ROWS = 100  # As a series' rules allow.
_POINTS_TRIED: tuple[PointsSystem, ...] = ("low_point", "high_point")
# With another value of one of these some results may differ.
_USUAL = {
    "raceties": "Averaged",
    "pointsplaces": "1",
    "ratingvalue": "No",
    **dict.fromkeys(("flights", "finals", "medal", "tie0", "tie3", "tie2back", "tie2starts"), "No"),
}
_SERIES_TIES = {
    (True, False): "best_scores",
    (False, True): "last_race",
    (False, False): "unbroken",
}


class Fleet:
    """`boats` are those that are scored, and `races` those that were sailed by any fleet."""

    def __init__(self, fleet: SailwaveFleet, name: str, races: Sequence[SailwaveRace]) -> None:
        self.name, self.races, self.options = name, races, fleet.system.options
        self.boats = [boat for boat in fleet.boats if not boat.excluded]
        self._discard_list = fleet.system.discards
        self._has_discard_formula = fleet.system.has_discard_formula
        finishes = [self.finish(race, boat) for race in races for boat in self.boats]
        self.book = SailwaveCodes(fleet.system, (each.code for each in finishes if each.code))
        self._has_unread = any(each.unreadable for each in finishes)
        self.outcomes: dict[str, Mapping[str, Outcome]] = {
            race.key: outcomes_of({b.key: self.finish(race, b) for b in self.boats}, self.book)
            for race in races
        }

    @staticmethod
    def finish(race: SailwaveRace, boat: SailwaveBoat) -> SailwaveFinish:
        """Sailwave copies a result to an alias only when it scores the series."""
        hers = race.finishes[boat.key]
        return hers if hers.is_recorded else race.finishes[boat.main_key]

    def is_scored_in(self, race: SailwaveRace) -> bool:
        """Whether the file gives this fleet points for the race."""
        return any(race.finishes[boat.key].points is not None for boat in self.boats)

    @cached_property
    def unknown_method(self) -> tuple[str, str] | None:
        """The setting, and its value, that leaves all of its finishers pending."""
        if self._points_system is None:
            return "scrpointssystem", self.options["pointssystem"]
        if self.options.get("pointsaccumulation", "Sum").casefold() != "sum":
            return "scrpointsaccumulation", self.options["pointsaccumulation"]
        return None if self.method else ("scrratingsystem", self.options["ratingsystem"])

    def settings_not_applied(self) -> Iterator[tuple[str, str]]:
        if self._discard_list is None:
            yield "scrdiscardlist", self.options["discardlist"]
        for key, value in _USUAL.items():
            if (self.options.get(key) or value).casefold() != value.casefold():
                yield f"scr{key}", self.options[key]

    @cached_property
    def _placed(self) -> list[Outcome]:
        return [each for race in self.outcomes.values() for each in race.values() if each.has_place]

    @cached_property
    def _is_scratch(self) -> bool:
        """A rating system is often left set in a fleet that never uses it."""
        if self._placed and all(each.position for each in self._placed):
            return True
        finishes = [race.finishes[boat.key] for race in self.races for boat in self.boats]
        if any(boat.rating for boat in self.boats) or any(each.rating for each in finishes):
            return False
        timed = [each for each in finishes if each.elapsed_s and not each.code]
        return all(each.corrected_s == each.elapsed_s for each in timed)

    @property
    def _is_low_point(self) -> bool:
        return self.options.get("pointssystem", "Low point").casefold() == "low point"

    @cached_property
    def _points_system(self) -> PointsSystem | None:
        """Any other is a formula in Sailwave, so only its finishers' points can show what it is."""
        if self._is_low_point:
            return "low_point"
        races = [race for race in self.races if self.is_scored_in(race)]
        finishers = sum(len(self._scored_with(race, None)) for race in races)
        scores = self.book.scores(self._has_unread)
        fitting = [
            system
            for system in _POINTS_TRIED
            if self._agreeing(races, None, SeriesRules(code_scores=scores, points_system=system))
            == finishers
        ]
        return fitting[0] if len(fitting) == 1 else None

    @property
    def _named_system(self) -> HandicapSystem | None:
        name = self.options.get("ratingsystem") or "None"
        return _RATING_SYSTEMS.get(re.sub(r"[\W_]", "", name.casefold()))

    @cached_property
    def method(self) -> Handicap | None:
        """A system of an unknown name is the one of ours, if any, that gives all of its times."""
        system = "scratch" if self._is_scratch else self._named_system
        if system not in (None, "phrf_tot"):
            ratings = [boat.rating for boat in self.boats if boat.rating]
            is_irc = "IRC" in self.name.upper().split() and all(
                _is_rating("irc", r) for r in ratings
            )
            return Handicap("irc" if system == "tcf" and is_irc else system)
        corrections = self._all_corrections
        numbers = re.findall(r"\d+(?:\.\d+)?", " ".join(self.options.values()), re.ASCII)
        on_time = phrf_on_time(corrections, map(float, numbers))
        if system:
            return on_time
        fitting = (
            handicap
            for handicap in filter(None, (Handicap("tcf"), Handicap("portsmouth"), on_time))
            if all(
                _is_rating(handicap.rating_system or "", each.rating) and each.follows(handicap)
                for each in corrections
            )
        )
        return next(fitting, None) if len({each.rating for each in corrections}) > 1 else None

    @cached_property
    def _all_corrections(self) -> list[Correction]:
        return [each for race in self.races for each in self._corrections(race, self.boats)]

    def _corrections(self, race: SailwaveRace, boats: Sequence[SailwaveBoat]) -> list[Correction]:
        """Of the plain finishers that sailed every lap."""
        finishes = [(boat, race.finishes[boat.key]) for boat in boats]
        laps = max((finish.laps or 0 for _, finish in finishes), default=0)
        return [
            Correction(finish.elapsed_s, rating, finish.corrected_s)
            for boat, finish in finishes
            if finish.elapsed_s and finish.corrected_s and not finish.code
            if (finish.laps or laps) == laps
            if (rating := boat.rating if finish.rating is None else finish.rating) is not None
        ]

    def distance_nm(self, race: SailwaveRace, boats: Sequence[SailwaveBoat]) -> float | None:
        """What these of its boats sailed, if it is scored on distance and their times show it."""
        return distance_nm(self._corrections(race, boats)) if self.system == "phrf_tod" else None

    @property
    def system(self) -> HandicapSystem | None:
        return self.method.system if self.method and not self.unknown_method else None

    @property
    def is_rated(self) -> bool:
        return self.system not in (None, "scratch")

    def handicap(self, rating_name: str | None) -> Document | None:
        """In Sailwave a boat with no rating is still an entry, and a recorded place stands."""
        if not self.is_rated:
            return {"system": self.system} if self.system else None
        options = {
            "takes_places": any(each.position for each in self._placed),
            "keeps_unrated": None in map(self.rating, self.boats),
        }
        chosen = {name: True for name, is_needed in options.items() if is_needed}
        document = {"system": self.system, "rating": rating_name, **chosen}
        if self.method and self.system == "phrf_tot":
            return document | {"a": self.method.a, "b": self.method.b}
        return document

    def valid(self, rating: float | None) -> float | None:
        """None for a figure that is no rating in this fleet's system."""
        if self.system is None or not self.is_rated or rating is None:
            return None
        return rating if _is_rating(Handicap(self.system).rating_system or "", rating) else None

    def rating(self, boat: SailwaveBoat) -> float | None:
        """Her own or, if she has none, the first that a race gives her."""
        given = [boat.rating, *(race.finishes[boat.key].rating for race in self.races)]
        return next((each for each in given if self.valid(each) is not None), None)

    def rating_in(self, race: SailwaveRace, boat: SailwaveBoat) -> float | None:
        """The file's rating for a race, where ours might otherwise be another."""
        finish, own = race.finishes[boat.key], self.rating(boat)
        used = self.valid(finish.rating)
        if self.system != "nhc" or race is next(iter(self.races), None):
            return None if used == own else used
        if not race.is_sailed:
            return used or self.valid(boat.next_rating)
        return used or (own if finish.corrected_s else None)

    def rules(self, assumptions: list[str]) -> Document:
        ties = tuple(self.options.get(key, "Yes") == "Yes" for key in ("tie1", "tie2"))
        a8 = "a8_with_discards" if self.options.get("includediscards") == "Yes" else "a8"
        assumptions += self._systems_chosen()
        return {
            "points_system": self._points_system or "low_point",
            "discards": self._discards(assumptions),
            "series_ties": _SERIES_TIES.get((ties[0], ties[1]), a8),
            "race_counts_if": self._race_counts_if(assumptions),
            "code_scores": self._code_scores(assumptions),
        }

    def _systems_chosen(self) -> Iterator[str]:
        if self.unknown_method or self.method is None:
            return
        if not self._is_low_point:
            value, ours = self.options["pointssystem"], str(self._points_system).replace("_", " ")
            yield words.system_chosen_by_figures(self.name, "scrpointssystem", value, ours)
        if self.is_rated and self._named_system is None:
            value, ours = self.options["ratingsystem"], self.method.title
            yield words.system_chosen_by_figures(self.name, "scrratingsystem", value, ours)
        if self.system == "phrf_tot":
            by_times = bool(self._all_corrections)
            yield words.phrf_constants_chosen(self.name, self.method.a, self.method.b, by_times)
        if self.system == "phrf_tod":
            yield words.distances_from_times(self.name)

    def _discards(self, assumptions: list[str]) -> list[Document]:
        """The file's own discards show whether races that only other fleets sailed count."""
        profile, scored = self._discard_list or (), [r for r in self.races if self.is_scored_in(r)]
        marked = Counter(sum(r.finishes[b.key].discarded for r in scored) for b in self.boats)
        shift = 0
        if profile and scored and len(scored) < len(self.races):
            own, of_all = (profile[:count][-1] for count in (len(scored), len(self.races)))
            if own != of_all == marked.most_common(1)[0][0]:
                shift = len(self.races) - len(scored)
                assumptions.append(words.discards_count_other_races(self.name, shift))
        counts = profile[shift:] or profile[-1:]
        rows = [
            {"from_races": races, "count": count}
            for races, (count, before) in enumerate(zip(counts, (0, *counts), strict=False), 1)
            if count != before
        ]
        reached = sum(row["from_races"] <= len(scored) for row in rows)
        kept = rows[max(0, reached - _MOST_DISCARD_ROWS) :][:_MOST_DISCARD_ROWS]
        if profile and self._has_discard_formula:
            last = len(counts) if kept == rows else kept[-1]["from_races"]
            formula = self.options["discardlist"]
            assumptions.append(words.discards_from_formula(self.name, formula, last))
        return list(kept)

    def _race_counts_if(self, assumptions: list[str]) -> str:
        """Sailwave counts a race that nobody finished; the racing rules do not (90.3(a))."""
        unfinished = [
            race
            for race in self.races
            if self.is_scored_in(race)
            and not any(each.has_place for each in self.outcomes[race.key].values())
        ]
        sailed = [race for race in self.races if race not in unfinished]
        if not unfinished or self._totals_from(sailed) > self._totals_from(self.races):
            return "finished"
        attended = all(
            any(each.code != "DNC" for each in self.outcomes[race.key].values())
            for race in unfinished
        )
        names = [race.name for race in unfinished]
        assumptions.append(words.races_count_without_finisher(self.name, names, attended))
        return "attended" if attended else "held"

    def _totals_from(self, races: Sequence[SailwaveRace]) -> int:
        """How many of the file's totals are the sum of its points in these races."""
        return sum(
            abs(sum(race.finishes[boat.key].points or 0 for race in races) - (boat.total or 0))
            < 0.1
            for boat in self.boats
        )

    def _code_scores(self, assumptions: list[str]) -> dict[str, Document]:
        scores = self.book.scores(self._has_unread)
        for name, code in self.book.by_name.items():
            if code.kind == "penalty" and name in scores and name != "RDG":
                races = [race for race in self.races if self._scored_with(race, name)]
                readings = penalty_readings(scores[name]) if races else [scores[name]]
                system = self._points_system or "low_point"
                tried = (
                    SeriesRules(code_scores=scores | {name: r}, points_system=system)
                    for r in readings
                )
                counts = [self._agreeing(races, name, rules) for rules in tried]
                best = readings[counts.index(max(counts))]
                if best != scores[name]:
                    scores[name] = best
                    assumptions.append(words.penalty_chosen_by_points(self.name, name))
        return scores

    def _scored_with(self, race: SailwaveRace, code: str | None) -> list[str]:
        """The boats with this code or, for None, the plain finishers."""
        outcomes = self.outcomes[race.key].items()
        return [key for key, each in outcomes if each.code == code and not each.redress]

    def _agreeing(self, races: Sequence[SailwaveRace], code: str | None, rules: SeriesRules) -> int:
        """How many of the file's scores with this code follow from its own order of boats."""
        count = 0
        for race in races:
            outcomes = self.outcomes[race.key]
            order = {
                key: each.position or race.finishes[key].corrected_s or each.elapsed_s or 0
                for key, each in outcomes.items()
                if each.has_place
            }
            places = {key: 1 + sum(o < hers for o in order.values()) for key, hers in order.items()}
            boats = {key: BoatFinish(places.get(key), each.code) for key, each in outcomes.items()}
            ours = race_points(boats, rules, len(self.boats), codes_as_decisions=True).boats
            count += sum(
                abs(float(ours[key].points or 0) - (race.finishes[key].points or 0)) < 0.01
                for key in self._scored_with(race, code)
            )
        return count


def _is_rating(system: str, value: float) -> bool:
    try:
        Rating(system, value)
    except ScoringError:
        return False
    return True
