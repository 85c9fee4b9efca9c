"""Reads a boat's dimensions from the form that `templates/measurements.html` draws."""

import vpp
from service.base.documents import Document
from service.base.errors import Fault, InvalidError
from service.base.file_errors import FormatError
from service.formats.text.numbers import parse_number
from service.web.toolkit.forms import Form


def typed_measurements(form: Form) -> Document:
    """Parse the measurements that are filled in. A field's range tells 4,600 kg from 4,600 m."""
    measurements: Document = {}
    faults = []
    for field in vpp.FIELDS:
        text = form.value(field.name).strip()
        if text and field.kind != "number":
            measurements[field.name] = text == "true" if field.kind == "flag" else text
        elif text:
            try:
                measurements[field.name] = parse_number(text, within=(field.low, field.high))
            except FormatError as error:
                faults.append(Fault(field=field.name, detail=error.detail))
    if faults:
        raise InvalidError.of(faults)
    return measurements
