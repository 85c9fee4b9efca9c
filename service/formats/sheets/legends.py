"""Find a line that explains a colour, a type style or a symbol, such as `Red = retired`.

Such marks are not read, and a CSV file has lost most of them, so the legend is what is asked about.
"""

import re
from collections.abc import Iterator

from service.formats.text.word_lists import Words

_LONGEST_LINE = 500
_COLOURS = Words(
    """red green yellow blue orange amber pink purple gr[ae]y rote?n? grune?n? gelbe?n? blaue?n?
    graue?n? rouges? verts? jaunes? bleus? gris ross[oaie] verd[ei]s? giall[oaie] blu grigi[oa]?
    roj[oa]s? amarill[oa]s? azul rood rode groen geel blauw grijs красн* зелен* желт*"""
)
# These can only be about the sheet, where a colour may as well be a buoy's.
_STYLES = Words(
    """shad(?:ed|ing) highlight* gr[ae]yed colou?red bold italics? underlined circled ringed starred
    asterisk* dagger brackets bracketed parentheses markiert* hinterlegt* fett kursiv sternchen
    surlign* gras italique evidenziat* grassetto corsivo resaltad* negrita cursiva gemarkeerd
    vetgedrukt cursief выделен* курсив*"""
)
_PARTS_OF_A_SHEET = Words(
    """key legend* rows? lines? cells? text type font fill background ink print boats? yachts?
    entries names? times? finishes those these the a an any all in with of marked shown written
    printed note nb n_b zeilen? zeiten boote lignes? righe filas? rijen en im e"""
)
FOOTNOTE_MARK = re.compile(r"\(?(?:\*{1,3}|[†‡^]|\[\d\])\)?")
_SAYS = re.compile(
    r"\s*(?:=+>?|->|→|:|\s[-–—]\s"
    r"|\b(?:means?|denotes?|indicates?|shows?|are|is|were|was|have|has|had|bedeutet|sind)\b)\s*"
)


def legend_meanings(text: str) -> Iterator[str]:
    """What each mark that a line explains is said to mean."""
    for part in re.split(r"[;,|]|\. ", text[:_LONGEST_LINE]):
        sides = [side for side in _SAYS.split(part.strip()) if side]
        rest = [side for side in sides if not _is_a_mark(side)]
        if rest and len(rest) < len(sides):
            yield " ".join(side for side in rest if not _PARTS_OF_A_SHEET.fill(side))
        elif _STYLES.within(part) or _names_coloured_rows(part):
            yield _without_marks(part)
        elif (found := FOOTNOTE_MARK.match(part.strip())) and not part.rstrip().endswith("*"):
            yield part.strip()[found.end() :].strip()


def _is_a_mark(text: str) -> bool:
    has_mark = FOOTNOTE_MARK.search(text) or _COLOURS.within(text) or _STYLES.within(text)
    return bool(has_mark) and not _PARTS_OF_A_SHEET.removed_from(_without_marks(text))


def _names_coloured_rows(text: str) -> bool:
    """`Boats in red retired`, or `Yellow rows finished on Sunday`."""
    pairs = re.findall(r"(?i)\bin (\w+)|(\w+) (?:rows?|cells?|text|background)\b", text)
    return any(_COLOURS.fill(word) for pair in pairs for word in pair)


def _without_marks(text: str) -> str:
    return _STYLES.removed_from(_COLOURS.removed_from(text))
