"""Making, recognising and revoking tokens."""

import hashlib
import secrets

from sqlalchemy import select
from sqlalchemy.orm import Session

from service.base.errors import ForbiddenError, NotFoundError, NotSignedInError
from service.base.messages import access as words
from service.base.roles import Actor
from service.schemas.tokens import NewToken, TokenIn, TokenOut
from service.store.tables.events import Event
from service.store.tables.tokens import Token
from service.store.work import Work


def fingerprint(secret: str) -> str:
    """A secret of 256 random bits cannot be guessed from its hash, so a fast one is enough."""
    return hashlib.sha256(secret.encode()).hexdigest()


def create_token(work: Work, request: TokenIn) -> NewToken:
    if request.event_id is not None:
        work.find(Event, request.event_id)
    elif work.official.event_id is not None:
        raise ForbiddenError(words.token_needs_own_event())
    secret = f"ps_{secrets.token_urlsafe(32)}"
    token = work.add(
        Token(
            sha256=fingerprint(secret),
            name=request.name or "",
            role=request.role,
            event_id=request.event_id,
            created_at=work.now,
        )
    )
    token.name = request.name or f"{request.role} (token {token.id})"
    work.record("token.create", token.id, token.event_id, name=token.name, role=token.role)
    return NewToken(**dict(TokenOut.model_validate(token)), token=secret)


def list_tokens(work: Work) -> list[TokenOut]:
    query = select(Token).order_by(Token.id)
    if work.official.event_id is not None:
        query = query.where(Token.event_id == work.official.event_id)
    return [TokenOut.model_validate(token) for token in work.session.scalars(query)]


def revoke_token(work: Work, token_id: int) -> None:
    token = work.session.get(Token, token_id)
    if token is None:
        raise NotFoundError(words.token_not_found(token_id))
    if work.official.event_id not in (None, token.event_id):
        raise ForbiddenError(words.token_of_another_event())
    if token.revoked_at is None:
        token.revoked_at = work.now
        work.record("token.revoke", token.id, token.event_id, name=token.name)


def token_holder(session: Session, secret: str) -> Actor:
    token = session.scalar(select(Token).where(Token.sha256 == fingerprint(secret)))
    if token is None or token.revoked_at is not None:
        raise NotSignedInError(words.token_unknown_or_revoked())
    return Actor(token.name, token.role, token.event_id, key=f"token:{token.id}")
