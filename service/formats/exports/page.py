"""A report as one HTML page that needs no other file."""

import functools

import jinja2

from service.formats.exports.report import Report, shown


@functools.cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("service.formats.exports", "templates"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["shown"] = shown
    return environment.get_template("report.html")


def to_html(report: Report) -> bytes:
    """UTF-8, without scripts, for a phone, a desk or a printer."""
    return _template().render(report=report).encode()
