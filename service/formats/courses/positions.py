"""Latitude and longitude as navigators, plotters and map sites write them."""

import re
from typing import Literal

from service.base.file_errors import FormatError
from service.base.messages import course_files as messages
from service.formats.courses.headings import narrow_digits

Axis = Literal["latitude", "longitude"]

_RUSSIAN = {"С": "N", "Ю": "S", "В": "E", "З": "W"}
_MARKS = re.compile("[°º˚'′’‘´`\"″”“:]")
_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?", re.ASCII)
_ALLOWED = re.compile(r"[\d\s.,;/+\-NSEWO]+", re.ASCII)


def parse_position(text: str) -> tuple[float, float]:
    """Latitude and longitude in degrees, north and east positive.

    Takes decimal degrees; degrees and minutes, with or without seconds; and NMEA's `5324.075N`.
    Hemisphere letters may stand before or after. Minutes need them, or a minus sign.
    """
    first, second = _halves(_plain(text.strip().removeprefix("(").removesuffix(")")), text)
    if re.search("[EWO]", first):
        first, second = second, first
    if len(_NUMBER.findall(first)) != len(_NUMBER.findall(second)):
        raise FormatError(messages.position_forms_differ(text))
    signed = "-" in first + second
    return _degrees(first, "latitude", text, signed), _degrees(second, "longitude", text, signed)


def parse_coordinate(text: str, axis: Axis) -> float:
    if re.fullmatch(r"-?\d[.,]\d+[eE][-+]\d\d?", text):
        text = f"{float(text.replace(',', '.')):.10f}"
    return _degrees(_plain(text), axis, text, signed=False)


def _plain(text: str) -> str:
    plain = narrow_digits(text[:200]).upper().replace("−", "-").replace("–", "-")
    plain = plain.replace("Z", "S")  # Zuid
    plain = re.sub(r"([СЮВЗ])(?:\.? ?[ШД]\.?)?", lambda letter: _RUSSIAN[letter[1]], plain)
    plain = re.sub(r"\b(?:LAT|LONG?|LNG)(?:ITUDE)?\b[.:=]?", " ", plain)
    plain = re.sub(r"(?<=\d)['′’](?=[.,]\d+\s*(?:[NSEWO]|$))", "", plain)  # 24'.075 on charts
    plain = re.sub(r"(?<=\d)-(?=\d)", " ", _MARKS.sub(" ", plain))
    plain = " ".join(plain.split())
    if len(text) > 200 or not _ALLOWED.fullmatch(plain) or re.search(r"\d\.\d+\.\d", plain):
        raise _not_a_position(text)
    return plain


def _not_a_position(text: str) -> FormatError:
    return FormatError(messages.position_unreadable(text))


def _halves(plain: str, text: str) -> tuple[str, str]:
    letters, numbers = list(re.finditer("[A-Z]", plain)), list(_NUMBER.finditer(plain))
    if len(letters) == 2 and numbers:
        leading = letters[0].start() < numbers[0].start()
        at = letters[1].start() if leading else letters[0].end()
    elif not letters and len(numbers) in (2, 4, 6):
        at = numbers[len(numbers) // 2].start()
    else:
        raise _not_a_position(text)
    return plain[:at], plain[at:]


def _degrees(plain: str, axis: Axis, text: str, signed: bool) -> float:
    letters, limit = ("NS", 90) if axis == "latitude" else ("EW", 180)
    letter = "".join(re.findall("[A-Z]", plain))
    numbers = [each.replace(",", ".") for each in _NUMBER.findall(plain)]
    if letter == "O":
        raise FormatError(messages.position_hemisphere_ambiguous(text))
    minus = plain.count("-")
    if letter not in ("", *letters) or not 1 <= len(numbers) <= 3 or minus + len(letter) > 1:
        raise _not_a_position(text)
    if letter and len(numbers) == 1 and (nmea := re.fullmatch(r"(\d\d\d?)(\d\d\.\d+)", numbers[0])):
        numbers = list(nmea.groups())
    if any("." in each for each in numbers[:-1]) or (minus and numbers[0][0] != "-"):
        raise _not_a_position(text)
    if len(numbers) > 1 and not (letter or minus or signed):
        raise FormatError(messages.position_without_hemisphere(text, list(letters)))
    parts = [abs(float(each)) for each in numbers]
    degrees = sum(part / 60**place for place, part in enumerate(parts))
    if degrees > limit or max(parts[1:], default=0) >= 60:
        raise FormatError(messages.position_out_of_range(text, axis, limit))
    return -degrees if minus or letter == letters[1] else degrees
