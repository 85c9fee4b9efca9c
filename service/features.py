"""A feature is a folder here. Its `tables.py` and `routes.py` are found by their names."""

import importlib
from pathlib import Path
from types import ModuleType
from typing import Literal

_NOT_FEATURES = ("commands", "formats", "http", "web")


def feature_modules(name: Literal["tables", "routes"]) -> list[ModuleType]:
    folders = sorted(path.parent.name for path in Path(__file__).parent.glob(f"*/{name}.py"))
    return [
        importlib.import_module(f"service.{folder}.{name}")
        for folder in folders
        if folder not in _NOT_FEATURES
    ]
