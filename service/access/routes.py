"""Routes for tokens."""

from service.access import logic
from service.access.roles import ADMIN
from service.access.schemas import NewToken, TokenIn, TokenOut
from service.fields import Id, Page
from service.http.routing import PageQuery, allow, api_router
from service.work import Work

router = api_router("Access")


@router.post("/tokens", status_code=201)
@allow(ADMIN, secret="token")
def create_token(work: Work, body: TokenIn) -> NewToken:
    return logic.create_token(work, body)


@router.get("/tokens")
@allow(ADMIN)
def list_tokens(work: Work, paging: PageQuery) -> Page[TokenOut]:
    return paging.cut(logic.list_tokens(work))


@router.delete("/tokens/{token_id}", status_code=204)
@allow(ADMIN)
def revoke_token(work: Work, token_id: Id) -> None:
    logic.revoke_token(work, token_id)
