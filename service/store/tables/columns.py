"""The base of every table, and column types that behave alike on SQLite and PostgreSQL."""

import zlib
from datetime import UTC, datetime
from typing import Any, ClassVar

from sqlalchemy import JSON, DateTime, Dialect, Double, LargeBinary, MetaData, Text, TypeDecorator
from sqlalchemy.orm import DeclarativeBase

from service.base.documents import Document
from service.base.stored_messages import StoredMessage, Wording, wording_of
from service.store.documents.facts import (
    ReplacedCertificate,
    StoredHandicap,
    StoredRules,
    StoredSetup,
    StoredTerms,
)

# Sorted by code point on both databases, so that a range of it finds a prefix by the index.
SortableText = Text().with_variant(Text(collation="C"), "postgresql")

# An id is in public addresses and in revisions, so SQLite must never hand it out again.
LASTING_IDS = {"sqlite_autoincrement": True}


class Instant(TypeDecorator[datetime]):
    """An aware time, stored in UTC."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=UTC)


class Packed(TypeDecorator[bytes]):
    """The bytes of a large JSON document, compressed."""

    impl = LargeBinary
    cache_ok = True

    def process_bind_param(self, value: bytes | None, dialect: Dialect) -> bytes | None:
        return value and zlib.compress(value, 1)

    def process_result_value(self, value: bytes | None, dialect: Dialect) -> bytes | None:
        return value and zlib.decompress(value)


class WordedJson(TypeDecorator[Any]):
    """JSON whose messages keep their plain wording, where they have one."""

    impl = JSON(none_as_null=True)
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: Dialect) -> Any:
        if isinstance(value, list):
            return [self.process_bind_param(each, dialect) for each in value]
        if isinstance(value, dict):
            return {key: self.process_bind_param(each, dialect) for key, each in value.items()}
        return wording_of(value) or value

    def process_result_value(self, value: Any, dialect: Dialect) -> Any:
        if isinstance(value, list):
            return [self.process_result_value(each, dialect) for each in value]
        if not isinstance(value, dict):
            return value
        if value.keys() == Wording.__required_keys__:
            return StoredMessage(**value)
        return {key: self.process_result_value(each, dialect) for key, each in value.items()}


class Base(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "pk": "pk_%(table_name)s",
        }
    )
    type_annotation_map: ClassVar = {
        str: Text,
        float: Double,
        bytes: Packed,
        datetime: Instant,
        Document: JSON(none_as_null=True),
        list[Document]: JSON(none_as_null=True),
        StoredSetup: JSON(none_as_null=True),
        StoredHandicap: JSON(none_as_null=True),
        dict[str, float]: JSON(none_as_null=True),
        StoredRules: JSON(none_as_null=True),
        StoredTerms: JSON(none_as_null=True),
        list[ReplacedCertificate]: JSON(none_as_null=True),
        list[str]: JSON(none_as_null=True),
        list[int]: JSON(none_as_null=True),
    }
