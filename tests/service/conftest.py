"""A fresh service for each test."""

import pytest
from fastapi.testclient import TestClient

from service.app import create_app
from service.settings import Settings
from tests.service.api import Api


@pytest.fixture
def database_url(tmp_path):
    return f"sqlite:///{tmp_path}/polarscore.db"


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
