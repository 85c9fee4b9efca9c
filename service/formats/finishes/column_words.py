"""Words that only a finish sheet uses, in headers, headings and remarks."""

from service.formats.text.word_lists import Words

LAPS = Words("laps? rounds runden? tours? giri vueltas? rond(?:en|es|jes) круг* varv omgange")
DAYS = Words("days dd? tage jours giorni gg dias dagen дни днеи сутки")
OF_DAYS = Words("days? *tage? jours? giorn[oi] dias? dag(?:en)? день дни днеи")
PENALTY = Words("penal* pen *strafe straf straf(?:punk|zeit|tijd|punt|sek|min)* штраф*")
PROTEST = Words("protest* reclam* протест*")
POINTS = Words("points? pts? score nett? *punkte? punti puntos *punten очки places")
OWN = Words("own individual* her staggered eigene* persona?l* propr*")
LINE_ORDER = Words(
    """(?:(?:order|place|pos|position)_)?(?:over|across|on|at)_(?:the_)?(?:line|water)
    (?:line|water|crossing)_(?:order|place|pos|position) (?:finish|finishing)_order
    order_of_(?:finish|finishing|crossing) (?:ziel)?einlauf* ordre_d_arrivee ordine_d[i]?_arrivo
    orden_de_llegada finishvolgorde"""
)
CORRECTION = Words("correction* korrektur* correzione correccion correctie поправка")

UNITS = {
    "percent": Words("percent* per_cent pct pc prozent pourcent* procent*"),
    "points": POINTS,
    "dhm": Words("dd_?hh_?mm dtg date_time_group"),
    "hms": Words("hh?_?mm?_?ss? hr?s?_mins?_secs?"),
    "ms": Words("mm_?ss m_ss? mins?_se[ck]s? minutes_(?:and_)?seconds"),
    "hm": Words("hh?_?mm hr?s?_mins?"),
    "seconds": Words("s secs? seconds? sek *sekunden secondes secondi segundos seconden сек*"),
    "minutes": Words("m mins? minutes? *minuten minuti minutos мин*"),
    "hours": Words("h hrs? hours? std stunden"),
}

# Columns whose figures, times and ticks change no score.
ASIDES = Words(
    """mark marks gate split* rounding* buoy tonne bouee boa waypoint sign* declar* check* tally
    timestamp recorded logged entered updated modified created paid fee protest* turns? behind gap
    to_win bcr bce per_mile average avg speed kts? knots? wind implied distance nm total pob *crew
    equipiers? equipage equipaggio tripula* bemanning personen persons people souls age year loa lwl
    length py pn yardstick ys irc ytc phrf echo nhc vprs orc* sw hcap hcp h_cap handicap rating
    factor spinnaker spin kite rank* overall id seq line row index prize trophy colou?r berth vhf
    mmsi tracker allowance ashore afloat bib version firmware windward leeward boei boje"""
)
# Columns about an earlier race, whose codes are not this one's.
PAST = Words("last_(?:week|time|year|race|night)* previous prev vorige* letzte[ns]?_woche")
# "Points to add" and "Score as" are no copy of the results.
INSTRUCTS = Words("add added extra plus as")
UNDECIDED = Words("tbc tbd pending proposed")
# Columns of names, which may look like anything.
NAMES = Words("club team sponsor school builder designer port harbou?r")

TICKS = Words("x+ y yes true ja j oui si sim да v 1")
BLANKS = Words("no n false nein non nee нет none nil null nan na n_a 0+ ok")
SAME = Words("do same same_time same_as_above")

