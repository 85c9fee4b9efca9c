"""One-time links: to make an account, or to set a forgotten password."""

import secrets
from datetime import timedelta

from sqlalchemy import delete, select

from service.access.passwords import hashed
from service.access.people import find_account, require_grantable
from service.access.sign_ins import set_password
from service.access.tokens import fingerprint
from service.base.errors import ConflictError, Fault, InvalidError, NotFoundError
from service.base.messages import access as words
from service.base.messages import faults as fault_words
from service.schemas.accounts import Acceptance, InvitationIn
from service.store.database import take_turn
from service.store.tables.accounts import Account, Invitation
from service.store.work import Work

VALID_FOR = timedelta(days=7)
PATH = "/join/"


def issue(work: Work, invitation: Invitation) -> str:
    """Store the invitation, and give the path of its link. That cannot be had again."""
    secret = secrets.token_urlsafe(32)
    invitation.sha256, invitation.invited_by = fingerprint(secret), work.official.key
    invitation.expires_at = work.now + VALID_FOR
    work.session.execute(delete(Invitation).where(Invitation.expires_at < work.now))
    work.add(invitation)
    return PATH + secret


def invite(work: Work, request: InvitationIn) -> str:
    require_grantable(work, request)
    invitation = Invitation(**dict(request))
    path = issue(work, invitation)
    work.record("invitation.create", invitation.id, None, **dict(request))
    return path


def invite_back(work: Work, account_id: int) -> str:
    """Make a password reset link. The old password works until the link is used."""
    account = find_account(work, account_id)
    if account.suspended_at:
        raise ConflictError(words.account_suspended(account.name))
    work.session.execute(delete(Invitation).filter_by(account_id=account.id))
    work.record("account.offer_new_password", account.id, None, name=account.name)
    grant = {"role": account.role, "event_id": account.event_id}
    return issue(work, Invitation(name=account.name, account_id=account.id, **grant))


def list_invitations(work: Work) -> list[Invitation]:
    query = select(Invitation).where(Invitation.expires_at > work.now, ~Invitation.first_admin)
    if work.official.event_id is not None:
        query = query.filter_by(event_id=work.official.event_id)
    return list(work.session.scalars(query.order_by(Invitation.id)))


def withdraw(work: Work, invitation_id: int) -> None:
    invitation = next((each for each in list_invitations(work) if each.id == invitation_id), None)
    if invitation is None:
        raise NotFoundError(words.invitation_not_open())
    work.session.delete(invitation)
    work.record("invitation.withdraw", invitation.id, None, name=invitation.name)


def open_invitation(work: Work, secret: str) -> Invitation:
    invitation = work.session.scalar(select(Invitation).filter_by(sha256=fingerprint(secret)))
    if invitation is None or invitation.expires_at < work.now:
        raise NotFoundError(words.link_used_or_expired())
    return invitation


def accept(work: Work, secret: str, acceptance: Acceptance) -> Account:
    take_turn(work.session.connection(), "accounts")
    invitation = open_invitation(work, secret)
    if invitation.account_id is not None:
        account = work.session.get_one(Account, invitation.account_id)
        work.actor = account.actor
        set_password(work, account, acceptance.password)
        return account
    account = work.add(_new_account(work, invitation, acceptance))
    spent = Invitation.first_admin if invitation.first_admin else Invitation.id == invitation.id
    work.session.execute(delete(Invitation).where(spent))
    work.actor = account.actor
    work.record("account.create", account.id, None, role=account.role, event_id=account.event_id)
    return account


def _new_account(work: Work, invitation: Invitation, acceptance: Acceptance) -> Account:
    if missing := [name for name, value in acceptance if value is None]:
        raise InvalidError.of(
            [Fault(field=name, detail=fault_words.field_required()) for name in missing]
        )
    if work.session.scalar(select(Account.id).filter_by(username=acceptance.username)):
        raise InvalidError.at("username", words.username_taken())
    return Account(
        username=acceptance.username,
        name=acceptance.name,
        password_hash=hashed(acceptance.password),
        role=invitation.role,
        event_id=invitation.event_id,
        created_at=work.now,
    )
