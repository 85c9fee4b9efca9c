"""Every router of this folder."""

from service.web.eligibility import report, requirements, support_boats

ROUTERS = (
    report.router,
    requirements.router,
    support_boats.router,
)
