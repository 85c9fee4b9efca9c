"""What can be fetched from ORC."""

import re
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from service.base.fields import Input, Label
from service.base.messages import certificate_store as words


def _country(code: str) -> str:
    if not re.fullmatch("[A-Za-z]{3}", code):
        raise ValueError(words.not_a_country_code())
    return code.upper()


def _reference(ref_no: str) -> str:
    if not re.fullmatch("[A-Za-z0-9]{5,40}", ref_no):
        raise ValueError(words.not_a_certificate_reference())
    return ref_no.upper()


Family = Annotated[
    Literal["ORC", "DH", "NS"],
    BeforeValidator(lambda name: name.strip().upper() if isinstance(name, str) else name),
]


class FetchIn(Input):
    """A country or one boat. The server's address is a setting, never part of a request."""

    country: Annotated[Label, AfterValidator(_country)] | None = Field(None, examples=["IRL"])
    family: Family = Field(
        "ORC", description="Of a country: standard, double-handed, no spinnaker."
    )
    ref_no: Annotated[Label, AfterValidator(_reference)] | None = None

    @model_validator(mode="after")
    def _is_one(self) -> Self:
        if (self.country is None) == (self.ref_no is None):
            raise ValueError(words.fetch_needs_country_or_reference())
        return self

    @property
    def label(self) -> str:
        return self.ref_no or f"{self.country}" + (f" {self.family}" * (self.family != "ORC"))
