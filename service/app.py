"""The web application: every feature's routes in one FastAPI app."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version

from fastapi import APIRouter, FastAPI
from fastapi.middleware.cors import CORSMiddleware
from fastapi_offline import FastAPIOffline
from pydantic import BaseModel
from sqlalchemy import select

from service.access.roles import ANYONE
from service.database import Database
from service.events.tables import Event
from service.features import feature_modules
from service.http.description import describe
from service.http.problems import answer_with_problems
from service.http.routing import GuardedRoute, allow
from service.http.runtime import Runtime
from service.schema import migrate
from service.settings import Settings
from service.web import site
from service.work import Work

_health = APIRouter(tags=["Server"], route_class=GuardedRoute)


class Health(BaseModel):
    status: str


@_health.get("/healthz")
@allow(ANYONE)
def health(work: Work) -> Health:
    """200 when the database answers."""
    work.session.execute(select(Event.id).limit(1))
    return Health(status="ok")


def create_app(settings: Settings | None = None) -> FastAPI:
    settings = settings or Settings()
    database = Database(settings.database_url)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        migrate(database)
        yield
        database.close()

    app = FastAPIOffline(
        title="Polarscore",
        version=version("polarscore"),
        summary="Handicap race scoring for yachts with ORC certificates. Not endorsed by ORC.",
        lifespan=lifespan,
        redoc_url=None,
        swagger_ui_parameters={"validatorUrl": None, "docExpansion": "list"},
        generate_unique_id_function=lambda route: route.name,
        strict_content_type=False,
    )
    app.state.runtime = Runtime(settings, database)
    answer_with_problems(app)
    # The API takes no cookies, so another origin gains nothing that it does not bring itself.
    app.add_middleware(
        CORSMiddleware,
        allow_origins=["*"],
        allow_methods=["*"],
        allow_headers=["*"],
        expose_headers=["ETag", "Retry-After"],
    )
    app.include_router(_health)
    for module in feature_modules("routes"):
        app.include_router(module.router)
    site.install(app)
    describe(app)
    return app
