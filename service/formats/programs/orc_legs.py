"""A leg as ORC's programs write it, in a request to its service or in ORC Scorer's file."""

from collections.abc import Sequence

from scoring import CourseModel, Leg
from service.base.file_errors import FormatError
from service.base.messages import program_files as messages
from service.formats.text.xml_document import xml_number

COURSE_MODELS: dict[float, CourseModel] = {1: "windward_leeward", 2: "ocean", 4: "all_purpose"}


def read_leg(number: int, names: Sequence[str], texts: Sequence[str | None]) -> Leg:
    """From its distance, bearing, wind direction and speed, current speed and set, and model.

    `names` are the file's own for those seven, and `number` counts from 1.
    """
    distance_nm, bearing_deg, wind_deg, wind_kt, current_kt, set_deg, model = (
        xml_number(text, messages.pcs_leg_attribute(number, name))
        for name, text in zip(names, texts, strict=True)
    )
    if model and model not in COURSE_MODELS:
        raise FormatError(messages.leg_course_model_unknown(number, names[-1], model))
    if distance_nm is not None and model:
        # A model is sailed at every angle, so its bearing and wind direction rate nothing.
        bearing_deg, wind_deg = bearing_deg or 0, wind_deg or 0
        return Leg(distance_nm, bearing_deg, wind_deg, wind_kt or None, model=COURSE_MODELS[model])
    if distance_nm is None or bearing_deg is None:
        raise FormatError(messages.pcs_leg_incomplete(number))
    current = (current_kt, set_deg) if current_kt else (None, None)
    return Leg(distance_nm, bearing_deg, wind_deg, wind_kt or None, *current)
