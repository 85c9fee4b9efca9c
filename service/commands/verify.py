"""`polarscore verify`: checking stored results."""

import typer

from service.commands.storage import local_work
from service.results import verifying


def verify() -> None:
    """Compute every stored revision again from its inputs, and report any difference."""
    checked = differing = 0
    with local_work(writes=False) as work:
        for verdict in verifying.verify(work.session):
            checked += 1
            differing += bool(verdict.differences)
            for difference in verdict.differences:
                series = f" in series {verdict.series_id}" if verdict.series_id else ""
                print(f"Race {verdict.race_id}{series}, revision {verdict.revision}: {difference}")
    print(f"{checked} revisions checked, {differing} with differences.")
    if differing:
        raise typer.Exit(1)
