"""Routes that check access before they read the body, and run as one transaction."""

import functools
import inspect
from collections.abc import Awaitable, Callable, Coroutine
from datetime import datetime
from operator import attrgetter
from typing import Annotated, Any, NamedTuple

import anyio
from fastapi import APIRouter, Query, Request, Response
from fastapi.routing import APIRoute
from pydantic import BaseModel
from sqlalchemy.exc import OperationalError

from service.access.scope import require_own_event
from service.access.tokens import token_holder
from service.base.errors import InvalidError, NotSignedInError
from service.base.fields import Paging
from service.base.messages import requests as words
from service.base.roles import Actor, Rule
from service.http.answers import conditional, json_answer
from service.http.bodies import BoundedRequest
from service.http.idempotency import once
from service.http.process_pool import FORWARDED
from service.http.runtime import runtime_of
from service.store.database import lost_a_deadlock
from service.store.tables.events import Event
from service.store.work import Work, working

API = "/api/v1"
PageQuery = Annotated[Paging, Query()]
Endpoint = Callable[..., Awaitable[Response]]
SOURCE = "polarscore.source"  # The key of a `Source` in a request's scope.
_REQUEST = "guarded_request"


class Source(NamedTuple):
    """The state of the event from which an answer to the public was made."""

    event_id: int
    stamp: str
    read_at: datetime


class GuardedRoute(APIRoute):
    """A route whose endpoint is decorated with `allow`. One that is not cannot be added."""

    def __init__(self, path: str, endpoint: Callable[..., Any], **options: Any) -> None:
        options.update(generate_unique_id_function=attrgetter("name"), strict_content_type=False)
        super().__init__(path, endpoint, **options)

    @property
    def rule(self) -> Rule:
        rule = getattr(self.endpoint, "rule", None)
        if not isinstance(rule, Rule):
            raise TypeError(f"{self.path} says nothing of who may call it: add @allow(...)")
        return rule

    @property
    def shared(self) -> bool:
        return getattr(self.endpoint, "shared", False)

    async def identify(self, request: Request) -> Actor | None:
        header = request.headers.get("authorization")
        if header is None:
            return None
        scheme, _, secret = header.strip().partition(" ")
        if scheme.lower() != "bearer":
            raise NotSignedInError(words.authorization_not_bearer())
        runtime = runtime_of(request)

        def look_up() -> Actor:
            with runtime.database.session(writes=False) as session:
                return token_holder(session, secret.strip())

        return await runtime.read(look_up)

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle, rule = super().get_route_handler(), self.rule
        computes = rule.heavy and not getattr(self.endpoint, "writes", None)

        async def guard(request: Request) -> Response:
            actor = request.state.actor = await self.identify(request)
            rule.check(actor)
            if rule.roles and actor is not None and actor.event_id is not None:
                await runtime_of(request).read(lambda: _require_own_event(request, actor))
            if "\0" in request.scope["path"] or b"%00" in request.scope["query_string"]:
                raise InvalidError(words.address_not_text())
            request = BoundedRequest(request, official=actor is not None, heavy=computes)
            admission = runtime_of(request).admission
            if not rule.heavy or FORWARDED in request.scope:
                response = await handle(request)
            elif computes:
                response = await admission.compute(request, handle)
            else:
                response = await admission.sign_in(request, handle)
            return conditional(request, response) if request.method == "GET" else response

        return guard


def _require_own_event(request: Request, actor: Actor) -> None:
    runtime = runtime_of(request)
    with working(runtime.database, runtime.settings, actor, writes=False) as work:
        require_own_event(work, request.path_params)


def api_router(tag: str) -> APIRouter:
    return APIRouter(prefix=API, tags=[tag], route_class=GuardedRoute)


def allow(
    rule: Rule, *, writes: bool | None = None, secret: str | None = None, shared: bool = False
) -> Callable[[Callable[..., BaseModel | Response | None]], Endpoint]:
    """Make an endpoint of a plain function whose first argument is a `Work`.

    The function runs in one thread and one transaction, which is committed before the answer
    leaves. Unless `writes` says otherwise, it writes if it takes a role and is not a GET.
    `secret` names a field of the answer that is never stored. `shared` is for a GET whose answer
    depends on its address, its caller and one event alone. The public's answer is cached until that
    event changes (`public_cache.py`), and a token's requests that arrive together are read once.
    A heavy route that does not write may run in another process, and must keep nothing in memory.
    """

    def decorate(function: Callable[..., BaseModel | Response | None]) -> Endpoint:
        signature = inspect.signature(function)
        own = list(signature.parameters.values())[1:]
        request_name = next((each.name for each in own if each.annotation is Request), None)
        if request_name is None:
            own.append(
                inspect.Parameter(_REQUEST, inspect.Parameter.KEYWORD_ONLY, annotation=Request)
            )

        @functools.wraps(function)
        async def endpoint(**arguments: Any) -> Response:
            request = arguments[request_name] if request_name else arguments.pop(_REQUEST)
            runtime = runtime_of(request)
            writing = bool(rule.roles) and request.method != "GET" if writes is None else writes

            def run() -> Response:
                actor = request.state.actor
                with working(runtime.database, runtime.settings, actor, writes=writing) as work:

                    def apply() -> Response:
                        return _response(request, function(work, **arguments))

                    if shared and actor is None:
                        return _with_source(apply(), work, request)
                    if not writing or actor is None:
                        return apply()
                    work.if_match = request.headers.get("if-match")
                    return once(work, request, arguments, apply, secret)

            others = runtime.heavy_threads if rule.heavy else runtime.read_threads
            threads = runtime.write_threads if writing else others
            in_thread = functools.partial(anyio.to_thread.run_sync, run, limiter=threads)
            if shared and request.state.actor and request.scope["path"].startswith(API):
                key = request.scope["path"], request.scope["query_string"], request.state.actor
                return await runtime.shared_reads.answer(key, in_thread)
            return await _retrying_deadlocks(in_thread)

        del vars(endpoint)["__wrapped__"]  # Or FastAPI would take it for a plain function.
        vars(endpoint).update(
            rule=rule, writes=writes, shared=shared, __signature__=signature.replace(parameters=own)
        )
        return endpoint

    return decorate


def _with_source(response: Response, work: Work, request: Request) -> Response:
    """The stamp is read in the answer's own transaction, so the two belong together."""
    if work.event_id is not None:
        event = work.find(Event, work.event_id)
        request.scope[SOURCE] = Source(event.id, event.stamp, work.now)
    return response


async def _retrying_deadlocks(transaction: Callable[[], Awaitable[Response]]) -> Response:
    for _ in range(2):
        try:
            return await transaction()
        except OperationalError as error:
            if not lost_a_deadlock(error):
                raise
    return await transaction()


def _response(request: Request, answer: BaseModel | Response | None) -> Response:
    if isinstance(answer, Response):
        return answer
    if answer is None:
        return Response(status_code=204)
    return json_answer(answer, status=request.scope["route"].status_code or 200)
