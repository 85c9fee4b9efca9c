"""One fleet of a revision's inputs, in the terms of the scoring library."""

from collections.abc import Mapping
from dataclasses import replace

from scoring import (
    Boat,
    BoatTimeLimit,
    Certificate,
    Handicap,
    IncompleteCourse,
    Method,
    Rating,
    TimeLimit,
    time_limits,
)
from scoring.certificate import RATING_LIMITS
from scoring.codes import COURSE_NOT_SAILED, REDRESS, UNPLACED
from scoring.decisions import Decision, time_redress_s
from scoring.single_number import aph_replaces
from service.base.messages import results as words
from service.base.messages import series as series_words
from service.results.races.fleets import Fleet
from service.results.races.inputs import FIRST_RELEASE
from service.schemas.events import series_rules_of
from service.schemas.race_documents import course_of, method_of
from service.schemas.races import decision_of
from service.store.documents.inputs import BoatInputs, RaceInputs, StartInputs
from vpp.message import message_of

Certificates = Mapping[str, Certificate]


class ScorableFleet:
    """Its boats, course, method and rules, for scoring it or for showing the working.

    Attributes:
        facts: the fleet's boats, with a time limit's code as a decision on each that was late.
        boats: the same boats, as `score_race` takes them.
        limits: by entry id.
    """

    def __init__(self, inputs: RaceInputs, fleet: Fleet, certificates: Certificates) -> None:
        first = fleet.starts[0]
        self.fleet, self._certificates, self._format = fleet, certificates, inputs["format"]
        self.is_first_release = self._format == FIRST_RELEASE
        self.abandoned = inputs["abandoned"] or first["abandoned"]
        self.rules = series_rules_of(first["rules"])
        self.course = course_of(fleet.setup)
        self.handicap = Handicap(**first["handicap"]) if "handicap" in first else None
        self._most_laps = max(start.get("most_laps", 0) for start in fleet.starts)
        self.warnings: list[str] = []
        self.limits: dict[int, BoatTimeLimit] = {}
        self.facts = list(fleet.boats)
        for start in fleet.starts:
            if "time_limit" in start["scoring"]:
                self._apply_time_limit(start)
        self.boats = [self.boat(each) for each in self.facts]
        self._lengths = {course_of(each["scoring"]).length_nm for each in fleet.starts}
        if self.handicap and len(self._lengths - {None}) > 1:
            self.warnings.append(series_words.series_courses_differ())

    @property
    def method(self) -> Method | Handicap:
        """Raises `IncompleteCourse` while none is chosen, or the starts do not share one."""
        if self.handicap is not None:
            if self.handicap.system == "phrf_tod" and len(self._lengths) > 1:
                raise IncompleteCourse(series_words.series_starts_differ())
            return self.handicap
        setups = [{**each["scoring"], "time_limit": None} for each in self.fleet.starts]
        if any(setup != setups[0] for setup in setups):
            raise IncompleteCourse(series_words.series_starts_differ())
        if "method" not in self.fleet.setup:
            raise IncompleteCourse(words.results_lack_method())
        return method_of(self.fleet.setup, self._format)

    def decisions(self, boat: BoatInputs) -> list[Decision]:
        return [decision_of(terms) for terms in boat.get("decisions", ())]

    def has_time_redress(self, boat: BoatInputs) -> bool:
        """Not once a disqualification or other redress has taken its place."""
        if "decisions" not in boat:
            return False
        on_sheet = [] if self.is_first_release or "code" not in boat else [Decision(boat["code"])]
        return time_redress_s([*on_sheet, *self.decisions(boat)]) > 0

    def boat(self, boat: BoatInputs, *, with_redress: bool = False) -> Boat:
        """Redress in seconds counts only `with_redress`, or if it moves others (A6.2)."""
        code, disqualified, adjustments = None, False, {"elapsed": 0.0, "corrected": 0.0}
        if "code" in boat or "decisions" in boat:
            code, disqualified = self._code(boat)
            credited = self.has_time_redress(boat)
            for terms in boat.get("decisions", ()):
                seconds, time = terms.get("seconds", 0), terms.get("seconds_on", "elapsed")
                counts = credited and (with_redress or terms.get("moves_others"))
                if terms["code"] in self.rules.codes.penalties:
                    adjustments[time] += seconds
                elif terms["code"] == REDRESS and counts:
                    adjustments[time] -= seconds
        timed = "elapsed_s" in boat
        return Boat(
            sail_number=boat.get("sail_number"),
            name=boat.get("name"),
            certificate=None if self.handicap else self._certificate(boat),
            rating=boat.get("series_rating") if self.handicap else self._orc_rating(boat),
            elapsed_s=boat.get("elapsed_s"),
            code=code,
            predicted_s=boat.get("predicted_s"),
            disqualified=disqualified,
            sets_scoring_wind=boat.get("sets_scoring_wind", True),
            wind_certificate=self._certificates.get(boat.get("wind_certificate", "")),
            elapsed_adjustment_s=adjustments["elapsed"],
            corrected_adjustment_s=adjustments["corrected"],
            laps=boat.get("laps") if timed else None,
            most_laps=self._most_laps or None,
            position=boat.get("position"),
            base_rating=boat.get("base_rating"),
            rating_set_by_hand=boat.get("rating_set_by_hand", False),
            moves_rating=boat.get("moves_rating", True) and not self.abandoned,
        )

    def _certificate(self, boat: BoatInputs) -> Certificate | None:
        return self._certificates.get(boat.get("certificate", ""))

    def _orc_rating(self, boat: BoatInputs) -> float | Rating | None:
        rating, setup = boat.get("rating"), self.fleet.setup
        if "aph" in boat:
            method = method_of(setup, self._format) if "method" in setup else None
            if rating is None or (method and aph_replaces(rating, method)):
                return Rating("aph", boat["aph"])
        if rating is None:
            return None
        routed = setup.get("method") == "weather_routing" and not self.is_first_release
        return Rating("wrs", rating) if routed and rating < RATING_LIMITS["tod"][0] else rating

    def _code(self, boat: BoatInputs) -> tuple[str | None, bool]:
        """Her code for `score_race`, which knows only the usual ones, and `disqualified`."""
        book, code = self.rules.codes, boat.get("code")
        decided = [terms["code"] for terms in boat.get("decisions", ())]
        if code in book.penalties and ("elapsed_s" in boat or "position" in boat):
            code = None
        if self.is_first_release:
            return code, not book.unplaced.isdisjoint(decided) and code not in book.unplaced
        unplaced = [each for each in (code, *decided) if each and each in book.unplaced]
        if not unplaced:
            return code, False
        if short := [each for each in unplaced if not book[each].sails_course]:
            return (short[-1] if short[-1] in COURSE_NOT_SAILED else "DNF"), False
        return (unplaced[-1] if unplaced[-1] in UNPLACED - COURSE_NOT_SAILED else "RET"), False

    def _apply_time_limit(self, start: StartInputs) -> None:
        limit = TimeLimit(**start["scoring"]["time_limit"])
        in_start = {boat["entry_id"] for boat in start["boats"]}
        indexes = [at for at, boat in enumerate(self.facts) if boat["entry_id"] in in_start]
        if not indexes:
            return
        boats = [self._rated_for_limit(self.facts[at]) for at in indexes]
        try:
            limits = time_limits(boats, course_of(start["scoring"]), limit)
        except IncompleteCourse as missing:
            self.warnings.append(series_words.time_limit_not_applied(message_of(missing)))
            return
        unrated = []
        for at, boat, hers in zip(indexes, boats, limits, strict=True):
            facts = self.facts[at]
            self.limits[facts["entry_id"]] = hers
            if hers.expired and not boat.is_disqualified:
                decisions = facts.get("decisions", [])
                self.facts[at] = facts | {"decisions": [{"code": limit.code}, *decisions]}
            elif hers.unrated and boat.finished:
                unrated.append(boat.label(at))
        if unrated:
            self.warnings.append(series_words.boats_without_time_limit(unrated))

    def _rated_for_limit(self, boat: BoatInputs) -> Boat:
        """Her limit is one fact for every series, so it never rests on a series' own rating."""
        rating = Rating("phrf", boat["phrf"]) if "phrf" in boat else boat.get("rating")
        if rating is None and "aph" in boat:
            rating = Rating("aph", boat["aph"])
        return replace(
            self.boat(boat), certificate=self._certificate(boat), rating=rating, base_rating=None
        )
