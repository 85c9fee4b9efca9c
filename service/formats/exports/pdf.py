"""A report as an A4 PDF for the notice board."""

import functools
import io
import threading
from dataclasses import dataclass
from importlib import resources
from typing import Any
from xml.sax.saxutils import escape

from reportlab.graphics.barcode.qr import QrCodeWidget
from reportlab.graphics.shapes import Drawing
from reportlab.lib import colors
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Flowable,
    Frame,
    Image,
    KeepTogether,
    LongTable,
    PageBreak,
    PageTemplate,
    Paragraph,
    Spacer,
    Table,
)

from service.formats.exports.report import Report, Section, shown

_REGULAR, _BOLD = "DejaVuSans", "DejaVuSans-Bold"
_NAVY, _SOFT = colors.HexColor("#12355B"), colors.HexColor("#526171")
_LINE, _BAND = colors.HexColor("#C5CFD9"), colors.HexColor("#F2F6FA")
_MARGIN_PT = 36
_HEAD_PT = 68  # The height of the logo and of the QR code.
_TO_SIGN = f"Signed {'_' * 44}   Date {'_' * 22}"
_LARGEST_PT, _SMALLEST_PORTRAIT_PT, _SMALLEST_PT = 10.0, 8.0, 6.5
_PADDING_EM = 0.45
_KEPT_WHOLE_ROWS = 12
_WIDEST_EM = 16  # Longer text wraps.
_LONGEST_CELL = 300  # Characters; a row cannot be taller than a page.

# ReportLab reads a registered font through one file position, shared by every document.
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class _Column:
    """A column's heading and cells, with their widths at a font size of 1."""

    texts: list[str]
    widths_em: list[float]
    right: bool

    @functools.cached_property
    def text_em(self) -> float:
        """Wide enough for every cell, and for the heading on about two lines."""
        words_em = [_width_em(word, _BOLD) for word in self.texts[0].split()]
        return min(max(self.widths_em[0] / 2, *words_em, *self.widths_em[1:], 1), _WIDEST_EM)

    @property
    def width_em(self) -> float:
        return self.text_em + 2 * _PADDING_EM + 0.05


def to_pdf(report: Report) -> bytes:
    """Headers repeat on each page. A wide table turns the page, then shrinks, then is split."""
    with _ONE_AT_A_TIME:
        _register_fonts()
        tables = [_measure(section) for section in report.sections]
        widest_em = max(map(_total_em, tables), default=0)
        upright = widest_em * _SMALLEST_PORTRAIT_PT <= A4[0] - 2 * _MARGIN_PT
        out = io.BytesIO()
        document = _document(out, shown(report.title), A4 if upright else landscape(A4))
        story = _head(report, document.width)
        for section, columns in zip(report.sections, tables, strict=True):
            story += _section(section, columns, document.width)
        document.build(story, canvasmaker=_CountingCanvas)
        return out.getvalue()


def _head(report: Report, width_pt: float) -> list[Flowable]:
    letterhead = report.letterhead
    lines = [_paragraph(report.title, _BOLD, 14 if letterhead else 18, _NAVY)]
    lines += [_paragraph(line, _REGULAR, 10, _SOFT) for line in report.subtitle]
    if letterhead is None:
        return lines
    cells: list[tuple[Any, float]] = []
    if letterhead.logo:
        logo = Image(io.BytesIO(letterhead.logo), 2 * _HEAD_PT, _HEAD_PT, kind="proportional")
        cells.append((logo, logo.drawWidth + 14))
    code = [(_qr_code(letterhead.link), _HEAD_PT + 14)] if letterhead.link else []
    text_pt = width_pt - sum(width for _, width in cells + code)
    cells += [([_paragraph(letterhead.name, _BOLD, 18, _NAVY), *lines], text_pt), *code]
    style = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "RIGHT", "TOP")]
    rule = ("LINEBELOW", (0, 0), (-1, -1), 1.5, _NAVY)
    head = Table([[cell for cell, _ in cells]], [width for _, width in cells])
    head.setStyle([*style, rule, ("VALIGN", (0, 0), (-1, -1), "MIDDLE")])
    return [head]


