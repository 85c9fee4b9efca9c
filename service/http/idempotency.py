"""Idempotency-Key: a retried write gets the first answer and is not applied again."""

import hashlib
from collections.abc import Callable, Mapping
from datetime import timedelta

import orjson
from fastapi import Request, Response
from pydantic import BaseModel
from sqlalchemy import delete
from starlette.datastructures import UploadFile

from service.base.errors import InvalidError
from service.store.database import insert_new
from service.store.tables.tokens import Receipt
from service.store.work import Work

KEPT_FOR = timedelta(days=7)
MAX_KEY_LENGTH = 255


def once(
    work: Work,
    request: Request,
    arguments: Mapping[str, object],
    apply: Callable[[], Response],
    secret: str | None,
) -> Response:
    """The receipt is written in the transaction of the change, so neither exists alone.

    `secret` names a field of the answer that must not be stored.
    """
    key = request.headers.get("idempotency-key")
    if not key:
        return apply()
    if len(key) > MAX_KEY_LENGTH:
        raise InvalidError.at("Idempotency-Key", f"use at most {MAX_KEY_LENGTH} characters")
    session, digest = work.session, _digest(request, arguments)
    session.execute(delete(Receipt).where(Receipt.created_at < work.now - KEPT_FOR))
    # A twin request that is still running makes this insert wait for its outcome.
    session.execute(
        insert_new(session, Receipt).values(
            actor=work.official.key, key=key, request_sha256=digest, created_at=work.now
        )
    )
    receipt = session.get_one(Receipt, (work.official.key, key))
    if receipt.request_sha256 != digest:
        raise InvalidError.at(
            "Idempotency-Key", "this key was used for another request; use a new one for each"
        )
    if receipt.status is not None:
        headers = {"Idempotent-Replayed": "true"} | ({"ETag": receipt.etag} if receipt.etag else {})
        return Response(receipt.body, receipt.status, headers, "application/json")
    response = apply()
    body = bytes(response.body)
    receipt.status, receipt.etag = response.status_code, response.headers.get("ETag")
    receipt.body = orjson.dumps(orjson.loads(body) | {secret: None}) if secret else body or None
    return response


def _digest(request: Request, arguments: Mapping[str, object]) -> str:
    """Of what the request means, not of its bytes: a multipart boundary differs on each try."""
    digest = hashlib.sha256(f"{request.method} {request.url.path}".encode())
    for name, value in sorted(arguments.items()):
        digest.update(name.encode())
        if isinstance(value, UploadFile):
            value.file.seek(0)
            digest.update(value.file.read())
            value.file.seek(0)
        elif isinstance(value, BaseModel):
            digest.update(value.model_dump_json(exclude_unset=True).encode())
        elif not isinstance(value, Request):
            digest.update(repr(value).encode())
    return digest.hexdigest()
