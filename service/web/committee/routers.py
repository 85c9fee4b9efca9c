"""Every router of this folder."""

from service.web.committee import (
    audit_record,
    certificate_review,
    certificates,
    classes,
    corrections,
    courses,
    entries,
    entry_lists,
    estimates,
    events,
    finishes,
    hub,
    line,
    races,
    ratings,
    starts,
)

ROUTERS = (
    audit_record.router,
    certificate_review.router,
    certificates.router,
    classes.router,
    corrections.router,
    courses.router,
    entries.router,
    entry_lists.router,
    estimates.router,
    events.router,
    finishes.router,
    hub.router,
    line.router,
    races.router,
    ratings.router,
    starts.router,
)
