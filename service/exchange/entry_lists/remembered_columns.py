"""What a scorer has said of an entry list's columns, kept for the event's next list."""

from collections.abc import Sequence

from service.formats.entries.columns import IGNORE, SOURCES
from service.formats.entries.header_words import NAMED_RATING
from service.formats.text.boat_keys import name_key, words
from service.schemas.entry_lists import ListedColumn
from service.schemas.events import MOST_COLUMNS
from service.store.tables.events import Event

# These share `Event.sheet_columns` with the answers about finish sheets.
_PREFIX = "entries/"
_HEADER_LENGTHS = range(3, 201)  # A shorter header could be a column's letter.


def remembered_roles(event: Event) -> dict[str, str]:
    own = (each.removeprefix(_PREFIX) for each in event.sheet_columns if each.startswith(_PREFIX))
    return {
        header: role
        for header, _, role in (each.rpartition(":") for each in own)
        if role in (*SOURCES, IGNORE) or role.startswith(NAMED_RATING)
    }


def remember_roles(event: Event, columns: Sequence[ListedColumn], answers: Sequence[str]) -> None:
    """By header alone: another list's column D may hold anything."""
    keys = {name_key(each.rpartition(":")[0]) for each in answers}
    roles = {
        _PREFIX + " ".join(words(each.header)): each.role
        for each in columns
        if name_key(each.key) != name_key(each.letter)
        and len(name_key(each.header)) in _HEADER_LENGTHS
        and keys & {name_key(each.key), name_key(each.letter)}
    }
    if roles:
        kept = [each for each in event.sheet_columns if each.rpartition(":")[0] not in roles]
        event.sheet_columns = [*kept, *map(":".join, roles.items())][-MOST_COLUMNS:]
