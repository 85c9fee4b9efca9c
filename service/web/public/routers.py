"""Every router of this folder."""

from service.web.public import certificates, events, results, standings, working

ROUTERS = (
    certificates.router,
    events.router,
    results.router,
    results.embeds,
    standings.router,
    standings.embeds,
    working.router,
)
