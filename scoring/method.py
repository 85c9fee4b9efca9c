"""The scoring method with its options, and whether a course is enough for it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias, get_args

from scoring.certificate import RatingKind, rating_kind
from scoring.course import WIND_LIMITS_KT, Course, check_course, legs_without
from scoring.errors import IncompleteCourse, ScoringError, check_choice, check_number, shown
from scoring.handicap import Handicap
from scoring.messages import race_input as words
from scoring.messages.handicaps import handicap_needs_distance
from scoring.messages.terms import METHOD_TITLES as METHOD_TITLES
from vpp.polar import TOT_FIELDS

MethodName: TypeAlias = Literal[
    "pcs",
    "pcs_implied_wind",
    "constructed_tod",
    "constructed_tot",
    "tod",
    "tot",
    "triple_number",
    "weather_routing",
    "scratch",
]
WindBand: TypeAlias = Literal["low", "medium", "high"]
CurrentModel: TypeAlias = Literal["orc", "vector"]
Rounding: TypeAlias = Literal["rule", "orc_scorer", "once"]
ScratchBoat: TypeAlias = Literal["lowest_tod", "lowest_gph"]
ScoringWindFrom: TypeAlias = Literal["finishers", "placed"]

METHOD_NAMES: tuple[MethodName, ...] = get_args(MethodName)
POLAR_CURVE_METHODS = ("pcs", "pcs_implied_wind")
CONSTRUCTED_METHODS = ("constructed_tod", "constructed_tot")
OPTION_METHODS: Mapping[str, tuple[MethodName, ...]] = {
    "rating_field": ("tod", "tot"),
    "wind_distribution": ("tod", "tot"),
    "wind_band": ("triple_number",),
    "wind_override_kt": ("pcs",),
    "scoring_wind_from": ("pcs", "pcs_implied_wind"),
    "tot_constant": ("tot", "constructed_tot", "triple_number"),
    "scratch_boat": ("pcs", "pcs_implied_wind", "constructed_tod", "tod", "triple_number"),
}

_OPTION_CHOICES = {
    "wind_band": (None, *get_args(WindBand)),
    "basis": get_args(RatingKind),
    "tot_constant": (600, "fleet_mean"),
    "current_model": get_args(CurrentModel),
    "rounding": get_args(Rounding),
    "scratch_boat": get_args(ScratchBoat),
}
_TABULATED_WINDS_KT = (4, 6, 8, 10, 12, 14, 16, 20, 24)
_MODEL_TOD_FIELDS = {"windward_leeward": "ILCWA", "ocean": "OSN"}


@dataclass(frozen=True)
class Method:
    """How a race is scored under ORC's rules.

    An option that belongs to other methods is set aside. `unused` names it, and the result warns.

    Attributes:
        name: One of `METHOD_NAMES`.
        rating_field: For `tod` and `tot`, the certificate's field to use, such as "APHT".
        wind_band: For `triple_number`, which of the three; `basis` says whether ToT or ToD.
        wind_distribution: Tabulated winds, in knots, and weights that sum to 1 (403.2, 403.3).
        tot_constant: What is divided by a ToD to give a ToT (403.3).
        wind_override_kt: The committee's scoring wind (402.12), held within the fleet's tables.
        current_model: How legs with a current are rated.
        rounding: On distance, `rule` rounds as each method's rule or ORC's module does,
            `orc_scorer` rounds each boat's `ToD x distance`, and `once` only the corrected time.
        scratch_boat: On distance, the boat that the others' allowances are counted from.
        scoring_wind_from: All "finishers", or as in ORC Scorer only those that are "placed".
        first_release_rules: Score as release 1.0 did, so that results published with it can be
            computed again. docs/scoring.md lists the differences.
        handicap: Set by `Method.of`, when a club handicap rates the boats.
    """

    name: MethodName
    rating_field: str | None = None
    wind_band: WindBand | None = None
    basis: RatingKind = "tot"
    wind_distribution: Mapping[Any, float] | None = None
    tot_constant: Literal[600, "fleet_mean"] = 600
    wind_override_kt: float | None = None
    current_model: CurrentModel = "orc"
    rounding: Rounding = "rule"
    scratch_boat: ScratchBoat = "lowest_tod"
    scoring_wind_from: ScoringWindFrom = "finishers"
    first_release_rules: bool = field(default=False, kw_only=True)
    handicap: Handicap | None = field(default=None, kw_only=True)
    unused: tuple[str, ...] = field(default=(), compare=False, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        for option, names in OPTION_METHODS.items():
            default = getattr(Method, option)
            if self.name not in names and getattr(self, option) != default:
                object.__setattr__(self, option, default)
                object.__setattr__(self, "unused", (*self.unused, option))

    @staticmethod
    def of(method: "Method | Handicap") -> "Method":
        """A method as it is, or a handicap as the method whose form of correction it shares."""
        if isinstance(method, Method):
            return method
        names: dict[str, MethodName] = {"phrf_tod": "tod", "scratch": "scratch"}
        return Method(names.get(method.system, "tot"), handicap=method)

    @property
    def club_handicap(self) -> Handicap | None:
        """The handicap, unless there is none or it is scratch racing."""
        return None if self.name == "scratch" else self.handicap

    @property
    def kind(self) -> RatingKind | None:
        """Whether time is corrected on distance or on time; None for scratch racing."""
        if self.name == "triple_number":
            return self.basis
        if self.name in ("tot", "constructed_tot", "weather_routing"):
            return "tot"
        return None if self.name == "scratch" else "tod"

    @property
    def uses_polars(self) -> bool:
        """Whether boats are rated on the course itself, from their polars."""
        by_course = self.name in POLAR_CURVE_METHODS or self.name in CONSTRUCTED_METHODS
        return by_course or self.wind_distribution is not None


def check_setup(course: Course | None, method: Method | Handicap) -> None:
    """Raise `ScoringError` if no fleet could be scored so, `IncompleteCourse` if none can yet."""
    course, method = course or Course(), Method.of(method)
    _check_options(method)
    check_course(course)
    _check_course_is_known(course, method)


def rating_field_for(course: Course, method: Method) -> str | None:
    """The certificate field that this method reads, if it reads one."""
    if method.handicap is not None:
        return None
    if method.name == "triple_number":
        waters = "Inshore" if course.model == "windward_leeward" else "Offshore"
        tod_field = f"TND_{waters}_{str(method.wind_band).title()}"
    elif method.name in ("tod", "tot") and method.wind_distribution is None:
        tod_field = _MODEL_TOD_FIELDS.get(course.model or "", "APHD")
    else:
        return None
    return method.rating_field or (tod_field if method.kind == "tod" else TOT_FIELDS[tod_field])


def wind_weights(method: Method) -> dict[float, float]:
    """The wind distribution by wind speed, lightest first, without its zero weights."""
    distribution = method.wind_distribution
    if not isinstance(distribution, Mapping):
        raise ScoringError(words.wind_distribution_not_a_mapping())
    weights: dict[float, float] = {}
    for key, weight in distribution.items():
        wind_kt = _tabulated_wind_kt(key)
        check_number(weight, words.weight_of_wind(wind_kt), 0, 1)
        if wind_kt in weights:
            raise ScoringError(words.wind_distribution_repeats_wind(wind_kt))
        weights[wind_kt] = float(weight)
    if abs((total := math.fsum(weights.values())) - 1) > 1e-6:
        raise ScoringError(words.wind_distribution_sum_wrong(total))
    return {wind_kt: weight for wind_kt, weight in sorted(weights.items()) if weight}


def _tabulated_wind_kt(key: Any) -> float:
    try:
        wind_kt = float(key)
    except (TypeError, ValueError, OverflowError):
        wind_kt = math.nan
    if wind_kt not in _TABULATED_WINDS_KT:
        raise ScoringError(
            words.wind_distribution_wind_not_tabulated(shown(key), _TABULATED_WINDS_KT)
        )
    return wind_kt


def _check_options(method: Method) -> None:
    check_choice(method.name, "method", METHOD_NAMES)
    for option, choices in _OPTION_CHOICES.items():
        check_choice(getattr(method, option), option, choices)
    check_choice(method.scoring_wind_from, "scoring_wind_from", get_args(ScoringWindFrom))
    if method.basis == "tod" and method.kind == "tot":
        raise ScoringError(words.basis_contradicts_method(method.name))
    if method.name == "triple_number" and method.wind_band is None:
        raise ScoringError(words.triple_number_needs_wind_band())
    if method.wind_override_kt is not None:
        check_number(method.wind_override_kt, "wind_override_kt", *WIND_LIMITS_KT)
    if method.wind_distribution is not None:
        wind_weights(method)
    if method.rating_field is not None:
        _check_rating_field(method.rating_field, method)


def _check_rating_field(rating_field: str, method: Method) -> None:
    if method.wind_distribution is not None:
        raise ScoringError(words.rating_field_with_wind_distribution())
    kind = rating_kind(rating_field)
    if kind is None:
        raise ScoringError(words.rating_field_unknown(shown(rating_field), method.name))
    if kind != method.name:
        raise ScoringError(words.rating_field_of_other_kind(rating_field, kind))


def _check_course_is_known(course: Course, method: Method) -> None:
    if method.name in CONSTRUCTED_METHODS and not course.legs:
        raise IncompleteCourse(words.method_needs_legs(method.name))
    if method.name in POLAR_CURVE_METHODS and not (course.legs or course.model):
        raise IncompleteCourse(words.method_needs_course(method.name))
    if method.kind == "tod" and course.length_nm is None:
        if method.handicap is not None:
            raise IncompleteCourse(handicap_needs_distance(method.handicap.system))
        raise IncompleteCourse(words.method_needs_distance(method.name))
    if method.uses_polars and (without := legs_without(course, "wind_direction_deg")):
        raise IncompleteCourse(words.method_needs_wind_direction(method.name, without))
    if method.name in CONSTRUCTED_METHODS and not course.has_wind_speeds:
        raise IncompleteCourse(words.method_needs_wind_speed(method.name))
