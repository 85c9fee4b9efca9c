"""Messages as data: a code, its values, and the function that words them.

This module is in the lowest package so that `vpp`, `scoring` and `service` can all use it.

    @message
    def distance_missing(method: str) -> str:
        return f"The method {method} needs the course's {term('distance_nm', 'distance')}."

`distance_missing("tod")` is then a `Message` whose code is the function's name. Programs rely on
codes, so a wording function is never renamed.
"""

from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from typing import Any, ParamSpec, Self

Values = ParamSpec("Values")

# The code of a text that has none: one stored by release 1.0, or raised by another library.
UNCODED = "uncoded"

_for_people = ContextVar("for_people", default=False)
_wordings: dict[str, Callable[..., str]] = {}


class Message(str):
    """An error, warning or note. As a string it is the text for programmers and the API.

    Attributes:
        code: Stays the same when the wording changes.
    """

    code: str
    _args: tuple[Any, ...]
    _kwargs: dict[str, Any]

    def __new__(cls, code: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Self:
        self = super().__new__(cls, _worded(code, args, kwargs, for_people=False))
        self.code, self._args, self._kwargs = code, args, kwargs
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (_wordings[self.code].__module__, self.code, self._args, self._kwargs)

    @property
    def values(self) -> dict[str, Any]:
        """What the message was given, by the names of its wording function's arguments."""
        names = _wordings[self.code].__code__.co_varnames
        return dict(zip(names, self._args, strict=False)) | self._kwargs

    @property
    def plain(self) -> str:
        """The text for pages and printed files, which names no field or route of the API."""
        return _worded(self.code, self._args, self._kwargs, for_people=True)


def message(wording: Callable[Values, str]) -> Callable[Values, Message]:
    """Make a function that words a message return a `Message`, with its own name as the code."""
    code = wording.__name__
    if _wordings.setdefault(code, wording).__module__ != wording.__module__:
        raise ValueError(f"The message code {code} is taken by {_wordings[code].__module__}.")

    @wraps(wording)
    def build(*args: Values.args, **kwargs: Values.kwargs) -> Message:
        return Message(code, args, kwargs)

    return build


def term(for_api: str, for_people: str) -> str:
    """Inside a wording function: the one of two phrases that suits the reader."""
    return for_people if _for_people.get() else for_api


def plain(text: object) -> str:
    """A message as a person reads it. Any other text stays as it is."""
    return text.plain if isinstance(text, Message) else str(text)


def code_of(text: object) -> str:
    """A message's code, or `UNCODED` for any other text."""
    return text.code if isinstance(text, Message) else UNCODED


def message_of(error: BaseException) -> str:
    """The message that an exception was raised with. `str(error)` would lose its code."""
    return error.args[0] if error.args and isinstance(error.args[0], Message) else str(error)


def _worded(code: str, args: tuple[Any, ...], kwargs: dict[str, Any], *, for_people: bool) -> str:
    token = _for_people.set(for_people)
    try:
        if for_people:
            args = _in_plain_words(args)
            kwargs = {name: _in_plain_words(value) for name, value in kwargs.items()}
        return _wordings[code](*args, **kwargs)
    finally:
        _for_people.reset(token)


def _in_plain_words(value: Any) -> Any:
    """A value with each message inside it, such as a reason or a list of them, worded plainly."""
    if isinstance(value, Message):
        return value.plain
    if type(value) in (list, tuple):
        return type(value)(map(_in_plain_words, value))
    return value


def _unpickled(module: str, code: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Message:
    __import__(module)  # Another process may not have loaded this wording yet.
    return Message(code, args, kwargs)
