"""The boxes of a form that take a boat's named ratings."""

from collections.abc import Iterable
from dataclasses import dataclass

from service.base.messages.entry_sheets import entry_column_role
from service.exchange.entry_lists.series import rating_systems
from service.formats.entries.header_words import NAMED_RATING, SYSTEM_WORDS
from service.racing.series import series_of
from service.store.tables.events import Event
from service.store.work import Work
from service.web.toolkit.forms import Form


@dataclass(frozen=True)
class RatingBox:
    name: str
    label: str
    in_use: bool
    signed: bool


def rating_boxes(work: Work, event: Event, held: Iterable[str] = ()) -> list[RatingBox]:
    """First the ratings that the event's series use or that are `held`, then the other systems."""
    systems = rating_systems(series_of(work, event))
    used = dict.fromkeys([*systems, *held])
    return [
        RatingBox(
            name,
            entry_column_role(NAMED_RATING + name),
            in_use=name in used,
            signed=systems.get(name, name) == "phrf",
        )
        for name in used | dict.fromkeys([*SYSTEM_WORDS.values(), "aph"])
    ]


def typed_ratings(form: Form) -> dict[str, str | None]:
    """What the boxes hold, by the rating's name. An empty one is None."""
    return {
        name.removeprefix(NAMED_RATING): form.value(name).strip() or None
        for name in form.values
        if name.startswith(NAMED_RATING)
    }
