"""The picture of the VPP against ORC, for docs/vpp.md. It needs the `benchmark` extra."""

from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

from calibration.validation import HeldOut
from vpp.model import WIND_SPEEDS_KT
from vpp.polar import ALLOWANCE_ROWS, Floats

_BLUE = "#1f5f8b"


def draw(held_out: HeldOut, path: Path) -> None:
    """APH against ORC's, the spread of its error, and the mean error in each cell."""
    figure = import_module("matplotlib.figure").Figure(figsize=(12, 4.2), layout="constrained")
    against, spread, cells = figure.subplots(1, 3, width_ratios=(1, 1, 1.2))
    official, ours = held_out.official, held_out.by_grade[0]
    against.axline((500, 500), slope=1, color="0.6", linewidth=0.8)
    against.scatter(official.aph, ours.aph, s=5, alpha=0.45, color=_BLUE, linewidths=0)
    against.set(title="All-purpose handicap", xlabel="ORC (s/NM)", ylabel="Estimate (s/NM)")
    error = 100 * (ours.aph / official.aph - 1)
    spread.hist(error.clip(-5, 5), bins=np.linspace(-5, 5, 51), color=_BLUE)
    spread.set(
        title="Error in APH",
        xlabel="Percent; positive is too slow; the ends hold all beyond",
        ylabel="Boats",
    )
    _draw_cells(cells, 100 * np.nanmean(np.abs(ours.table / official.table - 1), axis=0)[:-2])
    figure.suptitle(
        f"{len(official):,} certificates, each estimated by a fit that left out her design"
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=110, metadata={"Software": None})


def _draw_cells(axes: Any, percent: Floats) -> None:
    axes.imshow(percent, cmap="Blues", vmin=0, vmax=4.5, aspect="auto")
    for (row, wind), value in np.ndenumerate(percent):
        axes.text(wind, row, f"{value:.1f}", ha="center", va="center", fontsize=8)
    axes.set_xticks(range(len(WIND_SPEEDS_KT)), WIND_SPEEDS_KT)
    axes.set_yticks(range(len(ALLOWANCE_ROWS)), ALLOWANCE_ROWS)
    axes.set(title="Mean error in each cell (%)", xlabel="True wind (kt)")
