"""`polarscore check`: a second opinion on another program's results, with no server."""

from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Literal

import typer

from service.base.settings import read_settings
from service.commands.files import reading
from service.commands.printing import print_table
from service.exchange.event_files.importing import import_event
from service.schemas.import_reports import ImportedEvent
from service.store.database import Database
from service.store.migrating import migrate
from service.store.work import working
from vpp.message import plain


def check(
    file: Annotated[Path, typer.Argument(help="From ORC Scorer, Sailwave or Polarscore.")],
    form: Annotated[Literal["text", "json"], typer.Option("--format")] = "text",
    timezone: Annotated[str | None, typer.Option(help="For a file that states none.")] = None,
) -> None:
    """Score an event file again and compare with its own results. Nothing is stored.

    The exit status is 1 if a result differs or is pending, or nothing could be scored.
    """
    with reading(file) as data, TemporaryDirectory() as folder:
        url = f"sqlite:///{Path(folder) / 'check.db'}"
        settings = read_settings().model_copy(update={"database_url": url})
        with closing(Database(url)) as database:
            migrate(database)
            with working(database, settings, writes=True) as work:
                report = import_event(work, data, file.name, timezone=timezone)
    if form == "json":
        print(report.model_dump_json(indent=2))
    else:
        _print(report)
    if report.outcome not in ("agrees", "nothing_to_compare"):
        raise typer.Exit(1)


def _print(report: ImportedEvent) -> None:
    print(f"{report.name} ({report.program})\n{report.summary}")
    if counts := report.agreement.stated():
        print()
        print_table(["", "Agree", "In the file"], [(n, c.agree, c.of) for n, c in counts], left=1)
    if report.differences:
        print("\nDifferences")
    for cause, differences in report.differences_by_cause():
        print(f"  {cause}" if cause else "  Certificates")
        for each in differences:
            print(f"    {each.detail}")
    for heading, lines in (("Not read", report.unread), ("Assumed", report.assumptions)):
        if lines:
            print(f"\n{heading}", *(f"  {plain(line)}" for line in lines), sep="\n")
