"""Pages to sign in and out, to take up an invitation, and to change one's password."""

import re

from fastapi import Request, Response

from service.access import invitations, sign_ins
from service.access.first_run import has_admin
from service.base.errors import RefusedError
from service.base.roles import ANYONE, ANYONE_RATIONED, OFFICIAL
from service.http.routing import allow
from service.schemas.accounts import Acceptance, Credentials, PasswordChange
from service.store.tables.accounts import Account
from service.store.tables.events import Event
from service.store.work import Work
from service.web.toolkit.cookies import CSRF, SIGN_IN, set_cookie
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()


def _address(request: Request) -> str:
    return request.client.host if request.client else ""


def _redirect_target(form: Form) -> str:
    """Only a path on this site: browsers read `//host` and `/\\host` as another one."""
    path = form.value("next")
    return path if re.fullmatch(r"/(?![/\\])[!-~]*", path) else "/"


@router.get("/sign-in")
@allow(ANYONE)
def sign_in_page(work: Work, request: Request, form: SentForm) -> Response:
    return render(request, "accounts/sign_in.html", form=form, has_admin=has_admin(work))


@router.post("/sign-in")
@allow(ANYONE_RATIONED, writes=True)
def sign_in(work: Work, request: Request, form: SentForm) -> Response:
    try:
        secret = sign_ins.sign_in(work, form.parse(Credentials), _address(request))
    except RefusedError as refusal:
        form.refuse(refusal)
        return render(request, "accounts/sign_in.html", form=form, has_admin=has_admin(work))
    sign_ins.sign_out(work, request.cookies.get(SIGN_IN, ""))
    set_cookie(request, SIGN_IN, secret)
    return form.done(_redirect_target(form))


@router.post("/sign-out")
@allow(ANYONE, writes=True)
def sign_out(work: Work, request: Request, form: SentForm) -> Response:
    sign_ins.sign_out(work, request.cookies.get(SIGN_IN, ""))
    set_cookie(request, SIGN_IN, None)
    set_cookie(request, CSRF, None)
    return form.done("/", "You are signed out.")


def _invitation_page(work: Work, request: Request, secret: str, form: Form) -> Response:
    invitation, session = invitations.open_invitation(work, secret), work.session
    return render(
        request,
        "accounts/join.html",
        form=form,
        invitation=invitation,
        account=invitation.account_id and session.get(Account, invitation.account_id),
        invited_to=invitation.event_id and session.get(Event, invitation.event_id),
    )


@router.get(invitations.PATH + "{secret}")
@allow(ANYONE)
def invitation_page(work: Work, request: Request, secret: str) -> Response:
    return _invitation_page(work, request, secret, Form())


@router.post(invitations.PATH + "{secret}")
@allow(ANYONE_RATIONED, writes=True)
def accept_invitation(work: Work, request: Request, secret: str, form: SentForm) -> Response:
    with form.attempt(work):
        account = invitations.accept(work, secret, form.parse(Acceptance))
        set_cookie(request, SIGN_IN, sign_ins.admit(work, account))
        return form.done("/", f"Welcome, {account.name}. You are signed in.")
    return _invitation_page(work, request, secret, form)


def _account_page(work: Work, request: Request, form: Form) -> Response:
    account = sign_ins.own_account(work)
    own_event = account.event_id and work.session.get(Event, account.event_id)
    return render(request, "accounts/account.html", form=form, account=account, own_event=own_event)


@router.get("/account")
@allow(OFFICIAL)
def account_page(work: Work, request: Request) -> Response:
    return _account_page(work, request, Form())


@router.post("/account")
@allow(OFFICIAL)
def change_password(work: Work, request: Request, form: SentForm) -> Response:
    try:
        secret = sign_ins.change_password(work, form.parse(PasswordChange), _address(request))
    except RefusedError as refusal:
        form.refuse(refusal)
        return _account_page(work, request, form)
    set_cookie(request, SIGN_IN, secret)
    return form.done("/account", "Your password is changed, and other devices are signed out.")
