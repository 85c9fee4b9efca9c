"""The examples in the scoring manual run, and their assertions hold."""

import re
from pathlib import Path

import pytest

DOCS = Path(__file__).resolve().parents[2] / "docs"


@pytest.mark.parametrize("page", ["scoring.md", "club-handicaps.md"])
def test_the_notebook_example(page):
    (example,) = re.findall(
        r"```python\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL
    )

    assert "assert" in example
    exec(example, {})
