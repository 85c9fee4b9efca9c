"""The roles, and the rule that each route must name."""

from dataclasses import dataclass
from typing import Literal

from service.base.errors import ForbiddenError, NotSignedInError
from service.base.messages import access as words

Role = Literal["admin", "scorer", "jury"]


@dataclass(frozen=True)
class Actor:
    """An official: the holder of a token, a signed-in user, or someone at the command line."""

    name: str
    role: Role
    event_id: int | None = None
    key: str = "local"  # Tells apart two officials who share a name.

    def officiates(self, event_id: int) -> bool:
        return self.event_id in (None, event_id)


@dataclass(frozen=True)
class Rule:
    """Who may call a route. Which events they may reach is checked as each record is fetched."""

    roles: tuple[Role, ...] = ()  # None named: anyone.
    heavy: bool = False  # Runs in the few threads kept for computing; rationed for the public.

    def check(self, actor: Actor | None) -> None:
        if not self.roles:
            return
        if actor is None:
            raise NotSignedInError(words.token_required())
        if actor.role not in self.roles:
            raise ForbiddenError(words.role_not_allowed(actor.role, self.roles))


ANYONE = Rule()
ANYONE_RATIONED = Rule(heavy=True)
OFFICIAL = Rule(("admin", "scorer", "jury"))
SCORER = Rule(("admin", "scorer"))
JURY = Rule(("admin", "jury"))
ADMIN = Rule(("admin",))

COMMAND_LINE = Actor("command line", "admin")
