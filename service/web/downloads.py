"""The API's downloads again without its prefix, where a signed-in browser's cookie counts."""

from fastapi.routing import APIRoute

from service.exports import routes
from service.http.routing import API
from service.web.routing import page_router

router = page_router()

for _route in routes.router.routes:
    if isinstance(_route, APIRoute) and _route.path.endswith(("/export", "/polar")):
        router.add_api_route(_route.path.removeprefix(API), _route.endpoint)
