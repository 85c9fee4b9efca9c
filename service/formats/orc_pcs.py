"""The former name of `service.formats.programs.orc_pcs`."""

from service.formats.programs import orc_pcs
from vpp.deprecation import moved

__getattr__ = moved(__name__, "1.1", orc_pcs)
