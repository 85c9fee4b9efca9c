"""How a message quotes what a user wrote."""


def quoted(text: str, longest: int = 60) -> str:
    """A user's text as it stands in a message: in quotes, on one line, cut if long."""
    line = " ".join(text[: longest * 2].split())
    return f'"{line[: longest - 1]}…"' if len(line) > longest else f'"{line}"'
