"""The scoring method with its options, and whether a course is enough for it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias, get_args

from scoring.certificate import RatingKind, rating_kind
from scoring.course import WIND_LIMITS_KT, Course, check_course, legs_without
from scoring.errors import IncompleteCourse, ScoringError, check_choice, check_number, shown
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
        raise ScoringError('wind_distribution must map winds to weights, as {"8": 0.5, "10": 0.5}.')
    weights: dict[float, float] = {}
    for key, weight in distribution.items():
        wind_kt = _tabulated_wind_kt(key)
        check_number(weight, f"wind_distribution: the weight of {wind_kt:g} kt", 0, 1)
        if wind_kt in weights:
            raise ScoringError(f"wind_distribution gives {wind_kt:g} kt twice.")
        weights[wind_kt] = float(weight)
    if abs((total := math.fsum(weights.values())) - 1) > 1e-6:
        raise ScoringError(
            f"The weights of wind_distribution sum to {total:g}; they must sum to 1."
        )
    return {wind_kt: weight for wind_kt, weight in sorted(weights.items()) if weight}


def _tabulated_wind_kt(key: Any) -> float:
    try:
        wind_kt = float(key)
    except (TypeError, ValueError, OverflowError):
        wind_kt = math.nan
    if wind_kt not in _TABULATED_WINDS_KT:
        raise ScoringError(
            f"wind_distribution: {shown(key)} is not a tabulated wind. "
            f"Use {', '.join(map(str, _TABULATED_WINDS_KT))} kt."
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
        raise ScoringError(f"basis is tod, but the method {method.name} is time on time.")
    if method.name == "triple_number" and method.wind_band is None:
        raise ScoringError("The triple number needs a wind_band: low, medium or high.")
    if method.wind_override_kt is not None:
        check_number(method.wind_override_kt, "wind_override_kt", *WIND_LIMITS_KT)
    if method.wind_distribution is not None:
        wind_weights(method)
    if method.rating_field is not None:
        _check_rating_field(method.rating_field, method)


def _check_rating_field(rating_field: str, method: Method) -> None:
    if method.wind_distribution is not None:
        raise ScoringError("Give a rating_field or a wind_distribution, not both.")
    kind = rating_kind(rating_field)
    if kind is None:
        examples = "APHD or ILCWA" if method.name == "tod" else "APHT or TMF_Inshore"
        raise ScoringError(
            f"rating_field {shown(rating_field)} is not a ToD or ToT field of an ORC certificate. "
            f"Spell it as ORC does, such as {examples}."
        )
    if kind != method.name:
        raise ScoringError(
            f"rating_field {rating_field} is a time on {'distance' if kind == 'tod' else 'time'} "
            f"rating. Use the method {kind}, or another field."
        )


def _check_course_is_known(course: Course, method: Method) -> None:
    needs = f"The method {method.name} needs"
    if method.name in CONSTRUCTED_METHODS and not course.legs:
        raise IncompleteCourse(f"{needs} a course of legs, each with its wind direction and speed.")
    if method.name in POLAR_CURVE_METHODS and not (course.legs or course.model):
        raise IncompleteCourse(
            f"{needs} a course: legs, or a model (windward_leeward, all_purpose or ocean) "
            "with its distance_nm."
        )
    if method.kind == "tod" and course.length_nm is None:
        raise IncompleteCourse(f"{needs} the length of the course: give its distance_nm.")
    if method.uses_polars and (without := legs_without(course, "wind_direction_deg")):
        raise IncompleteCourse(f"{needs} the wind: give wind_direction_deg on {without}.")
    if method.name in CONSTRUCTED_METHODS and not course.has_wind_speeds:
        raise IncompleteCourse(f"{needs} the wind speed: give wind_speed_kt on every leg.")
