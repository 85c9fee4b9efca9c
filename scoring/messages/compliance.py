"""A ruling under ORC rule 305: its finding, and how we read the rule where it is silent."""

from vpp.message import message

_CONSEQUENCES = {
    "305.2(a)": "the protest is dismissed and her certificate stands",
    "305.2(b)": "there is no penalty, and all races are rescored with her new certificate",
    "305.2(c)": "she takes a penalty of 50% of the DNF score in each race sailed with the wrong "
    "rating",
    "305.2(d)": "she is disqualified from each race sailed with the wrong rating, and may not "
    "race until she is back within 0.10%",
    "305.3": "all races are rescored with her corrected certificate",
    "305.4": "the results stand",
}
_BANDS = {
    "305.2(a)": "not more than 0.10%",
    "305.2(b)": "over 0.10% but not over 0.25%",
    "305.2(c)": "over 0.25% but under 0.40%",
    "305.2(d)": "0.40% or more",
}
_GROUNDS = {"305.3": "The rating office made the error", "305.4": "The protest was lodged late"}


@message
def ruling_aph_unusable(remeasured: bool, value: str) -> str:
    whose = "remeasured" if remeasured else "certificate's"
    return (
        f"The {whose} APH must be a time allowance in seconds per mile, such as 512.3, not {value}."
    )


@message
def ruling_band(rule: str) -> str:
    return _BANDS[rule]


@message
def ruling_finding(
    rule: str, certificate_aph: str, remeasured_aph: str, difference: str, faster: bool | None
) -> str:
    """`faster` is None when the two figures are equal."""
    change = f"{difference} {'faster' if faster else 'slower'}"
    ground = _GROUNDS.get(rule) or f"That is {_BANDS[rule] if faster else 'no breach (304.1(c))'}"
    return (
        f"Her APH is {remeasured_aph} s/NM against {certificate_aph} on the certificate she raced "
        f"with: {'no difference' if faster is None else change}. {ground}, so under rule {rule} "
        f"{_CONSEQUENCES[rule]}."
    )


@message
def reading_of_percentage_base() -> str:
    return "The difference is taken as a percentage of the APH on the certificate she raced with."


@message
def reading_that_wind_stays() -> str:
    return "In a polar curve race that she did not win, the scoring wind stays as it was (402.11)."


@message
def reading_that_wind_moves() -> str:
    return (
        "In a polar curve race that she won, the scoring wind is worked out again, from the boat "
        "that is best after rescoring (402.11)."
    )


@message
def reading_of_penalty_rounding() -> str:
    return (
        "The penalty is rounded to a whole number, halves up, and added as in RRS 44.3(c): "
        "other boats keep their scores, and hers is no worse than DNF."
    )


@message
def reading_of_penalized_rating() -> str:
    return (
        "Her rating stays as it was, except in a polar curve race that she won. That race is "
        "scored again with the remeasured certificate and a new scoring wind (402.11), and the "
        "penalty is then added."
    )


@message
def reading_of_disqualified_winner() -> str:
    return (
        "Rule 402.11 does not mention disqualification. In a polar curve race that she won, she "
        "no longer sets the scoring wind; in any other race it stays as it was."
    )


@message
def reading_of_office_error() -> str:
    return "A rating office's error is treated under 402.11 as a remeasurement is."


@message
def reading_of_late_protest() -> str:
    return "A late protest changes no score, bars no boat and awards no costs."
