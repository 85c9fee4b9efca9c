"""What the header of an entry list's column says that it holds."""

import functools
import re

from service.formats.sheets.headers import exact_role_of, role_of
from service.formats.text.boat_keys import name_key, words

NAMED_RATING = "ratings."

# These come before the words that all sheets share, which know every person as "person".
_HEADERS = {
    "skipper": """skipper, skippers, helm, helmsman, helmsperson, captain, person in charge,
        steuermann, steuerfrau, schiffsführer, barreur, chef de bord, timoniere, patrón, schipper,
        stuurman, капитан, рулевой, шкипер""",
    "entrant": "your name, your full name, entrant, entered by",
    "owner": """owner, owners, boat owner, eigner, propriétaire, armatore, armador, eigenaar,
        владелец""",
    "club": """club, clubs, yacht club, sailing club, home club, yc, verein, segelverein, circolo,
        società, club náutico, vereniging, клуб, яхт-клуб""",
    "boat_type": """boat type, type boat, yacht type, type yacht, boat model, boat design, make,
        make model, boat make, boat make model, type de bateau, tipo barca, boottype""",
    "boat_class": "boat class, class boat, yacht class, bootsklasse",
    "boat_name": "name boat, name yacht, boat called, name bootes, naam boot",
    "sail": "number sail, number sails, number mainsail, mainsail number",
    "other_sail": """other sail numbers, other sail number, other sail no, alt sail no, alt sail,
        alt sail number, alternative sail number, alternative sail no, alternate sail number,
        alternate sail no, second sail number, second sail no, spare sail number, spare sail no,
        spinnaker number, spinnaker no, spinnaker sail number, spinnaker sail no""",
    "country": "sail prefix, sail letters, country code, national letters",
    "series": "series, serie, série, fleets, scored in, серия",
    "rating_system": "system, rating system, handicap system, rating type, handicap type",
    "status": """status, entry status, state, statut, état, stato, estado, статус, meldestatus,
        registration status, booking status""",
    "harmless": """timestamp, submitted, entry date, date entered, fee, fees, entry fee, paid,
        amount, balance, payment, payment status, insurance, loa, lwl, length, beam, draft, draught,
        displacement, weight, crew weight, year, built, year built, designer, builder, colour,
        color, hull colour, hull color, berth, mooring, marina, mmsi, call sign, cdl, first name,
        last name, surname, contact, emergency contact, city, town, postcode, zip, member,
        membership no, age, sailmaker""",
}
_KINDS = {name_key(word): kind for kind, text in _HEADERS.items() for word in text.split(",")}
# The words that make a question of a header: "Which class are you entering?"
_FILLER = set(
    words(
        """what which who is are the a of your you s do will would like wish want be to in for and
        please enter entered entering select choose give state racing race sailing represent
        representing using use belong full optional required on
        wie heißt lautet dein deine deines ihr ihre ihres
        welche welcher startest starten du sie quel quelle est le la de du votre ton dans qual è il
        della tua cuál es el del tu su en wat hoe heet van je jouw uw welke"""
    )
)
SYSTEM_WORDS = {
    "irc": "irc",
    "vprs": "vprs",
    "tcf": "tcf",
    "py": "portsmouth",
    "pn": "portsmouth",
    "pyn": "portsmouth",
    "portsmouth": "portsmouth",
    "ytc": "ytc",
    "phrf": "phrf",
    "echo": "echo",
    "nhc": "nhc",
}
RATING_WORDS = {"rating", "ratings", "handicap", "hcap", "hcp", "tcc", "tcf", "tot", "tod"}
PAST_WORDS = {"old", "previous", "former", "last", "ex"}
_NOT_A_RATING = {
    *("cert", "certificate", "ref", "expiry", "expires", "valid", "date", "issued", "endorsed"),
    *("class", "fleet", "division", "div", "band", "crew", "fee", "place", "points", "rank"),
}
_ASIDE = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_LONGEST_HEADER = 200


@functools.lru_cache(maxsize=1024)
def kind_of(header: str) -> tuple[str | None, bool]:
    """The kind of column, or None, and whether the header is just one of that kind's words.

    A kind is a key of `_HEADERS` or of the shared `HEADERS`, or `ratings.` and a system.
    """
    header = header[:_LONGEST_HEADER]
    if kind := _KINDS.get(name_key(header)) or exact_role_of(header):
        return kind, True
    if own_name := re.fullmatch(r"Rating: (\S.{0,59})", header):  # As our export heads it.
        return NAMED_RATING + own_name[1].casefold(), True
    parts = words(header)
    systems = {SYSTEM_WORDS[word] for word in parts if word in SYSTEM_WORDS}
    if len(systems) > 1:
        systems.discard("tcf")  # An ECHO TCF is an ECHO rating.
    if len(systems) == 1 and len(parts) <= 5:
        if _NOT_A_RATING.intersection(parts):
            return None, False
        rest = set(parts) - SYSTEM_WORDS.keys() - RATING_WORDS - {"number", "yardstick"} - _FILLER
        return NAMED_RATING + systems.pop(), not rest
    bare = words(_ASIDE.sub(" ", header))
    if len(bare) > 2 or {"your", "entered"} & {*bare} or "?" in header:
        if bare[-2:] == ["your", "name"]:
            return "entrant", True
        # A form may number its questions, and put a section's name before each.
        asked = words(re.sub(r"^\d+[.)] |^[^:]*details:", "", _ASIDE.sub(" ", header)))
        gist = "".join(word for word in asked if word not in _FILLER)
        for each in (gist, re.sub("^(?:boat|yacht)s?(?=sail|bow)", "", gist)):
            if kind := _KINDS.get(each) or exact_role_of(each):
                return kind, True
    for half in _ASIDE.sub(" ", header).split("/"):
        stem = "".join(word for word in words(half) if word not in ("name", "names", "s"))
        if (kind := _KINDS.get(stem)) and role_of(header) in (None, "person"):
            return kind, False
    return role_of(header), False
