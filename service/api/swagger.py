"""/docs: the API's documentation, with no request to any other host."""

import base64
import hashlib
import re

from fastapi import APIRouter, Response
from fastapi.openapi.docs import get_swagger_ui_html
from fastapi.staticfiles import StaticFiles

from service.base.roles import ANYONE
from service.http.routing import GuardedRoute, allow
from service.http.static_files import with_static_headers
from service.store.work import Work

STATIC_URL = "/static-offline-docs"

router = APIRouter(route_class=GuardedRoute, include_in_schema=False)
router.mount(STATIC_URL, with_static_headers(StaticFiles(packages=[("fastapi_offline", "static")])))


@router.get("/docs")
@allow(ANYONE)
def api_documentation(work: Work) -> Response:
    page = get_swagger_ui_html(
        openapi_url="/openapi.json",
        title="Polarscore API",
        swagger_js_url=f"{STATIC_URL}/swagger-ui-bundle.js",
        swagger_css_url=f"{STATIC_URL}/swagger-ui.css",
        swagger_favicon_url=f"{STATIC_URL}/favicon.png",
        swagger_ui_parameters={"validatorUrl": None, "docExpansion": "list"},
    )
    hashes = " ".join(
        f"'sha256-{base64.b64encode(hashlib.sha256(script).digest()).decode()}'"
        for script in re.findall(rb"<script>(.*?)</script>", page.body, re.DOTALL)
    )
    page.headers["Content-Security-Policy"] = (
        f"default-src 'self'; script-src 'self' {hashes}; style-src 'self' 'unsafe-inline'; "
        "img-src 'self' data: blob:; base-uri 'none'; frame-ancestors 'none'"
    )
    return page
