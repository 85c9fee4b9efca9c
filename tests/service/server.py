"""The real `polarscore` command, and a real server on loopback."""

import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx

COMMAND = (sys.executable, "-m", "service.cli")


def environment(database_url, **settings):
    named = {f"POLARSCORE_{name.upper()}": str(value) for name, value in settings.items()}
    return os.environ | {"POLARSCORE_DATABASE_URL": database_url} | named


def polarscore(*arguments, database_url="sqlite:////nowhere/unused.db", **settings):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        env=environment(database_url, **settings),
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@dataclass
class Server:
    url: str
    process: subprocess.Popen
    log: Path


@contextmanager
def serving(database_url, folder, *arguments, command=COMMAND, **settings):
    """Runs `serve` in `folder`, where its output is kept, until the block ends."""
    port = free_port()
    log = Path(folder) / f"server-{port}.log"
    with log.open("wb") as output:
        process = subprocess.Popen(
            [*command, "serve", "--port", str(port), *arguments],
            env=environment(database_url, **settings),
            cwd=folder,
            stdout=output,
            stderr=subprocess.STDOUT,
        )
    server = Server(f"http://127.0.0.1:{port}", process, log)
    try:
        _wait_until_ready(server)
        yield server
    finally:
        process.terminate()
        try:
            process.wait(20)
        except subprocess.TimeoutExpired:
            process.kill()


def _wait_until_ready(server):
    deadline = time.monotonic() + 120
    while time.monotonic() < deadline and server.process.poll() is None:
        try:
            if httpx.get(f"{server.url}/healthz", trust_env=False).status_code == 200:
                return
        except httpx.TransportError:
            pass
        time.sleep(0.05)
    raise AssertionError(f"The server did not start:\n{server.log.read_text()}")