def _qr_code(link: str) -> list[Flowable]:
    drawing = Drawing(_HEAD_PT + 14, _HEAD_PT)
    drawing.add(QrCodeWidget(link, barWidth=_HEAD_PT, barHeight=_HEAD_PT, x=14))
    return [drawing, _paragraph("Latest version", _REGULAR, 7, _SOFT, right=True)]


@functools.cache
def _register_fonts() -> None:
    for name in (_REGULAR, _BOLD):
        font = resources.files("service.formats.exports") / "fonts" / f"{name}.ttf"
        pdfmetrics.registerFont(TTFont(name, io.BytesIO(font.read_bytes())))


class _CountingCanvas(Canvas):
    """Fills in the "of 3" of every page's number once the last page is known."""

    def save(self) -> None:
        pages = self.getPageNumber() - 1
        self.beginForm("pages")
        self.setFont(_REGULAR, 8)
        self.setFillColor(_SOFT)
        self.drawString(0, 20, f" of {pages}")
        self.endForm()
        super().save()


class _HeadedTable(LongTable):
    """Repeats its section's heading on each further page, since pages are pinned up apart."""

    heading = ""

    def split(self, availWidth: float, availHeight: float) -> list[Flowable]:  # noqa: N803
        parts: list[Any] = super().split(availWidth, availHeight)
        if len(parts) != 2 or not self.heading:
            return parts
        parts[1].heading = self.heading
        return [parts[0], PageBreak(), _heading(self.heading, True), Spacer(0, 5), parts[1]]


def _heading(text: str, continued: bool) -> Flowable:
    text = _shortened(text, _LONGEST_CELL)
    return _paragraph(f"{text} (continued)" if continued else text, _BOLD, 13, _NAVY)


def _document(out: io.BytesIO, title: str, size: tuple[float, float]) -> BaseDocTemplate:
    def footer(canvas: Canvas, _: BaseDocTemplate) -> None:
        canvas.saveState()
        canvas.setFont(_REGULAR, 8)
        canvas.setFillColor(_SOFT)
        canvas.drawString(_MARGIN_PT, 20, f"{_shortened(title, 60)} · Scored with Polarscore")
        canvas.translate(size[0] - _MARGIN_PT - 22, 0)
        canvas.drawRightString(0, 20, f"Page {canvas.getPageNumber()}")
        canvas.doForm("pages")
        canvas.restoreState()

    width, height = (side - 2 * _MARGIN_PT for side in size)
    frame = Frame(_MARGIN_PT, _MARGIN_PT, width, height, leftPadding=0, rightPadding=0)
    return BaseDocTemplate(
        out,
        pagesize=size,
        pageTemplates=[PageTemplate(frames=[frame], onPage=footer, pagesize=size)],
        leftMargin=_MARGIN_PT,
        rightMargin=_MARGIN_PT,
        title=title,
        author="",
        creator="Polarscore",
        invariant=True,
    )


def _shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


def _paragraph(
    text: str, font: str, size_pt: float, colour: colors.Color, right: bool = False
) -> Flowable:
    style = ParagraphStyle(
        "text",
        fontName=font,
        fontSize=size_pt,
        leading=size_pt * 1.3,
        textColor=colour,
        alignment=TA_RIGHT if right else TA_LEFT,
    )
    return Paragraph(escape(shown(text)), style)


def _width_em(text: str, font: str) -> float:
    return float(pdfmetrics.stringWidth(text, font, 1))


def _total_em(columns: list[_Column]) -> float:
    return sum(column.width_em for column in columns)


