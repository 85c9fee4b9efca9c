"""ORC's own files of certificates, as published and as a spreadsheet saves them again."""

import csv
import io
from datetime import datetime

import pytest
import xlsxwriter

from service.base.file_errors import FormatError
from service.formats.certificates import (
    merge_copies,
    read_certificates,
    same_allowances,
)
from tests.service.formats.test_certificates import documents
from tests.shared_data import certificates, shared

shared("certificates")


def as_csv(rows, encoding="utf-8", **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(rows)
    return out.getvalue().encode(encoding)


@pytest.fixture
def rows():
    with shared("certificates/2026-IRL.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))[:6]


@pytest.fixture
def rms():
    return shared("other-software/2019.rms").read_bytes()


def test_every_real_certificate_is_read_with_all_its_figures():
    for path in sorted(shared("certificates").glob("*.json")):
        read = documents(path.read_bytes())
        for original in certificates(path.stem):
            figures = {k: v for k, v in original.items() if isinstance(v, int | float | dict)}
            assert read[original["RefNo"]].items() >= figures.items()


def test_scoring_options_are_kept():
    file = read_certificates(shared("certificates/2026-MNE.json").read_bytes())
    first = file.scoring_options[0]
    assert (first["Fieldname"], first["Kind"], first["Name"]) == ("APHD", "TOD", "All Purpose")


@pytest.mark.parametrize(
    "name", ["certificates/2026-MNE.json", "certificates/2026-IRL.csv", "other-software/2019.rms"]
)
@pytest.mark.parametrize("lost", [4, 30, 700])
def test_a_cut_off_file_is_refused(name, lost):
    with pytest.raises(FormatError, match="cut off"):
        read_certificates(shared(name).read_bytes().rstrip()[:-lost])


@pytest.mark.parametrize("country", ["IRL", "GER", "TUR"])
def test_csv_agrees_with_the_json_beside_it(country):
    from_csv = documents(shared(f"certificates/2026-{country}.csv").read_bytes())
    from_json = documents(shared(f"certificates/2026-{country}.json").read_bytes())
    assert from_csv.keys() == from_json.keys()
    for reference, short in from_csv.items():
        full = from_json[reference]
        assert short["VPPYEAR"] == 2026
        assert short["Allowances"].keys() == full["Allowances"].keys() - {"DW150", "DW165", "DW180"}
        assert same_allowances(short, full)
        for name in short.keys() - {"Allowances", "VPPYEAR", "IssueDate"}:
            rounded = name in ("LOA", "MB", "WSS") or name.startswith("Area_")
            assert short[name] == (pytest.approx(full[name], abs=0.0501) if rounded else full[name])
        assert merge_copies(short, full) == merge_copies(full, short) == full | {"VPPYEAR": 2026}


def test_csv_saved_by_german_excel(rows):
    def german(cell):
        if len(cell) == 19 and cell[2] == " " and cell[-3] == ":":
            return cell.replace(" ", ".", 2)
        return f"{float(cell):g}".replace(".", ",") if cell.replace(".", "", 1).isdigit() else cell

    saved = [["ORC Irland"], [], rows[0], *([german(cell) for cell in row] for row in rows[1:]), []]
    assert documents(as_csv(saved, "cp1252", delimiter=";")) == documents(as_csv(rows))


def test_month_first_dates_are_told_by_one_that_can_be_nothing_else(rows):
    for row in rows[1:]:
        row[17] = datetime.strptime(row[17], "%d %m %Y %H:%M:%S").strftime("%m/%d/%Y %I:%M:%S %p")
    dates = [each["IssueDate"] for each in documents(as_csv(rows)).values()]
    assert dates[:2] == ["2026-03-20T10:56:01Z", "2026-03-06T15:56:21Z"]


def test_csv_saved_as_a_workbook(rows):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"strings_to_numbers": True}) as book:
        book.add_worksheet().write(0, 0, "Notes")
        sheet, dated = book.add_worksheet(), book.add_format({"num_format": "d/m/yy h:mm"})
        for number, row in enumerate(rows, 2):
            sheet.write_row(number, 0, row)
            if number > 2:
                sheet.write(number, 17, datetime.strptime(row[17], "%d %m %Y %H:%M:%S"), dated)
    assert documents(out.getvalue()) == documents(as_csv(rows))


def test_references_that_a_spreadsheet_took_for_numbers(rows):
    place = rows[0].index("ReferenceNo")
    rows[1][place], rows[2][place], rows[3][place] = "4590004860", "5.18E+13", "51800048000000"
    file = read_certificates(as_csv(rows))
    assert file.certificates[0].document["RefNo"] == "04590004860"
    assert [each.row for each in file.rejected] == [3, 4]


def test_a_shifted_or_mistyped_row_is_rejected(rows):
    rows[1].insert(4, "stray")
    del rows[2][4]
    rows[3][rows[0].index("R9010")] = "4S6.7"
    file = read_certificates(as_csv(rows))
    assert [each.row for each in file.rejected] == [2, 3, 4]
    assert "R9010" in file.rejected[2].detail


def test_csv_is_not_bound_by_the_limit_on_sheets(rows):
    kept = [i for i, name in enumerate(rows[0]) if name[-2:] in ("10", "12", "No")]
    header, row = ([each[i] for i in kept] for each in rows[:2])
    assert len(read_certificates(as_csv([header] + [row] * 5_100)).certificates) == 5_100


def test_fixed_width(rms):
    polly = documents(rms)["AUT00002714"]
    assert (
        polly.items()
        >= {
            "CertNo": "066/19",
            "BIN": "CRO1957(",
            "SailNo": "CRO1957A",
            "YachtName": "Polly One",
            "Class": "Sun Odyssey 509",
            "C_Type": "CLUB",
            "Division": "C",
            "CrewWT": 730,
            "IssueDate": "2019-10-12T13:51:01Z",
            "Dspl_Measurement": 15217,
            "GPH": 585.3,
            "TMF_Offshore": 1.0543,
            "Area_Asym": 177.6,
            "TND_Inshore_High": 548.8,
        }.items()
    )
    assert "Area_Sym" not in polly
    assert polly["Allowances"]["WindSpeeds"] == [6, 8, 10, 12, 14, 16, 20]
    assert polly["Allowances"]["R150"] == [858.2, 666.6, 551.8, 478.5, 433.1, 408.4, 373.7]


@pytest.mark.parametrize("name", ["Pölly Öne".encode("cp1252"), "Pölly Öne".encode()])
def test_fixed_width_with_accents_an_owner_and_a_line_break(rms, name):
    data = rms.replace(b"Polly One".ljust(12), name.ljust(12))
    data = data.replace(b"CROATIA".ljust(46), b"CRO\r\nATIA".ljust(36) + b"Ann Secret")
    expected = documents(rms)
    expected["AUT00002714"]["YachtName"] = "Pölly Öne"
    assert documents(data) == expected


def test_fixed_width_without_references_gets_stable_ones(rms):
    lines = rms.splitlines(keepends=True)
    at = lines[0].index(b"ReferenceNo")
    no_column = b"".join(line[:at] + line[at + 12 :] for line in lines)
    blank = lines[0] + b"".join(line[:at] + b" " * 11 + line[at + 11 :] for line in lines[1:])
    read = documents(no_column)
    assert read == documents(blank)
    assert [each.rsplit("-", 1)[0] for each in read] == ["AUT-AMOCA", "AUT-066-19", "AUT-028-19"]
    assert [each["CDL"] for each in read.values()] == [9.918, 11.678, 11.877]
