"""The `polarscore` command."""

import gc
import os
import sys
from collections.abc import Callable

from service.commands.version import print_version

# Each command's module in service.commands. It has a function of the command's name, or an `app`.
_MODULES = {
    "serve": "serve",
    "score": "score",
    "check": "check",
    "vpp": "vpp",
    "certificates": "certificates",
    "token": "token",
    "account": "account",
    "backup": "backup",
    "restore": "backup",
    "verify": "verify",
}


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8")  # Windows would write a pipe in its code page.
    try:
        _load(sys.argv[1] if len(sys.argv) > 1 else "")()
    except Exception as error:
        if (explanation := _explanation(error)) is None:
            raise
        sys.exit(f"Error: {explanation}")


def _load(first_word: str) -> Callable[[], object]:
    """Only the command asked for is imported: all of them together take a second or more."""
    if first_word == "--version":
        return print_version
    if first_word == "score":
        # Pydantic would read every installed package's metadata in its search for plugins.
        os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    asked = {first_word: _MODULES[first_word]} if first_word in _MODULES else _MODULES
    # Modules last as long as the process, so the garbage collector need never look through them.
    gc.disable()
    try:
        from service.commands.group import command_group

        return command_group(asked)
    finally:
        gc.freeze()
        gc.enable()


def _explanation(error: Exception) -> str | None:
    """What to tell the user of bad input or a failing database; None for any other error."""
    from service.base.errors import BAD_INPUT, as_refusal
    from service.base.messages import command_line as words

    if isinstance(error, BAD_INPUT):
        return as_refusal(error).detail
    from sqlalchemy.exc import DBAPIError

    if isinstance(error, DBAPIError):
        return words.database_failed(" ".join(str(error.orig).split()))
    return None


if __name__ == "__main__":
    main()
