"""The former name of `service.formats.sheets.header_words`."""

from service.formats.sheets import header_words
from vpp.deprecation import moved

__getattr__ = moved(__name__, "1.1", header_words)
