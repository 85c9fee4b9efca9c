"""Tokens as the API takes and gives them."""

from datetime import datetime

from pydantic import Field

from service.base.fields import Id, Input, Label, Output
from service.base.roles import Role


class TokenIn(Input):
    role: Role
    event_id: Id | None = Field(None, description="Limits the token to one event.")
    name: Label | None = Field(None, description="Shown, also in public, as the author of changes.")


class TokenOut(Output):
    id: int
    name: str
    role: Role
    event_id: int | None
    created_at: datetime
    revoked_at: datetime | None


class NewToken(TokenOut):
    token: str | None = Field(description="Shown this once: null in the answer to a retry.")
