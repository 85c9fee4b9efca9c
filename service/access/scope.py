"""Turning away an official of another event before the request's body is looked at."""

import functools
from collections.abc import Mapping

from service.store.tables.events import Event, EventPart
from service.store.work import Work


@functools.cache
def _tables() -> dict[str, type[Event] | type[EventPart]]:
    """The tables by their path parameter: `race_id`, and `change_id` for a rating change."""
    tables: list[type[Event] | type[EventPart]] = [Event, *EventPart.__subclasses__()]
    return {f"{table.noun.split()[-1]}_id": table for table in tables}


def require_own_event(work: Work, path_params: Mapping[str, str]) -> None:
    for name, value in path_params.items():
        if name in _tables() and value.isdecimal() and len(value) <= 10:
            work.find(_tables()[name], int(value), officials_only=True)
