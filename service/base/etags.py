"""The ETag of a record, for If-Match and If-None-Match."""

import hashlib

from pydantic import BaseModel


def etag_of(content: BaseModel | bytes) -> str:
    data = content if isinstance(content, bytes) else content.model_dump_json().encode()
    return f'"{hashlib.blake2b(data, digest_size=12).hexdigest()}"'
