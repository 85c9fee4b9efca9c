"""Boats for the VPP, and its answers. Both keep ORC's field names."""

from typing import Annotated

from pydantic import ConfigDict, Field, WithJsonSchema

import vpp
from service.base.documents import Document
from service.base.errors import Worded
from service.base.fields import Input, Label, Name, Output

MOST_BOATS = 1000
_JSON_TYPES = {"number": "number", "choice": "string", "flag": "boolean"}

# The VPP checks these itself, since it can say what a wrong figure probably was.
Measurements = Annotated[
    Document,
    WithJsonSchema(
        {
            "type": "object",
            "properties": {
                field.name: {
                    "type": [_JSON_TYPES[field.kind], "null"],
                    "description": f"{field.label} ({field.unit})" if field.unit else field.label,
                }
                for field in vpp.FIELDS
            },
            "examples": [
                {"LOA": 10.0, "MB": 3.3, "Draft": 2.0, "Dspl_Measurement": 4600}
                | {"Area_Main": 36.0, "Area_Jib": 30.0, "Area_Asym": 90.0}
            ],
        }
    ),
]


class Fleet(Input):
    boats: list[Measurements] = Field(min_length=1, max_length=MOST_BOATS)


class WhatIf(Input):
    certificate: Document
    changes: Measurements


class EstimateIn(Input):
    sail_number: Label
    name: Name | None = None
    boat_class: Name | None = None
    measurements: Measurements


class Estimate(Output):
    """Also has the other single numbers, the dimensions used, and heel and trim by cell."""

    model_config = ConfigDict(extra="allow", protected_namespaces=())

    Estimate: bool = Field(description="Always true: this is not a certificate issued by ORC.")
    model_version: str
    Allowances: Document
    APHD: float | None
    ILCWA: float | None
    warnings: list[Worded]


class Estimates(Output):
    boats: list[Estimate]


class ChangedBoat(Estimate):
    aph_change_percent: float | None = Field(description="Negative is faster.")


class StoredEstimate(Estimate):
    id: str = Field(description="The same as RefNo: give it as an entry's certificate_ref.")
    RefNo: str
