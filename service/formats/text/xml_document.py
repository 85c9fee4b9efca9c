"""Parse XML from outside within limits, and read the numbers and times in it."""

import re
from datetime import datetime
from typing import Any
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from service.base.file_errors import FormatError, TooLarge
from service.base.messages import file_reading as messages
from service.formats.text.dates import parse_iso_instant
from service.formats.text.decoding import decode
from service.formats.text.limits import check_file_size
from service.formats.text.numbers import parse_number

MAX_ELEMENTS = 500_000
MAX_DEPTH = 32

_DECLARATION = re.compile(r"\s*<\?xml[^>]{0,200}\?>")
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding=["']((?!utf)[\w.-]+)""", re.I)
_ENDS_EARLY = (3, 5, 6, 20)  # Expat's codes for input that stops inside the document.


class _Builder(TreeBuilder):
    """Limits the depth, and drops namespaces: none of these formats depends on one."""

    depth = 0

    def start(self, tag: str, attrs: dict[str, str], /) -> Any:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise TooLarge(messages.xml_too_deep(MAX_DEPTH))
        return super().start(tag.rpartition("}")[2], attrs)

    def end(self, tag: str, /) -> Element:
        self.depth -= 1
        return super().end(tag.rpartition("}")[2])


def parse_xml(data: bytes, root: str, kind: str) -> Element:
    """The root element, which must be named `root`. `kind` names the format in messages."""
    check_file_size(data)
    text = _decoded(data)
    if declaration := _DECLARATION.match(text):
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    if not text.lstrip().startswith("<"):
        raise FormatError(messages.file_not_xml(kind, root))
    if max(text.count("<") - text.count("</"), text.count("=")) > MAX_ELEMENTS:
        raise TooLarge(messages.xml_too_many_elements(MAX_ELEMENTS))
    element = _parsed(text)
    if element.tag.lower() != root:
        raise FormatError(messages.xml_wrong_root(kind, element.tag, root))
    return element


def _decoded(data: bytes) -> str:
    """Editors save as UTF-8 and leave the declaration alone, so it counts only if that fails."""
    declared = _DECLARED_ENCODING.match(data)
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return decode(data, declared[1].decode() if declared else None)
    return decode(data)


def _parsed(text: str) -> Element:
    parser = DefusedXMLParser(target=_Builder(), forbid_dtd=True)
    try:
        parser.feed(text)
        element: Element = parser.close()
    except DefusedXmlException:
        raise FormatError(messages.xml_has_doctype()) from None
    except ParseError as error:
        if error.code in _ENDS_EARLY:
            raise FormatError(messages.xml_cut_off()) from None
        raise FormatError(messages.xml_invalid(str(error))) from None
    return element


def xml_number(text: str | None, name: str) -> float | None:
    """None if there is no value. Programs write no thousands, so a comma is a decimal comma."""
    if not text or text.isspace():
        return None
    try:
        return parse_number(text, decimal="." if "." in text else ",")
    except FormatError as error:
        raise FormatError(messages.xml_number_invalid(name, error.detail)) from None


def xml_instant(text: str | None, name: str) -> datetime | None:
    """An ISO time, in UTC if it has no offset. None for no value, which ORC writes as 1899."""
    if not text or text.isspace():
        return None
    instant = parse_iso_instant(text.strip())
    if instant is None or instant.year > 2999:
        raise FormatError(messages.xml_time_invalid(name, text))
    return None if instant.year < 1900 else instant


def xml_flag(text: str | None, name: str) -> bool | None:
    word = (text or "").strip().lower()
    if word not in ("", "true", "false", "1", "-1", "0"):
        raise FormatError(messages.xml_flag_invalid(name, word))
    return word not in ("false", "0") if word else None
