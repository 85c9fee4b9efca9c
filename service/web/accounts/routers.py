"""Every router of this folder."""

from service.web.accounts import admin, signing_in

ROUTERS = (
    admin.router,
    signing_in.router,
)
