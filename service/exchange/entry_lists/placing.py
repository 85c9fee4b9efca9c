"""The class of a row of an entry list: from its cell, its heading, its series or the request."""

from collections.abc import Sequence

from service.base.errors import Choice
from service.base.messages import entry_import as words
from service.exchange.entry_lists.classes import named_class
from service.exchange.entry_lists.questions import UnclearError
from service.exchange.entry_lists.series import SeriesNames, class_cell_parts
from service.formats.entries.columns import Hints
from service.formats.entries.headings import names_a_class
from service.formats.entries.reading import EntryRow
from service.schemas.entry_lists import EntryFix, ListedRow
from service.store.tables.events import RacingClass


class Placer:
    def __init__(
        self,
        classes: Sequence[RacingClass],
        only_class: RacingClass | None,
        rows: Sequence[EntryRow],
        series: SeriesNames,
        *,
        create_classes: bool,
    ) -> None:
        self._classes, self._only, self._series = classes, only_class, series
        self._creates = create_classes
        self._headed = any(self._named(each, exactly=True) for each in {r.heading for r in rows})

    def place(self, line: ListedRow, row: EntryRow, fix: EntryFix) -> bool:
        """Give the line its class. False if the row is for another class than the one asked."""
        if fix.class_id is not None:
            found = next((each for each in self._classes if each.id == fix.class_id), None)
            if found is None:
                raise self._question(
                    words.listed_class_unknown(row.class_name or str(fix.class_id))
                )
        else:
            found, name = self._listed(row)
            if self._only is not None and found not in (None, self._only):
                line.notes.append(words.listed_for_another_class(name))
                return False
            if found is None and name and self._creates and self._only is None:
                line.class_name = name
                return True
            found = found or self._default(line, row, name)
            if row.remarked_class not in (None, found.name):
                raise self._question(words.listed_remark_names_class(row.remarked_class or ""))
        line.class_id, line.class_name = found.id, found.name
        return True

    def _named(self, text: str | None, *, exactly: bool = False) -> RacingClass | None:
        # In one class's list, a column "Class" more often holds the type of boat.
        return named_class(text, self._classes, exactly=exactly or self._only is not None)

    def _listed(self, row: EntryRow) -> tuple[RacingClass | None, str | None]:
        """The class that the list gives her if the event has it, and its name in the list."""
        if found := self._named(row.class_name, exactly=True):
            return found, row.class_name
        parts = [part for part in class_cell_parts(row) if not self._series.named(part)]
        named = list(dict.fromkeys(filter(None, map(self._named, parts))))
        unknown = [part for part in parts if not self._named(part)]
        if len(class_cell_parts(row)) > 1:
            unknown = [part for part in unknown if not self._series.is_known(part)]
            if len(named) > 1:
                raise self._question(words.listed_in_several_classes([c.name for c in named]))
            if len(named) + len(unknown) > 1:
                raise self._question(words.listed_class_or_series_unknown(unknown[-1]))
        if named:
            return named[0], named[0].name
        # A title says less than the request does.
        heading = row.heading if row.in_blocks or self._only is None else None
        if found := self._named(heading):
            return found, heading
        return None, next(iter(unknown), heading)

    def _default(self, line: ListedRow, row: EntryRow, name: str | None) -> RacingClass:
        """Her class where the list names none that the event has."""
        by_heading = name is not None and name == row.heading
        if by_heading and row.in_blocks:
            numbered = self._only is None and names_a_class(name or "", Hints())
            if self._headed or numbered:
                raise self._question(words.listed_class_unknown(name or ""))
            line.notes.append(words.listed_heading_not_used(name or ""))
        if self._only is not None:
            return self._only
        series = self._series.of(row)
        fitting = [c for c in self._classes if all(c.id in each.class_ids for each in series)]
        if len(fitting) == 1 and (name is None or by_heading):
            return fitting[0]
        raise self._question(
            words.listed_class_unknown(name) if name else words.listed_class_missing()
        )

    def _question(self, detail: str) -> UnclearError:
        choices = [Choice(key=each.id, label=each.name) for each in self._classes]
        return UnclearError(detail, "class_id", choices)
