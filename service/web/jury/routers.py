"""Every router of this folder."""

from service.web.jury import cases, decisions, hub, lodging, protests, revisions

ROUTERS = (
    cases.router,
    decisions.router,
    hub.router,
    lodging.router,
    protests.router,
    revisions.router,
)
