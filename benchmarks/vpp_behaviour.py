"""Whether the VPP behaves like a boat, on every certificate in a folder and on printed figures."""

import argparse
import sys
from pathlib import Path
from typing import Any

import numpy as np

import vpp
from calibration.fleet import read_folder
from vpp.polar import Floats

AREAS = ("Area_Main", "Area_Jib", "Area_Sym", "Area_Asym")
WEIGHTS = ("Dspl_Measurement", "Dspl_Sailing")
OTHERS = ("LOA", "IMSL", "MB", "Draft", "WSS", "CrewWT", "Age_Year")
NUMBERS = (*AREAS, *WEIGHTS, *OTHERS, "Dynamic_Allowance", "Stability_Index")
WL_6_KT, RUN_6_KT, RUN_14_KT, APH = range(4)
# Fields to raise by 5%, the figure to watch, and the sign of the change that it must show.
SIGNS = (
    (AREAS, WL_6_KT, -1),
    (AREAS[:1], WL_6_KT, -1),
    (AREAS[1:2], WL_6_KT, -1),
    (WEIGHTS, RUN_14_KT, 1),
    (WEIGHTS[:1], RUN_14_KT, 1),
    (WEIGHTS[1:], RUN_14_KT, 1),
    (("WSS",), RUN_6_KT, 1),
)


def figures(boats: list[dict[str, Any]], factor: float, names: tuple[str, ...]) -> Floats:
    """The four watched figures of each boat, after these fields are multiplied."""
    changed = [boat | {n: boat[n] * factor for n in names if boat.get(n)} for boat in boats]
    watched = [
        (rows["WL"][1], rows["Run"][1], rows["Run"][5], answer["APHD"])
        for answer in vpp.predict(changed)
        for rows in [answer["Allowances"]]
    ]
    return np.array(watched, dtype=float).T


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds ORC's certificate files")
    try:
        boats = read_folder(parser.parse_args().folder, vpp.RATING_YEAR)
    except ValueError as error:
        parser.error(str(error))
    before, held = figures(boats, 1, ()), []
    print(f"{len(boats):,} boats")
    for names, figure, sign in SIGNS:
        percent = 100 * (figures(boats, 1.05, names) / before - 1)[figure]
        held.append(np.all(sign * percent > 0))
        print(f"5% more {' and '.join(names)}: {percent.min():+.2f}% to {percent.max():+.2f}%")
    for name in NUMBERS:
        percent = 100 * np.abs(figures(boats, 1.001, (name,)) / before - 1)[APH]
        held.append(np.all(percent < 0.1))
        print(f"0.1% more {name}: APH moves by at most {percent.max():.3f}%")
    return int(not all(held))


if __name__ == "__main__":
    sys.exit(main())
