"""What a course sheet's column holds, from its heading in any of seven languages."""

import re
import unicodedata
from dataclasses import dataclass

from service.formats.courses.legs import DIRECTIONS, North


def _words(pattern: str) -> re.Pattern[str]:
    """Whole words, where `*` stands for any letters."""
    return re.compile(r"\b(?:{})\b".format("|".join(pattern.replace("*", r"\w*").split())))


_WIND = _words("wind wind(?!ward)* twd tws wd ws vent vento viento ветер ветр*")
_CURRENT = _words(
    "current* tide tidal set drift *strom* courant corrente corriente stroom* течени*"
)
_SPEED = _words(
    "*speed* spd tws ws drift rate strength velocit* velocidad *geschw* *starke vitesse force "
    "forza fuerza intensi* *snelheid *kracht *sterkte скорость сила kts? kn knots knoten nds? "
    "no?e?uds nœuds nodi nudos knopen уз* mps kmh bft beaufort"
)
_DIRECTION = _words("*dir* *richtung *richting направлени* from set deg degrees grad")
_NOT_A_LEGS = _words(
    "twa awa *angle angolo angulo *winkel *hoek угол total* cum* kum* gesamt* summe totaal "
    "общ* итого всего variation deviation"
)
_DISTANCE = _words(
    "*dist* *length *lange longueur lunghezza longitud afstand *lengte entfernung strecke "
    "дистанция длина расстояние"
)
_MILES = _words("nmi? sm mn miles? *meilen milles miglia millas *mijl* мил*")
_BEARING = _words(
    "*bearing* brg heading hdg cog azimut* *kurs *peilung [mr]wk cap relevement rotta rilevamento "
    "prua rumbo demora *koers peiling курс пеленг азимут"
)
_MAYBE_BEARING = _words(
    "course crs route direction direzione direccion richtung richting направлени*"
)
_LATITUDE = _words("lat latitud* breite* breedte* широта")
# "LongName" is a mark's full name, and "Long" alone its longitude.
_LONGITUDE = _words(
    r"lon long(?!\s(?:name|desc|title|text)) lng longitude longitudine langengrad lengtegraad "
    "долгота"
)
_POSITION = _words("pos position posizione posicion positie coord* koord* координаты позиция")
_FROM = _words("from von de da desde van от из")
_TO = _words("to nach bis a vers hasta naar до")
_NAME = _words(
    "name* nom nome nombre naam название имя mark marks marke tonne boje bouee marque boa boya "
    "baliza boei знак waypoint wpt? description"
)
_LEG = _words("leg schenkel abschnitt bord troncon etape lato tratto tramo rak участок этап")
_MAGNETIC = _words("m mag magn* mw mwk mi[sß]*weisend* м магн*")
_TRUE = _words("t true rw rwk rechtweisend* vraie? ver[oa] verdader[oa] ware? ист*")
# "True wind" is the opposite of apparent wind, and says nothing of north.
_TRUE_WIND = re.compile(r"true wind|vent vrai|vento vero|viento verdadero|ware wind|истин\w* вет")
_UNITS = {
    "km": _words("km kilomet* км"),
    "metres": _words("met(?:er|re|ro|ri)[sn]? метр*"),
    "cables": _words("cables? kbl кбт"),
    "mps": _words("mps"),
    "kmh": _words("kmh"),
    "beaufort": _words("bft beaufort"),
}
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_SPEED_UNITS = ((r"m/s\w*|м/с", " mps "), (r"km/[hu]|км/ч", " kmh "))


@dataclass(frozen=True)
class Heading:
    """`field` is a leg's field, or latitude, longitude, position, from, to, name or leg."""

    text: str
    field: str | None
    north: North | None = None
    unit: str | None = None
    is_weak: bool = False  # Such as "Course", which may as well hold the course's number.


def fold(text: str) -> str:
    """Lower-case words without accents, from `Länge`, `windSpeed` and `distance_nm` alike."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text[:100]).lower()
    for pattern, word in _SPEED_UNITS:
        text = re.sub(pattern, word, text)
    letters = unicodedata.normalize("NFD", text.replace("º", "°"))
    plain = "".join(each for each in letters if not unicodedata.combining(each))
    return (
        " ".join(re.findall(r"[^\W\d_]+", plain))
        .replace("laenge", "lange")
        .replace("staerke", "starke")
    )


def narrow_digits(text: str) -> str:
    """Full-width digits and signs, as East Asian keyboards type them, made ordinary."""
    return text.translate(_FULL_WIDTH)


def north_of(words: str) -> North | None:
    if _MAGNETIC.search(words):
        return "magnetic"
    return "true" if _TRUE.search(_TRUE_WIND.sub("", words)) else None


def mentions_conditions(title: str) -> bool:
    words = fold(title)
    return bool(_WIND.search(words) or north_of(words))


def unit_of(text: str) -> str | None:
    """A unit other than nautical miles and knots. A small `m` may be miles or metres."""
    words = fold(text)
    named = next((unit for unit, pattern in _UNITS.items() if pattern.search(words)), None)
    return named or (
        "m" if re.search(r"(?<![^\W\d_])[mм](?!\w)", text) and "n m" not in words else None
    )


def read_heading(text: str) -> Heading:
    words = fold(text)
    field, is_weak = _field(words, "°" in text)
    north = north_of(words) if field in DIRECTIONS else None
    return Heading(text, field, north, None if field in DIRECTIONS else unit_of(text), is_weak)


def _field(words: str, has_degrees: bool) -> tuple[str | None, bool]:
    if _NOT_A_LEGS.search(words):
        return None, False
    for kind, pattern in (("current", _CURRENT), ("wind", _WIND)):
        if pattern.search(words):
            if _SPEED.search(words):
                return f"{kind}_speed_kt", False
            plain = not (
                has_degrees or _DIRECTION.search(words) or north_of(words) or words == "twd"
            )
            # Alone, "Wind" is a direction and "Current" a speed.
            return (
                "current_speed_kt" if plain and kind == "current" else f"{kind}_direction_deg",
                plain,
            )
    for field, pattern, is_weak in (
        ("latitude", _LATITUDE, False),
        ("longitude", _LONGITUDE, False),
        ("distance_nm", _DISTANCE, False),
        ("bearing_deg", _BEARING, False),
        ("distance_nm", _MILES, True),
        ("bearing_deg", _MAYBE_BEARING, True),
        ("position", _POSITION, False),
        ("from", _FROM, False),
        ("to", _TO, False),
        ("name", _NAME, False),
        ("leg", _LEG, False),
        ("wind_speed_kt", _SPEED, True),
    ):
        if pattern.search(words):
            return field, is_weak
    return None, False
