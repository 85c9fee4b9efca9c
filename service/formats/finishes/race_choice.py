"""Pick one race out of a file that holds several, in sheets, blocks or columns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from service.base.file_errors import FormatError
from service.base.messages import finish_sheets as messages
from service.base.messages import sheet_doubts
from service.base.messages.file_reading import choice_needed
from service.formats.finishes.column_words import START
from service.formats.finishes.columns import BOAT_ROLES
from service.formats.finishes.headings import without_numbered
from service.formats.finishes.layout import Layout
from service.formats.finishes.lines import Line
from service.formats.sheets.choices import ChoiceNeededError
from service.formats.sheets.headers import race_number_in
from service.formats.text.boat_keys import looks_like_sail_number, name_key


@dataclass(frozen=True)
class Wanted:
    """`race` and `sheet` are a user's choice; `number` and `name` the race being uploaded to."""

    race: str | None = None
    sheet: str | None = None
    number: int | None = None
    name: str | None = None

    @property
    def numbered(self) -> int | None:
        """A number in the race's name says more than its position in the event."""
        return _number(self.name or "") or self.number


def _choice_needed(field: str, labels: Sequence[str], asked: str | None) -> ChoiceNeededError:
    detail = choice_needed(field, labels[:20], asked)
    titles = messages.race_title if field == "race" else str
    return ChoiceNeededError(detail, field, labels[:200], titles)


def choose_sheets(
    sheets: Sequence[Layout],
    wanted: Wanted,
    notes: list[str],
    classes_of: Callable[[Layout], set[str | None]],
) -> list[Layout]:
    """The race's one sheet, or its several if each holds other classes."""
    layouts = [layout for layout in sheets if layout.holds_finishes]
    layouts = layouts or [layout for layout in sheets if layout.may_hold_finishes]
    layouts = [x for x in layouts if classes_of(x) or _may_bear_on_the_race(x)] or layouts
    if not layouts:
        raise FormatError(messages.finish_sheet_empty())
    names = [layout.table.name or "" for layout in layouts]
    if wanted.sheet and any(names):
        fitting = [at for at, name in enumerate(names) if name == wanted.sheet]
        fitting = fitting or _fitting(names, wanted.sheet, None)
        if len(fitting) != 1:
            raise _choice_needed("sheet", names, wanted.sheet)
        return [layouts[fitting[0]]]
    shown = [layout for layout in layouts if not layout.table.hidden] or list(layouts)
    name, number = wanted.name, wanted.numbered
    if wanted.race:
        name, number = wanted.race, _number(wanted.race)
    # If the race's own sheet is still empty, the one filled sheet is another race's.
    has_own = any(number and race_number_in(each.table.name or "") == number for each in sheets)
    if len(shown) == 1 and (len(sheets) == 1 or not has_own):
        return shown
    named = [layout for layout in shown if _fitting([layout.table.name or ""], name, None)]
    named = named or [layout for layout in shown if _fitting(_races(layout), name, None)]
    numbered = [layout for layout in shown if _fitting(_races(layout), name, number)]
    # "Race 2 amended" beside "Race 2" is asked about.
    found = named if named and not _number(name or "") else numbered or named
    if not found and not has_own and not any(any(_races(layout)) for layout in shown):
        found = shown
    classes = [each for layout in found for each in classes_of(layout)] if len(found) > 1 else []
    if not found or len(set(classes)) < max(len(classes), len(found) * (len(found) > 1)):
        raise _choice_needed("sheet", [layout.table.name or "" for layout in shown], None)
    notes.append(messages.finish_sheet_chosen(found[0].table.name or "", len(sheets)))
    return found


def _may_bear_on_the_race(layout: Layout) -> bool:
    """False for tides or a radio log, which have times but no boat, code, class or start."""
    return any(
        line.codes
        or line.class_name
        or any(each.role in BOAT_ROLES for each in line.columns)
        or any(len(x) > 2 and "." not in x and looks_like_sail_number(x) for x in line.clues)
        or START.within(line.boat_text)
        or without_numbered(line.boat_text) != line.boat_text
        for line in layout.lines
    )


def choose_race(layout: Layout, wanted: Wanted, notes: list[str]) -> list[Line]:
    if layout.counts_races and wanted.number:
        wanted = replace(wanted, name=None)
    races: dict[int | str, list[Line]] = {}
    for line in layout.lines:
        races.setdefault(_number(line.race) or _race_key(line.race), []).append(line)
    # Columns made ready for later races are empty.
    blocks = [lines for lines in races.values() if any(map(_is_filled, lines))]
    blocks = blocks or list(races.values())
    labels = [lines[0].race or "untitled" for lines in blocks]
    has_own = len(races) > 1 and wanted.numbered in races
    if len(blocks) == 1 and not has_own and not (wanted.race and blocks[0][0].race):
        written = _number(blocks[0][0].race) or race_number_in(layout.table.name or "")
        if written and wanted.numbered and written != wanted.numbered:
            if _number(wanted.name or "") and not (wanted.race or wanted.sheet):
                detail = sheet_doubts.sheet_is_for_other_race(written, wanted.name or "")
                raise ChoiceNeededError(detail, "race", [str(written)], messages.race_title)
            notes.append(messages.finish_sheet_names_other_race(written))
        return blocks[0]
    if wanted.race:
        fitting = _fitting(labels, wanted.race, _number(wanted.race))
    else:
        fitting = _fitting(labels, wanted.name, wanted.numbered)
    if len(fitting) != 1:
        raise _choice_needed("race", labels, wanted.race)
    if not wanted.race:
        notes.append(messages.finish_sheet_race_chosen(labels[fitting[0]], len(races)))
    return blocks[fitting[0]]


def _is_filled(line: Line) -> bool:
    return bool(line.times or line.codes)


def _race_key(label: str) -> str:
    """Our own exports call a class's part of a race `Offshore: Class 1`."""
    return name_key(label.partition(":")[0])


def _races(layout: Layout) -> list[str]:
    """The races that a sheet holds: by its name, which outlives a copied title, or its rows."""
    name = layout.table.name or ""
    return (
        [name]
        if _number(name) and not layout.is_our_export
        else list({line.race for line in layout.lines})
    )


def _fitting(labels: Sequence[str], name: str | None, number: int | None) -> list[int]:
    named = [at for at, label in enumerate(labels) if name and _race_key(label) == _race_key(name)]
    return named or [at for at, label in enumerate(labels) if number and _number(label) == number]


def _number(label: str) -> int | None:
    plain = label.strip().removesuffix(".0").removesuffix(",0").removesuffix(".")
    return int(plain) if plain.isdecimal() and len(plain) < 5 else race_number_in(label)
