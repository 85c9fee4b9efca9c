"""What each code scores in one series: Appendix A as changed by the sailing instructions."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import Any, Literal, NamedTuple

from scoring import codes
from scoring.messages import series_rules as say
from scoring.rounding import Figure
from scoring.rule_checks import MOST_POINTS, SeriesRulesError, check_choice, check_range
from vpp.message import message_of

Count = Literal["entries", "came", "starters", "finishers"]
AverageForm = Literal["all_races", "earlier_races", "without_discards", "without_dnc"]

_FORMS = ("points", "like", "basis", "average", "penalty_points", "penalty_percent", "by_hand")
_GOES_WITH = {"plus": "basis", "percent_of": "penalty_percent", "whole_points": "penalty_percent"}
_OWN_CODE = re.compile(r"[^\W\d_]\w{0,11}")


class Attendance(NamedTuple):
    """Which of a race's counts a boat is in."""

    came: bool
    started: bool
    finished: bool


FINISHER = Attendance(came=True, started=True, finished=True)


@dataclass(frozen=True, kw_only=True)
class CodeScore:
    """What the sailing instructions say of one code. Give at most one of the first seven.

    Attributes:
        points: a fixed score.
        like: another code, whose score she takes.
        basis: a count, to which `plus` is added: the series' "entries", or the boats that "came"
            to the starting area, the "starters" or the "finishers" of the race.
        average: of her scores in "all_races", in "earlier_races", "without_discards", or
            "without_dnc" (the races to which she came).
        penalty_points: she keeps her place, and these points are added (RRS 44.3(c)).
        penalty_percent: likewise, as a percentage of the DNF score or of the count `percent_of`.
        by_hand: her score is pending until a decision of redress states it.
        plus: points added to `basis`; 1 if left out.
        whole_points: the percentage is rounded to whole points, not to tenths.
        capped: if false, this penalty may leave her worse than DNF.
        round_down: her score with this penalty is rounded down to whole points.
        discardable: whether the score may be discarded.
        came: whether she counts as having come to the starting area.
        started: whether she counts as a starter.
        finished: whether she counts as a finisher.
        meaning: for the legend.

    Where one of the last five is left out, a usual code keeps its own, and a club's code takes
    that of the code it is `like`. Otherwise a club's code is discardable, and she came and
    started unless it is an average.
    """

    points: Figure | None = None
    like: str | None = None
    basis: Count | None = None
    average: AverageForm | None = None
    penalty_points: Figure | None = None
    penalty_percent: Figure | None = None
    by_hand: Literal[True] | None = None
    plus: Figure | None = None
    percent_of: Count | None = None
    whole_points: bool | None = None
    capped: bool | None = None
    round_down: bool | None = None
    discardable: bool | None = None
    came: bool | None = None
    started: bool | None = None
    finished: bool | None = None
    meaning: str | None = None

    def __post_init__(self) -> None:
        if len(self.forms) > 1:
            raise SeriesRulesError(say.code_score_has_two_forms(self.forms))
        for name, form in _GOES_WITH.items():
            if getattr(self, name) is not None and form not in self.forms:
                raise SeriesRulesError(say.code_score_term_is_stray(name, form))
        for name in ("capped", "round_down"):
            if getattr(self, name) is not None and not self.is_penalty:
                raise SeriesRulesError(say.code_score_term_is_stray(name, "a penalty"))
        for name, choices in (("basis", Count), ("percent_of", Count), ("average", AverageForm)):
            if getattr(self, name) is not None:
                check_choice(name, getattr(self, name), choices)
        for name in ("points", "plus", "penalty_points"):
            check_range(name, getattr(self, name), MOST_POINTS)
        check_range("penalty_percent", self.penalty_percent, 100)

    @property
    def forms(self) -> list[str]:
        """The names of the ways of scoring that are given."""
        return [name for name in _FORMS if getattr(self, name) is not None]

    @property
    def is_penalty(self) -> bool:
        """Whether it adds to her place, and does not replace it."""
        return self.penalty_points is not None or self.penalty_percent is not None


class CodeRule(NamedTuple):
    """All that a series knows of one code.

    Attributes:
        source: the code at the end of its chain of `like`; itself if there is none.
        score: the source's score; None where Appendix A and the other series rules give it.
        keeps_place: it is a penalty or redress, so no boat moves up (A6.1, A6.2).
        sails_course: if she crossed the line, the race must be scored (90.3(a)).
    """

    meaning: str
    source: str
    score: CodeScore | None
    keeps_place: bool
    discardable: bool
    attendance: Attendance
    sails_course: bool


