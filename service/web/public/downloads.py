"""The API's downloads again without its prefix, where a signed-in browser's cookie counts."""

from fastapi import APIRouter
from fastapi.routing import APIRoute

from service.http.routing import API
from service.web.toolkit.routing import page_router


def downloads_for_pages(exports: APIRouter) -> APIRouter:
    router = page_router()
    for route in exports.routes:
        if isinstance(route, APIRoute) and route.path.endswith(("/export", "/polar")):
            router.add_api_route(route.path.removeprefix(API), route.endpoint)
    return router
