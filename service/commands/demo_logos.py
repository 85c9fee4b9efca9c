"""The demo's logos, drawn as PNG images."""

import io

from PIL import Image, ImageDraw, ImageFont

GOLD = "#f2b632"


def burgee(colour: str) -> bytes:
    """A pennant with a cross."""
    image = Image.new("RGBA", (900, 600))
    pen = ImageDraw.Draw(image)
    pen.rectangle((0, 0, 900, 600), colour)
    pen.rectangle((0, 255, 900, 345), GOLD)
    pen.rectangle((230, 0, 320, 600), GOLD)
    outline = Image.new("L", image.size)
    ImageDraw.Draw(outline).polygon([(40, 40), (880, 300), (40, 560)], 255)
    image.putalpha(outline)
    return _png(image)


def roundel(colour: str) -> bytes:
    """A sloop on a disc."""
    image = Image.new("RGBA", (600, 600))
    pen = ImageDraw.Draw(image)
    pen.ellipse((0, 0, 599, 599), colour)
    pen.polygon([(290, 80), (290, 410), (130, 410)], "white")
    pen.polygon([(315, 130), (315, 410), (470, 410)], GOLD)
    pen.polygon([(115, 435), (490, 435), (430, 495), (165, 495)], "white")
    return _png(image)


def wordmark(name: str, colour: str, corners: int) -> bytes:
    """A name of two words, beside a polygon with its initial."""
    font, lines = ImageFont.load_default(84), name.replace(" ", "\n", 1)
    image = Image.new("RGBA", (260 + round(max(map(font.getlength, lines.split("\n")))), 220))
    pen = ImageDraw.Draw(image)
    pen.regular_polygon((110, 110, 105), corners, fill=colour)
    pen.text((110, 110), name[0], "white", ImageFont.load_default(120), anchor="mm")
    pen.text((245, 110), lines, colour, font, anchor="lm", stroke_width=1)
    return _png(image)


def _png(image: Image.Image) -> bytes:
    """At half the size, which smooths the edges."""
    out = io.BytesIO()
    image.reduce(2).save(out, "PNG")
    return out.getvalue()
