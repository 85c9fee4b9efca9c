"""The cells of one row of an entry list, as a boat."""

import re
from dataclasses import dataclass, field

from scoring import RATING_SYSTEMS, Rating, ScoringError
from service.base.file_errors import FormatError, RowError, Suggestion
from service.base.messages import entry_sheets as messages
from service.formats.entries.columns import IGNORE, Columns, Hints
from service.formats.entries.header_words import NAMED_RATING, PAST_WORDS, SYSTEM_WORDS, kind_of
from service.formats.entries.headings import class_in
from service.formats.entries.withdrawals import is_tick, says_out
from service.formats.sheets.own_notes import NO_CERTIFICATE_NOTE, OWN_RATING_NOTE
from service.formats.sheets.tables import Row
from service.formats.text.boat_keys import name_key, words
from service.formats.text.contacts import name_alone, without_contacts
from service.formats.text.numbers import DecimalMark, NumberCell, parse_number, restore_whole_number
from service.formats.text.word_lists import Words
from vpp.message import message_of

# Our export notes these, so that a boat comes back rated as she went out.


_FAMILIES = {
    "ORC": "orc, standard, std, club, orc club, international, intl, orci, orc international",
    "DH": "dh, orc dh, double handed, orc double handed, two handed, 2h, zweihand",
    "NS": "ns, orc ns, non spinnaker, orc non spinnaker, no spinnaker, white sails, white sail",
}
_FAMILY_BY_WORD = {name_key(w): key for key, text in _FAMILIES.items() for w in text.split(",")}
_BLANKS = {"", "-", "--", "–", "—", "?", "n/a", "tba", "tbc"}
_SYSTEM_BY_HEADER = {"tcc": "irc", "tcf": "tcf", "aph": "aph", "aphd": "aph", "aphtod": "aph"}
_TOT_RANGE = (0.2, 3.0)
_LONGEST_CELL = 100
_DETAILS = ("skipper", "owner", "club", "nation", "boat_type")
_MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
# What a spreadsheet makes of 3-12, 1/24 or 12E4.
_CHANGED_NUMBER = re.compile(
    rf"\d{{4}}-\d\d-\d\d.*|\d\d?([/.])\d\d?\1\d{{4}}|\d\d?[- ](?:{_MONTH})(?:[- ]\d+)?"
    rf"|(?:{_MONTH})-\d\d|\d+:\d\d(?::\d\d)?|\d[.,]\d+e\+\d+|#+|#\w+[!?]",
    re.IGNORECASE,
)
_MOVED = Words("moved? reassign* transfer* chang* new amended revised")


@dataclass(frozen=True)
class EntryRow:
    """One boat. What the list does not give is None.

    Attributes:
        family: "ORC", "DH" or "NS".
        details: Her skipper, owner, club, nation and type, as far as the list gives them.
        heading: The class that a line above her names, or her sheet.
        in_blocks: The list has several such headings, so hers is more than its title.
        remarked_class: The class that a remark on her row names, as in "moved to Class 2".
        uncertified: The list says that she races without a certificate.
        own_rating: The list says that `rating` takes the place of her certificate's.
        doubt: Why she may not be racing. She must not be entered without asking.
    """

    row: int
    sail_number: str | None = None
    name: str | None = None
    bow_number: str | None = None
    class_name: str | None = None
    divisions: tuple[str, ...] = ()
    certificate_ref: str | None = None
    family: str | None = None
    rating: float | None = None
    ratings: dict[str, float] = field(default_factory=dict)
    series: tuple[str, ...] = ()
    other_sail_numbers: tuple[str, ...] = ()
    details: dict[str, str] = field(default_factory=dict, compare=False, repr=False)
    heading: str | None = field(default=None, compare=False)
    in_blocks: bool = field(default=False, compare=False)
    remarked_class: str | None = None
    uncertified: bool = False
    own_rating: bool = False
    doubt: str | None = None


def read_row(
    row: Row, columns: Columns, decimal: DecimalMark | None, hints: Hints, errors: list[RowError]
) -> EntryRow:
    """Each cell that cannot be read adds to `errors`."""
    texts = {role: _cleaned(role, columns.text(row, role)) for role in columns.roles}
    texts = {role: text for role, text in texts.items() if text.lower() not in _BLANKS}
    details = {role: texts.pop(role)[:_LONGEST_CELL] for role in _DETAILS if role in texts}
    texts.pop("status", None)
    for role in [role for role, text in texts.items() if len(text) > _LONGEST_CELL]:
        detail = messages.entry_cell_too_long(texts.pop(role), _LONGEST_CELL)
        errors.append(RowError(row.number, detail))
    if "sail_number" not in columns.roles and _is_plain_sail_number(texts.get("name", "")):
        texts["sail_number"] = texts.pop("name")
    for role in ("sail_number", "bow_number"):
        if _CHANGED_NUMBER.fullmatch(texts.get(role, "")):
            detail = messages.entry_number_changed_by_spreadsheet(texts[role], role == "bow_number")
            errors.append(RowError(row.number, detail, field=role))
    sail, country = _whole(texts.get("sail_number")), details.get("nation", "")
    if sail and sail[0].isdigit() and re.fullmatch("[A-Za-z]{3}", country):
        sail = f"{country.upper()} {sail}"
    family = _FAMILY_BY_WORD.get(name_key(texts.get("family")))
    if "family" in texts and not family:
        detail = messages.entry_family_unreadable(texts["family"])
        offers = tuple(Suggestion(key, key) for key in _FAMILIES)
        errors.append(RowError(row.number, detail, offers, "family"))
    cells = {role: columns.text(row, role) for role in texts}
    if (system := SYSTEM_WORDS.get(name_key(texts.get("rating_system")))) and "rating" in cells:
        cells.setdefault(NAMED_RATING + system, cells.pop("rating"))
    rating = _rating(row, cells["rating"], decimal, errors) if "rating" in cells else None
    return EntryRow(
        row=row.number,
        sail_number=sail,
        name=texts.get("name"),
        bow_number=_whole(texts.get("bow_number")),
        class_name=_whole(texts.get("class")) or _ticked_classes(row, columns, hints),
        divisions=_parts(texts.get("division", ""), "[,;|/+]"),
        certificate_ref=texts.get("certificate", "").upper() or None,
        family=family,
        rating=rating,
        ratings=_factor(columns, rating) | _named_ratings(row, cells, decimal, hints, errors),
        series=_parts(texts.get("series", ""), r"\|"),
        other_sail_numbers=tuple(
            map(restore_whole_number, _parts(texts.get("other_sail_numbers", ""), r"[;|/]|,(?!\d)"))
        ),
        details=details,
        remarked_class=_remarked_class(row, columns, hints),
        uncertified=any(NO_CERTIFICATE_NOTE in cell for cell in row.cells),
        own_rating=any(OWN_RATING_NOTE in cell for cell in row.cells),
    )


