"""How the time and memory to read a certificate file grow with its size."""

import json
import time
import tracemalloc
from pathlib import Path

from service.formats.certificates import read_certificates
from service.formats.text.limits import MB

DATA = Path(__file__).resolve().parents[2] / "shared" / "data" / "certificates"


def repeated_json(size_mb: float) -> bytes:
    listed = json.loads((DATA / "2026-IRL.json").read_bytes())["rms"]
    body = json.dumps(listed, separators=(",", ":"))[1:-1].encode()
    return b'{"rms":[' + b",".join([body] * round(size_mb * MB / len(body))) + b"]}"


def repeated_csv(size_mb: float) -> bytes:
    header, body = (DATA / "2026-IRL.csv").read_bytes().split(b"\n", 1)
    return header + b"\n" + body * round(size_mb * MB / len(body))


def seconds_a_megabyte(data: bytes) -> float:
    started = time.process_time()
    read_certificates(data)
    return (time.process_time() - started) / (len(data) / MB)


def peak_mb(data: bytes) -> float:
    tracemalloc.start()
    read_certificates(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / MB


def main() -> None:
    for name, make in (("JSON", repeated_json), ("CSV", repeated_csv)):
        small, large = make(2), make(10)
        base, full = seconds_a_megabyte(small), seconds_a_megabyte(large)
        print(
            f"{name}: {len(large) / MB:.1f} MB takes {full / base:.2f} times as long a megabyte "
            f"as {len(small) / MB:.1f} MB ({full:.2f} s), and {peak_mb(large):.0f} MB of memory."
        )


if __name__ == "__main__":
    main()
