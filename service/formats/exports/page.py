"""A report as one HTML page that needs no other file."""

import base64
import functools
from collections.abc import Callable

from service.formats.exports.report import Report, shown


@functools.cache
def _renderer() -> Callable[..., str]:
    import jinja2  # Slow to load, and the commands never need it.

    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("service.formats.exports", "templates"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["shown"] = shown
    environment.filters["base64"] = lambda data: base64.b64encode(data).decode()
    return environment.get_template("report.html").render


def to_html(report: Report) -> bytes:
    """UTF-8, without scripts, for a phone, a desk or a printer."""
    return _renderer()(report=report).encode()
