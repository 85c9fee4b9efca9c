"""`polarscore backup` and `polarscore restore`: everything, in one file."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from service.base.settings import read_settings
from service.store.backups import restoring, saving
from service.store.database import Database

File = Annotated[Path, typer.Argument(metavar="FILE")]


def backup(
    file: File,
    force: Annotated[
        bool, typer.Option("--force", help="Replace FILE even if it is not an earlier backup.")
    ] = False,
) -> None:
    """Save everything in one file. The server may be running."""
    with closing(Database(read_settings().database_url)) as database:
        saving.back_up(database, file, force=force)
    print(f"Saved {database} in {file} ({file.stat().st_size / 2**20:.1f} MB).")


def restore(
    file: File,
    force: Annotated[
        bool, typer.Option("--force", help="Replace the data that is there. A copy is kept.")
    ] = False,
) -> None:
    """Load a backup into SQLite or PostgreSQL, whichever it came from."""
    with closing(Database(read_settings().database_url)) as database:
        kept = restoring.restore(database, file, force=force)
    print(f"Restored {file} into {database}.")
    if kept:
        print(f"What was there before is in {kept}")
