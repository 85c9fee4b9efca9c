"""A connection that can be cut. A browser's own offline mode leaks around a service worker."""

import select
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit


class _Passing(socketserver.BaseRequestHandler):
    def handle(self):
        with suppress(OSError), socket.create_connection(self.server.target) as upstream:
            other = {self.request: upstream, upstream: self.request}
            while True:
                for source in select.select(list(other), [], [])[0]:
                    data = source.recv(65536)
                    if not data or self.server.cut:
                        return
                    other[source].sendall(data)


@contextmanager
def relay_to(url):
    """Reach the test's server at the relay's `url`, and set `cut` to lose the connection."""
    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), _Passing) as relay:
        relay.daemon_threads, relay.cut = True, False
        relay.target = urlsplit(url).hostname, urlsplit(url).port
        relay.url = f"http://127.0.0.1:{relay.server_address[1]}"
        threading.Thread(target=relay.serve_forever, daemon=True).start()
        yield relay
        relay.shutdown()
