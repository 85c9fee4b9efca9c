"""The real `polarscore` command, and a real server on loopback."""

import functools
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import httpx

COMMAND = (sys.executable, "-m", "service.cli")


@functools.cache
def mock_orc_url(status, body):
    """A server on loopback that gives one answer to everything."""

    class Orc(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(status)
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    server = ThreadingHTTPServer(("127.0.0.1", 0), Orc)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return f"http://127.0.0.1:{server.server_port}/"


def absent_orc_url():
    """Takes the place of ORC's address in every test that brings no mock of its own."""
    return mock_orc_url(404, b"")


def environment(database_url, **settings):
    settings = {"database_url": database_url, "orc_url": absent_orc_url()} | settings
    named = {f"POLARSCORE_{name.upper()}": str(value) for name, value in settings.items()}
    return os.environ | named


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

    def client(self, **options):
        return httpx.Client(base_url=self.url, trust_env=False, timeout=120, **options)

    def wait_until_ready(self):
        deadline = time.monotonic() + 120
        with self.client() as client:
            while time.monotonic() < deadline and self.process.poll() is None:
                with suppress(httpx.TransportError):
                    if client.get("/healthz").status_code == 200:
                        return
                time.sleep(0.05)
        raise AssertionError(f"The server did not start:\n{self.log.read_text()}")


@contextmanager
def serving(database_url, folder, *arguments, command=COMMAND, wait=True, **settings):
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
            process_group=0,
        )
    server = Server(f"http://127.0.0.1:{port}", process, log)
    try:
        if wait:
            server.wait_until_ready()
        yield server
    finally:
        process.terminate()
        try:
            process.wait(20)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
