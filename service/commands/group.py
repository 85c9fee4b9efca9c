"""The group of commands under `polarscore`, with the options that come before one."""

import importlib
from collections.abc import Mapping
from typing import Annotated

import typer

from service.commands.version import print_version


def command_group(modules: Mapping[str, str]) -> typer.Typer:
    """Import these commands, each given with its module in this package, and group them."""
    app = typer.Typer(
        help="Handicap race scoring for yachts with ORC certificates.",
        epilog="Settings are POLARSCORE_* variables, such as POLARSCORE_DATABASE_URL.",
        callback=_options,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    for name, module_name in modules.items():
        module = importlib.import_module(f"service.commands.{module_name}")
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name)
        else:
            app.command()(getattr(module, name))
    return app


def _version(wanted: bool) -> None:
    if wanted:
        print_version()
        raise typer.Exit


def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_version, help="Print the version.")
    ] = False,
) -> None:
    """Only declares the options that come before a command."""
