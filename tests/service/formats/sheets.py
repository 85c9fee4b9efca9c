"""An invented fleet, and its sheets as text and as workbooks."""

import datetime as dt
import io
import struct
import zipfile
from zoneinfo import ZoneInfo

import xlsxwriter

from service.formats.finishes.reading import Starter, read_finish_sheet

ZONE = ZoneInfo("Europe/Dublin")
BOATS = [
    ("a", "IRL 4107", "Kittiwake", "11"),
    ("b", "GBR-862R", "Black Sun", "12"),
    ("c", "NED 0093", "Zoë & Co", "13"),
    ("d", "7215C", "Wind Song II", "14"),
    ("e", "IRL 2", "Abandon", "15"),
]
# From a start at 12:00:00, finishes at 13:43:27 and 13:09:05.
CLEAN = [("a", 6207, None), ("b", 4145, None), ("c", None, "DNF")]


def fleet(start="2026-06-13 12:00", distance_nm=10.0):
    start_time = dt.datetime.fromisoformat(start).replace(tzinfo=ZONE)
    return [
        Starter(*boat, "Cruisers", start_time=start_time, distance_nm=distance_nm) for boat in BOATS
    ]


def read(sheet, /, start="2026-06-13 12:00", distance_nm=10.0, **options):
    data = sheet.encode() if isinstance(sheet, str) else sheet
    return read_finish_sheet(data, fleet(start, distance_nm), ZONE, **options)


def results(sheet, /, *args, **options):
    found = read(sheet, *args, **options)
    assert found.errors == [], found.errors
    return [(row.key, row.elapsed_s, row.code) for row in found.rows]


def xlsx(sheets, hidden=()):
    """A workbook of `{name: rows}`. Dates, times and durations get Excel's formats."""
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        formats = {
            dt.time: book.add_format({"num_format": "hh:mm:ss"}),
            dt.date: book.add_format({"num_format": "dd/mm/yyyy"}),
            dt.datetime: book.add_format({"num_format": "dd/mm/yyyy hh:mm"}),
            dt.timedelta: book.add_format({"num_format": "[h]:mm:ss"}),
        }
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(rows):
                for column, value in enumerate(row):
                    sheet.write(at, column, value, formats.get(type(value)))
            if name in hidden:
                sheet.hide()
    return out.getvalue()


def ods(rows_xml):
    out = io.BytesIO()
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Sheet1">{rows_xml}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return out.getvalue()


def ods_row(*cells):
    def cell(value):
        if isinstance(value, dt.time):
            kind = f'"time" office:time-value="PT{value:%HH%MM%SS}"'
        elif isinstance(value, int):
            kind = f'"float" office:value="{value}"'
        else:
            kind = '"string"'
        text = f"<text:p>{value}</text:p>"
        return f"<table:table-cell office:value-type={kind}>{text}</table:table-cell>"

    return f"<table:table-row>{''.join(map(cell, cells))}</table:table-row>"


def xls(cells):
    """An Excel 97 workbook of `{(row, column): value}`; a float is formatted as a time."""

    def record(kind, body=b""):
        return struct.pack("<HH", kind, len(body)) + body

    def begin(part):
        return record(0x809, struct.pack("<HH12x", 0x600, part))

    sheet = begin(0x10)
    for (row, column), value in cells.items():
        place = struct.pack("<HHH", row, column, isinstance(value, float))
        if isinstance(value, str):
            text = struct.pack("<HB", len(value), 1) + value.encode("utf-16-le")
            sheet += record(0x204, place + text)
        else:
            sheet += record(0x203, place + struct.pack("<d", value))
    head = begin(5) + b"".join(record(0xE0, struct.pack("<HH16x", 0, code)) for code in (0, 21))
    listing = record(0x85, struct.pack("<IHBB", len(head) + 22, 0, 6, 0) + b"Sheet1")
    return _compound_file(head + listing + record(0x0A) + sheet + record(0x0A))


def _compound_file(stream):
    """Sector 0 is the allocation table, 1 the directory, and 2 to 9 the stream."""
    end, free = 0xFFFFFFFE, 0xFFFFFFFF

    def entry(name, kind, child, first, size):
        links = struct.pack("<HBBIII", 2 * len(name) + 2, kind, 1, free, free, child)
        return (
            name.encode("utf-16-le").ljust(64, b"\0") + links + struct.pack("<36xIQ", first, size)
        )

    header = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H6x10I", 0x3E, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, end, 0, end, 0, 0
    )
    table = struct.pack("<10I", 0xFFFFFFFD, end, *range(3, 10), end)
    directory = entry("Root Entry", 5, 1, end, 0) + entry("Workbook", 2, free, 2, 4096)
    sectors = header.ljust(512, b"\xff") + table.ljust(512, b"\xff") + directory.ljust(512, b"\0")
    return sectors + stream.ljust(4096, b"\0")
