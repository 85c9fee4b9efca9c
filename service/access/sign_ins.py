"""Signing in and out, and changing one's own password."""

import secrets
from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from service.access.passwords import forget_tries, hashed, password_holder
from service.access.tokens import fingerprint
from service.base import times
from service.base.errors import InvalidError, NotSignedInError
from service.base.messages import access as words
from service.base.roles import Actor
from service.schemas.accounts import Credentials, PasswordChange
from service.store.tables.accounts import Account, Invitation, SignIn
from service.store.work import Work

LASTS = timedelta(days=30)  # Longer than any regatta: nobody is signed out on the finish line.


def sign_in(work: Work, credentials: Credentials, address: str) -> str:
    """The secret for the browser's cookie."""
    account = password_holder(work, credentials.username, credentials.password, address)
    if account is None:
        raise NotSignedInError(words.wrong_credentials())
    return admit(work, account)


def admit(work: Work, account: Account) -> str:
    secret = secrets.token_urlsafe(32)
    work.session.execute(delete(SignIn).where(SignIn.expires_at < work.now))
    work.add(SignIn(sha256=fingerprint(secret), account_id=account.id, expires_at=work.now + LASTS))
    return secret


def sign_out(work: Work, secret: str) -> None:
    work.session.execute(delete(SignIn).filter_by(sha256=fingerprint(secret)))


def signed_in_actor(session: Session, secret: str) -> Actor | None:
    query = select(Account).join(SignIn).where(SignIn.sha256 == fingerprint(secret))
    query = query.where(SignIn.expires_at > times.now(), Account.suspended_at.is_(None))
    account = session.scalar(query)
    return account.actor if account else None


def own_account(work: Work) -> Account:
    return work.session.get_one(Account, int(work.official.key.removeprefix("account:")))


def change_password(work: Work, change: PasswordChange, address: str) -> str:
    """Signs every browser out, and gives a new secret for this one."""
    account = password_holder(work, own_account(work).username, change.current_password, address)
    if account is None:
        raise InvalidError.at("current_password", words.wrong_current_password())
    set_password(work, account, change.password)
    return admit(work, account)


def set_password(work: Work, account: Account, password: str) -> None:
    account.password_hash = hashed(password)
    shut_out(work, account)
    forget_tries(work, account.username)
    work.record("account.set_password", account.id, None, name=account.name)


def shut_out(work: Work, account: Account) -> None:
    """End every sign-in, and every link that would set the password."""
    work.session.execute(delete(SignIn).filter_by(account_id=account.id))
    work.session.execute(delete(Invitation).filter_by(account_id=account.id))
