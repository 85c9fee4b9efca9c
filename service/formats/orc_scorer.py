"""The former name of `service.formats.programs.orc_scorer`."""

from service.formats.programs import orc_scorer
from vpp.deprecation import moved

__getattr__ = moved(__name__, "1.1", orc_scorer)
