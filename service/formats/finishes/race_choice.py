"""Pick one race out of a file that holds several, in sheets, blocks or columns."""

from collections.abc import Sequence
from dataclasses import dataclass

from service.base.file_errors import FormatError
from service.base.messages import finish_sheets as messages
from service.base.messages.file_reading import choice_needed
from service.formats.finishes.layout import Layout
from service.formats.finishes.lines import Line
from service.formats.sheets.choices import ChoiceNeededError
from service.formats.sheets.headers import race_number_in
from service.formats.text.boat_keys import name_key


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


def choose_sheet(sheets: Sequence[Layout], wanted: Wanted, notes: list[str]) -> Layout:
    layouts = [layout for layout in sheets if layout.holds_finishes]
    if not layouts:
        raise FormatError(messages.finish_sheet_empty())
    names = [layout.table.name or "" for layout in layouts]
    if wanted.sheet and any(names):
        fitting = [at for at, name in enumerate(names) if name == wanted.sheet]
        fitting = fitting or _fitting(names, wanted.sheet, None)
        if len(fitting) != 1:
            raise _choice_needed("sheet", names, wanted.sheet)
        return layouts[fitting[0]]
    shown = [layout for layout in layouts if not layout.table.hidden] or list(layouts)
    name, number = wanted.name, wanted.numbered
    if wanted.race:
        name, number = wanted.race, _number(wanted.race)
    # If the race's own sheet is still empty, the one filled sheet is another race's.
    has_own = any(number and race_number_in(each.table.name or "") == number for each in sheets)
    if len(shown) == 1 and (len(sheets) == 1 or not has_own):
        return shown[0]
    named = [layout for layout in shown if _fitting([layout.table.name or ""], name, None)]
    found = named or [layout for layout in shown if _fitting(_races(layout), name, number)]
    if len(found) != 1:
        raise _choice_needed("sheet", [layout.table.name or "" for layout in shown], None)
    notes.append(messages.finish_sheet_chosen(found[0].table.name or "", len(sheets)))
    return found[0]


def choose_race(layout: Layout, wanted: Wanted, notes: list[str]) -> list[Line]:
    races: dict[int | str, list[Line]] = {}
    for line in layout.lines:
        races.setdefault(_number(line.race) or name_key(line.race), []).append(line)
    # Columns made ready for later races are empty.
    blocks = [lines for lines in races.values() if any(line.times or line.codes for line in lines)]
    labels = [lines[0].race or "untitled" for lines in blocks]
    has_own = len(races) > 1 and wanted.numbered in races
    if len(blocks) == 1 and not has_own and not (wanted.race and blocks[0][0].race):
        written = _number(blocks[0][0].race) or race_number_in(layout.table.name or "")
        if written and wanted.numbered and written != wanted.numbered:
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


def _races(layout: Layout) -> list[str]:
    """The races that a sheet holds: by its name, which outlives a copied title, or its rows."""
    name = layout.table.name or ""
    return [name] if _number(name) else list({line.race for line in layout.lines})


def _fitting(labels: Sequence[str], name: str | None, number: int | None) -> list[int]:
    named = [at for at, label in enumerate(labels) if name and name_key(label) == name_key(name)]
    return named or [at for at, label in enumerate(labels) if number and _number(label) == number]


def _number(label: str) -> int | None:
    plain = label.strip().removesuffix(".0").removesuffix(",0").removesuffix(".")
    return int(plain) if plain.isdecimal() and len(plain) < 5 else race_number_in(label)
