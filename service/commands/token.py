"""`polarscore token`: tokens for the API."""

from typing import Annotated

import typer

from service.access import tokens
from service.base.fields import MAX_ID
from service.base.roles import Role
from service.commands.printing import print_table
from service.commands.storage import local_work
from service.schemas.tokens import TokenIn

app = typer.Typer(help="Make, list and revoke tokens for the API.", no_args_is_help=True)


@app.command()
def create(
    role: Annotated[Role, typer.Option(help="What its holder may do.")],
    event: Annotated[int | None, typer.Option(help="Limit it to the event with this id.")] = None,
    name: Annotated[str | None, typer.Option(help="Shown as the author of its changes.")] = None,
) -> None:
    """Print a new token. Only its hash is stored, so it cannot be shown again."""
    request = TokenIn(role=role, event_id=event, name=name)
    with local_work(writes=True) as work:
        token = tokens.create_token(work, request)
    print(token.token)


@app.command("list")
def list_tokens() -> None:
    """List the tokens."""
    with local_work(writes=False) as work:
        listed = tokens.list_tokens(work)
    print_table(
        ["Id", "Name", "Role", "Event", "Created", "Revoked"],
        [
            [
                *(each.id, each.name, each.role, each.event_id or "all"),
                *(each.created_at.date(), each.revoked_at and each.revoked_at.date()),
            ]
            for each in listed
        ],
        left=6,
    )


@app.command()
def revoke(token_id: Annotated[int, typer.Argument(metavar="ID", min=0, max=MAX_ID)]) -> None:
    """Revoke the token with this id."""
    with local_work(writes=True) as work:
        tokens.revoke_token(work, token_id)
    print(f"Token {token_id} is revoked.")
