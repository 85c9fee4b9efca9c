"""Idempotency: a retried request or a form sent twice gets the first answer and is applied once."""

import hashlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import timedelta

import orjson
from fastapi import Request, Response
from pydantic import BaseModel
from sqlalchemy import delete
from starlette.datastructures import UploadFile

from service.base.documents import Document
from service.base.errors import InvalidError
from service.base.messages import requests as words
from service.schemas.entry_details import PEOPLE
from service.store.database import insert_new
from service.store.tables.events import Entry
from service.store.tables.tokens import Receipt
from service.store.work import Work

KEPT_FOR = timedelta(days=7)
MAX_KEY_LENGTH = 255


def claim(work: Work, key: str, digest: str) -> Receipt:
    """The caller's receipt for `key`. It has a status if the request was answered before.

    The receipt is written in the transaction of the change, so neither exists alone.
    """
    session, identity = work.session, {"actor": work.official.key, "key": key}
    session.execute(delete(Receipt).where(Receipt.created_at < work.now - KEPT_FOR))
    # A duplicate request that is still running makes this insert wait for its outcome.
    session.execute(
        insert_new(session, Receipt).values(**identity, request_sha256=digest, created_at=work.now)
    )
    receipt = session.get_one(Receipt, identity)
    if receipt.request_sha256 != digest:
        raise InvalidError.at("Idempotency-Key", words.idempotency_key_reused())
    return receipt


def once(
    work: Work,
    request: Request,
    arguments: Mapping[str, object],
    apply: Callable[[], Response],
    secret: str | None,
) -> Response:
    """Apply a write of the API, or replay its answer if its Idempotency-Key is known.

    `secret` names a field of the answer that must not be stored.
    """
    key = request.headers.get("idempotency-key")
    if not key:
        return apply()
    if len(key) > MAX_KEY_LENGTH:
        raise InvalidError.at("Idempotency-Key", words.idempotency_key_too_long(MAX_KEY_LENGTH))
    receipt = claim(work, key, request_digest(request, sorted(arguments.items())))
    if receipt.status is not None:
        headers = {"Idempotent-Replayed": "true"} | ({"ETag": receipt.etag} if receipt.etag else {})
        stored = receipt.body and _with_people(receipt.body, work)
        return Response(stored, receipt.status, headers, "application/json")
    response = apply()
    body = _with_people(bytes(response.body), None)
    receipt.status, receipt.etag = response.status_code, response.headers.get("ETag")
    receipt.body = orjson.dumps(orjson.loads(body) | {secret: None}) if secret else body or None
    return response


def _with_people(body: bytes, work: Work | None) -> bytes:
    """An answer with its entries' people as they are now or, without `work`, with none.

    A name must be erasable, so a receipt never holds one.
    """
    if b'"skipper"' not in body:
        return body
    answer = orjson.loads(body)
    for line in _lines_with_people(answer):
        entry_id = line.get("entry_id", line.get("id"))
        entry = work.session.get(Entry, entry_id) if work and entry_id else None
        line.update({name: getattr(entry, name, None) for name in PEOPLE if name in line})
    return orjson.dumps(answer)


def _lines_with_people(part: object) -> Iterator[Document]:
    if isinstance(part, dict) and all(name in part for name in PEOPLE):
        yield part
    elif isinstance(part, dict | list):
        for each in part.values() if isinstance(part, dict) else part:
            yield from _lines_with_people(each)


def request_digest(request: Request, values: Iterable[tuple[str, object]]) -> str:
    """Hash a request's values rather than its bytes: a multipart boundary differs on each try."""
    digest = hashlib.sha256(f"{request.method} {request.url.path}".encode())
    for name, value in values:
        digest.update(name.encode(errors="backslashreplace"))
        if isinstance(value, UploadFile):
            value.file.seek(0)
            digest.update(value.file.read())
            value.file.seek(0)
        elif isinstance(value, BaseModel):
            digest.update(value.model_dump_json(exclude_unset=True).encode())
        elif not isinstance(value, Request):
            digest.update(repr(value).encode())
    return digest.hexdigest()
