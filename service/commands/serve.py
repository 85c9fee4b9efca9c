"""`polarscore serve`: the server."""

import socket
from typing import Annotated

import typer

from service.accounts.first_run import sign_in_advice
from service.commands.storage import local_work
from service.errors import InvalidError
from service.http.server import run_server
from service.monitoring.logs import configure_logs
from service.settings import read_settings


def serve(
    host: Annotated[str, typer.Option(help="0.0.0.0 lets other devices connect.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, max=256, help="Server processes.")] = 1,
    demo: Annotated[
        bool, typer.Option("--demo", help="Load an invented regatta if there is no event yet.")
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
            from service.demo import load_demo  # With it comes most of the service.

            load_demo(work)
        how_to_sign_in = sign_in_advice(work, address)
    print(f"Polarscore is at {address}, and its API's documentation at {address}/docs")
    print(how_to_sign_in, flush=True)
    run_server(host, port, workers)


def _require_free(host: str, port: int) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        raise InvalidError(
            f"Cannot listen on {host}, port {port}: {error.strerror}. Choose another with --port "
            "or --host; with make, as in `make run ARGS='--port 8001'`."
        ) from None
