"""Static files have the right media type, whatever the machine believes."""

import mimetypes
from pathlib import Path

import pytest

import service.web
from service.http.static_files import MEDIA_TYPES

pytestmark = pytest.mark.sqlite_only


def test_a_registry_that_calls_everything_plain_text_changes_nothing(client, monkeypatch):
    mimetypes.init()
    for suffix in (".js", ".css", ".svg"):
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    assert mimetypes.guess_type("site.js")[0] == "text/plain"
    expected = {
        "/static/site.js": "text/javascript",
        "/static/committee/line.js": "text/javascript",
        "/static/site.css": "text/css",
        "/static/icon.svg": "image/svg+xml",
        "/static-offline-docs/swagger-ui-bundle.js": "text/javascript",
        "/static/absent.js": "text/html",
    }
    served = {path: client.get(path).headers["Content-Type"].split(";")[0] for path in expected}
    assert served == expected


def test_every_kind_of_static_file_has_a_type():
    files = list(Path(service.web.__file__).parent.glob("**/static/**/*.*"))
    assert files
    assert {path.suffix for path in files} <= set(MEDIA_TYPES)


def test_only_a_versioned_address_is_cached_without_asking(client):
    assert client.get("/static/site.js?v=1").headers["Cache-Control"] == "max-age=31536000"
    first = client.get("/static/site.js")
    again = client.get("/static/site.js", headers={"If-None-Match": first.headers["ETag"]})
    assert (again.status_code, again.headers["Cache-Control"]) == (304, "no-cache")
