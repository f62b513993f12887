"""The register as lines for the offline copy, read a few thousand rows at a time.

Each line is a list whose first item says what it is; templates/rescue/offline/search.js reads them.
"""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from codec.ids import layout_of
from registry.models import (
    Aircraft,
    AircraftAlias,
    AirTrafficContact,
    Involvement,
    Party,
    Registration,
    WrongNumber,
)
from registry.models.content import given

AIRCRAFT = ("marks", "address", "manufacturer", "model", "colour", "seats", "airport", "status")


def rows() -> Iterator[list[Any]]:
    """A row comes before those it refers to, so one filed meanwhile is whole or left out."""
    yield from _registrations()
    parts = Involvement.objects.order_by("registration_id", "position")
    for pk, its in groupby(_each(parts, "registration", "part", "party"), lambda row: row[0]):
        yield ["parts", pk, [row[1:] for row in its]]
    people = ("pk", "name", "name_key", "phones", "email", "address", "holder")
    yield from (["party", *row] for row in _each(Party.objects.all(), *people))
    yield from (["aircraft", *row] for row in _each(Aircraft.objects.all(), "pk", *AIRCRAFT))
    aliases = _each(AircraftAlias.objects.all(), "aircraft", "marks", "address")
    yield from (["alias", *row] for row in aliases)
    flags = _each(WrongNumber.objects.filter(withdrawn_at=None), "holder", "number")
    yield from (["wrong", *row] for row in flags)
    units = _each(AirTrafficContact.objects.all(), "name", "phone", "area")
    yield from (["unit", *row] for row in units)


def _registrations() -> Iterator[list[Any]]:
    plain = (
        *("status", "closed_reason", "disposal", "aircraft", "coded_address", "coded_marks_key"),
        *("storage_place", "additional_data", "beacon__manufacturer", "beacon__model"),
        "beacon__type",
    )
    records = Registration.objects.all()
    for pk, hex_id, confirmed, copy, *rest in _each(
        records, "pk", "hex_id", "confirmed_at", "aircraft_copy", *plain
    ):
        # The position is always the last bits of an ID, so their number is enough.
        position_bits = layout_of(int(hex_id, 16), len(hex_id)).position_mask.bit_length()
        own = copy and given({name: copy.get(name) for name in AIRCRAFT})
        yield ["record", pk, hex_id, position_bits, confirmed and f"{confirmed:%F}", own, *rest]


def _each(records: Any, *names: str) -> Iterator[tuple]:
    return records.values_list(*names).iterator(chunk_size=2000)
