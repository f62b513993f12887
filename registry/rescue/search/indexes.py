"""What has to be said differently to each database for an index to be used.

The expressions are those of migration 0002, and must stay letter for letter the same.
"""

import json
from collections.abc import Collection, Iterable
from typing import Any

from django.db import connection
from django.db.models import BooleanField, Q
from django.db.models.expressions import RawSQL

_TEXTS = {"search_ids": "hex_id", "search_names": "' ' || name_key || ' '"}


def on_postgresql() -> bool:
    return connection.vendor == "postgresql"


def fetch(sql: str, params: Any) -> list[tuple]:
    with connection.cursor() as cursor:
        cursor.execute(sql, params)
        return cursor.fetchall()


def slots(values: Collection) -> str:
    return ", ".join(["%s"] * len(values))


def copied(column: str) -> str:
    """The `marks_key` or `address` in a registration's own copy of its aircraft."""
    name = column.removesuffix("_key")
    value = (
        f"aircraft_copy ->> '{name}'"
        if on_postgresql()
        else f"json_extract(aircraft_copy, '$.{name}')"
    )
    key = f"upper(replace(replace({value}, '-', ''), ' ', ''))" if name == "marks" else value
    return f"aircraft_copy IS NOT NULL AND ({key})"


def starting(column: str, prefix: str) -> Q:
    """SQLite's LIKE ignores case and so the index; PostgreSQL's ranges depend on its locale."""
    if on_postgresql():
        return Q(**{f"{column}__startswith": prefix})
    return Q(**{f"{column}__range": (prefix, f"{prefix}~")})


def containing(index: str, pieces: Iterable[str]) -> Q:
    """Narrows to rows with every run of three in these pieces. The caller checks their order."""
    runs = set()
    for piece in pieces:
        runs |= {piece[start : start + 3] for start in range(len(piece) - 2)}
        if on_postgresql() and len(piece) == 2 and len(piece.encode()) >= 6:
            runs.add(piece)
    if not runs:
        return Q()
    if on_postgresql():
        sql = f'search_runs({_TEXTS[index]}) COLLATE "C" @> %s::text[]'
        return Q(RawSQL(sql, [sorted(runs)], BooleanField()))
    every = " AND ".join(f'"{run}"' for run in sorted(runs))
    return Q(pk__in=RawSQL(f"SELECT rowid FROM {index} WHERE {index} MATCH %s", [every]))


def prefixes_in_use(prefixes: Collection[str]) -> list[str]:
    """Those with which some Hex ID starts."""
    within = "hex_key ~>=~ value AND hex_key ~<~ (value || 'G')"
    if not on_postgresql():
        within = within.replace("~", "")
    source, listed = _table_of(prefixes)
    probe = f"SELECT 1 FROM registry_registration WHERE {within}"
    # The order holds PostgreSQL to the index where it would bet on an early row of the table.
    probe += " ORDER BY hex_key USING ~<~" if on_postgresql() else ""
    sql = f"SELECT value FROM {source} WHERE ({probe} LIMIT 1) = 1"
    return [prefix for (prefix,) in fetch(sql, [listed])]


def with_keys(keys: Collection[str]) -> list[tuple]:
    """The pk, status and Hex ID of each record with one of some thousands of keys."""
    source, listed = _table_of(keys)
    among = f"= ANY(ARRAY(SELECT value FROM {source}))"
    if not on_postgresql():
        among = f"IN (SELECT value FROM {source})"
    sql = f"SELECT id, status, hex_id FROM registry_registration WHERE hex_key {among}"
    return fetch(sql, [listed])


def _table_of(values: Collection[str]) -> tuple[str, str]:
    """As one parameter, which the planner does not weigh value by value."""
    if on_postgresql():
        return "unnest(string_to_array(%s, ',')) AS value", ",".join(values)
    return "json_each(%s)", json.dumps(list(values))