START = Words(
    """(?:re)?start(?:s|ed|zeit|tijd|time)? gun depart partenza salida старта? postponed delayed
    (?:got|went|sent)_(?:away|off) away_at general_recall"""
)
NOT_THE_START = Words(
    "warning prep* first_gun scheduled planned ankundigung* avertissement limit protest* sunset"
)
# A line that says when the sheet was made, or when something else is due.
STAMP = Words(
    """printed created exported generated revision updated published issued posted saved signed
    signature as_of as_at limit protest* deadline next_race prize* tide hw lw high_water low_water
    gedruckt erstellt stand unterschrift gez affiche submitted imprime stampato impreso firma
    handtekening подпись sent_from_my von_meinem envoye_de_mon inviato_da enviado_desde
    verstuurd_vanaf outlook_for"""
)
ASHORE = Words(
    """presentation supper dinner bbq barbecue clubhouse on_station ashore siegerehrung
    remise_des_prix premiazione entrega_de_premios prijsuitreiking"""
)
PURSUIT = Words("pursuit kangaroo kanguru* verfolgung* poursuite")
COUNTS = Words("starters finishers boats entries total number_of anzahl partants aantal")
SHORTENED = Words("shorten* *verkurz* reduit* ridott* acorta* ingekort afgekort")
DISTANCE = Words("distan* length shortened bahnlange afstand дистанция")
ABOUT_THE_RACE = Words(
    """abandoned cancelled void abgebrochen annul* (?:ships?|ship_s|winter)_time winterzeit
    (?:clock|watch|stopwatch)_(?:\\w+_){0,5}(?:fast|slow|wrong|warning|prep*|minutes?)
    (?:add|subtract|deduct)_(?:\\w+_){0,3}\\d\\w* resail* practice_race not_to_count
    own_(?:\\w+_)?(?:starts?|times)"""
)
POSTPONED = Words(
    """postpone* ap_(?:up|flown|hoisted) (?<!for_the_)delay* *verschoben *verschiebung
    retard* posticipat* aplaza* uitgesteld отложен*
    (?<!no_)(?:general_recall|rappel_general|allgemeine[rn]?_ruckruf|richiamo_generale)
    llamada_general algemene_terugroep start(?:ed)?_(?:\\w+_){0,2}(?:later|earlier)"""
)
# The name or the header of a sheet that may overrule the finishes on another.
RULINGS = Words(
    """protest* jury penal* decision* hearing* redress retire* amend* corrections notes remarks
    *strafen entscheidung* reclamation*"""
)
# A signal before the start, which a watch may have been started on.
EARLIER_SIGNAL = Words(
    """warning prep preparatory first_gun (?:\\d+|five|ten)_?min*_(?:gun|signal|hoot*|horn)
    ankundigung* vorbereitung* avertissement avviso"""
)
# A line that says what the times count from.
TIMED_FROM = Words(
    """stopwatch* watch_(?:\\w+_){0,6}(?:start*|running|gun) stopp?uhr chrono* cronometro
    секундомер* timer (?:times?|timed|elapsed)_(?:\\w+_){0,3}(?:from|since)"""
)
EACH_GUN = Words("own each separate* respective eigene*")
ONE_GUN = Words("(?:from|since|after)_(?:the_)?(?:first|class|fleet|div\\w*|\\d\\w*)")
FORECAST = Words("eta estimate* predict* expected projected forecast*")
THE_OTHERS = Words("others? rest remaining else")

# What a remark may say that would change her score.
CHANGES = Words(
    """abandon* aufgegeben ritirat* retirad* opgegeven squalific* descalific* penal* *strafe штраф*
    redress* wiedergutmachung reinstat* disqual* retir* withdr[ae]w* over_early
    (?<!first_)(?<!last_)(?<!second_)(?<!third_)over_the_line premature* missed_(?:\\w+_){0,3}mark
    wrong_course gave_up next_day day_\\d laps?_(?:short|less|fewer|down|only)
    (?:one|two|three|four|short_a)_laps? (?:add|plus|minus|subtract|deduct)_\\d\\w* out_of_time
    timed_out eta"""
)
PROPULSION = Words("engine motor* moteur tow towed")
REVIVES = Words("redress* rdg reinstat* wiedergutmachung average dne ood")
# A remark that tells of a breach and how it was put right, unless it is denied.
PUT_RIGHT = Words(
    """returned restarted re_started recrossed cleared exonerated came_back went_back turns? 360 720
    no_penalty started_(?:\\w+_){0,3}late dismissed bereinigt"""
)
DENIED = Words("not never didn failed without nicht")
