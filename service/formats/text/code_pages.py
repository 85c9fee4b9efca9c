"""Tell which legacy code page a short text is in, by how its words would be spelt."""

import functools
import math
import re
import unicodedata
from collections.abc import Iterable
from itertools import pairwise

# Each language's letters outside ASCII, the commonest first.
_WESTERN = ("üäöß", "éèàçêôîâëûùïœ", "óíñáéúü", "àèùòéì", "ãçéáíóõêúâô", "äåöé", "øåæé", "ëéïö")
_ICELANDIC = ("ðáíóþæöúéý",)
_CENTRAL = ("łęąóżśćńź", "íáěéřžýčšůúňťď", "čšžćđ", "áéöóőíüúű", "ăîşţâ", "áíčýžšéúľťôňä")
_BALTIC = ("äõüöšž", "āēīšūņļžķčģ", "ėšųžąįūčę")
_TURKISH = ("ıüşçğöİâ",)
_CYRILLIC = ("оаеинтрслвкмпдуяыгзбьйчхфшжюцщэъёіїєґјљњћђ",)
_GREEK = ("αοιετσνηρςπκμλυίάόέγδωήχθφύβώξζψϊϋ",)

# Code page, how unlikely it is before reading a byte (a natural logarithm), its languages.
_CODE_PAGES = (
    ("cp1252", 0.0, _WESTERN + _ICELANDIC),
    ("cp1251", -1.0, _CYRILLIC),
    ("cp1250", -1.2, _CENTRAL),
    ("cp1253", -1.5, _GREEK),
    ("cp1254", -1.5, _TURKISH),
    ("mac_roman", -2.0, _WESTERN),
    ("cp850", -2.0, _WESTERN),
    ("cp437", -2.5, _WESTERN),
    ("cp866", -2.5, _CYRILLIC),
    ("cp1257", -3.0, _BALTIC),
    ("iso8859_2", -2.2, _CENTRAL),
    ("iso8859_15", -3.0, _WESTERN),
    ("iso8859_7", -3.0, _GREEK),
    ("koi8_r", -3.0, _CYRILLIC),
    ("cp852", -3.5, _CENTRAL),
    ("mac_cyrillic", -4.0, _CYRILLIC),
    ("iso8859_5", -4.0, _CYRILLIC),
    ("cp737", -4.0, _GREEK),
    ("cp857", -4.5, _TURKISH),
    ("mac_latin2", -5.0, _CENTRAL),
)

_JOINERS = "’´–—\xa0°º"
_PUNCTUATION = _JOINERS + "‘“”„…«»€№·•£½±×²®©™"
_WORD = re.compile(r"[^\W\d_]+")
_SAMPLE = re.compile(rb"[A-Za-z\x80-\xff]+")
_HIGH_LINE = re.compile(rb"[\x80-\xff][^\r\n]{0,200}")
_MOST_SAMPLES = 200
_KNOWN_WORD = 12.0
_POOR_FIT_PER_BYTE = -4.3


def likeliest(data: bytes, known: Iterable[str] = ()) -> tuple[str, bool]:
    """The code page in which `data` reads best, and whether it reads well there.

    Statistical detectors need more text than a finish sheet has. This weighs each reading by
    the letter frequencies of the code page's languages, by the shape of its words, and above
    all by the `known` headers and names that it turns up.
    """
    samples = _samples(data)
    words = {word for text in known for word in _words(text) if not word.isascii()}
    scores = {}
    old_mac_lines = b"\r" in data and b"\n" not in data
    for name, prior, alphabets in _CODE_PAGES:
        try:
            text = b" ".join(samples).decode(name)
        except UnicodeDecodeError:
            continue
        spelling = max(_letter_score(text, alphabet, "".join(alphabets)) for alphabet in alphabets)
        found = len(words.intersection(_words(text)))
        scores[name] = prior + spelling + _shape_score(text) + _KNOWN_WORD * found
        scores[name] += 3.0 * (old_mac_lines and name.startswith("mac"))
    best = max(scores, key=scores.__getitem__)
    high_bytes = sum(byte > 127 for sample in samples for byte in sample)
    return best, scores[best] >= _POOR_FIT_PER_BYTE * high_bytes


def _samples(data: bytes) -> list[bytes]:
    """The first distinct words that hold a byte outside ASCII."""
    found: dict[bytes, None] = {}
    for count, line in enumerate(_HIGH_LINE.finditer(data)):
        around = data[max(line.start() - 30, 0) : line.end()]
        found.update((word[:40], None) for word in _SAMPLE.findall(around) if not word.isascii())
        if len(found) >= _MOST_SAMPLES or count > 10 * _MOST_SAMPLES:
            break
    return list(found)


def _words(text: str) -> list[str]:
    return _WORD.findall(unicodedata.normalize("NFC", text).casefold())


@functools.cache
def _frequencies(alphabet: str) -> dict[str, float]:
    """The logarithm of each letter's share, taking shares to fall off with rank (Zipf)."""
    weights = [1 / (rank + 3) for rank in range(len(alphabet))]
    total = sum(weights) + 0.5
    shares = {
        letter: math.log(weight / total) for letter, weight in zip(alphabet, weights, strict=True)
    }
    return {letter.upper(): share - 0.2 for letter, share in reversed(shares.items())} | shares


def _letter_score(text: str, alphabet: str, same_code_page: str) -> float:
    shares = _frequencies(alphabet)
    return sum(
        shares.get(char) or _foreign_letter_score(char, same_code_page)
        for char in text
        if not char.isascii()
    )


def _foreign_letter_score(char: str, same_code_page: str) -> float:
    if char in _PUNCTUATION:
        return -3.0
    if unicodedata.category(char) in ("Lu", "Ll"):
        # An international fleet mixes the languages of one code page.
        return -4.5 if char.lower() in same_code_page else -6.5
    return -20.0 if unicodedata.category(char) == "Cc" else -9.0


def _shape_score(text: str) -> float:
    """Penalties for what no word does: mix scripts, change case, hold a symbol."""
    score = sum(_pair_score(*pair) for pair in pairwise(text) if not "".join(pair).isascii())
    for before, char, after in zip(f" {text}", text, f"{text[1:]} ", strict=False):
        if char.isascii():
            continue
        if not char.isalpha():
            inside = before.isalpha() + after.isalpha()
            score -= 1.0 * inside if char in _JOINERS else 2.5 * inside
        elif not (before.isalpha() or after.isalpha()):
            score -= 2.5
        elif (char == "ς" and after.isalpha()) or (char in "ьъыЬЪЫßðÐğĞ" and not before.isalpha()):
            score -= 5.0
    # Most words on a sheet are names or headers, and begin with a capital.
    return score - sum(3.0 * _odd_case(word) + word.islower() for word in _WORD.findall(text))


def _pair_score(first: str, second: str) -> float:
    if not (first.isalpha() and second.isalpha()):
        return 0.0
    latin = (first < "\u0370", second < "\u0370")
    if latin[0] != latin[1]:
        return -6.0
    if latin[0] and not (first.isascii() or second.isascii()):
        return -2.5
    return -4.0 if first.islower() and second.isupper() and first != "ß" else 0.0


def _odd_case(word: str) -> bool:
    word = word.replace("ß", "")
    return len(word) > 1 and not (word.isupper() or word[1:].islower())
