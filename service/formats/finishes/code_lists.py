"""Read a line that gives several boats a code, such as `DNF: 93, 2507  DNS: 515`."""

import re

from service.formats.finishes import column_words
from service.formats.finishes.codes import code_in
from service.formats.finishes.lines import Line
from service.formats.finishes.vocabulary import Vocabulary
from service.formats.text.boat_keys import looks_like_sail_number
from service.formats.text.times import looks_like_time
from service.formats.text.word_lists import Words

_LONGEST_NAME_WORDS = 5
_MOST_WORDS = 400
_JOINERS = Words("and und et en y e и were was all both boats?")


def lines_of_list(
    row: int, text: str, vocabulary: Vocabulary, *, in_cells: bool = False
) -> list[Line] | None:
    """A line for each boat, or None if the text is no such list. `DNF: none` gives no lines.

    `in_cells` means that the code has a table's cell to itself, which does for a colon.
    """
    tokens = re.findall(r"[^\s,;:|/=]+", re.sub(r"\([^()]*\)| [-–—] ", " ", text))[:_MOST_WORDS]
    if len(tokens) < 2 or re.search(r"\d[:.]\d|%", text):
        return None
    if any(map(column_words.PUT_RIGHT.within, re.findall(r"\([^()]*\)", text))):
        return None  # In `OCS: 93 (returned), 515` the code is not every boat's.
    pieces = _pieces(tokens, vocabulary)
    codes = [at for at, (code, _) in enumerate(pieces) if code]
    if codes == [len(pieces) - 1] and len(pieces) > 2:
        pieces = [pieces[-1], *pieces[:-1]]
    elif not codes or codes[0]:
        return None
    is_labelled = codes[0] == 0 and (":" in text or in_cells)
    if len(pieces) == 2 and column_words.BLANKS.fill(pieces[1][1]):
        return []
    lines: list[Line] = []
    code = ""
    for found, boat in pieces:
        code = found or code
        if found:
            continue
        if lines and lines[-1].codes == [code] and _is_same(lines[-1].boats, boat, vocabulary):
            lines[-1].boats.append(boat)
        else:
            lines.append(
                Line(row, vocabulary.book, boats=[boat], codes=[code], is_listed=is_labelled)
            )
    firsts = [line.boats[0] for line in lines]
    # Without a colon, `4107 Black Sun DNF` is one boat's number beside another's name.
    is_alike = len({looks_like_sail_number(boat) for boat in firsts}) == 1
    is_known = all(map(vocabulary.fits, firsts))
    if len(lines) == 1:
        return lines if is_labelled and is_known else None
    return lines if lines and (is_labelled or (is_alike and is_known)) else None


def _pieces(tokens: list[str], vocabulary: Vocabulary) -> list[tuple[str | None, str]]:
    """Each code, each boat, and each run of words that is neither."""
    pieces: list[tuple[str | None, str]] = []
    at, is_open = 0, False
    while at < len(tokens):
        for end in range(min(at + _LONGEST_NAME_WORDS, len(tokens)), at, -1):
            text = " ".join(tokens[at:end])
            is_boat = vocabulary.fits(text) and not _is_two_numbers(tokens[at:end])
            code = None if is_boat else code_in(text, vocabulary.book)
            if is_boat or code:
                pieces.append((code, text))
                at, is_open = end, False
                break
        else:
            word, at = tokens[at], at + 1
            if _JOINERS.fill(word) or not re.search(r"\w", word):
                is_open = False
            elif is_open and not (word.isdigit() and pieces[-1][1][-1].isdigit()):
                pieces[-1] = (None, f"{pieces[-1][1]} {word}")
            else:
                pieces.append((None, word))
                is_open = not looks_like_time(word)
    return pieces


def _is_two_numbers(tokens: list[str]) -> bool:
    return sum(map(str.isdigit, tokens)) > 1


def _is_same(clues: list[str], boat: str, vocabulary: Vocabulary) -> bool:
    return bool(vocabulary.fits(boat) and vocabulary.match(*clues, boat).candidate) and all(
        map(vocabulary.fits, clues)
    )
