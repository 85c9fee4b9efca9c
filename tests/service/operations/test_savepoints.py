"""A part of a transaction that is undone leaves no trace, in the database or in the `Work`."""

from contextlib import closing

import pytest

from service.base.errors import ConflictError
from service.store.database import Database
from service.store.tables.events import Event
from service.store.work import working
from service.web.toolkit.forms import Form


def rename(work, event_id, name):
    work.find(Event, event_id).name = name
    work.record("event.update", event_id, event_id)


def refused_form(work, event_id):
    form = Form()
    with form.attempt(work):
        rename(work, event_id, "Undone")
        raise ConflictError("Refused.")
    assert form.refusal.status == 409


def preview(work, event_id):
    with work.trial():
        rename(work, event_id, "Undone")


@pytest.mark.parametrize("undone", [refused_form, preview])
def test_a_write_after_one_that_was_undone_bumps_the_events_version(api, settings, undone):
    event_id = api.regatta([]).id
    with closing(Database(settings.database_url)) as database:
        with working(database, settings, writes=True) as work:
            before = work.find(Event, event_id).version
            undone(work, event_id)
            event = work.find(Event, event_id)
            assert (event.name, event.version) == ("Harbour League", before)
            with Form().attempt(work):
                rename(work, event_id, "Kept")
        with working(database, settings, writes=False) as work:
            event = work.find(Event, event_id)
            assert (event.name, event.version) == ("Kept", before + 1)
