"""Logos, and the style sheet for the site's colour. Each address always has the same content."""

from typing import Annotated

from fastapi import Path, Response

from service.base.errors import NotFoundError
from service.base.messages.branding import logo_not_stored
from service.base.roles import ANYONE
from service.http.routing import allow
from service.racing.branding import png_of
from service.store.work import Work
from service.web.toolkit.routing import EmbeddedRoute, page_router

router = page_router(EmbeddedRoute)

_FOR_GOOD = {"Cache-Control": "public, max-age=31536000, immutable"}
_LINK_CONTRAST, _HEADING_CONTRAST = 5.5, 7  # On white. WCAG asks 4.5, and some rows are tinted.


@router.get("/images/{image_id}.png")
@allow(ANYONE)
def image(work: Work, image_id: str) -> Response:
    png = png_of(work, image_id)
    if png is None:
        raise NotFoundError(logo_not_stored())
    return Response(png, 200, _FOR_GOOD, "image/png")


@router.get("/themes/{colour}.css")
@allow(ANYONE)
def theme(work: Work, colour: Annotated[str, Path(pattern="^[0-9a-f]{6}$")]) -> Response:
    navy, link = (readable(colour, each) for each in (_HEADING_CONTRAST, _LINK_CONTRAST))
    css = f":root {{ --navy: #{navy}; --link: #{link}; --accent: #{colour}; }}\n"
    return Response(css, 200, _FOR_GOOD, "text/css")


def readable(colour: str, contrast: float) -> str:
    """The colour, darkened until it has this WCAG contrast ratio with white."""
    shades = (
        bytes(each * percent // 100 for each in bytes.fromhex(colour))
        for percent in range(100, -1, -1)
    )
    return next(each for each in shades if 1.05 / (_luminance(each) + 0.05) >= contrast).hex()


def _luminance(rgb: bytes) -> float:
    parts = (each / 255 for each in rgb)
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in parts)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue
