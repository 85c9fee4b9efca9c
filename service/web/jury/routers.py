"""Every router of this folder."""

from service.web.jury import decisions, hub, lodging, protests, revisions

ROUTERS = (
    decisions.router,
    hub.router,
    lodging.router,
    protests.router,
    revisions.router,
)
