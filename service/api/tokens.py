"""Routes for tokens."""

from service.access import tokens
from service.base.fields import Id, Page
from service.base.roles import ADMIN
from service.http.routing import PageQuery, allow, api_router
from service.schemas.tokens import NewToken, TokenIn, TokenOut
from service.store.work import Work

router = api_router("Access")


@router.post("/tokens", status_code=201)
@allow(ADMIN, secret="token")
def create_token(work: Work, body: TokenIn) -> NewToken:
    return tokens.create_token(work, body)


@router.get("/tokens")
@allow(ADMIN)
def list_tokens(work: Work, paging: PageQuery) -> Page[TokenOut]:
    return paging.cut(tokens.list_tokens(work))


@router.delete("/tokens/{token_id}", status_code=204)
@allow(ADMIN)
def revoke_token(work: Work, token_id: Id) -> None:
    tokens.revoke_token(work, token_id)
