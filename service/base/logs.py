"""The log, on standard error: lines to read, or one JSON object a line."""

import logging
from contextvars import ContextVar
from datetime import UTC, datetime

import orjson

from service.base.settings import Settings

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)


def _fields(record: logging.LogRecord) -> dict[str, object]:
    """What was logged with `extra={"fields": ...}`, and the request it happened in."""
    fields = getattr(record, "fields", {}) | {"request_id": request_id.get()}
    return {name: value for name, value in fields.items() if value is not None}


class TextLines(logging.Formatter):
    def formatMessage(self, record: logging.LogRecord) -> str:  # noqa: N802
        fields = _fields(record)
        shown = ("duration_ms", "client", "actor", "request_id")
        pairs = (f"{name}={fields[name]}" for name in shown if name in fields)
        time = self.formatTime(record, "%Y-%m-%d %H:%M:%S")
        return " ".join([time, record.levelname, record.message.strip(), *pairs])


class JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC),
            "level": record.levelname.lower(),
            "message": record.getMessage().strip(),
            "pid": record.process,
            **_fields(record),
        }
        if record.exc_info:
            line["exception"] = self.formatException(record.exc_info)
        return orjson.dumps(line, default=str, option=orjson.OPT_UTC_Z).decode()


def configure_logs(settings: Settings) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(JsonLines() if settings.log_format == "json" else TextLines())
    handler.setLevel(settings.log_level.upper())
    # Libraries say only what goes wrong: at INFO some of them quote addresses and queries.
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.getLogger("polarscore").setLevel(settings.log_level.upper())
    logging.captureWarnings(True)
