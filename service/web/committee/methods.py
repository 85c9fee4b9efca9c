"""The scoring methods as the starts form offers them: when to use each, and its options."""

from collections import defaultdict

from scoring.certificate import rating_kind
from scoring.method import CONSTRUCTED_METHODS, OPTION_METHODS, POLAR_CURVE_METHODS
from service.certificates.copies import parsed_certificates
from service.certificates.reading import scoring_options
from service.racing.entries import entries_of
from service.store.tables.events import Event
from service.store.work import Work

WHEN_TO_USE = {
    "pcs": "The course and the wind’s direction are known. For inshore championships.",
    "tot": "One factor for each boat. For club racing, tidal water or an unmeasured course.",
    "tod": "Seconds per mile. Sailors know their allowances before the start.",
    "triple_number": "You know only whether the wind was light, medium or heavy.",
    "constructed_tot": "You measured the wind’s speed and direction on every leg.",
    "constructed_tod": "The same, with the allowances in seconds per mile.",
    "pcs_implied_wind": "Only if the sailing instructions rank boats by implied wind (402.10).",
    "weather_routing": "An offshore race for which ORC predicted each boat’s time.",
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

RatingGroups = dict[str, dict[str, dict[str, str]]]


def rating_groups(work: Work, event: Event) -> RatingGroups:
    """By kind, then by country: the ratings on the fleet's certificates, under their names."""
    digests = {entry.certificate_digest for entry in entries_of(work, event)}
    fleet = parsed_certificates(work.session, list(filter(None, digests)))
    printed = {field for certificate in fleet.values() for field in certificate.ratings}
    options = sorted(scoring_options(work), key=lambda option: option.country != "ORC")
    named = [(each.country, each.field, each.name) for each in options]
    unnamed = sorted(printed - {field for _, field, _ in named})
    groups: RatingGroups = {"tod": defaultdict(dict), "tot": defaultdict(dict)}
    for country, field, name in named + [("Other fields", field, "") for field in unnamed]:
        if (kind := rating_kind(field)) and (field in printed or not printed):
            groups[kind][country][field] = f"{name} ({field})" if name else field
    return groups
