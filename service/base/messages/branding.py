"""Why a logo, a colour or a link of the club's own site cannot be taken."""

from vpp.message import message


@message
def logo_file_too_large(megabytes: int) -> str:
    return f"A logo can be at most {megabytes} MB. Save it smaller, and try again."


@message
def logo_too_many_pixels(side_px: int) -> str:
    return f"A logo can be at most {side_px:,} pixels wide and high. Save it smaller."


@message
def logo_not_an_image() -> str:
    return "This is not a whole PNG, JPEG, WebP or GIF image. Save the logo as one of those."


@message
def logo_not_stored() -> str:
    return "there is no such image; upload it first"


@message
def colour_invalid() -> str:
    return "write a colour as # and six hexadecimal digits, such as #0c2740"


@message
def link_invalid() -> str:
    return "write a whole address that starts with https:// or http://"


@message
def site_needs_server_admin() -> str:
    return "The site's name, logo and colour take an admin of the whole server."
