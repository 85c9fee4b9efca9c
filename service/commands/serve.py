"""`polarscore serve`: the server."""

import socket
from typing import Annotated

import typer

from service.access.first_run import sign_in_advice
from service.base.errors import InvalidError
from service.base.logs import configure_logs
from service.base.messages import command_line as words
from service.base.settings import read_settings
from service.commands.storage import local_work
from service.http.server import run_server


def serve(
    host: Annotated[str, typer.Option(help="0.0.0.0 lets other devices connect.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, max=256, help="Server processes.")] = 1,
    demo: Annotated[
        bool, typer.Option("--demo", help="Load an invented season if there is no event yet.")
    ] = False,
) -> None:
    """Migrate the database, then serve the pages and the API."""
    settings = read_settings()
    configure_logs(settings)
    _require_free(host, port)
    shown = "127.0.0.1" if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    address = settings.public_url or f"http://{shown}:{port}"
    with local_work(writes=True) as work:
        if demo:
            from service.commands.demo import load_demo

            load_demo(work)
        how_to_sign_in = sign_in_advice(work, address)
    print(f"Polarscore is at {address}, and its API's documentation at {address}/docs")
    print(how_to_sign_in, flush=True)
    run_server("service.app:worker_app", host, port, workers)


def _require_free(host: str, port: int) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        raise InvalidError(words.cannot_listen(host, port, error.strerror)) from None
