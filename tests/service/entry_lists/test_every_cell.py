"""Every column, heading and mark of an entry list is used, harmless or asked about."""

import io
import json

import pytest
import xlsxwriter

from service.base.file_errors import FormatError
from service.formats.entries.reading import Hints, read_entry_list
from tests import shared_data
from tests.service.entry_lists.boats import awkward_fleet
from tests.service.formats.sheets import xlsx

pytestmark = pytest.mark.sqlite_only
HINTS = Hints(classes=["Class 1", "Class 2", "Cruisers"])


def read(text, hints=HINTS):
    return read_entry_list(text.encode() if isinstance(text, str) else text, hints=hints)


@pytest.fixture
def regatta(api):
    regatta = api.regatta([])
    regatta.add_class("Class 2", [])
    return regatta


def send(regatta, data, status=200, fixes=None, to=None, **params):
    return regatta.api.post(
        f"{to or f'/events/{regatta.id}'}/entries/import",
        status=status,
        files={"file": ("list", data.encode() if isinstance(data, str) else data)},
        data={"fixes": json.dumps(fixes or {})},
        params={"certificates": "none"} | params,
    )


def entries(regatta):
    home = f"/events/{regatta.id}"
    names = {each["id"]: each["name"] for each in regatta.api.get(f"{home}/classes")["items"]}
    listed = regatta.api.get(f"{home}/entries")["items"]
    return {each["sail_number"]: each | {"class": names[each["class_id"]]} for each in listed}


def test_the_awkward_lists_give_their_answers(api):
    folder = shared_data.shared("awkward-sheets")
    answers = json.loads((folder / "answers.json").read_text())
    answers = next((v for v in answers.values() if "entries-in-blocks.csv" in v), answers)
    lists = {name: each for name, each in answers.items() if name.startswith("entries-")}
    assert len(lists) >= 5
    for name, answer in lists.items():
        regatta, data = api.regatta([]), (folder / name).read_bytes()
        regatta.add_class("Class 2", [])
        if "ask" in answer["outcome"]:
            assert send(regatta, data, 422)["errors"]
            assert entries(regatta) == {}
        if "entries" in answer:
            send(regatta, data, **{"marked": "skip"} if "ask" in answer["outcome"] else {})
            found = {sail: [e["name"], e["class"]] for sail, e in entries(regatta).items()}
            assert found == answer["entries"], name


def test_a_sailwave_series_is_not_read_as_boats():
    for file in shared_data.shared("other-software/sailwave").glob("*.blw"):
        with pytest.raises(FormatError, match="Sailwave"):
            read(file.read_bytes())


@pytest.mark.parametrize(
    "text",
    [
        "Sail,Boat,Status\nIRL 11,Tern,Paid\nIRL 22,Skua,W/D",
        "Sail,Boat,Status\nIRL 11,Tern,Not paid\nIRL 22,Skua,Not confirmed",
        "Sail,Boat,Status\nIRL 11,Tern,Confirmed\nIRL 22,Skua,Gone to Spain",
        "Sail,Boat,Notes\nIRL 11,Tern,waiting for her certificate\nIRL 22,Skua,withdrew 3 June",
        "Voile;Bateau;Remarques\nIRL 11;Tern;pas payé\nIRL 22;Skua;démâté, ne viendra pas",
        "Sail,Boat,Notes\nIRL 11,Tern,needs a berth\nIRL 22,Skua,jää pois",
        "Sail,Boat,Entered June regatta?\nIRL 11,Tern,Y\nIRL 22,Skua,N",
        "Sail,Boat,Cancelled?\nIRL 11,Tern,no\nIRL 22,Skua,x",
        "Sail,Boat,Are you racing?\nIRL 11,Tern,Yes\nIRL 22,Skua,No",
        "SailNo,Boat,Exclude\nIRL 11,Tern,0\nIRL 22,Skua,1",
        "Sail,Boat\nIRL 11,Tern\nIRL 22,Skua (cancelled)",
        "Sail,Boat\nIRL 11,Tern\nIRL 22,Skua,,Waiting list",
        "Sail,Boat,Class\nIRL 11,Tern,Class 1\nIRL 22,Skua,Withdrawn",
        "Segelnummer;Bootsname;Bemerkung\nIRL 11;Tern;\nIRL 22;Skua;zurückgezogen",
        "Entries and waiting list\nSail,Boat\nIRL 11,Tern\n\nWaiting list\nIRL 22,Skua",
        "Boat,Sail\nTern,IRL 11\nReserves\nSkua,IRL 22",
        "Sail,Boat\nIRL 22,Skua\nIRL 11,Tern\n\nNB IRL 22 has withdrawn",
        "Class 1\nSail,Boat\nIRL 11,Tern\nWaiting list\nClass 1\nIRL 22,Skua",
        "Class 1\nSail,Boat\nWaiting list\nIRL 22,Skua\nClass 2\nIRL 11,Tern",
        "Sail,Boat\nIRL 11,Tern\nIRL 22,Skua - W/D",
        "Sail,Boat,Confirmed\nIRL 11,Tern,Y\nIRL 22,Skua,",
        "Sail,Boat,Status\nIRL 11,Tern,Paid\nIRL 22,Skua,Paid (reserve 1)",
        "IRL 11 Tern\nWithdrawn:\nIRL 22 Skua",
        "IRL 11,Tern,paid\nIRL 22,Skua,cancelled",
    ],
)
def test_a_boat_marked_as_out_is_in_doubt(text):
    assert {row.name: bool(row.doubt) for row in read(text).rows} == {"Tern": False, "Skua": True}


