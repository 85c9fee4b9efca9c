"""What an admin may do with accounts. An admin of one event reaches that event's people only."""

from sqlalchemy import delete, select

from service.access.sign_ins import shut_out
from service.base.errors import ConflictError, ForbiddenError, NotFoundError
from service.base.messages import access as words
from service.schemas.accounts import Grant
from service.store.database import take_turn
from service.store.tables.accounts import Account, Invitation
from service.store.tables.events import Event
from service.store.work import Work


def list_accounts(work: Work) -> list[Account]:
    query = select(Account).order_by(Account.id)
    if work.official.event_id is not None:
        query = query.filter_by(event_id=work.official.event_id)
    return list(work.session.scalars(query))


def find_account(work: Work, account_id: int) -> Account:
    account = work.session.get(Account, account_id)
    if account is None or work.official.event_id not in (None, account.event_id):
        raise NotFoundError(words.account_not_found(account_id))
    return account


def require_grantable(work: Work, grant: Grant) -> None:
    if grant.event_id is not None:
        work.find(Event, grant.event_id)
    elif work.official.event_id is not None:
        raise ForbiddenError(words.account_outside_own_event())


def change_grant(work: Work, account_id: int, grant: Grant) -> Account:
    account = _someone_else(work, account_id)
    require_grantable(work, grant)
    if (account.role, account.event_id) != (grant.role, grant.event_id):
        account.role, account.event_id = grant.role, grant.event_id
        _void_links(work, account)
        work.record("account.change_role", account.id, None, name=account.name, **dict(grant))
    return account


def suspend(work: Work, account_id: int) -> Account:
    account = _someone_else(work, account_id)
    account.suspended_at = work.now
    shut_out(work, account)
    _void_links(work, account)
    work.record("account.suspend", account.id, None, name=account.name)
    return account


def reinstate(work: Work, account_id: int) -> Account:
    account = find_account(work, account_id)
    account.suspended_at = None
    work.record("account.reinstate", account.id, None, name=account.name)
    return account


def _void_links(work: Work, account: Account) -> None:
    """Links made by or for a person must not outlive the rights they were made under."""
    theirs = (Invitation.invited_by == account.actor.key) | (Invitation.account_id == account.id)
    work.session.execute(delete(Invitation).where(theirs))


def _someone_else(work: Work, account_id: int) -> Account:
    """Nobody takes away their own rights, so one admin always remains."""
    take_turn(work.session.connection(), "accounts")
    account = find_account(work, account_id)
    if account.actor.key == work.official.key:
        raise ConflictError(words.own_access_not_changeable())
    return account
