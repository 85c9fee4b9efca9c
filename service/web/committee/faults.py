"""Finds the row or the field of a page to which a fault belongs."""

from collections.abc import Iterable
from typing import Any

from scoring.messages import race_input, series_rules
from service.base.errors import Fault
from service.base.messages import race_setup
from vpp.message import Message

# Rules that span several fields are checked together, so their faults come without a field.
_MESSAGES_BY_FIELD: dict[str, list[Any]] = {
    "current_direction_deg": [race_input.leg_current_has_no_direction],
    "current_speed_kt": [race_input.leg_current_has_no_speed],
    "discard_every": [series_rules.discard_every_too_small],
    "discards": [
        series_rules.discard_row_negative,
        series_rules.discard_rows_clash,
        series_rules.discards_given_twice,
    ],
    "distance_nm": [
        race_input.course_has_no_length,
        race_input.leg_has_no_length,
        race_input.method_needs_course,
        race_input.method_needs_distance,
        race_input.total_distance_of_legs,
    ],
    "rating_field": [
        race_input.rating_field_of_other_kind,
        race_input.rating_field_unknown,
        race_input.rating_field_with_wind_distribution,
    ],
    "basis": [race_input.basis_contradicts_method],
    "sail_number": [race_setup.entry_needs_certificate_or_sail_number],
    "wind_band": [race_input.triple_number_needs_wind_band],
    "wind_direction_deg": [race_input.method_needs_wind_direction],
    "wind_distribution": [
        race_input.weight_of_wind,
        race_input.wind_distribution_not_a_mapping,
        race_input.wind_distribution_repeats_wind,
        race_input.wind_distribution_sum_wrong,
        race_input.wind_distribution_wind_not_tabulated,
    ],
    "wind_speed_kt": [race_input.method_needs_wind_speed, race_input.wind_speed_on_some_legs],
}
_FIELD_BY_CODE = {
    wording.__name__: field for field, group in _MESSAGES_BY_FIELD.items() for wording in group
}


def by_row(faults: Iterable[Fault]) -> dict[int | None, list[Fault]]:
    rows: dict[int | None, list[Fault]] = {}
    for fault in faults:
        rows.setdefault(fault.row, []).append(fault)
    return rows


def field_of(fault: Fault) -> str | None:
    """The field that a fault's message is about, from its code or its values."""
    code, values = _subject(fault.detail)
    return _FIELD_BY_CODE.get(code) or values.get("field") or values.get("name")


def leg_of(fault: Fault) -> int | None:
    """The number of the first leg that a fault's message is about."""
    _, values = _subject(fault.detail)
    return values.get("leg") or next(iter(values.get("legs", ())), None)


def _subject(text: str) -> tuple[str, dict[str, Any]]:
    """A message's code and values. A range check names its field in a nested message."""
    if not isinstance(text, Message):
        return "", {}
    name = text.values.get("name")
    return _subject(name) if isinstance(name, Message) else (text.code, text.values)
