"""The peak memory of a process that rates 10,000 boats in one call and keeps every answer."""

import resource
import sys

import vpp
from benchmarks.vpp_boats import invented_fleet

FLEET_SIZE = 10_000
TARGET_MB = 1000


def main() -> int:
    answers = vpp.predict(invented_fleet(FLEET_SIZE))
    rated = sum(answer["APHD"] is not None for answer in answers)
    # The unit is bytes on macOS and kibibytes elsewhere.
    unit = 1 if sys.platform == "darwin" else 1024
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6
    print(f"{rated:,} of {FLEET_SIZE:,} boats rated; peak {peak_mb:.0f} MB (target {TARGET_MB:,})")
    return int(rated < FLEET_SIZE or peak_mb >= TARGET_MB)


if __name__ == "__main__":
    sys.exit(main())
