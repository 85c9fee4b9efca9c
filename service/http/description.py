"""Completes the OpenAPI document with what `allow` and the error handlers do for every route."""

from typing import Any

from fastapi import FastAPI
from fastapi.routing import iter_route_contexts

from service.base.roles import Rule
from service.http.problems import MEDIA_TYPE, Problem

_SCHEMAS = "#/components/schemas/"
_WRITE_HEADERS = {
    "If-Match": "The ETag that you read. If it has changed since, the answer is 412.",
    "Idempotency-Key": "A retry with the same key gets the first answer and changes nothing.",
}


def describe(app: FastAPI) -> None:
    """Replacing `app.openapi` is FastAPI's documented way to extend the document."""
    generate = app.openapi

    def openapi() -> dict[str, Any]:
        return app.openapi_schema or _completed(app, generate())

    app.openapi = openapi  # type: ignore[method-assign]


def _completed(app: FastAPI, document: dict[str, Any]) -> dict[str, Any]:
    components = document["components"]
    components["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
    problem = Problem.model_json_schema(ref_template=_SCHEMAS + "{model}", mode="serialization")
    schemas = components["schemas"] | problem.pop("$defs") | {"Problem": problem}
    components["schemas"] = {
        name: schemas[name] for name in sorted(schemas) if not name.endswith("ValidationError")
    }
    for route in iter_route_contexts(app.routes):
        rule = getattr(route.endpoint, "rule", None)
        for method in route.methods or ():
            operation = document["paths"].get(route.path_format, {}).get(method.lower())
            if operation and rule:
                _complete_operation(operation, method, rule)
    return document


def _complete_operation(operation: dict[str, Any], method: str, rule: Rule) -> None:
    problem = {MEDIA_TYPE: {"schema": {"$ref": _SCHEMAS + "Problem"}}}
    responses = operation["responses"]
    responses.pop("422", None)
    responses["4XX"] = {"description": "Refused; `detail` says what to do.", "content": problem}
    responses["503"] = {"description": "Not available now; try again.", "content": problem}
    if method == "GET":
        responses["304"] = {"description": "The ETag in If-None-Match is still current."}
    operation["security"] = [{"token": []}] if rule.roles else [{}, {"token": []}]
    if not rule.roles:
        return
    text = operation.get("description", "")
    operation["description"] = f"{text}\n\nRoles: {', '.join(rule.roles)}.".strip()
    if method != "GET":
        operation.setdefault("parameters", []).extend(
            {"name": name, "in": "header", "description": words, "schema": {"type": "string"}}
            for name, words in _WRITE_HEADERS.items()
        )
