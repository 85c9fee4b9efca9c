"""Where a Sailwave file's figures cannot follow from its own facts, or from those we could take."""

from service.base.messages import import_report as words
from service.exchange.other_programs.sailwave.corrections import Correction
from service.exchange.other_programs.sailwave.fleet import Fleet
from service.formats.programs.sailwave import SailwaveBoat, SailwaveFinish, SailwaveRace

_SAME_POINTS = 0.051  # The file rounds to tenths.


def cause_in_race(
    fleet: Fleet, race: SailwaveRace, boat: SailwaveBoat, distance_nm: float | None
) -> str | None:
    finish, main = race.finishes[boat.key], race.finishes[boat.main_key]
    if fleet.unknown_method:
        return words.cause_setting_not_applied(*fleet.unknown_method)
    if finish.unreadable or (finish.code and fleet.book.get(finish.code).kind == "unknown"):
        return words.cause_result_not_read()
    if finish.is_recorded and main.is_recorded and _facts(finish) != _facts(main):
        return words.cause_alias_differs()
    if finish.is_recorded and finish.points is None:
        return words.cause_not_scored_in_file()
    if fleet.system == "phrf_tod" and finish.elapsed_s and distance_nm is None:
        return words.cause_distance_not_known()
    if finish.elapsed_s is None or finish.corrected_s is None or fleet.method is None:
        return None
    rating = fleet.valid(finish.rating)
    rating = fleet.rating(boat) if rating is None else rating
    if fleet.is_rated and rating is None:
        return words.cause_no_rating()
    if finish.laps:
        return None
    correction = Correction(finish.elapsed_s, 1 if rating is None else rating, finish.corrected_s)
    if not correction.follows(fleet.method, distance_nm or 0):
        return words.cause_time_contradicts_rating(rating)
    if fleet.system == "phrf_tot" and not correction.follows_rounded_factor(fleet.method):
        return words.cause_phrf_factor_rounded()
    return None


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
