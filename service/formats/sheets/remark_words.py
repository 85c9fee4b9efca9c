"""Tell a remark that is known to be harmless from one that must be asked about.

No list could hold every way to say that a boat used her engine or is not coming, so the lists
hold what is harmless, and a remark in any other words is a question.
"""

import re

from service.formats.text.word_lists import Words

_LONGEST_REMARK = 500
_CLAUSES = re.compile(r"[;,]|\b(?:but|aber|mais|pero|maar|но)\b", re.IGNORECASE)

# Matters that a scorer does not act on. A protest counts only once it is decided.
_PAPERWORK = Words(
    """protest* reclam* протест* flag hearing paid unpaid pay* owes? owing due fees? deposit
    invoice* cash cheque card receipt bezahlt *geld paye* pagat* pagad* pago betaald оплач* cert*
    messbrief* meetbrief сертификат* insur* versicher* assurance assicura* seguro verzeker*
    licen[cs]* rating handicap measur* forms? declar* sign* member* mitglied* crew* mannschaft
    equipage equipaggio tripula* bemanning экипаж* radio vhf tracker transponder photo* foto* video
    spinnaker spin kite gennaker spi spinnacker non_spin* comments? remarks? notes? problems?
    issues? incidents? changes?"""
)
_EVERYDAY = Words(
    """ok okay fine good great nice well clean close tight bravo congrat* thank* gut bien bene goed
    danke merci grazie gracias хорошо спасибо finish(?:ed|er)? gefinisht im_ziel arrivee? arrivat[oa]
    llegad[oa] line_hono*rs winner won wins? sieger* vainqueur vincitore ganador winnaar first last
    1st 2nd 3rd erste[rs]? letzte[rs]? premier dernier primo primero ultimo eerste laatste первыи
    leader record trophy prize cup dead_heat tied? overlap* ahead behind late checked confirm*
    verified seen visitor* guest* gast* new neue[rs]? nouve* nuov[oa] nuev[oa] nieuwe? новыи
    skipper* helm* owner* steuer* eigner* barreur timoniere patron schipper charter* borrowed
    double_?handed two_handed single_?handed solo junior* youth lady ladies family corinthian
    amateur veteran* hull colou?r white blue red green black yellow grey sails? mainsail main jib
    genoa segel* voiles? vel[ae]s? zeil* reef* formerly ex renamed wind* breeze rain* sun* fog* tide
    weather gust* calm knots? kts? kn berth* mooring marina pontoon crane lift* trailer parking
    liegeplatz kran ponton ormeggio amarre ligplaats arriv* anreise ankunft dinner lunch meals?
    supper bbq bar party tickets? vegetari* vegan* allerg* essen repas diner cena shirts? sponsor*
    call phone* e_?mail* contact* returning entry entered class* klasse fleet division"""
)
# These make a doubt of a remark, whatever else it says.
_TROUBLE = Words(
    """engine motor* moteur мотор* двигател* tow towed towing *schlepp* remorq* rimorch* remolc*
    gesleept dismast* demat* desalbor* disalber* *bruch aground sank sunk sold verkauft vendue?
    missed skipped wrong* falsch* ausgelassen shorten* short_course outside_help wrong_side
    mistake* error fehler* erreur errore should_be instead actually really approx* estimated
    guess* unsure maybe"""
)
_DENIALS = Words(
    "no not never without cannot (?:didn|won|can|isn|wasn|doesn|hasn)_t nicht kein* ohne pas sans"
    " non senza sin niet geen zonder не без"
)
_PARTICLES = {"de", "van", "von", "der", "den", "di", "da", "del", "la", "le", "du", "and", "of"}


def is_harmless(text: str) -> bool:
    """Whether a remark is on a harmless subject, and no part of it tells of trouble."""
    text = text[:_LONGEST_REMARK]
    if _TROUBLE.within(text):
        return False
    # "Not paid" is about a fee, but "not finished" is no everyday remark.
    if any(_DENIALS.within(x) and not _PAPERWORK.within(x) for x in _CLAUSES.split(text)):
        return False
    return _PAPERWORK.within(text) or _EVERYDAY.within(text) or _is_a_label(text)


def _is_a_label(text: str) -> bool:
    """Initials, an address, a type such as `First 31.7`, or a name of several words."""
    parts = [each for each in text.split() if each not in _PARTICLES]
    if "@" in text or not re.search(r"[^\W\d_]{3}|[^\x00-\u2e7f]{2}", text):
        return True
    if text.isupper():
        return len(parts) <= 2 and not re.search(r"[^\W\d_]{6}", text)
    return len(parts) > 1 and not any(each[0].islower() for each in parts)