def _measure(section: Section) -> list[_Column]:
    columns = []
    for index, right in enumerate(section.right_aligned()):
        cells = [section.columns[index], *(row[index] for row in section.rows)]
        texts = [_shortened(shown(cell), _LONGEST_CELL) for cell in cells]
        widths = [_width_em(text, _REGULAR if row else _BOLD) for row, text in enumerate(texts)]
        columns.append(_Column(texts, widths, right))
    return columns


def _section(section: Section, columns: list[_Column], width_pt: float) -> list[Flowable]:
    story: list[Flowable] = []
    for number, block in enumerate(_blocks(columns, section.key_columns, width_pt)):
        story += [Spacer(0, 14 if block else 10), CondPageBreak(_least_room_pt(section))]
        story.append(_heading(section.heading, number > 0))
        if not number:
            for text in section.text:
                story += [Spacer(0, 3), _paragraph(text, _REGULAR, 10, colors.black)]
            story += [_paragraph(note, _REGULAR, 9, _SOFT) for note in section.notes]
        if block:
            largest_pt = _LARGEST_PT if len(block) == len(columns) else _SMALLEST_PT
            table = _table(block, width_pt, largest_pt)
            table.heading = section.heading
            story += [Spacer(0, 5), table]
    if section.to_sign:
        story.append(KeepTogether([Spacer(0, 30), _paragraph(_TO_SIGN, _REGULAR, 10, _SOFT)]))
    return story


def _least_room_pt(section: Section) -> float:
    """A short table is kept on one page. A long one starts wherever a few rows fit."""
    if not section.columns:
        return 50
    rows = len(section.rows) if len(section.rows) <= _KEPT_WHOLE_ROWS else 3
    return 55 + 12 * len(section.notes) + 19 * rows


def _blocks(columns: list[_Column], key_columns: int, width_pt: float) -> list[list[_Column]]:
    """As few runs of columns as fit the page in small type, each led by the key columns."""
    keys = columns[:key_columns]
    blocks = [list(keys)]
    for column in columns[key_columns:]:
        full = (_total_em(blocks[-1]) + column.width_em) * _SMALLEST_PT > width_pt
        if full and len(blocks[-1]) > len(keys):
            blocks.append(list(keys))
        blocks[-1].append(column)
    return blocks


def _table(columns: list[_Column], width_pt: float, largest_pt: float) -> _HeadedTable:
    size_pt = min(largest_pt, width_pt / _total_em(columns))
    # Spare room is shared out evenly, but not so much that a row is hard to follow.
    spare_pt = min((width_pt - size_pt * _total_em(columns)) / len(columns), 4 * size_pt)
    style: list[tuple[Any, ...]] = [
        ("FONT", (0, 0), (-1, -1), _REGULAR, size_pt, size_pt * 1.3),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        ("LEFTPADDING", (0, 0), (-1, -1), _PADDING_EM * size_pt),
        ("RIGHTPADDING", (0, 0), (-1, -1), _PADDING_EM * size_pt),
        ("BACKGROUND", (0, 0), (-1, 0), _NAVY),
        ("ROWBACKGROUNDS", (0, 1), (-1, -1), [colors.white, _BAND]),
        ("LINEBELOW", (0, 1), (-1, -1), 0.4, _LINE),
    ]
    style += [("ALIGN", (i, 0), (i, -1), "RIGHT") for i, each in enumerate(columns) if each.right]
    return _HeadedTable(
        [list(row) for row in zip(*(_cells(column, size_pt) for column in columns), strict=True)],
        colWidths=[column.width_em * size_pt + spare_pt for column in columns],
        style=style,
        repeatRows=1,
        hAlign="LEFT",
    )


def _cells(column: _Column, size_pt: float) -> list[Flowable | str]:
    """Plain strings where they fit on one line: paragraphs are many times slower."""
    heading = _paragraph(column.texts[0], _BOLD, size_pt, colors.white, column.right)
    return [heading] + [
        text
        if width_em <= column.text_em
        else _paragraph(text, _REGULAR, size_pt, colors.black, column.right)
        for text, width_em in zip(column.texts[1:], column.widths_em[1:], strict=True)
    ]