def test_hidden_and_struck_out_rows_are_in_doubt():
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        sheet, struck = book.add_worksheet(), book.add_format({"font_strikeout": True})
        for at, row in enumerate([["Sail", "Phone"], *([f"IRL {n}", "1"] for n in (1, 2, 3))]):
            sheet.write_row(at, 0, row)
        sheet.write("B2", "1", struck)
        sheet.write("A3", "IRL 2", struck)
        sheet.set_row(3, options={"hidden": True})
    doubts = [row.doubt and row.doubt.code for row in read(out.getvalue()).rows]
    assert doubts == [None, "entry_row_struck_out", "entry_row_hidden"]


@pytest.mark.parametrize(
    ("red", "doubted"), [("A2", ["IRL 1"]), ("C2", []), ("A2 A3", []), ("A2 A4", ["IRL 1"])]
)
def test_red_is_a_doubt_unless_her_whole_class_has_it(red, doubted):
    rows = [
        ["Sail", "Class", "Paid"],
        *([f"IRL {n}", f"Class {1 + n // 3}", "no"] for n in (1, 2, 3)),
    ]
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        sheet, style = book.add_worksheet(), book.add_format({"font_color": "red"})
        for at, row in enumerate(rows):
            for letter, text in zip("ABC", row, strict=True):
                cell = f"{letter}{at + 1}"
                sheet.write(cell, text, style if cell in red else None)
    assert [row.sail_number for row in read(out.getvalue()).rows if row.doubt] == doubted


def test_a_list_in_no_known_form_is_not_read_as_other_boats():
    with pytest.raises(FormatError, match="IRL 1348"):
        read("New entry, 5 June\nBoat name: Tern\nSail number: IRL 1348\nClass: Class 1")
    chat = "[08/06/2026, 18:02] Bo: add your boat\n1. Tern IRL 1348 - Class 1\n"
    assert read(chat * 3 + "2.").errors[0].detail.code == "entry_line_has_unread_boat"


def test_a_title_that_says_the_boats_have_not_entered_is_asked_about():
    table = "\nSail,Boat\nIRL 11,Tern"
    assert [error.row for error in read("Boats yet to enter - please chase" + table).errors] == [1]
    assert read("Boats entered so far" + table).errors == []


@pytest.mark.parametrize(
    ("header", "remarked"), [("Bumped to", "Class 2"), ("Last year", None), ("2025 class", None)]
)
def test_a_class_under_an_unknown_header_is_checked_against_hers(header, remarked):
    (row,) = read(f"Sail,Class,{header}\nIRL 11,Class 1,Class 2").rows
    assert row.remarked_class == remarked


def test_a_sentence_that_heads_other_boats_is_asked_about():
    found = read("Sail\tBoat\nIRL 11\tTern\nCame last year, nothing back yet\nIRL 22\tSkua")
    assert [error.row for error in found.errors] == [3]


def test_a_sender_s_name_below_the_boats_is_in_doubt():
    rows = read("IRL 11 Tern\nIRL 22 Skua\nAuk\n\nMaeve").rows
    assert [row.name for row in rows if row.doubt] == ["Maeve"]


def test_a_list_of_several_events_is_in_doubt():
    text = "Sail,Event\nIRL 11,June Regatta\nIRL 22,{}"
    assert not any(row.doubt for row in read(text.format("June regatta")).rows)
    assert all(row.doubt for row in read(text.format("Autumn League")).rows)


