"""Read the boats, fleets, races and results of a Sailwave series."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from service.base.messages import sailwave_files as messages
from service.formats.programs.sailwave import values
from service.formats.programs.sailwave.fleets import KNOWN_SETTING, read_fleets
from service.formats.programs.sailwave.records import (
    SailwaveBoat,
    SailwaveFinish,
    SailwaveRace,
    SailwaveSeries,
)
from service.formats.programs.sailwave.rows import Fields, Rows, read_rows
from service.formats.programs.sailwave.starts import start_time_s
from service.formats.text.contacts import name_alone

_NO_RESULT, _BY_PLACE, _BY_ELAPSED, _BY_CODE, _BY_TIME = "01234"
_IDENTIFYING = ("sailno", "boat", "helmname", "class", "bownumber", "rank")
# Keys that are read, that are Sailwave's working, or that are about people or the screen.
_KNOWN_OF_BOAT = re.compile(
    r"(alt)?sailno|boat|bownumber|class|division|fleet|club|nat|(new)?rating|rank|total|nett"
    r"|alias|exclude|carriedfwd|penalties|high|tally|seeding|medical.*|fee|paid|status|.*notes"
    r"|.*(name|e?mail|phone|address|website|photo|sex|agegroup|memberno|id)"
)
_KNOWN_OF_RACE = re.compile(r"rank|name|date|time|sailed|notes")
_KNOWN_OF_RESULT = re.compile(
    r"r(restyp|cod|st|ft|ele|recpos|lps|rat|rset|cor|pos|pts|disc|ewin|rwin|speed)|srat"
)
_KNOWN_ELSE = frozenset({"column", "ui"})
_MOST_NAMED = 30


def read_sailwave(data: bytes) -> SailwaveSeries:
    """Everything that can be read; the rest is listed in `unread`. Contact details are dropped.

    Raises FormatError for a file that is not Sailwave's, or is damaged or cut off.
    """
    rows = read_rows(data)
    unread: list[str] = []
    listed = [key for key, each in rows.boats.items() if any(map(each.get, _IDENTIFYING))]
    boats = [_boat(rows, key, _main_key(rows, key, listed), unread) for key in listed]
    in_order = sorted(rows.races, key=lambda key: values.number(rows.races[key].get("rank")) or 0)
    races = [_race(rows, key, at, boats, unread) for at, key in enumerate(in_order, start=1)]
    return SailwaveSeries(
        name=rows.series.get("event") or "Sailwave series",
        venue=rows.series.get("venue") or None,
        fleets=read_fleets(rows, boats),
        races=races,
        unread=[*unread, *_unread_keys(rows)],
    )


def _main_key(rows: Rows, key: str, listed: Sequence[str]) -> str:
    """An alias of a record that is gone, or of another alias, is a boat of her own."""
    main = rows.boats[key].get("alias", "0")
    return main if main in listed and rows.boats[main].get("alias", "0") == "0" else key


def _boat(rows: Rows, key: str, main_key: str, unread: list[str]) -> SailwaveBoat:
    fields = rows.boats[key]

    def text(name: str) -> str | None:
        return fields.get(name) or None

    def number(name: str) -> float | None:
        return values.number(fields.get(name))

    others = (each.strip() for each in fields.get("altsailno", "").split(","))
    boat = SailwaveBoat(
        key=key,
        main_key=main_key,
        excluded=fields.get("exclude") == "1",
        sail_number=text("sailno"),
        other_sail_numbers=tuple(filter(None, others)),
        name=text("boat"),
        bow_number=text("bownumber"),
        boat_type=text("class"),
        division=text("division"),
        club=name_alone(fields.get("club", ""), person=False) or None,
        nation=text("nat"),
        skipper=name_alone(text("helmname") or text("skippername") or "") or None,
        owner=name_alone(fields.get("ownername", "")) or None,
        rating=number("rating"),
        next_rating=number("newrating"),
        rank=values.count(fields.get("rank")),
        total=number("total"),
        net=number("nett"),
        added_points=(number("carriedfwd") or 0) + (number("penalties") or 0),
    )
    if text("rating") and boat.rating is None:
        unread.append(messages.sailwave_rating_unreadable(boat.label, fields["rating"]))
    return boat


def _race(
    rows: Rows, key: str, number: int, boats: Sequence[SailwaveBoat], unread: list[str]
) -> SailwaveRace:
    fields, starts = rows.races[key], rows.starts.get(key, [])
    name, order = fields.get("name") or f"Race {number}", rows.series.get("datespec", "")
    beside_times = [start[1].rpartition("@")[0] for start in starts if len(start) > 1]
    written = [fields.get("date"), *beside_times, name if re.search(r"[a-zA-Z]{3}", name) else None]
    day = next(filter(None, (values.day(text, order) for text in written)), None)
    if fields.get("date") and day is None:
        unread.append(messages.sailwave_date_unreadable(name, fields["date"]))
    finishes = {}
    for boat in boats:
        cell = rows.results.get((boat.key, key), {})

        def note(cause: str, label: str = boat.label) -> None:
            unread.append(messages.sailwave_result_note(name, label, cause))

        start_s = values.time_of_day_s(cell.get("rst"))
        if start_s is None:
            start_s = start_time_s(starts, rows.boats[boat.main_key])
        finishes[boat.key] = _finish(cell, start_s, note)
    return SailwaveRace(key, name, day, finishes)


def _finish(cell: Fields, start_s: int | None, note: Callable[[str], None]) -> SailwaveFinish:
    """`rrestyp` says what the result is. A code or time of another kind is left from an edit."""
    kind, code = cell.get("rrestyp") or _NO_RESULT, cell.get("rcod") or None
    finish = SailwaveFinish(
        start_s=start_s,
        rating=values.number(cell.get("rrat")),
        points=values.number(cell.get("rpts")),
        discarded=cell.get("rdisc") == "1",
    )
    if kind == _NO_RESULT:
        return finish
    if kind in (_BY_PLACE, _BY_CODE):
        finish = replace(finish, position=values.count(cell.get("rrecpos")))
    if kind in (_BY_ELAPSED, _BY_TIME, _BY_CODE):
        finish = replace(
            finish,
            elapsed_s=_elapsed_s(cell, start_s, kind, note),
            laps=values.count(cell.get("rlps")),
            corrected_s=values.duration_s(cell.get("rcor")),
        )
    if kind == _BY_CODE and code:
        return replace(finish, code=code)
    if kind == _BY_CODE or not finish.has_crossed:
        shown = cell.get("rrecpos" if kind == _BY_PLACE else "rft") or cell.get("rele") or ""
        note(messages.sailwave_result_unreadable(kind, shown))
        return replace(finish, elapsed_s=None, position=None, unreadable=True)
    return finish


def _elapsed_s(
    cell: Fields, start_s: int | None, kind: str, note: Callable[[str], None]
) -> float | None:
    """Sailwave corrects the elapsed time that it stores, which alone can span several days."""
    stored_s, finish_s = values.duration_s(cell.get("rele")), values.time_of_day_s(cell.get("rft"))
    if kind == _BY_ELAPSED or start_s is None or finish_s is None:
        return stored_s
    by_clock_s = (finish_s - start_s) % values.DAY_S
    if stored_s and kind == _BY_TIME and abs(stored_s % values.DAY_S - by_clock_s) >= 1:
        note(messages.sailwave_times_disagree(cell["rft"], cell["rele"]))
    return stored_s or by_clock_s or None


def _unread_keys(rows: Rows) -> Iterator[str]:
    names = {
        *_filled(rows.boats.values(), _KNOWN_OF_BOAT, "comp"),
        *_filled(rows.races.values(), _KNOWN_OF_RACE, "race"),
        *_filled(rows.results.values(), _KNOWN_OF_RESULT, ""),
        *_filled(rows.systems.values(), KNOWN_SETTING, "scr"),
        *(rows.other_keys - _KNOWN_ELSE),
    }
    if names:
        yield messages.sailwave_keys_unread(sorted(names)[:_MOST_NAMED], len(names))
    if any(boat.get("crewname") for boat in rows.boats.values()):
        yield messages.sailwave_crew_not_kept()


def _filled(records: Iterable[Fields], known: re.Pattern[str], prefix: str) -> set[str]:
    keys = {key for each in records for key, value in each.items() if value not in ("", "0", "No")}
    return {prefix + key for key in keys if not known.fullmatch(key)}
