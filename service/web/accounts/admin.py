"""An admin's pages: people, their invitations, and tokens."""

from fastapi import Request, Response
from sqlalchemy import select

from service.access import invitations, people
from service.access import tokens as tokens
from service.base.fields import Id
from service.base.roles import ADMIN
from service.http.routing import allow
from service.schemas.accounts import Grant, InvitationIn
from service.schemas.tokens import TokenIn
from service.store.tables.events import Event
from service.store.work import Work
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()
PEOPLE, TOKENS = "/admin/people", "/admin/tokens"


def _page(work: Work, request: Request, name: str, form: Form, **context: object) -> Response:
    query = select(Event.id, Event.name).where(~Event.deleted).order_by(Event.id.desc())
    events = {key: title for key, title in work.session.execute(query) if work.officiates(key)}
    return render(request, f"accounts/{name}.html", form=form, events=events, **context)


def _people_page(work: Work, request: Request, form: Form, link: str | None = None) -> Response:
    accounts, invited = people.list_accounts(work), invitations.list_invitations(work)
    return _page(work, request, "people", form, accounts=accounts, invited=invited, link=link)


@router.get(PEOPLE)
@allow(ADMIN)
def people_page(work: Work, request: Request) -> Response:
    return _people_page(work, request, Form())


@router.post(PEOPLE)
@allow(ADMIN)
def invite_person(work: Work, request: Request, form: SentForm) -> Response:
    with form.attempt(work):
        link = invitations.invite(work, form.parse(InvitationIn))
        return _people_page(work, request, Form(), link)
    return _people_page(work, request, form)


@router.post("/admin/invitations/{invitation_id}/withdraw")
@allow(ADMIN)
def withdraw_invitation(work: Work, invitation_id: Id, form: SentForm) -> Response:
    invitations.withdraw(work, invitation_id)
    return form.done(PEOPLE, "The link no longer works.")


def _person_page(
    work: Work, request: Request, account_id: int, form: Form | None = None, link: str | None = None
) -> Response:
    account = people.find_account(work, account_id)
    form = form or Form.of({"role": account.role, "event_id": account.event_id})
    return _page(work, request, "person", form, account=account, link=link)


@router.get(PEOPLE + "/{account_id}")
@allow(ADMIN)
def person_page(work: Work, request: Request, account_id: Id) -> Response:
    return _person_page(work, request, account_id)


@router.post(PEOPLE + "/{account_id}")
@allow(ADMIN)
def change_role(work: Work, request: Request, account_id: Id, form: SentForm) -> Response:
    with form.attempt(work):
        account = people.change_grant(work, account_id, form.parse(Grant))
        return form.done(PEOPLE, f"{account.name}’s access is changed.")
    return _person_page(work, request, account_id, form)


@router.post(PEOPLE + "/{account_id}/reset")
@allow(ADMIN)
def offer_new_password(work: Work, request: Request, account_id: Id) -> Response:
    return _person_page(work, request, account_id, link=invitations.invite_back(work, account_id))


@router.post(PEOPLE + "/{account_id}/suspend")
@allow(ADMIN)
def suspend_person(work: Work, account_id: Id, form: SentForm) -> Response:
    return form.done(PEOPLE, f"{people.suspend(work, account_id).name} can no longer sign in.")


@router.post(PEOPLE + "/{account_id}/reinstate")
@allow(ADMIN)
def reinstate_person(work: Work, account_id: Id, form: SentForm) -> Response:
    return form.done(PEOPLE, f"{people.reinstate(work, account_id).name} can sign in again.")


def _tokens_page(work: Work, request: Request, form: Form, secret: str | None = None) -> Response:
    return _page(work, request, "tokens", form, tokens=tokens.list_tokens(work), secret=secret)


@router.get(TOKENS)
@allow(ADMIN)
def tokens_page(work: Work, request: Request) -> Response:
    return _tokens_page(work, request, Form())


@router.post(TOKENS)
@allow(ADMIN)
def make_token(work: Work, request: Request, form: SentForm) -> Response:
    with form.attempt(work):
        secret = tokens.create_token(work, form.parse(TokenIn)).token
        return _tokens_page(work, request, Form(), secret)
    return _tokens_page(work, request, form)


@router.post(TOKENS + "/{token_id}/revoke")
@allow(ADMIN)
def revoke_token(work: Work, token_id: Id, form: SentForm) -> Response:
    tokens.revoke_token(work, token_id)
    return form.done(TOKENS, "The token is revoked.")
