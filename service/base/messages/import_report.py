"""The report on an imported event: what agrees, what was assumed, and why a figure differs."""

from collections.abc import Sequence

from scoring.messages.terms import method_term
from service.base.messages.quoting import quoted
from vpp.message import message, term

_MOST_NAMED = 8
_ROUNDINGS = {
    "rule": "the rule's own rounding",
    "once": "the corrected time rounded once, as ORC Scorer did in 2016 and 2017",
    "orc_scorer": "each boat's allowance rounded, as ORC Scorer does",
}
_SCRATCH_BOATS = {"lowest_tod": "the fastest on the course", "lowest_gph": "the one of lowest GPH"}


def _listed(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


@message
def import_agreement(counts: Sequence[tuple[int, int, str]]) -> str:
    parts = [f"{agreeing} of {_counted(total, noun)}" for agreeing, total, noun in counts]
    return f"{' and '.join(parts)} agree with the file."


@message
def import_has_nothing_to_compare(finishers: int) -> str:
    return f"Scored {_counted(finishers, 'finisher')}. The file holds no results to compare with."


@message
def import_scored_nothing(finishers: int) -> str:
    if not finishers:
        return "Nothing was scored: the file has no finishers."
    return f"Nothing was scored: none of the file's finishers ({finishers}) has a result here."


@message
def import_has_pending(summary: str, pending: int) -> str:
    return f"{summary} {_counted(pending, 'result')} {'is' if pending == 1 else 'are'} pending."


@message
def decision_from_program(program: str) -> str:
    return f"As recorded in {program}."


@message
def sailwave_has_no_boats() -> str:
    return "The Sailwave series has no boats, or excludes them all. There is nothing to import."


@message
def assumed_utc() -> str:
    fix = term("give `timezone`", "choose its time zone")
    return (
        "The file states no time zone, so its times are taken as UTC. No result depends on that. "
        f"For local time, import it again and {fix}."
    )


@message
def assumed_dates(races: Sequence[str]) -> str:
    return (
        f"The file has no date for {_listed(races)}. Each is assumed to be a day after the race "
        "before it, or in a file with no dates from 1 January. Only their order affects a result."
    )


@message
def assumed_year(year: int, races: Sequence[str]) -> str:
    return f"The file gives no year for {_listed(races)}; {year} is assumed."


@message
def assumed_start_times(races: Sequence[str]) -> str:
    return (
        f"The file has no start time for {_listed(races)}. Noon is assumed, or half an hour after "
        "the race before. No result depends on that."
    )


@message
def dates_moved_into_order(races: Sequence[str]) -> str:
    return (
        f"The file starts {_listed(races)} earlier than the race listed before. The date was moved "
        "to keep the file's order of races, on which ties and ratings depend."
    )


@message
def empty_races_left_out(count: int) -> str:
    return f"Races with no result and no date were left out: {count}."


@message
def moving_ratings_from_file() -> str:
    return (
        "NHC ratings are the file's own, set by hand for each race. Ratings move on from there in "
        "new races, but a correction of an imported race does not change them."
    )


@message
def options_chosen_by_times(rounding: str, scratch_boat: str, races: Sequence[str]) -> str:
    return (
        f"{_listed(races) or 'Races on distance'}: scored with {_ROUNDINGS[rounding]}, and with "
        f"{_SCRATCH_BOATS[scratch_boat]} as scratch boat. No other choice gives more of the "
        "file's own times."
    )


@message
def method_chosen_by_times(race: str, method: str) -> str:
    return f"{race}: scored by {method_term(method)}, which best fits the file's course and times."


@message
def discards_count_other_races(fleet: str, races: int) -> str:
    return (
        f"{fleet}: the file's discards count {_counted(races, 'race')} that only other fleets "
        "sailed, so its discards begin that much sooner."
    )


@message
def discards_from_formula(fleet: str, formula: str, races: int) -> str:
    return (
        f"{fleet}: the discard formula {quoted(formula)} became a table for up to {races} races, "
        "which does not change if races are added."
    )


@message
def system_chosen_by_figures(fleet: str, key: str, value: str, ours: str) -> str:
    return (
        f"{fleet}: {key} {quoted(value)} is scored as {ours}, which gives the file's own figures. "
        "Check that it suits any race that you add."
    )


@message
def phrf_constants_chosen(fleet: str, a: float, b: float, by_times: bool) -> str:
    why = "fits the file's corrected times" if by_times else "is the usual one, so check it"
    return f"{fleet}: the PHRF factor is taken as {a:g} / ({b:g} + rating), which {why}."


@message
def distances_from_times(fleet: str) -> str:
    return f"{fleet}: each race's distance is worked back from the file's corrected times."


@message
def distances_not_known(fleet: str, races: Sequence[str]) -> str:
    return (
        f"{fleet}: the file's times show no one distance for {_listed(races)}. Results are "
        "pending until you give it."
    )


@message
def races_count_without_finisher(fleet: str, races: Sequence[str], attended: bool) -> str:
    counted = "in which any of its boats has a result but DNC" if attended else "of its classes"
    return (
        f"{fleet}: the file counts {_listed(races)} although nobody finished. So this series "
        f"counts every race {counted}, unless it is abandoned."
    )


@message
def penalty_chosen_by_points(fleet: str, code: str) -> str:
    return f"{fleet}: {code} is worked out and rounded in the way that gives the file's own points."


@message
def excluded_boats_withdrawn(boats: Sequence[str]) -> str:
    return f"Excluded in the file, and so withdrawn with no results here: {_listed(boats)}."


@message
def fleet_method_unknown(fleet: str, key: str, value: str) -> str:
    return (
        f"{fleet}: {key} {quoted(value)} is not known. Its results are pending until you choose "
        "the series' handicap and rules."
    )


@message
def fleet_setting_not_applied(fleet: str, key: str, value: str) -> str:
    return f"{fleet}: the setting {key} {quoted(value)} was not applied."


@message
def boat_of_fleet_unrated(fleet: str, boat: str, rating: float | None) -> str:
    why = "she has no rating" if rating is None else f"{rating:g} is no rating in its system"
    return f"{fleet}, {boat}: {why}. Any finish of hers is pending until she has one."


@message
def added_points_not_taken(fleet: str, boat: str, points: float) -> str:
    return f"{fleet}, {boat}: {points:g} points carried forward or added by hand were not taken."


@message
def code_of_file_unknown(race: str, boat: str, code: str, method: str | None) -> str:
    why = "the file does not define" if method is None else f"we cannot score by {quoted(method)}"
    return (
        f"{race}, {boat}: her code is {quoted(code)}, which {why}. She is pending until the code "
        "is given a score in the rules."
    )


@message
def time_penalty_unclear(race: str, boat: str) -> str:
    return (
        f"{race}, {boat}: Penalty_ET gives the file's corrected time neither as seconds nor as a "
        "percentage. She is pending as DPI until you record its size as a decision."
    )


@message
def cause_result_not_read() -> str:
    return "Her result or code in the file is not known, so it is pending."


@message
def cause_race_not_set_up() -> str:
    return "The race's method or course is not known, so it is pending."


@message
def cause_no_rating() -> str:
    return "The file has no rating or certificate that we can score her on."


@message
def cause_time_penalty_unclear() -> str:
    return "The size of her time penalty is not known, so it is pending."


@message
def cause_code_on_finisher(code: str) -> str:
    return f"The file contradicts itself: she is {code}, yet is scored there as a finisher."


@message
def cause_penalty_not_in_points(percent: float) -> str:
    return f"The file contradicts itself: her points there lack her penalty of {percent:g}%."


@message
def cause_not_scored_in_file() -> str:
    return "The file contradicts itself: her result was entered after it was last scored."


@message
def cause_races_not_scored_in_file(races: Sequence[str]) -> str:
    return f"The file contradicts itself: its scores leave out {_listed(races)}, which has results."


@message
def cause_boats_not_scored_in_file(boats: Sequence[str]) -> str:
    return f"The file contradicts itself: it was last scored without {_listed(boats)}."


@message
def cause_time_contradicts_rating(rating: float | None) -> str:
    given = "elapsed time" if rating is None else f"elapsed time and her rating of {rating:g}"
    return (
        f"The file contradicts itself: her corrected time there does not follow from her {given}. "
        "Something was probably changed after it was last scored."
    )


@message
def cause_other_implied_wind(in_file: float, here: float) -> str:
    return (
        f"Her implied wind is {in_file:g} kt in the file and {here:g} kt here. The file holds only "
        "her latest certificate, so she probably raced on another, or the course was changed."
    )


@message
def cause_other_allowance() -> str:
    return (
        "Her allowance differs under every rounding. The scoring wind, the scratch boat or her "
        "rating was probably another when the file was scored."
    )


@message
def cause_alias_differs() -> str:
    return "The file contradicts itself: her result is another in her main fleet, and that holds."


@message
def cause_setting_not_applied(key: str, value: str) -> str:
    return f"The file's setting {key} {quoted(value)} was not applied."


@message
def cause_phrf_factor_rounded() -> str:
    return "The PHRF factor is rounded to four decimals here, which can move a time by a second."


@message
def cause_distance_not_known() -> str:
    return "The file's times show no one distance for this race."


@message
def cause_points_added_by_hand(points: float) -> str:
    return f"The file carries forward or adds {points:g} points, which were not taken."


@message
def cause_total_contradicts_points(total: float, points: float) -> str:
    return f"The file contradicts itself: her total is {total:g}, and her races add to {points:g}."


@message
def cause_follows_boats(boats: Sequence[str], race: str) -> str:
    return f"It follows from the difference in {race} for {_listed(boats)}."


@message
def cause_follows_series_scores() -> str:
    return "It follows from the other boats' series scores that differ."


@message
def cause_later_certificate() -> str:
    return "The file holds only her latest certificate. The race keeps the rating that it used."


@message
def cause_follows_races(races: Sequence[str]) -> str:
    return f"It follows from her points in {_listed(races)}."


@message
def cause_not_traced(what: str) -> str:
    likely = {
        "race": "The rules for codes, penalties or ties are the likeliest place to look.",
        "net": "Her race points agree, so the discards or the races that count must differ.",
        "rank": "The series scores agree, so a tie was broken in another way.",
    }
    return f"No cause was found in the file. {likely[what]}"
