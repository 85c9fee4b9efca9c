"""The fitted model as Python source, since `vpp` reads no files."""

import hashlib
import textwrap
from collections.abc import Mapping

import numpy as np

from vpp.model import RATING_YEAR, Model

_HEADER = '''"""The fitted coefficients. Written by `python -m calibration`; do not edit.

The sail and residuary tables start from ORC's published ones: see `calibration/published.py`.
"""
'''


def module_source(model: Model, rating_weights: Mapping[str, str]) -> str:
    """The text of `vpp/fitted.py`. Its version is a digest of the numbers."""
    lines = ["COEFFICIENTS: dict[str, tuple[tuple[int, ...], str]] = {"]
    for name, values in sorted(model.items()):
        numbers = " ".join(f"{value:.5g}" for value in np.ravel(values))
        lines += [f'    "{name}": (', f"        {np.shape(values)},", *_text(numbers), "    ),"]
    lines += ["}", "", "RATING_WEIGHTS: dict[str, str] = {"]
    for name, pairs in rating_weights.items():
        one_line = f'    "{name}": "{pairs}",'
        wrapped = [f'    "{name}": (', *_text(pairs, comma=False), "    ),"]
        lines += [one_line] if len(one_line) <= 100 else wrapped
    body = "\n".join([*lines, "}", ""])
    digest = hashlib.sha256(body.encode()).hexdigest()[:8]
    return f'{_HEADER}\nVERSION = "{RATING_YEAR}-{digest}"\n\n{body}'


def _text(words: str, comma: bool = True) -> list[str]:
    *full, last = textwrap.wrap(words, 88 if comma else 60, break_on_hyphens=False)
    return [*(f'        "{line} "' for line in full), f'        "{last}"{"," * comma}']
