"""Read each boat's finish in each race of an ORC Scorer file, and the result that it got."""

from collections.abc import Container, Mapping, Sequence
from datetime import datetime, timedelta

from service.base.messages import program_files as messages
from service.formats.programs.orc_scorer.clock import Clock
from service.formats.programs.orc_scorer.records import ScorerBoat, ScorerRace, ScorerResult
from service.formats.programs.orc_scorer.rows import Row

TOT_RANGE, TOD_RANGE = (0.05, 9.999), (10, 36_000)

_FINISHED = "0"
_CODES = {
    "1": "DNF",
    "2": "DNC",
    "3": "DNS",
    "4": "OCS",
    "5": "BFD",
    "6": "RET",
    "7": "DSQ",
    "8": "DNE",
    "10": "ZFP",
    "11": "UFD",
    "12": "SCP",
    "13": "RDG",
    "14": "DPI",
    "15": "TLE",
}
_LONGEST_RACE = timedelta(days=365)


def add_results(
    rows: Sequence[Row],
    races: Mapping[str, ScorerRace],
    boats: Mapping[str, ScorerBoat],
    clock: Clock,
) -> None:
    seen: set[tuple[str, str]] = set()
    sailed = {
        row.text("RaceId")
        for row in rows
        if row.raw("FinishTime") or row.raw("Finish") not in ("", _FINISHED)
    }
    for row in rows:
        race, boat = races.get(row.text("RaceId") or ""), boats.get(row.text("YID") or "")
        if race is None or boat is None:
            row.note(messages.scorer_result_key_unknown("YID" if race else "RaceId"))
            continue
        row.names = [boat.name or boat.sail_number or boat.key, race.name]
        if race.key in sailed and _belongs(row, race, boat, seen):
            seen.add((race.key, boat.key))
            race.results.append(_result(row, race, boat, clock))


def _belongs(row: Row, race: ScorerRace, boat: ScorerBoat, seen: Container[object]) -> bool:
    if (race.key, boat.key) in seen:
        row.note(messages.scorer_result_repeated())
        return False
    if race.class_key != boat.class_key:
        row.note(messages.scorer_result_in_other_class())
    return race.class_key == boat.class_key


def _result(row: Row, race: ScorerRace, boat: ScorerBoat, clock: Clock) -> ScorerResult:
    status = row.text("Finish") or _FINISHED
    code, finish_time = _CODES.get(status), clock.local(row.instant("FinishTime"))
    unknown_code = None if code or status == _FINISHED else status
    elapsed_s = _elapsed_s(race.start_time, finish_time)
    if unknown_code:
        row.note(messages.scorer_finish_status_unknown(status))
    elif not code and finish_time is None:
        row.note(messages.scorer_finish_missing())
    elif not code and race.start_time and elapsed_s is None:
        row.note(messages.scorer_finish_implausible())
    rating = None
    printed = (boat.certificate or {}).get(race.rating_field or "")
    row.asked |= {"tot", "tod"}
    if race.method in ("tot", "tod"):
        on_time = race.method == "tot"
        used = row.number("TOT", *TOT_RANGE) if on_time else row.number("TOD", *TOD_RANGE)
        own = boat.own_tot if on_time else boat.own_tod
        rating = used or (printed if race.rating_field else own)
        if not rating and elapsed_s:
            row.note(messages.scorer_rating_missing(race.scoring_type))
    return ScorerResult(
        boat_key=boat.key,
        finish_time=finish_time,
        elapsed_s=elapsed_s,
        code=code,
        rating=rating or None,
        certificate_rating=printed,
        implied_wind_kt=row.number("IW") or None,
        corrected_s=row.number("CorrectedSeconds") or None,
        place=row.whole("PosOvl") or None,
        points=row.number("PtsOvl", 0, 1e6),
        discarded=row.flag("DiscardedOvl") if row.raw("DiscardedOvl") else None,
        unknown_code=unknown_code,
        penalty_percent=row.number("Penalty", 0, 100) or None,
        time_penalty=row.number("Penalty_ET", 0, 86_400) or None,
    )


def _elapsed_s(start: datetime | None, finish: datetime | None) -> float | None:
    if not (start and finish and timedelta(seconds=1) <= finish - start < _LONGEST_RACE):
        return None
    # The program keeps times as fractions of a day, which can leave them a millisecond short.
    return round((finish - start).total_seconds(), 2)
