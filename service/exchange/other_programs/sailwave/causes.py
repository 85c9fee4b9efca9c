"""Where a Sailwave file's figures cannot follow from its own facts, or from those we could take."""

from service.base.messages import import_report as words
from service.exchange.other_programs.sailwave.fleet import Fleet
from service.formats.programs.sailwave import SailwaveBoat, SailwaveFinish, SailwaveRace

_SAME_POINTS = 0.051  # The file rounds to tenths.


def cause_in_race(fleet: Fleet, race: SailwaveRace, boat: SailwaveBoat) -> str | None:
    finish, main = race.finishes[boat.key], race.finishes[boat.main_key]
    if fleet.unknown_method:
        return words.cause_setting_not_applied(*fleet.unknown_method)
    if finish.unreadable or (finish.code and fleet.book.get(finish.code).kind == "unknown"):
        return words.cause_result_not_read()
    if finish.is_recorded and main.is_recorded and _facts(finish) != _facts(main):
        return words.cause_alias_differs()
    if finish.is_recorded and finish.points is None:
        return words.cause_not_scored_in_file()
    if finish.elapsed_s is None or finish.corrected_s is None:
        return None
    rating = fleet.valid(finish.rating) or fleet.rating(boat)
    if not fleet.is_rated:
        rating, factor = None, 1.0
    elif rating is None:
        return words.cause_no_rating()
    else:
        factor = 1000 / rating if fleet.system in ("portsmouth", "ytc") else rating
    if finish.laps or abs(finish.elapsed_s * factor - finish.corrected_s) <= 0.5 + 1e-6:
        return None
    return words.cause_time_contradicts_rating(rating)


def cause_in_series(fleet: Fleet, boat: SailwaveBoat) -> str | None:
    if boat.added_points:
        return words.cause_points_added_by_hand(boat.added_points)
    points = sum(race.finishes[boat.key].points or 0 for race in fleet.races)
    if boat.total is not None and abs(points - boat.total) > _SAME_POINTS:
        return words.cause_total_contradicts_points(boat.total, round(points, 2))
    return None


def cause_in_fleet(fleet: Fleet) -> str | None:
    """What may move any of its figures."""
    if unscored := [race.name for race in fleet.races if _awaits_scoring(fleet, race)]:
        return words.cause_races_not_scored_in_file(unscored)
    if added := [boat.label for boat in fleet.boats if boat.net is None]:
        return words.cause_boats_not_scored_in_file(added)
    setting = next(fleet.settings_not_applied(), None)
    return words.cause_setting_not_applied(*setting) if setting else None


def _awaits_scoring(fleet: Fleet, race: SailwaveRace) -> bool:
    has_finisher = any(each.has_place for each in fleet.outcomes[race.key].values())
    return has_finisher and not fleet.is_scored_in(race)


def _facts(finish: SailwaveFinish) -> tuple[object, ...]:
    return (finish.code,) if finish.code else (finish.elapsed_s, finish.position)
