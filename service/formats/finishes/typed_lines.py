"""Read a finish typed as free text, such as `1. IRL 2507 Impetuous - 13.43.27 protest`."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from scoring.code_scores import CodeBook
from service.formats.finishes import column_words
from service.formats.finishes.codes import code_in, is_result, split_code
from service.formats.finishes.columns import TIME_ROLES, Column
from service.formats.finishes.lines import REMARKS, Line, is_place
from service.formats.finishes.vocabulary import Vocabulary
from service.formats.sheets.headers import role_of
from service.formats.text.boat_keys import looks_like_sail_number, name_key
from service.formats.text.times import is_date, looks_like_time, parse_time

_MOST_TOKENS = 30
_LONGEST_TIME_TOKENS = 7
_LONGEST_BOAT_TOKENS = 10
_TENTHS = re.compile(r"([:.]\d\d[:.]\d\d|(?<!\d)0(?=,\d{5})),(?=\d)(?!\d+[:.])")
_JOINED = re.compile(
    r"(?<![:\d][:.\-]\d\d)(?<=\w)[-=](?=\d\d?[:.]\d\d[:.]\d\d(?![\d.]{2})|[a-z]{3}$)"
)
_BULLET = re.compile(r"^(?:\d{1,3}(?:[.)]|st|nd|rd|th)\s+(?=\S+\s+\S)|[-*•·]\s*)")
_BETWEEN_BOATS = re.compile(r"(?<=\w)(?: ?[&+/] ?| and )(?=\w)")
_GAPS = {"at", "in", "finished", "finish", "fin", "um"}


def tokens_of(text: str) -> list[str]:
    """The words of a line, less its bullet and the punctuation between its parts."""
    text = _BULLET.sub("", _TENTHS.sub(r"\1.", text[:500]))
    text = re.sub(r"[,;|\t]|(?<=\d\d):\s(?=\d\d?[:.]\d\d[:.]|\D)", " ", _JOINED.sub(" ", text))
    tokens = (token.strip(":") for token in text.split())
    return [token for token in tokens if token in ("&", "%") or name_key(token)][:_MOST_TOKENS]


def line_from_tokens(
    row: int, tokens: list[str], columns: Sequence[Column], vocabulary: Vocabulary
) -> Line:
    """Find the line's times and codes; what stands before them, or else after, is the boat."""
    line, roles = Line(row, vocabulary.book, columns), [column.role for column in columns]
    line.zone = next((each.zone for each in columns if each.zone), None)
    for role in roles:
        if role not in ("race", "place") or len(tokens) < 3 - (role == "place"):
            break
        if tokens[0].isdigit():
            setattr(line, role, tokens[0])
            tokens = tokens[1:]
    for at in range(1, len(tokens) - 1):
        if column_words.LAPS.fill(tokens[at + 1]) and line.add_terms(" ".join(tokens[at : at + 2])):
            tokens = tokens[:at] + tokens[at + 2 :]
            break
    for at in range(2, len(tokens)):
        if looks_like_time(tokens[at - 1]) and line.add_terms(" ".join(tokens[at:])):
            tokens = tokens[:at]
            break
    begin, end = _first_result(tokens, vocabulary)
    first = " ".join(tokens[begin:end])
    if is_place(first) and vocabulary.takes_positions and len(first) < 3:
        first, line.place = "", first
    results, others = _results_in(tokens[end:], line.book)
    _add_times(line, [first, *results], columns)
    boat, remark = (tokens[:begin], " ".join(others)) if begin else (others, "")
    line.add_remark(remark)
    while len(boat) > 1 and boat[-1].lower() in _GAPS and not vocabulary.fits(" ".join(boat)):
        boat = boat[:-1]
    if "bow" in roles and "sail" not in roles and boat:
        line.bow, line.name = boat[0], " ".join(boat[1:])
    elif boat:
        line.boats = _boat_parts(boat, vocabulary) or [" ".join(boat)]
    # "2507 DNF 1551 DNF" is about two boats, and the second must not pass for a remark.
    starts = (" ".join(remark.split()[:length]) for length in (1, 2, 3))
    if line.unread:
        line.boats += [text for text in starts if len(text) > 2 and _is_boat(text, vocabulary)][:1]
    return line


def part_number_and_name(line: Line, vocabulary: Vocabulary) -> Line:
    """Make two clues of a single cell that holds `IRL 2507 Impetuous`."""
    if len(line.clues) == 1 and not vocabulary.fits(line.boat_text):
        tokens = tokens_of(line.boat_text)
        if _is_all_boat(tokens, vocabulary):
            return replace(line, sail="", name="", bow="", boats=_boat_parts(tokens, vocabulary))
    return line


