"""How long `polarscore score` takes on a small race, against `python -c "import numpy"`.

Run as `python -m benchmarks.command_start`. It fails unless the command takes at most 3.5 times as
long, and `--version` at most 1.5 times. Times are each process's CPU time, the best of several,
with bytecode cached as it is in an installed package.
"""

import json
import math
import os
import random
import resource
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from benchmarks.polar_curve import invented_table

_ROUNDS = 12
_COMMAND = ("-m", "service.cli")


def small_race() -> dict[str, object]:
    """Ten invented boats on a triangle, under polar curve scoring."""
    chance = random.Random(16)
    legs = [{"distance_nm": 2, "bearing_deg": b, "wind_direction_deg": 5} for b in (0, 120, 240)]
    boats = [
        {"certificate": {"Allowances": invented_table(chance)}, "elapsed_s": 4200 + 20 * index}
        for index in range(10)
    ]
    return {"method": "pcs", "course": {"legs": legs}, "boats": boats}


def cpu_time_s(arguments: Sequence[str], environment: Mapping[str, str]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([sys.executable, *arguments], env=environment, capture_output=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        race = Path(folder, "race.json")
        race.write_text(json.dumps(small_race()), encoding="utf-8")
        # Idle BLAS threads would add the same CPU time to both sides, and flatter the ratio.
        environment = os.environ | {
            "PYTHONDONTWRITEBYTECODE": "",
            "PYTHONPYCACHEPREFIX": folder,
            "OPENBLAS_NUM_THREADS": "1",
        }
        jobs = [("-c", "import numpy"), (*_COMMAND, "score", str(race)), (*_COMMAND, "--version")]
        best_s = [math.inf] * len(jobs)
        for _ in range(_ROUNDS):
            best_s = [
                min(s, cpu_time_s(job, environment)) for s, job in zip(best_s, jobs, strict=True)
            ]
    numpy_s, score_s, version_s = best_s
    print(f"import numpy: {numpy_s * 1000:4.0f} ms")
    print(f"score:        {score_s * 1000:4.0f} ms, {score_s / numpy_s:.1f} times (at most 3.5)")
    print(
        f"--version:    {version_s * 1000:4.0f} ms, {version_s / numpy_s:.1f} times (at most 1.5)"
    )
    return 0 if score_s <= 3.5 * numpy_s and version_s <= 1.5 * numpy_s else 1


if __name__ == "__main__":
    sys.exit(main())
