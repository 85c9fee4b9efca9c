"""Why a sail number, name or bow number fits no boat, or more than one."""

from collections.abc import Sequence

from service.base.messages.quoting import quoted
from vpp.message import message


@message
def boat_not_named() -> str:
    return "No boat is named. Give her sail number, name or bow number."


@message
def boat_name_differs(text: str, boat: str) -> str:
    return f"{quoted(text)} was taken as {boat}, though the name differs."


@message
def boat_under_other_class(boat: str) -> str:
    return f"{boat} is listed under another class than her own."


@message
def boat_not_matched(noun: str, text: str, likely: Sequence[str]) -> str:
    advice = f"Did you mean {' or '.join(likely)}?" if likely else "Check it, or enter the boat."
    return f"No {noun} fits {quoted(text)}. {advice}"


@message
def boat_clues_conflict(meanings: Sequence[tuple[str, Sequence[str]]]) -> str:
    parts = (f"{quoted(text)} is {' or '.join(boats)}" for text, boats in meanings)
    return f"{' but '.join(parts)}. Correct the one that is wrong."


@message
def boat_match_ambiguous(noun: str, text: str, boats: Sequence[str], total: int) -> str:
    more = " and others" if total > len(boats) else ""
    return (
        f"{quoted(text)} fits more than one {noun}: {' or '.join(boats)}{more}. Give the full sail "
        "number, the name or the class."
    )
