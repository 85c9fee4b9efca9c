"""The database, for commands that use it."""

from collections.abc import Iterator
from contextlib import closing, contextmanager

from service.base.settings import read_settings
from service.store.database import Database
from service.store.migrating import migrate
from service.store.work import Work, working


@contextmanager
def local_work(*, writes: bool) -> Iterator[Work]:
    """One transaction as the admin at the command line, on a migrated database."""
    settings = read_settings()
    with closing(Database(settings.database_url)) as database:
        migrate(database)
        with working(database, settings, writes=writes) as work:
            yield work
