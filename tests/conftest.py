"""Settings for the whole suite."""

import os

from hypothesis import HealthCheck, settings

# Tests start hundreds of commands and servers, each of which would compile the sources again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
