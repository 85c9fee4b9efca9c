"""Read a finish typed as free text, such as `1. IRL 2507 Impetuous - 13.43.27 protest`."""

import re
from collections.abc import Iterator
from dataclasses import replace

from service.formats.finishes.codes import code_in, split_code
from service.formats.finishes.lines import TIME_ROLES, Line, Roles, is_result
from service.formats.finishes.matching import Matcher
from service.formats.finishes.time_candidates import Starter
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
_GAPS = {"at", "in", "finished", "finish", "fin", "um"}


def tokens_of(text: str) -> list[str]:
    """The words of a line, less its bullet and the punctuation between its parts."""
    text = _BULLET.sub("", _TENTHS.sub(r"\1.", text[:500]))
    text = re.sub(r"[,;|\t]|(?<=\d\d):\s(?=\d\d?[:.]\d\d[:.]|\D)", " ", _JOINED.sub(" ", text))
    tokens = (token.strip(":") for token in text.split())
    return [token for token in tokens if token == "&" or name_key(token)][:_MOST_TOKENS]


def line_from_tokens(row: int, tokens: list[str], roles: Roles, matcher: Matcher[Starter]) -> Line:
    """Find the line's times and codes; what stands before them, or else after, is the boat."""
    line = Line(row)
    for role in roles:
        if role not in ("race", "place") or len(tokens) < 3 or not tokens[0].isdigit():
            break
        line.race, tokens = tokens[0] if role == "race" else line.race, tokens[1:]
    begin, end = _first_result(tokens, matcher)
    results, others = _results_in(tokens[end:])
    _add_times(line, [" ".join(tokens[begin:end]), *results], roles)
    boat, line.remark = (tokens[:begin], " ".join(others)) if begin else (others, "")
    if len(boat) > 1 and boat[-1].lower() in _GAPS and not matcher.fits(" ".join(boat)):
        boat = boat[:-1]
    if "bow" in roles and "sail" not in roles and boat:
        line.bow, line.name = boat[0], " ".join(boat[1:])
    elif boat:
        line.boats = _boat_parts(boat, matcher) or [" ".join(boat)]
    # "2507 DNF 1551 DNF" is about two boats, and the second must not pass for a remark.
    starts = (" ".join(line.remark.split()[:length]) for length in (1, 2, 3))
    line.boats += [text for text in starts if len(text) > 2 and _is_boat(text, matcher)][:1]
    return line


def part_number_and_name(line: Line, matcher: Matcher[Starter]) -> Line:
    """Make two clues of a single cell that holds `IRL 2507 Impetuous`."""
    if len(line.clues) == 1 and not matcher.fits(line.boat_text):
        tokens = tokens_of(line.boat_text)
        if _is_all_boat(tokens, matcher):
            return replace(line, sail="", name="", bow="", boats=_boat_parts(tokens, matcher))
    return line


def _spans(tokens: list[str], begin: int) -> Iterator[int]:
    """The ends of the runs of tokens from `begin` that make a time or a code, longest first."""
    for end in range(min(len(tokens), begin + _LONGEST_TIME_TOKENS), begin, -1):
        text = " ".join(tokens[begin:end])
        if end - begin > 3 and not any(map(str.isdigit, text)):
            continue
        time, code = split_code(text)
        if looks_like_time(time) or (code and not time):
            yield end


def _first_result(tokens: list[str], matcher: Matcher[Starter]) -> tuple[int, int]:
    """Where the first time or code begins and ends. The boat may be `Black Sun` or `123456`."""
    spans = [(at, end) for at in range(len(tokens)) for end in [*_spans(tokens, at)][:1]]
    if spans:
        inside = [span for span in spans if span[0] > 0]
        known = [span for span in inside if _is_all_boat(tokens[: span[0]], matcher)][-1:]
        whole = len(spans) > 1 and spans[0] == (0, len(tokens))
        return (known or (inside if whole else spans) or spans)[0]
    # No plain time: the last word may still be one (`827`), or a slip for one (`dfn`).
    if 1 < len(tokens) <= _LONGEST_BOAT_TOKENS and not matcher.fits(" ".join(tokens)):
        boat, last = tokens[:-1], tokens[-1]
        if _boat_parts(boat, matcher) and (parse_time(last) or not _boat_parts(tokens, matcher)):
            return len(boat), len(tokens)
    return len(tokens), len(tokens)


def _is_boat(text: str, matcher: Matcher[Starter]) -> bool:
    return not re.search(r"\d[.,]\d", text) and bool(matcher.fits(text))  # 2.0 are her points


def _is_all_boat(tokens: list[str], matcher: Matcher[Starter]) -> bool:
    parts = _boat_parts(tokens, matcher)
    return bool(parts) and all(map(matcher.fits, parts))


def _results_in(tokens: list[str]) -> tuple[list[str], list[str]]:
    results: list[str] = []
    others: list[str] = []
    at = 0
    while at < len(tokens):
        # In a remark, "retired" or "OCS" may be about anything.
        end = None if others and code_in(tokens[at]) else next(_spans(tokens, at), None)
        if end or is_date(tokens[at]):
            results.append(" ".join(tokens[at : end or at + 1]))
        else:
            others.append(tokens[at])
        at = end or at + 1
    return results, others


def _add_times(line: Line, results: list[str], roles: Roles) -> None:
    headed = [role for role in roles if role in TIME_ROLES or role in ("start", "corrected")]
    timed = [text for text in results if split_code(text)[0] and not is_date(text)]
    if len(headed) != len(timed):
        headed = [role for role in headed if role in TIME_ROLES]
    order = iter(headed if len(headed) == len(timed) else [])
    for text in results:
        role = next(order, None) if text in timed else None
        if role != "corrected":
            line.add_time(role, text)


def _boat_parts(tokens: list[str], matcher: Matcher[Starter]) -> list[str]:
    """The words as one clue or as a number and a name; none if no such reading fits a boat."""
    whole = " ".join(tokens)
    if matcher.fits(whole):
        return [whole]
    if len(tokens) > _LONGEST_BOAT_TOKENS:
        return []
    halves = [(" ".join(tokens[:at]), " ".join(tokens[at:])) for at in range(1, len(tokens))]
    for first, second in halves:
        if matcher.fits(first) and matcher.fits(second):
            return [first, second]
    for first, second in reversed(halves):
        # A few letters beside a number are a country's or a suffix, and belong to the number.
        if _is_number_and_name(first, second) and (matcher.fits(first) or matcher.fits(second)):
            return [first, second]
    for first, second in halves:
        if _is_number_and_name(second, first) and matcher.fits(first):
            return [second, first]
    return []


def _is_number_and_name(number: str, name: str) -> bool:
    ends_in_word = bool(re.search(r"\s\D{2,}$", number))
    is_name = len(re.findall(r"[^\W\d]", name)) > 3 and not is_result(name)
    return looks_like_sail_number(number) and not ends_in_word and is_name
