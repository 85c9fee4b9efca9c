"""Where the pages of a series are. A class's own series keeps the addresses of its class."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from service.store.tables.series import Series
from service.web.toolkit.rendering import link_to


class Choice(NamedTuple):
    """One link of a menu."""

    address: str
    label: str
    is_shown: bool


def division_choices(
    names: Iterable[str], shown: str | None, address: Callable[[str | None], str]
) -> list[Choice]:
    """A division is the same whatever the case of its name."""
    divisions = sorted({name.casefold(): name for name in names}.items())
    return [
        Choice(address(None), "All boats", not shown),
        *(Choice(address(name), name, key == (shown or "").casefold()) for key, name in divisions),
    ]


def standings(series: Series, **query: object) -> str:
    home = f"/classes/{series.class_id}" if series.is_own else f"/series/{series.id}"
    return link_to(f"{home}/standings", **query)


def race_home(series: Series | None, race_id: int) -> str:
    """What the addresses of a race's revisions, working and downloads begin with."""
    return (f"/series/{series.id}" if series and not series.is_own else "") + f"/races/{race_id}"


def results(series: Series | None, race_id: int, **query: object) -> str:
    own = {"class_id": series.class_id} if series else {}
    return link_to(race_home(series, race_id), **query | own)


def working(series: Series | None, race_id: int, entry_id: int, **query: object) -> str:
    return link_to(f"{race_home(series, race_id)}/entries/{entry_id}", **query)


def boat(entry_id: int, series: Series | None = None) -> str:
    return link_to(f"/entries/{entry_id}", series_id=series and series.id)
