"""JSON from a request or a file, refused with its place named if it could not be stored."""

import json
import math
import re
from typing import Any

import orjson

from service.base.file_errors import FormatError
from service.base.messages import file_reading as messages
from service.formats.text.decoding import decode
from service.formats.text.json_text import parse_json

MAX_DEPTH = 32
_SURELY_FEW_CONTAINERS = 1_000_000


def read_json(data: bytes) -> Any:
    if len(data) > _SURELY_FEW_CONTAINERS and data.count(b"[") + data.count(b"{") > len(data) // 20:
        return _read_slowly(decode(data))  # Which refuses what would fill the memory.
    try:
        document = orjson.loads(data)
    except orjson.JSONDecodeError:
        return _read_slowly(decode(data))
    if b"\\u0000" in data:
        _check_values(document, "")
    _check_depth(document)
    return document


def _read_slowly(text: str) -> Any:
    """Another encoding, or a fault: the standard parser gets far enough to say where."""
    document = parse_json(text)
    _check_values(document, "")
    return document


def _check_depth(document: object) -> None:
    level = [document]
    for _ in range(MAX_DEPTH):
        level = [
            child
            for parent in level
            if isinstance(parent, dict | list)
            for child in (parent.values() if isinstance(parent, dict) else parent)
            if type(child) is dict or type(child) is list
        ]
        if not level:
            return
    raise FormatError(messages.json_too_deep(MAX_DEPTH))


def _check_values(value: object, path: str, depth: int = 0) -> None:
    where = path.lstrip(".")
    if depth >= MAX_DEPTH and isinstance(value, dict | list):
        raise FormatError(messages.json_too_deep(MAX_DEPTH))
    if isinstance(value, dict):
        for key, child in value.items():
            _check_values(key, path, depth)
            _check_values(child, f"{path}.{key}", depth + 1)
    elif isinstance(value, list):
        for index, child in enumerate(value):
            _check_values(child, f"{path}[{index}]", depth + 1)
    elif isinstance(value, str) and re.search("[\0\ud800-\udfff]", value):
        raise FormatError(messages.json_character_not_text(where))
    elif isinstance(value, float) and not math.isfinite(value):
        raise FormatError(messages.json_number_not_finite(where, json.dumps(value)))
    elif isinstance(value, int) and abs(value) >= 2**63:
        raise FormatError(messages.json_number_too_large(where))
