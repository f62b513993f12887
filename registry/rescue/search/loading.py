"""Whole records in two queries, as `Registration.objects.whole()` gives them but in a third of
the time, most of which the ORM spends writing the same SQL again."""

from collections.abc import Collection
from functools import cache
from typing import Any

from django.db import connection
from django.db.models import Model

from registry.models import Aircraft, Beacon, Involvement, Party, Registration

from .sql import fetch, slots


class Columns:
    """A model's columns in a row, from `start` on."""

    def __init__(self, model: type[Model], alias: str, start: int = 0) -> None:
        fields = model._meta.concrete_fields
        self.model, self.start, self.end = model, start, start + len(fields)
        self.names = [field.attname for field in fields]
        self.sql = ", ".join(f'{alias}."{field.column}"' for field in fields)
        columns: list[Any] = [field.get_col(alias) for field in fields]
        self.converters = [
            (place, convert, column)
            for place, column in enumerate(columns)
            for convert in connection.ops.get_db_converters(column)
            + column.get_db_converters(connection)
        ]

    def read(self, row: tuple) -> Any:
        values = list(row[self.start : self.end])
        if values[0] is None:
            return None
        for place, convert, column in self.converters:
            values[place] = convert(values[place], column, connection)
        return self.model.from_db(connection.alias, self.names, values)


@cache
def _columns(*models: type[Model]) -> list[Columns]:
    found: list[Columns] = []
    for model in models:
        found.append(Columns(model, model.__name__[0].lower(), found[-1].end if found else 0))
    return found


# Few records have any of these, so asking here saves three queries on most look-ups.
_HAS_REMARKS = """COALESCE(
    (SELECT 1 FROM registry_notice WHERE registration_id = r.id LIMIT 1),
    (SELECT 1 FROM registry_wrongnumber WHERE holder_id = r.holder_id LIMIT 1),
    (SELECT 1 FROM registry_filing WHERE subject_id = r.id LIMIT 1))"""


def load(pks: Collection[int]) -> tuple[dict[int, Registration], list[Registration]]:
    """The records by pk, and those that may have notices, wrong numbers or waiting filings."""
    if not pks:
        return {}, []
    registration, beacon, aircraft = _columns(Registration, Beacon, Aircraft)
    records, remarked = {}, []
    for row in fetch(
        f"SELECT {registration.sql}, {beacon.sql}, {aircraft.sql}, {_HAS_REMARKS}"
        " FROM registry_registration r JOIN registry_beacon b ON b.id = r.beacon_id"
        f" LEFT JOIN registry_aircraft a ON a.id = r.aircraft_id WHERE r.id IN ({slots(pks)})",
        list(pks),
    ):
        record = registration.read(row)
        record.beacon, record.aircraft = beacon.read(row), aircraft.read(row)
        record._prefetched_objects_cache = {"involvements": []}
        records[record.pk] = record
        if row[-1]:
            remarked.append(record)

    involvement, party = _columns(Involvement, Party)
    parties: dict[int, Party] = {}
    for row in fetch(
        f"SELECT {involvement.sql}, {party.sql}"
        " FROM registry_involvement i JOIN registry_party p ON p.id = i.party_id"
        f" WHERE i.registration_id IN ({slots(pks)}) ORDER BY i.registration_id, i.position",
        list(pks),
    ):
        part = involvement.read(row)
        if part.party_id not in parties:
            parties[part.party_id] = party.read(row)
        part.party = parties[part.party_id]
        records[part.registration_id]._prefetched_objects_cache["involvements"].append(part)
    return records, remarked