@pytest.mark.parametrize(
    ("name", "rows", "is_passed_over"),
    [
        ("Fees", [["Item", "Euro"], ["Entry", 60], ["Dinner", 35]], True),
        ("Duties", [["Name", "Job"], ["Orla", "Registration"]], True),
        ("Late", [["Name", "Owner"], ["Auk", "Bo Li"]], False),
        ("Sheet2", [["Name", "Why"], ["Tern", "Sold"]], False),
        ("Sheet2", [["IRL 33", "Auk"]], False),
    ],
)
def test_a_tab_without_boats_is_passed_over(name, rows, is_passed_over):
    found = read(xlsx({"List": [["Sail", "Boat"], ["IRL 11", "Tern"]], name: rows}))
    assert [error.field for error in found.errors] == ["sheet"] * (not is_passed_over)
    assert [name in note for note in found.notes] == [True] * is_passed_over


def test_a_short_typed_table_among_titles_is_read_by_its_columns():
    table = "Sail No   Boat        Owner\nIRL 11    Black Sun   Bo Li\nIRL 22    Skua        Al Day"
    found = read(f"Tern Bay Club\nEntries for June\n\n{table}\n\nBriefing in the clubhouse")
    assert [row.name for row in found.rows] == ["Black Sun", "Skua"]


@pytest.mark.parametrize(
    "text",
    [
        "Sail,Boat,Paid,Fee,LOA,Draft,Crew\nIRL 11,Reserve,No,120.00,10.520,1.950,2",
        "Sail,Boat,Status,Sponsor\nIRL 11,Scratch,Deposit due,Acme",
        "Sail,Boat,Type,Old sail number,Call sign\nIRL 11,Class Act,J/109,IRL 99,EI4107",
        "Sail,Boat,IRC,IRC cert no\nIRL 11,Tern,yes,12345",
        "Sail,Boat,ToD,ToT,APH\nIRL 11,Tern,612.5,0.9796,612.5",
        "Entries (withdrawn boats removed)\nSail,Boat\nIRL 11,Tern\n\nLate entries\nIRL 12,Skua",
        "Sail,Boat,Owner,Entered\nIRL 11,Tern,Cancellara,2026-05-01\nIRL 12,Auk\nTotal entries,2",
        "Boat,Sail\nFleet Foot\nTern,IRL 11",
        "Sail,Boat,I accept the cancellation policy\nIRL 11,Tern,Yes",
    ],
)
def test_harmless_cells_raise_no_question(api, text):
    assert send(api.regatta([]), text)["entered"] == text.count("IRL 1") + text.count("Foot")


@pytest.mark.parametrize(
    "data",
    [
        "Class 1\nSail,Boat\nIRL 11,Tern\nCruisers\nIRL 22,Skua",
        "Boat,Sail\nCLASS 1 (1 boat)\nTern,IRL 11\nCruisers:\nSkua,IRL 22",
        "Spring Cup\nFleet: Class 1\nSail,Boat\nIRL 11,Tern\nCruisers - start 12:05\nIRL 22,Skua",
        "Class 1\nIRL 11 Tern\n\nCruisers\nIRL 22 Skua",
        "Sail,Boat\nClass 1\nIRL 11,Tern\nCruisers\nIRL 22,Skua\n\nPrepared by,Ann Roe",
        "Tern - IRL 11 - Class 1\nSkua - IRL 22 - Cruisers",
        "No.,Sail,Boat,Class\n1,IRL 11,Tern,Class 1\n2,IRL 22,Skua,Cruisers\nTotal entries:,2",
        "IRL 11,Tern,Class 1\nIRL 22,Skua,Cruisers",
        "Sail,Boat\nClass:,Class 1\nIRL 11,Tern\nCruisers,1 boat\nIRL 22,Skua",
        "Yacht's sail number,Boat,Class 1,Cruisers\nIRL 11,Tern,x,no\nIRL 22,Skua,,✓",
        "Sail,Boat,Fleet,Class\nIRL 11,Tern,IRC|ECHO,Class 1\nIRL 22,Skua,ECHO,Cruisers",
        xlsx({"Class 1": [["Sail", "Boat"], ["IRL 11", "Tern"]], "Cruisers": [["Boat"], ["Skua"]]}),
    ],
    ids=range(12),
)
def test_a_heading_or_a_sheet_gives_the_class(data):
    found = [(row.name, row.class_name or row.heading) for row in read(data).rows]
    assert found == [("Tern", "Class 1"), ("Skua", "Cruisers")]


