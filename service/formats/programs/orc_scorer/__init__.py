"""An ORC Scorer event file (`.orcsc`) as plain records."""

from service.formats.programs.orc_scorer.reading import read_orc_scorer
from service.formats.programs.orc_scorer.records import (
    ScorerBoat,
    ScorerClass,
    ScorerEvent,
    ScorerRace,
    ScorerResult,
)

__all__ = [
    "ScorerBoat",
    "ScorerClass",
    "ScorerEvent",
    "ScorerRace",
    "ScorerResult",
    "read_orc_scorer",
]
