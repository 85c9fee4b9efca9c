"""The words that people use for the API's fields and methods, for wording functions to call."""

from collections.abc import Iterable, Mapping

from vpp.message import term

METHOD_TITLES: Mapping[str, str] = {
    "pcs": "Polar curve scoring",
    "pcs_implied_wind": "Polar curve scoring, by implied wind",
    "constructed_tod": "Constructed course, time on distance",
    "constructed_tot": "Constructed course, time on time",
    "tod": "Time on distance",
    "tot": "Time on time",
    "triple_number": "Triple number",
    "weather_routing": "Weather routing",
    "scratch": "Scratch",
}

HANDICAP_TITLES: Mapping[str, str] = {
    "irc": "IRC",
    "vprs": "VPRS",
    "tcf": "Club handicap",
    "portsmouth": "Portsmouth Yardstick",
    "ytc": "YTC",
    "phrf_tod": "PHRF, time on distance",
    "phrf_tot": "PHRF, time on time",
    "echo": "ECHO",
    "nhc": "NHC",
    "scratch": "Scratch",
}

FIELD_WORDS: Mapping[str, str] = {
    "added_s": "added time",
    "added_s_per_nm": "added time for each mile",
    "all_purpose": "all-purpose",
    "angle_deg": "angle",
    "base_rating": "first rating",
    "bearing_deg": "bearing",
    "certificate_ref": "certificate",
    "class_id": "class",
    "corrected_adjustment_s": "change to her corrected time",
    "current_direction_deg": "current direction",
    "current_model": "current model",
    "current_speed_kt": "current speed",
    "design_category": "design category",
    "distance_nm": "distance",
    "duration_s": "duration",
    "elapsed_adjustment_s": "change to her elapsed time",
    "elapsed_s": "elapsed time",
    "entry_id": "boat",
    "event_id": "event",
    "finish_time": "finish time",
    "fleet_mean": "the fleet’s mean",
    "from_races": "number of races",
    "inflatable_type": "inflatable type",
    "lowest_gph": "the lowest GPH",
    "lowest_tod": "the lowest time on distance",
    "most_laps": "most laps in her class",
    "penalty_percent": "the percentage",
    "penalty_points": "the points",
    "predicted_s": "predicted time",
    "race_id": "race",
    "rating_field": "rating",
    "ref_no": "reference",
    "sail_number": "sail number",
    "scoring_wind_from": "boats that set the scoring wind",
    "scratch_boat": "scratch boat",
    "step_kt": "wind step",
    "tot_constant": "time-on-time constant",
    "wind_band": "wind band",
    "wind_direction_deg": "wind direction",
    "wind_distribution": "wind distribution",
    "wind_kt": "wind speed",
    "wind_override_kt": "scoring wind",
    "wind_speed_kt": "wind speed",
    "windward_leeward": "windward/leeward",
}
"""A field of the API, or one of its values, as a page names it."""

_MOST_NAMED = 10


def field_term(name: str) -> str:
    """A field's name for the API, and its words for people. Other text stays as it is."""
    return term(name, FIELD_WORDS.get(name, name))


def opening_field_term(name: str) -> str:
    """As `field_term`, at the start of a sentence."""
    words = FIELD_WORDS.get(name, name)
    is_field = name.isidentifier()
    return term(name, words[:1].upper() + words[1:] if is_field else words)


def method_term(name: str) -> str:
    """A method's name for the API, and its title in quotes for people."""
    return term(name, f"“{METHOD_TITLES.get(name, name)}”")


def boat_list(labels: Iterable[str]) -> str:
    """Boats in an order that does not depend on the fleet's, cut short if they are many."""
    ordered = sorted(labels)
    more = f" and {len(ordered) - _MOST_NAMED} more" if len(ordered) > _MOST_NAMED else ""
    return ", ".join(ordered[:_MOST_NAMED]) + more
