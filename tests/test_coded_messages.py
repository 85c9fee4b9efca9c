"""Every error of ours is raised with a `Message`, and no two wording functions share a code."""

import ast
from collections import Counter
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
# Where each of these takes its text, if that is not its first argument.
TEXT_POSITION = {"RowError": 1, "at": 1, "_UnclearError": 1, "BoatError": 2, "Fault": 2}
# This one carries the name of a limit out of a child process, and no text.
WITHOUT_TEXT = {"_PastLimitError"}
TEXT_KEYWORDS = ("detail", "problem")


@cache
def modules():
    paths = (path for top in ("vpp", "scoring", "service") for path in (ROOT / top).rglob("*.py"))
    return {path.relative_to(ROOT): ast.parse(path.read_text("utf-8")) for path in paths}


def name_of(node):
    return getattr(node, "attr", None) or getattr(node, "id", None)


def nodes(tree, kind):
    return [node for node in ast.walk(tree) if isinstance(node, kind)]


def our_errors():
    """The names of our exception classes, however deeply they inherit."""
    classes = [each for tree in modules().values() for each in nodes(tree, ast.ClassDef)]
    found, builtin = set(), {"Exception", "ValueError"}
    while more := {
        each.name for each in classes if set(map(name_of, each.bases)) & (found | builtin)
    }.difference(found):
        found |= more
    return found


def is_uncoded(node):
    match node:
        case ast.Constant(value=str()) | ast.JoinedStr() | ast.BinOp(op=ast.Add() | ast.Mod()):
            return True
        case ast.IfExp():
            return is_uncoded(node.body) or is_uncoded(node.orelse)
        case ast.Call():
            return name_of(node.func) in ("str", "format", "join")
    return False


def uncoded_lines(tree, makers):
    for call in nodes(tree, ast.Call):
        name = name_of(call.func)
        if name == "at" and name_of(getattr(call.func, "value", None)) not in (
            "InvalidError",
            "cls",
        ):
            continue  # Another class's method of that name.
        if name in makers:
            texts = call.args[TEXT_POSITION.get(name, 0) :][:1]
            texts += [each.value for each in call.keywords if each.arg in TEXT_KEYWORDS]
            if any(map(is_uncoded, texts)):
                yield call.lineno


def test_no_error_is_made_from_a_bare_string():
    ours = (our_errors() - WITHOUT_TEXT) | {"Fault", "RowError", "at"}
    assert {"InvalidError", "TooLarge", "IncompleteCourse", "BoatError"} <= ours
    found = [
        f"{path}:{line}"
        for path, tree in modules().items()
        # In a module that uses Pydantic, a ValueError is a validator's and reaches the user.
        for validates in [any(each.module == "pydantic" for each in nodes(tree, ast.ImportFrom))]
        for line in uncoded_lines(tree, ours | {"ValueError"} if validates else ours)
    ]
    assert found == []


@pytest.mark.parametrize(
    ("source", "uncoded"),
    [
        ('InvalidError("No.")', True),
        ('InvalidError(words.a() + " More.")', True),
        ("InvalidError(words.a() if b else str(error))", True),
        ('InvalidError.at("name", f"{name} is taken")', True),
        ('Fault(field="name", detail="no")', True),
        ('InvalidError.at("name", words.class_name_taken(f"{name}"))', False),
    ],
)
def test_the_check_tells_a_string_from_a_message(source, uncoded):
    assert any(uncoded_lines(ast.parse(source), {"InvalidError", "Fault", "at"})) == uncoded


def test_every_code_is_unique():
    codes = Counter(
        function.name
        for tree in modules().values()
        for function in nodes(tree, ast.FunctionDef)
        if "message" in map(name_of, function.decorator_list)
    )
    assert "field_required" in codes
    assert [code for code, count in codes.items() if count > 1] == []
