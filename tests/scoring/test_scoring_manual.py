"""The example in docs/scoring.md runs, and its assertions hold."""

import re
from pathlib import Path

MANUAL = Path(__file__).resolve().parents[2] / "docs" / "scoring.md"


def test_the_notebook_example():
    (example,) = re.findall(r"```python\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)

    assert "assert" in example
    exec(example, {})