def test_a_bar_on_every_row_does_not_divide_the_cells():
    found = read("Sail,Series\nIRL 11,ORC|Club\nIRL 22,ORC|Club")
    assert [(row.row, row.series) for row in found.rows] == [(n, ("ORC", "Club")) for n in (2, 3)]


def test_a_class_written_once_holds_for_the_rows_beneath():
    for mark in ("", "ditto", "dto."):
        found = read(f"Class,Sail\nClass 1,IRL 11\n{mark},IRL 22\nClass 2,IRL 33")
        assert [row.class_name for row in found.rows] == ["Class 1", "Class 1", "Class 2"]


def test_headings_in_the_list_of_one_class(regatta):
    text, to = "Class 1\nSail\nIRL 11\nClass 2\nIRL 22\n", f"/classes/{regatta.class_id}"
    assert send(regatta, text + "Class 3\nIRL 33", 422, to=to)["errors"][0]["row"] == 7
    assert [row["action"] for row in send(regatta, text, to=to)["rows"]] == ["enter", "skip"]


def test_a_remark_that_names_another_class_is_asked_about(regatta):
    text = "Sail,Class,Notes\nIRL 11,Class 1,won Class 1\nIRL 22,Class 1,moved to Class 2"
    assert [(e["row"], e["field"]) for e in send(regatta, text, 422)["errors"]] == [(3, "class_id")]


def test_a_marked_boat_is_asked_about_and_can_be_withdrawn(regatta):
    text = "Sail,Class,Status\nIRL 11,1,Paid\nIRL 22,1,Withdrawn"
    (error,) = send(regatta, text, 422)["errors"]
    assert (error["row"], error["field"]) == (3, "marked")
    assert send(regatta, text, fixes={3: {"marked": "enter"}})["entered"] == 2
    assert send(regatta, text, marked="withdraw")["updated"] == 1
    assert [each["withdrawn"] for each in entries(regatta).values()] == [False, True]
    assert send(regatta, text)["skipped"] == 1


@pytest.mark.parametrize(
    ("header", "cell", "answer", "field", "value"),
    [
        ("Rating,New rating", "1.012,1.015", "New rating:rating", "rating", 1.015),
        ("Hcap", "0.955", "Hcap:ratings.echo", "ratings", {"echo": 0.955}),
        ("ECHO std,ECHO prog", "0.9,0.95", "ECHO prog:ratings.echo", "ratings", {"echo": 0.95}),
        ("Sail", "IRL 12", "C:sail_number", "sail_number", "IRL 12"),
        ("Start", "Class 1", "Start:class", "class", "Class 1"),
    ],
)
def test_a_column_in_doubt_is_asked_about(api, header, cell, answer, field, value):
    regatta, text = api.regatta([]), f"Sail,Boat,{header}\nIRL 11,Tern,{cell}"
    (error,) = send(regatta, text, 422)["errors"]
    assert answer in [each["key"] for each in error["suggestions"]]
    send(regatta, text, columns=answer)
    assert [each[field] for each in entries(regatta).values()] == [value]


def test_the_scorer_can_name_every_column(api):
    regatta, text = api.regatta([]), "Hajó,Kormányos,Vitorlaszám\nTern,Bo Li,HUN 11"
    for wrong in (["Nope:name", "C:sail_number"], ["A:colour"], ["A:name", "B:name"]):
        assert send(regatta, text, 422, columns=wrong)["errors"][0]["field"].startswith("columns")
    read_as = send(regatta, text, columns=["Hajó:name", "B:skipper", "Vitorlaszám:sail_number"])
    assert [each["role"] for each in read_as["columns"]] == ["name", "skipper", "sail_number"]
    assert entries(regatta)["HUN 11"].items() >= {"name": "Tern", "skipper": "Bo Li"}.items()


def test_the_event_remembers_a_list_s_columns_by_header(api):
    regatta, text = api.regatta([]), "Hajó,Kormányos,Vitorlaszám\nTern,Bo Li,HUN 11"
    said = ["Hajó:name", "B:skipper", "Vitorlaszám:sail_number"]
    send(regatta, text, columns=said, dry_run=True)
    send(regatta, text, 422)
    send(regatta, text, columns=said)
    later = send(regatta, "Vitorlaszám,Kormányos,Hajó\nHUN 12,Al Day,Skua")
    assert entries(regatta)["HUN 12"].items() >= {"name": "Skua", "skipper": "Al Day"}.items()
    assert sum("As on an earlier list" in note for note in later["notes"]) == 3
    send(regatta, "Vitorlaszám,Kormányos\nHUN 13,Ann Roe", columns=["Kormányos:owner"])
    send(regatta, "Vitorlaszám,Kormányos\nHUN 14,Jo Fox")
    assert [entries(regatta)[sail]["owner"] for sail in ("HUN 13", "HUN 14")] == [
        "Ann Roe",
        "Jo Fox",
    ]
    assert send(regatta, "Sail,Boat\nHUN 15,Puffin")["entered"] == 1


