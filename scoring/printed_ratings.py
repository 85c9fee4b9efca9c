"""The single-number ratings that an ORC certificate prints, each checked when it is used.

A record has some 280 fields and a race uses one at most, so none is read in advance.
"""

import functools
import re
from collections.abc import Iterator, Mapping
from collections.abc import Set as AbstractSet
from typing import Any, Literal, TypeAlias

from scoring.errors import is_number

RatingKind: TypeAlias = Literal["tod", "tot"]

RATING_LIMITS: Mapping[RatingKind, tuple[float, float]] = {
    "tot": (0.01, 10.0),
    "tod": (10.0, 36_000.0),
}

_TOD_FIELD = re.compile(r"APHD|ILCWA|OSN|GPH|MHRD|SY_D[A-Z]+|([A-Z]+_)?TND_\w+|\w+_TOD(_\w+)?")
_TOT_FIELD = re.compile(r"APHT|TMF_\w+|MHRT|SY_T[A-Z]+|([A-Z]+_)?TN_\w+|\w+_TOT(_\w+)?")


def rating_kind(rating_field: str) -> RatingKind | None:
    """Whether a certificate's field is a time on distance, a time on time, or neither."""
    if not isinstance(rating_field, str) or len(rating_field) > 64:
        return None
    return _kind(rating_field)


@functools.lru_cache(maxsize=2048)
def _kind(name: str) -> RatingKind | None:
    # The suffix decides first: IRL_TN_WL_L_TOD is a triple number on distance.
    if not name.endswith("_TOT") and _TOD_FIELD.fullmatch(name):
        return "tod"
    return "tot" if _TOT_FIELD.fullmatch(name) else None


class PrintedRatings(Mapping[str, float]):
    """The fields of a record that hold a sound rating. The record must not change."""

    __slots__ = ("_record",)

    def __init__(self, record: Mapping[Any, Any]) -> None:
        self._record = record

    def __getitem__(self, name: str) -> float:
        value, kind = self._record[name], rating_kind(name)
        if kind is None or not is_number(value, *RATING_LIMITS[kind]):
            raise KeyError(name)
        return float(value)

    def __iter__(self) -> Iterator[str]:
        return (name for name in self._record if rating_kind(name) and name in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __bool__(self) -> bool:
        return any(True for _ in self)

    def __repr__(self) -> str:
        return repr(dict(self))


class UnreadableRatings(AbstractSet[str]):
    """The rating fields of a record that hold something other than a rating."""

    __slots__ = ("_record",)

    def __init__(self, record: Mapping[Any, Any]) -> None:
        self._record = record

    def __contains__(self, name: Any) -> bool:
        value, kind = self._record.get(name), rating_kind(name)
        if kind is None or value is None or is_number(value, 0, 0):  # ORC's files write 0 for none.
            return False
        return not is_number(value, *RATING_LIMITS[kind])

    def __iter__(self) -> Iterator[str]:
        return (name for name in self._record if name in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        return repr(frozenset(self))

    @classmethod
    def _from_iterable(cls, names: Any) -> frozenset[Any]:
        """What the operators of `collections.abc.Set` build their results with."""
        return frozenset(names)
