"""Argon2 password hashes, and the limit on guessing."""

import functools
import secrets
import unicodedata
from datetime import timedelta

from pwdlib import PasswordHash
from pwdlib.hashers.argon2 import Argon2Hasher
from sqlalchemy import delete, select

from service.access.tokens import fingerprint
from service.base.errors import TooManyRequestsError
from service.base.messages import access as words
from service.store.database import take_turn
from service.store.tables.accounts import Account, PasswordTry
from service.store.work import Work

WINDOW = timedelta(minutes=15)
# The first limit is low, but binds one address: a stranger cannot lock the scorer out with it.
TRIES_FOR_NAME_AT_ADDRESS = 5
TRIES_AT_ADDRESS = 30
TRIES_FOR_NAME = 100

_ARGON2 = PasswordHash([Argon2Hasher()])


def hashed(password: str) -> str:
    return _ARGON2.hash(unicodedata.normalize("NFKC", password))


@functools.cache
def _decoy() -> str:
    """Checked for an unknown name, so that the time taken does not tell which names exist."""
    return hashed(secrets.token_urlsafe())


def password_holder(work: Work, username: str, password: str, address: str) -> Account | None:
    """The account, if the password is right. Commits: a wrong try must be remembered.

    The try is counted before it is checked, so tries sent all at once gain nothing, and the
    database is not locked while Argon2 runs.
    """
    _count_try(work, username, address)
    account = work.session.scalar(select(Account).filter_by(username=username, suspended_at=None))
    work.session.commit()
    stored = account.password_hash if account else _decoy()
    if not _ARGON2.verify(unicodedata.normalize("NFKC", password), stored) or account is None:
        return None
    work.session.refresh(account, with_for_update=True)
    if account.password_hash != stored or account.suspended_at:  # Changed during the check.
        return None
    forget_tries(work, username)
    return account


def forget_tries(work: Work, username: str) -> None:
    work.session.execute(delete(PasswordTry).filter_by(username_sha256=fingerprint(username)))


def _count_try(work: Work, username: str, address: str) -> None:
    session, name = work.session, fingerprint(username)
    take_turn(session.connection(), "password tries")
    session.execute(delete(PasswordTry).where(PasswordTry.at < work.now - WINDOW))
    related = (PasswordTry.username_sha256 == name) | (PasswordTry.address == address)
    tries = session.scalars(select(PasswordTry).where(related)).all()
    for_name = {each.id for each in tries if each.username_sha256 == name}
    at_address = {each.id for each in tries if each.address == address}
    if (
        len(for_name & at_address) >= TRIES_FOR_NAME_AT_ADDRESS
        or len(at_address) >= TRIES_AT_ADDRESS
        or len(for_name) >= TRIES_FOR_NAME
    ):
        raise TooManyRequestsError(words.too_many_wrong_passwords(WINDOW.seconds // 60))
    session.add(PasswordTry(username_sha256=name, address=address, at=work.now))
