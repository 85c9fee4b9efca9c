"""Real servers that are cheap to kill: each is forked from a process that has the imports."""

import gc
import itertools
import multiprocessing
import os
import signal
import socket
import sys
import time
from contextlib import contextmanager, suppress

import httpx
from sqlalchemy import Engine, event
from sqlalchemy.orm import Session, configure_mappers

from service import cli
from service.app import create_app
from service.base.settings import Settings
from tests.service.server import environment, free_port

create_app(Settings(database_url="sqlite:///unused"))  # Imports every feature, and opens nothing.
configure_mappers()
_IMPORTED_LATE = (
    "service.commands.serve",
    "anyio._backends._asyncio",
    "psycopg",
    "sqlalchemy.dialects.postgresql.psycopg",
    "uvicorn.lifespan.on",
    "uvloop",
)


@contextmanager
def doomed_server(database_url, dies=None, **settings):
    """Gives `polarscore serve`'s process and a client. It ends with kill -9."""
    context, port = multiprocessing.get_context("forkserver"), free_port()
    context.set_forkserver_preload([__name__, *_IMPORTED_LATE])
    settings = environment(database_url, log_level="error", **settings)
    process = context.Process(target=_serve, args=(settings, port, dies))
    process.start()
    try:
        _wait_for(port, process)
        with httpx.Client(
            base_url=f"http://127.0.0.1:{port}", trust_env=False, verify=False, timeout=60
        ) as client:
            yield process, client
    finally:
        process.kill()
        process.join()


def _wait_for(port, process):
    deadline = time.monotonic() + 120
    while time.monotonic() < deadline and process.is_alive():
        # An answer is needed, since `serve` also listens for a moment to see that the port is free.
        with suppress(ConnectionError), socket.create_connection(("127.0.0.1", port)) as probe:
            probe.sendall(b"GET /api/none HTTP/1.0\r\n\r\n")
            if probe.recv(1000).startswith(b"HTTP/1.1 404"):
                return
        time.sleep(0.01)
    raise AssertionError("The server did not start.")


def _serve(settings, port, dies):
    gc.freeze()  # Or a collection copies every page that was inherited.
    os.environ.update(settings)
    sys.argv = ["polarscore", "serve", "--port", str(port)]
    if dies:
        _arrange_death(dies)
    cli.main()


def _arrange_death(moment):
    """In the first request that carries an Idempotency-Key, whose receipt is its first write."""
    writes, begun = itertools.count(1), False

    def die_if(now):
        if begun and now:
            os.kill(os.getpid(), signal.SIGKILL)

    @event.listens_for(Engine, "after_cursor_execute")
    def count(connection, cursor, statement, *_):
        nonlocal begun
        if begun and statement.startswith(("INSERT", "UPDATE", "DELETE")):
            die_if(moment == "half way" and next(writes) == 2)
        begun = begun or statement.startswith("INSERT INTO receipts")

    event.listen(Engine, "commit", lambda _: die_if(moment == "before the commit"))

    @event.listens_for(Session, "after_commit")
    def committed(session):
        die_if(moment == "after the commit" and not session.in_nested_transaction())
