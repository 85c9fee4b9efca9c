"""Why a sign-in, a token, an invitation or a change of access is refused."""

from collections.abc import Sequence

from vpp.message import message, term


@message
def token_required() -> str:
    return (
        "This needs a token: send `Authorization: Bearer TOKEN`. `polarscore token create --role "
        "ROLE` makes one."
    )


@message
def role_not_allowed(role: str, allowed: Sequence[str]) -> str:
    return f"The {role} role may not do this. It takes: {' or '.join(allowed)}."


@message
def account_suspended(account: str) -> str:
    return f"{account} is suspended. Reinstate the account first."


@message
def invitation_not_open() -> str:
    return "That invitation has been used, has expired or is already withdrawn."


@message
def link_used_or_expired() -> str:
    return "This link has been used or has expired. Sign in, or ask an admin for a new one."


@message
def username_taken() -> str:
    return "someone has this user name; choose another"


@message
def too_many_wrong_passwords(minutes: int) -> str:
    return (
        f"Too many wrong passwords. Wait {minutes} minutes, or ask an admin for a link to set a "
        "new one."
    )


@message
def account_not_found(account_id: int) -> str:
    return f"There is no account {account_id}."


@message
def account_outside_own_event() -> str:
    return "You are an admin of one event, so choose that event."


@message
def own_access_not_changeable() -> str:
    return "You cannot change your own access. Ask another admin."


@message
def wrong_credentials() -> str:
    return "The user name or the password is wrong."


@message
def wrong_current_password() -> str:
    return "this is not your password"


@message
def token_needs_own_event() -> str:
    return f"You are an admin of one event, so {term('give its `event_id`', 'choose that event')}."


@message
def token_not_found(token_id: int) -> str:
    return f"There is no token {token_id}."


@message
def token_of_another_event() -> str:
    return "That token is not one of your event's."


@message
def token_unknown_or_revoked() -> str:
    return "This token is unknown or has been revoked. Ask an admin for one."


@message
def username_not_found(username: str) -> str:
    return f"Nobody is called {username}. See `polarscore account list`."


@message
def event_official_cannot_create_events() -> str:
    return "You are an official of one event, so you cannot create another."


@message
def password_too_short(least: int) -> str:
    return f"use at least {least} characters; a few words will do"


@message
def password_too_easy() -> str:
    return "this is too easy to guess; use a few unrelated words"
