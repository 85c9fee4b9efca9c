"""Tables for a terminal."""

from collections.abc import Iterable, Sequence

from rich.cells import cell_len

_GAP = "   "


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]], left: int = 0) -> None:
    """The first `left` columns are text, the others figures. No cell is ever cut short."""
    lines = [list(headings), *([_printable(cell) for cell in row] for row in rows)]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
    texts = [
        _GAP.join(
            _padded(cell, width, is_left=index < left)
            for index, (cell, width) in enumerate(zip(line, widths, strict=True))
        )
        for line in lines
    ]
    print(texts[0], "─" * cell_len(texts[0]), *texts[1:], sep="\n")


def _printable(cell: object) -> str:
    return "" if cell is None else "".join(filter(str.isprintable, str(cell)))


def _padded(cell: str, width: int, *, is_left: bool) -> str:
    padding = " " * (width - cell_len(cell))
    return cell + padding if is_left else padding + cell
