"""The web application: the API and the pages in one FastAPI app."""

import gc
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version

from fastapi import FastAPI
from fastapi.middleware.cors import CORSMiddleware
from starlette.middleware.errors import ServerErrorMiddleware
from starlette.types import ASGIApp
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from service.api import exports
from service.api.routers import ROUTERS
from service.base.logs import configure_logs
from service.base.settings import Settings, read_settings
from service.http.description import describe
from service.http.edge import Edge
from service.http.problems import HANDLED
from service.http.process_pool import ComputingProcesses, exit_with_parent
from service.http.public_cache import PublicCache
from service.http.runtime import Runtime
from service.store.database import Database
from service.store.migrating import migrate
from service.web import site
from service.web.public.downloads import downloads_for_pages
from service.web.toolkit.cookies import FLASH, SIGN_IN

_DOWNLOADS = downloads_for_pages(exports.router)


def create_app(settings: Settings | None = None, *, own_process: bool = False) -> FastAPI:
    """`own_process` lets the app start further processes for heavy computing."""
    settings = settings or read_settings()
    wanted = own_process and settings.computing_processes > 0
    processes = ComputingProcesses(settings, create_app) if wanted else None
    runtime = Runtime(settings, Database(settings.database_url), processes)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        migrate(runtime.database)
        yield
        runtime.close()

    app = FastAPI(
        title="Polarscore",
        version=version("polarscore"),
        summary="Handicap race scoring for yachts with ORC certificates. Not endorsed by ORC.",
        lifespan=lifespan,
        docs_url=None,
        redoc_url=None,
    )
    app.state.runtime = runtime
    for kind in HANDLED:
        app.add_exception_handler(kind, site.answer_error)
    _add_middleware(app, runtime)
    # Not `include_router`, which would build every route again and match it twice a request.
    for router in ROUTERS:
        app.router.routes.extend(router.routes)
    site.install(app, _DOWNLOADS)
    describe(app)
    return app


def worker_app() -> ASGIApp:
    """The factory that `polarscore serve` gives to each of uvicorn's workers."""
    settings = read_settings()
    configure_logs(settings)
    exit_with_parent()
    # A reader gives up the interpreter at each call to the database, and a scorer's thread would
    # keep it for 5 ms every time.
    sys.setswitchinterval(0.0005)
    app = create_app(settings, own_process=True)
    gc.freeze()  # Or each full collection stops all threads to walk through the libraries.
    return app


def _add_middleware(app: FastAPI, runtime: Runtime) -> None:
    """From the innermost to the outermost."""
    app.add_middleware(PublicCache, runtime, app.router.routes, cookies=(SIGN_IN, FLASH))
    # The API takes no cookies, so another origin gains nothing that it does not bring itself.
    app.add_middleware(
        CORSMiddleware,
        allow_origins=["*"],
        allow_methods=["*"],
        allow_headers=["*"],
        expose_headers=["ETag", "Retry-After", "Idempotent-Replayed", "X-Request-ID"],
    )
    # Starlette's own handler of faults lies outside all middleware, where a 500 would get no
    # request id, security headers or line in the log.
    app.add_middleware(ServerErrorMiddleware, handler=site.answer_error)
    app.add_middleware(Edge, metrics=runtime.metrics)
    if proxies := runtime.settings.trusted_proxies:
        app.add_middleware(ProxyHeadersMiddleware, trusted_hosts=proxies)
