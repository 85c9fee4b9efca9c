"""One download from ORC's server, within limits of time, tries and size."""

import asyncio
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib.metadata import version

import httpx

from service.base.errors import TooLargeError, UnavailableError
from service.base.messages import certificate_store as words
from service.formats.text.limits import MAX_FILE_BYTES, MB
from vpp.message import message_of

Progress = Callable[[int, int | None], None]  # Bytes so far, and of how many if that is known.

_MOST_REDIRECTS = 3
_WORTH_RETRYING = (408, 429, 500, 502, 503, 504)
_LOOPBACK = ("localhost", "127.0.0.1", "::1")


@dataclass(frozen=True)
class Limits:
    """`silence_s` is the longest wait for the next byte; `overall_s` covers every try."""

    connect_s: float = 8
    silence_s: float = 45
    overall_s: float = 240
    tries: int = 3
    first_pause_s: float = 0.5
    most_bytes: int = MAX_FILE_BYTES


class _PassingError(Exception):
    """A failure that another try may not meet."""


def download(
    address: str, query: Mapping[str, str], limits: Limits, progress: Progress | None = None
) -> bytes:
    """Call it from a thread that runs no event loop."""
    try:
        url = httpx.URL(address).copy_merge_params(query)
    except httpx.InvalidURL:
        url = httpx.URL()
    if url.scheme not in ("http", "https") or not url.host:
        raise UnavailableError(words.orc_url_invalid())
    # httpx limits each wait but not their sum, so a trickle of bytes needs a cancellable task.
    trying = asyncio.wait_for(_with_retries(url, limits, progress), limits.overall_s)
    try:
        return asyncio.run(trying)
    except TimeoutError:
        raise UnavailableError(words.orc_download_too_slow(limits.overall_s)) from None


async def _with_retries(url: httpx.URL, limits: Limits, progress: Progress | None) -> bytes:
    async with httpx.AsyncClient(
        timeout=httpx.Timeout(limits.silence_s, connect=limits.connect_s),
        headers={"User-Agent": f"Polarscore/{version('polarscore')}"},
        trust_env=url.host not in _LOOPBACK,  # A proxy cannot reach this machine's own mirror.
    ) as client:
        cause = ""
        for attempt in range(limits.tries):
            if attempt:
                await asyncio.sleep(limits.first_pause_s * 2 ** (attempt - 1))
            try:
                return await _get(client, url, limits, progress)
            except (httpx.ConnectError, httpx.ConnectTimeout, httpx.ProxyError):
                cause = words.orc_unreachable()
            except httpx.TimeoutException:
                cause = words.orc_silent(limits.silence_s)
            except (httpx.RequestError, httpx.InvalidURL):
                cause = words.orc_broke_off()
            except _PassingError as error:
                cause = message_of(error)
    raise UnavailableError(words.orc_download_failed(url.host, cause))


async def _get(
    client: httpx.AsyncClient, url: httpx.URL, limits: Limits, progress: Progress | None
) -> bytes:
    for _ in range(_MOST_REDIRECTS + 1):
        async with client.stream("GET", url) as response:
            if response.next_request is None:
                return await _body(response, limits, progress)
            following = response.next_request.url
        if not _same_server(url, following):
            break
        url = following
    raise UnavailableError(words.orc_redirect_not_followed())


def _same_server(url: httpx.URL, following: httpx.URL) -> bool:
    to_https = url.port is None and (following.scheme, following.port) == ("https", None)
    same_service = (url.scheme, url.port) == (following.scheme, following.port)
    return url.host == following.host and (same_service or to_https)


async def _body(response: httpx.Response, limits: Limits, progress: Progress | None) -> bytes:
    if response.status_code in _WORTH_RETRYING:
        raise _PassingError(words.orc_not_working(response.status_code))
    if response.status_code != 200:
        raise UnavailableError(words.orc_refused_download(response.status_code))
    too_large = TooLargeError(words.orc_answer_too_large(limits.most_bytes / MB))
    declared = response.headers.get("content-length", "")
    total = int(declared) if declared.isdecimal() else None
    if total is not None and total > limits.most_bytes:
        raise too_large
    body = bytearray()
    async for chunk in response.aiter_bytes():
        body += chunk
        if len(body) > limits.most_bytes:
            raise too_large
        if progress:
            progress(response.num_bytes_downloaded, total)
    return bytes(body)
