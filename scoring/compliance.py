"""ORC rule 305: what a remeasured certificate means for a boat, and for each race (402.11)."""

from dataclasses import dataclass
from decimal import Context, Decimal, InvalidOperation
from fractions import Fraction
from typing import Literal, NamedTuple, get_args

from scoring.decisions import Decision
from scoring.messages import compliance as say
from scoring.messages.series_rules import scoring_option_not_a_choice
from scoring.rounding import figure_text, round_fraction

ProtestKind = Literal["measurement", "office_error"]
Outcome = Literal["dismissed", "rescored", "penalized", "disqualified", "out_of_time"]
Payer = Literal["protestor", "protestee"]

PENALTY = Decision("SCP", percent=50, whole_points=True)
"""Rule 305.2(c)."""

DISQUALIFICATION = Decision("DSQ")
"""Rule 305.2(d)."""


class ComplianceError(ValueError):
    """The protest's figures cannot be judged."""


class Band(NamedTuple):
    """One band of rule 305.2. It starts where the one before ends; the last has no end."""

    outcome: Outcome
    rule: str
    upper_percent: Decimal | None
    includes_upper: bool
    description: str


BANDS = (
    Band("dismissed", "305.2(a)", Decimal("0.10"), True, say.ruling_band("305.2(a)")),
    Band("rescored", "305.2(b)", Decimal("0.25"), True, say.ruling_band("305.2(b)")),
    Band("penalized", "305.2(c)", Decimal("0.40"), False, say.ruling_band("305.2(c)")),
    Band("disqualified", "305.2(d)", None, False, say.ruling_band("305.2(d)")),
)

_WIND = say.reading_that_wind_moves(), say.reading_that_wind_stays()
_READINGS = {
    "305.2(a)": (),
    "305.2(b)": _WIND,
    "305.2(c)": (say.reading_of_penalty_rounding(), say.reading_of_penalized_rating()),
    "305.2(d)": (say.reading_of_disqualified_winner(),),
    "305.3": (say.reading_of_office_error(), *_WIND),
    "305.4": (say.reading_of_late_protest(),),
}


@dataclass(frozen=True)
class Ruling:
    """What rule 305 makes of a protest.

    Attributes:
        certificate_aph: the all-purpose handicap that she raced with, in s/NM.
        remeasured_aph: the same after remeasurement, in s/NM.
        difference_percent: positive when she is faster than her certificate says.
        difference_text: the same for print, with the decimals needed to show its band.
        rule: the one that decides the `outcome`, such as "305.2(c)".
        costs: who pays for the measurement; None where the rule names nobody.
        may_race: false while she is barred by 305.2(d).
        finding: the ruling in words.
        readings: what we take the rule to mean where it is silent, for the printed decision.
    """

    certificate_aph: Decimal
    remeasured_aph: Decimal
    difference_percent: Decimal
    difference_text: str
    outcome: Outcome
    rule: str
    costs: Payer | None
    may_race: bool
    finding: str
    readings: tuple[str, ...]


@dataclass(frozen=True)
class RaceEffect:
    """What a ruling does to one race. The default is nothing.

    Attributes:
        new_certificate: she is scored with the remeasured certificate.
        recompute_scoring_wind: if false, a polar curve race keeps the scoring wind it had.
        stops_setting_wind: she is left out when the scoring wind is worked out again.
        penalty: the decision to record against her.
    """

    new_certificate: bool = False
    recompute_scoring_wind: bool = False
    stops_setting_wind: bool = False
    penalty: Decision | None = None


def judge_protest(
    certificate_aph: Decimal | float | str,
    remeasured_aph: Decimal | float | str,
    kind: ProtestKind = "measurement",
    *,
    in_time: bool = True,
) -> Ruling:
    """Apply ORC 305.2 to 305.4 to a remeasured certificate.

    Args:
        certificate_aph: the all-purpose handicap that she raced with, in s/NM, from 10 to 10,000.
            A float is read as it prints.
        remeasured_aph: the same after remeasurement or correction.
        kind: a "measurement" protest (305.2), or the rating office's error (305.3).
        in_time: it was lodged within the time limit (305.4). An office's error has no limit.

    Raises:
        ComplianceError: a figure is no time allowance, or the kind is unknown.
    """
    if kind not in get_args(ProtestKind):
        raise ComplianceError(scoring_option_not_a_choice("kind", get_args(ProtestKind)))
    before, after = _aph(certificate_aph, remeasured=False), _aph(remeasured_aph, remeasured=True)
    difference = 100 * (1 - Fraction(after) / Fraction(before))
    band = _band(difference)
    outcome, rule = band.outcome, band.rule
    costs: Payer | None = "protestor" if outcome == "dismissed" else "protestee"
    if kind == "office_error":  # It is no protest, so the time limit of 305.4 does not apply.
        outcome, rule, costs = "rescored", "305.3", None
    elif not in_time:
        outcome, rule, costs = "out_of_time", "305.4", None
    text = _percent_text(difference)
    faster = difference > 0 if difference else None
    return Ruling(
        certificate_aph=before,
        remeasured_aph=after,
        difference_percent=Context(prec=28).divide(*difference.as_integer_ratio()),
        difference_text=text,
        outcome=outcome,
        rule=rule,
        costs=costs,
        may_race=outcome != "disqualified",
        finding=say.ruling_finding(rule, f"{before:f}", f"{after:f}", text.lstrip("-"), faster),
        readings=(say.reading_of_percentage_base(), *_READINGS[rule]),
    )


def race_effect(
    outcome: Outcome, *, polar_curve: bool, won: bool, sailed_with_wrong_rating: bool = True
) -> RaceEffect:
    """Rules 305.2 and 402.11 for one race.

    Args:
        outcome: of the ruling.
        polar_curve: the fleet's best boat set the race's scoring wind (402.9).
        won: the protested boat had first place in it, shared or not.
        sailed_with_wrong_rating: a penalty reaches only such races; rescoring reaches all.
    """
    wind_moves = polar_curve and won
    if outcome == "rescored":
        return RaceEffect(new_certificate=True, recompute_scoring_wind=wind_moves)
    if outcome == "penalized" and sailed_with_wrong_rating:
        return RaceEffect(wind_moves, wind_moves, penalty=PENALTY)
    if outcome == "disqualified" and sailed_with_wrong_rating:
        return RaceEffect(False, wind_moves, wind_moves, DISQUALIFICATION)
    return RaceEffect()


def _aph(value: Decimal | float | str, *, remeasured: bool) -> Decimal:
    try:
        aph = Decimal(str(value))
        if 10 <= aph <= 10_000:
            return aph
    except InvalidOperation:
        pass
    raise ComplianceError(say.ruling_aph_unusable(remeasured, str(value)))


def _band(difference_percent: Fraction) -> Band:
    return next(
        band
        for band in BANDS
        if band.upper_percent is None
        or difference_percent < band.upper_percent
        or (band.includes_upper and difference_percent == band.upper_percent)
    )


def _percent_text(difference: Fraction) -> str:
    """Three decimals, or more where rounding would seem to put her on an edge."""
    edges = [0, *(band.upper_percent for band in BANDS)]
    decimals = 3
    while difference not in edges and round_fraction(difference, decimals) in edges:
        decimals += 1
    whole, _, part = figure_text(difference, decimals).partition(".")
    return f"{whole}.{part:0<2}%"
