"""Boats for the VPP, and its answers. Both keep ORC's field names."""

from typing import Annotated

from pydantic import ConfigDict, Field, WithJsonSchema

import vpp
from service.base.documents import Document
from service.base.errors import Worded
from service.base.fields import Input, Label, Name, Output

MOST_BOATS = 1000
# A request may have this many sisters for each boat that it may have.
SISTERS_A_BOAT = 5
_JSON_TYPES = {"number": "number", "choice": "string", "flag": "boolean"}

_FIELDS = {
    field.name: {
        "type": [_JSON_TYPES[field.kind], "null"],
        "description": f"{field.label} ({field.unit})" if field.unit else field.label,
    }
    for field in vpp.FIELDS
}
_SISTERS = {
    "type": ["array", "null"],
    "items": {"type": "object"},
    "description": "ORC's certificates of her design. They correct the model, and fill in any "
    "figure that she lacks.",
}
_EXAMPLE = {"LOA": 10.0, "MB": 3.3, "Draft": 2.0, "Dspl_Measurement": 4600} | {
    "Area_Main": 36.0,
    "Area_Jib": 30.0,
    "Area_Asym": 90.0,
}
_SCHEMA = {"type": "object", "properties": _FIELDS, "examples": [_EXAMPLE]}

# The VPP checks these itself, since it can say what a wrong figure probably was.
Measurements = Annotated[Document, WithJsonSchema(_SCHEMA)]
Boat = Annotated[
    Document, WithJsonSchema(_SCHEMA | {"properties": _FIELDS | {"sisters": _SISTERS}})
]


class Fleet(Input):
    boats: list[Boat] = Field(min_length=1, max_length=MOST_BOATS)

    @property
    def sister_count(self) -> int:
        lists = (boat.get("sisters") for boat in self.boats)
        return sum(len(each) for each in lists if isinstance(each, list))


class WhatIf(Input):
    certificate: Document
    changes: Measurements


class EstimateIn(Input):
    sail_number: Label
    name: Name | None = None
    boat_class: Name | None = Field(
        default=None, description="The stored certificates of this class are her sisters."
    )
    use_sisters: bool = Field(default=True, description="False rates her on her own figures alone.")
    measurements: Measurements


class Estimate(Output):
    """Also has the other single numbers, the dimensions used, and heel and trim by cell."""

    model_config = ConfigDict(extra="allow", protected_namespaces=())

    Estimate: bool = Field(description="Always true: this is not a certificate issued by ORC.")
    model_version: str
    Allowances: Document
    APHD: float | None
    ILCWA: float | None
    sisters_used: list[str] = Field(description="Their RefNo, the most alike first.")
    warnings: list[Worded]


class Estimates(Output):
    boats: list[Estimate]


class ChangedBoat(Estimate):
    aph_change_percent: float | None = Field(description="Negative is faster.")
    aph_change_range_percent: list[float] | None = Field(
        min_length=2,
        max_length=2,
        description="The least and greatest change to expect; nine re-issues in ten lie between.",
    )


class StoredEstimate(Estimate):
    id: str = Field(description="The same as RefNo: give it as an entry's certificate_ref.")
    RefNo: str
    inputs: Document = Field(
        description="The boat, with her sisters, as POST /vpp/predict takes her."
    )
