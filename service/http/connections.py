"""Limits on the size of a request's line and headers, and on the time that they take.

Uvicorn has no setting for the time, and one for the size only with its slower parser, and neither
can be checked in ASGI, which begins once the headers are whole. So its protocol is wrapped in
another, which uses nothing of it but the interface of `asyncio.Protocol`.
"""

import asyncio
from contextlib import suppress
from typing import Any

import httptools
from uvicorn.protocols.http.auto import AutoHTTPProtocol

from service.base.messages import requests as words

HEAD_BYTES = 64 * 1024
HEAD_WAIT_S = 30


class BoundedConnection(asyncio.Protocol):
    """A parser of its own tells it where each request's headers and body end."""

    _transport: asyncio.Transport

    def __init__(self, **options: Any) -> None:
        self._http = AutoHTTPProtocol(**options)
        self._parser: Any = httptools.HttpRequestParser(self)  # type: ignore[arg-type,unused-ignore]
        self._head_bytes: int | None = 0  # None while a body is arriving.
        self._head_timer: asyncio.TimerHandle | None = None

    def connection_made(self, transport: Any) -> None:
        self._transport = transport
        self._http.connection_made(transport)
        self._start_timer()

    def connection_lost(self, exc: Exception | None) -> None:
        self._cancel_timer()
        self._parser = None  # It refers back to this object.
        self._http.connection_lost(exc)

    def pause_writing(self) -> None:
        self._http.pause_writing()

    def resume_writing(self) -> None:
        self._http.resume_writing()

    def eof_received(self) -> bool | None:
        return self._http.eof_received()

    def data_received(self, data: bytes) -> None:
        # One read can hold several times the limit, so it is passed on in pieces that cannot.
        while data and not self._transport.is_closing():
            room = HEAD_BYTES - (self._head_bytes or 0)
            piece, data = data[:room], data[room:]
            if self._head_bytes is not None:
                self._head_bytes += len(piece)
            # Uvicorn meets the same fault in the same bytes, and answers it.
            with suppress(httptools.HttpParserError, httptools.HttpParserUpgrade):
                self._parser.feed_data(piece)
            self._http.data_received(piece)
            if self._head_bytes == HEAD_BYTES and not self._transport.is_closing():
                self._refuse()
        if self._head_bytes:
            self._start_timer()

    def on_headers_complete(self) -> None:
        self._head_bytes = None
        self._cancel_timer()

    def on_message_complete(self) -> None:
        self._head_bytes = 0

    def _refuse(self) -> None:
        # Imported here, since the process that only supervises workers needs no FastAPI.
        from service.base.errors import RefusedError
        from service.http.problems import problem_response

        problem = problem_response(RefusedError(words.request_headers_too_long()))
        headers = b"".join(b"%s: %s\r\n" % pair for pair in problem.raw_headers)
        self._transport.write(
            b"HTTP/1.1 400 Bad Request\r\n%sconnection: close\r\n\r\n%s" % (headers, problem.body)
        )
        self._transport.close()

    def _start_timer(self) -> None:
        if self._head_timer is None:
            loop = asyncio.get_running_loop()
            self._head_timer = loop.call_later(HEAD_WAIT_S, self._transport.close)

    def _cancel_timer(self) -> None:
        if self._head_timer is not None:
            self._head_timer.cancel()
            self._head_timer = None
