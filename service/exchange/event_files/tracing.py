"""The likely cause of each difference from a file: its own, or the one that it follows from."""

from collections import defaultdict
from collections.abc import Sequence

from service.base.messages import import_report as words
from service.exchange.event_files.comparing import Check
from service.exchange.event_files.links import Links
from service.exchange.other_programs.conversion import Conversion, Figure

# A series' id or, for a class's table, the class's; and a race's id, or None for the standings.
_Table = tuple[int | None, int | None, int | None]


class Tracer:
    """`conversion` knows where another program's file contradicts itself or could not be read."""

    def __init__(self, differing: Sequence[Check], links: Links, conversion: Conversion) -> None:
        self._links, self._conversion = links, conversion
        self._by_table = defaultdict[_Table, list[Check]](list)
        self._points = defaultdict[tuple[int | None, int], list[int]](list)
        for check in differing:
            series_id, race_id, entry_id = check.figure
            self._by_table[self._table(check.figure)].append(check)
            if race_id is not None and check.field == "points":
                self._points[series_id, entry_id].append(race_id)

    def cause(self, check: Check) -> str:
        figure = check.figure
        if own := self._conversion.causes.get(figure):
            return own
        traced = self._in_standings(check) if figure.race_id is None else self._in_race(check)
        if cause := traced or self._conversion.series_causes.get(figure.series_id or 0):
            return cause
        what = "race" if figure.race_id else "rank" if check.field == "rank" else "net"
        return words.cause_not_traced(what)

    def _in_race(self, check: Check) -> str | None:
        """One boat's result moves the others' places."""
        causes = self._conversion.causes
        others = self._by_table[self._table(check.figure)]
        if roots := [each for each in others if each.figure in causes]:
            race = self._links.races[check.figure.race_id or 0]
            return words.cause_follows_boats(self._boats(roots), race.name)
        return None

    def _in_standings(self, check: Check) -> str | None:
        series_id, _, entry_id = check.figure
        if race_ids := self._points[series_id, entry_id]:
            return words.cause_follows_races([self._links.races[each].name for each in race_ids])
        others = self._by_table[self._table(check.figure)]
        if check.field == "rank" and any(each.field == "net_points" for each in others):
            return words.cause_follows_series_scores()
        return None

    def _boats(self, checks: Sequence[Check]) -> list[str]:
        entry_ids = dict.fromkeys(check.figure.entry_id for check in checks)
        return [self._links.entries[each].label for each in entry_ids]

    def _table(self, figure: Figure) -> _Table:
        class_id = self._links.entries[figure.entry_id].class_id
        return figure.series_id, None if figure.series_id else class_id, figure.race_id
