"""Puts the logic's messages, which name the API's fields and routes, in the pages' words."""

import re

import vpp
from scoring import METHOD_TITLES
from vpp.message import Message

_PHRASES = {
    "Input should be greater than or equal to": "This must be at least",
    "Input should be less than or equal to": "This must be at most",
    "Input should be": "This must be",
    "String should have": "This must have",
    " (move_finishes)": "",
    " (create_classes)": " under Options",
    " (set `withdrawn`)": "",
    "set `ratings` to use or ignore": "answer under Options",
    "give its remeasured_ref": "choose it for this protest",
    "remeasured_ref, remeasured_aph and changes": "a certificate, an APH and measurements",
    "redress all_races or earlier_races for her average": "her average",
    "use all_races": "take all her other races",
    "the start's wind_override_kt": "it under Starts",
    "give wind_": "give the wind_",
    "choose constructed_tod or constructed_tot": "choose a constructed-course method",
    "redress all_races": "her average in all other races",
    "redress earlier_races": "her average in earlier races",
    "discard_every": "“one discard for every”",
    "moves_others": "ranking the fleet again",
    "whole_points": "rounding to whole points",
}
_FIELDS = {
    "all_purpose": "all-purpose",
    "angle_deg": "angle",
    "bearing_deg": "bearing",
    "certificate_ref": "certificate",
    "class_id": "class",
    "current_direction_deg": "current direction",
    "current_speed_kt": "current speed",
    "design_category": "design category",
    "distance_nm": "distance",
    "duration_s": "duration",
    "elapsed_s": "elapsed time",
    "entry_id": "boat",
    "event_id": "event",
    "finish_time": "finish time",
    "fleet_mean": "the fleet’s mean",
    "from_races": "number of races",
    "inflatable_type": "inflatable type",
    "penalty_percent": "the percentage",
    "penalty_points": "the points",
    "predicted_s": "predicted time",
    "race_id": "race",
    "rating_field": "rating",
    "ref_no": "reference",
    "sail_number": "sail number",
    "tot_constant": "time-on-time constant",
    "wind_band": "wind band",
    "wind_direction_deg": "wind direction",
    "wind_distribution": "wind distribution",
    "wind_kt": "wind speed",
    "wind_override_kt": "scoring wind",
    "wind_speed_kt": "wind speed",
    "windward_leeward": "windward/leeward",
}
# A sail's measurement keeps the letters that a measurer's form gives it.
_DIMENSIONS = {
    field.name: field.label.lower().replace(", empty", "")
    for field in vpp.FIELDS
    if field.group == "certificate" and field.kind == "number" and not field.name.isalpha()
} | {"IMSL": "sailing length", "WSS": "wetted area", "CrewWT": "crew weight"}
_WORDS = _FIELDS | _DIMENSIONS

_METHOD = rf"(?:{'|'.join(METHOD_TITLES)})\b"
_NEEDS = re.compile(rf"The method {_METHOD} needs")
# Only after these words, since a boat too may be called "tot" or "scratch".
_METHODS = re.compile(rf"\b(?:the method|(scored by)) ({_METHOD}(?: or {_METHOD})*)")
# A revision's list of changes, which has spaces where a field has underscores.
_NEW_METHOD = re.compile(r"(?<=: method )(\w+) → (\w+)$")
_SPACED = re.compile(rf"(?<=: )({'|'.join(_FIELDS).replace('_', ' ')})(?= \S+ → )")
_BEAM = re.compile(r"(?<!\d )\bMB\b")  # After a number it is a file's size.
_ROUTE = re.compile(r" \((?:GET|POST|PUT|PATCH|DELETE) /[^)]*\)")
# Not a step of a path into a file, such as races[0].distance_nm, and not a file's name.
_WORD = re.compile(rf"(?<![.\]])`?\b({'|'.join(_WORDS)})\b`?(?!\.\w)")
_QUOTED = re.compile(r'("[^"]*")')


def plain(message: object) -> str:
    """What stands in double quotes is what someone typed, and stays."""
    text = message if isinstance(message, str) else str(message)
    if isinstance(text, Message):
        text = text.plain
    parts = _QUOTED.split(text)
    parts[::2] = map(_reworded, parts[::2])
    words = "".join(parts)
    opens_with_a_name = words[:1] != text[:1] or _WORD.match(text)
    return words[:1].upper() + words[1:] if opens_with_a_name and text.endswith(".") else words


def _reworded(text: str) -> str:
    for phrase, words in _PHRASES.items():
        text = text.replace(phrase, words)
    text = _NEEDS.sub("This method needs", _ROUTE.sub("", _BEAM.sub("beam", text)))
    text = _METHODS.sub(_method_titles, text)
    text = _NEW_METHOD.sub(
        lambda found: " → ".join(METHOD_TITLES.get(name, name) for name in found.groups()), text
    )
    text = _SPACED.sub(lambda found: _FIELDS[found[1].replace(" ", "_")], text)
    return _WORD.sub(lambda found: _WORDS[found[1]], text)


def _method_titles(found: re.Match[str]) -> str:
    titles = " or ".join(f"“{METHOD_TITLES[name]}”" for name in found[2].split(" or "))
    return f"{found[1] or 'the method'} {titles}"
