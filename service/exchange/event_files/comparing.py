"""Each figure that a file states, beside the one computed here."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from service.base.documents import Document
from service.exchange.event_files.links import Links
from service.exchange.event_files.series import series_result_lines, series_standing_lines
from service.exchange.event_files.writing import result_lines, standing_lines
from service.exchange.other_programs.conversion import Figure
from service.schemas.event_files import EventFile, FileResult, FileStanding
from service.store.tables.events import Event
from service.store.work import Work

_KEYS = {"entry_id", "race_id"}
_SAME = 1e-6


@dataclass(frozen=True)
class Check:
    """`field` is one of `FileResult`'s or, where `figure` has no race, of `FileStanding`'s."""

    figure: Figure
    field: str
    in_file: float | str | None
    here: float | str | None

    @property
    def agrees(self) -> bool:
        if isinstance(self.in_file, int | float) and isinstance(self.here, int | float):
            return abs(self.in_file - self.here) <= _SAME
        return self.in_file == self.here


class Comparison:
    """Only what the file states is checked.

    Attributes:
        lines: Every boat's result in every series and race, as computed here.
    """

    def __init__(self, work: Work, event: Event, file: EventFile, links: Links) -> None:
        self._links = links
        results, standings = result_lines(work, event), standing_lines(work, event)
        self.lines = {race_id: list(lines) for race_id, lines in results.items()}
        self.checks: list[Check] = []
        for index, race in enumerate(file.races):
            ours = results[links.races[race.id].id]
            self.checks += self._checks(
                None, race.id, race.results, ours, f"races[{index}].results"
            )
        self.checks += self._checks(None, None, file.standings, standings, "standings")
        further = series_standing_lines(work, event)
        for index, in_file in enumerate(file.series):
            series, where = links.series[in_file.id], f"series[{index}]"
            by_race = results if series.is_own else defaultdict(list)
            for line in () if series.is_own else series_result_lines(work, series):
                by_race[line["race_id"]].append(line)
                self.lines[line["race_id"]].append(line)
            theirs = defaultdict(list)
            for result in in_file.results:
                theirs[result.race_id].append(result)
            for race_id, stated in theirs.items():
                ours = by_race[links.races.named(race_id, where).id]
                self.checks += self._checks(in_file.id, race_id, stated, ours, where)
            ours = standings if series.is_own else further[series.id]
            self.checks += self._checks(in_file.id, None, in_file.standings, ours, where)

    def _checks(
        self,
        series_id: int | None,
        race_id: int | None,
        in_file: Sequence[FileResult | FileStanding],
        here: Sequence[Document],
        where: str,
    ) -> Iterator[Check]:
        ours = {line["entry_id"]: line for line in here}
        for line in in_file:
            hers = ours.get(self._links.entries.named(line.entry_id, where).id, {})
            figure = Figure(series_id, race_id, line.entry_id)
            for field, theirs in line.model_dump(exclude_unset=True, exclude=_KEYS).items():
                yield Check(figure, field, theirs, hers.get(field))
