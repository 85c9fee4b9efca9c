"""What the forms for accounts take."""

import unicodedata
from typing import Annotated

from pydantic import AfterValidator, Field

from service.base.fields import Id, Input, Label, Name
from service.base.messages import access as words
from service.base.roles import Role

SHORTEST_PASSWORD = 10


def plain_username(username: str) -> str:
    """A phone capitalises the first letter and adds a space."""
    return unicodedata.normalize("NFKC", username).strip().casefold()


def _hard_to_guess(password: str) -> str:
    if len(password) < SHORTEST_PASSWORD:
        raise ValueError(words.password_too_short(SHORTEST_PASSWORD))
    if len(set(password)) < 5 or password.casefold() in "01234567890 qwertyuiop password12345":
        raise ValueError(words.password_too_easy())
    return password


Username = Annotated[Name, AfterValidator(plain_username)]
Password = Annotated[str, Field(max_length=1000)]
NewPassword = Annotated[Password, AfterValidator(_hard_to_guess)]


class Credentials(Input):
    username: Username
    password: Password


class Grant(Input):
    role: Role
    event_id: Id | None = None


class InvitationIn(Grant):
    name: Label | None = None


class Acceptance(Input):
    """An invitation to an account that exists takes the password alone."""

    name: Label | None = None
    username: Username | None = None
    password: NewPassword


class PasswordChange(Input):
    current_password: Password
    password: NewPassword
