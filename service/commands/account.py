"""`polarscore account`: a way in to the pages for whoever runs the server."""

from typing import Annotated

import typer

from service.access import invitations, people
from service.base.errors import NotFoundError
from service.base.messages import access as words
from service.base.roles import Role
from service.commands.printing import print_table
from service.commands.storage import local_work
from service.schemas.accounts import InvitationIn, plain_username
from service.store.work import Work

app = typer.Typer(help="List, invite and let back in the people who sign in.", no_args_is_help=True)
Address = Annotated[
    str | None,
    typer.Option(help="The server's address. By default POLARSCORE_PUBLIC_URL, or this machine."),
]


def _link(work: Work, address: str | None, path: str) -> str:
    return (address or work.settings.public_url or "http://127.0.0.1:8000").rstrip("/") + path


@app.command("list")
def list_accounts() -> None:
    """List the accounts."""
    with local_work(writes=False) as work:
        accounts = people.list_accounts(work)
    print_table(
        ["User name", "Name", "Role", "Event", "Suspended"],
        [
            [
                *(each.username, each.name, each.role, each.event_id or "all"),
                "yes" if each.suspended_at else "",
            ]
            for each in accounts
        ],
        left=5,
    )


@app.command()
def invite(
    role: Annotated[Role, typer.Option(help="What the person may do.")],
    event: Annotated[int | None, typer.Option(help="Limit them to the event with this id.")] = None,
    address: Address = None,
) -> None:
    """Print a one-time link that makes an account."""
    with local_work(writes=True) as work:
        path = invitations.invite(work, InvitationIn(role=role, event_id=event))
    print(_link(work, address, path))


@app.command()
def reset(username: str, address: Address = None) -> None:
    """Print a one-time link that sets a new password."""
    with local_work(writes=True) as work:
        ids = {each.username: each.id for each in people.list_accounts(work)}
        if plain_username(username) not in ids:
            raise NotFoundError(words.username_not_found(username))
        path = invitations.invite_back(work, ids[plain_username(username)])
    print(_link(work, address, path))
