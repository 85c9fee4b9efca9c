"""Take e-mail addresses, phone numbers and postal addresses out of a name. None is ever stored."""

import re

_LABEL = (
    r"(?:\b(?:e-?mail|mail(?:to)?|tel|tél|telefon[eo]?|(?:tele)?phone|ph|mob|mobile?|cell|handy"
    r"|gsm|whatsapp|тел)\b\W{0,3}|\b[emt]: ?)?"
)
_EMAIL = re.compile(
    _LABEL + r"[\w.%+'-]+(?:@| @ | ?[(\[]at[)\]] ?)[\w-]+(?:\.[\w-]+)+", re.IGNORECASE
)
_GAP = r"[ ()./\u2010-\u2015-]{0,3}"
_PHONE = re.compile(_LABEL + rf"\(?\+?\d(?:{_GAP}\d){{6,}}\)?", re.IGNORECASE)
# Boats and their types have long numbers of their own: Sun Odyssey 40.3 2004.
_FULL_PHONE = re.compile(
    _LABEL + rf"(?<![\d.])(?:\(?[+0]\d(?:{_GAP}\d){{7,}}|\(?\d{{3}}\W{{1,2}}\d{{3}}\W\d{{4}}"
    r"|\d{9,})\)?",
    re.IGNORECASE,
)
_STREET = (
    r"street|st|road|rd|avenue|ave|av|lane|ln|drive|dr|close|court|crescent|terrace|square|place"
    r"|park|quay|way|row|hill|view|gardens|grove|heights|parade|boulevard|blvd"
)
_STREET_FIRST = r"rue|via|viale|piazza|corso|calle|avenida|avda|rua|chemin|quai|allée|ul|ул|улица"
_STREET_ENDING = r"stra(?:ss|ß)e|str|weg|platz|gasse|allee|straat|laan|gatan|vägen|veien|vej|gade"
_ADDRESS = re.compile(
    r"\b(?:address|adresse|anschrift|p\.? ?o\.? box|postfach|apt|apartment)\b"
    rf"|\b\d{{1,4}}[a-z]?,? (?:(?:\S+ ){{1,3}}(?:{_STREET})|{_STREET_FIRST})\b"
    rf"|\b(?:{_STREET_FIRST})\b\.? (?:[^\s\d]+ ){{1,4}}\d"
    rf"|\b(?:\w+ (?=str))?[\w-]*(?:{_STREET_ENDING})\.? \d"
    r"|(?-i:\b[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}\b|\b[A-Z]\d[\dW] ?[A-Z][A-Z\d]{3}\b)",
    re.IGNORECASE,
)
# After a person's name, any number that leads a word is a house number or a postcode.
_NUMBERED_PLACE = re.compile(r"\b\d{1,6}[a-z]?,? +(?!and\b)[^\W\d]|\b\d{4,}", re.IGNORECASE)
_LATER_PLACE = re.compile(
    r"[,;(\n][^,;(\n]*?(?:\w \d+ *[,;\n]|\b(?:street|st|road|rd|avenue|ave|terrace|quay|crescent)"
    r"\.? *(?:[,;)\n]|$)|\b(?:co\.|county) \w)",
    re.IGNORECASE,
)
_PART_OF_CONTACT = re.compile(
    r"[\d@]|\b(?:street|road|avenue|lane|via|viale|piazza|calle|rue)\b|stra(?:ss|ß)e\b",
    re.IGNORECASE,
)
_NEXT_PART = re.compile(r"[,;(\n]| [-–] ")
_LONGEST = 1000


def without_contacts(text: str) -> str:
    """The name of a boat or of her type, without e-mail addresses and phone numbers."""
    return _tidy(text, _FULL_PHONE.sub(" ", _EMAIL.sub(" ", text[:_LONGEST])))


def name_alone(text: str, *, person: bool = True) -> str:
    """The name of a person or a club, without a postal address either."""
    name = _PHONE.sub(" ", _EMAIL.sub(" ", text[:_LONGEST]))
    patterns = (_ADDRESS, _NUMBERED_PLACE, _LATER_PLACE) if person else (_ADDRESS, _LATER_PLACE)
    if starts := [found.start() for each in patterns if (found := each.search(name))]:
        # The lines before the street may name the house.
        name = _NEXT_PART.split(name[: min(starts)], maxsplit=1)[0]
    return _tidy(text, name)


def club_on_certificate(text: str) -> str:
    """Empty at any sign of a contact: some rating offices put one line of an address there."""
    return "" if _PART_OF_CONTACT.search(text) else name_alone(text, person=False)


def _tidy(text: str, rest: str) -> str:
    """`rest` without the brackets and commas that stood around what was cut from `text`."""
    if rest == text:
        return text
    rest = re.sub(r"[(<\[][\s,;/]*(?:[)>\]]|$)", " ", rest)
    return re.sub(r"(?: ?[,;/])+(?= ?[,;/&])", "", " ".join(rest.split())).strip(" ,;:/|-–")
