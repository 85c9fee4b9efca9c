"""The `polarscore` command."""

import importlib
import sys
from collections.abc import Iterable
from typing import Annotated

import typer

from service.base.errors import BAD_INPUT, as_refusal
from service.base.messages import command_line as words

# Each command's module in service.commands. It has a function of the command's name, or an `app`.
_MODULES = {
    "serve": "serve",
    "score": "score",
    "vpp": "vpp",
    "certificates": "certificates",
    "token": "token",
    "account": "account",
    "backup": "backup",
    "restore": "backup",
    "verify": "verify",
}


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(version("polarscore"))
        raise typer.Exit


def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Only declares the options that come before a command."""


def _with_commands(names: Iterable[str]) -> typer.Typer:
    app = typer.Typer(
        help="Handicap race scoring for yachts with ORC certificates.",
        epilog="Settings are POLARSCORE_* variables, such as POLARSCORE_DATABASE_URL.",
        callback=_options,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    for name in names:
        module = importlib.import_module(f"service.commands.{_MODULES[name]}")
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name)
        else:
            app.command()(getattr(module, name))
    return app


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8")  # Windows would write a pipe in its code page.
    # Only the command asked for is imported: all of them together take a second or more.
    asked = [word for word in sys.argv[1:2] if word in _MODULES]
    try:
        _with_commands(asked or _MODULES)()
    except BAD_INPUT as error:
        sys.exit(f"Error: {as_refusal(error).detail}")
    except Exception as error:
        from sqlalchemy.exc import DBAPIError

        if not isinstance(error, DBAPIError):
            raise
        cause = " ".join(str(error.orig).split())
        sys.exit(f"Error: {words.database_failed(cause)}")


if __name__ == "__main__":
    main()
