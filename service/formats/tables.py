"""The former name of `service.formats.sheets.tables`."""

from service.formats.sheets import tables
from vpp.deprecation import moved

__getattr__ = moved(__name__, "1.1", tables)
