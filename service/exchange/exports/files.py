"""An exported file, with a name that is safe on any disk."""

import re
import unicodedata
from dataclasses import dataclass

from service.formats.exports import Report, to_csv, to_html, to_pdf, to_xlsx
from service.schemas.exports import Format

_WRITERS = {"csv": to_csv, "xlsx": to_xlsx, "html": to_html, "pdf": to_pdf}
_LONGEST_PART_BYTES = 60


@dataclass(frozen=True)
class ExportedFile:
    data: bytes
    stem: str
    extension: str
    charset: str | None = None  # Of a text that is not in UTF-8.

    @property
    def ascii_stem(self) -> str:
        return _stem(unicodedata.normalize("NFKD", self.stem).encode("ascii", "ignore").decode())


def report_file(report: Report, format: Format, *name_parts: str | None) -> ExportedFile:
    return named_file(_WRITERS[format](report), format, *name_parts)


def named_file(data: bytes, extension: str, *name_parts: str | None) -> ExportedFile:
    stem = _stem("-".join(_short(part) for part in name_parts if part))
    return ExportedFile(data, stem, extension)


def _short(part: str) -> str:
    composed = unicodedata.normalize("NFC", part).encode(errors="ignore")
    return composed[:_LONGEST_PART_BYTES].decode(errors="ignore")


def _stem(text: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", text)) or "export"
