"""Starts the server's worker processes."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import uvicorn

from service.http.connections import BoundedConnection

_OPEN_FILES = (65_536, 10_240)  # The second is all that macOS allows.


def run_server(factory: str, host: str, port: int, workers: int) -> None:
    """`factory` names the function that makes the application, as "module:function"."""
    _allow_many_connections()
    with _shared_metrics(workers):
        uvicorn.run(
            factory,
            factory=True,
            host=host,
            port=port,
            workers=workers,
            http=BoundedConnection,
            ws="none",
            lifespan="on",
            log_config=None,
            access_log=False,  # It would write out the secret in an invitation's address.
            proxy_headers=False,  # The application does this, for trusted proxies alone.
            server_header=False,
            timeout_keep_alive=75,  # Longer than a proxy keeps an idle connection.
            timeout_graceful_shutdown=8,
            timeout_worker_healthcheck=120,  # An old laptop is slow to start a worker.
        )


def _allow_many_connections() -> None:
    """Each live viewer holds a connection, and the usual limit is 1,024 or 256."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        for wanted in _OPEN_FILES:
            wanted = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
            with suppress(ValueError, OSError):
                return resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted), hard))
    return None


@contextmanager
def _shared_metrics(workers: int) -> Iterator[None]:
    """Workers count in mapped files. In memory if possible: on a full disk those would crash."""
    if workers == 1:
        yield
        return
    memory = Path("/dev/shm")
    parent = memory if os.access(memory, os.W_OK) else None
    with tempfile.TemporaryDirectory(prefix="polarscore-metrics-", dir=parent) as folder:
        os.environ["PROMETHEUS_MULTIPROC_DIR"] = folder
        yield
