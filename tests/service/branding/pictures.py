"""Invented logos."""

import io

from PIL import Image


def picture(size=(40, 20), format="PNG", colour="teal", **options):
    out = io.BytesIO()
    Image.new("RGB", size, colour).save(out, format, **options)
    return out.getvalue()