def _unread(row: Row, columns: Columns) -> list[tuple[str, str]]:
    """The header and the cell of each filled column that has no role and was given none."""
    return [
        (columns.header(at), cell)
        for at, cell in enumerate(row.cells)
        if cell and at not in columns.said and columns.role_at(at) == IGNORE
    ]


def _ticked_classes(row: Row, columns: Columns, hints: Hints) -> str | None:
    """A list may have a column for each class."""
    ticked = (header for header, cell in _unread(row, columns) if is_tick(cell))
    return "|".join(filter(hints.is_class, ticked)) or None


def _remarked_class(row: Row, columns: Columns, hints: Hints) -> str | None:
    remarks = [
        cell
        for header, cell in _unread(row, columns)
        if kind_of(header)[0] == "note" or _MOVED.within(header) or _is_unknown(header, hints)
    ]
    remarks += [text for _, text in row.comments]
    return next(filter(None, (class_in(text, hints) for text in remarks)), None)


def _is_unknown(header: str, hints: Hints) -> bool:
    is_past = PAST_WORDS & {*words(header)} or re.search(r"20\d\d", header)
    return not (kind_of(header)[0] or hints.is_class(header) or is_past)


def _cleaned(role: str, cell: str) -> str:
    # A CSV file, ours too, writes '=Name so that a spreadsheet takes it for text.
    cell = re.sub(r"(^|(?<=;))'(?=[=+@-])", "", cell)
    if role in ("skipper", "owner", "club", "nation"):
        cell = name_alone(cell, person=role != "club")
    elif role in ("name", "boat_type", "division") or "@" in cell:
        cell = without_contacts(cell)
    if role == "name" and (remark := re.search(r"(?<=\S) *(?:\(.*\)| [-–] .*)$", cell[:300])):
        cell = cell[: remark.start()] if says_out(remark[0]) else cell
    return " ".join(cell.split())


def _parts(text: str, separators: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, map(str.strip, re.split(separators, text)))))


def _is_plain_sail_number(text: str) -> bool:
    """`IRL 4107` under the header "Boat", but not `Mach 2`."""
    return bool(re.fullmatch(r"(?:[A-Z]{1,3}[ -]*)?\d{3,}[A-Z]?", text))


def _whole(text: str | None) -> str | None:
    return restore_whole_number(text) if text else text


def _rating(
    row: Row, text: str, decimal: DecimalMark | None, errors: list[RowError]
) -> float | None:
    try:
        # 1,012 is a ToT, unless the other rows show that the comma divides thousands.
        within = None if decimal and not isinstance(text, NumberCell) else _TOT_RANGE
        rating = parse_number(text, decimal=decimal, within=within)
    except FormatError:
        rating = -1.0
    if not 0 <= rating < 10_000:
        detail = messages.entry_rating_unreadable(text)
        errors.append(RowError(row.number, detail, field="rating"))
        return None
    return rating or None


def _factor(columns: Columns, rating: float | None) -> dict[str, float]:
    """A column headed TCC, TCF or APH gives her own rating, and says which system it is of."""
    header = name_key(columns.header(columns.roles["rating"])) if rating else ""
    system = _SYSTEM_BY_HEADER.get(header)
    if system is None or rating is None:
        return {}
    fits = RATING_SYSTEMS[system].lowest <= rating <= RATING_SYSTEMS[system].highest
    return {system: rating} if fits else {}


def _named_ratings(
    row: Row,
    cells: dict[str, str],
    decimal: DecimalMark | None,
    hints: Hints,
    errors: list[RowError],
) -> dict[str, float]:
    ratings = {}
    for role, text in cells.items():
        # A tick, or "applied for", is no rating. The series lists her as lacking one.
        if not role.startswith(NAMED_RATING) or not re.search(r"\d", text):
            continue
        name = role.removeprefix(NAMED_RATING)
        system = hints.ratings.get(name, name)
        known = RATING_SYSTEMS.get(system)  # A club's own is checked once a series uses it.
        limits = (known.lowest, known.highest) if known else None
        try:
            written = text if isinstance(text, NumberCell) else text.removeprefix("'")
            value = parse_number(written, decimal=decimal, within=limits)
            if value or system == "phrf":  # Elsewhere 0 is a spreadsheet's empty cell.
                ratings[name] = Rating(system, value).value if known else value
        except (FormatError, ScoringError) as error:
            errors.append(RowError(row.number, message_of(error), field=role))
    return ratings
