"""Results and standings to and from the bytes that are stored or cached.

The bytes are the API's answer with one more key at the end, `wordings`, which has the plain
wording of those messages that have one. Serving them only cuts that key off. Release 1.0 stored
neither `wordings` nor `messages`, so its texts are read as uncoded, and the fields that it lacked
are filled in.
"""

import functools
from collections.abc import Iterator, Mapping
from typing import Any

import orjson

from service.base.documents import to_json
from service.base.stored_messages import StoredMessage, coded, wording_of
from service.store.documents.inputs import RaceInputs
from service.store.documents.results import (
    ResultTable,
    StandingsTable,
    StoredHeading,
    StoredRegrouped,
    StoredResults,
    StoredSeriesResults,
)
from service.store.tables.results import AnyRevision

_WORDINGS = b',"wordings":'  # No text can hold this, since JSON escapes its quotes.

# Texts such as "place 3" recur in every race, and are worded only once.
_cached_wording = functools.lru_cache(maxsize=4096, typed=True)(wording_of)


def packed(
    document: StoredResults | StoredSeriesResults | StoredRegrouped | StandingsTable,
) -> bytes:
    texts: list[str] = []
    for table in _tables(document):
        texts += table["warnings"]
        texts += [holder[key] for holder, key in _boat_messages(table)]
    wordings = filter(None, map(_cached_wording, dict.fromkeys(texts)))
    return to_json({**document, "wordings": list(wordings)})


def served(data: bytes) -> bytes:
    """The API's answer."""
    answer, has_wordings, _ = data.rpartition(_WORDINGS)
    return answer + b"}" if has_wordings else to_json(_unpacked(data))


def inputs_of(revision: AnyRevision) -> RaceInputs:
    inputs: RaceInputs = orjson.loads(revision.inputs)
    return inputs


def results_of(revision: AnyRevision) -> StoredResults:
    """A further series stores one table, which is given here as the only one of `classes`."""
    results: StoredResults = _unpacked(revision.results)
    if "boats" in results:
        return {**heading_of(results), "classes": [_table_of(results)]}
    return results


def heading_of(results: StoredHeading) -> StoredHeading:
    return {
        "race_id": results["race_id"],
        "name": results["name"],
        "revision": results["revision"],
        "status": results["status"],
        "updated_at": results["updated_at"],
    }


def _table_of(series_results: Mapping[str, Any]) -> Any:
    return {name: series_results[name] for name in ResultTable.__annotations__}


def tables_as_stored(revision: AnyRevision) -> list[ResultTable]:
    """Every table, with nothing filled in."""
    results = orjson.loads(revision.results)
    own = results.get("classes") or [_table_of(results)]
    return [*own, *_tables(orjson.loads(revision.regrouped))]


def regrouped_of(revision: AnyRevision) -> StoredRegrouped:
    regrouped: StoredRegrouped = _unpacked(revision.regrouped)
    return regrouped


def standings_of(data: bytes) -> StandingsTable:
    standings: StandingsTable = _unpacked(data)
    return standings


def _unpacked(data: bytes) -> Any:
    document = orjson.loads(data)
    worded = {each["text"]: StoredMessage(**each) for each in document.pop("wordings", ())}
    for table in _tables(document):
        if "left_out" not in table:
            _fill_in(table)
        table["warnings"] = [
            worded.get(each["text"]) or StoredMessage(**each, plain=each["text"])
            for each in table.setdefault("messages", coded(table["warnings"]))
        ]
        if worded:
            for holder, key in _boat_messages(table):
                holder[key] = worded.get(holder[key], holder[key])
    return document


def _fill_in(table: dict[str, Any]) -> None:
    """Give a table of release 1.0 today's fields."""
    table |= {"handicap": None, "code_meanings": {}, "left_out": []}
    for boat in table["boats"]:
        boat |= dict.fromkeys(("start_time", "laps", "position", "next_rating", "time_limit_s"))
        boat["rating"] = boat["tot"] or boat["tod"]
        boat["racing"] = boat["to_lead_s"] is not None


def _tables(document: Mapping[str, Any]) -> list[Any]:
    if "boats" in document:
        return [document]
    return [table for key in ("classes", "overall", "divisions") for table in document.get(key, ())]


def _boat_messages(table: Any) -> Iterator[tuple[Any, str | int]]:
    """The dict or list and the key of each message about a boat."""
    for boat in table["boats"]:
        if "points_working" in boat:
            yield boat, "points_working"
            if boat["unscored"]:
                yield boat, "unscored"
            continue
        yield from ((boat["notes"], index) for index in range(len(boat["notes"])))
        if boat["tie_break"]:
            yield boat["tie_break"], "explanation"
