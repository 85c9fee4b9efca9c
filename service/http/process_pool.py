"""Heavy requests, answered whole in other processes so that they take no time from readers."""

import asyncio
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool

from fastapi import Request, Response
from starlette.types import ASGIApp, Message, Scope

from service.base.errors import UnavailableError
from service.base.logs import configure_logs, request_id
from service.base.messages import requests as words
from service.base.settings import Settings

FORWARDED = "polarscore.forwarded"  # In the scope of a request that a worker has already admitted.
_SENT = ("type", "http_version", "method", "scheme", "path", "raw_path", "query_string", "server")
AppFactory = Callable[[Settings], ASGIApp]
_Answer = tuple[int, list[tuple[bytes, bytes]], bytes]

_app: ASGIApp  # Only in a computing process.


class ComputingProcesses:
    """Started by the first heavy request. Until one is ready, such requests run in threads."""

    def __init__(self, settings: Settings, create_app: AppFactory) -> None:
        self._settings = settings
        self._create_app = create_app
        self._pool: ProcessPoolExecutor | None = None
        self._started: Future[int] = Future()

    def ready(self) -> bool:
        if self._pool is None:
            self._pool = ProcessPoolExecutor(
                self._settings.computing_processes,
                multiprocessing.get_context("spawn"),
                _start_process,
                (self._settings, self._create_app),
            )
            self._started = self._pool.submit(os.getpid)
        return self._started.done() and self._started.exception() is None

    async def answer(self, request: Request) -> Response:
        body, pool = await request.body(), self._pool
        scope = {name: request.scope.get(name) for name in _SENT} | {
            FORWARDED: request_id.get(),
            # The worker adds the headers for other origins itself.
            "headers": [pair for pair in request.scope["headers"] if pair[0] != b"origin"],
        }
        try:
            if pool is None:
                raise BrokenProcessPool
            status, headers, content = await asyncio.wrap_future(pool.submit(_answer, scope, body))
        except BrokenProcessPool:
            if self._pool is pool:
                self._pool = None
            raise UnavailableError(words.computing_process_stopped()) from None
        response = Response(content, status)
        response.raw_headers = headers
        return response

    def close(self) -> None:
        if self._pool is not None:
            self._pool.shutdown(cancel_futures=True)


def exit_with_parent() -> None:
    """A parent that is killed outright cannot stop its children, and they would hold its port."""
    parent = multiprocessing.parent_process()

    def wait() -> None:
        if parent is not None:
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, daemon=True).start()


def _start_process(settings: Settings, create_app: AppFactory) -> None:
    global _app
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the worker, which then stops us.
    exit_with_parent()
    configure_logs(settings)
    _app = create_app(settings)
    if hasattr(os, "nice"):
        os.nice(3)  # Half the share of a reader; much less would starve it on a busy machine.


def _answer(scope: Scope, body: bytes) -> _Answer:
    incoming: asyncio.Queue[Message] = asyncio.Queue()
    incoming.put_nowait({"type": "http.request", "body": body})
    sent: list[Message] = []

    async def send(message: Message) -> None:
        sent.append(message)

    async def run() -> None:
        request_id.set(scope[FORWARDED])
        await _app(scope, incoming.get, send)

    asyncio.run(run())
    content = b"".join(message.get("body", b"") for message in sent[1:])
    return sent[0]["status"], sent[0]["headers"], content
