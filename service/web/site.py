"""Adds the pages to the application."""

from fastapi import FastAPI
from fastapi.responses import RedirectResponse


def install(app: FastAPI) -> None:
    app.add_route("/", lambda _: RedirectResponse("/docs"))