class CodeBook:
    """The codes of one series: the usual ones and the club's own. See `SeriesRules.codes`.

    Args:
        scores: what the sailing instructions change, as `read_code_scores` gives it.

    Attributes:
        meanings: every code, with its text for a legend.
        unplaced: the codes with which a boat takes no place (A6.1).
        penalties: the codes that add to her place (44.3(c)).
        without_hearing: the codes that a race committee may record itself (A5.1).

    Raises:
        SeriesRulesError: a code has no score, or is defined by itself or in a circle.
    """

    def __init__(self, scores: Mapping[str, CodeScore]) -> None:
        self._scores = scores
        self._rules: dict[str, CodeRule] = {}
        for code in (*scores, *codes.MEANINGS):
            self._resolve(code, ())
        for code in ("DNC", "DNF"):
            score = self[code].score or CodeScore()
            if self[code].keeps_place or score.average or score.by_hand:
                raise SeriesRulesError(say.code_needs_a_number(code))
        self.meanings = {**codes.MEANINGS} | {code: self[code].meaning for code in scores}
        self.unplaced = frozenset(code for code in self._rules if not self[code].keeps_place)
        self.penalties = frozenset(self._rules) - self.unplaced - {codes.REDRESS}
        self.without_hearing = codes.WITHOUT_HEARING | (self._rules.keys() - codes.CODES)

    def __getitem__(self, code: str) -> CodeRule:
        return self._rules[code]

    def read(self, text: str) -> str | None:
        """The code for typed text such as "d.n.f."; None if this series has no such code."""
        return codes.read_code(text, self.meanings)

    def normalise(self, text: str) -> str:
        """As `read`, but text that is no code raises `UnknownCodeError`."""
        return codes.normalise_code(text, self.meanings)

    def attendance(self, code: str | None) -> Attendance:
        """The counts that a boat shown with this code is in."""
        return self[code].attendance if code in self.unplaced else FINISHER

    def _resolve(self, code: str, path: tuple[str, ...]) -> CodeRule:
        if code in path:
            raise SeriesRulesError(say.code_defined_by_itself(path[path.index(code) :]))
        if code not in self._rules:
            given = self._scores.get(code, CodeScore())
            liked = self._liked(code, given, path)
            if code in codes.CODES:
                rule = _usual_rule(code)
            elif given.forms:
                rule = (liked or _own_rule(given))._replace(meaning=_own_meaning(given))
            else:
                raise SeriesRulesError(say.code_score_missing(code))
            if liked:
                rule = rule._replace(
                    source=liked.source, score=liked.score, keeps_place=liked.keeps_place
                )
            elif given.forms:
                rule = rule._replace(source=code, score=given, keeps_place=given.is_penalty)
            if code == codes.REDRESS:
                if given.forms and rule.keeps_place:
                    raise SeriesRulesError(say.redress_code_as_penalty())
                rule = rule._replace(keeps_place=True)
            self._rules[code] = _with_flags(rule, given)
        return self._rules[code]

    def _liked(self, code: str, given: CodeScore, path: tuple[str, ...]) -> CodeRule | None:
        like = None if given.like is None else codes.spelling(given.like)
        dsq = self._scores.get("DSQ")
        if code == "DNE" and not given.forms and dsq and codes.spelling(dsq.like or "") != code:
            like = "DSQ"  # A DNE is a disqualification, so it follows a changed DSQ.
        if like is None:
            return None
        if like not in codes.CODES and like not in self._scores:
            raise SeriesRulesError(say.code_like_unknown(code, like[:40]))
        liked = self._resolve(like, (*path, code))
        if like != codes.REDRESS:
            return liked
        if liked.score is None:
            raise SeriesRulesError(say.code_like_redress(code))
        return liked._replace(keeps_place=False)


def _usual_rule(code: str) -> CodeRule:
    keeps_place = code not in codes.UNPLACED
    return CodeRule(
        meaning=codes.MEANINGS[code],
        source=code,
        score=CodeScore(average="all_races") if code == codes.DUTY else None,
        keeps_place=keeps_place,
        discardable=code not in codes.NOT_DISCARDABLE,
        attendance=Attendance(code not in codes.ABSENT, code not in codes.NOT_STARTED, False),
        sails_course=code not in codes.COURSE_NOT_SAILED,
    )


def _own_rule(given: CodeScore) -> CodeRule:
    return _usual_rule(codes.DUTY if given.average else "RET")


def _own_meaning(given: CodeScore) -> str:
    return say.meaning_of_own_code(given.like and codes.spelling(given.like))


def _with_flags(rule: CodeRule, given: CodeScore) -> CodeRule:
    def chosen(flag: bool | None, default: bool) -> bool:
        return default if flag is None else flag

    came = chosen(given.came, rule.attendance.came)
    started = chosen(given.started, rule.attendance.started and came)
    finished = chosen(given.finished, rule.attendance.finished and started)
    return rule._replace(
        meaning=given.meaning or rule.meaning,
        discardable=chosen(given.discardable, rule.discardable),
        attendance=Attendance(came, started, finished),
        sails_course=rule.keeps_place or (rule.sails_course and came),
    )


def read_code_scores(given: Mapping[str, CodeScore | Mapping[str, Any]]) -> dict[str, CodeScore]:
    """The rule `code_scores` with its codes in today's spelling, and each score checked.

    Args:
        given: by code, a `CodeScore` or its fields, such as `{"basis": "came", "plus": 1}`.

    Raises:
        SeriesRulesError: naming the code whose score cannot be used.
    """
    scores: dict[str, CodeScore] = {}
    for typed, score in given.items():
        code = codes.spelling(typed)
        if not _OWN_CODE.fullmatch(code):
            raise SeriesRulesError(say.own_code_misspelt(typed[:40]))
        if code in scores:
            raise SeriesRulesError(say.code_scored_twice(code))
        try:
            scores[code] = score if isinstance(score, CodeScore) else _from_fields(score)
        except SeriesRulesError as error:
            raise SeriesRulesError(say.code_score_refused(code, message_of(error))) from None
    return scores


def _from_fields(terms: Mapping[str, Any]) -> CodeScore:
    known = [field.name for field in fields(CodeScore)]
    if unknown := [name for name in terms if name not in known]:
        raise SeriesRulesError(say.code_score_term_unknown(unknown[0], known))
    return CodeScore(**terms)


def count_boats(attendances: Iterable[Attendance], entries: int) -> dict[Count, int]:
    """The four counts of one race, given each boat's attendance and the series' entries."""
    came, started, finished = map(sum, zip((0, 0, 0), *attendances, strict=True))
    return {"entries": entries, "came": came, "starters": started, "finishers": finished}


USUAL_CODES = CodeBook({})
"""The codes of a series whose sailing instructions change none."""
