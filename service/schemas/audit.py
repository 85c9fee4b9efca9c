"""The record of changes as the API gives it."""

from datetime import datetime

from pydantic import Field

from service.base.documents import Document
from service.base.fields import Output


class AuditRecordOut(Output):
    id: int
    at: datetime
    actor: str
    action: str = Field(examples=["entry.update"])
    subject_id: int | None = Field(description="The id of what the action names.")
    event_id: int | None
    detail: Document
