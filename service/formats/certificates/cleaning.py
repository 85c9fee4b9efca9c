"""Keep what describes and rates a boat, and drop what describes her owner."""

import functools
import re
import unicodedata
from collections.abc import Mapping
from datetime import UTC
from typing import Any

from service.base.file_errors import FormatError
from service.base.messages import certificate_files as messages
from service.formats.text.dates import parse_iso_instant
from service.formats.text.numbers import is_number, parse_number
from vpp.message import message_of
from vpp.polar import ROW_NAMES, WIND_ANGLES_DEG, Polar, PolarError

# Not `Club`: some rating offices fill it with a line of the owner's address or a phone number.
TEXT_FIELDS = (
    *("RefNo", "BIN", "CertNo", "NatAuth", "SailNo", "YachtName", "Class", "Builder", "Designer"),
    *("C_Type", "Family", "Division", "IssueDate", "Expiry"),
    "model_version",  # Of a VPP estimate.
)
OLD_WINDS_KT = (6, 8, 10, 12, 14, 16, 20)
_FLAGS = ("metric", "Estimate")
DIMENSIONS = (
    *("LOA", "IMSL", "MB", "Draft", "Dspl_Measurement", "Dspl_Sailing", "WSS", "CrewWT"),
    *("Area_Main", "Area_Jib", "Area_Sym", "Area_Asym", "Stability_Index"),
)
_FIGURES = (
    *DIMENSIONS,
    *("Age_Year", "Dynamic_Allowance", "VPPYEAR", "CDL", "GPH", "OSN", "APHD", "APHT", "ILCWA"),
)
_SPELLING = {name.lower(): name for name in (*TEXT_FIELDS, *_FIGURES, *_FLAGS, "Allowances")}
_ROW_SPELLING = {name.lower(): name for name in (*ROW_NAMES, "WindSpeeds", "WindAngles")}
_RATING = re.compile(r"TO[DT]$|(?:^|_)(?:TND?|TMF)_")
_PERSONAL = re.compile(
    r"owner|skipper|helm|contact|addr|adrs|street|city|phone|mobile|^tel|fax|mail|zip|postal"
    r"|postcode|birth|club$",
    re.IGNORECASE,
)
_FIELD_NAME = re.compile(r"[\w.\- ]{1,64}")
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LONGEST_TEXT = 200
_LARGEST_FIGURE = 1e12
_MOST_FIELDS = 5_000


def clean_certificate(certificate: Mapping[str, Any]) -> dict[str, Any]:
    """A copy that is safe to store and serve. Raises FormatError, naming the field at fault.

    Text is kept only in `TEXT_FIELDS`; figures are kept under any name that is not personal.
    `Allowances`, where present, must make a polar. No field is required.
    """
    if not isinstance(certificate, Mapping):
        raise FormatError(messages.certificate_json_not_an_object())
    if len(certificate) > _MOST_FIELDS:
        raise FormatError(messages.certificate_too_many_fields(_MOST_FIELDS))
    cleaned: dict[str, Any] = {}
    for key, value in certificate.items():
        name, kind = _classify(key)
        if kind == "text":
            cleaned[name] = _text(name, value)
        elif kind == "figure" or (kind == "other" and type(value) in (int, float)):
            cleaned[name] = _figure(name, value)
        elif name == "Allowances" and value is not None:
            cleaned[name] = _allowances(value)
        elif name in _FLAGS and isinstance(value, bool):
            cleaned[name] = value
    return cleaned


def plain_text(text: str) -> str:
    """One trimmed line that any database, page or file can hold."""
    return " ".join(unicodedata.normalize("NFC", _UNPRINTABLE.sub("", text)).split())


@functools.lru_cache(maxsize=2048)
def _classify(key: object) -> tuple[str, str]:
    if not isinstance(key, str) or not _FIELD_NAME.fullmatch(key):
        return "", "dropped"
    name = _SPELLING.get(key.strip().lower(), key.strip())
    if name in TEXT_FIELDS:
        return name, "text"
    if name in _FIGURES or _RATING.search(name):
        return name, "figure"
    special = name in ("Allowances", *_FLAGS)
    return name, "dropped" if special or _PERSONAL.search(name) else "other"


def _text(name: str, value: object) -> str | None:
    if value is None:
        return None
    if type(value) is int and abs(value) < _LARGEST_FIGURE:
        value = str(value)
    if not isinstance(value, str):
        raise FormatError(messages.certificate_field_not_text(name))
    if len(value) > _LONGEST_TEXT:
        raise FormatError(messages.certificate_field_too_long(name, _LONGEST_TEXT))
    text = plain_text(value)
    if text and name in ("IssueDate", "Expiry"):
        return _in_utc(name, text)
    if name in ("NatAuth", "C_Type", "Division", "Family"):
        text = unicodedata.normalize("NFKC", text).upper().rstrip(".")
        text = "Mu" if text == "MU" else text  # ORC's spelling for multihulls
    return text or None


def _in_utc(name: str, text: str) -> str:
    """One spelling, ORC's, so that dates sort as text."""
    instant = parse_iso_instant(text)
    if instant is None or not 1800 < instant.year < 3000:
        raise FormatError(messages.certificate_date_invalid(name, text))
    precision = "milliseconds" if "." in text else "seconds"
    return instant.astimezone(UTC).isoformat(timespec=precision).replace("+00:00", "Z")


def _figure(name: str, value: object) -> float | None:
    if isinstance(value, str):
        if not value.strip():
            return None
        if not is_number(value):
            raise FormatError(messages.certificate_figure_unreadable(name, plain_text(value)))
        value = parse_number(value, decimal=".")
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise FormatError(messages.certificate_figure_not_a_number(name))
    if not abs(value) < _LARGEST_FIGURE:
        raise FormatError(messages.certificate_figure_not_finite(name))
    return int(value) if name in ("VPPYEAR", "Age_Year") else value


def _unstated_axes(rows: Mapping[str, list[Any]]) -> dict[str, list[int]]:
    """An older record may leave its seven winds unsaid, and its angles to the rows' names."""
    angles = sorted(int(name[1:]) for name in rows if re.fullmatch(r"R[0-9]{2,3}", name))
    axes = {"WindAngles": angles} if set(angles) - set(WIND_ANGLES_DEG) else {}
    has_seven = len(rows.get("Beat", ())) == len(OLD_WINDS_KT)
    return axes | {"WindSpeeds": list(OLD_WINDS_KT)} if has_seven else axes


def _allowances(allowances: object) -> object:
    if isinstance(allowances, Mapping):
        allowances = {
            _ROW_SPELLING.get(name.lower(), re.sub(r"^r(?=\d+$)", "R", name)): [
                _figure(f"Allowances.{name}", each) for each in row
            ]
            for name, row in allowances.items()
            if isinstance(row, list) and _classify(name)[1] == "other"
        }
        allowances = _unstated_axes(allowances) | allowances
    try:
        Polar.from_allowances(allowances)
    except PolarError as error:
        raise FormatError(message_of(error)) from None
    return allowances
