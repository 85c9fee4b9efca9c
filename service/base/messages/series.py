"""Series: setting them up, their ratings, and the boats and races that they leave out."""

from vpp.message import message


@message
def rating_named_twice(name: str) -> str:
    return f"the rating {name} is given twice; keep one"
