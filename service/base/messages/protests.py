"""Rule 305 protests, penalties and redress: refusals, and warnings about a ruling."""

from collections.abc import Sequence

from vpp.message import message, term


def _import_advice() -> str:
    then = term("give its remeasured_ref", "choose it for this protest")
    return f"Import the certificate from the rating office and {then}."


@message
def remeasurement_not_one() -> str:
    fields = "remeasured_ref, remeasured_aph and changes"
    return f"give one of {term(fields, 'a certificate, an APH and measurements')}"


@message
def remeasurement_lacks_measurements() -> str:
    return "Fill in at least one measurement that was found to differ."


@message
def remeasurement_lacks_aph() -> str:
    return "give her APH as remeasured"


@message
def remeasurement_lacks_certificate() -> str:
    return "choose her remeasured certificate"


@message
def protest_without_certificate(boat: str) -> str:
    return (
        f"{boat} races without a certificate, so rule 305 does not apply. "
        "Correct her entry, or record a decision in each race."
    )


@message
def protest_race_without_start(race: str) -> str:
    return f"her class has no start in {race}"


@message
def protest_spans_certificates() -> str:
    return "she sailed these on different certificates; lodge a protest for each"


@message
def protest_difference_very_large(difference: str) -> str:
    return f"A difference of {difference} is very large: check the APH."


@message
def protest_leaves_certificate() -> str:
    return (
        "Her certificate stays in place for races to come. If she is issued a new one, "
        "the scorer gives it to her entry from her next race."
    )


@message
def protest_races_rated_otherwise(races: Sequence[str], rescored: bool) -> str:
    follows = (
        "so a new one changes nothing there"
        if rescored
        else "but she is penalised there too. To spare her that, lodge it for the other races only"
    )
    return f"Her certificate did not rate her in {', '.join(races)}, {follows}."


@message
def protest_certificate_of_other_boat(ref_no: str, boat: str) -> str:
    return f"Certificate {ref_no} seems to be of another boat: {boat}."


@message
def protest_families_differ(old: str | None, new: str | None) -> str:
    return f"The certificates are of different families: {old}, {new}."


@message
def protest_vpp_years_differ(old: int | None, new: int | None) -> str:
    return f"The VPP years differ: {old} and {new}."


@message
def protest_rests_on_estimate() -> str:
    return f"A VPP estimate can be previewed but never applied. {_import_advice()}"


@message
def protest_needs_certificate_to_rescore() -> str:
    return f"Rescoring takes her new certificate, not only its APH. {_import_advice()}"


@message
def protest_needs_polar_for_wind(races_won: Sequence[str]) -> str:
    return (
        f"She won {', '.join(races_won)} under polar curve scoring, so the scoring wind is worked "
        f"out again from her new polar (402.11), which this preview lacks. {_import_advice()}"
    )


@message
def protest_entry_deleted(boat: str) -> str:
    return f"The entry of {boat} has been deleted. Discard this protest."


@message
def protest_races_gone(boat: str) -> str:
    return (
        f"{boat} no longer has a start in any race that this protest names. "
        "Discard it, and lodge one for the races that she sailed."
    )


@message
def protest_preview_stale(protest_id: int) -> str:
    route = term(f" (POST /protests/{protest_id}/preview)", "")
    return (
        "The results have changed since this preview, so nothing was applied. Preview the "
        f"protest again{route}, check it, and then decide."
    )


@message
def protest_previewed_again() -> str:
    return (
        "Someone previewed this protest again after you read it, so nothing was applied. "
        "Check this page, and confirm again."
    )


@message
def protest_not_decided(status: str) -> str:
    return f"This protest is {status}; only a decided one can be reversed."


@message
def protest_has_later_one(later_id: int) -> str:
    return (
        f"Protest {later_id} against the same boat was decided after this one and rests "
        "on it. Reverse that one first."
    )


@message
def protest_already_decided(decided_by: str | None) -> str:
    return (
        f"{decided_by} has already decided this protest. A protest is decided once; "
        "to change the outcome, reverse it and lodge another."
    )


@message
def decision_preview_stale() -> str:
    return (
        "The results changed after your preview, so nothing was saved. "
        "This is the preview as it stands now: check it, and confirm again."
    )


@message
def decision_needs_hearing(code: str) -> str:
    return f"{code} takes a hearing, so only the jury may record it (RRS A5.1)."


@message
def decision_on_boat_without_start(boat: str, race: str) -> str:
    return f"{boat}'s class has no start in {race}"


@message
def decision_on_time_without_finish(boat: str, race: str) -> str:
    return (
        f"{boat} has no finishing time in {race} to change; record her finish first, "
        "or decide on points"
    )


@message
def decision_without_earlier_races(race: str) -> str:
    return (
        f"{race} is her first race, so there are no earlier ones to average; "
        f"{term('use all_races', 'take all her other races')}, or state the points"
    )


@message
def decision_is_the_jurys() -> str:
    return "This is a decision of the jury, so only the jury may withdraw it."


@message
def decision_already_withdrawn(withdrawn_by: str | None) -> str:
    return f"{withdrawn_by} has already withdrawn this decision."


@message
def decision_is_part_of_protest(protest_id: int) -> str:
    return f"This penalty is part of protest {protest_id}. Reverse that protest instead."