def test_a_column_of_divisions_that_are_the_event_s_classes_gives_the_class():
    rows = read("Sail,Division\nIRL 11,Class 1\nIRL 12,Class 2").rows
    assert [(row.class_name, row.divisions) for row in rows] == [("Class 1", ()), ("Class 2", ())]


def test_a_line_that_moves_a_boat_to_another_class_is_asked_about():
    rows = read("Class 1\nIRL 11 Tern\nIRL 12 Skua\nUpdate: Tern to Class 2").rows
    assert [(row.name, bool(row.doubt)) for row in rows[:2]] == [("Tern", True), ("Skua", False)]


def test_a_number_that_became_a_date_is_asked_for(api):
    regatta, text = api.regatta([]), "Sail,Boat\n03-Dec,Tern"
    assert send(regatta, text, 422)["errors"][0]["field"] == "sail_number"
    send(regatta, text, fixes={2: {"sail_number": "3-12"}})
    assert list(entries(regatta)) == ["3-12"]


def test_people_and_ratings_are_read(api):
    regatta = api.regatta([])
    text = (
        "Sail No,Boat,Helm,Owner,Club,Nat,Alt sail no,Rating,,,\n,,,,,,,IRC,ECHO,PHRF,PY\n"
        'IRL 11,Tern,"Bo Li, bo@example.org",Al Day,HYC,IRL,77; 78,"1,012",0.95,-12,"1,026"'
    )
    send(regatta, text, certificates="required")
    ratings = {"irc": 1.012, "echo": 0.95, "phrf": -12, "portsmouth": 1026}
    expected = {"skipper": "Bo Li", "owner": "Al Day", "club": "HYC", "nation": "IRL"}
    expected |= {"other_sail_numbers": ["77", "78"], "ratings": ratings, "rating": None}
    assert entries(regatta)["IRL 11"].items() >= expected.items()
    (row,) = send(regatta, "Sail,IRC,NHC,Skipper\nIRL 11,1.020,0.9,Cy Fox")["rows"]
    assert "stays 1.012" in row["notes"][0]
    expected |= {"skipper": "Cy Fox", "ratings": ratings | {"nhc": 0.9}}
    assert entries(regatta)["IRL 11"].items() >= expected.items()
    assert "Fox" not in str(api.get(f"/events/{regatta.id}/audit"))
    assert "IRC" in send(regatta, "Sail,IRC\nIRL 22,985", 422)["detail"]


def test_a_sail_number_stays_as_typed(api):
    api.import_certificates([awkward_fleet()[0] | {"SailNo": "DEM-0042R"}])
    regatta = api.regatta([])
    send(regatta, "Sail\nDEM 42", certificates="required")
    assert entries(regatta)["DEM 42"]["other_sail_numbers"] == ["DEM-0042R"]


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_an_export_of_two_classes_imports_with_no_question(api, format):
    fleet, people = awkward_fleet(), {"skipper": "Bo Li", "owner": "Al Day", "club": "HYC"}
    first = api.regatta(
        fleet[:2], event={"name": "Yet to Enter Cup", "published_details": ["skipper", "club"]}
    )
    ratings = {"tcf": 0.9, "phrf": -12, "aph": 612.5, "spring echo": 0.95}
    club_boat = {"sail_number": "DEM 5", "ratings": ratings, "other_sail_numbers": ["1", "2"]}
    first.add_class("White sails", [fleet[2], "DEM 9", club_boat | people])
    api.patch(f"/entries/{first.entries['DEM 3']}", {"rating": 0.912})
    data = api.send("GET", f"/events/{first.id}/entries/export?format={format}").content
    assert send(first, data, certificates="required")["entered"] == 0
    second = api.regatta([])
    send(second, data, certificates="required", create_classes=True)
    same = (
        "name",
        "class",
        "certificate_ref",
        "rating",
        "ratings",
        "skipper",
        "other_sail_numbers",
    )
    before, after = entries(first), entries(second)
    for sail in before:
        assert [after[sail][name] for name in same] == [before[sail][name] for name in same]
    assert after["DEM 5"]["owner"] is None
