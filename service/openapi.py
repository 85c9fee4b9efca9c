"""Prints the OpenAPI document: `make openapi` keeps it as openapi/openapi.json."""

import json

from service.app import create_app
from service.base.settings import Settings

if __name__ == "__main__":
    print(json.dumps(create_app(Settings(database_url="sqlite:///unused")).openapi(), indent=1))
