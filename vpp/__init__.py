"""From a boat's dimensions to her polar. Every answer is an estimate, not an ORC certificate.

The names are loaded on first use, so that `vpp.message` and `vpp.polar` do not load the model.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["FIELDS", "MODEL_VERSION", "RATING_YEAR", "BoatError", "Field", "predict", "what_if"]

_MODULES = {
    "FIELDS": "fields",
    "MODEL_VERSION": "model",
    "RATING_YEAR": "model",
    "BoatError": "reading",
    "Field": "fields",
    "predict": "prediction",
    "what_if": "anchoring",
}

if TYPE_CHECKING:
    from vpp.anchoring import what_if
    from vpp.fields import FIELDS, Field
    from vpp.model import MODEL_VERSION, RATING_YEAR
    from vpp.prediction import predict
    from vpp.reading import BoatError
else:

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'vpp' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"vpp.{_MODULES[name]}"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
