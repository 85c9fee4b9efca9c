"""Which series the cells of an entry list name, as in `ORC|Club`, and putting boats in them."""

from collections import defaultdict
from collections.abc import Sequence

from scoring import Handicap
from service.base.errors import Choice
from service.base.messages import entry_import as words
from service.exchange.entry_lists.questions import UnclearError
from service.formats.entries.header_words import SYSTEM_WORDS
from service.formats.entries.reading import EntryRow
from service.formats.text.boat_keys import name_key
from service.formats.text.boat_keys import words as words_of
from service.racing.entries import entries_of, entries_out
from service.racing.series import series_of
from service.schemas.entry_lists import NO_SERIES, EntryFix, ListedRow
from service.store.tables.events import Event
from service.store.tables.series import Series
from service.store.work import Work


def rating_systems(series: Sequence[Series]) -> dict[str, str]:
    """The system of each named rating that these series use."""
    handicaps = (Handicap(**each.handicap) for each in series if each.handicap)
    return {
        each.rating_name: each.rating_system
        for each in handicaps
        if each.rating_name and each.rating_system
    }


def class_cell_parts(row: EntryRow) -> list[str]:
    return [part.strip() for part in (row.class_name or "").split("|") if part.strip()]


def _holds_rating(series: Series, ratings: dict[str, float]) -> bool:
    return rating_systems([series]).keys() <= ratings.keys()


class SeriesNames:
    """A column that names a series for some boats says that the others are not in it."""

    def __init__(self, series: Sequence[Series], rows: Sequence[EntryRow]) -> None:
        self._classes = {name_key(each.title) for each in series if each.is_own}
        self._series = [each for each in series if not each.is_own]
        self._named_in = defaultdict[str, set[int]](set)
        for row in rows:
            for column, series_ids in self._by_column(row).items():
                self._named_in[column] |= series_ids

    def named(self, text: str) -> list[Series]:
        """The series with this name or else those with its words: ORC is ORC Spring and Autumn."""
        exact = [each for each in self._series if name_key(each.title) == name_key(text)]
        if exact or name_key(text) in self._classes or name_key(text).isdigit():
            return exact
        phrase = f" {' '.join(words_of(text))} "
        return [each for each in self._series if phrase in f" {' '.join(words_of(each.title))} "]

    def is_known(self, text: str) -> bool:
        """A bare system, such as IRC, needs no series: her rating says the same."""
        key = name_key(text)
        return bool(self.named(text)) or key in {*self._classes, *SYSTEM_WORDS, "orc"}

    def of(self, row: EntryRow) -> list[Series]:
        wanted = set[int]().union(*self._by_column(row).values())
        return [each for each in self._series if each.id in wanted]

    def _by_column(self, row: EntryRow) -> dict[str, set[int]]:
        cells = {"class": class_cell_parts(row), "series": row.series, "division": row.divisions}
        return {
            column: {each.id for part in parts for each in self.named(part)}
            for column, parts in cells.items()
            if parts
        }

    def choose(self, line: ListedRow, row: EntryRow, fix: EntryFix) -> None:
        """Give the line the series that she joins, and those that must not take her."""
        wanted = self.of(row) + [each for each in self._series if each.id == fix.series_id]
        unknown = [part for part in row.series if not self.is_known(part)]
        if unknown and self._series and fix.series_id is None:
            offers = [Choice(key=each.id, label=each.title) for each in self._series]
            offers.append(Choice(key=NO_SERIES, label="None of them"))
            raise UnclearError(words.listed_series_unknown(unknown[0]), "series_id", offers)
        if fix.series_id is None:
            line.notes += map(words.listed_series_not_in_event, unknown)
        # A name that fits several series means those that take her class.
        open_to_her = [each for each in wanted if line.class_id in each.class_ids]
        for part in (*class_cell_parts(row), *row.series):
            named = self.named(part)
            if named and not set(named) & set(open_to_her) and fix.series_id is None:
                detail = words.listed_series_of_other_classes(named[0].title, line.class_name or "")
                raise UnclearError(detail, "series_id", [Choice(key=NO_SERIES, label="Enter her")])
        line.series_ids = sorted({each.id for each in open_to_her})
        line.series = [each.title for each in self._series if each.id in line.series_ids]
        for each in open_to_her:
            if not _holds_rating(each, line.ratings):
                line.notes.append(words.listed_without_series_rating(each.title))
        if line.entry_id is not None:
            lists = (each.entry_ids for each in open_to_her if each.entry_ids is not None)
            if any(line.entry_id not in entry_ids for entry_ids in lists):
                line.action = "update"
            return
        spoken_of = set[int]().union(*(self._named_in[column] for column in self._by_column(row)))
        for each in self._series:
            takes_her = line.class_id in each.class_ids and _holds_rating(each, line.ratings)
            if each.id in spoken_of - {*line.series_ids} and each.entry_ids is None and takes_her:
                line.not_in_series_ids.append(each.id)
                line.notes.append(words.listed_outside_open_series(each.title))


def store_series(work: Work, event: Event, lines: Sequence[ListedRow], reason: str | None) -> None:
    """A series that took every boat gets a list of them, if some must stay out."""
    for series in series_of(work, event):
        joining = {line.entry_id for line in lines if series.id in line.series_ids}
        outside = {line.entry_id for line in lines if series.id in line.not_in_series_ids}
        if series.entry_ids is not None:
            members = set(series.entry_ids)
        elif outside:
            members = {
                entry.id
                for entry in entries_out(work, entries_of(work, event))
                if entry.class_id in series.class_ids
                and _holds_rating(series, entry.latest_ratings)
            }
        else:
            continue
        entry_ids = sorted(filter(None, (members | joining) - outside))
        if entry_ids != series.entry_ids:
            series.entry_ids = entry_ids
            work.record("series.update", series.id, event.id, entry_ids=entry_ids, reason=reason)
