"""Every router of this folder."""

from service.web.public import branding, certificates, events, front, results, standings, working

ROUTERS = (
    branding.router,
    certificates.router,
    events.router,
    front.router,
    results.router,
    results.embeds,
    standings.router,
    standings.embeds,
    working.router,
)
