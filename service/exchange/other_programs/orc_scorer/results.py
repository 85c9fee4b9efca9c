"""One class's results in one race of an ORC Scorer file: what happened, and what came of it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, timedelta
from functools import cached_property

from scoring.codes import PENALTIES, REDRESS, UNPLACED
from service.base.documents import Document
from service.base.messages import import_report as words
from service.exchange.other_programs.conversion import UNREAD, stated
from service.exchange.other_programs.orc_scorer.options import Trial, has_place, whole_s
from service.formats.programs.orc_scorer import ScorerRace, ScorerResult

_SAME_WIND_KT = 0.001
_SAME_POINTS = 1e-6


@dataclass(frozen=True)
class StartResults:
    """`trial` is None where the scoring type is not known."""

    start: ScorerRace
    trial: Trial | None

    @cached_property
    def points(self) -> Mapping[str, float]:
        """By boat, without the race's coefficient, which the file's may already have."""
        given = {each.boat_key: each.points for each in self.start.results if each.points}
        coefficient, best = self.start.coefficient or 1, min(given.values(), default=1)
        is_weighted = abs(best - coefficient) < abs(best - 1)
        return {
            key: round(each / coefficient, 6) if is_weighted else each
            for key, each in given.items()
        }

    @cached_property
    def _place_points(self) -> Mapping[str, float]:
        """What the file's own corrected times give each boat, before any penalty (RRS A7)."""
        times = {each.boat_key: each.corrected_s for each in self.start.results if each.corrected_s}
        return {
            key: 0.5 + sum((other < hers) + (other == hers) / 2 for other in times.values())
            for key, hers in times.items()
        }

    def _added_points(self, result: ScorerResult) -> float | None:
        key = result.boat_key
        if key not in self.points or key not in self._place_points:
            return None
        return round(self.points[key] - self._place_points[key], 6)

    def finish(self, result: ScorerResult) -> Document:
        finish: Document = {"code": self._sheet_code(result)}
        if result.elapsed_s and self.start.start_time:
            # Counted in UTC, so that she keeps her elapsed time over a change of the clocks.
            started = self.start.start_time.astimezone(UTC)
            finish["finish_time"] = started + timedelta(seconds=result.elapsed_s)
        return finish

    def _sheet_code(self, result: ScorerResult) -> str | None:
        if result.unknown_code or result.code in UNPLACED:
            return own_code(result) or result.code
        if result.code == REDRESS:
            if result.boat_key not in self.points:
                return REDRESS
            return None if has_place(result) else "DNF"
        if result.elapsed_s is None:
            return UNREAD
        if self.has_unclear_time_penalty(result):
            return "DPI"  # It has no size of its own, so she keeps her place and is pending.
        return None if self.decisions(result) else result.code

    def has_unclear_time_penalty(self, result: ScorerResult) -> bool:
        agreeing = self.trial.agreeing if self.trial else frozenset()
        return bool(result.time_penalty) and has_place(result) and result.boat_key not in agreeing

    def decisions(self, result: ScorerResult) -> list[Document]:
        points = self.points.get(result.boat_key)
        if result.code == REDRESS:
            return [{"code": REDRESS, "points": points}] if points else []
        if not has_place(result) or self.has_unclear_time_penalty(result):
            return []
        code, added = result.code or "SCP", self._added_points(result)
        terms: list[Document] = []
        if result.time_penalty and self.trial:
            terms.append({"code": code, "seconds": self.trial.penalties_s[result.boat_key]})
        if result.penalty_percent:
            whole = added is None or added.is_integer()
            terms.append({"code": code, "percent": result.penalty_percent, "whole_points": whole})
        elif result.code and added is not None and (added > 0 or not (added or terms)):
            terms.append({"code": code, "points": added})
        return terms

    def figures(self, result: ScorerResult) -> Document:
        """ORC Scorer numbers all boats by their points, which penalties take out of place."""
        figures: Document = {"points": self.points.get(result.boat_key)}
        if result.corrected_s:
            figures["corrected_s"] = whole_s(result.corrected_s)
            figures["place"] = result.place if self._numbers_are_places else None
        return stated(figures)

    @cached_property
    def _numbers_are_places(self) -> bool:
        changing = (REDRESS, *PENALTIES)
        return not any(each.penalty_percent or each.code in changing for each in self.start.results)

    def cause(self, result: ScorerResult) -> str | None:
        """Why her result would not be the file's."""
        if result.unknown_code or self._sheet_code(result) == UNREAD:
            return words.cause_result_not_read()
        if self.trial is None or not self.trial.results:
            return words.cause_race_not_set_up()
        if result.code in UNPLACED:
            return words.cause_code_on_finisher(result.code) if result.corrected_s else None
        if self.has_unclear_time_penalty(result):
            return words.cause_time_penalty_unclear()
        if result.penalty_percent and self._added_points(result) == 0:
            return words.cause_penalty_not_in_points(result.penalty_percent)
        if not result.corrected_s:
            return words.cause_not_scored_in_file() if has_place(result) else None
        return None if result.boat_key in self.trial.agreeing else self._cause_of_time(result)

    def _cause_of_time(self, result: ScorerResult) -> str:
        ours = self.trial.results[result.boat_key] if self.trial else None
        if ours is None or ours.corrected_s is None:
            return words.cause_no_rating()
        if ours.tot:
            return words.cause_time_contradicts_rating(ours.tot)
        winds = ours.implied_wind_kt, result.implied_wind_kt
        if winds[0] and winds[1] and abs(winds[0] - winds[1]) > _SAME_WIND_KT:
            return words.cause_other_implied_wind(winds[1], winds[0])
        return words.cause_other_allowance()


def own_code(result: ScorerResult) -> str | None:
    """A code for a `Finish` that is not known. Its class scores it by hand."""
    if result.unknown_code is None:
        return None
    return "FINISH" + re.sub(r"[^0-9A-Z]", "", result.unknown_code.upper())[:6]


def net_scores(starts: Sequence[StartResults]) -> dict[str, float]:
    """Each boat's points that the file does not mark as discarded. It has to mark some race."""
    nets: dict[str, float] = {}
    marked = set()
    for each in starts:
        for result in each.start.results:
            if result.discarded is not None:
                marked.add(result.boat_key)
            if not result.discarded and result.boat_key in each.points:
                points = each.points[result.boat_key] * each.start.coefficient
                nets[result.boat_key] = round(nets.get(result.boat_key, 0) + points, 6)
    return {key: net for key, net in nets.items() if key in marked}


def tle_rules(starts: Sequence[StartResults]) -> Document:
    """The file does not state how TLE scores, but its points show it."""
    for each in starts:
        results = each.start.results
        for late in (result for result in results if result.code == "TLE"):
            plus = each.points.get(late.boat_key, 0) - sum(map(has_place, results))
            if late.boat_key in each.points and each.points[late.boat_key] > len(results):
                return {"tle_basis": "dnf"}
            if 1 <= plus <= 1000 and abs(plus - round(plus)) < _SAME_POINTS:
                return {"tle_basis": "finishers", "tle_plus": round(plus)}
    return {}
