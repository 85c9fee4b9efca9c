"""Why an export cannot be made, and the cautions that one carries."""

from vpp.message import message


@message
def export_lacks_results(race: str) -> str:
    return (
        f"{race} has no such results. Check the class and division; overall results "
        "take two classes with one course and one method."
    )


@message
def export_lacks_overall_standings(event: str) -> str:
    return (
        f"{event} has no overall standings: they take a race that two classes sailed "
        "on one course under one method."
    )


@message
def export_lacks_polar(ref_no: str) -> str:
    return f"Certificate {ref_no} was stored without time allowances."


@message
def export_is_superseded(latest: int) -> str:
    return f"Superseded: the latest revision is {latest}."


@message
def export_has_no_races() -> str:
    return "No race has results yet."


@message
def export_has_no_finishes() -> str:
    return "No finishes have been recorded."


@message
def export_of_abandoned_race() -> str:
    return "Abandoned: this race does not count."


@message
def export_has_fleet_places() -> str:
    return "Places and points are those in the whole fleet."


@message
def export_has_estimates() -> str:
    return "VPP estimate: rated by Polarscore's own model, not on a certificate issued by ORC."


@message
def export_boat_unscored(reason: str) -> str:
    return f"Not scored: {reason}"


@message
def export_boat_unrated(reason: str) -> str:
    return f"Not rated: {reason}"


@message
def export_of_estimated_aph() -> str:
    return (
        "The remeasured APH is an estimate by Polarscore’s VPP, not a figure issued by ORC. "
        "It can never be applied."
    )


@message
def export_of_open_protest() -> str:
    return (
        "No result has changed. This shows what a decision would have done when it was previewed."
    )


@message
def scratch_sheet_too_long(most: int, class_name: str) -> str:
    return f"A scratch sheet takes at most {most:,} boats. Divide {class_name} into classes."


@message
def allowances_fail_for_class(class_name: str, cause: str) -> str:
    return f"{class_name}: {cause}"


@message
def allowances_lack_method(class_name: str, race: str) -> str:
    return f"{class_name} has no scoring method in {race} yet. Choose one first."
