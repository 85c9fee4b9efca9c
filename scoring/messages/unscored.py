"""Why a boat cannot be rated. Each is a clause that follows her name."""

from scoring.messages.terms import field_term
from vpp.message import message, term

_KIND_WORDS = {"tod": "time on distance (10 or more)", "tot": "time on time (under 10)"}


@message
def unrated_without_polar() -> str:
    return "she has no certificate with a table of time allowances, which this method needs"


@message
def unrated_without_certificate() -> str:
    return "she has no certificate and no rating of her own"


@message
def unrated_without_predicted_time() -> str:
    return f"she has no {field_term('predicted_s')}, the router's time that weather routing needs"


@message
def unrated_without_routing_factor() -> str:
    return "she has no weather routing factor, as the others have; give her the one that ORC sent"


@message
def unscored_without_time() -> str:
    return "she has a position but no time, and only a scratch race can be scored without times"


@message
def unrated_on_other_kind(rating: float, kind: str, race_kind: str) -> str:
    return (
        f"her rating of {rating:g} is a {_KIND_WORDS[kind]}, "
        f"but this race is scored {_KIND_WORDS[race_kind]}"
    )


@message
def unrated_on_unreadable_field(rating_field: str) -> str:
    return f"{rating_field} on her certificate is not a number that can be a rating"


@message
def unrated_without_field(rating_field: str) -> str:
    return (
        f"her certificate has no {rating_field}, and it cannot be derived; "
        f"choose another {field_term('rating_field')} or give her a rating of her own"
    )


@message
def unrated_at_distribution_wind(wind_kt: float) -> str:
    distribution = term("wind_distribution", "wind distribution")
    return f"she has no allowance for this course at {wind_kt:g} kt, in the {distribution}"


@message
def unrated_on_leg(leg: int, wind_kt: float) -> str:
    return (
        f"by her polar she cannot make leg {leg} good in {wind_kt:g} kt of wind; "
        "check its wind and current"
    )


@message
def unrated_on_course(scoring_wind_kt: float | None, has_winds_left_out: bool) -> str:
    wind = (
        "any wind" if scoring_wind_kt is None else f"the scoring wind of {scoring_wind_kt:.2f} kt"
    )
    hint = "; check the current on the legs" if has_winds_left_out else ""
    return f"by her polar she cannot make every leg good in {wind}{hint}"


@message
def unrated_beside_scratch_boat() -> str:
    return "the scratch boat cannot sail the course in her implied wind"
