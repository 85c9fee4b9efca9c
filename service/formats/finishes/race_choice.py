"""Pick one race out of a file that holds several, in sheets, blocks or columns."""

from collections.abc import Sequence
from dataclasses import dataclass

from service.base.file_errors import FormatError, RowError, Suggestion, quoted
from service.formats.finishes.layout import Layout
from service.formats.finishes.lines import Line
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


class ChoiceNeededError(FormatError):
    """The file holds several races or sheets, and nothing says which is meant."""

    def __init__(self, field: str, labels: Sequence[str], asked: str | None) -> None:
        cause = f"has no {field} {quoted(asked)}" if asked else f"holds more than one {field}"
        listed = ", ".join(quoted(label) for label in labels[:20])
        detail = f"The file {cause}. Choose the {field} to read: {listed}."
        offers = tuple(Suggestion(label, _spelt(field, label)) for label in labels[:200])
        super().__init__(detail, [RowError(None, detail, offers, field)])


def choose_sheet(sheets: Sequence[Layout], wanted: Wanted, notes: list[str]) -> Layout:
    layouts = [layout for layout in sheets if layout.holds_finishes]
    if not layouts:
        raise FormatError(
            "No finishes were found in the file. Each row needs a boat and her time or code, "
            'such as "IRL 2507, 14:03:27" or "IRL 2507, DNF".'
        )
    names = [layout.table.name or "" for layout in layouts]
    if wanted.sheet and any(names):
        fitting = [at for at, name in enumerate(names) if name == wanted.sheet]
        fitting = fitting or _fitting(names, wanted.sheet, None)
        if len(fitting) != 1:
            raise ChoiceNeededError("sheet", names, wanted.sheet)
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
        raise ChoiceNeededError("sheet", [layout.table.name or "" for layout in shown], None)
    notes.append(f"Sheet {quoted(found[0].table.name or '')} was read, of {len(sheets)} sheets.")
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
            notes.append(f"The sheet says race {written}. Check that it is the right one.")
        return blocks[0]
    if wanted.race:
        fitting = _fitting(labels, wanted.race, _number(wanted.race))
    else:
        fitting = _fitting(labels, wanted.name, wanted.numbered)
    if len(fitting) != 1:
        raise ChoiceNeededError("race", labels, wanted.race)
    if not wanted.race:
        notes.append(f"{_spelt('race', labels[fitting[0]])} was read, of {len(races)} races.")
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


def _spelt(field: str, label: str) -> str:
    return f"Race {label}" if field == "race" and label.isdecimal() else label
