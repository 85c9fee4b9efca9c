"""JSON documents as they are stored and served."""

from typing import Any

import orjson

Document = dict[str, Any]


def to_json(document: object) -> bytes:
    return orjson.dumps(document, option=orjson.OPT_UTC_Z)
