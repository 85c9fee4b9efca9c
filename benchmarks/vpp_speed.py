"""The VPP's speed against python-vpp 1.0.0, which the `benchmark` extra installs.

Times are this process's CPU time, so that other load on the machine does not move the ratios.
"""

import statistics
import sys
import time
from collections.abc import Callable
from importlib import import_module

import numpy as np

import vpp
from benchmarks.vpp_boats import invented_fleet
from vpp.model import WIND_SPEEDS_KT
from vpp.polar import WIND_ANGLES_DEG

FLEET_SIZE = 1000
FLEET_TARGET, SINGLE_TARGET = 3000, 300

# One invented 12 m cruiser/racer, described to both programs.
BOAT = {
    "LOA": 12.4,
    "IMSL": 11.6,
    "MB": 4.0,
    "Draft": 2.3,
    "Dspl_Sailing": 7000,
    "WSS": 34.0,
    "Area_Main": 52.0,
    "Area_Jib": 43.0,
    "Area_Asym": 150.0,
}


def python_vpp_polar() -> None:
    """The same 9 winds and 8 angles. It is not asked for the best beat and gybe angles."""
    their = import_module("python_vpp")
    yacht = their.Yacht(
        Name="Benchmark",
        Lwl=11.6,
        Vol=6.35,
        Bwl=3.2,
        Tc=0.43,
        WSA=27.5,
        Tmax=2.3,
        Amax=1.0,
        Mass=7000,
        Ff=1.5,
        Fa=1.2,
        Boa=4.0,
        Loa=12.4,
        App=[their.Keel(Cu=1.4, Cl=1.0, Span=1.87), their.Rudder(Cu=0.55, Cl=0.3, Span=1.6)],
        Sails=[
            their.Main("Main", P=16.2, E=5.5, Roach=0.17, BAD=1.5),
            their.Jib("Jib", I=16.4, J=4.9, LPG=5.2, HBI=1.4),
            their.Kite("Asymmetric", area=150.0, vce=9.8),
        ],
    )
    program = their.VPP(Yacht=yacht)
    program.set_analysis(np.array(WIND_SPEEDS_KT, float), np.array(WIND_ANGLES_DEG, float))
    program.run()


def cpu_s(work: Callable[[], object], repeats: int) -> float:
    """The median CPU time of the work."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return statistics.median(times)


def main() -> int:
    try:
        import_module("python_vpp")
    except ImportError:
        print('This needs python-vpp: pip install ".[benchmark]"', file=sys.stderr)
        return 2
    fleet = invented_fleet(FLEET_SIZE)
    theirs_s = cpu_s(python_vpp_polar, repeats=1)
    fleet_s = cpu_s(lambda: vpp.predict(fleet), repeats=3) / FLEET_SIZE
    single_s = cpu_s(lambda: vpp.predict([BOAT]), repeats=21)
    print(f"{'python-vpp, one boat':28} {theirs_s:8.2f} s")
    results = (
        (f"vpp, a boat in {FLEET_SIZE:,}", fleet_s, FLEET_TARGET),
        ("vpp, one boat", single_s, SINGLE_TARGET),
    )
    for name, ours_s, target in results:
        ratio = f"{theirs_s / ours_s:,.0f} times as fast (target {target:,})"
        print(f"{name:28} {1000 * ours_s:8.2f} ms  {ratio}")
    return int(any(theirs_s / ours_s < target for _, ours_s, target in results))


if __name__ == "__main__":
    sys.exit(main())
