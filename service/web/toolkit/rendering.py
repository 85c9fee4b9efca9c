"""Fills templates. Those of a subpackage are named after it: `jury/protest.html`."""

import functools
import hashlib
import secrets
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from fastapi import Request
from fastapi.responses import HTMLResponse
from jinja2 import (
    ChoiceLoader,
    Environment,
    FileSystemLoader,
    PrefixLoader,
    StrictUndefined,
)
from sqlalchemy.orm import object_session

from scoring.codes import MEANINGS
from scoring.method import POLAR_CURVE_METHODS
from service.base import roles
from service.exchange.exports.wording import COURSE_NAMES
from service.http.runtime import runtime_of
from service.racing.branding import image_path, profile_of
from service.schemas.branding import Profile, SiteProfile
from service.store.tables.events import Event
from service.web.toolkit import cookies, wording
from service.web.toolkit.forms import Form
from vpp.message import plain

HOME = Path(__file__).parents[1]


def folders(kind: str) -> dict[str, Path]:
    """The `templates` or `static` folder of each subpackage, by the subpackage's name."""
    return {path.parent.name: path for path in sorted(HOME.glob(f"*/{kind}"))}


@functools.cache
def static(name: str) -> str:
    """The file's address. It changes with the file, so an upgrade never meets a stale script."""
    package, _, rest = name.partition("/")
    folder = folders("static").get(package)
    content = (folder / rest if folder else HOME / "static" / name).read_bytes()
    return f"/static/{name}?v={hashlib.blake2b(content, digest_size=4).hexdigest()}"


def link_to(path: str, **query: object) -> str:
    """`path` with those of the query's values that are set."""
    given = {name: "true" if value is True else value for name, value in query.items() if value}
    return f"{path}?{urlencode(given)}" if given else path


def origin(request: Request) -> str:
    """This site's address, for a link that is passed on to someone else."""
    return (runtime_of(request).settings.public_url or str(request.base_url)).rstrip("/")


def _event_profile(event: Event) -> Profile:
    session = object_session(event)
    return profile_of(session, event) if session else Profile()


@functools.cache
def templates() -> Environment:
    packages = {name: FileSystemLoader(path) for name, path in folders("templates").items()}
    environment = Environment(
        loader=ChoiceLoader([FileSystemLoader(HOME / "templates"), PrefixLoader(packages)]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: "" if value is None else value,
    )
    environment.filters.update({each.__name__: each for each in (*wording.FILTERS, plain)})
    environment.globals.update(
        static=static,
        link_to=link_to,
        image_path=image_path,
        event_profile=_event_profile,
        MEANINGS=MEANINGS,
        nonce=secrets.token_urlsafe,
        POLAR_CURVE_METHODS=POLAR_CURVE_METHODS,
        FAMILY_NAMES=wording.FAMILY_NAMES,
        COURSE_NAMES=COURSE_NAMES,
        **{name: getattr(roles, name) for name in ("OFFICIAL", "SCORER", "JURY", "ADMIN")},
    )
    return environment


def render(request: Request, template: str, status: int = 200, /, **context: Any) -> HTMLResponse:
    """A page. If a form in `context` was refused, the page has the refusal's status."""
    actor: roles.Actor | None = getattr(request.state, "actor", None)
    embedded = getattr(request.state, "embedded", False)

    def can(rule: roles.Rule, event: Event | None = None) -> bool:
        if actor is None or actor.role not in rule.roles:
            return False
        return event is None or actor.officiates(event.id)

    html = (
        templates()
        .get_template(template)
        .render(
            {"form": Form()} | context,
            request=request,
            actor=actor,
            site=getattr(request.state, "site", None) or SiteProfile(),
            can=can,
            origin=lambda: origin(request),
            embedded=embedded,
            csrf_token=lambda: cookies.csrf_token(request),
            take_flash=lambda: cookies.take_flash(request),
        )
    )
    refused = (each.refusal for each in context.values() if isinstance(each, Form))
    return HTMLResponse(html, next((each.status for each in refused if each), status))
