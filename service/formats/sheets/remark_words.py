"""Tell a remark that is known to be harmless from one that must be asked about.

No list could hold every way to say that a boat used her engine or is not coming, so the lists
hold what is harmless, and a remark in any other words is a question.
"""

import re

from service.formats.sheets.own_notes import OWN_NOTES
from service.formats.text.word_lists import Words

LONGEST_PHRASE = 7  # words

_LONGEST_REMARK = 500
_SHORTEST_CLAUSE = 2  # words
_CLAUSES = re.compile(r"[;,]| [-–—] |\b(?:but|aber|mais|pero|maar|но)\b", re.IGNORECASE)

# Matters that a scorer does not act on. A protest counts only once it is decided.
_SIDE_MATTERS = Words(
    """protest* reclam* протест* flag hearing hail* paid unpaid pay* owes? owing due fees? deposit
    early_bird invoice* cash cheque card receipt bezahlt *geld paye* pagat* pagad* pago betaald
    оплач* cert* messbrief* meetbrief сертификат* insur* versicher* assurance assicura* seguro
    verzeker* licen[cs]* rating handicap measur* forms? declar* sign* member* mitglied* crew*
    mannschaft equipage equipaggio tripula* bemanning экипаж* radio vhf tracker transponder gps app
    photo* foto* video horn hoot* whistle gun spinnaker spin kite gennaker spi sails mainsail main
    jib genoa headsail halyard sheet winch pole rig* furl* reef* draft draught comments? remarks?
    notes? problems? issues? inciden* changes? bijzonderheden замечани* berth* mooring marina
    pontoon raft* crane lift* trailer parking access liegeplatz kran ponton ormeggio amarre
    ligplaats dinner lunch meals? supper bbq bar party tickets? vegetari* vegan* allerg* essen repas
    diner cena shirts? sponsor* trophy prize"""
)
# These are harmless only while nothing denies them.
_EVERYDAY = Words(
    """ok okay fine good great nice lovely well clean clear valid normal* regolare regular* close
    tight bravo congrat* thank* gut bien bene goed danke merci grazie gracias хорошо спасибо
    looking_forward see_you finish(?:ed|er)? gefinisht im_ziel arrivat[oa] llegad[oa] line_hono*rs
    winner won wins? champion sieger* vainqueur vincitore ganador winnaar first last fastest slowest
    1st 2nd 3rd erste[rs]? letzte[rs]? premier dernier primo primero ultimo eerste laatste первыи
    leader record* timed_by cup dead_heat tied? overlap* ahead behind late pin port starboard
    checked confirm* verified seen visit* welcome guest* gast* new neue[rs]? nouve* nuov[oa]
    nuev[oa] nieuwe? новыи skipper* helm* owner* steuer* eigner* barreur timoniere patron schipper
    charter* borrowed *handed solo junior* youth lady ladies family corinthian cruiser* amateur
    veteran* hull colou?r white blue red green black yellow grey sail segel voiles? vel[ae]s? zeil
    formerly ex renamed wind* breeze rain* sun sunny fog* tide weather gust* calm knots? kts? kn
    arriv* anreise ankunft kommt call phone* e_?mail* contact* returning entry entered class* klasse
    fleet division beau belle bell[oa] brav[aei] ottim[oa] complimenti felicit* buen[oa]?
    enhorabuena mooie? prima gefeliciteerd schone? gluckwunsch super excellent* brilliant отлично
    молодцы aboard on_board dolphins? seals? porpoises? whales? knapp* fin[ta]? flott? bra godt? bom
    tack takk? obrigad* next_week called"""
)
# These make a doubt of a remark, whatever else it says.
_TROUBLE = Words(
    """engine motor* moteur мотор* двигател* tow towed towing *schlepp* remorq* rimorch* remolc*
    gesleept dismast* demat* desalbor* disalber* *bruch aground sank sunk sold verkauft vendue?
    missed skipped wrong* falsch* ausgelassen shorten* short_course outside hit touched quit home
    ill unable on_hold time_limit new_time started_with (?:only|just)_(?:\\w+_){0,3}laps? mistake*
    error fehler* erreur errore should_be instead actually really approx* estimated guess* unsure
    maybe upheld replaces eta"""
)
_DENIALS = Words(
    "no not never without cannot (?:didn|won|can|isn|wasn|doesn|hasn)_t nicht kein* ohne pas sans"
    " non senza sin niet geen zonder не без"
)
# "Last boat home" has finished, where "went home" has not.
_ORDER_HOME = re.compile(
    r"\b(first|second|third|last|\d+(?:st|nd|rd|th))(?: boat| one)? home\b", re.I
)
_NOTHING = Words("none nil nothing keine nichts aucune? rien nessuna nada geen нет")
_PARTICLES = {"de", "van", "von", "der", "den", "di", "da", "del", "la", "le", "du"}
_PARTICLES |= {"and", "of", "et", "und", "en", "y", "e"}


def is_harmless(text: str) -> bool:
    """Whether a remark is on a harmless subject, and no part of it tells of trouble."""
    if is_own_note(text) or _NOTHING.fill(text):
        return True
    if tells_of_trouble(text):
        return False
    text = _ORDER_HOME.sub("finished", text[:_LONGEST_REMARK])
    parts = _CLAUSES.split(text)
    # "Not paid" is about a fee, but "not finished" is no everyday remark.
    if any(_DENIALS.within(x) and not _SIDE_MATTERS.within(x) for x in parts):
        return False
    # One harmless clause does not excuse another: "Skipper rang, they cut inside the island".
    clauses = [each for each in parts if len(each.split()) >= _SHORTEST_CLAUSE]
    return all(map(_has_harmless_subject, (text, *clauses)))


def is_own_note(text: str) -> bool:
    return OWN_NOTES.issuperset(text.split("; "))


def is_short_and_harmless(text: str) -> bool:
    """In a longer text, one harmless word says little of the rest."""
    return len(text.split()) <= LONGEST_PHRASE and is_harmless(text)


def is_sentence(text: str) -> bool:
    """Whether a text is prose, and not a name, an address or a type of boat."""
    return sum(word.islower() and word not in _PARTICLES for word in text.split()) > 2


def tells_of_trouble(text: str) -> bool:
    return _TROUBLE.within(_ORDER_HOME.sub("finished", text[:_LONGEST_REMARK]))


def _has_harmless_subject(text: str) -> bool:
    return _SIDE_MATTERS.within(text) or _EVERYDAY.within(text) or _is_a_label(text)


def _is_a_label(text: str) -> bool:
    """Initials, an address, a type such as `First 31.7`, or a name of several words."""
    parts = [each for each in text.split() if each not in _PARTICLES]
    if "@" in text or not re.search(r"[^\W\d_]{3}|[^\x00-\u2e7f]{2}", text):
        return True
    if text.isupper():
        return len(parts) <= 2 and not re.search(r"[^\W\d_]{6}", text)
    return len(parts) > 1 and not any(each[0].islower() for each in parts)
