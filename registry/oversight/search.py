"""The search box of a list. Each way of matching is a query of its own, so it can use an index."""

from typing import Any

from django.db.models import Q

from registry.models import Involvement, Organisation, Party
from registry.models.beacon import serial_key
from registry.models.searching import containing, starting
from registry.rules.identifiers import fold, marks_key

FEW = 1000
SHORTEST_NAME = 3


def any_of(rows: Any, tests: list[Q]) -> Any:
    """A test that few rows pass becomes their ids. One that many pass soon fills a page."""
    either = Q(pk__in=[])
    for test in tests:
        ids = list(rows.filter(test).order_by().values_list("pk", flat=True)[:FEW])
        either |= test if len(ids) == FEW else Q(pk__in=ids)
    return rows.filter(either)


def _parties(name: str) -> Any:
    return Party.objects.filter(containing("search_names", [name]), name_key__contains=name)


def search_registrations(rows: Any, words: str) -> Any:
    tests = []
    if key := marks_key(words):
        tests += [
            starting("hex_key", key[:15]),
            starting("summary__marks_key", key),
            Q(summary__address=key),
            Q(beacon__serial_key=serial_key(words) or key),
        ]
    if len(name := fold(words)) >= SHORTEST_NAME:
        named = Involvement.objects.filter(party__in=_parties(name))
        tests.append(Q(pk__in=named.values("registration")))
    return any_of(rows, tests)


def search_aircraft(rows: Any, words: str) -> Any:
    tests = []
    if key := marks_key(words):
        tests += [starting("marks_key", key), Q(address=key)]
    if len(words) >= SHORTEST_NAME:
        tests.append(Q(holder__in=Organisation.objects.filter(name__icontains=words)))
    return any_of(rows, tests)
