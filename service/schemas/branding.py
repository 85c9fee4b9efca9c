"""The site's and an event's name, logo and links, as the API takes and gives them."""

import re
from typing import Annotated
from urllib.parse import urlsplit

from pydantic import AfterValidator, Base64Bytes, ConfigDict, Field

from service.base.fields import Input, Label, Name, Output, Reason
from service.base.messages import branding as words

MOST_SPONSORS = 12


def _colour(text: str) -> str:
    if not re.fullmatch(r"#[0-9a-fA-F]{6}", text):
        raise ValueError(words.colour_invalid())
    return text.lower()


def _link(text: str) -> str:
    try:
        parts = urlsplit(text.strip())
    except ValueError:
        raise ValueError(words.link_invalid()) from None
    if parts.scheme not in ("http", "https") or not parts.hostname or not text.isprintable():
        raise ValueError(words.link_invalid())
    return text.strip()


Link = Annotated[str, Field(max_length=2000), AfterValidator(_link)]
LogoId = Annotated[Label, Field(description="The `id` that POST /images gave.")]


class SiteProfile(Input):
    """In a PATCH, fields that are left out stay, and null clears one."""

    model_config = ConfigDict(from_attributes=True)

    name: Label | None = None
    colour: Annotated[str, AfterValidator(_colour)] | None = Field(None, examples=["#0c2740"])
    logo: LogoId | None = None


class Sponsor(Input):
    name: Name
    url: Link | None = None
    logo: LogoId | None = None


class Profile(Input):
    """In a PATCH, fields that are left out stay, and null clears one."""

    model_config = ConfigDict(from_attributes=True)

    description: Reason | None = None
    notice_of_race_url: Link | None = None
    sailing_instructions_url: Link | None = None
    logo: LogoId | None = None
    sponsors: list[Sponsor] = Field([], max_length=MOST_SPONSORS)

    def logos(self) -> list[str]:
        return [each for each in (self.logo, *(each.logo for each in self.sponsors)) if each]


class FileProfile(Profile):
    images: dict[Label, Base64Bytes] = Field({}, max_length=MOST_SPONSORS + 1)


class ImageOut(Output):
    id: str
    path: str = Field(description="Where the server gives it, as a PNG.")
    width_px: int
    height_px: int
