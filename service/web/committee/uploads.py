"""A file or pasted text, and the answers about its rows, carried from preview to preview."""

import base64
import re
from dataclasses import dataclass

from service.base.errors import InvalidError
from service.base.messages import form_input as words
from service.http.bodies import ANONYMOUS_BYTES
from service.web.toolkit.forms import Form

_PASTED = "the pasted text"
_FIX = re.compile(r"fixes\.r([0-9]{1,6})\.(\w+)")
# In base 64, and escaped for a form, it must fit in one field.
_MOST_CARRIED_BYTES = ANONYMOUS_BYTES // 2


@dataclass(frozen=True)
class Upload:
    source: str
    data: bytes

    @property
    def carried(self) -> str:
        """The file in base 64, for a hidden field. Empty if it is too large to carry."""
        fits = len(self.data) <= _MOST_CARRIED_BYTES
        return base64.urlsafe_b64encode(self.data).decode() if fits else ""


def upload_of(form: Form) -> Upload:
    """A newly chosen file, else the text, else the file from the last preview."""
    if file := form.file("file"):
        if form.value("text").strip():
            raise InvalidError.at("text", words.upload_has_file_and_text())
        return Upload(*file)
    if text := form.value("text").strip("\r\n "):
        return Upload(_PASTED, text.encode("utf-8-sig", "replace"))
    if carried := form.value("_carried"):
        source = "".join(filter(str.isprintable, form.value("_source")))[:200]
        try:
            return Upload(source, base64.urlsafe_b64decode(carried))
        except ValueError:
            raise InvalidError.at("file", words.carried_file_damaged()) from None
    raise InvalidError.at("file", words.upload_empty())


def chosen_file(form: Form) -> tuple[str, bytes]:
    if file := form.file("file"):
        return file
    raise InvalidError.at("file", words.no_file_chosen())


def row_answers(form: Form) -> dict[int, dict[str, str]]:
    """What was filled in under `fixes.r4.…`, by row."""
    rows: dict[int, dict[str, str]] = {}
    for name in form.values:
        if (found := _FIX.fullmatch(name)) and form.value(name).strip() not in ("", "false"):
            rows.setdefault(int(found[1]), {})[found[2]] = form.value(name).strip()
    return rows
