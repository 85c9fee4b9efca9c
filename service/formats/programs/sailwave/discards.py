"""A discard profile, a list or a formula (sailwave.com/discard-profile and /expression)."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping

_FEWEST_WORKED = 50  # A formula is worked beyond the file's races, for those added later.
_SLACK = 1e-9  # 90 x 0.7 is a little under 63 in binary.
_LONGEST_FORMULA = 200
_FORMULA = re.compile(r"(?:[-+*/%^(),.\d ]|\b(?:[sr]|abs|int|loge|log10|round|sqrt)\b)+", re.ASCII)


def _rounded(value: float, unit: float) -> float:
    return math.copysign(math.floor(abs(value / unit) + 0.5 + _SLACK) * unit, value)


_OPERATORS: Mapping[type[ast.AST], Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Mod: math.fmod,
    ast.Pow: math.pow,
    ast.UAdd: operator.pos,
    ast.USub: operator.neg,
}
_FUNCTIONS: Mapping[str, Callable[..., float]] = {
    "abs": abs,
    "int": lambda value: math.trunc(value + math.copysign(_SLACK, value)),
    "loge": lambda value: math.log(value),
    "log10": math.log10,
    "round": _rounded,
    "sqrt": math.sqrt,
}


def listed_discards(text: str) -> tuple[int, ...] | None:
    """After 1, 2, 3... races; None if the profile is not a list."""
    counts = [part.strip() for part in text.split(",") if part.strip()]
    is_list = all(part.isascii() and part.isdecimal() and len(part) < 4 for part in counts)
    return tuple(map(int, counts)) if is_list else None


def worked_discards(text: str, races: int) -> tuple[int, ...] | None:
    """The same from a formula in `s`, the races sailed, and `r`, the series' `races`.

    Its result is rounded down and kept between 0 and `s`. None if it cannot be worked out.
    """
    formula = text.lower().strip()
    if len(formula) > _LONGEST_FORMULA or not _FORMULA.fullmatch(formula):
        return None
    try:
        tree = ast.parse(formula.replace("^", "**"), mode="eval").body
        return tuple(
            max(0, min(sailed, math.floor(_value(tree, {"s": sailed, "r": races}) + _SLACK)))
            for sailed in range(1, max(races, _FEWEST_WORKED) + 1)
        )
    except (ArithmeticError, KeyError, SyntaxError, TypeError, ValueError):
        return None


def _value(node: ast.expr, names: Mapping[str, int]) -> float:
    match node:
        case ast.Constant(int(number) | float(number)):
            return float(number)
        case ast.Name(name):
            return float(names[name])
        case ast.UnaryOp(sign, operand):
            return _OPERATORS[type(sign)](_value(operand, names))
        case ast.BinOp(left, sign, right):
            return _OPERATORS[type(sign)](_value(left, names), _value(right, names))
        case ast.Call(ast.Name(name), arguments, []):
            return _FUNCTIONS[name](*(_value(each, names) for each in arguments))
    raise ValueError(type(node).__name__)
