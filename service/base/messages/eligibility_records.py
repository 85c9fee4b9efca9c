"""Why a waiver or a clearance is refused."""

from collections.abc import Sequence

from vpp.message import message


@message
def boat_not_barred() -> str:
    return "She is not barred under rule 305.2(d), so there is nothing to lift."


@message
def boat_not_cleared() -> str:
    return "She has not been cleared to race, so there is nothing to undo."


@message
def finding_not_found(boat: str, kinds: Sequence[str]) -> str:
    return f"{boat} has no such finding; she has {', '.join(kinds) or 'none'}"


@message
def finding_already_waived(waived_by: str) -> str:
    return f"{waived_by} has already waived this finding."


@message
def finding_changed(detail: str) -> str:
    return f"This finding changed after you read it, so it was not waived. Now: {detail}"


@message
def waiver_already_withdrawn(withdrawn_by: str | None) -> str:
    return f"{withdrawn_by} has already withdrawn this waiver."
