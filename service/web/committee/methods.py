"""The scoring methods as the starts form offers them: when to use each, and its options."""

from collections.abc import Collection

from scoring.certificate import RATING_LIMITS
from scoring.method import CONSTRUCTED_METHODS, OPTION_METHODS, POLAR_CURVE_METHODS
from service.store.tables.events import Entry

WHEN_TO_USE = {
    "pcs": "The course and the wind’s direction are known. For inshore championships.",
    "tot": "One factor for each boat. For club racing, tidal water or an unmeasured course.",
    "tod": "Seconds per mile. Sailors know their allowances before the start.",
    "triple_number": "You know only whether the wind was light, medium or heavy.",
    "constructed_tot": "You measured the wind’s speed and direction on every leg.",
    "constructed_tod": "You measured the wind on every leg, and want seconds per mile.",
    "pcs_implied_wind": "Only if the sailing instructions rank boats by implied wind (402.10).",
    "weather_routing": "Offshore, where ORC gave each boat a predicted time or a factor.",
    "scratch": "No handicap: one-designs and line honours.",
}
_OPTIONS = ("wind_band", "wind_override_kt", "tot_constant", "scratch_boat", "scoring_wind_from")
# The methods under which the form shows an option. The rest is hidden, and left out when sent.
SHOWN_FOR = {
    **{name: OPTION_METHODS[name] for name in _OPTIONS},
    "basis": ("triple_number",),
    "current_model": (*POLAR_CURVE_METHODS, *CONSTRUCTED_METHODS, "tod", "tot"),
    "rounding": OPTION_METHODS["scratch_boat"],
}
DISTRIBUTION = "distribution"  # In the list of ratings: weigh the polar, and read no field.
MORE = "more"  # In the list of ratings: take the one chosen in the long list.


def usual_methods(entries: Collection[Entry], used: Collection[str]) -> list[str]:
    """Those that the event has used, and the usual ones for what its boats are rated by."""
    usual = set(used)
    usual |= {
        "tot" if entry.rating < RATING_LIMITS["tod"][0] else "tod"
        for entry in entries
        if entry.rating
    }
    if not entries or any(entry.certificate_digest for entry in entries):
        usual |= {"pcs", "tot"}
    if any("aph" in entry.ratings for entry in entries):
        usual.add("tot")
    return [name for name in WHEN_TO_USE if name in (usual or {"scratch"})]
