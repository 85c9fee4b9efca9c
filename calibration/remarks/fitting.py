"""Read the labelled examples, and fit the weights of `service.formats.sheets.prose` to them."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_array
from scipy.special import expit

from service.formats.sheets.prose import BUCKETS, WEIGHT_STEP, Context, features_of

EXAMPLES = Path(__file__).with_name("examples")

_SECTION = re.compile(r"\[(\w+) (harmless|matters)\]")
_PRIOR_VARIANCE = 20.0
_FEWEST_EXAMPLES = 2  # for a feature to get a weight


class Example(NamedTuple):
    source: str  # its file, all of which one writer made
    context: Context
    matters: bool
    text: str


def read_examples(folder: Path = EXAMPLES) -> list[Example]:
    """A file has one example on each line, in sections such as `[finisher matters]`."""
    examples = []
    for path in sorted(folder.glob("*.txt")):
        section = None
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), start=1):
            if found := _SECTION.fullmatch(line):
                section = Context(found[1]), found[2] == "matters"
            elif not section:
                raise ValueError(
                    f"{path}, line {number}: begin with [finisher matters] or the like"
                )
            elif line:
                examples.append(Example(path.stem, *section, line))
    return examples


def design_matrix(examples: Sequence[Example]) -> csr_array:
    buckets, values = zip(*(features_of(x.text, x.context) for x in examples), strict=True)
    starts = np.cumsum([0, *map(len, buckets)])
    cells = np.concatenate(values), np.concatenate(buckets), starts
    return csr_array(cells, shape=(len(examples), BUCKETS))


def fit(matrix: csr_array, matters: NDArray[np.bool_]) -> NDArray[np.int8]:
    """Weights in steps of `WEIGHT_STEP`. Those of features that lean one way are shrunk least."""
    counts = [np.bincount(matrix[each].indices, minlength=BUCKETS) for each in (matters, ~matters)]
    used = np.flatnonzero(counts[0] + counts[1] >= _FEWEST_EXAMPLES)
    shares = [(each[used] + 1) / (each[used] + 1).sum() for each in counts]
    scale = np.sqrt(np.abs(np.log(shares[0] / shares[1])) + 0.1)
    columns = matrix[:, used]

    def loss(x: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        logits = columns @ (x * scale)
        cost = np.logaddexp(0, np.where(matters, -logits, logits)).sum()
        slope = (expit(logits) - matters) @ columns * scale
        return cost + x @ x / (2 * _PRIOR_VARIANCE), slope + x / _PRIOR_VARIANCE

    best = minimize(loss, np.zeros(len(used)), jac=True, method="L-BFGS-B", tol=1e-7)
    weights = np.zeros(BUCKETS, np.int8)
    # None is rounded to zero, which marks a word as unknown.
    weights[used] = np.sign(best.x) * np.clip(np.round(abs(best.x) * scale / WEIGHT_STEP), 1, 127)
    return weights
