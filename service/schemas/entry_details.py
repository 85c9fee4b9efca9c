"""Who is sailing: an entry's people, club, nation and type, and the correction of a name."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Literal, get_args

from pydantic import AfterValidator, BeforeValidator, Field

from service.base.fields import Input, Label, Name, Output
from service.formats.text.contacts import name_alone, without_contacts

Detail = Literal["skipper", "owner", "club", "nation", "boat_type"]
DETAILS: tuple[Detail, ...] = get_args(Detail)
PEOPLE: tuple[Detail, ...] = ("skipper", "owner")
DETAIL_TITLES: dict[str, str] = {
    "skipper": "Skipper",
    "owner": "Owner",
    "club": "Club",
    "nation": "Nation",
    "boat_type": "Type",
}


def _cleaned_by(clean: Callable[[str], str]) -> BeforeValidator:
    return BeforeValidator(
        lambda text: clean(text).strip() or None if isinstance(text, str) and text else text
    )


_BlankIsNull = BeforeValidator(lambda text: None if text == "" else text)
Person = Annotated[Name | None, _cleaned_by(name_alone), _BlankIsNull]
Club = Annotated[Name | None, _cleaned_by(partial(name_alone, person=False)), _BlankIsNull]
BoatName = Annotated[Name | None, _cleaned_by(without_contacts)]
Published = Annotated[
    list[Detail],
    Field(max_length=20, description="The details of its entries that the public sees."),
    AfterValidator(lambda chosen: [name for name in DETAILS if name in chosen]),
]


class EntryDetails(Input):
    """E-mail addresses, phone numbers and postal addresses are taken out, and never stored."""

    skipper: Person = None
    owner: Person = None
    club: Club = None
    nation: Person = Field(None, examples=["IRL"])
    boat_type: Annotated[BoatName, _BlankIsNull] = None
    other_sail_numbers: Annotated[
        list[Label],
        Field(max_length=10),
        BeforeValidator(lambda numbers: [] if numbers is None else numbers),
        AfterValidator(lambda numbers: list(dict.fromkeys(numbers))),
    ] = Field([], description="On her other sails. A finish may name her by any of them.")


class Sailor(Input):
    name: Name = Field(description="Case, accents and punctuation do not count.")
    dry_run: bool = Field(False, description="List her or his entries, and change nothing.")


class SailorCorrection(Sailor):
    new_name: Name


class SailorEntry(Output):
    entry_id: int
    event_id: int
    event_name: str
    boat: str
    fields: list[Detail]


class SailorEntries(Output):
    entries: list[SailorEntry]
