"""Short files in any encoding come out as they were written."""

import codecs

import pytest

from service.base.file_errors import FormatError
from service.formats.text.decoding import decode, decode_and_tell

SHORT_FILES = {
    "Frühling;Möwe;Weiße Düne": "cp1252 cp850 cp437 mac_roman",
    "Écume;Ça Va;Hélène;Mistral gagné": "cp1252 cp850 mac_roman",
    "Señora;Albatros;Tiburón": "cp1252 cp850 mac_roman",
    "Skøn;Blåvind;Havfræ": "cp1252 cp850 mac_roman",
    "Möwe": "cp1252 cp850",
    "Libertà": "cp1252",
    "Jack’s Folly – Race 1": "cp1252 mac_roman",
    "SANS FAÇON;JÄÄLIND": "cp1252",
    "Błękitna Fala;Żagiel;Śmiały": "cp1250 iso8859_2 cp852",
    "Větrná růže;Příboj;Čajka": "cp1250 iso8859_2 cp852",
    "Čigra;Jadranaš;Đurđa": "cp1250",
    "Чайка;Северный ветер": "cp1251 cp866 koi8_r iso8859_5",
    "Удача": "cp1251 cp866 koi8_r",
    "ЧАЙКА;ПОБЕДА;ВЕТЕР": "cp1251 cp866",
    "Θάλασσα;Ελπίδα;Άνεμος": "cp1253 iso8859_7 cp737",
    "ΕΛΠΙΔΑ;ΠΟΣΕΙΔΩΝ": "cp1253",
    "Yıldız;Rüzgârın Oğlu;Şimşek": "cp1254 cp857",
    "Vēja Meita;Jūras Vējš;Zēģele;Mākoņu Ķēniņš": "cp1257",
}


@pytest.mark.parametrize(
    ("names", "encoding"),
    [(names, each) for names, encodings in SHORT_FILES.items() for each in encodings.split()],
)
def test_legacy_code_page(names, encoding):
    text = f"Sail;Boat\r\n4107;{names}\r\n"
    decoded = decode_and_tell(text.encode(encoding))
    assert decoded.text == text
    assert decoded.guessed_encoding


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("text", ["1,DNF", "Яхта\tВремя финиша\nЧайка\t13:43:27", "Zoë ⛵"])
def test_unicode(text, mark, encoding):
    assert decode_and_tell((mark + text).encode(encoding)) == (text, None)


@pytest.mark.parametrize(("name", "encoding"), [("Ćma", "cp1250"), ("Æma", "cp1252")])
def test_a_known_name_settles_the_same_bytes_either_way(name, encoding):
    assert name.encode(encoding) == b"\xc6ma"
    assert decode(b"\xc6ma", known=[name.upper()]) == name


def test_line_ends_tell_an_old_mac_s_file():
    assert decode("Boat\rMöwe".encode("mac_roman")) == "Boat\rMöwe"


def test_an_east_asian_code_page():
    text = "艇名,着順,時刻\n" + "かもめ丸,第一レース,これはヨットの記録です\n" * 3
    assert decode(text.encode("cp932")) == text


def test_a_named_encoding_is_used_but_a_mark_outranks_it():
    assert decode(b"M\xf6we", "cp1251") == "Mцwe"
    assert decode(codecs.BOM_UTF8 + "Möwe".encode(), "cp1251") == "Möwe"


def test_a_stray_byte_does_not_spoil_utf8():
    assert decode("Zoë Señora ".encode() + b"Caf\xe9") == "Zoë Señora Café"


@pytest.mark.parametrize(
    ("data", "encoding", "cause"),
    [
        (b"a\n\xff", "utf-8", "Line 2 is not valid"),
        (b"a", "klingon", "not a known encoding"),
        (b"a", "zlib", "not a known encoding"),
        (bytes(range(256)), None, "not text"),
    ],
)
def test_refusals(data, encoding, cause):
    with pytest.raises(FormatError, match=cause):
        decode(data, encoding)
