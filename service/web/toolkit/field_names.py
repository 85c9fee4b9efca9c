"""Turns a form's flat names, such as `starts[0].course.model`, into a nested document."""

import re
from collections.abc import Mapping
from typing import Any

from service.base.errors import InvalidError
from service.base.messages import form_input as words

_STEP = re.compile(r"\[([0-9]{1,6})\]|([^.\[\]]+)")
_DEEPEST = 8


def nest(values: Mapping[str, object]) -> tuple[dict[str, Any], dict[str, str]]:
    """The document, and the form's name for each path in it.

    The two differ where rows were left blank or removed: a list has no gaps.
    """
    tree: dict[Any, Any] = {}
    for name, value in values.items():
        steps = [int(index) if index else key for index, key in _STEP.findall(name)]
        node: Any = tree if 0 < len(steps) <= _DEEPEST and isinstance(steps[0], str) else None
        for step in steps[:-1]:
            node = node.setdefault(step, {}) if isinstance(node, dict) else None
        if not isinstance(node, dict):
            raise InvalidError.at(name[:100], words.form_field_unknown())
        node[steps[-1]] = value
    names: dict[str, str] = {}
    return _compacted(tree, "", "", names), names


def _compacted(node: Any, path: str, name: str, names: dict[str, str]) -> Any:
    names[path.lstrip(".")] = name.lstrip(".")
    if not isinstance(node, dict):
        return node
    if node and all(isinstance(key, int) for key in node):
        return [
            _compacted(node[key], f"{path}[{position}]", f"{name}[{key}]", names)
            for position, key in enumerate(sorted(node))
        ]
    return {key: _compacted(node[key], f"{path}.{key}", f"{name}.{key}", names) for key in node}


def fields_under(document: Mapping[str, Any], name: str) -> dict[str, Any]:
    """The fields named `name.…`. Empty if all were blank, or if `name` came as a plain value."""
    found = document.get(name)
    return found if isinstance(found, dict) else {}


def form_name(path: str, names: Mapping[str, str]) -> str:
    """The form's name for a path, even one that the document lacks, such as a blank field."""
    for end in range(len(path), 0, -1):
        if path[:end] in names and path[end : end + 1] in ("", ".", "["):
            return names[path[:end]] + path[end:]
    return path


def flatten(document: object, prefix: str = "") -> dict[str, object]:
    """The reverse of `nest`. A list of plain values stays whole, for a group of checkboxes."""
    if isinstance(document, Mapping):
        parts = {f"{prefix}.{key}".lstrip("."): value for key, value in document.items()}
    elif isinstance(document, list) and any(isinstance(each, Mapping) for each in document):
        parts = {f"{prefix}[{index}]": value for index, value in enumerate(document)}
    else:
        return {prefix: document}
    return {name: value for key in parts for name, value in flatten(parts[key], key).items()}
