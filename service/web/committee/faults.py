"""Puts the logic's refusals in a page's words, and beside the page's own fields."""

import re
from collections.abc import Callable, Iterable

from service.errors import Fault
from service.web.forms import Form

_WORDS = {
    "distance_nm": "distance",
    "bearing_deg": "bearing",
    "wind_direction_deg": "wind direction",
    "wind_speed_kt": "wind speed",
    "current_speed_kt": "current speed",
    "current_direction_deg": "current direction",
    "wind_override_kt": "scoring wind",
    "wind_distribution": "wind distribution",
    "wind_band": "wind band",
    "rating_field": "rating",
    "windward_leeward": "windward/leeward",
    "all_purpose": "all-purpose",
    "constructed_tod": "constructed course",
    "constructed_tot": "constructed course",
    "pcs_implied_wind": "polar curve scoring",
    "pcs": "polar curve scoring",
    "triple_number": "triple number",
    "certificate_ref": "certificate",
    "sail_number": "sail number",
    "ref_no": "reference",
    "finish_time": "finish time",
    "elapsed_s": "elapsed time",
    "predicted_s": "predicted time",
    "duration_s": "duration",
    "discard_every": "“one discard for every”",
    "from_races": "number of races",
    "penalty_percent": "the percentage",
    "penalty_points": "the points",
}
_NAME = re.compile(rf"\b({'|'.join(_WORDS)})\b")
_FOR_PROGRAMS = re.compile(r" \((move_finishes|create_classes|set `withdrawn`)\)")


def plain(detail: str) -> str:
    """The message without the API's field names."""
    return _NAME.sub(lambda name: _WORDS[name[0]], _FOR_PROGRAMS.sub("", detail))


def by_row(faults: Iterable[Fault]) -> dict[int | None, list[Fault]]:
    rows: dict[int | None, list[Fault]] = {}
    for fault in faults:
        rows.setdefault(fault.row, []).append(fault)
    return rows


def named_field(fault: Fault, *fields: str) -> str | None:
    """The first of these fields that the message mentions."""
    return next((word for word in re.findall(r"\w+", fault.detail) if word in fields), None)


def reword(form: Form, place: Callable[[Fault], str | None] = lambda fault: fault.field) -> Form:
    """`place` gives the field beside which a fault belongs, or None for the head of the form."""
    if refusal := form.refusal:
        faults = [
            fault.model_copy(update={"field": place(fault), "detail": plain(fault.detail)})
            for fault in refusal.faults
        ]
        form.refuse(type(refusal)(plain(refusal.detail), faults))
    return form
