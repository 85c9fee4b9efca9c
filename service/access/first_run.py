"""What the server says at start-up about signing in."""

from sqlalchemy import select

from service.access.invitations import issue
from service.store.database import take_turn
from service.store.tables.accounts import Account, Invitation
from service.store.work import Work


def has_admin(work: Work) -> bool:
    query = select(Account.id).filter_by(role="admin", event_id=None, suspended_at=None)
    return work.session.scalar(query.limit(1)) is not None


def sign_in_advice(work: Work, address: str) -> str:
    """Until there is an admin, each start prints a link. Using one ends them all."""
    take_turn(work.session.connection(), "accounts")
    if has_admin(work):
        return (
            f"Sign in at {address}/sign-in\n"
            "Locked out? `polarscore account reset USERNAME` prints a link to set a new password."
        )
    path = issue(work, Invitation(role="admin", first_admin=True))
    return f"To sign in, create the first admin with this one-time link:\n\n    {address}{path}\n"