def with_boats_apart(line: Line, vocabulary: Vocabulary) -> list[Line]:
    """A line for each boat of a dead heat written as `4107 & 93`; else the line itself."""
    if not line.clues or any(map(vocabulary.fits, filter(_BETWEEN_BOATS.search, line.clues))):
        return [line]
    fields = [_BETWEEN_BOATS.split(x) for x in (line.sail, " ".join(line.boats), line.name) if x]
    count = len(fields[0]) if fields and not line.bow else 1
    if count == 1 or any(len(each) != count for each in fields):
        return [line]
    boats = [
        [clue for text in texts for clue in _boat_parts(text.split(), vocabulary)]
        for texts in zip(*fields, strict=True)
    ]
    if not all(boats):
        return [line]
    return [replace(line, sail="", name="", boats=each, codes=[*line.codes]) for each in boats]


def _spans(tokens: list[str], begin: int, book: CodeBook) -> Iterator[int]:
    """The ends of the runs of tokens from `begin` that make a time or a code, longest first."""
    for end in range(min(len(tokens), begin + _LONGEST_TIME_TOKENS), begin, -1):
        text = " ".join(tokens[begin:end])
        if end - begin > 3 and not any(map(str.isdigit, text)):
            continue
        time, code = split_code(text, book)
        if looks_like_time(time) or (code and not time):
            yield end


def _first_result(tokens: list[str], vocabulary: Vocabulary) -> tuple[int, int]:
    """Where the first time or code begins and ends. The boat may be `Black Sun` or `123456`."""
    spans = [
        (at, end) for at in range(len(tokens)) for end in [*_spans(tokens, at, vocabulary.book)][:1]
    ]
    if spans:
        inside = [span for span in spans if span[0] > 0]
        known = [span for span in inside if _is_all_boat(tokens[: span[0]], vocabulary)][-1:]
        whole = len(spans) > 1 and spans[0] == (0, len(tokens))
        return (known or (inside if whole else spans) or spans)[0]
    # No plain time: the last word may still be one (`827`), or a slip for one (`dfn`).
    if 1 < len(tokens) <= _LONGEST_BOAT_TOKENS and not vocabulary.fits(" ".join(tokens)):
        boat, last = tokens[:-1], tokens[-1]
        if _boat_parts(boat, vocabulary) and (
            parse_time(last) or not _boat_parts(tokens, vocabulary)
        ):
            return len(boat), len(tokens)
    return len(tokens), len(tokens)


def _is_boat(text: str, vocabulary: Vocabulary) -> bool:
    return not re.search(r"\d[.,]\d", text) and bool(vocabulary.fits(text))  # 2.0 are her points


def _is_all_boat(tokens: list[str], vocabulary: Vocabulary) -> bool:
    if re.search(r"\d[:.]\d\d[:.]\d\d", " ".join(tokens)):  # 13.20.00 is not IRL 13200.
        return False
    parts = _boat_parts(tokens, vocabulary)
    return bool(parts) and all(map(vocabulary.fits, parts))


def _results_in(tokens: list[str], book: CodeBook) -> tuple[list[str], list[str]]:
    results: list[str] = []
    others: list[str] = []
    at = 0
    while at < len(tokens):
        # In a remark, "retired" or "OCS" may be about anything.
        end = None if others and code_in(tokens[at], book) else next(_spans(tokens, at, book), None)
        if end or is_date(tokens[at]):
            results.append(" ".join(tokens[at : end or at + 1]))
        else:
            others.append(tokens[at])
        at = end or at + 1
    return results, others


def _add_times(line: Line, results: list[str], columns: Sequence[Column]) -> None:
    kinds = (*TIME_ROLES, "start", "own_start")
    headed = [x for x in columns if x.role in kinds or role_of(x.header) == "corrected"]
    timed = [text for text in results if split_code(text, line.book)[0] and not is_date(text)]
    if len(headed) != len(timed):
        headed = [each for each in headed if each.role in TIME_ROLES]
    order = iter(headed if len(headed) == len(timed) else [])
    for text in results:
        column = next(order, REMARKS) if text in timed else REMARKS
        if column.role != "aside":
            line.add_time(column.role, text, column)


def _boat_parts(tokens: list[str], vocabulary: Vocabulary) -> list[str]:
    """The words as one clue or as a number and a name; none if no such reading fits a boat."""
    whole = " ".join(tokens)
    if vocabulary.fits(whole):
        return [whole]
    if len(tokens) > _LONGEST_BOAT_TOKENS:
        return []
    halves = [(" ".join(tokens[:at]), " ".join(tokens[at:])) for at in range(1, len(tokens))]
    for first, second in halves:
        if vocabulary.fits(first) and vocabulary.fits(second):
            return [first, second]
    for first, second in reversed(halves):
        # A few letters beside a number are a country's or a suffix, and belong to the number.
        if _is_number_and_name(first, second, vocabulary.book) and (
            vocabulary.fits(first) or vocabulary.fits(second)
        ):
            return [first, second]
    for first, second in halves:
        if _is_number_and_name(second, first, vocabulary.book) and vocabulary.fits(first):
            return [second, first]
    return []


def _is_number_and_name(number: str, name: str, book: CodeBook) -> bool:
    ends_in_word = bool(re.search(r"\s\D{2,}$", number))
    is_name = len(re.findall(r"[^\W\d]", name)) > 3 and not is_result(name, book)
    return looks_like_sail_number(number) and not ends_in_word and is_name
