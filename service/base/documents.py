"""JSON documents as they are stored and served."""

from datetime import datetime
from typing import Any

import orjson

# JSON without a fixed shape, such as a certificate. Stored shapes are in `store.documents`.
Document = dict[str, Any]


def utc_text(moment: datetime) -> str:
    """An instant in UTC, as `to_json` writes it."""
    return moment.isoformat().replace("+00:00", "Z")


def to_json(document: object) -> bytes:
    return orjson.dumps(document, option=orjson.OPT_UTC_Z)
