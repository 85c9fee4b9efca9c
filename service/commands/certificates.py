"""`polarscore certificates`: loading certificates."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from service.certificates.importing import import_certificates
from service.certificates.schemas import ImportReport
from service.commands.files import reading
from service.commands.storage import local_work

app = typer.Typer(help="Load ORC certificates.", no_args_is_help=True)


@app.command("import")
def import_files(files: Annotated[list[Path], typer.Argument(metavar="FILE...")]) -> None:
    """Import ORC's JSON, CSV or .rms files. If one cannot be read, none is stored."""
    reports = []
    with local_work(writes=True) as work:
        for path in files:
            with reading(path) as data:
                reports.append((str(path), import_certificates(work, data, path.name)))
    _print_reports(reports)


def _print_reports(reports: list[tuple[str, ImportReport]]) -> None:
    for source, report in reports:
        print(
            f"{source}: {report.imported} imported, {report.unchanged} unchanged, "
            f"{len(report.rejected)} rejected"
        )
        for rejection in report.rejected:
            print(f"  Row {rejection.row}: {rejection.reason}", file=sys.stderr)
        for notice in report.notices:
            print(f"  {notice}")
    if any(report.rejected for _, report in reports):
        raise typer.Exit(1)
