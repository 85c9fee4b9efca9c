"""The real certificates and official results that lie beside the checkout."""

import functools
import json
import os
from pathlib import Path

import pytest

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


def shared(relative):
    """A path under ../shared/data. Without it the test skips, or fails in CI.

    Called at the top of a module whose tests are all about that data, it skips the module.
    """
    path = DATA / relative
    if not path.exists():
        reason = f"needs ../shared/data/{relative}"
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason, allow_module_level=True)
    return path


def shared_json(relative):
    return json.loads(shared(relative).read_text(encoding="utf-8-sig"))


@functools.cache
def certificates(pattern="*"):
    """The certificates of the JSON files that match, such as "2026-IRL". Do not change them."""
    files = sorted(shared("certificates").glob(f"{pattern}.json"))
    return [each for file in files for each in shared_json(f"certificates/{file.name}")["rms"]]


OFFICIAL_RACES = [
    "orc-scorer-cork-2026-race-1",
    "orc-service-constructed",
    "orc-service-example-2024",
    "orc-service-fixed-wind",
    "orc-service-implied-wind",
    "orc-service-windward-leeward",
]
