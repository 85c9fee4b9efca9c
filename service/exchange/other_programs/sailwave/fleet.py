"""One Sailwave fleet as a series of ours: its handicap, ratings and rules."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from scoring import Handicap, HandicapSystem, Rating, ScoringError
from scoring.points import BoatFinish, race_points
from scoring.series_rules import SeriesRules
from service.base.documents import Document
from service.base.messages import import_report as words
from service.exchange.other_programs.sailwave.codes import SailwaveCodes, penalty_readings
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
}
# With another value of one of these no result can be worked out.
_REQUIRED = {"pointssystem": "Low point", "pointsaccumulation": "Sum"}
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
        for key, value in _REQUIRED.items():
            if self.options.get(key, value).casefold() != value.casefold():
                return f"scr{key}", self.options[key]
        system = self.options.get("ratingsystem") or "None"
        if system.casefold() in _RATING_SYSTEMS or self._is_scratch:
            return None
        return "scrratingsystem", system

    def settings_not_applied(self) -> Iterator[tuple[str, str]]:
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

    @cached_property
    def system(self) -> HandicapSystem | None:
        if self.unknown_method:
            return None
        if self._is_scratch:
            return "scratch"
        system = _RATING_SYSTEMS[(self.options.get("ratingsystem") or "None").casefold()]
        ratings = [boat.rating for boat in self.boats if boat.rating]
        is_irc = "IRC" in self.name.upper().split() and all(_is_rating("irc", r) for r in ratings)
        return "irc" if system == "tcf" and is_irc else system

    @property
    def is_rated(self) -> bool:
        return self.system not in (None, "scratch")

    def handicap(self, rating_name: str | None) -> Document | None:
        """In Sailwave a boat with no rating is still an entry, and a recorded place stands."""
        if not self.is_rated:
            return {"system": self.system} if self.system else None
        options = {
            "takes_places": any(each.position for each in self._placed),
            "keeps_unrated": not all(map(self.rating, self.boats)),
        }
        chosen = {name: True for name, is_needed in options.items() if is_needed}
        return {"system": self.system, "rating": rating_name, **chosen}

    def valid(self, rating: float | None) -> float | None:
        """None for a figure that is no rating in this fleet's system."""
        if self.system is None or not self.is_rated or rating is None:
            return None
        return rating if _is_rating(Handicap(self.system).rating_system or "", rating) else None

    def rating(self, boat: SailwaveBoat) -> float | None:
        """Her own or, if she has none, the first that a race gives her."""
        given = [boat.rating, *(race.finishes[boat.key].rating for race in self.races)]
        return next(filter(None, map(self.valid, given)), None)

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
        return {
            "discards": self._discards(assumptions),
            "series_ties": _SERIES_TIES.get((ties[0], ties[1]), a8),
            "race_counts_if": self._race_counts_if(assumptions),
            "code_scores": self._code_scores(assumptions),
        }

    def _discards(self, assumptions: list[str]) -> list[Document]:
        """The file's own discards show whether races that only other fleets sailed count."""
        profile, scored = self._discard_list, [r for r in self.races if self.is_scored_in(r)]
        marked = Counter(sum(r.finishes[b.key].discarded for r in scored) for b in self.boats)
        shift = 0
        if profile and scored and len(scored) < len(self.races):
            own, of_all = (profile[:count][-1] for count in (len(scored), len(self.races)))
            if own != of_all == marked.most_common(1)[0][0]:
                shift = len(self.races) - len(scored)
                assumptions.append(words.discards_count_other_races(self.name, shift))
        counts = profile[shift:] or profile[-1:]
        return [
            {"from_races": races, "count": count}
            for races, (count, before) in enumerate(zip(counts, (0, *counts), strict=False), 1)
            if count != before
        ]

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
                races = [race for race in self.races if self._penalised(race, name)]
                readings = penalty_readings(scores[name]) if races else [scores[name]]
                counts = [self._agreeing(races, name, scores | {name: r}) for r in readings]
                best = readings[counts.index(max(counts))]
                if best != scores[name]:
                    scores[name] = best
                    assumptions.append(words.penalty_chosen_by_points(self.name, name))
        return scores

    def _penalised(self, race: SailwaveRace, code: str) -> list[str]:
        return [key for key, each in self.outcomes[race.key].items() if each.code == code]

    def _agreeing(self, races: Sequence[SailwaveRace], code: str, scores: Document) -> int:
        """How many of the file's scores with this penalty follow from its own order of boats."""
        rules, count = SeriesRules(code_scores=scores), 0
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
                for key in self._penalised(race, code)
            )
        return count


def _is_rating(system: str, value: float) -> bool:
    try:
        Rating(system, value)
    except ScoringError:
        return False
    return True
