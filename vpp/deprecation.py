"""Retiring a released name: it keeps working, and warns with the name to use.

This module is in the lowest package so that `vpp`, `scoring` and `service` can all use it.
"""

import warnings
from collections.abc import Callable, Mapping
from importlib import import_module
from types import ModuleType


def renamed(module: str, since: str, names: Mapping[str, str]) -> Callable[[str], object]:
    """A module's `__getattr__` that serves old names.

        __getattr__ = renamed(__name__, "1.1", {"old_name": "scoring.race.new_name"})

    Args:
        module: The module that had the names.
        since: The first release in which they are retired.
        names: The full name that each old name now stands for. It is imported on first use.
    """

    def lookup(name: str) -> object:
        if name not in names:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        _warn(f"{module}.{name}", since, names[name])
        home, _, new_name = names[name].rpartition(".")
        return getattr(import_module(home), new_name)

    return lookup


def moved(module: str, since: str, to: ModuleType) -> Callable[[str], object]:
    """The `__getattr__` of a module whose every name now lives in the module `to`."""

    def lookup(name: str) -> object:
        if name == "__all__":
            return getattr(to, name, [each for each in vars(to) if not each.startswith("_")])
        if name.startswith("__") or not hasattr(to, name):
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        _warn(f"{module}.{name}", since, f"{to.__name__}.{name}")
        return getattr(to, name)

    return lookup


def _warn(old: str, since: str, new: str) -> None:
    text = f"{old} is deprecated since Polarscore {since}; use {new}."
    warnings.warn(text, DeprecationWarning, stacklevel=3)
