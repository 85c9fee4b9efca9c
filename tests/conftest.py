"""Settings for the whole suite."""

import gc
import os

import pytest
from hypothesis import HealthCheck, settings

# Tests start hundreds of commands and servers, each of which would compile the sources again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# The workers already fill the cores, where spinning threads of NumPy would only slow them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# Workers take whole files in this order, so that none is left alone with a slow one at the end.
SLOW_FIRST = ("test_installing", "test_kills", "browser", "/operations/", "/web/", "tests/service/")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    def rank(item):
        file = item.nodeid.partition("::")[0]
        return next((n for n, part in enumerate(SLOW_FIRST) if part in file), len(SLOW_FIRST))

    items.sort(key=rank)


def pytest_collection_finish():
    """Spare each full garbage collection the walk through every imported library."""
    gc.collect()
    gc.freeze()
