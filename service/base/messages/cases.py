"""Why a case of the protest committee cannot be recorded."""

from vpp.message import message


@message
def case_number_taken(number: int) -> str:
    return f"there is already a case {number}; give another number, or leave it empty for the next"


@message
def case_has_two_initiators() -> str:
    return "a case is brought by a boat or by a committee; choose one"


@message
def case_without_party() -> str:
    return "say which boat or committee brought the case"


@message
def case_decided_without_decision() -> str:
    return "write the decision before the case is marked as decided"


@message
def case_decision_of_other_case(number: int) -> str:
    return f"this belongs to case {number}; take it off that case first"


@message
def case_decided_cannot_be_deleted(number: int) -> str:
    return f"Case {number} has been decided and published. Correct it, or open it again first."
