"""How long readers wait while the public sends heavy, huge or slow requests."""

import json
import socket
import time
from collections import Counter
from contextlib import ExitStack, contextmanager
from urllib.parse import urlsplit

from benchmarks.loopback import Tally, championship, crowd, meanwhile
from tests.service.operations.regattas import COURSE, certificate

BOAT = {"LOA": 10.1, "MB": 3.35, "Draft": 1.95, "Dspl_Measurement": 4700, "Area_Main": 35}
FLEET = [{"certificate": certificate(number), "elapsed_s": 4000} for number in range(100)]
REQUESTS = {
    "100 boats to score": ("/score", {"method": "pcs", "course": COURSE, "boats": FLEET}),
    "100 boats to predict": ("/vpp/predict", {"boats": [BOAT | {"Area_Jib": 30}] * 100}),
    "7 MB of wrong boats": ("/score", {"method": "pcs", "boats": [{"x": "y" * 20}] * 230_000}),
}


@contextmanager
def slow_senders(server, count):
    head = b"POST /api/v1/score HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: 9000\r\n\r\n{"
    with ExitStack() as stack:
        for _ in range(count):
            address = ("127.0.0.1", urlsplit(server.url).port)
            stack.enter_context(socket.create_connection(address)).sendall(head)
        yield


def measure(processes):
    print(f"POLARSCORE_COMPUTING_PROCESSES={processes}")
    settings = {"computing_processes": processes, "anonymous_rate": "1000/second"}
    with championship("sqlite", **settings) as (server, api, race_id):

        def read():
            path = f"/api/v1/races/{race_id}/results"
            return crowd(server, path, Tally(), connections=4, seconds=4)

        def report(label, tally):
            print(
                f"  {label}: {tally.rate / idle.rate:.2f} of the idle rate, 99% within "
                f"{tally.wait_ms(99):.0f} ms, longest {1000 * max(tally.waits_s):.0f} ms, "
                f"{tally.errors} errors"
            )

        api.public.post(*REQUESTS["100 boats to score"])
        time.sleep(6)  # That request started the computing process.
        report("idle", idle := read())
        for label, (path, document) in REQUESTS.items():
            request = {"url": f"/api/v1{path}", "content": json.dumps(document).encode()}

            def send(_, request=request):
                return api.client.post(**request).status_code

            with meanwhile(send, threads=4) as statuses:
                tally = read()
            report(f"4 senders of {label}, answered {dict(Counter(statuses))}", tally)
        with slow_senders(server, 200):
            report("200 unfinished requests", read())


if __name__ == "__main__":
    measure(processes=2)
    measure(processes=0)
