"""Check an uploaded logo, and write it again as a small PNG that holds nothing but its pixels."""

import io
from dataclasses import dataclass

from service.base.file_errors import FormatError, TooLarge
from service.base.messages import branding as words

MAX_BYTES = 2 * 1024 * 1024
MAX_SIDE_PX = 4096
KEPT_PX = (600, 300)
_FORMATS = ("PNG", "JPEG", "WEBP", "GIF")


@dataclass(frozen=True)
class Logo:
    png: bytes
    width_px: int
    height_px: int


def read_logo(data: bytes) -> Logo:
    """From a PNG, JPEG, WebP or GIF image. SVG is refused, since it can hold scripts."""
    from PIL import Image, ImageOps  # Slow to load, and seldom needed.

    if len(data) > MAX_BYTES:
        raise TooLarge(words.logo_file_too_large(MAX_BYTES // 1024**2))
    try:
        with Image.open(io.BytesIO(data), formats=_FORMATS) as opened:
            if max(opened.size) > MAX_SIDE_PX:
                raise TooLarge(words.logo_too_many_pixels(MAX_SIDE_PX))
            image = (ImageOps.exif_transpose(opened) or opened).convert("RGBA")
    except Image.DecompressionBombError:
        raise TooLarge(words.logo_too_many_pixels(MAX_SIDE_PX)) from None
    except FormatError:
        raise
    except (OSError, SyntaxError, ValueError):
        raise FormatError(words.logo_not_an_image()) from None
    image.thumbnail(KEPT_PX, Image.Resampling.LANCZOS)
    image.info.clear()
    out = io.BytesIO()
    image.save(out, "PNG", optimize=True)
    return Logo(out.getvalue(), *image.size)
