"""Entry lists as clubs keep them."""

import pytest

from service.base.file_errors import FormatError
from service.formats.entries.reading import EntryRow, read_entry_list
from tests.service.formats.sheets import xlsx

BOATS = [("IRL 4107", "Black Sun"), ("862", "Zoë")]


def read(text, **options):
    return read_entry_list(text.encode() if isinstance(text, str) else text, **options)


def test_every_column_is_read_and_no_contact_is_kept():
    found = read(
        "Entries 2026\n\nNo;Sail No;Name;Yacht;Owner name;E-mail;Phone;Bow;Class;Fleet;Division;"
        "ORC Ref;Family;Rating\n"
        "1;IRL 4107;Ann Roe;Tern;Ann Roe;ann@example.org;0861234567;07;J/109;Class 1;"
        "Corinthian, Youth;0518000abcd;double-handed;1,012\n;Total: 1"
    )
    divisions = ("Corinthian", "Youth")
    assert found.rows == [
        EntryRow(4, "IRL 4107", "Tern", "07", "Class 1", divisions, "0518000ABCD", "DH", 1.012)
    ]
    assert found.rows[0].details == {"owner": "Ann Roe", "boat_type": "J/109"}


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"{header}\nIRL 4107,Black Sun\n862.0,Zoë"
            for header in (
                "sail_number,name",
                "SEGELNUMMER,BOOTSNAME",
                "N° de voile,Nom du bateau",
                "Numero velico,Barca",
                "Nº de vela,Barco",
                "Zeilnummer,Bootnaam",
                "Номер паруса,Название яхты",
                "No,Boat",
                "Wie lautet deine Segelnummer?,Wie heißt dein Boot?",
                "1. What number is on your mainsail?,Boat details: Name of boat *",
                "Club regatta",
                "Vitorlaszám,Hajó",
            )
        ),
        "IRL 4107,Black Sun,Ann Roe,ann@example.org\n862,Zoë,Bo Li,bo@example.org",
        "Black Sun,IRL 4107\nZoë,862",
        "1,IRL 4107,Black Sun\n2,862,Zoë",
        "Nat,Sail,Boat\nIRL,4107,Black Sun\n,862,Zoë",
        "Sail,Boat\nIRL 4107,Black Sun\nSail,Boat\n862,Zoë\nirl4107,BLACK SUN\nSigned: Ann Roe",
        "Entries 2026\nSail number Boat name\nIRL 4107 Black Sun\n862 - Zoë",
        "Sail No   Boat       Owner\nIRL 4107  Black Sun  Ann Roe\n862       Zoë        Bo Li\n"
        "Briefing in the clubhouse",
        "Black Sun IRL 4107\nZoë 862 bo@example.org",
        "Sail No   Boat       Owner\nIRL 4107  Black Sun  Ann Roe\n862       Zoë        Bo Li",
    ],
)
def test_forms(text):
    found = read(text)
    assert ([(row.sail_number, row.name) for row in found.rows], found.errors) == (BOATS, [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Sail\nIRL 4107\n862", [("IRL 4107", None), ("862", None)]),
        ("IRL 4107\n862", [("IRL 4107", None), ("862", None)]),
        ("Boat\nBlack Sun\nTotal Eclipse", [(None, "Black Sun"), (None, "Total Eclipse")]),
        ("Black Sun\nZoë", [(None, "Black Sun"), (None, "Zoë")]),
        ("Boat\nIRL 4107\n862", [("IRL 4107", None), ("862", None)]),
        ("Boat,Owner\nBlack Sun,Ann\nYacht Club,Bo", [(None, "Black Sun"), (None, "Yacht Club")]),
    ],
)
def test_numbers_or_names_alone(text, expected):
    assert [(row.sail_number, row.name) for row in read(text).rows] == expected


def test_ratings():
    def ratings(cells):
        return [row.rating for row in read("Sail;Rating\n1;{}\n2;{}".format(*cells)).rows]

    assert ratings(["1.012", "1,045"]) == [1.012, 1.045]
    assert ratings(["1.012", "650,5"]) == [1012, 650.5]
    assert ratings(["0", "n/a"]) == [None, None]


def test_all_unclear_rows_are_listed():
    found = read("Sail,Family,Rating\n1,XX,\n2,,fast\n3,,1.0\n3,,1.1")
    assert [(error.row, error.field) for error in found.errors] == [
        (2, "family"),
        (3, "rating"),
        (5, "boat"),
    ]


def test_a_boat_may_be_in_two_classes():
    found = read("Sail,Class\n4107,A\n4107,B")
    assert ([row.class_name for row in found.rows], found.errors) == (["A", "B"], [])


def test_sheets():
    book = xlsx({"A": [["Sail"], [4107]], "B": [["Sail"], [862]], "Notes": [["Bring lunch"]]})
    assert [each.key for each in read(book).errors[0].suggestions] == ["A", "B"]
    assert read(book, sheet="b").rows == [EntryRow(2, "862")]


def test_no_entries():
    with pytest.raises(FormatError, match="No entries"):
        read("Sail,Boat\n")


@pytest.mark.parametrize(
    "names", [["Vela", "Tern", "Zoë"], ["Tern", "Vela", "Zoë"], ["Zoë", "Sail"]]
)
def test_a_boat_named_like_a_header_stays_in_a_list_of_names(names):
    found = read("\n".join(["Boat name", *names]))
    assert [(row.sail_number, row.name) for row in found.rows] == [(None, name) for name in names]


LIST = "Sail,Boat,Anything else?\nIRL 4107,Black Sun,{}\n862,Zoë,\n{}"


def test_a_legend_is_asked_about_unless_it_is_harmless():
    (error,) = read(LIST.format("", "Grey = not coming this year")).errors
    assert (error.row, error.detail.code) == (4, "entry_legend_not_read")
    assert read(LIST.format("", "Green = paid")).errors == []


@pytest.mark.parametrize(
    "text",
    [
        LIST.format("", "Black Sun goes down to the second class on her new rating"),
        "Sail,Boat,Role\nIRL 4107,Black Sun,Mark boat\n862,Zoë,Competitor",
        LIST.format("this replaces what I sent on Monday", ""),
        "IRL 4107 Black Sun\n862 Zoë\nPS Black Sun has just rung so please take her off",
    ],
)
def test_what_is_said_of_a_boat_is_asked_about(text):
    assert [(row.name, bool(row.doubt)) for row in read(text).rows] == [
        ("Black Sun", True),
        ("Zoë", False),
    ]


def test_a_footnote_that_withdraws_an_unnamed_boat_is_asked_about():
    (error,) = read(LIST.format("", "The last one is on the waiting list")).errors
    assert (error.row, error.detail.code) == (4, "entry_footnote_not_applied")
    assert read(LIST.format("", "Please tell the office if you withdraw")).errors == []


def test_boats_under_a_heading_for_the_committee_s_boats_are_asked_about():
    rows = read(LIST.format("", "\nCommittee vessels\nIRL 30,Tern")).rows
    assert [bool(row.doubt) for row in rows] == [False, False, True]


def test_a_second_column_of_sail_numbers_is_asked_about():
    found = read("Sail,Boat,Number on the day\nIRL 4107,Black Sun,IRL 41\n862,Zoë,")
    assert [each.error.detail.code for each in found.column_doubts] == ["entry_column_in_doubt"]


def test_a_second_boat_with_one_sail_number_is_asked_about():
    doubts = [row.doubt and row.doubt.code for row in read(LIST.format("", "IRL 4107,Tern")).rows]
    assert doubts == [None, None, "entry_sail_number_shared"]
