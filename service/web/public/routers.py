"""Every router of this folder."""

from service.web.public import (
    boats,
    branding,
    certificates,
    events,
    front,
    prizes,
    results,
    standings,
    working,
)

ROUTERS = (
    boats.router,
    branding.router,
    certificates.router,
    events.router,
    front.router,
    prizes.router,
    prizes.embeds,
    results.router,
    results.embeds,
    standings.router,
    standings.embeds,
    working.router,
)
