"""The scoring method with its options, and whether a course is enough for it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias, get_args

from scoring.certificate import RatingKind, rating_kind
from scoring.course import WIND_LIMITS_KT, Course, check_course, legs_without
from scoring.errors import IncompleteCourse, ScoringError, check_choice, check_number, shown
from scoring.messages import race_input as words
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
Rounding: TypeAlias = Literal["rule", "orc_scorer"]

METHOD_NAMES: tuple[MethodName, ...] = get_args(MethodName)
POLAR_CURVE_METHODS = ("pcs", "pcs_implied_wind")
CONSTRUCTED_METHODS = ("constructed_tod", "constructed_tot")
OPTION_METHODS: Mapping[str, tuple[MethodName, ...]] = {
    "rating_field": ("tod", "tot"),
    "wind_distribution": ("tod", "tot"),
    "wind_band": ("triple_number",),
    "wind_override_kt": ("pcs",),
    "tot_constant": ("tot", "constructed_tot", "triple_number"),
}

_TABULATED_WINDS_KT = (4, 6, 8, 10, 12, 14, 16, 20, 24)
_MODEL_TOD_FIELDS = {"windward_leeward": "ILCWA", "ocean": "OSN"}


@dataclass(frozen=True)
class Method:
    """How a race is scored. `wind_distribution` maps tabulated winds, in knots, to weights.

    An option that belongs to other methods is set aside. `unused` names it, and the result warns.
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
    unused: tuple[str, ...] = field(default=(), compare=False, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        for option, names in OPTION_METHODS.items():
            default = getattr(Method, option)
            if self.name not in names and getattr(self, option) != default:
                object.__setattr__(self, option, default)
                object.__setattr__(self, "unused", (*self.unused, option))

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


def check_setup(course: Course | None, method: Method) -> None:
    """Raise `ScoringError` if no fleet could be scored so, `IncompleteCourse` if none can yet."""
    course = course or Course()
    _check_options(method)
    check_course(course)
    _check_course_is_known(course, method)


def rating_field_for(course: Course, method: Method) -> str | None:
    """The certificate field that this method reads, if it reads one."""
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
    check_choice(method.wind_band, "wind_band", (None, *get_args(WindBand)))
    check_choice(method.basis, "basis", get_args(RatingKind))
    check_choice(method.tot_constant, "tot_constant", (600, "fleet_mean"))
    check_choice(method.current_model, "current_model", get_args(CurrentModel))
    check_choice(method.rounding, "rounding", get_args(Rounding))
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
        raise IncompleteCourse(words.method_needs_distance(method.name))
    if method.uses_polars and (without := legs_without(course, "wind_direction_deg")):
        raise IncompleteCourse(words.method_needs_wind_direction(method.name, without))
    if method.name in CONSTRUCTED_METHODS and not course.has_wind_speeds:
        raise IncompleteCourse(words.method_needs_wind_speed(method.name))
