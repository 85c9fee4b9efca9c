"""A fresh service for each test, once on SQLite and once on PostgreSQL.

Mark a test `sqlite_only` if it gains nothing from both. `-k "not postgresql"` gives a quick run.
"""

import os
from contextlib import closing

import pytest
from fastapi.testclient import TestClient

from service.app import create_app
from service.base.settings import Settings
from tests.service.api import Api
from tests.service.databases import KINDS, Databases
from tests.service.server import absent_orc_url


def pytest_configure(config):
    for kind in KINDS:
        config.addinivalue_line("markers", f"{kind}_only: run on this database alone")


def pytest_generate_tests(metafunc):
    if "database_kind" in metafunc.fixturenames:
        only = [kind for kind in KINDS if metafunc.definition.get_closest_marker(f"{kind}_only")]
        metafunc.parametrize("database_kind", only or KINDS)


@pytest.fixture(scope="session", autouse=True)
def _own_settings():
    """No test reaches the developer's database, or ORC."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("POLARSCORE_")]:
            patch.delenv(name)
        patch.setenv("POLARSCORE_ORC_URL", absent_orc_url())
        yield


@pytest.fixture(scope="session")
def databases():
    with closing(Databases()) as databases:
        yield databases


@pytest.fixture
def database_url(databases, database_kind):
    """A migrated database without rows."""
    url = databases.migrated(database_kind)
    yield url
    databases.drop(url)


@pytest.fixture
def settings(database_url):
    return Settings(database_url=database_url)


@pytest.fixture
def client(settings):
    with TestClient(create_app(settings)) as client:
        yield client


@pytest.fixture
def api(client, settings):
    """The API as an admin. `api.as_role(...)` and `api.public` are the other callers."""
    return Api.admin(client, settings)
