"""From a boat's dimensions to her polar. Every answer is an estimate, not an ORC certificate."""

from vpp.anchoring import what_if
from vpp.fields import FIELDS, Field
from vpp.model import MODEL_VERSION, RATING_YEAR
from vpp.prediction import predict
from vpp.reading import BoatError

__all__ = ["FIELDS", "MODEL_VERSION", "RATING_YEAR", "BoatError", "Field", "predict", "what_if"]
