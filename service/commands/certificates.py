"""`polarscore certificates`: loading certificates."""

import sys
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.progress import BarColumn, DownloadColumn, Progress, TextColumn, TransferSpeedColumn

from service.base.settings import Settings
from service.commands.files import reading
from service.commands.storage import local_work
from service.exchange.certificates.fetching import Fetched, fetch, store_fetched
from service.exchange.certificates.importing import import_certificates
from service.schemas.certificates import ImportReport
from service.schemas.orc import FetchIn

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


@app.command("fetch")
def fetch_from_orc(
    country: Annotated[
        str | None, typer.Argument(metavar="COUNTRY", help="Three letters, such as IRL.")
    ] = None,
    family: Annotated[
        str, typer.Option(help="ORC, DH (double-handed) or NS (no spinnaker).")
    ] = "ORC",
    ref: Annotated[str | None, typer.Option(help="One certificate, in place of a country.")] = None,
) -> None:
    """Download certificates from ORC, at the address in POLARSCORE_ORC_URL."""
    request = FetchIn.model_validate({"country": country, "family": family, "ref_no": ref})
    fetched = _with_progress_bar(request)
    with local_work(writes=True) as work:
        report = store_fetched(work, fetched)
    _print_reports([(request.label, report)])


def _with_progress_bar(request: FetchIn) -> Fetched:
    console = Console(stderr=True)
    columns = TextColumn(request.label), BarColumn(), DownloadColumn(), TransferSpeedColumn()
    with Progress(*columns, console=console, disable=not console.is_terminal) as bar:
        task = bar.add_task("", total=None)
        return fetch(
            Settings(), request, lambda done, total: bar.update(task, completed=done, total=total)
        )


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
